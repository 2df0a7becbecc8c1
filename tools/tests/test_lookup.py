"""Finding a notebook from what the user typed."""

import pytest

from tools.process import LabError
from tools.running import notebooks

NAMES = ["01-start", "03-figure", "03-figure-deep", "exercises/01-sheet", "exercises/07-sheet"]


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / ".hidden parent"
    for name in [*NAMES, ".ipynb_checkpoints/01-start-checkpoint"]:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / f"{name}.ipynb").touch()
    return folder


def test_every_leaves_out_checkpoints(folder):
    assert notebooks.every(folder) == sorted(folder / f"{name}.ipynb" for name in NAMES)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("01", "01-start"),
        ("01-start.ipynb", "01-start"),
        ("03-figure", "03-figure"),
        ("exercises/01", "exercises/01-sheet"),
        ("07", "exercises/07-sheet"),
    ],
)
def test_names(folder, typed, meant):
    assert notebooks.find(typed, folder) == folder / f"{meant}.ipynb"


def test_path_from_the_current_folder(folder, monkeypatch):
    monkeypatch.chdir(folder / "exercises")
    assert notebooks.find("../01-start.ipynb") == folder / "01-start.ipynb"


def test_ambiguous_or_unknown_name_lists_the_choices(folder):
    with pytest.raises(LabError, match=r"'03' could mean any of 03-figure-deep.*03-figure\."):
        notebooks.find("03", folder)
    with pytest.raises(LabError, match=r"No notebook is called '42'. There are: 01-start"):
        notebooks.find("42", folder)
