package org.alphamp.internal.kernel;

import static org.alphamp.internal.kernel.KernelChoice.KERNELS;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Runs in the second test JVM, and shows that its known-answer tests take the scalar path. */
@Tag("without-vector-module")
class WithoutVectorModuleTest {
  @Test
  void theScalarKernelsStandIn() {
    assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector")).isEmpty();
    assertThat(KERNELS.vectorized()).isFalse();
  }
}
