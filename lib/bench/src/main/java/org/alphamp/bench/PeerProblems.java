package org.alphamp.bench;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.alphamp.solver.Problem;
import org.alphamp.solver.Solvers;

/** Writes the timed problems and our SPGL1's answers, so that the peers solve the same ones. */
public final class PeerProblems {
  private PeerProblems() {}

  public static void main(String[] arguments) throws IOException {
    var problems = SpeedBenchmark.PROBLEMS.stream().map(PeerProblems::describe).toList();
    Files.writeString(Path.of(arguments[0]), new Gson().toJson(problems));
  }

  private static Map<String, Object> describe(Problem problem) {
    return Map.of(
        "psi", problem.matrix().toArray(),
        "v", problem.measurements(),
        "ours", Solvers.spgl1().solve(problem).estimate());
  }
}
