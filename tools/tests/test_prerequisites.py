"""What the user is told when the JDK, Maven or Python will not do."""

import subprocess
import sys

import pytest
from conftest import script

from tools.layout import ROOT


@pytest.mark.parametrize("command", [[], ["build"], ["run", "--all"], ["test"]])
def test_missing_jdk(checkout, command):
    assert "PATH has no java. Install a JDK, version 17 or newer" in checkout.refusal(*command)


@pytest.mark.parametrize(("reported", "named"), [("1.8", 8), ("16", 16)])
def test_old_jdk(checkout, reported, named):
    checkout.add_jdk(reported)
    assert f"has Java {named}, which is too old. Install a JDK" in checkout.refusal("build")


def test_runtime_without_compiler(checkout):
    checkout.add_jdk(compiler=False)
    assert "only a Java runtime" in checkout.refusal("build")


def test_java_that_does_not_start(checkout):
    script(checkout.programs / "java", "echo no runtime present; exit 1")
    assert "does not start (no runtime present)" in checkout.refusal("build")


def test_java_home_goes_before_path(checkout):
    checkout.add_maven()
    checkout.add_jdk("17")
    checkout.variables["JAVA_HOME"] = home = str(checkout.add_jdk("25", on_path=False))
    checkout.succeed("build")
    assert checkout.builds() == [home]


def test_old_java_home_gives_way_to_path(checkout):
    checkout.add_maven()
    home = checkout.add_jdk("17")
    checkout.variables["JAVA_HOME"] = str(checkout.add_jdk("11", on_path=False))
    assert f"Java 11, which is too old. Using {home} instead" in checkout.succeed("build")
    assert checkout.builds() == [str(home)]


@pytest.mark.parametrize("command", [[], ["build"], ["run", "--all"], ["test"]])
def test_missing_maven_is_named_before_anything_is_installed(checkout, command):
    checkout.add_jdk()
    assert "PATH has no mvn. Install Maven 3.6.3 or newer" in checkout.refusal(*command)
    assert not (checkout.root / ".lab/venv").exists()


def test_old_maven(checkout):
    checkout.add_jdk()
    checkout.add_maven("3.6.2")
    assert "Apache Maven 3.6.2 is too old. Install Maven" in checkout.refusal("build")


def test_full_test_insists_on_a_browser(checkout):
    checkout.add_jdk()
    checkout.add_maven()
    assert "PATH has no Chromium or Chrome" in checkout.refusal("test", "--full")


def test_old_python():
    pretend = "import sys; sys.version_info = (3, 10, 4); exec(open(sys.argv[1]).read())"
    done = subprocess.run(
        [sys.executable, "-c", pretend, ROOT / "lab"], capture_output=True, text=True, check=False
    )
    assert done.returncode == 1
    assert "Python 3.11 or newer is needed" in done.stderr
    assert "is Python 3.10" in done.stderr


def test_missing_python(checkout):
    done = subprocess.run(
        [checkout.root / "lab"], env=checkout.variables, capture_output=True, text=True, check=False
    )
    assert done.returncode != 0
    assert "python3" in done.stderr


def test_python_without_venv(checkout):
    checkout.add_jdk()
    checkout.add_maven()
    (checkout.root / "environment.yml").write_text("# group: notebooks\n- absent==1\n")
    (checkout.programs / "venv.py").write_text("raise SystemExit('ensurepip is not available')")
    checkout.variables["PYTHONPATH"] = str(checkout.programs)
    message = checkout.refusal()
    assert "apt install python3-venv" in message
    assert "ensurepip is not available" in message
