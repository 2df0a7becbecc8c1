"""Builds the API reference: the Javadoc of the public packages."""

import shutil
from pathlib import Path

from tools.layout import JAR, MODULES, OUT, ROOT
from tools.process import LabError, Variables, run

FOLDER = OUT / "api"


def public_sources() -> list[Path]:
    """The Java files of the packages that the API promise covers."""
    files = (file for module in MODULES for file in module.glob("src/main/java/*/*/*/*.java"))
    return sorted(file for file in files if file.parent.name != "internal")


def build(variables: Variables) -> Path:
    """Returns the front page. The jar must be built. A broken link or bad HTML is a failure."""
    javadoc = shutil.which("javadoc", path=Path(variables["JAVA_HOME"], "bin"))
    if javadoc is None:
        raise LabError(f"The JDK in {variables['JAVA_HOME']} has no javadoc.")
    shutil.rmtree(FOLDER, ignore_errors=True)
    command = [
        *(javadoc, "-J-XX:TieredStopAtLevel=1", "-quiet"),
        *("-Xdoclint:all,-missing", "-Werror", "-encoding", "UTF-8", "-docencoding", "UTF-8"),
        *("-windowtitle", "alphamp", "-doctitle", "alphamp", "-notimestamp"),
        *("--class-path", str(JAR), "-d", str(FOLDER)),
        *(str(file.relative_to(ROOT)) for file in public_sources()),
    ]
    run(command, variables, "The API reference did not build. Javadoc's messages are above.")
    return FOLDER / "index.html"
