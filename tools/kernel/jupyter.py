"""Starts Jupyter with its state inside the checkout and the kernel's JVM set up."""

import os
import signal
from pathlib import Path

from tools.layout import JAR, NOTEBOOKS, STATE
from tools.process import Variables, run

JVM_OPTIONS = "--add-modules jdk.incubator.vector -ea -Djava.awt.headless=true"
FOLDERS = {
    "IPYTHONDIR": "ipython",
    "JUPYTER_CONFIG_DIR": "config",
    "JUPYTER_DATA_DIR": "data",
    "JUPYTER_RUNTIME_DIR": "runtime",
    "JUPYTERLAB_SETTINGS_DIR": "settings",
    "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
}


def configure(variables: Variables) -> dict[str, str]:
    """The variables for Jupyter. The user's own JJAVA_JVM_OPTS come last, so they win."""
    (STATE / "jupyter").mkdir(parents=True, exist_ok=True)
    # JUPYTER_PATH could put another kernel named `java` ahead of the pinned one.
    return {
        **{name: value for name, value in variables.items() if name != "JUPYTER_PATH"},
        **{name: str(STATE / "jupyter" / folder) for name, folder in FOLDERS.items()},
        "ALPHAMP_JAR": str(JAR),  # for a setup.jshell outside the checkout
        "JJAVA_JVM_OPTS": f"{JVM_OPTIONS} {variables.get('JJAVA_JVM_OPTS', '')}".strip(),
    }


def open_lab(python: Path, variables: Variables, options: list[str]) -> None:
    """Hands the terminal, and with it Ctrl-C, to JupyterLab."""
    command = [
        str(python),
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={NOTEBOOKS}",
        "--LanguageServerManager.autodetect=False",  # the search runs npm, which writes to HOME
        # ./lab chooses the versions, so JupyterLab need not ask the internet for newer ones.
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        *options,
    ]
    if os.name == "posix":
        os.execve(python, command, variables)
    signal.signal(signal.SIGINT, lambda *_: None)
    run(command, variables, "JupyterLab stopped with an error.")
