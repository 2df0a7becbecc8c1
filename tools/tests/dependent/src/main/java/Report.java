import java.nio.file.Path;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.Export;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.io.DataFiles;
import org.alphamp.solver.Solvers;

/** Uses each of the libraries beyond the core: it reads an HDF5 file, tabulates and draws. */
public class Report {
  public static void main(String[] arguments) {
    System.out.println(DataFiles.matrix(Path.of(arguments[0])));
    Sweep sweep = Sweep.of(Scenario.paperRademacher()).solvers(Solvers.amp());
    Curves curves = sweep.noiseDb(10, 12, 2).trials(5).run();
    System.out.println(curves.table());
    Export.csv(curves.table(), Path.of("curves.csv"));
    Export.chart(curves.chart(), Path.of("curves.png"));
  }
}
