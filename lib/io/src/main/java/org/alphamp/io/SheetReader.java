package org.alphamp.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads a sheet of an .xlsx workbook as a table of text, in which a line is a row. */
final class SheetReader {
  private static final String DATE = "#date-or-time!";
  private static final String UNCALCULATED = "#uncalculated-formula!";
  private static final Pattern CALCULATE = Pattern.compile("fullCalcOnLoad=[\"'](1|true)");

  /** What a format shows as it stands: quoted and escaped text, colours, conditions and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

  private SheetReader() {}

  static Grid read(ZipFile zip, Path file, Request request) throws IOException {
    for (ZipEntry entry : Collections.list(zip.entries())) {
      Archive.verify(zip, entry);
    }
    boolean stale = awaitsCalculation(zip);
    String name = request.variable();
    Map<String, TextFile> sheets = new LinkedHashMap<>();
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
      List<Sheet> all = book.getSheets().toList();
      List<Sheet> named = all.stream().filter(s -> s.getName().equals(name)).toList();
      List<Sheet> shown =
          all.stream().filter(s -> s.getVisibility() == SheetVisibility.VISIBLE).toList();
      for (Sheet sheet : named.isEmpty() ? shown : named) {
        TextFile text = text(sheet, request.format().decimalMark == ',' ? ',' : '.', stale);
        if (!named.isEmpty()) {
          return table(text, null, request);
        }
        if (cells(text).anyMatch(cell -> Numerals.isNumber(cell) || cell.equals(UNCALCULATED))) {
          sheets.put(sheet.getName(), text);
        }
      }
    }
    Checks.require(
        !sheets.isEmpty(), "the workbook holds no numbers on a sheet that is not hidden");
    if (name != null && request.vector()) {
      List<String> having =
          sheets.entrySet().stream()
              .filter(sheet -> cells(sheet.getValue()).anyMatch(name::equals))
              .map(Map.Entry::getKey)
              .toList();
      Checks.require(
          having.size() < 2,
          "the sheets %s each have a cell '%s'. Hide all but one, or rename the column",
          having,
          name);
      if (!having.isEmpty()) {
        return table(Objects.requireNonNull(sheets.get(having.get(0))), name, request);
      }
    }
    if (name == null && sheets.size() == 1) {
      return table(sheets.values().iterator().next(), null, request);
    }
    String example =
        Collections.min(
                sheets.entrySet(), Comparator.comparing(sheet -> !fits(sheet.getValue(), request)))
            .getKey();
    String lacking =
        "there is no sheet '" + name + (request.vector() ? "', nor such a column; " : "'; ");
    throw Checks.refusal(
        "%sthe sheets with numbers are %s. Name the sheet: %s",
        name == null ? "" : lacking, sheets.keySet(), request.named(example));
  }

  private static Grid table(TextFile text, @Nullable String column, Request request) {
    try {
      return TableReader.read(text, column, request.with(request.format().delimiter('\t')));
    } catch (IllegalArgumentException refusal) {
      String date = "a date or time. If it is a number, format it as one";
      String formula =
          "a formula that was never calculated. Calculate and save it in a spreadsheet";
      throw new IllegalArgumentException(
          String.valueOf(refusal.getMessage())
              .replace(Numerals.fault("", DATE), " holds " + date)
              .replace(Numerals.fault("", UNCALCULATED), " holds " + formula),
          refusal);
    }
  }

  private static Stream<String> cells(TextFile text) {
    return text.lines().stream()
        .flatMap(l -> Arrays.stream(l.text().split("\t", -1)))
        .map(String::strip);
  }

  /**
   * Libraries that cannot calculate store 0 for a formula, and ask Excel to calculate on loading.
   */
  private static boolean awaitsCalculation(ZipFile zip) throws IOException {
    try (InputStream in = zip.getInputStream(zip.getEntry("xl/workbook.xml"))) {
      return CALCULATE.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8)).find();
    }
  }

  private static boolean fits(TextFile text, Request request) {
    try {
      Shape shape = table(text, null, request).shape;
      return request.vector() == (Math.min(shape.rows(), shape.columns()) == 1);
    } catch (IllegalArgumentException refusal) {
      return false;
    }
  }

  /** A gap in a single column of numbers is a missing value. */
  private static TextFile text(Sheet sheet, char mark, boolean stale) throws IOException {
    List<TextFile.Line> lines = new ArrayList<>();
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(
          row -> {
            Interrupts.poll();
            String text = text(row, mark, stale);
            if (!text.isBlank()) {
              TextFile.Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
              if (last != null
                  && last.number() + 1 < row.getRowNum()
                  && Numerals.isNumber(last.text().strip())) {
                lines.add(new TextFile.Line(last.number() + 1, "\"\""));
              }
              lines.add(new TextFile.Line(row.getRowNum(), text));
            }
          });
    }
    return new TextFile(lines, true);
  }

  /** A date may name a row, or stand in a heading. Anywhere else it takes the place of a number. */
  private static String text(Row row, char mark, boolean stale) {
    List<String> cells = row.stream().map(cell -> text(cell, mark, stale)).toList();
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    String text = String.join("\t", cells);
    if (!filled.contains(DATE) || filled.size() == 1) {
      return text;
    }
    return filled.stream().anyMatch(Numerals::isNumber)
        ? text.replaceFirst("^(\t*)" + DATE, "$1date or time")
        : text.replace(DATE, "date or time");
  }

  private static String text(@Nullable Cell cell, char mark, boolean stale) {
    if (cell == null) {
      return "";
    }
    String raw = Objects.toString(cell.getRawValue(), "");
    if (cell.getType() == CellType.FORMULA
        && (cell.getValue() == null || (stale && raw.matches("0?")))) {
      return UNCALCULATED;
    }
    if (cell.getValue() instanceof Number) {
      return isDate(cell) ? DATE : raw.replace('.', mark);
    }
    return cell.getText().replaceAll("[\t\r\n\"]", " ").replace('−', '-');
  }

  /** A date is stored as a number of days, and known only by its format. */
  private static boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    String codes = LITERAL.matcher(format).replaceAll("").replaceAll("(?i)(s]?)[.,]0+", "$1");
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || codes.matches("(?i)[^0#?]*[ymdhs][^0#?]*");
  }
}
