"""The class-data archive: when it is made, and that a bad one does no harm."""

import os
import subprocess
import zipfile
from pathlib import Path

from conftest import script

from tools.building import jdk
from tools.kernel import archive

# Stands in for a JVM that writes an archive as it exits.
DUMPING = 'echo made >> "$0.log"; echo classes > "${1#*=}"'


def test_an_archive_is_made_again_only_if_it_the_jdk_or_the_kernel_changed(tmp_path):
    java, modules, kernel = (tmp_path / name for name in ("java", "lib/modules", "kernel.jar"))
    for file in java, modules, kernel:
        script(file, DUMPING)
    classes = tmp_path / "cache/kernel.jsa"

    def rehearsals(**variables):
        variables["JAVA_HOME"] = str(tmp_path)
        archive.refresh(classes, [str(java), "-jar", str(kernel)], variables)
        return len((tmp_path / "java.log").read_text().splitlines())

    assert [rehearsals(), rehearsals()] == [1, 1]
    os.utime(kernel, (1, 1))
    assert [rehearsals(JJAVA_JVM_OPTS="-Xshare:off"), rehearsals()] == [1, 2]
    classes.write_text("cut")
    assert rehearsals() == 3
    classes.unlink()
    assert rehearsals() == 4
    assert classes.read_text() == "classes\n"
    os.utime(modules, (1, 1))
    script(java, DUMPING.replace("classes", "half") + "; exit 1")
    assert [rehearsals(), rehearsals()] == [5, 5]
    assert not classes.exists()


def test_a_missing_stale_or_garbled_archive_is_passed_over_in_silence(tmp_path):
    tools = Path(jdk.select(os.environ)["JAVA_HOME"], "bin")
    jar, classes = tmp_path / "a.jar", tmp_path / "a b.jsa"
    source = "class A { public static void main(String[] none) { System.out.print(42); } }"
    (tmp_path / "A.java").write_text(source)
    subprocess.run([tools / "javac", "A.java"], cwd=tmp_path, check=True)

    def pack(*contents):
        with zipfile.ZipFile(jar, "w") as packed:
            for name in contents:
                packed.write(tmp_path / name, name)

    def said(*options):
        command = [tools / "java", *options, "-cp", jar, "A"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
        return done.stdout + done.stderr

    options = archive.options(classes)
    pack("A.class")
    assert said(*options) == "42"

    said(f"-XX:ArchiveClassesAtExit={classes}")
    assert " A source: shared objects file" in said(*options, "-Xlog:class+load")
    whole = classes.read_bytes()
    half = len(whole) // 2
    for damaged in b"", b"junk" * 999, whole[:half].ljust(len(whole), b"\xff"):
        classes.unlink()
        classes.write_bytes(damaged)
        assert said(*options) == "42"

    classes.write_bytes(whole)
    pack("A.class", "A.java")
    assert said(*options) == "42"
