import java.util.Arrays;
import org.alphamp.matrix.Matrices;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Solvers;

/** Prints what it recovers of a signal of 128 entries from 64 measurements. */
public class Recover {
  public static void main(String[] arguments) {
    double[] b = new double[128];
    b[3] = b[70] = 1;
    b[41] = -1;
    MeasurementMatrix psi = Matrices.randomDemodulator(32, 128, 1L);
    Problem problem = Problem.of(psi, psi.apply(b), Prior.sparse(3.0 / 128, -1, +1));
    System.out.println(Arrays.toString(Solvers.auto().solve(problem).symbols()));
  }
}
