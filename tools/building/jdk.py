"""Chooses the one JDK that both Maven and the kernel use."""

import os
import re
import shutil
from pathlib import Path

from tools.process import LabError, Variables, ask, say

OLDEST = 17
ADVICE = (
    f"Install a JDK, version {OLDEST} or newer (Debian and Ubuntu: apt install default-jdk; "
    "macOS: brew install --cask temurin; Windows: winget install EclipseAdoptium.Temurin.21.JDK), "
    "and put it on PATH or in JAVA_HOME."
)


def select(variables: Variables) -> dict[str, str]:
    """The variables with JAVA_HOME, which Maven reads, and PATH, which the kernel reads, agreed.

    JAVA_HOME is tried first, then PATH.
    """
    path = variables.get("PATH", "")
    places = {"PATH": path}
    if java_home := variables.get("JAVA_HOME"):
        places = {f"JAVA_HOME ({java_home})": str(Path(java_home, "bin")), **places}
    faults: list[str] = []
    for name, folders in places.items():
        try:
            home = _home(folders, variables)
        except LabError as fault:
            faults.append(f"{name} {fault}.")
            continue
        if faults:
            say(f"{faults[0]} Using {home} instead.")
        return {**variables, "JAVA_HOME": str(home), "PATH": f"{home / 'bin'}{os.pathsep}{path}"}
    raise LabError(" ".join([*faults, ADVICE]))


def _home(folders: str, variables: Variables) -> Path:
    java = shutil.which("java", path=folders)
    if java is None:
        raise LabError("has no java")
    started, report = ask([java, "-XshowSettings:properties", "-version"], variables)
    settings = dict(re.findall(r"^\s*(java\.[\w.]+) = (.*)$", report, re.MULTILINE))
    if not started or "java.home" not in settings:
        raise LabError(f"has a java that does not start ({report})")
    version = int(settings["java.specification.version"].removeprefix("1."))
    if version < OLDEST:
        raise LabError(f"has Java {version}, which is too old")
    home = Path(settings["java.home"])
    if shutil.which("javac", path=home / "bin") is None:
        raise LabError(f"has only a Java runtime, without the compiler ({home})")
    return home
