"""Flags that shorten the start of a JVM, for every kernel and for ./lab test."""

import re
from pathlib import Path

from tools.kernel import archive
from tools.layout import ROOT, STATE
from tools.process import Variables

# Only for Maven itself: without the optimising compiler, Vector API code crawls.
MAVEN = "-XX:+UseSerialGC -XX:TieredStopAtLevel=1"
# A kernel keeps that compiler for the library, but does not spend it on javac, JShell and drawing.
# Nor on the Vector API's own methods, which are quick only inside the loops that call them.
DIRECTIVES = ROOT / "tools/jit-directives.json"
ARCHIVE = STATE / "cache/jjava.jsa"
COLLECTOR = re.compile(r"-XX:\+Use\w+GC\b")
EVERY_JVM = "JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"  # each JVM reads these


def collector(variables: Variables) -> list[str]:
    """Code compiles sooner for this collector than for the default. The JVM refuses two.

    Left to shrink its generations, it keeps giving memory back and faulting it in again. They must
    still be free to grow, or a heap that is nearly full is collected over and over.
    """
    names = "JJAVA_JVM_OPTS", *EVERY_JVM
    chosen = any(COLLECTOR.search(variables.get(name, "")) for name in names)
    return [] if chosen else ["-XX:+UseParallelGC", "-XX:-UseAdaptiveSizePolicyFootprintGoal"]


def quick_start(directives: Path, classes: Path | None) -> list[str]:
    """The flags for a kernel with these directives and this class-data archive, if any."""
    jit = ["-XX:+UnlockDiagnosticVMOptions", f"-XX:CompilerDirectivesFile={directives}"]
    return [*jit, *archive.options(classes)] if classes else jit


def kernel_options() -> str:
    """For the short-lived kernels of the tests, which use an archive but wait for none."""
    if " " in str(ROOT):  # the kernel splits its options at spaces
        return "-XX:+UseSerialGC -Xshare:auto"
    return " ".join(["-XX:+UseSerialGC", *quick_start(DIRECTIVES, ARCHIVE)])


def apply(variables: Variables) -> dict[str, str]:
    """The variables with the tests' flags, except where the user has set flags of their own.

    The tests choose a collector, so one that is set for every JVM is left out.
    """
    shared = {name: COLLECTOR.sub("", variables[name]) for name in EVERY_JVM if name in variables}
    return {"MAVEN_OPTS": MAVEN, "JJAVA_JVM_OPTS": kernel_options(), **variables, **shared}
