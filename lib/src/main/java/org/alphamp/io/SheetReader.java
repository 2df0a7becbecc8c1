package org.alphamp.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Text;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads a sheet of an .xlsx workbook as a table of text, in which a line is a row. */
final class SheetReader {
  private SheetReader() {}

  static Grid read(ZipFile zip, Path file, Request request) throws IOException {
    for (ZipEntry entry : Collections.list(zip.entries())) {
      Archive.verify(zip, entry);
    }
    Map<String, TextFile> sheets = new LinkedHashMap<>();
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
      List<Sheet> all = book.getSheets().toList();
      List<Sheet> named = all.stream().filter(s -> s.getName().equals(request.variable())).toList();
      for (Sheet sheet : named.isEmpty() ? all : named) {
        TextFile text = text(sheet, request.format().decimalMark == ',' ? ',' : '.');
        if (!named.isEmpty()) {
          return TableReader.read(text, tabs(request));
        }
        if (text.lines().stream().anyMatch(SheetReader::hasNumber)) {
          sheets.put(sheet.getName(), text);
        }
      }
    }
    Checks.require(!sheets.isEmpty(), "the workbook holds no numbers");
    if (request.variable() == null && sheets.size() == 1) {
      return TableReader.read(sheets.values().iterator().next(), tabs(request));
    }
    String example =
        Collections.min(
                sheets.entrySet(), Comparator.comparing(sheet -> !fits(sheet.getValue(), request)))
            .getKey();
    throw new IllegalArgumentException(
        Text.format(
            "%sthe sheets with numbers are %s. Name the sheet: %s",
            request.variable() == null ? "" : "there is no sheet '" + request.variable() + "'; ",
            sheets.keySet(),
            request.named(example)));
  }

  private static Request tabs(Request request) {
    return request.with(request.format().delimiter('\t'));
  }

  private static boolean hasNumber(TextFile.Line line) {
    return Arrays.stream(line.text().split("\t", -1)).anyMatch(Numerals::isNumber);
  }

  private static boolean fits(TextFile text, Request request) {
    try {
      Shape shape = TableReader.read(text, tabs(request)).shape;
      return request.vector() == (Math.min(shape.rows(), shape.columns()) == 1);
    } catch (IllegalArgumentException refusal) {
      return false;
    }
  }

  /** A gap in a single column of numbers is a missing value. */
  private static TextFile text(Sheet sheet, char mark) throws IOException {
    List<TextFile.Line> lines = new ArrayList<>();
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(
          row -> {
            Interrupts.poll();
            String text = row.stream().map(c -> text(c, mark)).collect(Collectors.joining("\t"));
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

  private static String text(@Nullable Cell cell, char mark) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof Number) {
      return isDate(cell) ? "date or time" : cell.getRawValue().replace('.', mark);
    }
    if (cell.getType() == CellType.FORMULA && cell.getValue() == null) {
      return "#UNCOMPUTED!";
    }
    return cell.getText().replaceAll("[\t\r\n\"]", " ").replace('−', '-');
  }

  /** A date is stored as a number of days, and known only by its format. */
  private static boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return (id >= 14 && id <= 22)
        || (id >= 45 && id <= 47)
        || (!format.contains("0") && !format.contains("#") && format.matches("(?i).*(yy|dd|mm).*"));
  }
}
