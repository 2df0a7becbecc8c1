"""Runs the benchmarks, and prints each result as a Markdown table."""

import json
import os
from collections.abc import Callable
from pathlib import Path

from tools import maven, packages
from tools.layout import OUT
from tools.process import Command, LabError, Variables, run, say

# JMH method and the peers' figure: what it is, the least speed-up, and the aim.
TARGETS = {
    "algorithm1Iteration": ("Algorithm 1, per iteration", 8, 15),
    "ampIteration": ("AMP, per iteration", 3, 6),
    "spgl1Solve": ("SPGL1, per solve", 4, 8),
    "ampTrial": ("a whole AMP trial at 16 dB", 4, 8),
}
TURNS = 3  # the two sides alternate, so that a slow spell of the machine favours neither
FOLDER = OUT / "bench"
Java = Callable[[Command], None]


def measure(items: list[str], variables: Variables, *, scalar: bool) -> None:
    """Runs the items, or all of them, on the JDK that the variables select."""
    if unknown := [item for item in items if item not in ITEMS]:
        raise LabError(f"There is no benchmark '{unknown[0]}', only {', '.join(ITEMS)}.")
    classpath = maven.bench_classpath(variables)
    program = Path(variables["JAVA_HOME"], "bin", "java")
    module = [] if scalar else ["--add-modules=jdk.incubator.vector"]
    options = [*module, "-Dfile.encoding=UTF-8", "-cp", classpath]

    def java(arguments: Command) -> None:
        run([program, *options, *arguments], variables, "A benchmark failed.")

    FOLDER.mkdir(parents=True, exist_ok=True)
    for item in items or ITEMS:
        say(f"{item}, on {variables['JAVA_HOME']} with {os.cpu_count()} cores")
        ITEMS[item](java)


def _speed(java: Java) -> None:
    python = packages.python_with("peers")
    problems, ours, theirs = (FOLDER / f"{name}.json" for name in ("problems", "jmh", "peers"))
    java(["org.alphamp.bench.PeerProblems", problems])
    rounds: dict[str, list[float]] = {name: [] for name in TARGETS}
    peers: dict[str, float] = {}
    for _ in range(TURNS):
        java(["org.openjdk.jmh.Main", "-foe", "true", "-rff", ours, "-rf", "json", "-v", "SILENT"])
        for result in json.loads(ours.read_text("utf-8")):
            rounds[result["benchmark"].rpartition(".")[2]] += result["primaryMetric"]["rawData"][0]
        run([python, "-m", "tools.peers", problems, theirs], os.environ, "The peers failed.")
        latest = json.loads(theirs.read_text("utf-8"))
        peers = {name: min(figure, peers.get(name, figure)) for name, figure in latest.items()}
    print(table(rounds, peers))


def table(rounds: dict[str, list[float]], peers: dict[str, float]) -> str:
    """Both sides count their best round."""
    lines = ["| work | alphamp, µs | peer, µs | speed-up | least, aim | |", "|---" * 6 + "|"]
    for name, (work, least, aim) in TARGETS.items():
        ratio = peers[name] / min(rounds[name])
        verdict = "aim met" if ratio >= aim else "met" if ratio >= least else "MISSED"
        figures = f"{min(rounds[name]):.1f} | {peers[name]:.1f} | {ratio:.1f}x"
        lines.append(f"| {work} | {figures} | {least}x, {aim}x | {verdict} |")
    accuracy = (
        f"Mean relative distance from the BPDN optimum: {peers['ourError']:.1e} for alphamp, "
        f"{peers['theirError']:.1e} for the spgl1 package."
    )
    return "\n".join([*lines, "", accuracy])


ITEMS: dict[str, Callable[[Java], None]] = {
    "speed": _speed,
    "scale": lambda java: java(["-Xmx512m", "org.alphamp.bench.ScaleBenchmark"]),
    "accuracy": lambda java: java(["org.alphamp.bench.AccuracyBenchmark"]),
    "files": lambda java: java(["-Xmx1g", "org.alphamp.bench.FilesBenchmark"]),
}
