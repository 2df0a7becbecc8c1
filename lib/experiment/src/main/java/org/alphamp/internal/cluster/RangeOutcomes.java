package org.alphamp.internal.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.alphamp.internal.sweep.Outcome;

/**
 * The outcomes of a range of trials. They travel in Java's own serialisation, whatever the
 * cluster's.
 *
 * @param outcomes by trial and slot, with null where a solver did not need the trial
 * @param nanos the time that the range took, with its draws
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or changed
public record RangeOutcomes(Outcome[][] outcomes, long nanos) implements Serializable {
  public byte[] toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static RangeOutcomes of(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (RangeOutcomes) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("a worker's outcomes cannot be read: " + e, e);
    }
  }
}
