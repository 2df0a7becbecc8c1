"""Runs the benchmarks, and prints each result as a Markdown table."""

import json
import os
from collections.abc import Callable
from pathlib import Path

from tools import detection, maven, packages
from tools.layout import OUT
from tools.process import Command, LabError, Variables, run, say

# JMH method: what it is, the least speed-up, and the aim.
PAPER = {  # these are set against NumPy and the spgl1 package
    "algorithm1Iteration": ("Algorithm 1 iteration, Rademacher", 8, 15),
    "ampIteration": ("AMP iteration, Rademacher", 3, 6),
    "spgl1Solve": ("SPGL1 solve, Rademacher", 4, 8),
    "ampTrial": ("whole AMP trial, Rademacher", 4, 8),
}
TARGETS: dict[str, tuple[str, float, float]] = {  # and the others against the faster peer
    **PAPER,
    "ampGaussian": ("AMP iteration, Gaussian", 1.3, 3),
    "ampGaussianLarge": ("AMP iteration, Gaussian, 800 by 2000", 1.3, 3),
    "algorithm1Gaussian": ("Algorithm 1 iteration, Gaussian", 4, 8),
    "algorithm1FiveSymbols": ("Algorithm 1 iteration, five symbols", 2, 5),
    "vampNewMatrix": ("VAMP on a new matrix", 1.5, 3),
    "vampNewMatrixLarge": ("VAMP on a new matrix, 800 by 2000", 1, 2),
    "ampGaussianTrial": ("whole AMP trial, Gaussian", 2, 4),
    "epMimoTrial": ("whole EP trial, 16 by 16, 16-QAM", 2, 4),
    "autoMimoTrial": ("the same with auto(), against EP", 1, 2),
}
TURNS = 3  # the two sides alternate, so that a slow spell of the machine favours neither
FOLDER = OUT / "bench"
Figures = dict[str, dict[str, float]]  # by work, and then by peer
Java = Callable[[Command], None]


def measure(items: list[str], variables: Variables, *, scalar: bool, avx2: bool = False) -> None:
    """Runs the items, or all of them, on the JDK that the variables select."""
    if unknown := [item for item in items if item not in ITEMS]:
        raise LabError(f"There is no benchmark '{unknown[0]}', only {', '.join(ITEMS)}.")
    classpath = maven.bench_classpath(variables)
    program = Path(variables["JAVA_HOME"], "bin", "java")
    module = [] if scalar else ["--add-modules=jdk.incubator.vector"]
    if avx2:
        module.append("-XX:UseAVX=2")
        os.environ["ALPHAMP_AVX2"] = "1"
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
    peers: Figures = {}
    for _ in range(TURNS):
        java(["org.openjdk.jmh.Main", "-foe", "true", "-rff", ours, "-rf", "json", "-v", "SILENT"])
        for result in json.loads(ours.read_text("utf-8")):
            rounds[result["benchmark"].rpartition(".")[2]] += result["primaryMetric"]["rawData"][0]
        run([python, "-m", "tools.peers.speed", problems, theirs], os.environ, "The peers failed.")
        for name, latest in json.loads(theirs.read_text("utf-8")).items():
            before = peers.get(name, latest)
            peers[name] = {peer: min(time, before[peer]) for peer, time in latest.items()}
    print(table(rounds, peers))


def table(rounds: dict[str, list[float]], peers: Figures) -> str:
    """Both sides count their best round."""
    lines = ["| work | alphamp, µs | peers, µs | speed-up | least, aim | |", "|---" * 6 + "|"]
    for name, (work, least, aim) in TARGETS.items():
        ours, times = min(rounds[name]), peers[name]
        judged = min(t for peer, t in times.items() if peer != "JAX" or name not in PAPER) / ours
        verdict = "aim met" if judged >= aim else "met" if judged >= least else "MISSED"
        theirs = ", ".join(f"{peer} {time:.1f}" for peer, time in times.items())
        ratios = ", ".join(f"{time / ours:.1f}x" for time in times.values())
        lines.append(
            f"| {work} | {ours:.1f} | {theirs} | {ratios} | {least}x, {aim}x | {verdict} |"
        )
    accuracy = (
        f"Relative distance from the BPDN optimum: {peers['error']['ours']:.1e} for alphamp, "
        f"{peers['error']['theirs']:.1e} for the spgl1 package."
    )
    return "\n".join([*lines, "", accuracy])


def _detection(java: Java) -> None:
    count = detection.symbols()
    families = list(detection.measure(java, packages.python_with("peers"), count))
    print(f"Wrong symbols among {count:,} for each family.", detection.report(families), sep="\n\n")


ITEMS: dict[str, Callable[[Java], None]] = {
    "speed": _speed,
    "scale": lambda java: java(["-Xmx512m", "org.alphamp.bench.ScaleBenchmark"]),
    "accuracy": lambda java: java(["org.alphamp.bench.AccuracyBenchmark"]),
    "detection": _detection,
    "cliffs": lambda java: java(["org.alphamp.bench.CliffsBenchmark"]),
    "large": lambda java: java(["-Xmx1g", "org.alphamp.bench.LargeBenchmark"]),
    "receivers": lambda java: java(["org.alphamp.bench.ReceiversBenchmark"]),
    "rare": lambda java: java(["org.alphamp.bench.RareBenchmark"]),
    "files": lambda java: java(["-Xmx1g", "org.alphamp.bench.FilesBenchmark"]),
}
