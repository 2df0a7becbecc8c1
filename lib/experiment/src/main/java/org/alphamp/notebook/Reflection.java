package org.alphamp.notebook;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Calls into the running kernel. JJava and IJava have the same methods in different packages, and
 * JJava's signatures change between releases, so no call names their classes.
 */
final class Reflection {
  private Reflection() {}

  static Object get(Object target, String name, Object... arguments) {
    return Objects.requireNonNull(call(target, name, arguments), name);
  }

  static @Nullable Object call(Object target, String name, Object... arguments) {
    return invoke(method(target, name, one -> accepts(one, arguments)), target, arguments);
  }

  static @Nullable Object invoke(Method method, Object target, Object... arguments) {
    String name = method.getName();
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException("The kernel's " + name + " failed: " + e.getCause(), e);
    } catch (IllegalAccessException e) {
      throw unsupported(name);
    }
  }

  private static boolean accepts(Method method, Object[] arguments) {
    Class<?>[] types = method.getParameterTypes();
    return types.length == arguments.length
        && IntStream.range(0, types.length).allMatch(i -> types[i].isInstance(arguments[i]));
  }

  /** The type of the last parameter of the target's method that has so many. */
  static Class<?> lastParameter(Object target, String name, int parameters) {
    Method found = method(target, name, one -> one.getParameterCount() == parameters);
    return found.getParameterTypes()[parameters - 1];
  }

  private static Method method(Object target, String name, Predicate<Method> fits) {
    for (Method method : target.getClass().getMethods()) {
      if (method.getName().equals(name) && fits.test(method)) {
        return method;
      }
    }
    throw unsupported(name);
  }

  /** An instance of a functional interface, whose method hands its arguments to the body. */
  static Object lambda(Class<?> type, Function<Object[], @Nullable Object> body) {
    InvocationHandler handler =
        (proxy, method, arguments) ->
            method.getDeclaringClass() == Object.class
                ? method.invoke(body, arguments)
                : body.apply(arguments);
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }

  /** The fields of this name in the target's class and in those above it. They may be private. */
  static List<Field> fields(Object target, String name) {
    return Stream.<Class<?>>iterate(target.getClass(), Objects::nonNull, Class::getSuperclass)
        .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
        .filter(field -> field.getName().equals(name) && field.trySetAccessible())
        .toList();
  }

  /** The nearest of those. */
  static Field field(Object target, String name) throws NoSuchFieldException {
    return fields(target, name).stream()
        .findFirst()
        .orElseThrow(() -> new NoSuchFieldException(name));
  }

  /** Follows a chain of such fields. */
  static Object read(Object target, String... names) throws ReflectiveOperationException {
    Object value = target;
    for (String name : names) {
      value = field(value, name).get(value);
      if (value == null) {
        throw new NoSuchFieldException(name);
      }
    }
    return value;
  }

  static IllegalStateException unsupported(String member) {
    return new IllegalStateException(
        "This Java kernel has no usable '" + member + "'. Use the kernel that ./lab installs.");
  }
}
