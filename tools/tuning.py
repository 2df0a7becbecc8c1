"""Flags for the short-lived JVMs of ./lab test, which spend much of their lives in the JIT."""

from tools.layout import ROOT
from tools.process import Variables

# Only for Maven itself: without the optimising compiler, Vector API code crawls.
MAVEN = "-XX:+UseSerialGC -XX:TieredStopAtLevel=1"
# A kernel keeps that compiler for the library, but does not spend it on javac and JShell.
DIRECTIVES = ROOT / "tools/jit-directives.json"


def kernel_options() -> str:
    if " " in str(DIRECTIVES):  # the kernel splits its options at spaces
        return "-XX:+UseSerialGC"
    directives = f"-XX:+UnlockDiagnosticVMOptions -XX:CompilerDirectivesFile={DIRECTIVES}"
    return f"-XX:+UseSerialGC {directives}"


def apply(variables: Variables) -> dict[str, str]:
    """The variables with these flags, except where the user has set flags of their own."""
    return {"MAVEN_OPTS": MAVEN, "JJAVA_JVM_OPTS": kernel_options(), **variables}
