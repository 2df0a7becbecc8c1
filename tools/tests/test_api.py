"""The public API still serves the sources and the classes written for each release."""

import os
import shutil
from pathlib import Path

import pytest
from test_released import EACH_RELEASE

from tools.building import jdk, maven
from tools.process import ask

pytestmark = pytest.mark.maven

BEFORE = {
    "solver.Solver": "interface Solver { void solve(); }",
    "solver.Stop": "enum Stop { DONE }",
    "solver.Solvers": "class Solvers { public void amp() {} public void vamp() {} }",
    "internal.Text": "class Text { public void pad() {} }",
    "internal.kernel.Kernels": "class Kernels { public void dot() {} }",
}


@pytest.fixture(scope="module")
def variables():
    return jdk.select(os.environ)


@pytest.fixture
def compare(variables, tmp_path):
    """Whether the new jar can stand in for the old one, and japicmp's reasons."""
    pom = shutil.copy(Path(__file__).with_name("api") / "pom.xml", tmp_path)
    command = [maven.find(variables), "-B", "-q", "-f", pom]
    return lambda old, new: ask([*command, f"-Dold={old}", f"-Dnew={new}"], variables)


@pytest.fixture(scope="module")
def library(variables, tmp_path_factory):
    """Makes a jar of these public types."""

    def make(types):
        folder = tmp_path_factory.mktemp("library")
        for name, source in types.items():
            package, _, simple = name.rpartition(".")
            (folder / f"{simple}.java").write_text(f"package org.alphamp.{package};public {source}")
        tools, jar = Path(variables["JAVA_HOME"], "bin"), folder / "library.jar"
        assert ask([tools / "javac", "-d", folder, *folder.glob("*.java")]) == (True, "")
        assert ask([tools / "jar", "cf", jar, "-C", folder, "org"]) == (True, "")
        return jar

    return make


@pytest.fixture(scope="module")
def before(library):
    return library(BEFORE)


@pytest.mark.released
@EACH_RELEASE
def test_the_api_of_a_release_is_kept(release, jar, compare, variables):
    compatible, report = compare(release.jar(variables), jar)
    assert compatible, report


def test_a_removed_method_fails(compare, library, before):
    after = BEFORE | {"solver.Solvers": "class Solvers { public void amp() {} }"}
    compatible, report = compare(before, library(after))
    assert not compatible
    assert "Solvers.vamp():METHOD_REMOVED" in report


def test_a_change_that_breaks_only_sources_fails(compare, library, before):
    after = BEFORE | {"solver.Solver": "interface Solver { void solve(); void name(); }"}
    compatible, report = compare(before, library(after))
    assert not compatible
    assert "Solver.name():METHOD_ADDED_TO_INTERFACE" in report


def test_additions_and_internal_changes_pass(compare, library, before):
    after = BEFORE | {
        "solver.Solver": "interface Solver { void solve(); default void name() {} }",
        "solver.Stop": "enum Stop { DONE, STUCK }",
        "solver.Search": "class Search {}",
        "internal.Text": "class Text {}",
        "internal.kernel.Kernels": "class Kernels {}",
    }
    compatible, report = compare(before, library(after))
    assert compatible, report
