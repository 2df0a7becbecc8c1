"""The ways of installing in docs/installing.md, each tried outside the checkout."""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest
from conftest import write

from tools.building import jdk
from tools.layout import ROOT
from tools.running import execute, notebooks


def snippets(language):
    page = (ROOT / "docs/installing.md").read_text("utf-8")
    return re.findall(rf"```{language}\n(.*?)\n```", page, re.DOTALL)


def succeed(folder, *command, **variables):
    done = subprocess.run(
        command,
        cwd=folder,
        env=jdk.select(os.environ) | variables,
        capture_output=True,
        text=True,
        timeout=600,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert command[0] != "java" or done.stderr == "", "a program must run without warnings"
    return done.stdout


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """A clone of the files as they are now, committed or not."""
    folder = tmp_path_factory.mktemp("git")
    origin = folder / "origin.git"

    def git(*arguments):
        succeed(folder, "git", *arguments, GIT_CONFIG_GLOBAL=os.devnull)

    git("init", "--bare", origin)
    here = [f"--git-dir={origin}", f"--work-tree={ROOT}"]
    git(*here, "add", "--all")
    git(*here, "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "All")
    git("clone", origin.as_uri(), "my clone")
    return folder / "my clone"


@pytest.fixture(scope="module")
def mvn(clone, tmp_path_factory):
    """Maven with a local repository that has the user's downloads, and the clone's artifacts."""
    own, users = tmp_path_factory.mktemp("repository"), Path.home() / ".m2/repository"
    (own / "org/alphamp").mkdir(parents=True)
    for group in *users.glob("*"), *users.glob("org/*"):
        if not (link := own / group.relative_to(users)).exists():
            link.symlink_to(group)
    command = ["mvn", "-B", "-q", f"-Dmaven.repo.local={own}"]
    succeed(clone, *command, "install", "-Dquick", "-Dmaven.test.skip")
    return command


def recover_with(artifact, mvn, folder):
    """Runs the programs of a project that has this one dependency, and returns its jars."""
    beyond = shutil.ignore_patterns(*([] if artifact == "alphamp" else ["Report.java"]))
    source = Path(__file__).with_name("dependent")
    project = shutil.copytree(source, folder / "dependent", ignore=beyond)
    (printed,) = snippets("xml")
    dependency = printed.replace(">alphamp<", f">{artifact}<")
    pom = project / "pom.xml"
    pom.write_text(pom.read_text().replace("<!-- from docs/installing.md -->", dependency))

    succeed(project, *mvn, "compile", "dependency:build-classpath", "-Dmdep.outputFile=jars")
    jars = (project / "jars").read_text()
    java = ["java", "-cp", f"target/classes{os.pathsep}{jars}"]
    found = succeed(project, *java, "Recover")
    if artifact == "alphamp":
        hdf5 = ROOT / "lib/io/src/test/resources/io/real.h5"
        assert "error_rate" in succeed(project, *java, "Report", hdf5)

    assert {i: b for i, b in enumerate(json.loads(found)) if b} == {3: 1, 41: -1, 70: 1}
    return {Path(jar).parent.parent.name: jar for jar in jars.split(os.pathsep)}


@pytest.mark.full
@pytest.mark.maven
def test_clone_draws_the_figure_with_the_active_environment(clone):
    active = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    succeed(clone, "./lab", "run", PATH=active, ALPHAMP_QUICK="1")

    assert (clone / f"out/{notebooks.DEFAULT}.html").is_file()
    assert (clone / f"out/{notebooks.DEFAULT}-1.png").read_bytes().startswith(b"\x89PNG")
    assert (clone / "out/figure-1.pdf").read_bytes().startswith(b"%PDF")
    assert "Algorithm 1, Rademacher" in (clone / "out/figure-1.csv").read_text("utf-8")
    assert not (clone / ".lab/venv").exists()
    assert succeed(clone, "git", "status", "--porcelain") == ""


@pytest.mark.full
@pytest.mark.maven
def test_maven_project_recovers_a_signal_with_the_whole_library(mvn, tmp_path):
    jars = recover_with("alphamp", mvn, tmp_path)

    assert {"tablesaw-core", "xchart", "jhdf"} <= set(jars)
    assert "slf4j-nop" not in jars, "the user's project chooses its own logger"


@pytest.mark.full
@pytest.mark.maven
def test_maven_project_recovers_a_signal_with_the_core_and_only_numerical_libraries(mvn, tmp_path):
    jars = recover_with("alphamp-core", mvn, tmp_path)

    with zipfile.ZipFile(jars.pop("alphamp-core")) as core:
        packages = {name.split("/")[2] for name in core.namelist() if name.endswith(".class")}
    assert packages == {"prior", "matrix", "solver", "theory", "internal"}
    allowed = r"ejml-|JTransforms|JLargeArrays|commons-(math3|numbers|rng|statistics)|jspecify"
    assert [name for name in jars if not re.match(allowed, name)] == []


def test_jar_alone_shows_a_table_and_a_chart_in_a_stock_kernel(jar, tmp_path, monkeypatch):
    monkeypatch.delenv("JJAVA_JVM_OPTS", raising=False)
    shutil.copy(jar, tmp_path)
    sweep = (
        "var curves = Sweep.of(Scenario.paperRademacher()).solvers(Solvers.amp())"
        ".noiseDb(10, 12, 2).trials(5).run();"
    )
    write(tmp_path / "own.ipynb", *snippets("java"), sweep, "curves.table()", "curves.chart()")
    notebook = nbformat.read(tmp_path / "own.ipynb", 4)

    execute.execute(notebook, tmp_path, tmp_path)

    execute.reject_stderr(notebook)
    *_, setup, _, table, chart = (cell.outputs for cell in notebook.cells)
    assert "Vector API is not in use" in setup[0].text
    assert "<th>error_rate</th>" in table[-1].data["text/html"]
    assert "image/png" in chart[-1].data
