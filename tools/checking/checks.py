"""What ./lab test runs: one build, and then every check side by side."""

import sys
from pathlib import Path

from tools.building import maven, packages
from tools.checking import browser, jobs, releases
from tools.checking.jobs import Job
from tools.checking.prepare import GROUPS
from tools.kernel import kernels
from tools.layout import NOTEBOOKS, OUT, ROOT
from tools.process import LabError, Variables, say
from tools.running import notebooks


def run(variables: Variables, locale: str | None, *, full: bool) -> None:
    """With full, a check that this machine cannot run is a failure."""
    maven.find(variables)  # a missing Maven should not wait for pip
    has_browser = browser.find(variables) is not None
    if full:
        if not has_browser:
            raise LabError(browser.MISSING)
        releases.require_history()
    has_history = releases.in_history()

    prepare = [sys.executable, "-m", "tools.checking.prepare"]
    preparation = [
        Job(
            "the build, with the Java linters", [*prepare, "build-with-spark" if full else "build"]
        ),
        Job("the Python packages", [*prepare, "packages"]),
    ]
    jobs.run_all(preparation, variables)
    python = packages.python_with(*GROUPS)
    kernels.jjava(python, {**variables, "JJAVA_JVM_OPTS": ""})  # for its class-data archive
    unwanted = [mark for mark, wanted in (("full", full), ("released", has_history)) if not wanted]
    checks = [
        *_linters(python),
        *_java_tests(variables, locale, full=full),
        *_python_tests(python, unwanted),
        *_notebooks(python),
        Job("the API reference", [sys.executable, ROOT / "lab", "docs"]),
    ]
    jobs.run_all(checks, variables)

    if not has_browser:
        say(f"the browser tests were SKIPPED. {browser.MISSING}")
    if not has_history:
        say(f"the comparison with the releases was SKIPPED. {releases.NO_HISTORY}")
    say("all checks passed" if has_browser and has_history else "the other checks passed")


def _linters(python: Path) -> list[Job]:
    return [
        Job("ruff check", [python, "-m", "ruff", "check", ROOT]),
        Job("ruff format", [python, "-m", "ruff", "format", "--check", ROOT]),
        Job("mypy", [python, "-m", "mypy"]),
    ]


def _java_tests(variables: Variables, locale: str | None, *, full: bool) -> list[Job]:
    commands = {"the Java tests": maven.test_command(variables, locale, spark=full)}
    if full:
        commands["the tests of text, in German"] = maven.text_test_command(variables, "de-DE")
    return [Job(name, command, uses_maven=True) for name, command in commands.items()]


def _python_tests(python: Path, unwanted: list[str]) -> list[Job]:
    pytest = [str(python), "-m", "pytest", "-q", "--durations=5", "-m"]
    rest = "".join(f" and not {mark}" for mark in unwanted)
    return [
        Job("pytest, without Maven", [*pytest, f"not maven{rest}"]),
        Job("pytest, with Maven", [*pytest, f"maven{rest}"], uses_maven=True),
    ]


def _notebooks(python: Path) -> list[Job]:
    execute = [str(python), "-m", "tools.running.execute", "--strict", str(OUT / "test")]
    return [Job(str(path.relative_to(NOTEBOOKS)), [*execute, path]) for path in notebooks.every()]
