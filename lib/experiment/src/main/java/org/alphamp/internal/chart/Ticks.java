package org.alphamp.internal.chart;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.alphamp.internal.Text;

/**
 * The round values that label an axis.
 *
 * @param minor those that only have a grid line
 */
record Ticks(List<Double> values, List<String> labels, List<Double> minor) {
  /** The least length of a decade that has minor grid lines, in pixels. Tuned by eye. */
  private static final double LONG_DECADE = 45;

  /** The most labels of a short logarithmic axis. Derived: those of two whole decades. */
  private static final int FEW = 7;

  /**
   * As many as leave their labels room.
   *
   * @param length of the axis, in pixels
   * @param room the pixels that a label needs along it
   * @param whole whether the values that it shows are whole numbers
   */
  static Ticks of(Scale axis, double length, ToDoubleFunction<String> room, boolean whole) {
    boolean decades = axis.log() && axis.decades().count() >= 2;
    double span = decades ? axis.decades().count() : axis.to() / 2 - axis.from() / 2;
    double least = Math.floor(Math.log10(Math.max(span / 50, 1e-307)));
    Ticks fine = decades ? oneTwoFive(axis) : null;
    if (fine != null && fine.values.size() <= FEW && fine.fit(axis, length, room)) {
      return fine;
    }
    Ticks best = null;
    for (int power = (int) (decades || whole ? Math.max(0, least) : least); ; power++) {
      for (int digit : new int[] {1, 2, 5}) {
        double step = digit * Math.pow(10, power);
        Ticks next = decades ? decades(axis, (int) step, length) : multiples(axis, step);
        if (next.values.size() < 2 || next.fit(axis, length, room)) {
          return next.values.size() < 2 && best != null ? best.ends() : next;
        }
        best = next;
      }
    }
  }

  private static Ticks multiples(Scale axis, double step) {
    double first = Math.ceil(axis.from() / step - 1e-9);
    int count = (int) (Math.floor(axis.to() / step + 1e-9) - first + 1);
    List<Double> values = IntStream.range(0, count).mapToObj(i -> (first + i) * step).toList();
    return new Ticks(
        values, values.stream().map(v -> axis.tick(v / axis.unit())).toList(), List.of());
  }

  /** Two or three powers of ten would be too few to read a short logarithmic axis by. */
  private static Ticks oneTwoFive(Scale axis) {
    List<Double> values =
        IntStream.rangeClosed((int) Math.log10(axis.from()) - 1, (int) Math.log10(axis.to()))
            .boxed()
            .flatMap(p -> IntStream.of(1, 2, 5).mapToObj(d -> Double.parseDouble(d + "e" + p)))
            .filter(value -> Math.abs(axis.share(value) - 0.5) <= 0.5 + 1e-9)
            .toList();
    return new Ticks(values, values.stream().map(Text::number).toList(), List.of());
  }

  private static Ticks decades(Scale axis, int stride, double length) {
    int[] powers = axis.decades().filter(power -> power % stride == 0).toArray();
    boolean roomy = length * axis.share(10 * axis.from()) >= LONG_DECADE;
    return new Ticks(
        IntStream.of(powers).mapToObj(power -> Math.pow(10, power)).toList(),
        IntStream.of(powers).mapToObj(Scale::powerOfTen).toList(),
        IntStream.rangeClosed(
                (int) Math.floor(Math.log10(axis.from())), (int) Math.log10(axis.to()))
            .boxed()
            .flatMap(p -> IntStream.range(2, roomy ? 10 : 0).mapToObj(d -> d * Math.pow(10, p)))
            .filter(value -> value >= axis.from() && value <= axis.to())
            .toList());
  }

  private boolean fit(Scale axis, double length, ToDoubleFunction<String> room) {
    double needed = labels.stream().mapToDouble(room).max().orElse(0);
    return IntStream.range(1, values.size())
        .allMatch(
            i -> length * (axis.share(values.get(i)) - axis.share(values.get(i - 1))) >= needed);
  }

  /** The first and the last, because one tick alone gives no scale. */
  private Ticks ends() {
    int last = values.size() - 1;
    return new Ticks(
        List.of(values.get(0), values.get(last)), List.of(labels.get(0), labels.get(last)), minor);
  }
}
