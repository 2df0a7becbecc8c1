package org.alphamp.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Text;
import org.alphamp.internal.chart.Datum;
import org.alphamp.internal.chart.Palette;
import org.alphamp.internal.chart.Series;
import org.alphamp.internal.chart.Series.Kind;
import org.alphamp.internal.chart.Size;
import org.alphamp.internal.curve.Curve;
import org.alphamp.internal.curve.Point;
import org.alphamp.internal.tally.Quantity;
import org.alphamp.theory.Bounds;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * How often a solver recovers the whole signal, over the square of R/W and K/R. {@link
 * Sweep#phaseDiagram} makes one, and {@link Measure#VECTOR_ERRORS} says what counts as recovered.
 */
public final class PhaseDiagram {
  private final Curve cells;
  private final int side;

  PhaseDiagram(Curve cells, int side) {
    this.cells = cells;
    this.side = side;
  }

  /** The middle of a cell, counted column by column. R is even, which every family can draw. */
  static Scenario cell(Scenario scenario, int number, int side) {
    int rows =
        2 * (int) Math.max(1, Math.round(middle(number / side, side) * scenario.columns() / 2));
    int nonZeros = (int) Math.max(1, Math.round(middle(number % side, side) * rows));
    return scenario.rows(rows).sparsity(nonZeros);
  }

  /**
   * One row for each cell: r_over_w, k_over_r, trials, recovered (a share, which is missing if
   * every trial failed), and failed.
   */
  public Table table() {
    return Table.create(
        title(),
        column("r_over_w", this::rOverW),
        column("k_over_r", this::kOverR),
        column("trials", point -> (double) point.tally().trials()),
        column("recovered", PhaseDiagram::recovered),
        column("failed", point -> (double) point.tally().failed()));
  }

  /**
   * The mean share recovered in the column that holds this R/W. If recovery works up to some K/R
   * and fails beyond it, this is that K/R. Look at the plot, because a solver need not have such an
   * edge.
   */
  public double boundary(double ratio) {
    int column = Math.min(side - 1, (int) (Checks.fraction("R/W", ratio) * side));
    List<Point> points = cells.points().subList(column * side, (column + 1) * side);
    return points.stream().mapToDouble(point -> recovered(point.answeredBy(cells.solver()))).sum()
        / side;
  }

  /** The heat map under the Donoho-Tanner curve, open to more series. */
  public Plot plot() {
    Plot plot =
        Plot.of(title()).axes("measurements per entry, R/W", "non-zeros per measurement, K/R");
    for (Point point : cells.points()) {
      if (!point.neverAnswered()) {
        plot = plot.add(square(point));
      }
    }
    List<Point> failed = cells.points().stream().filter(Point::neverAnswered).toList();
    if (!failed.isEmpty()) {
      double[] x = failed.stream().mapToDouble(this::rOverW).toArray();
      double[] y = failed.stream().mapToDouble(this::kOverR).toArray();
      plot = plot.add(new Series("every trial failed", Kind.POINTS, x, y, Palette.BLACK, 0));
    }
    // With few trials, the legend shows just the shares that a cell can have.
    long trials =
        cells.points().stream().mapToLong(point -> point.tally().trials()).max().orElse(4);
    int shades = trials <= 6 ? (int) trials : 4;
    for (int shade = shades; shade >= 0; shade--) {
      String name = Math.round(100.0 * shade / shades) + " % recovered";
      int colour = Palette.shade((double) shade / shades);
      plot = plot.add(new Series(name, Kind.SWATCH, new double[0], new double[0], colour, 0));
    }
    double[] ratios = IntStream.rangeClosed(1, 200).mapToDouble(i -> i / 200.0).toArray();
    double[] limits = DoubleStream.of(ratios).map(Bounds::donohoTanner).toArray();
    return plot.add(new Series("Donoho-Tanner", Kind.LINE, ratios, limits, 1, 1))
        .xRange(0, 1)
        .yRange(0, 1)
        .sized(new Size(680, 480, false, false));
  }

  /** One cell of the heat map. */
  private Series square(Point cell) {
    int column = (int) cell.x() / side;
    int row = (int) cell.x() % side;
    double[] x = DoubleStream.of(0, 1, 1, 0).map(corner -> (column + corner) / side).toArray();
    double[] y = DoubleStream.of(0, 0, 1, 1).map(corner -> (row + corner) / side).toArray();
    double share = recovered(cell);
    long trials = cell.tally().trials();
    Datum datum =
        new Datum(rOverW(cell), kOverR(cell), Double.NaN, Double.NaN, share, trials, cell.origin());
    return new Series(
        "cell " + column + " " + row, Kind.CELL, x, y, Palette.shade(share), 0, List.of(datum));
  }

  /** Short for {@code plot().chart()}. */
  public XYChart chart() {
    return plot().chart();
  }

  @Override
  public String toString() {
    return Text.format("Phase diagram of %s, %d × %d cells", title(), side, side);
  }

  private String title() {
    return cells.solver()
        + ", "
        + cells.scenario()
        + (cells.failed() == 0 ? "" : " (" + cells.failed() + " failed)");
  }

  private DoubleColumn column(String name, ToDoubleFunction<Point> value) {
    return DoubleColumn.create(name, cells.points().stream().mapToDouble(value).toArray());
  }

  private double rOverW(Point cell) {
    return middle((int) cell.x() / side, side);
  }

  private double kOverR(Point cell) {
    return middle((int) cell.x() % side, side);
  }

  private static double recovered(Point point) {
    return 1 - point.value(Quantity.VECTOR_ERRORS);
  }

  private static double middle(int cell, int side) {
    return (cell + 0.5) / side;
  }
}
