"""A copy of the launcher in a folder with spaces, with stand-ins for the programs that it calls."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from tools.building import jdk, maven
from tools.kernel import tuning
from tools.layout import JAR, ROOT

MAVEN = """
case "$*" in *--version*) echo "Apache Maven {version}"; exit;; esac
echo "$JAVA_HOME" >> builds.log
test -e broken && exit 1
/bin/mkdir -p lib/target
echo "built" > lib/target/alphamp-all.jar
test ! -e real.jar || cp real.jar lib/target/alphamp-all.jar
"""
JAVA = """
echo "    java.home = {home}" >&2
echo "    java.specification.version = {version}" >&2
"""


def script(path: Path, body: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)


def write(path: Path, *sources: str) -> None:
    """Saves a Java notebook with these code cells."""
    kernel = {"kernelspec": {"name": "java", "display_name": "Java", "language": "java"}}
    nbformat.write(new_notebook(cells=list(map(new_code_cell, sources)), metadata=kernel), path)


@dataclass
class Checkout:
    """PATH holds only `programs` at first, and HOME is an empty folder."""

    root: Path
    programs: Path
    home: Path
    variables: dict[str, str]

    def command(self, *arguments: str) -> list[str]:
        return [sys.executable, str(self.root / "lab"), *arguments]

    def lab(self, *arguments: str) -> subprocess.CompletedProcess[str]:
        """Runs ./lab from outside the checkout."""
        return subprocess.run(
            self.command(*arguments),
            cwd=self.root.parent,
            env=self.variables,
            capture_output=True,
            text=True,
            timeout=180,
            check=False,
        )

    def refusal(self, *arguments: str) -> str:
        """The message of a command that must fail, and without a Python traceback."""
        done = self.lab(*arguments)
        assert done.returncode == 1, done.stdout + done.stderr
        assert "Traceback" not in done.stderr
        return done.stderr

    def succeed(self, *arguments: str) -> str:
        done = self.lab(*arguments)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def add_maven(self, version: str = "3.9.9") -> None:
        script(self.programs / "mvn", MAVEN.format(version=version))

    def add_jdk(self, version: str = "17", *, compiler: bool = True, on_path: bool = True) -> Path:
        home = self.root.parent / f"jdk {version}"
        script(home / "bin/java", JAVA.format(home=home, version=version))
        if compiler:
            script(home / "bin/javac", "")
        if on_path:
            (self.programs / "java").symlink_to(home / "bin/java")
        return home

    def use_real_jdk(self) -> None:
        self.variables["PATH"] += os.pathsep + os.environ["PATH"]
        self.variables["JAVA_HOME"] = os.environ.get("JAVA_HOME", "")

    def builds(self) -> list[str]:
        """The JAVA_HOME of each build so far."""
        return (self.root / "builds.log").read_text().splitlines()


@pytest.fixture
def checkout(tmp_path: Path) -> Checkout:
    if os.name != "posix":
        pytest.skip("the stand-ins are shell scripts")
    root, programs, home = (tmp_path / name for name in ("my lab copy", "programs", "home"))
    shutil.copytree(ROOT / "tools", root / "tools", ignore=shutil.ignore_patterns("tests"))
    for folder in programs, home, root / "notebooks", root / "lib/io", root / "lib/core/src/main":
        folder.mkdir(parents=True)
    for name in "lab", "environment.yml", "pom.xml", "lib/io/pom.xml", "notebooks/setup.jshell":
        shutil.copy(ROOT / name, root / name)
    (root / "lib/core/src/main/A.java").write_text("class A {}")
    return Checkout(root, programs, home, {"PATH": str(programs), "HOME": str(home)})


@pytest.fixture(scope="session")
def jar() -> Path:
    maven.build(jdk.select(os.environ))
    return JAR


@pytest.fixture
def ready(checkout: Checkout, jar: Path) -> Checkout:
    """The copy with the real JDK, and a Maven that hands over the real jar."""
    checkout.add_maven()
    checkout.use_real_jdk()
    checkout.variables["JJAVA_JVM_OPTS"] = tuning.kernel_options()
    (checkout.root / "real.jar").symlink_to(jar)
    return checkout
