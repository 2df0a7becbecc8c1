import java.nio.file.Path;
import org.alphamp.experiment.Curves;
import org.alphamp.experiment.Scenario;
import org.alphamp.experiment.Sweep;
import org.alphamp.solver.Solvers;
import org.alphamp.spark.SparkSweeps;

/** A sweep for spark-submit. Its arguments are the results file and the most trials at a point. */
public final class LongSweep {
  static Sweep sweep(String file, long trials) {
    return Sweep.of(Scenario.paperRademacher())
        .solvers(Solvers.amp(), Solvers.algorithm1())
        .noiseDb(12, 20, 2)
        .untilErrors(1000)
        .maxTrials(trials)
        .results(Path.of(file));
  }

  public static void main(String[] arguments) {
    String file = arguments[0];
    long trials = Long.parseLong(arguments[1]);
    Curves curves = SparkSweeps.run(() -> sweep(file, trials));
    System.out.println(curves.summary().printAll());
  }
}
