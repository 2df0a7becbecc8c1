"""Builds the API reference: the Javadoc of the public packages."""

import shutil
from pathlib import Path

from tools.layout import JAR, OUT, ROOT
from tools.process import LabError, Variables, run

SOURCES = ROOT / "lib/src/main/java/org/alphamp"
FOLDER = OUT / "api"


def build(variables: Variables) -> Path:
    """Returns the front page. The jar must be built. A broken link or bad HTML is a failure."""
    javadoc = shutil.which("javadoc", path=Path(variables["JAVA_HOME"], "bin"))
    if javadoc is None:
        raise LabError(f"The JDK in {variables['JAVA_HOME']} has no javadoc.")
    files = [file for file in sorted(SOURCES.glob("*/*.java")) if file.parent.name != "internal"]
    shutil.rmtree(FOLDER, ignore_errors=True)
    command = [
        *(javadoc, "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-quiet"),
        *("-Xdoclint:all,-missing", "-Werror", "-encoding", "UTF-8", "-docencoding", "UTF-8"),
        *("-windowtitle", "alphamp", "-doctitle", "alphamp", "-notimestamp"),
        *("--class-path", str(JAR), "-d", str(FOLDER)),
        *(str(file.relative_to(ROOT)) for file in files),
    ]
    run(command, variables, "The API reference did not build. Javadoc's messages are above.")
    return FOLDER / "index.html"
