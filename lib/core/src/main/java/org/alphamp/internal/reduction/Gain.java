package org.alphamp.internal.reduction;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.algebra.Columns;
import org.alphamp.internal.denoiser.Priors;
import org.alphamp.internal.model.Belief;
import org.alphamp.internal.model.Model;
import org.alphamp.internal.model.Operator;
import org.alphamp.matrix.MeasurementMatrix;
import org.alphamp.prior.Alphabet;

/** An unknown factor g on the signal, v = gΨb + n: one real value, or re and im. */
public final class Gain {
  /**
   * The deviation that ln g has beforehand. It matters only where few entries are active. Derived:
   * gains of ½ and 2 lie a little over two deviations out.
   */
  private static final double SPREAD = 0.3;

  private Gain() {}

  /** Multiplies real or interleaved complex values, in place. */
  public static void multiply(double[] values, double[] gain) {
    double im = gain.length == 2 ? gain[1] : 0;
    for (int i = 0; i < values.length; i += gain.length) {
      int last = i + gain.length - 1;
      double re = gain[0] * values[i] - im * values[last];
      values[last] = gain[0] * values[last] + im * values[i];
      values[i] = re;
    }
  }

  public static double square(double[] gain) {
    return KERNELS.dot(gain, gain);
  }

  /**
   * How many rotations take the alphabet to itself, with each entry's probabilities. No measurement
   * tells the gains apart that differ by one of them.
   */
  public static int symmetry(Model model) {
    return IntStream.iterate(model.alphabet().size(), order -> order - 1)
        .filter(order -> order == 1 || isSymmetric(model, order))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isSymmetric(Model model, int order) {
    Alphabet alphabet = model.alphabet();
    double[] turned = alphabet.symbols();
    multiply(turned, polar(1, 2 * Math.PI / order, model.parts()));
    Alphabet even =
        alphabet.withProbabilities(Vectors.filled(alphabet.size(), 1.0 / alphabet.size()));
    double[] nearest = even.nearest(turned);
    int[] images = Priors.indices(alphabet, nearest);
    return (order == 2 || model.parts() == 2)
        && KERNELS.maxDistance(turned, nearest) <= 1e-6 * KERNELS.maxAbs(turned)
        && IntStream.range(0, alphabet.entries().orElse(1))
            .mapToObj(w -> Priors.probabilities(alphabet, w))
            .allMatch(row -> KERNELS.maxDistance(row, Vectors.at(row, images)) < 1e-9);
  }

  /** The gain of this size and phase. A real one keeps only the real part. */
  public static double[] polar(double size, double angle, int parts) {
    return Arrays.copyOf(new double[] {size * Math.cos(angle), size * Math.sin(angle)}, parts);
  }

  /** Of the gains that a symmetry of this order leaves alike, the one whose phase is nearest 0. */
  public static double[] folded(double[] gain, int order) {
    double sector = 2 * Math.PI / order;
    double[] folded = gain.clone();
    multiply(folded, polar(1, -sector * Math.rint(angle(gain) / sector), gain.length));
    return folded;
  }

  private static double angle(double[] gain) {
    return Math.atan2(gain.length == 2 ? gain[1] : 0, gain[0]);
  }

  /**
   * The model of v/g, in which the gain is 1 again. It keeps the matrix, and all that is known of
   * that.
   */
  public static Model undone(Model model, double[] gain) {
    double[] inverse =
        Vectors.of(gain.length, part -> (part == 0 ? 1 : -1) * gain[part] / square(gain));
    double[] v = model.measurements();
    multiply(v, inverse);
    Model undone = model.withMeasurements(v);
    return model.noiseVariance().isPresent()
        ? undone.withNoiseVariance(model.noiseVariance().getAsDouble() / square(gain))
        : undone;
  }

  /**
   * One step of expectation-maximisation, from a belief about the model in which this gain was
   * undone.
   */
  public static double[] next(Belief belief, double[] gain) {
    Model model = belief.model();
    double[] z = model.matrix().apply(belief.estimate());
    double[] v = model.measurements();
    double noise = model.noiseVariance().orElseThrow() + model.leastNoise();
    double spread = totalVariance(belief) / z.length;
    double ridge = noise * square(gain) / (SPREAD * SPREAD); // toward g = 1
    double energy = KERNELS.dot(z, z) + z.length * spread * noise / (spread + noise);
    double[] next = new double[gain.length];
    next[0] = KERNELS.dot(z, v);
    if (gain.length == 2) {
      next[1] = KERNELS.dot(Columns.turned(z), v);
    }
    multiply(next, gain);
    next[0] += ridge;
    KERNELS.affine(0, 1 / (energy + ridge), next, next);
    return next;
  }

  /** The expected ‖Ψ(b − ξ)‖², if the entries are independent. */
  private static double totalVariance(Belief belief) {
    int parts = belief.model().parts();
    double[] symbols = belief.model().alphabet().symbols();
    double[] norms = belief.model().psi().columnNorms();
    double sum = 0;
    for (int s = 0; s < belief.posterior().length; s++) {
      for (int i = 0; i < norms.length; i++) {
        double distance = norms[i] * (symbols[parts * s + i % parts] - belief.estimate()[i]);
        sum += belief.posterior()[s][i / parts] * distance * distance;
      }
    }
    return sum;
  }

  /** The logarithm of a gain's density beforehand, but for a constant. */
  public static double logPrior(double[] gain) {
    return (Math.cos(angle(gain)) - 1 - Math.pow(Math.log(square(gain)) / 2, 2) / 2)
        / (SPREAD * SPREAD);
  }

  /** The model in which the signal has this gain. */
  public static Model applied(Model model, double[] gain) {
    double[] conjugate = gain.length == 1 ? gain : new double[] {gain[0], -gain[1]};
    MeasurementMatrix form =
        new ScaledMatrix(model.single(), z -> multiply(z, gain), z -> multiply(z, conjugate));
    Model plain = model.untransformed();
    Operator psi = new Operator(model.psi().given(), form, model.snapshots());
    return model.transformed(psi, model.v(), plain == null ? null : applied(plain, gain));
  }
}
