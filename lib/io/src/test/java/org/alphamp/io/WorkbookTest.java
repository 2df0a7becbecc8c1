package org.alphamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Saved workbooks, each changed in one place. */
class WorkbookTest {
  private static final Path SAVED = DataFilesTest.FIXTURES.resolve("saved");
  private static final String SHEET = "xl/worksheets/sheet1.xml";
  @TempDir Path folder;

  private Path changed(String name, String part, String from, String to) throws IOException {
    Path book = Files.copy(SAVED.resolve(name), folder.resolve(name));
    try (FileSystem zip = FileSystems.newFileSystem(book)) {
      String xml = Files.readString(zip.getPath(part));
      assertThat(xml).containsPattern(from);
      Files.writeString(zip.getPath(part), xml.replaceAll(from, to));
    }
    return book;
  }

  private Path formatted(String format) throws IOException {
    String code = format.replace("\\", "\\\\").replace("$", "\\$").replace("\"", "&quot;");
    return changed("date-among-numbers.xlsx", "xl/styles.xml", "\"m/d\"", '"' + code + '"');
  }

  @ParameterizedTest
  @ValueSource(strings = {"d.m.yy", "[$-409]d-mmm;@", "[h]:mm", "mm:ss.000", "h AM/PM", "[s]"})
  void datesAreRefused(String format) throws IOException {
    Path book = formatted(format);
    assertThatThrownBy(() -> DataFiles.matrix(book))
        .hasMessageContaining("line 2, column 2 holds a date");
  }

  @ParameterizedTest
  @ValueSource(strings = {"General\\ \\m\\m", "0.0\" days\"", "[Red]General", "0.00E+00", "@"})
  void unitsAndColoursAreNoDates(String format) throws IOException {
    assertThat(DataFiles.matrix(formatted(format)).row(1)).containsExactly(4, 45000, 6);
  }

  @Test
  void aCalculatedZeroIsANumber() throws IOException {
    Path book =
        changed("formula-never-calculated.xlsx", "xl/workbook.xml", " fullCalcOnLoad=\"1\"", "");
    assertThat(DataFiles.matrix(book).row(1)).containsExactly(4, 0, 6);
  }

  @Test
  void aFormulaWithoutAValueIsRefused() throws IOException {
    Path book = changed("formula-never-calculated.xlsx", SHEET, "<v>0</v>", "<v></v>");
    assertThatThrownBy(() -> DataFiles.matrix(book))
        .hasMessageContaining("line 2, column 2 holds a formula that was never calculated");
  }

  @Test
  void aHiddenSheetIsReadByName() throws IOException {
    Path book =
        changed("hidden-sheet.xlsx", "xl/workbook.xml", "sheetId=\"1\"", "$0 state=\"hidden\"");
    assertThat(DataFiles.matrix(book, "Sheet1").row(1)).containsExactly(4, 5, 6);
    assertThatThrownBy(() -> DataFiles.matrix(book)).hasMessageContaining("hidden");
  }

  @Test
  void aColumnByItsName() throws IOException {
    String name = "<c r=\"$1\" t=\"inlineStr\"><is><t>CH$2</t></is></c>";
    Path book = changed("hidden-sheet.xlsx", SHEET, "<c r=\"(.1)\"><v>(.)</v></c>", name);
    assertThat(DataFiles.vector(book, "CH2")).containsExactly(5);
    assertThat(DataFiles.vector(book, "Sheet1")).containsExactly(4, 5, 6);
    assertThatThrownBy(() -> DataFiles.vector(book, "CH4")).hasMessageContaining("such a column");
  }
}
