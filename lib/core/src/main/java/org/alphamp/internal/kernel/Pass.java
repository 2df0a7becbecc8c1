package org.alphamp.internal.kernel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Keeps the passes of a long kernel apart, so that the JIT compiles each by itself.
 *
 * <p>The JIT inlines callees until a method reaches its size limit. If that limit falls inside a
 * vector loop, the loop boxes its vectors and runs four times slower for the life of the JVM. Where
 * it falls depends on the order of compilation, and so changes from one JVM to the next.
 *
 * <p>A method of about 50 vector operations reaches that limit by itself, so a test allows 40. The
 * JIT also boxes a vector that crosses a method call, and on JDK 17 any if two vector widths are in
 * use. Time a change in several JVMs, on JDK 17 and 25.
 */
public final class Pass {
  /** Not final, because the JIT inlines only through a constant handle. */
  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle run = find();

  private Pass() {}

  public static void apart(Runnable pass) {
    try {
      run.invokeExact(pass);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("a Runnable threw a checked exception", e);
    }
  }

  private static MethodHandle find() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Runnable has no method run", e);
    }
  }
}
