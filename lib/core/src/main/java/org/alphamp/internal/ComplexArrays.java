package org.alphamp.internal;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * Remembers which of the arrays that the library handed out hold complex values, so that a notebook
 * can show them as such. An array cannot say that itself. Nothing is kept outside a notebook.
 */
public final class ComplexArrays {
  // Arrays are keys by their identity, and these keys do not keep them alive.
  private static final Set<double[]> MARKED =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
  private static volatile boolean wanted;

  private ComplexArrays() {}

  public static void remember() {
    wanted = true;
  }

  /** Returns the array. A sweep's threads show nothing, and so skip this. */
  public static double[] marked(double[] values, boolean complex) {
    if (complex && wanted && !Thread.currentThread().getName().startsWith("alphamp-")) {
      MARKED.add(values);
    }
    return values;
  }

  public static boolean holds(double[] values) {
    return MARKED.contains(values);
  }
}
