"""Packs what a student needs into a zip, with no solutions and no history."""

from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from tools import maven, sheets
from tools.layout import JAR, OUT, ROOT, STUDENT, shown
from tools.process import LabError

DEFAULT = OUT / "alphamp-student.zip"
FOLDER = "alphamp"
# Only what is named here goes in, so a lecturer's own notes and marked scripts stay out.
CONTENTS = (
    "lab",
    "README.md",
    "environment.yml",
    "pom.xml",
    ".mvn/jvm.config",
    "docs/*.md",
    "docs/*.png",
    "lib/pom.xml",
    "lib/core/pom.xml",
    "lib/src/main/**/*",
    "notebooks/[0-9][0-9]-*.ipynb",
    "notebooks/setup.jshell",
    "notebooks/data/*",
    "tools/*.py",
)
WELCOME = """# Start here

You need a JDK (17 or newer) and Python (3.11 or newer). In this folder, run

    python3 lab

The first start downloads JupyterLab into this folder, and then opens it. The course is in the
numbered notebooks, and your sheets are in `exercises/student/`. Keep each sheet's name and its
cells, because they are graded by these.

The library is already built, so you need Maven only if you change it. This copy comes without
the tests and benchmarks that README.md mentions.
"""


def write(target: Path) -> None:
    """Needs a current jar. The sheets are made afresh, as those on disk may have been filled in."""
    blank = {STUDENT / path.name: sheets.student_version(path) for path in sheets.every_solved()}
    files = sorted(path for pattern in CONTENTS for path in ROOT.glob(pattern) if path.is_file())
    for path in files:
        if path.suffix == ".ipynb" and b"BEGIN SOLUTION" in path.read_bytes():
            raise LabError(f"{shown(path)} holds a solution. Move it out of the course first.")
    if target.suffix != ".zip":
        raise LabError(f"The bundle's name must end in .zip, and {target} does not.")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with ZipFile(target, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
            archive.writestr(f"{FOLDER}/START-HERE.md", WELCOME)
            for path in *files, maven.STAMP:  # the stamp tells ./lab that the jar is current
                archive.write(path, _inside(path))
            archive.write(JAR, _inside(JAR), ZIP_STORED)
            for path, text in blank.items():
                archive.writestr(_inside(path), text)
    except OSError as error:
        raise LabError(f"Cannot write {target}: {error}") from error


def _inside(path: Path) -> str:
    return f"{FOLDER}/{path.relative_to(ROOT).as_posix()}"
