"""Jobs run side by side, and neither their output nor their failures get lost."""

import os
import sys

import pytest

from tools.checking.jobs import Job, run_all
from tools.process import LabError

MEET = """
import pathlib, sys, time
own, other = map(pathlib.Path, sys.argv[1:])
print(own.name, "came", flush=True)
own.touch()
deadline = time.monotonic() + 60
while not other.exists():
    assert time.monotonic() < deadline
    time.sleep(0.01)
print(own.name, "left", file=sys.stderr)
"""
ALONE = "import os, sys, time; os.mkdir(sys.argv[1]); time.sleep(0.5); os.rmdir(sys.argv[1])"


def python(*arguments):
    return [sys.executable, "-c", *arguments]


def test_jobs_overlap_but_their_output_does_not(tmp_path, capsys):
    a, b = tmp_path / "a", tmp_path / "b"
    run_all([Job("a", python(MEET, a, b)), Job("b", python(MEET, b, a))], os.environ, 2)
    output = capsys.readouterr().out
    assert "a came\na left\n" in output
    assert "b came\nb left\n" in output


def test_maven_jobs_take_turns(tmp_path):
    command = python(ALONE, tmp_path / "target")
    run_all([Job(name, command, uses_maven=True) for name in "ab"], os.environ, 2)


def test_a_failure_is_named_and_spares_the_other_jobs(capsys):
    with pytest.raises(LabError, match=r"above: bad\.$"):
        run_all([Job("bad", python("1 / 0")), Job("good", python("print(6 * 7)"))], os.environ, 1)
    output = capsys.readouterr().out
    assert "ZeroDivisionError" in output
    assert "\n42\n" in output
