package org.alphamp.internal.passing;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.alphamp.internal.algebra.Batched;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.kernel.DirectOdds;
import org.alphamp.internal.kernel.SingleTernary;
import org.alphamp.internal.kernel.Ternary;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.posterior.Beliefs;
import org.jspecify.annotations.Nullable;

/**
 * Undamped AMP's means under a prior on 0 and ±a, with any support, in single precision and in
 * units of a. It keeps v − Ψξ up to date by the columns whose ξ has moved, which soon are few. So
 * rounding is relative to the moves, and does not keep the iteration from settling.
 */
public final class TernaryStage implements InputStage {
  private final Model model;
  private final Batched single;
  private final Ternary prior;
  private final @Nullable SingleSupport support; // null if the entries are independent
  private final Scales scales;
  private final double[] norms;
  private final double rms; // of the norms
  private final float[] relative; // the norms, over that
  private final float[] work;
  private final double[] residual; // v − Ψ·applied
  private final float[] applied;
  private final float[] zeros;
  private final float[] product;
  private boolean stale; // whether the residual is that of earlier means
  private float[] mean;
  private float[] previous;
  private SingleTernary step;
  private SingleTernary.Summary summary;
  private double eta = Double.MAX_VALUE; // of an entry with a column of the norm rms
  private double previousEta = eta;

  /** Empty for another prior, and for a matrix with no products in single precision. */
  public static Optional<InputStage> of(Model model) {
    Batched single = Correlation.singlePrecision(model.psi());
    return single == null
        ? Optional.empty()
        : TernaryEdges.priorOf(model).map(prior -> new TernaryStage(model, single, prior));
  }

  private TernaryStage(Model model, Batched single, Ternary prior) {
    this.model = model;
    this.single = single;
    this.prior = prior;
    scales = Scales.of(model.prior());
    norms = model.psi().columnNorms();
    double total = KERNELS.dot(norms, norms);
    rms = total > 0 ? Math.sqrt(total / norms.length) : 1;
    int length = Batched.padded(norms.length);
    relative = new float[length];
    double inverse = 1 / rms;
    for (int w = 0; w < norms.length; w++) {
      relative[w] = (float) (inverse * norms[w]);
    }
    work = new float[length];
    support =
        Capabilities.sparse(model.prior())
            .filter(Capabilities::isCoupled)
            .map(coupled -> DirectOdds.of(coupled.support(), coupled::logOdds))
            .map(odds -> new SingleSupport(odds, norms.length, length))
            .orElse(null);
    residual = model.measurements();
    applied = new float[length];
    zeros = new float[length];
    product = new float[Batched.padded(residual.length)];
    previous = new float[length];
    mean = new float[length];
    double logOdds = support == null ? prior.logOdds() : Math.log(0.5); // or those within the slab
    step = new SingleTernary((float) logOdds, 0, 0, relative, applied, work, new float[length]);
    summary = denoise();
  }

  private SingleTernary.Summary denoise() {
    KERNELS.exponentsSingle(step, previous);
    if (support == null) {
      KERNELS.powers(step.plus());
      KERNELS.powers(step.minus());
    } else {
      support.weigh(step.plus(), step.minus());
    }
    return KERNELS.denoiseSingle(step, previous, mean);
  }

  @Override
  public void update(double weight, Correlation correlation, double effectiveNoise) {
    stale = true;
    previousEta = eta;
    eta = effectiveNoise / (rms * rms);
    float precision = (float) (prior.amplitude() * prior.amplitude() / eta);
    float gain = (float) (prior.amplitude() * rms * correlation.scales[0]);
    step =
        new SingleTernary(
            step.logOdds(), precision, gain, relative, correlation.sums[0], work, step.minus());
    float[] spare = previous;
    previous = mean;
    mean = spare;
    summary = denoise();
  }

  @Override
  public void residual(double[] out) {
    catchUp(List.of(this));
    System.arraycopy(residual, 0, out, 0, out.length);
  }

  /** Brings the residuals of solves with one matrix up to date, in one pass over that. */
  public static void catchUp(List<? extends InputStage> stages) {
    List<TernaryStage> due = new ArrayList<>();
    double shares = 0;
    for (InputStage stage : stages) {
      double share = stage instanceof TernaryStage own && own.stale ? own.findMoves() : 0;
      if (share > 0) {
        due.add((TernaryStage) stage);
        shares += share;
      }
    }
    float[][] moves = new float[due.size()][];
    float[][] products = new float[due.size()][];
    for (int l = 0; l < moves.length; l++) {
      moves[l] = due.get(l).previous;
      products[l] = due.get(l).product;
    }
    boolean rough =
        !due.isEmpty() && due.get(0).single.predict(moves, shares / moves.length, products);
    due.forEach(stage -> stage.subtract(rough));
  }

  /**
   * Gives the share of ξ that has moved. It leaves the moves in the work, and the same for unit
   * columns in place of the previous means, which nothing reads before the next update.
   */
  private double findMoves() {
    stale = false;
    float least = (float) (1e-4 * Math.sqrt(eta) / prior.amplitude());
    int count = KERNELS.findMoves(mean, applied, relative, least, work);
    if (count == 0) {
      return 0;
    }
    int afresh = KERNELS.findMoves(mean, zeros, relative, least, previous);
    if (afresh < count) {
      Arrays.fill(applied, 0); // starting afresh takes fewer columns
      System.arraycopy(model.v(), 0, residual, 0, residual.length);
      System.arraycopy(previous, 0, work, 0, previous.length);
    }
    for (int w = 0; w < applied.length; w++) {
      previous[w] = relative[w] * work[w];
      applied[w] += work[w];
    }
    return (double) Math.min(afresh, count) / norms.length;
  }

  private void subtract(boolean rough) {
    if (rough) {
      double unit = prior.amplitude() * rms;
      for (int r = 0; r < residual.length; r++) {
        residual[r] -= unit * product[r];
      }
    } else {
      double[] moves = new double[norms.length];
      for (int w = 0; w < moves.length; w++) {
        moves[w] = work[w];
      }
      KERNELS.addScaled(residual, -prior.amplitude(), model.matrix().apply(moves));
    }
  }

  @Override
  public double totalVariance() {
    return Math.pow(prior.amplitude() * rms, 2) * summary.variance();
  }

  @Override
  public double leastVariance() {
    return scales.leastVariance() * rms * rms;
  }

  @Override
  public double change() {
    double a = prior.amplitude();
    return scales.change(a * summary.move(), a * summary.largest(), previousEta, eta);
  }

  @Override
  public Belief belief(double noiseVariance) {
    double[] mu = new double[norms.length];
    double[] variances = new double[norms.length];
    double effective = eta * rms * rms;
    double factor = step.gain() / (prior.amplitude() * rms);
    float[] sums = step.sums();
    for (int w = 0; w < mu.length; w++) {
      variances[w] = effective / (norms[w] * norms[w]);
    }
    for (int w = 0; w < mu.length; w++) {
      mu[w] =
          norms[w] > 0
              ? prior.amplitude() * previous[w] + factor * norms[w] * variances[w] * sums[w]
              : 0;
    }
    return Beliefs.ofEvidence(model.withLearnedNoise(noiseVariance), mu, variances);
  }
}
