"""The notebooks and the commands of each release still work."""

import os
import re
import shutil
import sys

import nbformat
import pytest

from tools.building import jdk
from tools.checking import releases
from tools.kernel import jupyter
from tools.layout import JAR, NOTEBOOKS, ROOT
from tools.process import ask

# The latest release kept all that the others had, so those are left to ./lab test --full.
*OLDER, LATEST = releases.every()
EACH_RELEASE = pytest.mark.parametrize(
    "release",
    [*(pytest.param(older, marks=pytest.mark.full) for older in OLDER), LATEST],
    ids=lambda release: release.version,
)
pytestmark = [pytest.mark.released, EACH_RELEASE]


@pytest.mark.parametrize(
    ("pattern", "setup"),
    [("01-*", "current"), ("01-*", "released"), ("exercises/solved/2-*", "current")],
)
def test_a_released_notebook_runs_on_todays_library(release, pattern, setup, jar, tmp_path):
    folder = shutil.copytree(release.files() / "notebooks", tmp_path / "notebooks")
    if setup == "current":
        shutil.copy(NOTEBOOKS / "setup.jshell", folder)
    (notebook,) = folder.glob(f"{pattern}.ipynb")
    name = notebook.relative_to(folder)
    if setup == "released" and script(folder) == script(NOTEBOOKS):
        pytest.skip("the release's setup.jshell is the current one")
    if setup == "current" and code(notebook) == code(NOTEBOOKS / name):
        pytest.skip("./lab test runs the same cells in today's notebook")
    copy = tmp_path / JAR.relative_to(ROOT)
    copy.parent.mkdir(parents=True)
    shutil.copy(jar, copy)
    variables = jupyter.configure(jdk.select(os.environ)) | {"PYTHONPATH": str(ROOT)}

    command = [
        sys.executable,
        "-m",
        "tools.running.execute",
        "--strict",
        tmp_path / "out",
        notebook,
    ]
    passed, report = ask(command, variables)

    assert passed, report


def test_the_released_commands_and_flags_exist(release):
    promised = usages(release.files())
    assert {"build", "run --all", "test --locale VALUE", "bench speed"} <= promised
    assert promised - usages(ROOT) == set()


def script(folder):
    return (folder / "setup.jshell").read_bytes()


def code(notebook):
    """The code cells, or None if there is no such notebook."""
    if not notebook.is_file():
        return None
    return [cell.source for cell in nbformat.read(notebook, 4).cells if cell.cell_type == "code"]


def usages(root):
    """Each command, flag and benchmark that the help of a checkout's ./lab offers."""

    def manual(*command):
        wide = os.environ | {"COLUMNS": "1000", "NO_COLOR": "1"}
        shown, text = ask([sys.executable, root / "lab", *command, "--help"], wide)
        assert shown, text
        return text

    found = set()
    for command in re.search(r"\{(.+?)\}", manual())[1].split(","):
        text = manual(command)
        found.add(command)
        for flag, value in re.findall(r"(?:^  |, )(--?\w[\w-]*)( [A-Z{])?", text, re.MULTILINE):
            found.add(f"{command} {flag} VALUE" if value else f"{command} {flag}")
        for items in re.findall(r"^  ITEM +(.+?) \(", text, re.MULTILINE):
            found |= {f"{command} {item}" for item in items.split(", ")}
    return found
