package org.alphamp.internal.kernel;

/** Picks the kernels, once. Without the module, {@link VectorKernels} is never loaded. */
public final class KernelChoice {
  /** The Vector API kernels if the JVM has that module, or else the scalar ones. */
  public static final Kernels KERNELS =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          ? VectorKernels.ifFast()
          : new ScalarKernels();

  /** The dense kernels of the same kind. */
  public static final DenseKernels DENSE =
      KERNELS.vectorized() ? VectorDense.get() : new ScalarDense();

  private KernelChoice() {}
}
