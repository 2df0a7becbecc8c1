"""Builds and verifies the library with Maven."""

import hashlib
import os
import re
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path

from tools.layout import JAR, ROOT, STATE, TARGET
from tools.process import LabError, Variables, ask, run, say

OLDEST = (3, 6, 3)
ADVICE = (
    f"Install Maven {'.'.join(map(str, OLDEST))} or newer (Debian and Ubuntu: apt install maven)."
)
STAMP = STATE / "jar.stamp"
TEXT_TESTS = "**/io/*Test,**/notebook/*Test,CurvesTest,ExportTest,PlotTest,ResultsFileTest"
SOURCE_WARNING = re.compile(r"\[WARNING\] .*\.java:\[\d+")


def build(variables: Variables) -> None:
    """Makes the bundled jar, unless it was made from the sources as they are now."""
    sources = _digest(_sources())
    if JAR.is_file() and STAMP.is_file() and STAMP.read_text("ascii") == _stamp(sources):
        return
    mvn = find(variables)
    say("building the library")
    _clean()
    run(
        [mvn, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "package"],
        variables,
        "The library did not build. Maven's messages are above.",
    )
    _record(sources)


def verify(variables: Variables, locale: str | None) -> None:
    """Runs the Java linters and tests, and leaves the jar. A warning about a source file fails.

    javac's own -Werror cannot do that, as the Vector API always draws an incubator warning.
    """
    sources = _digest(_sources())
    command = [find(variables), "-B", "--no-transfer-progress", *_in_locale(locale), "verify"]
    _clean()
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


def retest_text(variables: Variables, locale: str) -> None:
    """After verify, runs the tests of what reads or writes text again, in another locale."""
    options = ["-B", "-q", "-Dquick", f"-Dtest={TEXT_TESTS}", *_in_locale(locale)]
    command = [find(variables), *options, "--projects", "lib", "surefire:test"]
    run(command, variables, f"The Java tests failed in the locale {locale}.")


def _in_locale(locale: str | None) -> list[str]:
    if locale is None:
        return []
    language, _, country = locale.partition("-")
    return [f"-Dtest.jvm=-Duser.language={language} -Duser.country={country}"]


def bench_classpath(variables: Variables) -> str:
    """Compiles the benchmarks afresh, and returns their class path."""
    folder = TARGET / "bench"
    shutil.rmtree(folder, ignore_errors=True)
    command = [find(variables), "-B", "-q", "-Dquick", "-Pbench", "test-compile"]
    run(command, variables, "The benchmarks did not build. Maven's messages are above.")
    jars = (folder / "classpath.txt").read_text("utf-8")
    return os.pathsep.join([str(folder / "test-classes"), str(folder / "classes"), jars])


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


def _clean() -> None:
    """No class outlives its source, and no linter is skipped because classes look up to date."""
    try:
        if TARGET.exists():
            shutil.rmtree(TARGET)
    except OSError as error:
        raise LabError(f"Cannot clear {TARGET} ({error}). Is a kernel using the jar?") from error


def _sources() -> list[Path]:
    main = sorted(file for file in (ROOT / "lib/src/main").rglob("*") if file.is_file())
    return [ROOT / "pom.xml", ROOT / "lib/pom.xml", *main]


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
