package org.alphamp.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * The content of a results file, and its text in format 1, which docs/file-formats.md describes.
 *
 * @param library the versions that have added trials, separated by spaces
 * @param revision the user's label for their own code, or empty
 */
record Saved(String library, long seed, String swept, String revision, List<Row> rows) {
  static final String MAGIC = "alphamp results, format ";

  private static final String COLUMNS =
      "x\tsolver\ttrials\terrors\tsquares\tworst\tworst_trial\twrong_vectors\tnot_converged\tfailed"
          + "\tsquared_error\tfirst_failed\tfailure\tfingerprint\tsettings\tscenario";
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

  /** One solver at one point. The fingerprint is 0 unless the user's own code has a part in it. */
  record Row(
      double x,
      String solver,
      Tally tally,
      Point.@Nullable Failure failure,
      double fingerprint,
      String settings,
      String scenario) {}

  String text() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                MAGIC + 1,
                line("library", library),
                line("seed", seed),
                line("swept", swept),
                line("revision", revision),
                COLUMNS));
    for (Row row : rows) {
      Tally t = row.tally;
      Point.Failure failure = row.failure == null ? new Point.Failure(-1, "") : row.failure;
      lines.add(
          line(
              Text.exact(row.x),
              row.solver,
              t.trials(),
              t.errors(),
              t.squares(),
              t.worst(),
              t.worstTrial(),
              t.wrongVectors(),
              t.notConverged(),
              t.failed(),
              Text.exact(t.squaredError()),
              failure.trial(),
              failure.message(),
              Text.exact(row.fingerprint),
              row.settings,
              row.scenario));
    }
    return String.join("\n", lines) + "\n" + checksum(lines) + "\n";
  }

  /** Throws an {@link IllegalArgumentException} that says what is wrong, as a clause. */
  static Saved parse(String text) {
    List<String> lines = text.lines().toList(); // a transfer may have changed the line endings
    String format = lines.get(0).substring(MAGIC.length());
    Checks.require(
        format.equals("1"), "it has format %s, and this version of alphamp reads only 1", format);
    int last = lines.size() - 1;
    Checks.require(
        last >= 6 && lines.get(last).equals(checksum(lines.subList(0, last))),
        "it is damaged or was edited, for its checksum does not match");
    return new Saved(
        fields(lines.get(1))[1],
        Long.parseLong(fields(lines.get(2))[1]),
        fields(lines.get(3))[1],
        fields(lines.get(4))[1],
        lines.subList(6, last).stream().map(line -> row(fields(line))).toList());
  }

  private static Row row(String[] f) {
    Checks.require(f.length == 16, "it is damaged, for a row has %d fields", f.length);
    long[] n = Arrays.stream(f, 2, 10).mapToLong(Long::parseLong).toArray();
    Tally tally =
        new Tally(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], Double.parseDouble(f[10]));
    long failed = Long.parseLong(f[11]);
    Point.Failure failure = failed < 0 ? null : new Point.Failure(failed, f[12]);
    return new Row(
        Double.parseDouble(f[0]), f[1], tally, failure, Double.parseDouble(f[13]), f[14], f[15]);
  }

  private static String checksum(List<String> lines) {
    CRC32 crc = new CRC32();
    lines.forEach(line -> crc.update((line + "\n").getBytes(UTF_8)));
    return Text.format("crc32\t%08x", crc.getValue());
  }

  private static String line(Object... fields) {
    return Arrays.stream(fields)
        .map(
            field ->
                field
                    .toString()
                    .replace("\\", "\\\\")
                    .replace("\t", "\\t")
                    .replace("\n", "\\n")
                    .replace("\r", "\\r"))
        .collect(Collectors.joining("\t"));
  }

  private static String[] fields(String line) {
    return Arrays.stream(line.split("\t", -1))
        .map(
            field ->
                ESCAPE
                    .matcher(field)
                    .replaceAll(
                        escape -> Matcher.quoteReplacement(escape.group().translateEscapes())))
        .toArray(String[]::new);
  }
}
