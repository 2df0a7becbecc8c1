package org.alphamp.internal.l1;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class L1NormTest {
  /** A point p of norm τ is the nearest to x in its ball just if (x − p)·p = τ‖x − p‖∞. */
  @Property(seed = "1")
  void aProjectionMeetsItsOptimalityCondition(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 2) int parts,
      @ForAll @IntRange(min = 1, max = 3) int snapshots) {
    L1Norm norm = new L1Norm(9, parts, snapshots);
    double[] x = new Random(seed).doubles(9L * parts * snapshots, -1, 1).toArray();
    double radius = norm.of(x) / 3;
    double[] projected = x.clone();
    norm.project(projected, radius);
    KERNELS.addScaled(x, -1, projected);
    assertThat(norm.of(projected)).isCloseTo(radius, within(1e-12));
    assertThat(KERNELS.dot(x, projected)).isCloseTo(radius * norm.dual(x), within(1e-12));
  }
}
