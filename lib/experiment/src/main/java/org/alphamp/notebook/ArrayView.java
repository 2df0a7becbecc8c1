package org.alphamp.notebook;

import java.lang.reflect.Array;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.alphamp.internal.ComplexArrays;
import org.alphamp.internal.Text;
import org.jspecify.annotations.Nullable;

/** An array as its values. A long one shows its first and last few. */
final class ArrayView {
  // Both are tuned by eye.
  private static final int MOST = 16;
  private static final int AT_EACH_END = 6;

  private ArrayView() {}

  static Output of(Object array) {
    return Output.text(text(array));
  }

  static String text(@Nullable Object value) {
    if (value instanceof double[] values && ComplexArrays.holds(values)) {
      return list(
          values.length / 2,
          i -> complex(values[2 * i], values[2 * i + 1]),
          ", ",
          "complex values");
    }
    if (value == null || !value.getClass().isArray()) {
      return value instanceof Double || value instanceof Float
          ? Text.number(((Number) value).doubleValue())
          : String.valueOf(value);
    }
    boolean nested = value.getClass().getComponentType().isArray();
    return list(
        Array.getLength(value),
        i -> text(Array.get(value, i)),
        nested ? ",\n " : ", ",
        nested ? "rows" : "values");
  }

  static String complex(double re, double im) {
    return Text.number(re) + (im < 0 ? "-" : "+") + Text.number(Math.abs(im)) + "i";
  }

  private static String list(int count, IntFunction<String> item, String separator, String noun) {
    if (count <= MOST) {
      return "[" + join(0, count, item, separator) + "]";
    }
    String first = join(0, AT_EACH_END, item, separator);
    String last = join(count - AT_EACH_END, count, item, separator);
    return Text.format("[%s] (%d %s)", String.join(separator, first, "…", last), count, noun);
  }

  private static String join(int from, int to, IntFunction<String> item, String separator) {
    return IntStream.range(from, to).mapToObj(item).collect(Collectors.joining(separator));
  }
}
