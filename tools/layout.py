"""Where things are in the checkout."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NOTEBOOKS = ROOT / "notebooks"
SOLVED = NOTEBOOKS / "exercises" / "solved"
STUDENT = NOTEBOOKS / "exercises" / "student"
LIB = ROOT / "lib"
MODULES = (LIB / "core", LIB / "io", LIB / "experiment")  # those that the jar holds
JAR = LIB / "target" / "alphamp-all.jar"
BENCH = LIB / "bench"
SPARK = LIB / "spark"
SPARK_JAR = SPARK / "target" / "alphamp-spark-all.jar"
WELCOME = ROOT / "START-HERE.md"  # only a student's bundle has it
OUT = ROOT / "out"
STATE = ROOT / ".lab"


def shown(path: Path) -> str:
    """The path as the user would type it from the current folder."""
    here = Path.cwd()
    return str(path.relative_to(here) if path.is_relative_to(here) else path)
