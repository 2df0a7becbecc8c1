"""Finds or makes a Python environment that has the pinned packages and the Java kernel."""

import os
import shutil
import sys
from pathlib import Path

from tools.building import pins
from tools.layout import STATE, shown
from tools.process import LabError, ask, run, say

VENV = STATE / "venv"
ELSEWHERE = ("PIP_PREFIX", "PIP_ROOT", "PIP_TARGET")  # each would install outside the venv
PROBE = r"""
import importlib.metadata, pathlib, re, sys
def numbers(version):
    return [int(number) for number in re.findall(r"\d+", version)]
def met(pin):
    name, low, *high = re.split("==|>=|,<", pin)
    found = importlib.metadata.version(name)
    return numbers(low) <= numbers(found) < numbers(high[0]) if high else found == low
kernel = pathlib.Path(sys.prefix, "share/jupyter/kernels/java/kernel.json")
sys.exit(not (kernel.is_file() and all(map(met, sys.argv[1:]))))
"""


def python_with(*groups: str, only: tuple[str, ...] = ()) -> Path:
    """The running Python if it has these groups of pins, or else the checkout's own.

    Start its programs as `python -m NAME`. The scripts of a venv hold its absolute path, so they
    break when the checkout moves.
    """
    wanted = pins.read(*groups, only=only)
    own = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    for python in Path(sys.executable), own:
        if ask([python, "-c", PROBE, *wanted])[0]:
            return python
    if not ask([own, "-m", "pip", "--version"])[0]:
        _create()
    say(f"installing {', '.join(wanted)} into {shown(VENV)}")
    variables = {name: value for name, value in os.environ.items() if name not in ELSEWHERE}
    run(
        [own, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *wanted],
        {**variables, "PIP_CACHE_DIR": str(STATE / "cache/pip"), "PIP_USER": "0"},
        "pip could not install the packages. Its messages are above; run ./lab again to retry.",
    )
    return own


def _create() -> None:
    made, report = ask([sys.executable, "-m", "venv", "--clear", VENV])
    if not made:
        shutil.rmtree(VENV, ignore_errors=True)
        raise LabError(
            f"{sys.executable} could not make a virtual environment. It needs the venv and "
            f"ensurepip modules (Debian and Ubuntu: apt install python3-venv). It said:\n{report}"
        )
