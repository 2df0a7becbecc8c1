"""Running other programs, and telling the user what went wrong."""

import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path

from tools.layout import ROOT

Command = Sequence[str | Path]
Variables = Mapping[str, str]


class LabError(Exception):
    """A failure that its message explains in full, so it is shown without a traceback."""


def say(message: str) -> None:
    print(f"lab: {message}", flush=True)


def run(command: Command, variables: Variables, failure: str) -> None:
    """Runs a program in the checkout, with its output on the terminal."""
    if subprocess.run(command, cwd=ROOT, env=variables, check=False).returncode != 0:
        raise LabError(failure)


def ask(command: Command, variables: Variables | None = None) -> tuple[bool, str]:
    """Whether a program succeeds, and all it prints. One that cannot start has failed."""
    try:
        done = subprocess.run(
            command,
            env=variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            check=False,
        )
    except OSError as error:
        return False, str(error)
    return done.returncode == 0, done.stdout.strip()
