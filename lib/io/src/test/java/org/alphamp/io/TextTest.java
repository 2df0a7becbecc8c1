package org.alphamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text as people save it. In the cases, ~ stands for a line break. */
class TextTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), text.replace('~', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2~3,4",
        "1,5;−2;\r~;;\r~3;4;\r~",
        "1.5\t-2\r3\t4\r",
        " 1,5  -2~3 4~",
        "\"1,5\",\"-2\"~\"3\",\"4\"~",
        "Run 5 of May~# note~a,b~1.5, -2~~3, 4~",
        ",a,b~7,1.5,-2~9,3,4~",
        "id,a,b~x,1.5,-2~y,3,4~",
        "\"a\" \"b\"~\"2\" 1.5 -2~\"7\" 3 4~",
        "\"2\",1.5,-2~\"7\",3,4~",
        "0,1~2,1.5,-2~7,3,4~",
        ",0,5~2,1.5,-2~7,3.0,4~",
        "Title;;;~;;;~;;a;b~;;1,5;-2~;;3;4~",
        "a,b~1/s,[-]~1.5,-2~3,4~",
        "a,b~,V~1.5,-2~3,4~",
        "a,b,notes~1.5,-2,2nd try~3,4,~",
        "a,notes,b~1.5,,-2~3,pH 7.5,4~",
        "1.5,-2,first~3,4,second~",
        "pool,site,a,b~x,north,1.5,-2~y,south,3,4~",
        "pool,a,b,notes~x,1.5,-2,\"one~~two~three\"~y,3,4,~",
        "pool;a;b~x;1,5;-2~y;3;4~~Summe;4,5;2~",
        "Gain,2~Rate,0.5,Hz~a,b~1.5,-2~3,4~",
        "Gain,2~Rate,0.5~~1.5,-2~3,4~",
        "Gain,2~~pool,a,b~x,1.5,-2~y,3,4~",
        "```csv~| a | b |~|---|--:|~| 1.5 | -2 |~| 3 | 4 |~```~",
        "sep=;~15D-1;-2~3;4~"
      })
  void theSameNumbers(String text) throws IOException {
    assertThat(DataFilesTest.rows(DataFiles.matrix(file(text))))
        .isEqualTo(new double[][] {{1.5, -2}, {3, 4}});
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32", "windows-1252"})
  void encodings(String charset) throws IOException {
    Path file = Files.writeString(folder.resolve("v"), "Größe\n1\n–2\n", Charset.forName(charset));
    assertThat(DataFiles.vector(file)).containsExactly(1, -2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1,0,-1~",
        "\uFEFF0~1~0~-1~",
        "0 + 1i~0 - 1i~",
        "(0+1j) (0-1j)~",
        "1j,-1j",
        "i~-i~",
        "0 + i~0 - i~",
        "j,-j~",
        "(0,1) (0, -1)~",
        "h1,h2~(0,+1),(0,-1e0)~",
        "Gain,2~Rate,3~Mode,fast~CH1~0~1~0~-1~",
        "i~FALSE~True~0~-1~",
        ",0~0,0~1,1~2,0~3,-1~"
      })
  void vectors(String text) throws IOException {
    assertThat(DataFiles.vector(file(text))).containsExactly(0, 1, 0, -1);
  }

  @Test
  void plainRowsSimplyRead() throws IOException {
    assertThat(DataFilesTest.rows(DataFiles.matrix(file("1,0,1~0,1,1~"))))
        .isEqualTo(new double[][] {{1, 0, 1}, {0, 1, 1}});
    assertThat(DataFiles.matrix(file("1,2,3~4,5,6~")).rows()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,5~2,5~|DataFiles.matrix(path, TextFormat.detect().decimalMark(','))",
        "1,234;5~7;8~|may group thousands",
        "1,5;2.5~|mixed",
        "0,1,2~3,4,5~|header(true)",
        "0~0.5~1.5~|header(true)",
        "0,5,5~1,6,6~2,7,7~|indexColumn(true)",
        "1 -2i~3 -4i~|delimiter(';')",
        "1,x,3~4,5,6~|line 1, column 2",
        "1.5x~2~3~|line 1, column 1",
        "NaN~2~3~|line 1, column 1",
        "about 1.5~2~3~|line 1, column 1",
        "１．５~2~3~|line 1, column 1",
        "a,b,c~5,6,~7,8,~|line 2, column 3 is empty",
        "1,2,3~4,,6~|line 2, column 2 is empty",
        "1,2,3~4,5f,6~|line 2, column 2",
        "1,2,3~4,1e999,6~|line 2, column 2",
        "5~#N/A~7~|line 2, column 1",
        "5~\"\"~7~|line 2, column 1",
        "7,2,3~4,5|line 2, column 3",
        "1.125 2.250 3.125 4.250 5.125~2.125 2.250 3.125 4.250 5.125~3.125 2.250 3.125 4.250 5.1|cut off",
        "MATLAB 7.3 MAT-file|cut off",
        "%%MatrixMarket matrix coordinate real general~900000000 900000000 0~|-Xmx",
        "%MatrixMarkt matrix coordinate real general~2 2 1~1 1 5~|line 1 must read",
        "%%MatrixMarket matrix array real general~3 1~1.234567~2.345678~3.45|cut off",
        "p,a,b~x,1,2~y,3,4~Mean,2,3~|named like a total",
        "p,a,b~x,1,2~y,3,4~z,1,1~Insgesamt,5,7~|may be a total",
        "p,a,b,Total~x,1,2,3~y,3,4,7~|may hold totals",
        "Model,box~Gain,2~~x,1~y,3~|two blocks",
        "p,a,b~x,1,2~y,3,4~~Samples,2~|line 5",
        "p,a,b~x,1,2~y,3,4~~p,v~x,5~y,6~|line 5",
        "a,b~1,2~3,4~c,d~5,6~7,8~|line 4, column 1",
        "a,b~NaN,NaN~5,6~7,8~|line 2, column 1",
        "a,b,c~5,2,x~7,4,5~6,1,y~|line 3, column 3",
        "1.5 V~2.5 mV~|line 1, column 2",
        "5;(1,234)~(2,500);7~|line 1, column 2",
        "true~0.5~1.5~|header(true)",
        ",,~,1,2~,3,x~|line 3, column 3"
      })
  void refusalsNameThePlaceOrTheCall(String text, String cause) throws IOException {
    Path file = file(text);
    assertThatThrownBy(() -> DataFiles.matrix(file)).hasMessageContainingAll("data.csv", cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "my values~5~6~",
        "# v~5~6~",
        "Title of it~0~5.0~6.0~",
        "x~5~6~",
        "\"x\"~\"1\" 5~\"2\" 6~"
      })
  void aStatedHeaderCostsNoData(String text) throws IOException {
    assertThat(DataFiles.vector(file(text), TextFormat.detect().header(true)))
        .containsExactly(5, 6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Source,CH1~Points,2~~TIME,CH2,CH1~s,V,V~0,9,0.5~1,9,-1~",
        "TIME;CH1;notes~2024-01-01 10:00;0,5;warm~2024-01-01 10:01;-1;~",
        "TIME,CH1,CH2~0,0.5,NaN~1,-1,3~",
        "# TIME CH1~0 0.5~1 -1~",
        "CH1,CH2~x,0.5,9~y,-1,9~",
        "p,CH1~x,0.5~y,-1~Total,-0.5~"
      })
  void aColumnByItsName(String text) throws IOException {
    assertThat(DataFiles.vector(file(text), "CH1")).containsExactly(0.5, -1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "CH1,10~TIME,CH2~0,5~1,6~|no column 'CH1' in the header [TIME, CH2]",
        "CH1,CH1~4,5~1,6~|two columns",
        "Time (s) CH1~0 5.5~1 6.5~|not one name for each column",
        "TIME,CH1~0,5~1,~2,6~|line 3, column 2"
      })
  void aColumnThatCannotBeTaken(String text, String cause) throws IOException {
    Path file = file(text);
    assertThatThrownBy(() -> DataFiles.vector(file, "CH1")).hasMessageContaining(cause);
  }

  @Test
  void blanksGroupThousandsAmongSemicolons() throws IOException {
    assertThat(DataFiles.vector(file("1 500,5;2~"))).containsExactly(1500.5, 2);
  }

  @Test
  void optionsSettleIt() throws IOException {
    TextFormat open = TextFormat.detect();
    assertThat(DataFiles.vector(file("1,5~2~"), open.decimalMark(','))).containsExactly(1.5, 2);
    assertThat(DataFiles.vector(file("1,5~"), open.delimiter(','))).containsExactly(1, 5);
    assertThat(DataFiles.vector(file("1,234;5~"), open.decimalMark('.'))).containsExactly(1234, 5);
    assertThat(DataFiles.vector(file("1.234,5~"), open.decimalMark(','))).containsExactly(1234.5);
    assertThat(DataFiles.vector(file("0~0.5~"), open.header(true))).containsExactly(0.5);
    assertThat(DataFiles.vector(file("0~0.5~"), open.header(false))).containsExactly(0, 0.5);
    assertThat(DataFiles.vector(file("0 5~1 6~2 7~"), open.indexColumn(true)))
        .containsExactly(5, 6, 7);
    assertThat(DataFiles.vector(file("x,5~~y,6~z,7~"), open.indexColumn(true)))
        .containsExactly(5, 6, 7);
    assertThat(DataFiles.vector(file("1 -2i~"), open.delimiter(';'))).containsExactly(1, -2);
  }
}
