package org.alphamp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as their users saved them, and the calls that refusals suggest. */
class SavedFilesTest {
  private static final Pattern CALL =
      Pattern.compile(
          "DataFiles\\.(matrix|vector)\\(path, (\"[^\"]*\")?(?:, )?(TextFormat\\S*\\)(?=\\))|TextFormat.*?' '\\)\\S*(?=\\)))?");
  @TempDir Path folder;

  /** Makes the call, given as source text. A vector comes back as one row. */
  private static double[][] call(Path file, String method, String name, String settings) {
    TextFormat format = TextFormat.detect();
    Matcher setting = Pattern.compile("\\.(\\w+)\\('?(true|false|[^)])'?\\)").matcher(settings);
    while (setting.find()) {
      String value = setting.group(2);
      format =
          switch (setting.group(1)) {
            case "header" -> format.header(Boolean.parseBoolean(value));
            case "indexColumn" -> format.indexColumn(Boolean.parseBoolean(value));
            case "delimiter" -> format.delimiter(value.charAt(0));
            default -> format.decimalMark(value.charAt(0));
          };
    }
    if (method.equals("vector")) {
      return new double[][] {
        name.isEmpty() ? DataFiles.vector(file, format) : DataFiles.vector(file, name, format)
      };
    }
    return DataFilesTest.rows(
        name.isEmpty() ? DataFiles.matrix(file, format) : DataFiles.matrix(file, name, format));
  }

  private static double[][] parse(String rows) {
    return Arrays.stream(rows.split(";", -1))
        .map(row -> Arrays.stream(row.split(" ", -1)).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/io/saved/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
  void rightValuesOrTheCause(String name, String method, String argument, String expected) {
    Path file = DataFilesTest.FIXTURES.resolve("saved").resolve(name);
    String variable = argument.matches("-|TextFormat.*") ? "" : argument;
    if (expected.startsWith("refuse:")) {
      assertThatThrownBy(() -> call(file, method, variable, argument))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageFindingMatch(expected.substring("refuse:".length()));
    } else {
      assertThat(call(file, method, variable, argument)).isEqualTo(parse(expected));
    }
  }

  /** A case is a fixture, or a text with ~ for a line break. The first call gives the values. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stack.npy|matrix|1.5 -2 0;4 0.25 -6",
        "stack.npy|vector|1.5 -2 0",
        "nested-v7.mat|matrix|1.5 -2 0;4 0.25 -6",
        "sheets.xlsx|vector|1.5 -2 0",
        "saved/stack-and-y.mat|matrix|0.5 -1.25 2.5;3.75 0.125 -4.5;-0.75 6.5 1.5;2.25 -3.5 0.25",
        "saved/struct-and-snr.mat|vector|0.5 3.75 -0.75 2.25",
        "1,5~2,5~|vector|1.5 2.5",
        "1,x,3~4,5,6~|matrix|4 5 6",
        "0,1,2~0,5,6~1,7,8~2,9,9~|matrix|5 6;7 8;9 9",
        "gain,phase~2,5,6~7,7,8~|matrix|5 6;7 8",
        "id,v~4,0.5~9,1.5~|vector|0.5 1.5",
        "2 3 2~1 1 5~2 3 6~|matrix|2 3 2;1 1 5;2 3 6",
        "1 -2i~3 -4i~|vector|1 -2 3 -4"
      })
  void everySuggestedCallWorks(String source, String method, String first) throws IOException {
    Path file =
        source.contains("~")
            ? Files.writeString(folder.resolve("table"), source.replace('~', '\n'))
            : DataFilesTest.FIXTURES.resolve(source);
    Throwable refusal = catchThrowable(() -> call(file, method, "", ""));
    assertThat(refusal).isInstanceOf(IllegalArgumentException.class);
    List<double[][]> results =
        CALL.matcher(refusal.getMessage())
            .results()
            .map(
                call ->
                    call(
                        file,
                        call.group(1),
                        Objects.toString(call.group(2), "").replace("\"", ""),
                        Objects.toString(call.group(3), "")))
            .toList();
    assertThat(results).as(refusal.getMessage()).first().isEqualTo(parse(first));
  }

  @Test
  void sheetsByName() {
    Path book = DataFilesTest.FIXTURES.resolve("sheets.xlsx");
    assertThat(call(book, "matrix", "psi", ".header(true)")).isEqualTo(parse("1.5 -2 0;4 0.25 -6"));
    assertThatThrownBy(() -> DataFiles.vector(book, "days"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
