"""The releases in releases.txt, with their files and jars, which come from the git history."""

import os
import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from tools.building import maven
from tools.layout import JAR, ROOT, STATE
from tools.process import LabError, Variables, ask, run, say

LIST = ROOT / "tools/releases.txt"
NO_HISTORY = "This copy lacks the git history of the releases (a full git clone has it)."


@dataclass(frozen=True)
class Release:
    version: str
    commit: str

    def files(self) -> Path:
        """A folder with the files of the commit, which is unpacked once."""
        folder = STATE / "releases" / self.commit
        if not folder.is_dir():
            folder.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
                archive, draft = Path(scratch, "files.zip"), Path(scratch, "files")
                command = ["git", "archive", f"--output={archive}", self.commit]
                run(command, os.environ, f"git could not unpack release {self.version}.")
                shutil.unpack_archive(archive, draft)
                draft.rename(folder)
        return folder

    def jar(self, variables: Variables) -> Path:
        """The bundled jar of the commit, which is built once."""
        jar = self.files() / JAR.name
        if not jar.is_file():
            maven.package(variables, self.files())
            (self.files() / JAR.relative_to(ROOT)).rename(jar)
        return jar


def every() -> list[Release]:
    releases = []
    for line in LIST.read_text("utf-8").splitlines():
        if entry := re.fullmatch(r"(\S+) +([0-9a-f]{40}) *", line):
            releases.append(Release(entry[1], entry[2]))
        elif line.strip() and not line.startswith("#"):
            raise LabError(f"{LIST.name} must give a version and a full commit id, not '{line}'.")
    if not releases:
        raise LabError(f"{LIST.name} lists no release.")
    return releases


def in_history() -> bool:
    """Whether git has the commit of every release."""
    return all(_git("cat-file", "-e", f"{each.commit}^{{commit}}")[0] for each in every())


def require_history() -> None:
    """Deepens a shallow clone if it must, and fails if a release is still missing."""
    if in_history():
        return
    if _git("rev-parse", "--is-shallow-repository") == (True, "true"):
        say("fetching the history of the releases")
        fetched, report = _git("fetch", "--unshallow")
        if not fetched:
            raise LabError(f"{NO_HISTORY} git could not fetch it:\n{report}")
    if not in_history():
        raise LabError(f"{NO_HISTORY} --full needs every commit in tools/{LIST.name}.")


def _git(*arguments: str) -> tuple[bool, str]:
    """Names the repository, or git would take one that a download merely lies in."""
    return ask(["git", f"--git-dir={ROOT / '.git'}", *arguments])
