"""Keeps the checks of a lesson's claims out of the lesson, and puts them in for a test run.

A lesson's file in tools/tests/lessons has two kinds of instruction. Each names a cell by a piece
of its text, which must occur in exactly one code cell.

    // quick: int errors = 200; => int errors = 40;
    // after: Curves curves =
    check(curves.errorRate("AMP", 20) < 1e-3, "the claim that the text makes");

The first shortens a long cell when ALPHAMP_QUICK is set. The second runs the Java below it, up to
the next instruction, once that cell has run.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from tools.layout import NOTEBOOKS, ROOT
from tools.process import LabError

FOLDER = ROOT / "tools/tests/lessons"
INSTRUCTION = re.compile(r"^// (quick|after): (.*)\n?", re.MULTILINE)


def script_of(path: Path) -> str:
    """The instructions for this notebook. Only the course's own lessons have any."""
    file = FOLDER / path.with_suffix(".jshell").name
    return file.read_text("utf-8") if path.parent == NOTEBOOKS and file.is_file() else ""


@contextmanager
def prepared(notebook: NotebookNode, script: str, *, checked: bool, quick: bool) -> Iterator[None]:
    """Follows the instructions, and afterwards takes the checks out of the notebook again."""
    own = list(notebook.cells)
    code = [cell for cell in own if cell.cell_type == "code"]
    sources = [cell.source for cell in code]
    checks: dict[int, list[NotebookNode]] = {id(cell): [] for cell in own}
    parts = INSTRUCTION.split(script)
    for kind, argument, java in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        piece, _, shorter = argument.partition(" => ") if kind == "quick" else (argument, "", "")
        found = [cell for cell, source in zip(code, sources, strict=True) if piece in source]
        if checked and len(found) != 1:
            raise LabError(f"Its checks look for '{piece}', which {len(found)} code cells hold.")
        for cell in found:
            if kind == "quick" and quick:
                cell.source = cell.source.replace(piece, shorter)
            elif kind == "after" and checked:
                checks[id(cell)].append(new_code_cell(java.strip()))
    notebook.cells = [each for cell in own for each in (cell, *checks[id(cell)])]
    try:
        yield
    finally:
        notebook.cells = own
        for count, cell in enumerate((each for each in code if each.execution_count), 1):
            cell.execution_count = count
            for output in cell.outputs:
                if "execution_count" in output:
                    output.execution_count = count
