"""Runs the benchmarks, and prints each result as a Markdown table."""

import json
import os
from collections.abc import Callable
from pathlib import Path
from statistics import median

from tools.benchmarks import detection, kernel
from tools.building import maven, packages
from tools.layout import OUT
from tools.process import Command, LabError, Variables, run, say

# JMH method: what it is, the precision of both sides, the least speed-up, and the aim.
TARGETS: dict[str, tuple[str, str, float, float]] = {
    "algorithm1Iteration": ("Algorithm 1 iteration, Rademacher", "single", 1.2, 4),
    "ampIteration": ("AMP iteration, Rademacher", "single", 1.2, 2),
    "spgl1Solve": ("SPGL1 solve, Rademacher", "double", 1.2, 8),
    "ampTrial": ("whole AMP trial, Rademacher", "single", 1.2, 4),
    "ampGaussian": ("AMP iteration, Gaussian", "single", 1.2, 2),
    "ampGaussianLarge": ("the same, 800 by 2000", "single", 1.2, 2),
    "ampGaussianHuge": ("the same, 4000 by 10,000", "single", 1.2, 2),
    "ampManyVectors": ("the same, 256 vectors on one matrix", "single", 1.2, 3),
    "algorithm1Gaussian": ("Algorithm 1 iteration, Gaussian", "single", 1.2, 4),
    "algorithm1FiveSymbols": ("Algorithm 1 iteration, five symbols", "double", 2, 5),
    "vampNewMatrix": ("VAMP on a new matrix", "double", 1.2, 3),
    "vampNewMatrixLarge": ("VAMP on a new matrix, 800 by 2000", "double", 1.2, 2),
    "ampGaussianTrial": ("whole AMP trial, Gaussian", "single", 1.2, 4),
    "epMimoTrial": ("whole EP trial, 16 by 16, 16-QAM", "double", 1.2, 4),
    "autoMimoTrial": ("the same with auto(), against EP", "double", 1.2, 2),
}
# Each turn starts new JVMs. The two sides alternate, so that a slow spell favours neither.
TURNS = 5
SLOW_JVM = 2  # times the median: the JIT compiled a kernel badly in that JVM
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
    jvms: dict[str, list[float]] = {name: [] for name in TARGETS}
    turns: list[Figures] = []
    for _ in range(TURNS):
        java(["org.openjdk.jmh.Main", "-foe", "true", "-rff", ours, "-rf", "json", "-v", "SILENT"])
        for result in json.loads(ours.read_text("utf-8")):
            best = min(result["primaryMetric"]["rawData"][0])
            jvms[result["benchmark"].rpartition(".")[2]].append(best)
        run(
            [python, "-m", "tools.benchmarks.peers.speed", problems, theirs],
            os.environ,
            "The peers failed.",
        )
        turns.append(json.loads(theirs.read_text("utf-8")))
    peers = {
        name: {peer: median(turn[name][peer] for turn in turns) for peer in times}
        for name, times in turns[0].items()
    }
    java(["org.alphamp.bench.BarePass", ours])
    print(table(jvms, peers, json.loads(ours.read_text("utf-8"))))


def table(jvms: dict[str, list[float]], peers: Figures, passes: dict[str, float]) -> str:
    """Each process counts its best round, and each side its median process."""
    head = "work | precision | alphamp, µs | slowest JVM | bare pass | peers, µs | speed-up"
    lines = [f"| {head} | least, aim | |", "|---" * 9 + "|"]
    for name, (work, precision, least, aim) in TARGETS.items():
        ours, slowest, times = median(jvms[name]), max(jvms[name]), peers[name]
        judged = min(times.values()) / ours
        verdict = "aim met" if judged >= aim else "met" if judged >= least else "MISSED"
        if slowest > SLOW_JVM * ours:
            verdict += ", SLOW JVM"
        theirs = ", ".join(f"{peer} {time:.1f}" for peer, time in times.items())
        ratios = ", ".join(f"{time / ours:.1f}x" for time in times.values())
        own = [f"{ours:.1f}", f"{slowest:.1f}", f"{passes[name]:.1f}" if name in passes else ""]
        cells = [work, precision, *own, theirs, ratios, f"{least}x, {aim}x"]
        lines.append(f"| {' | '.join(cells)} | {verdict} |")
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
    "exploring": lambda java: java(["org.alphamp.bench.ExploringBenchmark"]),
    "soft": lambda java: java(["org.alphamp.bench.SoftOutputBenchmark"]),
    "algebra": lambda java: java(["org.alphamp.bench.AlgebraBenchmark"]),
    "scale": lambda java: java(["-Xmx512m", "org.alphamp.bench.ScaleBenchmark"]),
    "accuracy": lambda java: java(["org.alphamp.bench.AccuracyBenchmark"]),
    "detection": _detection,
    "cliffs": lambda java: java(["org.alphamp.bench.CliffsBenchmark"]),
    "large": lambda java: java(["-Xmx1g", "org.alphamp.bench.LargeBenchmark"]),
    "calibration": lambda java: java(["org.alphamp.bench.CalibrationBenchmark"]),
    "receivers": lambda java: java(["org.alphamp.bench.ReceiversBenchmark"]),
    "rare": lambda java: java(["org.alphamp.bench.RareBenchmark"]),
    "files": lambda java: java(["-Xmx1g", "org.alphamp.bench.FilesBenchmark"]),
    "start": lambda _: kernel.measure("startup"),
    "live": lambda _: kernel.measure("live", "peers"),
}
