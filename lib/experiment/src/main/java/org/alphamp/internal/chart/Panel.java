package org.alphamp.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.alphamp.internal.Names;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.chart.Series.Kind;

/** What one plot shows, whatever draws it. */
public record Panel(String title, Scale x, Scale y, List<Series> series, boolean legendInside) {
  /** How far outside its axes a line is followed, in their lengths. Derived: TeX takes no more. */
  private static final double REACH = 15;

  public Panel {
    series = List.copyOf(series);
  }

  /**
   * As it is drawn: with its axes fitted, its names distinct and on one line, its stems as segments
   * and points, and NaN for each y that the axes cannot show.
   */
  Panel drawn() {
    Scale across = x.fitted(series.stream().flatMapToDouble(s -> Arrays.stream(s.x())));
    Scale up = y.fitted(series.stream().flatMapToDouble(this::heights));
    Set<String> names = new HashSet<>();
    List<Series> shown = new ArrayList<>();
    for (Series s : series.stream().flatMap(one -> parts(one, up.log() ? up.from() : 0)).toList()) {
      String name = Names.claim(s.name().isBlank() ? "series" : oneLine(s.name()), names);
      double[] xs = Vectors.map(s.x(), at -> across.shows(at) ? at : across.from());
      double[] ys =
          Vectors.of(
              xs.length, i -> across.shows(s.x()[i]) && up.shows(s.y()[i]) ? s.y()[i] : Double.NaN);
      shown.add(new Series(name, s.kind(), xs, ys, s.colour(), s.dash(), s.data()));
    }
    return new Panel(
        oneLine(title),
        across.labelled(oneLine(x.label())),
        up.labelled(oneLine(y.label())),
        shown,
        legendInside);
  }

  /** A drawn panel on linear axes from 0 to 1. */
  Panel inShares() {
    Scale unit = Scale.AUTOMATIC.range(0, 1);
    List<Series> moved =
        series.stream().map(s -> s.moved(s.kind(), shares(s.x(), x), shares(s.y(), y))).toList();
    return new Panel("", unit, unit, moved, false);
  }

  private static double[] shares(double[] values, Scale axis) {
    return Vectors.map(values, value -> axis.share(near(value, axis)));
  }

  /** The value, or one less far outside the axis. */
  static double near(double value, Scale axis) {
    double share = axis.share(value);
    return Math.abs(share) > REACH
        ? axis.between(axis.from(), axis.to(), Math.copySign(REACH, share))
        : value;
  }

  /** A single series needs no legend. */
  List<Series> legend() {
    List<Series> named = series.stream().filter(s -> s.kind().inLegend()).toList();
    return named.size() < 2 ? List.of() : named;
  }

  /** No format draws a line break or a tab, and leaving it out would join two words. */
  static String oneLine(String text) {
    return text.replaceAll("\\R|\\p{Cc}", " ");
  }

  private DoubleStream heights(Series one) {
    DoubleStream all = Arrays.stream(one.y());
    return switch (one.kind()) {
      case STEMS -> DoubleStream.concat(all, DoubleStream.of(0));
      // Room for the arrow. On a linear axis, the values are in decibels.
      case UPPER_BOUNDS, NAMED_BOUNDS ->
          all.flatMap(top -> DoubleStream.of(top, y.log() ? top / 1.5 : top - 2));
      default -> all;
    };
  }

  private static Stream<Series> parts(Series one, double floor) {
    if (one.kind() == Kind.STEMS) {
      double[] tips = Vectors.map(one.y(), tip -> tip == 0 ? Double.NaN : tip);
      double[] feet = Vectors.filled(tips.length, floor);
      return Stream.of(
          Series.intervals(one.name() + " stems", one.x(), feet, tips, one.colour()),
          one.moved(Kind.POINTS, one.x(), tips));
    }
    return Stream.of(
        one.kind() == Kind.BARS
            ? one.moved(Kind.BARS, one.x(), Vectors.map(one.y(), top -> Math.max(top, floor)))
            : one);
  }
}
