"""Every example of the README and the manual runs as printed, and every link has its target."""

import os
import re
import shlex
import subprocess

import pytest
from nbformat.v4 import new_code_cell, new_notebook

from tools import cli
from tools.building import jdk
from tools.kernel import kernels
from tools.layout import NOTEBOOKS, ROOT, SPARK_JAR
from tools.running import execute

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page, language):
    return re.findall(rf"```{language}\n(.*?)\n```", page.read_text("utf-8"), re.DOTALL)


# The cells of installing.md are for a stock kernel, and test_installing.py runs them there.
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if examples(page, "java") and page.stem != "installing"],
    ids=lambda page: page.stem,
)
def test_a_pages_java_runs_on_the_installed_kernel_in_an_empty_folder(page, jar, tmp_path):
    cells = ["%load setup.jshell", *examples(page, "java")]
    notebook = new_notebook(cells=[new_code_cell(cell) for cell in cells])
    notebook.metadata.kernelspec = {"name": kernels.NAME, "display_name": "", "language": "java"}

    execute.execute(notebook, tmp_path, tmp_path)

    execute.reject_stderr(notebook)
    said = str([cell.outputs for cell in notebook.cells])
    assert notebook.cells[1].outputs
    if page.stem == "README":
        assert "AMP: CONVERGED" in said
        assert "all right: true" in said


def test_every_printed_command_of_lab_is_one_that_it_takes():
    lines = [
        shlex.split(line, comments=True)
        for page in PAGES
        for block in examples(page, "sh")
        for line in block.splitlines()
        if line.startswith("./lab ")
    ]
    assert len(lines) > 10
    for _, *arguments in lines:
        if arguments:
            options = cli._parser().parse_args(arguments)
            assert set(getattr(options, "items", [])) <= {*cli.bench.ITEMS, "cluster"}
            assert all(cli.notebooks.find(name) for name in getattr(options, "names", []))


@pytest.mark.full
def test_the_commands_for_a_cluster_build_the_job(tmp_path):
    (block,) = examples(ROOT / "docs/experiments.md", "sh")
    maven, *rest = block.splitlines()
    assert maven.startswith("mvn -Pspark")  # ./lab test --full has built with that profile
    assert SPARK_JAR.is_file()
    (tmp_path / "lib").symlink_to(ROOT / "lib")
    script = ["bash", "-ec", "\n".join(rest)]
    subprocess.run(script, cwd=tmp_path, env=jdk.select(os.environ), check=True)
    assert b"LongSweep.class" in (tmp_path / "out/job.jar").read_bytes()


def test_every_link_to_a_heading_finds_it():
    found = 0
    for page in *PAGES, *NOTEBOOKS.glob("*.ipynb"), *NOTEBOOKS.glob("exercises/*/*.ipynb"):
        for file, anchor in re.findall(r"]\(([\w./-]*\.md|)#([\w-]+)\)", page.read_text("utf-8")):
            if file or page.suffix == ".md":
                text = (page.parent / file if file else page).read_text("utf-8")
                headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
                assert anchor in [each.lower().replace(" ", "-") for each in headings], page
                found += 1
    assert found > 3
