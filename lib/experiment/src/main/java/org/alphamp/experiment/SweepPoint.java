package org.alphamp.experiment;

import java.util.List;
import org.alphamp.solver.Solver;

/** One value of the swept parameter, with the scenario and the solvers that it stands for. */
record SweepPoint(double x, Scenario scenario, List<Solver> solvers) {}
