package org.alphamp.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.alphamp.solver.Omission;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Recovery;
import org.alphamp.solver.Solver;
import org.alphamp.solver.Solvers;
import org.junit.jupiter.api.Test;

class OmissionsTest {
  private static final Scenario PLAIN = Scenario.paperRademacher().sparsity(1).columns(6).rows(6);

  @Test
  void aLegendSaysWhatTheResultsSay() {
    List<Solver> solvers =
        List.of(
            Solvers.auto(),
            Solvers.amp(),
            Solvers.vamp(),
            Solvers.ep(),
            Solvers.exact(),
            Solvers.search(),
            Solvers.algorithm1(),
            Solvers.lmmse(),
            Solvers.omp(),
            Solvers.spgl1(),
            Solvers.ampBpdn(),
            Solvers.amp().withoutQuantiser().eachSnapshotAlone());
    for (Scenario scenario :
        List.of(PLAIN, PLAIN.quantised(3), PLAIN.snapshots(2), PLAIN.quantised(3).snapshots(2))) {
      for (Solver solver : solvers) {
        String said = solver.solve(scenario.trial(1, 0).problem()).solver();
        String title =
            Sweep.of(scenario.named("s"))
                .solvers(solver.named("x"))
                .noiseDb(20, 20, 1)
                .trials(1)
                .run()
                .chart()
                .getTitle();
        for (String remark : List.of("ignoring the quantiser", "each snapshot alone")) {
          assertThat(title.contains(remark))
              .as("%s; %s", title, said)
              .isEqualTo(said.contains(remark));
        }
      }
    }
  }

  @Test
  void aNameThatSaysItAlreadyIsKept() {
    Curves curves =
        Sweep.of(PLAIN.quantised(2))
            .solvers(Solvers.amp(), Solvers.amp().withoutQuantiser(), Solvers.lmmse())
            .noiseDb(20, 20, 1)
            .trials(1)
            .run();
    assertThat(curves.chart().getSeriesMap())
        .containsKeys("AMP", "AMP, ignoring the quantiser", "LMMSE, ignoring the quantiser");
  }

  @Test
  void aLegendGoesByWhatASolverSaysAndNotByItsName() {
    Solver namesake = Solvers.iterative("OMP-Q", problem -> () -> Solvers.amp().solve(problem));
    Solver own =
        new Solver() {
          @Override
          public Recovery solve(Problem problem) {
            return Solvers.lmmse().solve(problem);
          }

          @Override
          public Set<Omission> omissions() {
            return Solvers.lmmse().omissions();
          }
        };
    Curves curves =
        Sweep.of(PLAIN.quantised(2)).solvers(namesake, own).noiseDb(20, 20, 1).trials(1).run();
    assertThat(curves.chart().getSeriesMap())
        .containsKeys("OMP-Q", "own solver, ignoring the quantiser");
  }
}
