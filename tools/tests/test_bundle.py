"""The student's zip: it holds no solution, and it works wherever it is unpacked."""

import json
import os
import posixpath
import re
import shutil
from pathlib import PurePosixPath, PureWindowsPath
from zipfile import ZipFile

import pytest
from conftest import Checkout, script
from test_sheets import cells

from tools.building import jdk, maven
from tools.layout import JAR, NOTEBOOKS, SOLVED
from tools.teaching import bundle, sheets


@pytest.fixture(scope="module")
def archive(jar, tmp_path_factory):
    path = tmp_path_factory.mktemp("bundle") / "student.zip"
    bundle.write(path)
    with ZipFile(path) as opened:
        yield opened


def test_the_radio_data_come_with_their_licence_and_credit(archive):
    for name in "radio.npz", "radio.jshell", "radio-LICENSE.txt", "README.md":
        packed = archive.read(f"{bundle.FOLDER}/notebooks/data/{name}")
        assert packed == (NOTEBOOKS / "data" / name).read_bytes()


def test_everyone_may_read_every_file_and_run_the_launcher(archive):
    modes = {entry.filename: entry.external_attr >> 16 & 0o777 for entry in archive.infolist()}
    assert modes.pop(f"{bundle.FOLDER}/lab") == 0o755
    assert set(modes.values()) == {0o644}


def squeezed(text):
    return "".join(text.split())


def answers():
    """Each line of a solution, in code or in words, that is too long to turn up by chance."""
    lines = [
        squeezed(line)
        for sheet in sheets.every_solved()
        for kind, source, grading in cells(sheet)
        if grading.get("solution")
        for line in (sheets.SOLUTION.search(source)[0] if kind == "code" else source).splitlines()
    ]
    return {line for line in lines if len(line) > 25}


def strings(value):
    if isinstance(value, dict | list):
        return "".join(map(strings, value.values() if isinstance(value, dict) else value))
    return str(value)


def leaks(name, content, wanted):
    """The answers in a file. Of a notebook, that covers its outputs and metadata too."""
    text = content.decode(errors="replace")
    text = squeezed(strings(json.loads(text)) if name.endswith(".ipynb") else text)
    return {answer for answer in wanted if answer in text}


def test_no_file_holds_a_line_of_a_solution(archive):
    wanted = answers()
    assert len(wanted) > 50
    in_solved = [leaks(path.name, path.read_bytes(), wanted) for path in sheets.every_solved()]
    assert set().union(*in_solved) == wanted, "the search finds them where they are"

    names = [name for name in archive.namelist() if not name.endswith(JAR.name)]
    found = {name: leaks(name, archive.read(name), wanted) for name in names}

    assert {name: lines for name, lines in found.items() if lines} == {}
    assert [name for name in names if re.search(r"/(\.git|solved|tests?)/", name)] == []


def test_the_unpacked_bundle_runs_a_completed_sheet_without_maven(archive, tmp_path):
    archive.extractall(tmp_path / "my course")
    root = tmp_path / "my course" / bundle.FOLDER
    script(tmp_path / "programs/mvn", "exit 1")
    variables = jdk.select(os.environ)
    variables["PATH"] = f"{tmp_path / 'programs'}{os.pathsep}{variables['PATH']}"
    student = Checkout(root, tmp_path / "programs", tmp_path, variables)
    sheet = root / "notebooks/exercises/student/1-denoiser.ipynb"
    assert "YOUR CODE HERE" in sheet.read_text("utf-8")
    shutil.copy(SOLVED / sheet.name, sheet)

    (root / "lib/core/src/main/.DS_Store").touch()

    student.succeed("run", str(sheet))

    assert (root / "out/exercises/student/1-denoiser-1.png").is_file()
    assert archive.getinfo(f"{bundle.FOLDER}/lab").external_attr >> 16 & 0o100, "lab is executable"
    assert "student's copy" in student.refusal("bundle")


def test_a_lecturers_own_answers_stay_out(checkout):
    checkout.add_jdk()
    checkout.add_maven()
    folder = checkout.root / "notebooks"
    shutil.copytree(NOTEBOOKS / "exercises", folder / "exercises")
    solved = SOLVED / "1-denoiser.ipynb"
    for copy in "exercises/student/1-denoiser.ipynb", "Untitled.ipynb", "13-answers.ipynb":
        shutil.copy(solved, folder / copy)

    assert "13-answers.ipynb holds a solution" in checkout.refusal("bundle")
    (folder / "13-answers.ipynb").unlink()
    assert "must end in .zip" in checkout.refusal("bundle", "notes.txt")
    checkout.succeed("bundle", "handout.zip")

    with ZipFile(checkout.root.parent / "handout.zip") as made:
        wanted = answers()
        assert [name for name in made.namelist() if leaks(name, made.read(name), wanted)] == []


def test_every_link_of_the_bundle_has_its_target(archive):
    names = set(archive.namelist())
    links = [
        posixpath.normpath(posixpath.join(posixpath.dirname(name), link))
        for name in names
        if name.endswith((".md", ".ipynb"))
        for link in re.findall(r"]\(([\w./-]+\.\w+)[#)]", archive.read(name).decode())
    ]
    assert len(links) > 100
    assert set(links) - names == set()


def test_windows_takes_the_sources_in_the_same_order(archive):
    def order(flavour):
        return [file.as_posix() for file in maven.in_order(map(flavour, archive.namelist()))]

    assert order(PureWindowsPath) == order(PurePosixPath)
    assert order(PureWindowsPath) != sorted(order(PurePosixPath), key=PureWindowsPath)


def test_a_changed_bundle_without_maven_uses_the_jar_that_it_came_with(checkout):
    checkout.add_jdk()
    jar = checkout.root / "lib/target" / JAR.name
    jar.parent.mkdir()
    jar.write_text("shipped")
    assert "PATH has no mvn" in checkout.refusal("build")

    (checkout.root / "START-HERE.md").touch()

    assert "stays as it came" in checkout.succeed("build")
    assert jar.read_text() == "shipped"
