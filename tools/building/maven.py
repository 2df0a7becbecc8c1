"""Builds and verifies the library with Maven."""

import hashlib
import os
import re
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path, PurePath
from typing import TypeVar
from xml.etree import ElementTree

from tools.layout import BENCH, JAR, LIB, MODULES, ROOT, SPARK, STATE, WELCOME
from tools.process import Command, LabError, Variables, ask, run, say

OLDEST = (3, 6, 3)
ADVICE = (
    f"Install Maven {'.'.join(map(str, OLDEST))} or newer (Debian and Ubuntu: apt install maven; "
    "macOS: brew install maven; Windows: see docs/installing.md)."
)
BATCH = ("-B", "--no-transfer-progress")
# Compiles nothing again that is newer than its source.
BUILT = (
    "-Dspotless.check.skip",
    "-Dmaven.main.skip",
    "-Dmaven.compiler.useIncrementalCompilation=false",
)
STAMP = STATE / "jar.stamp"
TEXT_TESTS = (
    "**/io/*Test,**/notebook/*Test,**/internal/results/*Test,"
    "AlphabetTest,CurvesTest,ExportTest,PlotTest,ResultsFileTest,ScaleTest"
)
AnyPath = TypeVar("AnyPath", bound=PurePath)
SOURCE_WARNING = re.compile(r"\[WARNING\] .*\.java:\[\d+")


def build(variables: Variables) -> None:
    """Makes the bundled jar, unless it was made from the sources as they are now."""
    sources = _digest(_sources())
    if JAR.is_file() and STAMP.is_file() and STAMP.read_text("ascii") == _stamp(sources):
        return
    if WELCOME.is_file() and JAR.is_file() and not shutil.which("mvn", path=variables.get("PATH")):
        say("the sources have changed, but there is no Maven, so the library stays as it came")
        return
    find(variables)  # the old jar stays if no new one can be made
    say("building the library")
    _clean()
    package(variables, ROOT)
    _record(sources)


def build_with_spark(variables: Variables) -> None:
    """Makes the bundled jar and that of the Spark module."""
    sources = _digest(_sources())
    find(variables)
    say("building the library and its Spark module")
    _clean(spark=True)
    package(variables, ROOT, spark=True)
    _record(sources)


def spark_home(variables: Variables) -> Path:
    """A folder with the jars of the Spark that the module is built for."""
    version = ElementTree.parse(SPARK / "pom.xml").findtext("{*}properties/{*}spark.version")
    home = STATE / f"spark-{version}"
    options = ["-B", "-q", f"-Dspark.version={version}", f"-DoutputDirectory={home / 'jars'}"]
    failure = "Spark could not be fetched. Maven's messages are above."
    run([find(variables), *options, "--file", "tools/spark-home/pom.xml"], variables, failure)
    return home


def package(variables: Variables, root: Path, *, spark: bool = False) -> None:
    """Makes the bundled jar of the sources under a root, with no linters and no tests."""
    options = ["-B", "-q", "-Dquick", "-Dmaven.test.skip", "--file", str(root / "pom.xml")]
    projects = ["--projects", ":alphamp-spark" if spark else ":alphamp", "--also-make"]
    failure = "The library did not build. Maven's messages are above."
    run([find(variables), *options, *_modules(spark), *projects, "package"], variables, failure)


def lint_and_build(variables: Variables, *, spark: bool) -> None:
    """Runs the Java linters, and leaves the jar and the compiled tests. A source warning fails.

    javac's own -Werror cannot do that, as the Vector API always draws an incubator warning.
    """
    sources = _digest(_sources())
    command = [find(variables), *BATCH, *_modules(spark), "-DskipTests", "verify"]
    _clean(spark=spark)
    warnings = []
    with subprocess.Popen(
        command, cwd=ROOT, env=variables, stdout=subprocess.PIPE, text=True, errors="replace"
    ) as maven:
        for line in maven.stdout or ():
            print(line, end="", flush=True)
            if SOURCE_WARNING.search(line):
                warnings.append(line.rstrip())
    if maven.returncode != 0:
        raise LabError("mvn verify failed.")
    if warnings:
        raise LabError("\n".join(["The Java sources have warnings:", *warnings]))
    _record(sources)


def test_command(variables: Variables, locale: str | None, *, spark: bool) -> Command:
    """After lint_and_build, runs every test JVM of the POM on the classes as they are."""
    return [find(variables), *BATCH, *BUILT, *_in_locale(locale), *_modules(spark), "test"]


def _modules(spark: bool) -> list[str]:
    return ["-Pspark"] if spark else []


def text_test_command(variables: Variables, locale: str) -> Command:
    """After lint_and_build, runs the tests of what reads or writes text, in another locale."""
    options = [*BATCH, *BUILT, "-Dquick", f"-Dtest={TEXT_TESTS}", *_in_locale(locale)]
    return [find(variables), *options, "test"]


def _in_locale(locale: str | None) -> list[str]:
    if locale is None:
        return []
    language, _, country = locale.partition("-")
    return [f"-Dtest.jvm=-Duser.language={language} -Duser.country={country}"]


def bench_classpath(variables: Variables) -> str:
    """Compiles the benchmarks afresh, and returns their class path."""
    folder = BENCH / "target"
    shutil.rmtree(folder, ignore_errors=True)
    command = [find(variables), "-B", "-q", "-Dquick", "-Pbench", "test-compile"]
    run(command, variables, "The benchmarks did not build. Maven's messages are above.")
    jars = (folder / "classpath.txt").read_text("utf-8")
    return os.pathsep.join([str(folder / "classes"), jars])


def find(variables: Variables) -> str:
    """The mvn program on PATH, once it is known to be new enough."""
    mvn = shutil.which("mvn", path=variables.get("PATH", ""))
    if mvn is None:
        raise LabError(f"PATH has no mvn. {ADVICE}")
    started, report = ask([mvn, "-B", "--version"], variables)
    version = re.search(r"Apache Maven (\d+)\.(\d+)\.(\d+)", report)
    if not started or version is None:
        raise LabError(f"{mvn} does not start ({report}). {ADVICE}")
    if tuple(map(int, version.groups())) < OLDEST:
        raise LabError(f"{version[0]} is too old. {ADVICE}")
    return mvn


def _clean(*, spark: bool = False) -> None:
    """No class outlives its source, and no linter is skipped because classes look up to date."""
    for module in LIB, *MODULES, BENCH, *([SPARK] if spark else []):
        target = module / "target"
        try:
            if target.exists():
                shutil.rmtree(target)
        except OSError as error:
            message = f"Cannot clear {target} ({error}). Is a kernel using the jar?"
            raise LabError(message) from error


def _sources() -> list[Path]:
    main = (file for module in MODULES for file in module.glob("src/main/**/*"))
    poms = (folder / "pom.xml" for folder in (ROOT, *MODULES))
    return in_order(file for file in (*poms, *main) if file.is_file())


def in_order(files: Iterable[AnyPath]) -> list[AnyPath]:
    """Alike on every system: Windows sorts without case, and macOS leaves hidden files about."""
    return sorted((file for file in files if not file.name.startswith(".")), key=PurePath.as_posix)


def _digest(files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for file in files:
        digest.update(file.relative_to(ROOT).as_posix().encode())
        digest.update(hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()


def _stamp(sources: str) -> str:
    """Covers the jar too, which a plain `mvn` may have rebuilt from other sources."""
    return f"{sources} {_digest([JAR])}"


def _record(sources: str) -> None:
    STATE.mkdir(exist_ok=True)
    STAMP.write_text(_stamp(sources), "ascii")
