"""The bundled jar: what it holds, under which licences, and that trimming it broke nothing."""

import os
import re
import zipfile
from pathlib import Path

import pytest

from tools.building import jdk, maven
from tools.layout import ROOT
from tools.process import ask

LICENCES = "META-INF/third-party/"
TRIMMED = ("com/ibm/icu/", "it/unimi/dsi/fastutil/")


@pytest.fixture(scope="module")
def archive(jar):
    with zipfile.ZipFile(jar) as archive:
        yield archive


def listed(archive):
    """The licence files of each library in the jar's list."""
    page = archive.read(f"{LICENCES}README.md").decode()
    rows = re.findall(r"^\| (\S+:\S+) \| .+ \| (.+) \|$", page, re.MULTILINE)
    return {library: files.split(", ") for library, files in rows}


@pytest.mark.maven
def test_the_list_names_exactly_the_bundled_libraries(archive, tmp_path):
    variables, found = jdk.select(os.environ), tmp_path / "libraries"
    goal = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:list"
    options = ["-B", "-q", "-Dquick", "-DincludeScope=runtime", f"-DoutputFile={found}"]
    library = ["-Dmaven.main.skip", "--file", ROOT, "--projects", ":alphamp", "--also-make"]
    phase = ["-Dmaven.test.skip", "test-compile"]  # from there on, Maven finds the core's test jar
    passed, report = ask([maven.find(variables), *options, *library, *phase, goal], variables)
    assert passed, report

    bundled = re.findall(r"([\w.-]+:[\w.-]+):jar(:[^:]+):", found.read_text())
    others = {name + version for name, version in bundled if not name.startswith("org.alphamp:")}
    assert set(listed(archive)) == others


def test_the_jar_holds_the_listed_texts_and_no_others(archive):
    wanted = {LICENCES + file for files in listed(archive).values() for file in files}
    texts = {name for name in archive.namelist() if re.fullmatch(rf"{LICENCES}.*\.txt", name)}
    assert texts == wanted | {LICENCES + "DejaVu.txt"}  # the font's
    assert all(b"copyright" in archive.read(name).lower() for name in texts)


def test_the_jar_is_small_and_holds_no_test_framework(jar, archive):
    tests = ("junit/", "org/junit/", "org/hamcrest/")
    assert [name for name in archive.namelist() if name.startswith(tests)] == []
    assert jar.stat().st_size < 32e6


def test_no_class_that_is_in_use_names_one_that_was_left_out(archive):
    """Follows every name from the libraries that are whole into those that are trimmed."""
    held = {name.removesuffix(".class") for name in archive.namelist() if name.endswith(".class")}
    names = re.compile(rf"(?:{'|'.join(TRIMMED)})[\w/$]+".encode())
    waiting = [name for name in held if not name.startswith(TRIMMED)]
    used = set()
    while waiting:
        named = set(map(bytes.decode, names.findall(archive.read(f"{waiting.pop()}.class"))))
        waiting += (named - used) & held
        used |= named
    assert {"com/ibm/icu/text/CharsetDetector", "it/unimi/dsi/fastutil/ints/IntArrays"} <= used
    assert used - held == set()


def test_a_users_tables_files_and_charts_work_on_the_jar_alone(jar, tmp_path):
    java = ["java", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", "-Djava.awt.headless=true"]
    program = [
        Path(__file__).with_name("OwnCalls.java"),
        tmp_path,
        ROOT / "lib/io/src/test/resources/io",
    ]
    passed, report = ask([*java, "-cp", jar, *program], jdk.select(os.environ))
    assert passed, report

    lines = dict(line.split(": ") for line in report.splitlines())
    assert lines.pop("hdf5") == lines.pop("npy")
    assert lines == {
        "encoding": "[Köln, Århus, Köln]",
        "types": "[STRING, LOCAL_DATE, LOCAL_TIME, DOUBLE, INTEGER, BOOLEAN]",
        "sort": "[1, 2, 3]",
        "summarize": "[3.0, 2.5]",
        "join": "[7, 7]",
        "text": "[LN, HU, LN]",
        "dates": "[4, 2, 3]",
        "times": "[10, 8, 23]",
        "where": "1",
        "pivot": "2",
        "counts": "3",
        "summary": "7",
        "distinct": "3",
        "many": "70000",
        **dict.fromkeys(["xlsx", "gzip", "mat"], "[1.75, -0.625, 7.25, -1.0]"),
    }
    assert "Århus,2024-01-05" in (tmp_path / "out.csv").read_text("utf-8")
    assert "<svg" in (tmp_path / "a.svg").read_text("utf-8")
