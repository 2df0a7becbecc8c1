"""Makes the student sheets from the solved ones, in nbgrader's conventions."""

import json
import re
from pathlib import Path
from textwrap import indent

from tools.layout import SOLVED, STUDENT, shown
from tools.process import LabError, say

SOLUTION = re.compile(r"^( *)// BEGIN SOLUTION\n.*?// END SOLUTION$", re.MULTILINE | re.DOTALL)
# nbgrader's own Java stub does not compile. This one does, as the last statement of a method.
CODE_STUB = '// YOUR CODE HERE\nthrow new UnsupportedOperationException("not written yet");'
TEXT_STUB = "YOUR ANSWER HERE"


def every_solved() -> list[Path]:
    if not (paths := sorted(SOLVED.glob("*.ipynb"))):
        raise LabError(f"{shown(SOLVED)} has no sheets. A student's copy comes without them.")
    return paths


def student_version(solved: Path) -> str:
    """The sheet without its solutions, and without outputs, which could give them away."""
    notebook = json.loads(solved.read_text("utf-8"))
    for number, cell in enumerate(notebook["cells"]):
        source = "".join(cell["source"])
        grading = cell["metadata"].get("nbgrader", {})
        if cell["cell_type"] == "code":
            cell.update(outputs=[], execution_count=None)
        if grading.get("solution") and cell["cell_type"] == "code":
            source, found = SOLUTION.subn(lambda old: indent(CODE_STUB, old[1]), source)
            if not found:
                raise LabError(f"{solved.name}: {grading['grade_id']} has no marked solution.")
        elif grading.get("solution"):
            source = TEXT_STUB
        if re.search(r"(BEGIN|END) SOLUTION", source):
            raise LabError(f"{solved.name}: cell {number} has a stray solution marker.")
        cell.update(id=f"cell-{number}", source=source.splitlines(keepends=True))
    return json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n"


def write(folder: Path = STUDENT, *, force: bool) -> None:
    """Writes every sheet. One that differs may hold a student's work, so that takes force."""
    sheets = {folder / path.name: student_version(path) for path in every_solved()}
    for path, text in sheets.items():
        if not force and path.exists() and path.read_text("utf-8") != text:
            raise LabError(f"{shown(path)} differs. Replace it with ./lab sheets --force.")
    folder.mkdir(exist_ok=True)
    for path, text in sheets.items():
        path.write_bytes(text.encode())
        say(f"wrote {shown(path)}")
