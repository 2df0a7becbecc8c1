"""Runs the Spark example on a standalone cluster, and sets it against a local run."""

import os
import shutil
import sys
import time
from pathlib import Path

from tools.building import maven
from tools.layout import JAR, OUT, SPARK, SPARK_JAR, shown
from tools.process import LabError, Variables, run, say
from tools.spark.standalone import Program, Standalone

FOLDER = OUT / "cluster"
EXAMPLE = FOLDER / "example.jar"
WORKERS = ["worker-1", "worker-2"]
TEST_TRIALS = 5_000  # long enough to be interrupted
BENCH_TRIALS = 35_000


def check(variables: Variables) -> None:
    """The results must be the local ones, though a worker is killed and then the driver."""
    with _prepare(variables) as cluster:
        say("running the sweep locally")
        table = _locally(cluster, TEST_TRIALS, 2).finish()
        cluster.start_master()
        workers = cluster.start_workers(WORKERS, 1)
        _lose_a_worker(cluster, workers, table)
        cluster.start_workers(["worker-3"], 1)
        _lose_the_driver(cluster, table)
    say(f"all checks of the cluster passed. Its logs and tables are in {shown(FOLDER)}")


def _lose_a_worker(cluster: Standalone, workers: list[Program], table: str) -> None:
    say("running it on a master and two workers")
    results = FOLDER / "lost-worker.txt"
    driver = _submit(cluster, "driver-1", results, TEST_TRIALS)
    driver.until("both workers to work", lambda: all(map(cluster.has_worked, workers)))
    _await_a_third(driver, results)
    addresses = cluster.addresses()
    if not addresses or not all(address.is_loopback for address in addresses):
        raise LabError(f"The cluster must listen on loopback alone, but has {addresses}.")
    say(f"all {len(addresses)} ports are on loopback")
    workers[0].kill()
    _require_unfinished(results, "a worker")
    _require_same(driver, results, table)
    if not driver.logged("Lost executor"):
        raise LabError(f"The driver did not miss the worker. See {shown(driver.log)}.")


def _lose_the_driver(cluster: Standalone, table: str) -> None:
    say("running it again on two workers")
    results = FOLDER / "lost-driver.txt"
    driver = _submit(cluster, "driver-2", results, TEST_TRIALS)
    _await_a_third(driver, results)
    driver.kill()
    saved = _require_unfinished(results, "the driver")
    driver = _submit(cluster, "driver-3", results, TEST_TRIALS)
    driver.until("the sweep to go on", lambda: _trials(results) != saved)
    if _trials(results) < saved:
        raise LabError("The new driver began afresh, instead of going on from the results file.")
    _require_same(driver, results, table)


def measure(variables: Variables) -> None:
    """Times both programs from start to end, on the same cores. The cluster is already up."""
    cores = max(1, (os.cpu_count() or 1) // len(WORKERS))
    with _prepare(variables) as cluster:
        start = time.monotonic()
        table = _locally(cluster, BENCH_TRIALS, cores * len(WORKERS)).finish()
        local = time.monotonic() - start
        cluster.start_master()
        cluster.start_workers(WORKERS, cores)
        results = FOLDER / "spark.txt"
        start = time.monotonic()
        _require_same(_submit(cluster, "driver", results, BENCH_TRIALS), results, table)
        spark = time.monotonic() - start
    print("| cores | local, s | Spark, s | share of the local speed |", "|---" * 4 + "|", sep="\n")
    print(f"| {cores * len(WORKERS)} | {local:.0f} | {spark:.0f} | {100 * local / spark:.0f} % |")


def _prepare(variables: Variables) -> Standalone:
    if sys.platform != "linux":
        raise LabError("./lab starts a Spark cluster only on Linux.")
    maven.build_with_spark(variables)
    home = maven.spark_home(variables)
    shutil.rmtree(FOLDER, ignore_errors=True)
    classes, programs = FOLDER / "classes", Path(variables["JAVA_HOME"], "bin")
    classes.mkdir(parents=True)
    sources = sorted((SPARK / "example").glob("*.java"))
    failure = "The example did not build."
    run([programs / "javac", "-cp", SPARK_JAR, "-d", classes, *sources], variables, failure)
    run([programs / "jar", "cf", EXAMPLE, "-C", classes, "."], variables, failure)
    return Standalone(home, FOLDER, variables)


def _locally(cluster: Standalone, trials: int, cores: int) -> Program:
    options = ["--add-modules=jdk.incubator.vector", f"-XX:ActiveProcessorCount={cores}"]
    classpath = f"{JAR}{os.pathsep}{EXAMPLE}"
    return cluster.java("local", [*options, "-cp", classpath, "Locally", "local.txt", str(trials)])


def _submit(cluster: Standalone, name: str, results: Path, trials: int) -> Program:
    arguments = ["--jars", SPARK_JAR.as_uri(), "--class", "LongSweep", EXAMPLE.as_uri()]
    return cluster.submit(name, [*arguments, results, str(trials)])


def _trials(results: Path) -> int:
    """The sum of a results file's column of trials."""
    lines = results.read_text("utf-8").splitlines() if results.exists() else []
    rows = [line.split("\t") for line in lines]
    return sum(int(row[2]) for row in rows if len(row) > 2 and row[2].isdigit())


def _await_a_third(driver: Program, results: Path) -> None:
    third = _trials(FOLDER / "local.txt") // 3
    driver.until("a third of the trials", lambda: _trials(results) >= third)


def _require_unfinished(results: Path, victim: str) -> int:
    saved, total = _trials(results), _trials(FOLDER / "local.txt")
    if saved >= total:
        raise LabError(f"The sweep was over before {victim} could be killed.")
    say(f"killed {victim} after {saved:,} of {total:,} trials")
    return saved


def _require_same(driver: Program, results: Path, table: str) -> None:
    if driver.finish() != table:
        raise LabError(f"The table in {shown(driver.output)} is not the local one.")
    if results.read_bytes() != (FOLDER / "local.txt").read_bytes():
        raise LabError(f"{shown(results)} is not the same as local.txt beside it.")
    say("the table and the results file are the local ones, byte for byte")
