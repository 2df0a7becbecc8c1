"""./lab and ./lab run with the real JupyterLab and the real kernel."""

import json

import nbformat
import pytest
from conftest import write
from nbformat.v4 import new_code_cell, new_notebook
from server import get, serving

from tools.kernel import jupyter
from tools.process import LabError
from tools.running import execute, outputs


def test_failing_cell_fails_the_run_but_spares_other_notebooks(ready):
    bad, good = ready.root / "notebooks/01 bad.ipynb", ready.root / "notebooks/02 good.ipynb"
    write(bad, "111 * 111", 'assert false : "it" + " broke";', "222 * 222")
    write(good, "6 * 7")
    (ready.root / "notebooks/03.ipynb").write_text("not JSON")
    before = bad.read_bytes()

    message = ready.refusal("run", "--all", "--update")

    assert "01 bad.ipynb failed" in message
    assert "it broke" in message
    assert "03.ipynb failed. It cannot be read as a notebook" in message
    page = (ready.root / "out/01 bad.html").read_text("utf-8")
    assert "12321" in page
    assert "49284" not in page
    assert bad.read_bytes() == before
    assert nbformat.read(good, 4).cells[0].outputs[0].data["text/plain"] == "42"
    assert (ready.root / "out/02 good.html").is_file()


def test_strict_run_rejects_stderr():
    warning = nbformat.v4.new_output("stream", name="stderr", text="careful")
    with pytest.raises(LabError, match="careful"):
        execute.reject_stderr(new_notebook(cells=[new_code_cell("x", outputs=[warning])]))


def test_update_saves_a_figure_only_inside_the_checkout(tmp_path):
    root = tmp_path / "checkout"

    def update(figure):
        picture = nbformat.v4.new_output("display_data", {"image/png": "cG5n"})
        cell = new_code_cell("x", outputs=[picture], metadata={"alphamp": {"figure": figure}})
        outputs.update(new_notebook(cells=[cell]), root / "a.ipynb", root)

    update("docs/figure.png")
    assert (root / "docs/figure.png").read_bytes() == b"png"
    with pytest.raises(LabError, match="inside the checkout"):
        update("../figure.png")


def test_update_drops_a_cleared_progress_bar(tmp_path):
    blank = nbformat.v4.new_output("display_data", {"text/html": "", "text/plain": ""})
    said = nbformat.v4.new_output("stream", text="done")
    notebook = new_notebook(cells=[new_code_cell("x", outputs=[blank, said])])
    outputs.update(notebook, tmp_path / "a.ipynb", tmp_path)
    assert notebook.cells[0].outputs == [said]


def test_users_jvm_options_come_last():
    options = jupyter.configure({"JJAVA_JVM_OPTS": "-Xmx2g"})["JJAVA_JVM_OPTS"]
    assert options == f"{jupyter.JVM_OPTIONS} -Xmx2g"


def test_jupyterlab_wants_its_token_and_listens_on_loopback(ready):
    write(ready.root / "notebooks/01.ipynb")
    with serving(ready) as server:
        assert server["hostname"] == "localhost"
        assert len(server["token"]) >= 32
        assert get(server, "/api/contents")[0] == 403
        _, listing = get(server, f"/api/contents/notebooks?token={server['token']}")
        assert "01.ipynb" in listing
        _, kernels = get(server, f"/api/kernelspecs?token={server['token']}")
        assert "java" in json.loads(kernels)["kernelspecs"]
    assert list(ready.home.iterdir()) == []
