"""./lab bench detection: the library's detectors beside the prototype, on the same draws."""

import json
import os
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from tools.process import Command, LabError, run, say

SYMBOLS = "ALPHAMP_BENCH_SYMBOLS"
MOST, AIM, SPEED_UP = 1.25, 1.1, 3  # errors against the prototype's and the genie's, and its time
Family = dict[str, Any]  # DetectionBenchmark's summary, and the peer's figures under "prototype"


def symbols() -> int:
    """How many to draw for each family."""
    wanted = os.environ.get(SYMBOLS, "200000")
    if not (wanted.isdecimal() and 0 < int(wanted) <= 10**9):
        raise LabError(f"{SYMBOLS} must be a whole number from 1 to a billion, not '{wanted}'.")
    return int(wanted)


def measure(java: Callable[[Command], None], python: Path, count: int) -> Iterator[Family]:
    """One family at a time, because the draws of all would take gigabytes."""
    with tempfile.TemporaryDirectory() as folder:
        summary, draws, theirs = (Path(folder, name) for name in ("summary", "draws", "theirs"))
        variables = {**os.environ, "NUMBA_CACHE_DIR": folder}
        done, total = 0, 1
        while done < total:
            java(["org.alphamp.bench.DetectionBenchmark", str(done), str(count), summary, draws])
            peer: Command = [
                python,
                "-m",
                "tools.benchmarks.peers.detection",
                summary,
                draws,
                theirs,
            ]
            run(peer, variables, "The prototype failed.")
            family = json.loads(summary.read_text("utf-8"))
            done, total = done + 1, family["families"]
            say(f"{done} of {total}: {family['name']}")
            yield {**family, "prototype": json.loads(theirs.read_text("utf-8"))}


def report(families: list[Family]) -> str:
    """The targets apply to the first solver."""
    solvers = list(families[0]["solvers"])
    errors = ["family", *solvers, "prototype", "genie"]
    errors += [f"to the prototype, at most {MOST}", f"to the genie, aim {AIM}", ""]
    times = ["family", f"{solvers[0]}, µs", "prototype, µs", f"speed-up, at least {SPEED_UP}", ""]
    trust = ["all families", "errors", "predicted, within a factor of 2"]
    trust += ["wrong above 0.999, under 10 %", ""]
    tables = [
        _table(errors, [_errors(family, solvers[0]) for family in families]),
        _table(times, [_times(family, solvers[0]) for family in families]),
        _table(trust, [_confidence(families, solver, solver == solvers[0]) for solver in solvers]),
    ]
    return "\n\n".join(tables)


def _errors(family: Family, solver: str) -> list[str]:
    ours, peer = family["solvers"][solver]["errors"], family["prototype"]
    theirs, least = peer["errors"], peer["genie"]
    verdict = "MISSED" if ours > MOST * theirs else "aim met" if ours <= AIM * least else "met"
    counts = [*(score["errors"] for score in family["solvers"].values()), theirs, least]
    ratios = [f"{ours / count:.2f}" if count else "-" for count in (theirs, least)]
    return [family["name"], *map(str, counts), *ratios, verdict]


def _times(family: Family, solver: str) -> list[str]:
    ours, theirs = family["solvers"][solver]["microseconds"], family["prototype"]["microseconds"]
    verdict = "met" if theirs >= SPEED_UP * ours else "MISSED"
    return [family["name"], f"{ours:.0f}", f"{theirs:.0f}", f"{theirs / ours:.1f}x", verdict]


def _confidence(families: list[Family], solver: str, judged: bool) -> list[str]:
    made, predicted, confident = (
        sum(family["solvers"][solver][key] for family in families)
        for key in ("errors", "predicted", "confident")
    )
    share = confident / max(made, 1)
    verdict = "met" if made / 2 <= predicted <= 2 * made and share < 0.1 else "MISSED"
    return [solver, str(made), f"{predicted:.0f}", f"{100 * share:.1f} %", verdict * judged]


def _table(headings: list[str], rows: list[list[str]]) -> str:
    head, *body = (f"| {' | '.join(cells)} |" for cells in [headings, *rows])
    return "\n".join([head, "|---" * len(headings) + "|", *body])
