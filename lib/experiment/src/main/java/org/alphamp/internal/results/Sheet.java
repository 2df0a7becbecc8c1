package org.alphamp.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;

/**
 * The text that every format shares: a line that names the format, lines of a name and a value, a
 * table whose first heading is x, and a checksum. Tabs part the fields. Inside a field, a tab, a
 * line end and a backslash are escaped as in Java, and a last space is a backslash and an s.
 */
record Sheet(String format, Map<String, String> header, List<Map<String, String>> rows) {
  private static final String MAGIC = "alphamp results, format ";
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

  /** A row that lacks a column gets an empty field there. */
  String text() {
    List<String> columns =
        Stream.concat(Stream.of("x"), rows.stream().flatMap(row -> row.keySet().stream()))
            .distinct()
            .toList();
    List<String> lines = new ArrayList<>(List.of(MAGIC + format));
    header.forEach((name, value) -> lines.add(line(Stream.of(name, value))));
    lines.add(line(columns.stream()));
    rows.forEach(row -> lines.add(line(columns.stream().map(name -> row.getOrDefault(name, "")))));
    return String.join("\n", lines) + "\n" + checksum(lines) + "\n";
  }

  /** Throws an {@link IllegalArgumentException} that says what is wrong, as a clause. */
  static Sheet read(Path file, Set<String> formats) throws IOException {
    List<String> lines = EditedText.lines(file, MAGIC);
    String format = lines.get(0).substring(MAGIC.length()).trim();
    Checks.require(
        formats.contains(format),
        "it has format %s, which alphamp %s does not know",
        format,
        Version.CURRENT);
    if (!isIntact(lines)) {
      lines = withEndsRestored(lines);
      Checks.require(
          isIntact(lines), "it is damaged or was edited, for its checksum does not match");
    }
    int last = lines.size() - 1;
    Map<String, String> header = new LinkedHashMap<>();
    List<Map<String, String>> rows = new ArrayList<>();
    List<String> columns = null;
    for (String line : lines.subList(1, last)) {
      List<String> fields = Arrays.stream(line.split("\t", -1)).map(Sheet::unescaped).toList();
      if (columns != null) {
        rows.add(row(columns, fields));
      } else if (fields.get(0).equals("x")) {
        columns = fields;
      } else {
        header.put(fields.get(0), fields.get(fields.size() - 1));
      }
    }
    return new Sheet(format, header, rows);
  }

  private static boolean isIntact(List<String> lines) {
    int last = lines.size() - 1;
    return lines.get(last).trim().equals(checksum(lines.subList(0, last)));
  }

  /** Editors add and strip white space at the end of a line, and with it the last empty fields. */
  private static List<String> withEndsRestored(List<String> lines) {
    List<String> restored = new ArrayList<>(List.of(lines.get(0).trim()));
    int width = 2;
    for (String edited : lines.subList(1, lines.size())) {
      String line = edited.trim();
      String[] fields = line.split("\t", -1);
      width = fields[0].equals("x") ? fields.length : width;
      restored.add(line + "\t".repeat(Math.max(0, width - fields.length)));
    }
    return restored;
  }

  private static Map<String, String> row(List<String> columns, List<String> fields) {
    Checks.require(
        fields.size() == columns.size(), "it is damaged, for a row has %d fields", fields.size());
    Map<String, String> row = new LinkedHashMap<>();
    for (int i = 0; i < fields.size(); i++) {
      row.put(columns.get(i), fields.get(i));
    }
    return row;
  }

  private static String checksum(List<String> lines) {
    CRC32 crc = new CRC32();
    lines.forEach(line -> crc.update((line + "\n").getBytes(UTF_8)));
    return Text.format("crc32\t%08x", crc.getValue());
  }

  private static String line(Stream<String> fields) {
    return fields.map(Sheet::escaped).collect(Collectors.joining("\t"));
  }

  private static String escaped(String field) {
    return field
        .replace("\\", "\\\\")
        .replace("\t", "\\t")
        .replace("\n", "\\n")
        .replace("\r", "\\r")
        .replaceFirst(" \\z", "\\\\s");
  }

  private static String unescaped(String field) {
    return ESCAPE
        .matcher(field)
        .replaceAll(escape -> Matcher.quoteReplacement(escape.group().translateEscapes()));
  }
}
