"""The checks of the lessons run in the tests, and stand in no reader's way."""

import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from tools.layout import NOTEBOOKS
from tools.process import LabError
from tools.running import lessons, notebooks

LESSONS = sorted(NOTEBOOKS.glob("*.ipynb"))
SCRIPT = "// quick: n = 9 => n = 1\n// after: int n\ncheck(n > 0);\n// after: int n\ncheck(n < 10);"


def lesson():
    cells = [new_markdown_cell("int n"), new_code_cell("int n = 9;"), new_code_cell("n")]
    return new_notebook(cells=cells)


def sources(notebook):
    return [cell.source for cell in notebook.cells[1:]]


def test_checks_run_after_their_cell_and_leave_no_trace():
    notebook = lesson()
    with lessons.prepared(notebook, SCRIPT, checked=True, quick=False):
        assert sources(notebook) == ["int n = 9;", "check(n > 0);", "check(n < 10);", "n"]
        for count, cell in enumerate(notebook.cells[1:], 1):
            cell.execution_count = count
    assert sources(notebook) == ["int n = 9;", "n"]
    assert [cell.execution_count for cell in notebook.cells[1:]] == [1, 2]


def test_a_quick_run_shortens_a_cell():
    notebook = lesson()
    with lessons.prepared(notebook, SCRIPT, checked=False, quick=True):
        assert sources(notebook) == ["int n = 1;", "n"]


def test_a_check_that_has_lost_its_cell_fails_the_tests_but_not_a_reader():
    notebook = lesson()
    notebook.cells[1].source = "long n = 5;"
    with lessons.prepared(notebook, SCRIPT, checked=False, quick=True):
        assert sources(notebook) == ["long n = 5;", "n"]
    with (
        pytest.raises(LabError, match="'n = 9', which 0 code cells hold"),
        lessons.prepared(notebook, SCRIPT, checked=True, quick=False),
    ):
        pass


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_has_checks_but_shows_none(path):
    assert "check(" in lessons.script_of(path)
    code = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    assert re.findall(r"\b(?:check|expect|budget|rings)\(", "\n".join(code)) == []


def test_every_file_of_checks_has_its_lesson():
    assert sorted(file.stem for file in lessons.FOLDER.iterdir()) == [path.stem for path in LESSONS]


def test_the_playground_shows_the_code_that_it_runs():
    shown = nbformat.read(NOTEBOOKS / "playground.ipynb", 4).cells[-1].source
    assert (NOTEBOOKS / "playground.jshell").read_text("utf-8") in shown


def test_every_thing_to_try_has_its_answer():
    found = 0
    for path in notebooks.every():
        text = "\n".join(cell.source for cell in nbformat.read(path, 4).cells)
        for part in re.findall(r"## Things to try(.*?)(?:\n## |\Z)", text, re.DOTALL):
            questions, answers = (
                re.findall(r"(?m)^\d\.", half) for half in part.split("<details>")
            )
            assert questions == answers != [], path
            found += 1
    assert found >= 20
