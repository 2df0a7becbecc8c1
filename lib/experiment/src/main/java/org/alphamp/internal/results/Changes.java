package org.alphamp.internal.results;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.alphamp.internal.PlanarMoments;

/**
 * The releases in which a solver's answers changed. A solver's identity is its settings together
 * with the last of these that concerns it, and tallies of two identities are never added up.
 */
public final class Changes {
  /** The test is put to "settings | scenario", as a results file gives the two. */
  private record Change(String release, Predicate<String> concerns) {}

  private static final String NUMBER = "(-?[\\d.]+(?:e-?\\d+)?)";
  private static final Pattern PRIOR = Pattern.compile("(?:Alphabet|GaussianMixture)\\{([^}]*)}");
  private static final Pattern POINT =
      Pattern.compile(NUMBER + "(?:\\+?" + NUMBER + "i|, [^ )]*\\))?: " + NUMBER);

  private static final Pattern SHAPE = Pattern.compile("(<own code>)?, R = (\\d+), W = (\\d+)");

  private static final List<Change> ALL =
      List.of(
          new Change("1.1.0", finds("^(auto: |SPGL1 |AMP-BPDN \\(tuned)")),
          // It decides otherwise, unless the symbols are 0 and ±1.
          new Change("1.1.0", finds("^AMP-BPDN .*Alphabet\\{(?!0: [^,]*, -1: [^,]*, 1: [^,]*})")),
          new Change("1.1.0", finds("^(V?AMP|Algorithm 1) ").and(Changes::hasAwkwardPrior)),
          new Change("1.2.0", finds("^(auto: |search |EP |V?AMP \\(learned prior)")),
          // They keep to the symbols that each entry may have.
          new Change("1.2.0", finds("^(SPGL1|AMP-BPDN|OMP).* on average over \\d+ entries")),
          new Change("1.3.0", finds("^(auto: |search )")),
          // A likelihood of the user's own is integrated otherwise, and the column norms of a
          // large fast matrix are estimated when its rows have unequal variances.
          new Change(
              "1.3.0",
              finds(
                  "^(?!<own code>).* \\| .*(the likelihood <own code>|noise variances for \\d{3,} rows)")),
          // On a large matrix, a decomposition may take over from conjugate gradients.
          new Change("1.3.0", finds("^VAMP ").and(Changes::tookGradients)),
          // A wrapped solver, or a step, is told the problem's own noise.
          new Change(
              "1.3.0",
              finds(
                  "(<own code>]|(<own code>|white Gaussian noise|not told σ²).*each snapshot alone).* \\| .*(noise|likelihood) ")));

  private Changes() {}

  /** Whether the answers may have changed since that release. Of a later one, nothing is known. */
  public static boolean since(String release, String settings, String scenario) {
    return Version.precedes(Version.CURRENT, release)
        || ALL.stream()
            .filter(change -> Version.precedes(release, change.release))
            .anyMatch(change -> change.concerns.test(settings + " | " + scenario));
  }

  private static Predicate<String> finds(String pattern) {
    return Pattern.compile(pattern).asPredicate();
  }

  /** The sizes are those of release 1.2.0. A matrix of the user's own may have been sparse. */
  private static boolean tookGradients(String words) {
    double parts = words.matches("(?s).*(\\di: |[cC]omplex|Rayleigh).*") ? 2 : 1;
    for (Matcher shape = SHAPE.matcher(words); shape.find(); ) {
      double rows = parts * Double.parseDouble(shape.group(2));
      double columns = parts * Double.parseDouble(shape.group(3));
      double most = shape.group(1) == null ? 1e7 : 250_000;
      if (Math.min(rows, columns) > 1000 || rows * columns > most) {
        return true;
      }
    }
    return false;
  }

  /** Whether a prior in these words lies far from 0, or is complex and improper. */
  private static boolean hasAwkwardPrior(String words) {
    return PRIOR.matcher(words).results().anyMatch(prior -> isAwkward(prior.group(1)));
  }

  private static boolean isAwkward(String prior) {
    DoubleStream.Builder points = DoubleStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (Matcher point = POINT.matcher(prior); point.find(); ) {
      points.add(Double.parseDouble(point.group(1)));
      points.add(point.group(2) == null ? 0 : Double.parseDouble(point.group(2)));
      weights.add(Double.parseDouble(point.group(3)));
    }
    PlanarMoments shape = PlanarMoments.of(points.build().toArray(), weights.build().toArray());
    return shape.farOut() || (prior.contains("i: ") && shape.improper());
  }
}
