package org.alphamp.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.alphamp.internal.Checks;
import org.alphamp.internal.Logging;
import org.alphamp.internal.Memory;
import org.alphamp.internal.Text;
import org.alphamp.internal.Vectors;
import org.alphamp.internal.chart.FigureData;
import org.alphamp.internal.chart.Page;
import org.alphamp.internal.chart.Pgfplots;
import org.alphamp.internal.chart.PictureFiles;
import org.alphamp.internal.chart.Pictures;
import org.alphamp.internal.curve.Booktabs;
import org.alphamp.internal.denoiser.Capabilities;
import org.alphamp.internal.results.AtomicFile;
import org.alphamp.internal.results.Version;
import org.alphamp.prior.Alphabet;
import org.alphamp.solver.Recovery;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Takes results out of Java. A file is replaced in one step, and keeps its permissions. Missing
 * folders are made.
 */
public final class Export {
  static {
    Logging.allowNone();
  }

  private Export() {}

  /**
   * One row for each entry: entry, decided, estimate, confidence, and a column p(a) for each symbol
   * a. A complex value takes two columns, ending in _re and _im. What the solver or the prior does
   * not give is left out.
   */
  public static Table table(Recovery recovery) {
    int parts = recovery.prior().isComplex() ? 2 : 1;
    double[] estimate = recovery.estimate();
    int entries = estimate.length / parts;
    Table table = Table.create(recovery.toString(), IntColumn.indexColumn("entry", entries, 0));
    Alphabet alphabet = Capabilities.alphabet(recovery.prior()).orElse(null);
    if (alphabet != null) {
      addParts(table, "decided", recovery.symbols(), parts);
    }
    addParts(table, "estimate", estimate, parts);
    if (recovery.hasPosterior() && alphabet != null) {
      table.addColumns(DoubleColumn.create("confidence", recovery.confidence()));
      double[][] rows =
          Memory.guard(
              16.0 * entries * alphabet.size(),
              () -> Text.format("A table of %d entries by %d symbols", entries, alphabet.size()),
              "",
              () ->
                  IntStream.range(0, entries)
                      .mapToObj(recovery::posterior)
                      .toArray(double[][]::new));
      IntStream.range(0, alphabet.size())
          .forEach(s -> add(table, "p(" + alphabet.label(s) + ")", w -> rows[w][s]));
    }
    return table;
  }

  /** Writes the decisions and the posterior, as {@link #table} lays them out. */
  public static void csv(Recovery recovery, Path file) {
    csv(table(recovery), file);
  }

  /**
   * Writes UTF-8 with commas and decimal points in every locale, and numbers that read back
   * exactly. Text that a spreadsheet would take for a formula gets an apostrophe in front.
   */
  public static void csv(Table table, Path file) {
    StringBuilder text =
        new StringBuilder(line(table.columnNames().stream().map(Export::label).toList()));
    for (int row = 0; row < table.rowCount(); row++) {
      int r = row;
      text.append(line(table.columns().stream().map(column -> cell(column, r)).toList()));
    }
    boolean ascii = text.chars().allMatch(c -> c < 128); // otherwise Excel needs a byte-order mark
    AtomicFile.write(file, ((ascii ? "" : "\uFEFF") + text).getBytes(UTF_8));
  }

  /**
   * Writes a figure of exactly its size, in the format that the file's name ends in.
   *
   * <ul>
   *   <li>.pdf is a vector drawing with its font embedded.
   *   <li>.svg is one whose text stays text.
   *   <li>.png has the pixels that were given, or 600 to the inch for a size in millimetres.
   *   <li>.tex is a picture for the LaTeX package pgfplots, in the font of your document. Its
   *       comments give each measured point with its interval, version, seed and settings.
   *   <li>.csv has a row for each point of each series, theory included: panel, x_label, y_label,
   *       series, kind, x, y, low, high, trials, seed, version and settings. A heat map adds share.
   * </ul>
   *
   * @throws IllegalArgumentException if legible text leaves the data under a quarter of the width
   *     or of the height
   */
  public static void figure(Figure figure, Path file) {
    Page page = figure.page();
    switch (file.toString().toLowerCase(Locale.ROOT).replaceFirst("(?s).*\\.", ".")) {
      case ".pdf" -> AtomicFile.write(file, PictureFiles.pdf(page));
      case ".svg" -> AtomicFile.write(file, PictureFiles.svg(page));
      case ".png" -> AtomicFile.write(file, PictureFiles.png(page));
      case ".tex" -> AtomicFile.write(file, Pgfplots.of(page, Version.CURRENT).getBytes(UTF_8));
      case ".csv" -> csv(FigureData.of(page, Version.CURRENT), file);
      default ->
          throw Checks.refusal(
              "a figure's file must end in .pdf, .svg, .png, .tex or .csv: %s", file);
    }
  }

  /** The same for one plot. */
  public static void figure(Plot plot, Path file) {
    figure(plot.figure(), file);
  }

  /** The same for {@link Curves#plot()}. */
  public static void figure(Curves curves, Path file) {
    figure(curves.plot(), file);
  }

  /**
   * Writes a tabular for the LaTeX package booktabs, to be put in a table with {@code \input}. Its
   * numbers are rounded as a notebook shows them, and its words stay text.
   */
  public static void latex(Table table, Path file) {
    AtomicFile.write(file, Booktabs.of(table).getBytes(UTF_8));
  }

  /**
   * Writes a .png at twice the chart's size, or an .svg, as the file's name says. That has outlines
   * for text, so prefer {@link #figure} for a plot.
   */
  public static void chart(XYChart chart, Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    Checks.require(
        name.endsWith(".png") || name.endsWith(".svg"),
        "a chart's file must end in .png or .svg: %s",
        file);
    AtomicFile.write(file, name.endsWith(".png") ? Pictures.png(chart) : svg(chart));
  }

  private static byte[] svg(XYChart chart) {
    Pictures.checkSize(chart.getWidth(), chart.getHeight());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      VectorGraphicsEncoder.saveVectorGraphic(
          chart, out, VectorGraphicsEncoder.VectorGraphicsFormat.SVG);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot encode the chart: " + e.getMessage(), e);
    }
    return out.toByteArray();
  }

  private static void addParts(Table table, String name, double[] values, int parts) {
    add(table, parts == 1 ? name : name + "_re", w -> values[parts * w]);
    if (parts == 2) {
      add(table, name + "_im", w -> values[2 * w + 1]);
    }
  }

  private static void add(Table table, String name, IntToDoubleFunction value) {
    table.addColumns(DoubleColumn.create(name, Vectors.of(table.rowCount(), value)));
  }

  private static String line(List<String> cells) {
    String line = String.join(",", cells);
    return (line.isEmpty() ? "\"\"" : line) + "\n"; // a blank line would be skipped
  }

  private static String cell(Column<?> column, int row) {
    if (column.isMissing(row)) {
      return "";
    }
    if (column instanceof DoubleColumn || column instanceof FloatColumn) {
      return Text.exact(((NumericColumn<?>) column).getDouble(row));
    }
    String text = column.getUnformattedString(row);
    return column instanceof NumericColumn ? text : label(text);
  }

  private static String label(String text) {
    String inert = text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
    return inert.matches("[\\w.()-]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
