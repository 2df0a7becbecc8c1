package org.alphamp.internal.resume;

import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.alphamp.internal.Identity;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.sweep.FailurePolicy;
import org.alphamp.internal.sweep.Scoring;
import org.alphamp.internal.tally.Tally;
import org.alphamp.internal.trial.Draw;
import org.alphamp.internal.trial.TrialSource;
import org.alphamp.solver.Likelihood;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;

/**
 * One number that depends on all that a scenario draws and a solver answers in their first trials.
 * It catches an edit to the user's own code for which the revision was not changed.
 *
 * @param value 0 if the user's own code has no part
 * @param called the library's solvers that a solver of the user's own was seen to call
 */
record Fingerprint(double value, Set<String> called) {
  /** Tuned, and fixed since: saved fingerprints depend on it. */
  static final int TRIALS = 8;

  static boolean hasOwnCode(TrialSource scenario, Solver solver) {
    return (scenario + Identity.of(solver)).contains(Identity.OWN_CODE);
  }

  /**
   * Works on a thread of its own, as the trials do. Otherwise the user's code could swallow an
   * interrupt of the sweep, and the trial would enter the fingerprint as a failure.
   */
  static Fingerprint of(TrialSource scenario, Solver solver, long seed) {
    if (!hasOwnCode(scenario, solver)) {
      return new Fingerprint(0, Set.of());
    }
    AtomicBoolean wanted = new AtomicBoolean(true);
    FutureTask<Fingerprint> task = new FutureTask<>(() -> take(scenario, solver, seed, wanted));
    Thread thread = new Thread(task, "alphamp-fingerprint");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException stopped) {
      wanted.set(false);
      thread.interrupt();
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      throw FailurePolicy.ending(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private static Fingerprint take(
      TrialSource scenario, Solver solver, long seed, AtomicBoolean wanted) {
    double[] sum = {0};
    Set<String> called =
        Identity.solversCalledBy(
            () -> {
              for (int n = 0; n < TRIALS && wanted.get(); n++) {
                Draw trial = scenario.trial(seed, n);
                sum[0] += project(trial.problem().measurements()) + project(trial.signal());
                sum[0] += response(scenario, solver, trial, n);
                Thread.interrupted(); // the user's own
              }
            });
    return new Fingerprint(sum[0], called);
  }

  private static double response(TrialSource scenario, Solver solver, Draw trial, int n) {
    try {
      // An iteration can amplify another processor's rounding, so our solvers are not asked.
      return Identity.of(solver).contains(Identity.OWN_CODE)
          ? answered(trial, solver)
          : denoised(trial, scenario.noiseVariance() + scenario.prior().power() / (1 << n))
              + weighed(trial, n);
    } catch (Throwable thrown) {
      if (!FailurePolicy.failsOneTrial(thrown)) {
        throw thrown;
      }
      return Math.PI * (n + 1);
    }
  }

  private static double answered(Draw trial, Solver solver) {
    Recovery recovery = Scoring.answer(solver, trial);
    Tally tally = trial.score(recovery);
    return project(recovery.estimate())
        + Math.sqrt(2) * tally.errors()
        + Math.E * tally.notConverged();
  }

  private static double denoised(Draw trial, double variance) {
    double[] b = trial.signal();
    double[] mu = Vectors.of(b.length, w -> b[w] + 2 * Math.sqrt(variance) * StrictMath.cos(w));
    double[] mean = new double[mu.length];
    double[] spread = new double[mu.length];
    trial.problem().prior().denoise(mu, Vectors.filled(mu.length, variance), mean, spread);
    return project(mean) + project(spread);
  }

  /**
   * What a likelihood of the user's own makes of each reading, at the true z and at one beside it.
   */
  private static double weighed(Draw trial, int n) {
    Likelihood own = trial.problem().likelihood().orElse(null);
    if (own == null || !own.toString().contains(Identity.OWN_CODE)) {
      return 0;
    }
    double[] v = trial.problem().measurements();
    double[] z = trial.problem().matrix().apply(trial.signal());
    double step = Math.scalb(Math.sqrt(Arrays.stream(z).map(x -> x * x).sum() / z.length), 1 - n);
    double[] logs = new double[2 * v.length];
    for (int i = 0; i < logs.length; i++) {
      double log = own.logDensity(v[i / 2], z[i / 2] + i % 2 * step * StrictMath.cos(i));
      logs[i] = Double.isFinite(log) ? Math.copySign(StrictMath.log1p(Math.abs(log)), log) : -50;
    }
    return project(logs);
  }

  /** Allows for the rounding of another processor, and no more. */
  boolean matches(double saved) {
    return Math.abs(value - saved) < 1e-9;
  }

  /** The size and the direction of a vector, whatever its scale. */
  private static double project(double[] values) {
    double energy = 0;
    double along = 0;
    for (int i = 0; i < values.length; i++) {
      energy += values[i] * values[i];
      along += values[i] * StrictMath.sin(i + 1.0);
    }
    return energy > 0 && Double.isFinite(energy)
        ? StrictMath.log(energy) + along / Math.sqrt(energy)
        : 0;
  }
}
