"""The exercises: current, and with checks that only a solution passes."""

import json
import re

import pytest
from test_kernel import started

from tools.layout import SOLVED, STUDENT
from tools.process import LabError
from tools.teaching import sheets

SHEETS = [path.name for path in sheets.every_solved()]
GAUSSIAN = "Prior.of(a, pi)"
POSTERIOR = (
    f"var p = {GAUSSIAN}.posterior(new double[] {{mu}}, new double[] {{2 * lambda * lambda}});"
    "return array(3, s -> p[s][0]);"
)
THEORY = "StateEvolution.of(Prior.uniform(-1, 1), delta, sigma2)"
# For each task, the nearest thing that the library offers.
LIBRARY_CALLS = {
    "posterior": POSTERIOR,
    "safe-posterior": POSTERIOR,
    "onsager": "return Arrays.stream(mu)"
    ".map(m -> Prior.uniform(-1, 1).denoise(m, 1).variance()).sum() / rows;",
    "step": "var found = Solvers.amp().iterations(1)"
    ".solve(Problem.of(psi, v, Prior.uniform(-1, 1)).withNoiseVariance(sigma2));"
    "return new State(found.estimate(), found.residual());",
    "trustworthy": "return Solvers.amp()"
    ".solve(Problem.of(psi, v, Prior.uniform(-1, 1)).withNoiseVariance(sigma2)).converged();",
    "counts": "double rate = Sweep.of(scenario).solvers(solver).noiseDb(22, 22, 1).seed(seed)"
    ".trials(trials).run().errorRate(solver.name(), 22); return array(trials, n -> rate * W);",
    "design": "return Sweep.of(scenario).solvers(Solvers.amp()).rows(24, 40, 4).trials(50);",
    "risk": "return StateEvolution.of(Prior.uniform(-1, 1), 1, 0).mse(eta);",
    "fixed-point": f"return {THEORY}.fixedPoint();",
    "iterations": f"var etas = {THEORY}.trajectory(200);"
    "return IntStream.range(0, 200).filter(t -> etas[t] <= target).findFirst().orElse(-1);",
    "decide": "return prior.nearest(new double[] {seen.mean()})[0];",
    "least-ratio": "return StateEvolution.threshold(Prior.uniform(-1, 1));",
}
# Where it offers nothing, a likely mistake.
SLIPS = {
    "denoise": "return new Moments(p[1] + 3 * p[2], p[1] + 9 * p[2]);",
    "slope": "return denoise(p).variance() / (2 * lambda * lambda);",
    "improve": "return bayes.apply(mus[0]);",
    # Nothing is left out.
    "measurement": "Moments[] all = new Moments[row.length];"
    "Arrays.fill(all, new Moments(v, sigma2)); return all;",
    # The lesson's sum, for equal variances.
    "entry": "return new Moments(IntStream.range(0, column.length).filter(r -> r != leftOut)"
    ".mapToDouble(r -> column[r] * heard[r].mean()).sum(), heard[0].variance());",
    # The entries never reply.
    "algorithm": "Moments[] first = {start, start, start};"
    "return array(W, w -> rules.decision(rules.entry(w, new Moments[] {"
    "rules.measurement(0, first)[w], rules.measurement(1, first)[w]}, -1)));",
    "reading": "return normal.cumulativeProbability(bit * p / s);",
    "score": "return bit * normal.density(p / s) / P;",
    "weight": "return Arrays.stream(n).map(x -> normal.density(x) / normal.density(x / k))"
    ".reduce(1, (x, y) -> x * y);",
    "effective": "return weights.length;",
    "boundary": "return 0.5 + 2 * lambda * lambda * Math.log(pi[0] / pi[1]);",
    "probe": "return onsager(mu, rows);",
    "noise": "return meanSquare(z, new double[z.length]);",
    "binomial-error": "double p = mean(counts) / W; return Math.sqrt(p * (1 - p) / counts.length);",
    "trial-error": "return binomialError(counts);",
    "coverage": "return 0.95;",
    "upper-bound": "return -Math.log(chance) / n;",
    "least-rows": "return 40;",
    "best-gain": "return 1;",
    # The lesson's subtraction, which is right except at t = 0.
    "linear-stage": "double t = in.t(), g = t / (t * psi.columns() / psi.rows() + sigma2);"
    "double[] seen = psi.apply(in.x());"
    "double[] back = psi.applyTransposed(array(v.length, r -> v[r] - seen[r]));"
    "double post = t * (1 - g), out = 1 / (1 / post - 1 / t);"
    "return new Message(array(back.length,"
    " w -> out * ((in.x()[w] + g * back[w]) / post - in.x()[w] / t)), out);",
    # The slope is subtracted, but the result is not scaled back.
    "divergence-free": "double share = Arrays.stream(mu).map(m -> Math.abs(m) < 1 ? 1 : 0)"
    ".average().orElse(0);"
    "return array(mu.length, w -> Math.max(-1, Math.min(1, mu[w])) - share * mu[w]);",
    # The other entries do not follow.
    "move": "double[] m = q.m().clone(); m[w] = xi;"
    "double[][] C = Arrays.stream(q.C()).map(double[]::clone).toArray(double[][]::new);"
    "C[w][w] = tau; return new Posterior(m, C);",
    # The lesson's way with a negative precision.
    "visit": "Gaussian cavity = Gaussian.of(q.m()[w], q.C()[w][w]).over(sites[w]);"
    "Moments found = prior.denoise(cavity.mean(), cavity.variance());"
    "if (found.variance() > cavity.variance()) return found;"
    "sites[w] = Gaussian.of(found.mean(), found.variance()).over(cavity);"
    "return found;",
    # The density's constant makes a cost negative.
    "step-cost": "return miss * miss / (2 * sigma2) - Math.log(pi[s])"
    " + Math.log(2 * Math.PI * sigma2) / 2;",
    # It stops at the first complete branch that it meets.
    "best-first": "var queue = new PriorityQueue<Branch>(Comparator.comparingDouble(Branch::cost));"
    "while (root.free() > 1) { queue.addAll(children.apply(root)); root = queue.poll(); }"
    "return Collections.min(children.apply(root), queue.comparator());",
}


# Edits that make a solution wrong in a way that few inputs show.
NEAR_MISSES = {
    "probe": [("s[w] * (nudged[w] - unmoved[w])", "Math.abs(nudged[w] - unmoved[w])")],
    "noise": [("double typical", "Arrays.sort(z); double typical")],
    "step": [
        ("r -> v[r] - explained", "r -> v[r] = v[r] - explained"),
        ("array(boxed.length", "array(v.length"),
    ],
    "trustworthy": [("psi.apply", "matrix.apply"), ("return", "v[0] = 0; return")],
    "fixed-point": [("fedBack < 1", "gain < delta")],
    "iterations": [("sigma2 + 1 / delta", "1 / delta"), ("<= 200", "<= 20")],
    "least-ratio": [("etas[i]", "Arrays.stream(etas).min().orElse(0)")],
    "best-gain": [("gain * mu, eta", "gain * mu, gain * gain * eta")],
    "linear-stage": [("array(nudge.length", "array(v.length")],
    "posterior": [("return", "pi[0] /= 2; return")],
    "denoise": [("return", "a[0] -= 1; return")],
    "improve": [("return array(a.length, s -> ", "return array(4, s -> s == 3 ? 0 : ")],
    "counts": [("trial(seed,", "trial(8,"), ("array(trials,", "array(200,")],
    "trial-error": [("= mean(counts)", "= (int) mean(counts)")],
    "coverage": [("applyAsDouble(row)", "applyAsDouble(experiments[0])")],
    "upper-bound": [("1 - Math", "1 + Math")],
    "measurement": [("row.length", "a.length"), ("return", "row[0] = 0; return")],
    "reading": [
        ("(1 - epsilon) * unflipped + epsilon * (1 - unflipped)", "unflipped - bit * epsilon")
    ],
    "score": [("bit * (1 - 2 * epsilon)", "(bit - 2 * epsilon)")],
    "weight": [("(k * k)", "(2 * k)")],
    "effective": [("/ squares", "/ Math.max(squares, 1)")],
    "move": [("= tau -", "= tau * tau -")],
    "visit": [(".over(sites[w])", "")],
    "decide": [
        ("return chosen;", "return Math.rint(prior.denoise(seen.mean(), seen.variance()).mean());")
    ],
}


def cells(path):
    return [
        (cell["cell_type"], "".join(cell["source"]), cell["metadata"].get("nbgrader", {}))
        for cell in json.loads(path.read_text("utf-8"))["cells"]
    ]


def test_the_student_sheets_are_current():
    assert len(SHEETS) == 7
    for name in SHEETS:
        expected = sheets.student_version(SOLVED / name)
        assert (STUDENT / name).read_text("utf-8") == expected, "run ./lab sheets --force"


@pytest.mark.parametrize("name", SHEETS)
def test_a_check_passes_the_solution_but_no_stub_library_call_or_slip(name):
    def errors(code):
        return [content for kind, content in kernel.run(code) if kind == "error"]

    pairs = zip(cells(SOLVED / name), cells(STUDENT / name), strict=True)
    code = [
        (solved, stub, grading) for (kind, solved, grading), (_, stub, _) in pairs if kind == "code"
    ]
    with started(SOLVED) as kernel:
        for number, (solved, stub, grading) in enumerate(code):
            if grading.get("solution"):
                task = grading["grade_id"]
                check, _, check_grading = code[number + 1]
                assert check_grading["grade"]
                assert errors(stub) == []
                assert "not written yet" in str(errors(check)), task
                wrong = [sheets.SOLUTION.sub((LIBRARY_CALLS | SLIPS)[task], solved)]
                wrong += [solved.replace(*edit) for edit in NEAR_MISSES.get(task, [])]
                for answer in wrong:
                    assert errors(answer) == []
                    verdict = str(errors(check))
                    assert re.search("but should be|Expected, but not so", verdict), answer
                assert errors(solved) == []
            elif grading.get("grade"):
                # nbgrader would take a value for the points, and text on stderr for a failure.
                said = kernel.run(solved)
                kinds = {content.get("name", kind) for kind, content in said}
                assert not kinds & {"error", "stderr", "execute_result"}, said
            elif grading:  # the other cells only draw, and ./lab test runs them with the sheet
                assert errors(solved) == []


@pytest.mark.parametrize("name", SHEETS)
def test_no_task_or_check_uses_another_tasks_answer(name):
    code = [(source, tag) for kind, source, tag in cells(SOLVED / name) if kind == "code"]
    tasks = {
        re.search(r"(\w+)\(", source)[1]: source + code[number + 1][0]
        for number, (source, tag) in enumerate(code)
        if tag.get("solution")
    }
    for task, text in tasks.items():
        assert {other for other in tasks if re.search(rf"(?<![\w.]){other}\(", text)} == {task}


@pytest.mark.parametrize("name", SHEETS)
def test_a_student_sheet_has_no_outputs_and_no_long_lines(name):
    assert "output_type" not in (STUDENT / name).read_text("utf-8")
    lines = [line for _, source, _ in cells(SOLVED / name) for line in source.splitlines()]
    assert [line for line in lines if len(line) > 100] == []


def test_a_students_work_is_not_overwritten(tmp_path):
    sheets.write(tmp_path, force=False)
    (tmp_path / SHEETS[0]).write_text("my answers")
    with pytest.raises(LabError, match="--force"):
        sheets.write(tmp_path, force=False)
    assert (tmp_path / SHEETS[0]).read_text() == "my answers"
