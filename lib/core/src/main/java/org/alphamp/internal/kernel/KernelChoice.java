package org.alphamp.internal.kernel;

/** Picks the kernels, once. Without the module, {@link VectorKernels} is never loaded. */
final class KernelChoice {
  static final Kernels BEST =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          ? VectorKernels.ifFast()
          : new ScalarKernels();

  static final DenseKernels DENSE = BEST.vectorized() ? VectorDense.get() : new ScalarDense();

  private KernelChoice() {}
}
