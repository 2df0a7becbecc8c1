"""Runs the prototype and the genie on the draws that DetectionBenchmark wrote."""

import json
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from tools.benchmarks.peers.prototype import Model, genie, search
from tools.benchmarks.peers.solvers import Array


def read(draws: Path, rows: int, columns: int) -> Iterator[tuple[Array, Array, Array]]:
    """Ψ, v and b of each trial."""
    size = rows * columns
    with draws.open("rb") as file:
        while len(values := np.fromfile(file, "<f8", size + rows + columns)):
            psi, v, b = np.split(values, [size, size + rows])
            yield psi.reshape(rows, columns), v, b


def wrong(decided: Array, b: Array, parts: int) -> int:
    """A complex symbol is wrong if either part is."""
    return int((np.abs(decided - b) > 1e-9).reshape(-1, parts).any(1).sum())


def main(summary: Path, draws: Path, results: Path) -> None:
    told = json.loads(summary.read_text("utf-8"))["model"]
    model = Model(np.array(told["levels"]), np.array(told["chances"]), told["noise"], told["k"])
    shape = told["rows"], told["columns"]
    search(*next(read(draws, *shape))[:2], model)  # numba compiles
    errors, least, seconds = 0, 0, []
    for psi, v, b in read(draws, *shape):
        start = time.process_time()  # leaves out any wait for the core, which only helps the peer
        found = search(psi, v, model)[0]
        seconds.append(time.process_time() - start)
        errors += wrong(found, b, told["parts"])
        least += wrong(genie(psi, v, b, found, model), b, told["parts"])
    figures = {"errors": errors, "genie": least, "microseconds": 1e6 * sum(seconds) / len(seconds)}
    results.write_text(json.dumps(figures), "utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
