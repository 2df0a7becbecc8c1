"""./lab test --full never goes without the releases, which a plain ./lab test may."""

import os
import subprocess

import pytest
from conftest import script

from tools.checking import checks, jobs, releases
from tools.process import LabError


def git(folder, *arguments):
    who = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    variables = os.environ | {"GIT_CONFIG_GLOBAL": os.devnull}
    return subprocess.check_output(["git", *who, *arguments], cwd=folder, env=variables, text=True)


@pytest.fixture
def shallow(tmp_path, monkeypatch):
    """Makes a shallow clone the checkout. Its origin has a release, and one commit after it."""
    origin, clone = tmp_path / "origin", tmp_path / "clone"
    git(tmp_path, "init", origin)
    for message in "Release", "Later":
        git(origin, "commit", "--allow-empty", "-m", message)
    git(tmp_path, "clone", "--depth=1", origin.as_uri(), clone)
    (tmp_path / "releases.txt").write_text(f"1.0.0 {git(origin, 'rev-parse', 'HEAD~')}")
    monkeypatch.setattr(releases, "LIST", tmp_path / "releases.txt")
    monkeypatch.setattr(releases, "ROOT", clone)
    return clone


@pytest.mark.full
def test_a_shallow_clone_is_deepened(shallow):
    assert not releases.in_history()
    releases.require_history()
    assert releases.in_history()


@pytest.mark.full
def test_a_shallow_clone_without_its_origin_fails(shallow):
    git(shallow, "remote", "set-url", "origin", shallow / "gone")
    with pytest.raises(LabError, match="could not fetch"):
        releases.require_history()


def test_a_download_fails_the_full_test(checkout):
    checkout.add_jdk()
    checkout.add_maven()
    script(checkout.programs / "chromium", "")
    assert "lacks the git history" in checkout.refusal("test", "--full")


@pytest.mark.parametrize("has_history", [True, False])
def test_only_a_download_skips_the_releases_and_it_says_so(has_history, monkeypatch, capsys):
    planned = []
    monkeypatch.setattr(releases, "in_history", lambda: has_history)
    monkeypatch.setattr(jobs, "run_all", lambda batch, _: planned.extend(batch))
    checks.run(os.environ, None, full=False)
    left_out = ["not released" in job.command[-1] for job in planned if "pytest" in job.command]
    assert left_out == [not has_history] * 2
    assert ("the releases was SKIPPED" in capsys.readouterr().out) != has_history


@pytest.mark.parametrize("text", ["# none\n", "1.0.0 a834b27\n"])
def test_a_faulty_list_is_refused(text, tmp_path, monkeypatch):
    monkeypatch.setattr(releases, "LIST", tmp_path / "releases.txt")
    releases.LIST.write_text(text)
    with pytest.raises(LabError, match=r"releases\.txt"):
        releases.every()
