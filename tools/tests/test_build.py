"""The jar is rebuilt when it must be, and only then."""

import zipfile

import pytest

JAR = "lib/target/alphamp-all.jar"


@pytest.fixture
def built(checkout):
    checkout.add_jdk()
    checkout.add_maven()
    checkout.succeed("build")
    return checkout


def test_no_rebuild_for_a_new_date_or_a_notebook(built):
    (built.root / "lib/core/src/main/A.java").touch()
    (built.root / "notebooks/new.ipynb").write_text("{}")
    assert "up to date" in built.succeed("build")
    assert len(built.builds()) == 1


@pytest.mark.parametrize(
    "name",
    ["lib/core/src/main/A.java", "lib/core/src/main/B.java", "lib/io/pom.xml", "pom.xml", JAR],
)
def test_rebuild_after_a_change(built, name):
    (built.root / name).write_text("changed")
    built.succeed("build")
    assert len(built.builds()) == 2


@pytest.mark.parametrize("name", ["lib/core/src/main/A.java", JAR])
def test_clean_rebuild_after_a_removal(built, name):
    stale = built.root / "lib/core/target/A.class"
    stale.parent.mkdir()
    stale.touch()
    (built.root / name).unlink()
    built.succeed("build")
    assert len(built.builds()) == 2
    assert not stale.exists()


def test_failed_build_leaves_no_old_jar_and_is_retried(built):
    (built.root / "lib/core/src/main/A.java").write_text("class A {")
    (built.root / "broken").touch()
    assert "did not build" in built.refusal("build")
    assert not (built.root / JAR).exists()
    (built.root / "broken").unlink()
    built.succeed("build")
    assert (built.root / JAR).exists()


def test_the_bundled_jar_holds_nothing_of_spark(jar):
    with zipfile.ZipFile(jar) as archive:
        names = archive.namelist()
    assert "org/alphamp/experiment/Sweep.class" in names
    foreign = ("org/apache/spark/", "org/alphamp/spark/", "scala/")
    assert [name for name in names if name.startswith(foreign)] == []
