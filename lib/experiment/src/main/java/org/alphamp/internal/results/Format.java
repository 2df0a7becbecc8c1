package org.alphamp.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Text;
import org.alphamp.internal.tally.Failure;
import org.alphamp.internal.tally.MetricTally;
import org.alphamp.internal.tally.Sums;
import org.alphamp.internal.tally.Tally;

/**
 * Reads results files of every format, and writes format 2. Columns are found by their names.
 *
 * <p>The header has {@code library} (each version that added trials), {@code seed}, {@code swept},
 * {@code revision} and the scenario's {@code name}. These are the columns:
 *
 * <ul>
 *   <li>{@code x} and {@code solver}: the swept value and the solver's name.
 *   <li>{@code trials} to {@code squared_error}: the tallies of every row. Trials are counted in
 *       order from 0, so {@code trials} also says where to go on.
 *   <li>{@code first_failed} and {@code failure}: the first trial in which the solver threw, or −1,
 *       and its message.
 *   <li>{@code settings}, {@code scenario}, {@code fingerprint} and {@code release}: what made the
 *       row. The fingerprint depends on the first trials of a user's own code.
 *   <li>{@code matrices}: a checksum of the first trials' matrices, if they are fixed or the
 *       user's.
 *   <li>{@code retired}: whether a sweep has found that today's solver is no longer this one.
 *   <li>{@code entries} and {@code symbols}: the length of a signal, and whether it has an
 *       alphabet.
 *   <li>{@code sum:NAME}, {@code squares:NAME} and {@code worst:NAME}: the sum, the sum of squares
 *       and the largest value of any further quantity, such as bit errors or the weights of
 *       importance sampling. So a new tally needs no new format. Its fields are empty in a row that
 *       did not count it in every trial.
 *   <li>{@code metric:NAME}: a metric's values, as {@link MetricTally#text} lays them out.
 * </ul>
 *
 * <p>Format 1 lacks the name and the columns from {@code matrices} on. It becomes format 2 when a
 * sweep next saves it.
 */
public final class Format {
  private static final String SUM = "sum:";
  private static final String METRIC = "metric:";
  private static final Pattern SCENARIO =
      Pattern.compile("(?s)(.*?), R = \\d+, W = (\\d+), .*? dB, (.*)");

  private Format() {}

  /** Throws an {@link IllegalArgumentException} that says what is wrong, as a clause. */
  public static Saved read(Path file) throws IOException {
    Sheet sheet = Sheet.read(file, Set.of("1", "2"));
    if (sheet.format().equals("1")) {
      migrate(sheet);
    }
    Map<String, String> header = sheet.header();
    return new Saved(
        field(header, "library"),
        count(header, "seed"),
        field(header, "swept"),
        field(header, "revision"),
        field(header, "name"),
        sheet.rows().stream().map(Format::entry).toList());
  }

  public static void write(Path file, Saved saved) {
    Map<String, String> header = new LinkedHashMap<>();
    header.put("library", saved.library());
    header.put("seed", Long.toString(saved.seed()));
    header.put("swept", saved.swept());
    header.put("revision", saved.revision());
    header.put("name", saved.name());
    Sheet sheet = new Sheet("2", header, saved.entries().stream().map(Format::row).toList());
    AtomicFile.write(file, sheet.text().getBytes(UTF_8));
  }

  /** Only 1.0.0 wrote format 1. What that lacks follows from the words of each scenario. */
  private static void migrate(Sheet sheet) {
    sheet.header().put("name", "");
    for (Map<String, String> row : sheet.rows()) {
      Matcher scenario = SCENARIO.matcher(field(row, "scenario"));
      Checks.require(scenario.matches(), "it is damaged, for a row has no scenario");
      sheet.header().put("name", scenario.group(1).replace(Identity.OWN_CODE, "own matrix"));
      row.put("release", "1.0.0");
      row.put("retired", "false");
      row.put("entries", scenario.group(2));
      row.put("symbols", Boolean.toString(scenario.group(3).startsWith("Alphabet")));
    }
  }

  private static Entry entry(Map<String, String> row) {
    Tally tally =
        new Tally(
            count(row, "trials"),
            count(row, "errors"),
            count(row, "squares"),
            count(row, "worst"),
            count(row, "worst_trial"),
            count(row, "wrong_vectors"),
            count(row, "not_converged"),
            count(row, "failed"),
            number(row, "squared_error"),
            prefixed(row, SUM, name -> sums(row, name)));
    long failed = count(row, "first_failed");
    Source source =
        new Source(
            field(row, "release"),
            field(row, "settings"),
            field(row, "scenario"),
            number(row, "fingerprint"),
            row.getOrDefault("matrices", ""),
            (int) count(row, "entries"),
            Boolean.parseBoolean(field(row, "symbols")));
    return new Entry(
        number(row, "x"),
        field(row, "solver"),
        tally,
        prefixed(row, METRIC, name -> MetricTally.parse(field(row, METRIC + name))),
        failed < 0 ? null : new Failure(failed, field(row, "failure")),
        source,
        Boolean.parseBoolean(field(row, "retired")));
  }

  private static Sums sums(Map<String, String> row, String name) {
    return new Sums(
        number(row, SUM + name), number(row, "squares:" + name), number(row, "worst:" + name));
  }

  /** What a row holds for each name that has a field with this prefix. */
  private static <T> Map<String, T> prefixed(
      Map<String, String> row, String prefix, Function<String, T> read) {
    Map<String, T> found = new LinkedHashMap<>();
    row.keySet().stream()
        .filter(column -> column.startsWith(prefix) && !field(row, column).isEmpty())
        .map(column -> column.substring(prefix.length()))
        .forEach(name -> found.put(name, read.apply(name)));
    return found;
  }

  private static Map<String, String> row(Entry entry) {
    Map<String, String> row = new LinkedHashMap<>();
    BiConsumer<String, Object> put =
        (name, value) ->
            row.put(name, value instanceof Double real ? Text.exact(real) : value.toString());
    Tally tally = entry.tally();
    Failure failure = Objects.requireNonNullElse(entry.failure(), new Failure(-1, ""));
    put.accept("x", entry.x());
    put.accept("solver", entry.solver());
    put.accept("trials", tally.trials());
    put.accept("errors", tally.errors());
    put.accept("squares", tally.squares());
    put.accept("worst", tally.worst());
    put.accept("worst_trial", tally.worstTrial());
    put.accept("wrong_vectors", tally.wrongVectors());
    put.accept("not_converged", tally.notConverged());
    put.accept("failed", tally.failed());
    put.accept("squared_error", tally.squaredError());
    put.accept("first_failed", failure.trial());
    put.accept("failure", failure.message());
    put.accept("fingerprint", entry.source().fingerprint());
    put.accept("settings", entry.source().settings());
    put.accept("scenario", entry.source().scenario());
    put.accept("matrices", entry.source().matrices());
    put.accept("release", entry.source().release());
    put.accept("retired", entry.retired());
    put.accept("entries", entry.source().entries());
    put.accept("symbols", entry.source().symbols());
    new TreeMap<>(tally.more())
        .forEach(
            (name, sums) -> {
              put.accept(SUM + name, sums.total());
              put.accept("squares:" + name, sums.squares());
              put.accept("worst:" + name, sums.worst());
            });
    entry.metrics().forEach((name, values) -> put.accept(METRIC + name, values.text()));
    return row;
  }

  private static String field(Map<String, String> row, String name) {
    String field = row.get(name);
    if (field == null) {
      throw new IllegalArgumentException("it is damaged, for it lacks \"" + name + "\"");
    }
    return field;
  }

  private static long count(Map<String, String> row, String name) {
    return Long.parseLong(field(row, name));
  }

  private static double number(Map<String, String> row, String name) {
    return Double.parseDouble(field(row, name));
  }
}
