package org.alphamp.experiment;

import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.alphamp.internal.Text;
import org.alphamp.internal.chart.Origin;
import org.alphamp.internal.curve.Curve;
import org.alphamp.internal.curve.Parameter;
import org.alphamp.internal.curve.Point;
import org.alphamp.internal.curve.RateColumn;
import org.alphamp.internal.tally.Tally;
import org.alphamp.prior.Prior;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

class CurvesTest {
  private static final Curves CURVES =
      new Curves(
          Parameter.NOISE,
          List.of(curve("good", 10, 1000, 10, 0), curve("poor", 15, 1000, 100, 10)));

  /** Points 2 dB apart, each of 10,000 one-entry trials. */
  private static Curve curve(String solver, double from, long... errors) {
    return new Curve(
        "test",
        solver,
        IntStream.range(0, errors.length)
            .mapToObj(
                i ->
                    new Point(
                        from + 2 * i,
                        null,
                        null,
                        1,
                        true,
                        false,
                        new Origin("", 1, ""),
                        tally(errors[i]),
                        Map.of(),
                        null))
            .toList());
  }

  private static Tally tally(long errors) {
    return new Tally(10_000, errors, errors, 1, 0, errors, 0, 0, (double) errors, Map.of());
  }

  @Test
  void gapsInterpolateTheLogarithm() {
    assertThat(CURVES.crossing("good", 0.01)).isCloseTo(11, within(1e-12));
    assertThat(CURVES.gapDb("good", "poor", 0.01)).isCloseTo(6, within(1e-12));
    Table gaps = CURVES.gaps("good", 0.01);
    assertThat(gaps.doubleColumn("low").get(1)).isBetween(5.5, 5.99);
    assertThat(gaps.doubleColumn("high").get(1)).isBetween(6.01, 6.5);
  }

  @Test
  void nothingIsExtrapolatedOrGuessed() {
    refused(() -> CURVES.crossing("good", 1e-4), "both sides");
    refused(() -> CURVES.errorRate("good", 11), "no point at");
    refused(() -> CURVES.crossing("best", 0.01), "\"good\", \"poor\"");
    refused(() -> CURVES.plus(CURVES).crossing("good", 0.01), "pick one first");
  }

  @Test
  void aPointWithoutErrorsStillCharts() {
    assertThat(CURVES.chart().getSeriesMap()).containsKeys("good", "good bound", "poor interval");
    assertThat(CURVES.plus(CURVES).only("test (2)", "poor").table().rowCount()).isEqualTo(3);
  }

  @Test
  void aCurveComesAsArraysAndAsAShortTable() {
    Curves run =
        Sweep.of(Scenario.mimo(4, 2, Prior.qam(4)))
            .solvers(Solvers.lmmse(), Solvers.search())
            .noiseDb(0, 4, 4)
            .trials(50)
            .run();
    assertThat(run.x("LMMSE")).containsExactly(0, 4);
    assertThat(run.y("search"))
        .containsExactly(run.errorRate("search", 0), run.errorRate("search", 4))
        .doesNotContain(0);
    assertThat(run.summary().columnCount()).isEqualTo(3);
    assertThat(run.summary(Measure.BIT_ERRORS).doubleColumn("LMMSE").asDoubleArray())
        .containsExactly(run.y("LMMSE", Measure.BIT_ERRORS));
  }

  @Test
  void aSummaryPrintsABoundForNoErrorsAndADashForNoTrials() {
    Table summary = CURVES.summary();
    assertThat(summary.doubleColumn("good").get(2)).isZero();
    assertThat(summary.getString(2, "good"))
        .isEqualTo("< " + Text.number(CURVES.table().doubleColumn("high").get(2)));
    assertThat(summary.print()).contains("< 3.688e-4", "–").doesNotContain("NaN");
    RateColumn rates =
        (RateColumn)
            new Curves(Parameter.NOISE, List.of(curve("third", 10, 5))).summary().column(1);
    rates.set(0, 1 / 3.0);
    assertThat(rates.getString(0)).isEqualTo("0.3333");
    rates.setPrintFormatter(NumberColumnFormatter.fixedWithGrouping(0));
    assertThat(rates.getString(0)).isEqualTo("0");
  }

  @Test
  void namesThatDifferOnlyInCaseHaveAColumnEach() {
    Curves curves =
        new Curves(Parameter.NOISE, List.of(curve("LMMSE", 10, 5), curve("lmmse", 10, 7)));
    assertThat(curves.summary().columnNames()).endsWith("LMMSE", "lmmse (2)");
  }
}
