"""Packs what a student needs into a zip, with no solutions and no history."""

import stat
import time
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from tools.building import maven
from tools.layout import JAR, MODULES, OUT, ROOT, STUDENT, WELCOME, shown
from tools.process import LabError
from tools.teaching import sheets

DEFAULT = OUT / "alphamp-student.zip"
FOLDER = "alphamp"
TOOLS = ("benchmarks", "building", "checking", "kernel", "running", "spark", "teaching")
# Only what is named here goes in, so a lecturer's own notes and marked scripts stay out.
CONTENTS = (
    "lab",
    "README.md",
    "environment.yml",
    "pom.xml",
    ".mvn/jvm.config",
    "docs/*.md",
    "docs/*.png",
    "lib/bench/pom.xml",  # a plain `mvn` looks for it
    *(f"lib/{module.name}/{part}" for module in MODULES for part in ("pom.xml", "src/main/**/*")),
    "notebooks/[0-9][0-9]-*.ipynb",
    "notebooks/playground.ipynb",
    "notebooks/*.jshell",
    "notebooks/data/*",
    "tools/*.py",
    *(f"tools/{folder}/*.py" for folder in TOOLS),
    "tools/*.json",
    "tools/*.css",
    "tools/*.txt",
    "lib/spark/example/*.java",
)
GREETING = """# Start here

You need a JDK (17 or newer) and Python (3.11 or newer). In this folder, run

    python3 lab

On Windows, write `py lab`, and keep this folder near the top of the drive, as in C:\\alphamp.
docs/installing.md says how to get a JDK and Python.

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
        with ZipFile(target, "w") as archive:
            _add(archive, WELCOME, GREETING.encode())
            for path in *files, JAR, maven.STAMP:  # the stamp tells ./lab that the jar is current
                _add(archive, path, path.read_bytes())
            for path, text in blank.items():
                _add(archive, path, text.encode())
    except OSError as error:
        raise LabError(f"Cannot write {target}: {error}") from error


def _add(archive: ZipFile, path: Path, content: bytes) -> None:
    """Everyone may read the file, whatever its mode in the checkout."""
    entry = ZipInfo(f"{FOLDER}/{path.relative_to(ROOT).as_posix()}", time.localtime()[:6])
    entry.external_attr = (stat.S_IFREG | (0o755 if path == ROOT / "lab" else 0o644)) << 16
    archive.writestr(entry, content, ZIP_STORED if path == JAR else ZIP_DEFLATED)
