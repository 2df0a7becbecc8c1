"""Lays the sheets out as a course that nbgrader can grade, with no need of the checkout."""

import shutil
from pathlib import Path

from tools.kernel import jupyter
from tools.layout import JAR, NOTEBOOKS, ROOT
from tools.process import LabError
from tools.teaching import sheets

CONFIG = f"""import os

c = get_config()
c.CourseDirectory.course_id = "alphamp"
# nbgrader's own stub for Java does not compile.
c.ClearSolutions.code_stub = {{"java": {sheets.CODE_STUB!r}}}
# Seconds for one cell. Some checks run a simulation.
c.Execute.timeout = 120
os.environ.setdefault("JJAVA_JVM_OPTS", {jupyter.JVM_OPTIONS!r})
"""


def write(folder: Path) -> None:
    """Needs a current jar. Each sheet becomes an assignment of the same name."""
    solved = sheets.every_solved()
    try:
        if folder.exists() and any(folder.iterdir()):
            raise LabError(f"{folder} is not empty, and may hold grades. Name a new folder.")
        for sheet in solved:
            _copy(sheet, folder / "source" / sheet.stem)
        # A sheet loads ../../setup.jshell, from source/SHEET and from autograded/STUDENT/SHEET.
        for place in folder, folder / "autograded":
            _copy(NOTEBOOKS / "setup.jshell", place)
        _copy(JAR, folder / JAR.parent.relative_to(ROOT))
        (folder / "submitted").mkdir()
        (folder / "nbgrader_config.py").write_text(CONFIG, "utf-8")
    except OSError as error:
        raise LabError(f"Cannot make a course in {folder}: {error}") from error


def _copy(file: Path, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copy(file, folder)
