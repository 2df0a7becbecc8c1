"""Describes the kernels to Jupyter: JJava, one with alphamp built in, and the original IJava."""

import json
import shutil
import zlib
from pathlib import Path

from tools.building import packages
from tools.kernel import archive, tuning
from tools.kernel.jupyter import JVM_OPTIONS
from tools.layout import JAR, NOTEBOOKS, STATE
from tools.process import LabError, Variables, ask, run, say

NAME = "alphamp"
SETUP = NOTEBOOKS / "setup.jshell"
IJAVA = STATE / "ijava"
IJAVA_PACKAGE = "ijava=1.4.0"
NO_IJAVA = (
    "IJava is not among Jupyter's kernels, and PATH has no micromamba to fetch it. Install one of "
    "them: IJava is the package ijava on conda-forge."
)
# A kernel that has run SETUP at its start passes over a setup.jshell that is absent or the same.
LOAD_ONCE = """
org.dflib.jjava.jupyter.kernel.BaseKernel.notebookKernel().getMagicsRegistry().registerLineMagic(
    "load",
    (org.dflib.jjava.kernel.JavaKernel kernel, List<String> words) -> {
      Path own = Path.of(System.getenv("JJAVA_STARTUP_SCRIPTS_PATH"));
      Path file = Path.of(words.size() == 1 ? words.get(0) : "");
      boolean done = file.endsWith(own.getFileName())
          && (Files.notExists(file) || Files.mismatch(file, own) == -1);
      return done ? null : new org.dflib.jjava.kernel.magics.LoadMagic().eval(kernel, words);
    });
"""
FOLDERS = """
import json, sys
from jupyter_core.paths import jupyter_data_dir, jupyter_path
print(json.dumps([jupyter_data_dir(), sys.prefix + "/share/jupyter", *jupyter_path()]))
"""


def python_with_kernel() -> Path:
    """A Python that is enough for install and remove: it has JJava and knows Jupyter's folders."""
    return packages.python_with("notebooks", only=("jjava", "jupyter-core"))


def install(python: Path, variables: Variables) -> Path:
    """Registers a kernel for the user. It holds copies, so it does not depend on the checkout."""
    users, pinned, *_ = _kernel_folders(python, variables)
    folder = users / NAME
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for file in pinned / "java/jjava.jar", JAR, SETUP, tuning.DIRECTIVES:
            draft = shutil.copyfile(file, folder / f"{file.name}.part")
            draft.replace(folder / file.name)  # a running kernel keeps the file that it has open
        startup = {"JJAVA_CLASSPATH": str(folder / JAR.name), **set_up_by(folder / SETUP.name)}
        directives = folder / tuning.DIRECTIVES.name
        command = _command(folder / "jjava.jar", folder / "jjava.jsa", variables, directives)
        _describe(folder, "Java (alphamp)", command, startup)
    except OSError as error:
        raise LabError(f"Cannot write the kernel to {folder}: {error}") from error
    return folder


def set_up_by(script: Path) -> dict[str, str]:
    """The variables with which JJava runs this setup.jshell before the first cell."""
    return {"JJAVA_STARTUP_SCRIPTS_PATH": str(script), "JJAVA_STARTUP_SCRIPT": LOAD_ONCE}


def remove(python: Path, variables: Variables) -> bool:
    """Undoes install, and tells whether there was anything to undo."""
    folder = _kernel_folders(python, variables)[0] / NAME
    if not folder.exists():
        return False
    try:
        shutil.rmtree(folder)
    except OSError as error:
        raise LabError(f"Cannot remove {folder} ({error}). Is the kernel running?") from error
    return True


def jjava(python: Path, variables: Variables) -> Path:
    """A folder for JUPYTER_PATH, in which the kernel named `java` is the pinned JJava."""
    _, prefix = ask([python, "-I", "-c", "import sys; print(sys.prefix)"], variables)
    jar = Path(prefix, "share/jupyter/kernels/java/jjava.jar")
    command = _command(jar, tuning.ARCHIVE, variables)
    # Another ./lab may be running with other options, and its kernels must keep them.
    folder = STATE / f"jupyter/jjava-{zlib.crc32(ascii(command).encode()):08x}"
    _describe(folder / "kernels/java", "Java (jjava)", command, {})
    return folder


def ijava(python: Path, variables: Variables) -> Path:
    """A folder for JUPYTER_PATH, in which the kernel named `java` is IJava."""
    places = _kernel_folders(python, variables)
    if conda := variables.get("CONDA_PREFIX"):
        places.append(Path(conda, "share/jupyter/kernels"))
    places.append(IJAVA / "share/jupyter/kernels")
    jar = _ijava_in(places)
    if jar is None:
        _fetch_ijava(variables)
        jar = _ijava_in(places)
    if jar is None:
        raise LabError(f"The package {IJAVA_PACKAGE} left no kernel in {IJAVA}.")
    folder = STATE / "jupyter/ijava"
    command = _command(jar, None, variables)  # without a client, it cannot rehearse for an archive
    _describe(folder / "kernels/java", "Java (IJava)", command, {})
    return folder


def _ijava_in(places: list[Path]) -> Path | None:
    return next((jar for place in places for jar in sorted(place.glob("*/ijava*.jar"))), None)


def _fetch_ijava(variables: Variables) -> None:
    """Takes the kernel alone: its package would bring a second JDK, Python and Jupyter."""
    micromamba = shutil.which("micromamba", path=variables.get("PATH", ""))
    if micromamba is None:
        raise LabError(NO_IJAVA)
    say(f"fetching {IJAVA_PACKAGE} from conda-forge")
    options = ["--yes", "--quiet", "--no-deps", "--override-channels", "--channel", "conda-forge"]
    run(
        [micromamba, "create", *options, "--prefix", IJAVA, IJAVA_PACKAGE],
        variables,
        "micromamba could not fetch IJava. Its messages are above.",
    )


def _command(
    jar: Path, classes: Path | None, variables: Variables, directives: Path = tuning.DIRECTIVES
) -> list[str]:
    """Prepares a kernel's archive, and returns a command for it that needs nothing from PATH."""
    java = str(shutil.which("java", path=Path(variables["JAVA_HOME"], "bin")))
    options = [*JVM_OPTIONS.split(), "--add-opens", "jdk.jshell/jdk.jshell=ALL-UNNAMED"]
    if classes:
        archive.refresh(classes, [java, *options, "-jar", str(jar)], variables)
    users = variables.get("JJAVA_JVM_OPTS", "").split()
    quick = [*tuning.collector(variables), *tuning.quick_start(directives, classes)]
    return [java, *options, *quick, *users, "-jar", str(jar)]


def _describe(folder: Path, title: str, command: list[str], more: Variables) -> None:
    description = {
        "argv": [*command, "{connection_file}"],
        "display_name": title,
        "language": "java",
        "interrupt_mode": "message",
        "env": dict(more),
    }
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "kernel.json").write_text(json.dumps(description, indent=2), "utf-8")


def _kernel_folders(python: Path, variables: Variables) -> list[Path]:
    """Where Jupyter looks for kernels: the user's folder, this Python's, and then the others."""
    answered, report = ask([python, "-W", "ignore", "-c", FOLDERS], variables)
    if not answered:
        raise LabError(f"Jupyter does not say where its kernels are:\n{report}")
    return [Path(folder, "kernels").absolute() for folder in json.loads(report.splitlines()[-1])]
