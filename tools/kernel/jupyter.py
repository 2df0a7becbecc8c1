"""Starts Jupyter with its state inside the checkout and the kernel's JVM set up."""

import json
import os
import shutil
import signal
from pathlib import Path

from tools.layout import JAR, NOTEBOOKS, ROOT, STATE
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
# JupyterLab starts with these, and a user may change them.
SETTINGS = {
    "docmanager-extension/plugin": {"defaultViewers": {"markdown": "Markdown Preview"}},
    "apputils-extension/notification": {"fetchNews": "false"},
}
# Lets a new notebook in any folder start with %load setup.jshell.
FIND_SETUP = """
org.dflib.jjava.jupyter.kernel.BaseKernel.notebookKernel().getMagicsRegistry().registerLineMagic(
    "load",
    (org.dflib.jjava.kernel.JavaKernel kernel, java.util.List<String> words) -> {
      boolean elsewhere = words.equals(java.util.List.of("setup.jshell"))
          && !new java.io.File("setup.jshell").exists();
      return new org.dflib.jjava.kernel.magics.LoadMagic()
          .eval(kernel, elsewhere ? java.util.List.of(System.getenv("ALPHAMP_SETUP")) : words);
    });
"""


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


def furnish(config: Path, settings: Path) -> None:
    """Puts our style sheet and first settings into these two folders of Jupyter's."""
    (config / "custom").mkdir(parents=True, exist_ok=True)
    shutil.copyfile(ROOT / "tools/jupyterlab.css", config / "custom/custom.css")
    for name, values in SETTINGS.items():
        file = settings / f"@jupyterlab/{name}.jupyterlab-settings"
        if not file.exists():
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(json.dumps(values), "utf-8")


def open_lab(python: Path, variables: Variables, options: list[str]) -> None:
    """Hands the terminal, and with it Ctrl-C, to JupyterLab."""
    furnish(Path(variables["JUPYTER_CONFIG_DIR"]), Path(variables["JUPYTERLAB_SETTINGS_DIR"]))
    setup = str(NOTEBOOKS / "setup.jshell")
    variables = {"JJAVA_STARTUP_SCRIPT": FIND_SETUP, "ALPHAMP_SETUP": setup, **variables}
    command = [
        str(python),
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={ROOT}",  # the lessons link to the manual
        f"--FileContentsManager.preferred_dir={NOTEBOOKS.name}",
        "--custom-css",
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
