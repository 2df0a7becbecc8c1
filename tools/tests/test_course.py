"""Grading with the real nbgrader, by the commands of docs/teaching.md."""

import csv
import os
import re
import shutil
import site
import sys
import venv
from pathlib import Path

import pytest
from test_installing import succeed
from test_sheets import cells

from tools.building import jdk, pins
from tools.layout import ROOT, SOLVED, STATE, STUDENT
from tools.process import LabError
from tools.teaching import course

PAGE = (ROOT / "docs/teaching.md").read_text("utf-8")
PINS = re.search(r"^pip install (.+)", PAGE, re.MULTILINE)[1].split()
SHEET = "1-denoiser.ipynb"


@pytest.fixture
def grader(tmp_path):
    """A Python with nbgrader. It borrows this one's packages, so that little is downloaded."""
    folder = tmp_path / "grader"
    venv.create(folder, symlinks=True)
    (packages,) = folder.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    python = folder / "bin/python"
    install = [python, "-m", "pip", "install", "--quiet", "--no-compile", *PINS]
    succeed(tmp_path, *install, PIP_CACHE_DIR=str(STATE / "cache/pip"))
    return python


@pytest.mark.full
def test_nbgrader_gives_a_solved_sheet_full_marks_and_a_blank_one_none(jar, grader, tmp_path):
    folder = tmp_path / "my course"
    course.write(folder)
    for student, origin in ("solved", SOLVED), ("blank", STUDENT):
        handed_in = folder / "submitted" / student / Path(SHEET).stem
        handed_in.mkdir(parents=True)
        shutil.copy(origin / SHEET, handed_in)
    variables = {
        "JUPYTER_PATH": str(Path(sys.prefix, "share/jupyter")),
        "JUPYTER_DATA_DIR": str(tmp_path / "jupyter"),
        "PYTHONDONTWRITEBYTECODE": "",  # or else each command compiles nbgrader anew
        "PATH": f"{grader.parent}{os.pathsep}{jdk.select(os.environ)['PATH']}",
    }

    for command in re.findall(r"^nbgrader .+", PAGE, re.MULTILINE):
        succeed(folder, *command.split(), **variables)

    with (folder / "grades.csv").open() as file:
        marks = {row["student_id"]: float(row["score"]) for row in csv.DictReader(file)}
    full = sum(tag.get("points", 0) for kind, _, tag in cells(SOLVED / SHEET) if kind == "code")
    assert full > 0
    assert marks == {"solved": full, "blank": 0}
    released = cells(folder / "release" / Path(SHEET).stem / SHEET)
    assert [cell[1] for cell in released] == [cell[1] for cell in cells(STUDENT / SHEET)]


def test_the_page_installs_the_pinned_kernel():
    assert [pin for pin in pins.read("notebooks") if pin.startswith("jjava")] == PINS[1:]


def test_a_course_with_grades_is_not_overwritten(tmp_path):
    (tmp_path / "gradebook.db").write_text("marks")
    with pytest.raises(LabError, match="not empty"):
        course.write(tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["gradebook.db"]
