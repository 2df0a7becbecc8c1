"""Makes a class-data archive, from which a kernel's JVM maps its classes instead of parsing them.

The JVM ignores an archive of another JDK or kernel, and compares each class of the library with
the one in the jar. So a change to the library needs no new archive.
"""

import contextlib
import subprocess
import tempfile
from pathlib import Path

from tools.layout import JAR
from tools.process import Variables, say

# JJava runs its start-up script before it opens a port, and this one ends it.
REHEARSAL = """
import org.alphamp.experiment.*;
import static org.alphamp.notebook.Notebook.*;
var prior = org.alphamp.prior.Prior.sparse(0.04, -1, +1);
var psi = org.alphamp.matrix.Matrices.rademacher(205, 512, 1L);
double[] drawn(Random random) { return psi.measure(prior.draw(512, random), 0.01, random); }
try {
  var problem = org.alphamp.solver.Problem.of(psi, drawn(new Random(1)), prior);
  var recovery = org.alphamp.solver.Solvers.auto().solve(problem);
  say("%s", recovery + " " + table(recovery).first(5));
  var plot = Plot.of("b").axes("w", "b").stems("b", array(512, w -> recovery.symbols()[w]));
  org.alphamp.internal.chart.Pictures.png(plot.chart());
} finally {
  System.exit(0);
}
"""
CONNECTION = (
    '{"transport": "tcp", "ip": "127.0.0.1", "signature_scheme": "hmac-sha256", "key": "k"}'
)


def options(archive: Path) -> list[str]:
    """With these, the JVM passes in silence over an archive that is missing, stale or garbled."""
    checked = ["-Xshare:auto", "-XX:+VerifySharedSpaces", "-Xlog:cds*=off"]
    return [*checked, f"-XX:SharedArchiveFile={archive}"]


def refresh(archive: Path, command: list[str], variables: Variables) -> None:
    """Rehearses the JJava whose jar ends the command, once for each JDK and kernel jar."""
    if "-Xshare:" in variables.get("JJAVA_JVM_OPTS", ""):  # the user has made their own choice
        return
    # The archive is among these because JDK 17 crashes on one that was cut short.
    files = Path(variables["JAVA_HOME"], "lib/modules"), Path(command[-1]), archive
    stamp = archive.with_suffix(".stamp")
    # The kernel works without an archive, so no failure here is worth stopping for.
    with contextlib.suppress(OSError):
        if not stamp.is_file() or stamp.read_bytes() != _state(files):
            say("preparing the kernel for a quick start")
            archive.parent.mkdir(parents=True, exist_ok=True)
            archive.unlink(missing_ok=True)  # a running kernel keeps the file that it has open
            _rehearse(archive, command, variables)
            stamp.write_bytes(_state(files))


def _state(files: tuple[Path, ...]) -> bytes:
    found = [(str(f), f.stat().st_size, f.stat().st_mtime) for f in files if f.exists()]
    return ascii(found).encode()


def _rehearse(archive: Path, command: list[str], variables: Variables) -> None:
    own = {name: value for name, value in variables.items() if not name.startswith("JJAVA_")}
    own |= {"JJAVA_CLASSPATH": str(JAR), "JJAVA_STARTUP_SCRIPT": REHEARSAL}
    with tempfile.TemporaryDirectory(dir=archive.parent) as folder:
        draft, connection = Path(folder, archive.name), Path(folder, "connection.json")
        connection.write_text(CONNECTION, "ascii")
        java, *arguments = command
        dump = [java, f"-XX:ArchiveClassesAtExit={draft}", *arguments, str(connection)]
        with contextlib.suppress(subprocess.SubprocessError):
            subprocess.run(dump, env=own, capture_output=True, timeout=60, check=True)
            draft.replace(archive)
