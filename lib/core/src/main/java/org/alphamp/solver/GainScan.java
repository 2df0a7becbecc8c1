package org.alphamp.solver;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.alphamp.internal.Interrupts;
import org.alphamp.internal.Logs;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.denoiser.Scales;
import org.alphamp.internal.model.Iteration;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.passing.PriorStage;
import org.alphamp.internal.posterior.Learning;
import org.alphamp.internal.reduction.Gain;
import org.alphamp.prior.Alphabet;
import org.alphamp.prior.Prior;

/**
 * Says which gains are worth a start. VAMP under a normal slab, which knows nothing of the symbols,
 * sees each entry as μ = g·b + N(0, η). The likelihood of those μ is then cheap for any g, and is
 * scanned on a grid that is finer than the alphabet.
 */
final class GainScan {
  // All are tuned for gains between ½ and 2.
  private static final double LARGEST = 2.5; // size, and the inverse of the least
  private static final int ITERATIONS = 30;
  private static final int ACTIVE = 128; // so many non-zeros are looked at
  private static final double COARSEST = 0.04; // step, in ln g
  private static final int MOST_POINTS = 3000;

  /** A gain, and the logarithm of its posterior density, but for a constant. */
  @SuppressWarnings("ArrayRecordComponent") // never compared or changed
  record Start(double[] gain, double score) {}

  /** The step of the grid, in ln g. */
  final double step;

  /** Its points, from the likeliest down. */
  final List<Start> starts = new ArrayList<>();

  private final Model model;
  private final double[] symbols;
  private final double[][] logPriors;
  private final PriorStage evidence;

  GainScan(Model model) {
    this.model = model;
    Alphabet alphabet = model.alphabet();
    symbols = alphabet.symbols();
    evidence = evidence(model);
    int entries = (int) Math.min(model.entries(), ACTIVE / alphabet.density());
    logPriors =
        Vectors.table(entries, alphabet.size(), (w, s) -> Math.log(alphabet.probabilityAt(w, s)));
    double sector = model.parts() == 1 ? 0 : Math.PI / Gain.symmetry(model);
    double fine = Math.sqrt(Scales.leastSquaredDistance(alphabet)) / KERNELS.maxAbs(symbols) / 4;
    double affordable = sector == 0 ? 0 : Math.sqrt(4 * sector * Math.log(LARGEST) / MOST_POINTS);
    step = Math.max(affordable, fine > 0 ? Math.max(1e-3, Math.min(COARSEST, fine)) : COARSEST);
    int sizes = (int) (Math.log(LARGEST) / step);
    int angles = (int) (sector / step);
    for (int s = -sizes; s <= sizes; s++) {
      Interrupts.poll();
      for (int a = -angles; a <= angles; a++) {
        double[] gain = Gain.polar(Math.exp(s * step), a * step, model.parts());
        double score = logLikelihood(gain);
        starts.add(new Start(gain, Gain.logPrior(gain) + (Double.isFinite(score) ? score : 0)));
      }
    }
    starts.sort(Comparator.comparingDouble(start -> -start.score));
  }

  /**
   * The parts of a complex entry are taken as real entries. The slab has the power that v shows.
   */
  private static PriorStage evidence(Model model) {
    double[] norms = model.psi().columnNorms();
    double expected = KERNELS.dot(norms, norms) * model.prior().power() / model.parts();
    double shown =
        (Math.pow(model.norm(), 2) - model.v().length * model.noiseVariance().orElse(0)) / expected;
    double square = shown > 1 / LARGEST ? Math.min(shown, LARGEST * LARGEST) : 1 / LARGEST;
    double density = model.alphabet().density();
    Prior slab =
        Prior.bernoulliGaussian(density, square * model.prior().power() / model.parts() / density);
    Model real = model.withoutSparsity().restated(model.single(), model.v(), slab);
    PriorStage stage = new PriorStage(real, Learning.NOTHING);
    Iteration vamp = Solvers.vamp().messages(real, stage);
    for (int t = 0; t < ITERATIONS && vamp.step() > 1e-4; t++) {
      Interrupts.poll();
    }
    return stage;
  }

  /** The step of the grid counts as more noise. */
  private double logLikelihood(double[] gain) {
    int parts = gain.length;
    double[] mu = evidence.mu;
    double[] scaled = symbols.clone();
    Gain.multiply(scaled, gain);
    double sum = 0;
    for (int i = 0;
        i < model.snapshots() * logPriors.length && i < 4 * ACTIVE / model.alphabet().density();
        i++) {
      int at = parts * (i / logPriors.length * model.entries() + i % logPriors.length);
      double square = mu[at] * mu[at] + (parts == 2 ? mu[at + 1] * mu[at + 1] : 0);
      double eta = evidence.eta[at] + square * step * step / 12;
      double log = Double.NEGATIVE_INFINITY;
      for (int s = 0; s < scaled.length / parts; s++) {
        double re = mu[at] - scaled[parts * s];
        double im = parts == 2 ? mu[at + 1] - scaled[2 * s + 1] : 0;
        double own = logPriors[i % logPriors.length][s] - (re * re + im * im) / (2 * eta);
        log = own > log + 10 ? own : own > log - 10 ? Logs.sum(log, own) : log;
      }
      sum += log;
    }
    return sum;
  }
}
