package org.alphamp.experiment;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.alphamp.internal.results.Failure;
import org.alphamp.internal.results.Sums;
import org.alphamp.internal.results.Tally;

/** The outcomes of a range of trials, and the bytes in which they travel without losing a bit. */
final class OutcomeCodec {
  /** By trial and solver, with null where a solver did not need the trial. */
  final Outcome[][] outcomes;

  /** The time that the range took, with its draws. */
  final long nanos;

  OutcomeCodec(Outcome[][] outcomes, long nanos) {
    this.outcomes = outcomes;
    this.nanos = nanos;
  }

  byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    List<String> names = new ArrayList<>();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      writeCounts(out, outcomes.length, outcomes[0].length, nanos);
      for (Outcome[] trial : outcomes) {
        for (Outcome outcome : trial) {
          out.writeBoolean(outcome != null);
          if (outcome != null) {
            write(out, outcome, names);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static OutcomeCodec of(byte[] bytes) {
    List<String> names = new ArrayList<>();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      OutcomeCodec batch =
          new OutcomeCodec(new Outcome[(int) count(in)][(int) count(in)], count(in));
      for (Outcome[] trial : batch.outcomes) {
        for (int s = 0; s < trial.length; s++) {
          if (in.readBoolean()) {
            trial[s] = read(in, names);
          }
        }
      }
      return batch;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A quantity's name is spelt out the first time, and after that it has a number. */
  private static void write(DataOutputStream out, Outcome outcome, List<String> names)
      throws IOException {
    Tally tally = outcome.tally();
    writeCounts(out, tally.more().size());
    for (Map.Entry<String, Sums> quantity : tally.more().entrySet()) {
      int known = names.indexOf(quantity.getKey());
      writeCounts(out, known < 0 ? names.size() : known);
      if (known < 0) {
        names.add(quantity.getKey());
        out.writeUTF(quantity.getKey());
      }
      out.writeDouble(quantity.getValue().total());
      out.writeDouble(quantity.getValue().squares());
      out.writeDouble(quantity.getValue().worst());
    }
    writeCounts(out, tally.trials(), tally.errors(), tally.squares(), tally.worst());
    writeCounts(
        out, tally.worstTrial(), tally.wrongVectors(), tally.notConverged(), tally.failed());
    out.writeDouble(tally.squaredError());
    Failure failure = outcome.failure();
    out.writeBoolean(failure != null);
    if (failure != null) {
      writeCounts(out, failure.trial());
      out.writeUTF(failure.message());
    }
    writeCounts(out, outcome.nanos());
  }

  private static Outcome read(DataInputStream in, List<String> names) throws IOException {
    Map<String, Sums> more = new HashMap<>();
    for (long left = count(in); left > 0; left--) {
      int name = (int) count(in);
      if (name == names.size()) {
        names.add(in.readUTF());
      }
      more.put(names.get(name), new Sums(in.readDouble(), in.readDouble(), in.readDouble()));
    }
    Tally tally =
        new Tally(
            count(in),
            count(in),
            count(in),
            count(in),
            count(in),
            count(in),
            count(in),
            count(in),
            in.readDouble(),
            more);
    Failure failure = in.readBoolean() ? new Failure(count(in), in.readUTF()) : null;
    return new Outcome(tally, failure, count(in));
  }

  /** Most counts are small, and take one byte. Any other follows a byte of −1. */
  private static void writeCounts(DataOutputStream out, long... counts) throws IOException {
    for (long count : counts) {
      boolean small = count >= 0 && count <= Byte.MAX_VALUE;
      out.writeByte(small ? (int) count : -1);
      if (!small) {
        out.writeLong(count);
      }
    }
  }

  private static long count(DataInputStream in) throws IOException {
    byte small = in.readByte();
    return small >= 0 ? small : in.readLong();
  }
}
