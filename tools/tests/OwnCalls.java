import static tech.tablesaw.aggregate.AggregateFunctions.mean;
import static tech.tablesaw.aggregate.AggregateFunctions.median;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.experiment.Export;
import org.alphamp.experiment.Plot;
import org.alphamp.io.DataFiles;
import org.alphamp.matrix.MeasurementMatrix;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A user's calls, for test_jar.py to run on the bundled jar alone. Each prints one line. */
class OwnCalls {
  private static final String CSV =
      """
      site,day,at,level,count,good
      Köln,2024-03-02,10:15,1.5,3,true
      Århus,2024-01-05,08:00,2.5,1,false
      Köln,2024-02-01,23:30,4.5,2,true
      """;

  public static void main(String[] folders) throws Exception {
    Path scratch = Path.of(folders[0]);
    Path inputs = Path.of(folders[1]);
    tables(scratch);
    print("xlsx", DataFiles.matrix(inputs.resolve("saved/excel.xlsx")));
    print("gzip", DataFiles.matrix(inputs.resolve("saved/packed.mtx.gz")));
    print("mat", DataFiles.matrix(inputs.resolve("saved/v73.mat"), "H"));
    print("hdf5", DataFiles.matrix(inputs.resolve("real.h5"), "run/psi"));
    print("npy", DataFiles.matrix(inputs.resolve("real-c.npy")));
    Export.chart(Plot.of("").function("sin", 0, 6, Math::sin).chart(), scratch.resolve("a.svg"));
  }

  private static void tables(Path scratch) throws Exception {
    Table table = Table.read().csv(Files.writeString(scratch.resolve("in.csv"), CSV).toFile());
    table.write().csv(scratch.resolve("out.csv").toFile());
    byte[] wide = CSV.getBytes(StandardCharsets.UTF_16);
    Table guessed = Table.read().csv(Files.write(scratch.resolve("wide.csv"), wide).toFile());
    print("encoding", guessed.column(0).asList());
    print("types", table.types());
    print("sort", table.sortOn("day").column("count").asList());
    print("summarize", table.summarize("level", mean, median).by("site").column(1).asList());
    Table codes =
        Table.create(StringColumn.create("site", "Köln"), IntColumn.create("code").append(7));
    print("join", table.joinOn("site").with(codes).join().column("code").asList());
    print("text", table.stringColumn("site").upperCase().substring(2, 4).asList());
    print("dates", table.dateColumn("day").plusDays(30).monthValue().asList());
    print("times", table.timeColumn("at").hour().asList());
    var early = table.dateColumn("day").isBefore(LocalDate.of(2024, 3, 1));
    print("where", table.where(early.and(table.booleanColumn("good").isTrue())).rowCount());
    print("pivot", table.pivot("site", "good", "level", mean).rowCount());
    print("counts", table.xTabCounts("site", "good").rowCount());
    print("summary", table.summary().columnCount());
    print("distinct", table.copy().append(table).dropDuplicateRows().rowCount());
    // A text column changes its dictionary as it grows.
    var many = StringColumn.create("id", IntStream.range(0, 70_000).mapToObj(i -> "n" + i));
    print("many", many.countUnique());
  }

  private static void print(String name, MeasurementMatrix matrix) {
    double[] ones = new double[matrix.columns()];
    Arrays.fill(ones, 1);
    print(name, Arrays.toString(matrix.apply(ones)));
  }

  private static void print(String name, Object value) {
    System.out.println(name + ": " + value);
  }
}
