"""Times the peers. ./lab bench passes the problems that it timed, and reads microseconds back."""

import json
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
from spgl1 import spg_bpdn

from tools.benchmarks.peers import solvers
from tools.benchmarks.peers.solvers import FIVE, TERNARY, Array, algorithm1, amp, gaussian, measure


def microseconds(work: Callable[[], object], calls: int) -> float:
    """The best of five rounds, after one call to warm up."""
    work()
    rounds = []
    for _ in range(5):
        start = time.perf_counter()
        for _ in range(calls):
            work()
        rounds.append((time.perf_counter() - start) / calls * 1e6)
    return min(rounds)


def both(
    solver: Callable[..., object], setting: object, problem: tuple[Array, Array], calls: int
) -> dict[str, float]:
    """Per iteration. JAX compiles the whole solve."""
    iterations = setting if isinstance(setting, int) else 10
    compiled, held = jax.jit(partial(solver, jnp, setting)), [jnp.asarray(a) for a in problem]
    answers = jax.tree.leaves([compiled(*held), solver(np, setting, *problem)])
    assert all(answer.dtype == problem[0].dtype for answer in answers), "a peer changed precision"
    return {
        "NumPy": microseconds(lambda: solver(np, setting, *problem), calls) / iterations,
        "JAX": microseconds(lambda: jax.block_until_ready(compiled(*held)), calls) / iterations,
    }


def trial(family: Callable[[int, int], Array], calls: int) -> dict[str, float]:
    """NumPy draws for both. JAX cannot leave a compiled loop, so it gets the usual 20 steps."""
    compiled = jax.jit(partial(amp, jnp, 20))
    return {
        "NumPy": microseconds(lambda: amp(np, 50, *measure(family(205, 512)), 1e-5), calls),
        "JAX": microseconds(lambda: np.asarray(compiled(*measure(family(205, 512)))), calls),
    }


def distance(estimates: list[Array], optima: list[Array]) -> float:
    pairs = zip(estimates, optima, strict=True)
    return float(np.mean([np.linalg.norm(x - best) / np.linalg.norm(best) for x, best in pairs]))


def main(problems: Path, results: Path) -> None:
    np.seterr(all="ignore")
    shared = json.loads(problems.read_text("utf-8"))
    batch = [(np.array(problem["psi"]), np.array(problem["v"])) for problem in shared]
    signs = (batch[0][0].astype(np.float32), batch[0][1].astype(np.float32))
    small, large = measure(gaussian(205, 512)), measure(gaussian(800, 2000))
    doubles = [measure(gaussian(*size, np.float64)) for size in ((205, 512), (800, 2000))]
    five = measure(gaussian(205, 512, np.float64), FIVE)
    radius = np.sqrt(solvers.NOISE * 205)

    def solve_all(**options: float) -> list[Array]:
        return [spg_bpdn(*problem, radius, **options)[0] for problem in batch]

    optima = solve_all(opt_tol=1e-10, bp_tol=1e-12, ls_tol=1e-12, dec_tol=1e-10, iter_lim=10_000)
    mimo = {"NumPy": microseconds(lambda: solvers.mimo_ep(500), 1) / 500}
    figures = {
        "algorithm1Iteration": both(algorithm1, TERNARY, signs, 3),
        "ampIteration": both(amp, 50, signs, 40),
        "spgl1Solve": {"spgl1": microseconds(solve_all, 2) / len(batch)},
        "ampTrial": trial(solvers.rademacher, 100),
        "ampGaussian": both(amp, 20, small, 50),
        "ampGaussianLarge": both(amp, 20, large, 3),
        "ampGaussianHuge": both(amp, 20, measure(gaussian(4000, 10_000)), 1),
        "ampManyVectors": both(amp, 20, solvers.measure_many(small[0], 256), 1),
        "algorithm1Gaussian": both(algorithm1, TERNARY, small, 3),
        "algorithm1FiveSymbols": both(algorithm1, FIVE, five, 3),
        "vampNewMatrix": {"NumPy": microseconds(lambda: solvers.vamp(*doubles[0]), 10)},
        "vampNewMatrixLarge": {"NumPy": microseconds(lambda: solvers.vamp(*doubles[1]), 1)},
        "ampGaussianTrial": trial(gaussian, 50),
        "epMimoTrial": mimo,
        "autoMimoTrial": mimo,
        "error": {
            "ours": distance([np.array(problem["ours"]) for problem in shared], optima),
            "theirs": distance(solve_all(), optima),
        },
    }
    results.write_text(json.dumps(figures), "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
