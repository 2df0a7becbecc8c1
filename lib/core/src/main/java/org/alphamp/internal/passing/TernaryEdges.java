package org.alphamp.internal.passing;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.Optional;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.SingleColumns;
import org.alphamp.internal.kernel.EdgePass;
import org.alphamp.internal.kernel.EdgePass.Messages;
import org.alphamp.internal.kernel.Ternary;
import org.alphamp.internal.model.Model;

/**
 * The messages under a prior on 0 and ±a, column by column, and to about six digits. They are held
 * in single precision and in units of a. An entry that is sure of its symbol, whichever row it
 * leaves out, sends just that symbol, and so costs nothing.
 *
 * <p>Only each message's departure from the nearest symbol is summed in single precision. The
 * symbols go through the matrix's own products, so that rounding does not keep the iteration from
 * settling.
 */
public final class TernaryEdges implements Edges {

  /** A symbol of lower odds is left out. Derived from the six digits of single precision. */
  private static final double NEGLIGIBLE = Math.log(1e-6);

  private final Model model;
  private final Ternary prior;
  private final double noise;
  private final SingleColumns psi;
  private final double[] squares; // of the column norms
  private final Messages[] sure = new Messages[3]; // of −1, 0 and +1, shared by all such entries
  private final Messages[] sent; // by each entry in the last pass
  private final Messages[] room; // an entry's own arrays, once it has needed them
  private final EdgePass rows;
  private double[] mu = {};
  private double largestResidual;
  private double largestSpread;

  /** Empty for another prior, and for a problem so small that it would gain little. */
  public static Optional<Ternary> priorOf(Model model) {
    if ((long) model.matrix().rows() * model.matrix().columns() < 1 << 16
        || !model.hasAlphabet()
        || model.sharesSupport()
        || model.alphabet().entries().isPresent()) {
      return Optional.empty();
    }
    return Ternary.of(model.alphabet().symbols(), model.alphabet().probabilities())
        .filter(prior -> Math.abs(prior.logOdds()) < -NEGLIGIBLE);
  }

  public TernaryEdges(Model model, Ternary prior, double noiseVariance) {
    this.model = model;
    this.prior = prior;
    noise = noiseVariance / prior.amplitude() / prior.amplitude();
    int count = model.matrix().rows();
    psi =
        SingleColumns.of(model.matrix(), count, model.matrix().columns(), model.matrix()::toArray);
    squares = Vectors.map(model.psi().columnNorms(), n -> n * n);
    int height = psi.entries()[0].length;
    rows =
        new EdgePass(
            (float) prior.logOdds(),
            1f / count,
            new float[height],
            filled(1),
            new float[height],
            new float[height],
            new float[2 * height]);
    Arrays.setAll(sure, s -> new Messages(filled(s - 1), filled(0)));
    float variance = (float) (2 / (2 + Math.exp(-prior.logOdds())));
    sent = new Messages[squares.length];
    room = new Messages[squares.length];
    Arrays.fill(sent, new Messages(filled(0), filled(variance))); // step 1
    Arrays.fill(rows.variance(), variance * squares.length);
  }

  private float[] filled(float value) {
    float[] row = new float[psi.entries()[0].length];
    Arrays.fill(row, value);
    return row;
  }

  @Override
  public double[] pass() {
    double amplitude = prior.amplitude();
    double[] symbols = new double[squares.length];
    double[] own = new double[squares.length]; // Σ ψ²ξ
    for (int w = 0; w < mu.length; w++) {
      double seen = mu[w] / amplitude;
      int symbol = seen > 0.5 ? 1 : seen < -0.5 ? -1 : 0;
      symbols[w] = amplitude * symbol;
      own[w] = amplitude * (symbol * squares[w] + send(w, seen, symbol));
    }
    mu = model.matrix().applyTransposed(residuals(symbols));
    KERNELS.addScaled(mu, 1, own);
    return mu;
  }

  /** Steps 3, 4 and 2 for the messages of one entry. It gives Σ ψ²·(ξ − symbol). */
  private double send(int w, double seen, int symbol) {
    if (isSure(Math.abs(seen), psi.peaks()[w])) {
      sent[w] = sure[symbol + 1];
      return 0;
    }
    Interrupts.poll();
    float[] column = psi.entries()[w];
    if (room[w] == null) {
      room[w] = new Messages(new float[column.length], new float[column.length]);
    }
    double own = KERNELS.passColumn(rows, column, (float) seen, symbol, sent[w], room[w]);
    sent[w] = room[w];
    return own;
  }

  /**
   * Whether the other symbols are negligible, even in the row that moves μ most and has the largest
   * η.
   */
  private boolean isSure(double size, double peak) {
    double reach = peak * (largestResidual + peak);
    double odds =
        size > 0.5
            ? Math.max(
                -prior.logOdds() - (size - reach - 0.5) / largestSpread,
                -2 * (size - reach) / largestSpread)
            : prior.logOdds() + (size + reach - 0.5) / largestSpread;
    return odds < NEGLIGIBLE;
  }

  /** v − Σ ψξ. It also readies the rows for the next pass. */
  private double[] residuals(double[] symbols) {
    double[] residuals = model.residual(symbols);
    largestSpread = 0;
    for (int r = 0; r < residuals.length; r++) {
      residuals[r] -= prior.amplitude() * rows.fit()[r];
      rows.residual()[r] = (float) (residuals[r] / prior.amplitude());
      // The margin keeps η above 0 when the τ that is left out is the only one.
      double spread = noise + rows.variance()[r] * (1 + 2e-7) / residuals.length;
      rows.spread()[r] = (float) spread;
      largestSpread = spread > largestSpread ? spread : largestSpread;
    }
    largestResidual = KERNELS.maxAbs(residuals) / prior.amplitude();
    Arrays.fill(rows.fit(), 0);
    Arrays.fill(rows.variance(), 0);
    return residuals;
  }
}
