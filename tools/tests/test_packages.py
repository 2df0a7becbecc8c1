"""The pins, and where they are installed."""

import json
import sys
import zipfile
from pathlib import Path

import pytest
from conftest import script

from tools.building import packages, pins
from tools.process import LabError, ask

REPORT = "import json, sys; print(json.dumps(sys.prefix))"


def write_wheel(folder: Path) -> None:
    """A package that passes for JupyterLab with a kernel, and prints where it is installed."""
    files = {
        "jupyterlab.py": REPORT,
        "tiny-1.data/data/share/jupyter/kernels/java/kernel.json": "{}",
        "tiny-1.dist-info/METADATA": "Metadata-Version: 2.1\nName: tiny\nVersion: 1\n",
        "tiny-1.dist-info/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "tiny-1.dist-info/RECORD": "",
    }
    with zipfile.ZipFile(folder / "tiny-1-py3-none-any.whl", "w") as wheel:
        for name, text in files.items():
            wheel.writestr(name, text)


def test_installs_once_inside_the_checkout_whatever_pip_was_told(checkout):
    checkout.add_jdk()
    checkout.add_maven()
    write_wheel(checkout.programs)
    (checkout.root / "environment.yml").write_text("# group: notebooks\n- tiny==1\n")
    checkout.variables |= {
        "PIP_NO_INDEX": "1",
        "PIP_FIND_LINKS": checkout.programs.as_uri(),
        "PIP_USER": "1",
        "PIP_TARGET": str(checkout.home / "target"),
        "PIP_PREFIX": str(checkout.home / "prefix"),
    }
    first = checkout.succeed()
    assert "installing tiny==1" in first
    assert Path(json.loads(first.splitlines()[-1])) == checkout.root / ".lab/venv"
    assert list(checkout.home.iterdir()) == []

    checkout.root = checkout.root.rename(checkout.root.with_name("moved copy"))
    second = checkout.succeed()
    assert "installing" not in second
    assert json.loads(second.splitlines()[-1]) == str(checkout.root / ".lab/venv")

    (checkout.root / "environment.yml").write_text("# group: notebooks\n- tiny==2\n")
    assert "pip could not install" in checkout.refusal()


def test_install_kernel_asks_pip_for_the_kernel_and_not_for_jupyterlab(checkout):
    checkout.add_jdk()
    checkout.add_maven()
    pins = "# group: notebooks\n- jjava==0\n- jupyter-core==0\n- jupyterlab==0\n"
    (checkout.root / "environment.yml").write_text(pins)
    python = 'case "$*" in *"pip --version") exit;; *"pip install"*) echo "$*" >&2;; esac; exit 1'
    script(checkout.root / ".lab/venv/bin/python", python)

    for options in [], ["--remove"]:
        assert "-check jjava==0 jupyter-core==0\n" in checkout.refusal("install-kernel", *options)


def test_a_python_that_has_the_pins_is_used_as_it_is():
    assert packages.python_with("notebooks", "checks") == Path(sys.executable)


@pytest.mark.parametrize(
    ("pin", "met"),
    [("jupyterlab>=4,<10", True), ("jupyterlab>=3,<4", False), ("jupyterlab>=10,<11", False)],
)
def test_a_range_is_compared_by_its_numbers(pin, met):
    assert ask([sys.executable, "-c", packages.PROBE, pin]) == (met, "")


def test_every_pip_line_of_the_environment_is_in_a_group():
    _, section = (pins.ROOT / "environment.yml").read_text("utf-8").split("- pip:")
    lines = [line.split()[1] for line in section.splitlines() if line.strip().startswith("-")]
    assert pins.read("notebooks") == lines, "students need no more than the notebooks do"


def test_groups_and_their_faults(tmp_path, monkeypatch):
    monkeypatch.setattr(pins, "ROOT", tmp_path)
    monkeypatch.setattr(pins, "FILES", ["environment.yml"])
    (tmp_path / "environment.yml").write_text(
        "- conda>=1\n# group: a\n- x==1  # why\n# - y==2\n# group: b\n- z>=3\n"
    )
    assert pins.read("a") == ["x==1"]
    with pytest.raises(LabError, match="z>=3 as name==version"):
        pins.read("b")
    with pytest.raises(LabError, match="no '# group: c'"):
        pins.read("c")
