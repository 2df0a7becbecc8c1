package org.alphamp.internal.denoiser;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;
import org.alphamp.internal.Rng;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.prior.Prior;

/**
 * Tries a user's own denoiser, once for each object. A mismatch is a warning and no refusal,
 * because a denoiser may be approximate on purpose.
 */
public final class OwnDenoisers {
  private static final Set<Object> TRIED = weakSet();
  // Classes, as each trial may make an object.
  private static final Set<Object> REPORTED = weakSet();
  // Both are tuned: the draws that are tried, and the relative
  // mismatch allowed.
  private static final int SAMPLES = 4096;
  private static final double TOLERANCE = 0.1;

  private OwnDenoisers() {}

  private static Set<Object> weakSet() {
    return Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
  }

  /** Warns on the standard error stream. The prior sees only signals of so many entries. */
  public static void verify(Prior prior, int entries) {
    if (Capabilities.split(prior).isPresent()
        || REPORTED.contains(prior.getClass())
        || !TRIED.add(prior)) {
      return;
    }
    Optional<String> mismatch;
    try {
      mismatch = mismatch(prior, entries);
    } catch (CancellationException stopped) {
      TRIED.remove(prior);
      throw stopped;
    } catch (RuntimeException untestable) {
      return; // it may have no draws; a denoiser that throws will do so in the solver too
    }
    if (mismatch.isPresent() && REPORTED.add(prior.getClass())) {
      String name = prior.getClass().getSimpleName();
      System.err.println(
          Text.format(
              "Warning: the denoiser of %s %s. Solvers use it as it is.",
              name.isEmpty() ? "your prior" : name, mismatch.get()));
    }
  }

  private static Optional<String> mismatch(Prior prior, int entries) {
    Rng random = Rng.of(0, -7);
    double[][] signals = new double[1 + (SAMPLES - 1) / entries][];
    Arrays.setAll(signals, i -> prior.draw(entries, random));
    double[] all = Vectors.joined(signals.length, i -> signals[i]);
    double mean = Arrays.stream(all).average().orElse(0);
    double spread = Arrays.stream(all).map(b -> (b - mean) * (b - mean)).average().orElse(0);
    if (!(spread > 1e-200 + 1e-12 * mean * mean && spread < 1e200)) {
      return Optional.empty();
    }
    return Arrays.stream(new double[] {4, 0.5, 0.05})
        .mapToObj(share -> mismatch(prior, signals, share * spread, random))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<String> mismatch(
      Prior prior, double[][] signals, double eta, Rng random) {
    double step = 1e-3 * Math.sqrt(eta);
    double count = 0;
    double claimed = 0;
    double largest = 0;
    double sloped = 0;
    double apart = 0;
    double apartSquares = 0;
    double errors = 0;
    double scatter = 0;
    for (double[] b : signals) {
      double[] mu = Vectors.map(b, x -> x + Math.sqrt(eta) * random.nextGaussian());
      // Random signs leave each part's own slope, on average, where the parts depend on each other.
      double[] nudge = Vectors.map(b, x -> random.nextInt(2) == 0 ? step : -step);
      double[][] here = denoised(prior, mu, 0, nudge, eta);
      double[] above = denoised(prior, mu, 1, nudge, eta)[0];
      double[] below = denoised(prior, mu, -1, nudge, eta)[0];
      for (int w = 0; w < b.length; w++) {
        double variance = here[1][w];
        double slope = eta * (above[w] - below[w]) / (2 * nudge[w]);
        double error = (b[w] - here[0][w]) * (b[w] - here[0][w]);
        count++;
        claimed += variance;
        largest = Math.max(largest, variance);
        sloped += slope;
        apart += Math.abs(slope - variance);
        apartSquares += (slope - variance) * (slope - variance);
        errors += error;
        scatter += (error - variance) * (error - variance);
      }
    }
    String where = "at η = " + Text.number(eta);
    if (!Double.isFinite(claimed + sloped + errors)) {
      return Optional.of("gives a mean or a variance that is not finite, " + where);
    }
    double slack = TOLERANCE * Math.abs(claimed) + 1e-4 * eta * count;
    if (Capabilities.isSeparable(prior)
        ? apart > slack
        : Math.abs(sloped - claimed) > slack + 6 * Math.sqrt(apartSquares)) {
      return Optional.of(
          Text.format(
              "has a variance that is not η times the slope of its mean: %s they average %s and %s, and differ by %s",
              where,
              Text.number(claimed / count),
              Text.number(sloped / count),
              Text.number(apart / count)));
    }
    // Six standard errors, and room for large errors that are too rare to have been drawn.
    if (Math.abs(errors - claimed) > slack + 6 * Math.sqrt(scatter) + 40 * largest) {
      return Optional.of(
          Text.format(
              "does not match its draws: %s its variance averages %s, but its squared error on them %s",
              where, Text.number(claimed / count), Text.number(errors / count)));
    }
    return Optional.empty();
  }

  private static double[][] denoised(
      Prior prior, double[] mu, int side, double[] nudge, double eta) {
    double[] seen = Vectors.of(mu.length, w -> mu[w] + side * nudge[w]);
    double[] etas = Vectors.filled(mu.length, eta);
    double[][] moments = new double[2][mu.length];
    prior.denoise(seen, etas, moments[0], moments[1]);
    return moments;
  }
}
