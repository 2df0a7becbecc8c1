"""Runs programs side by side, and prints the output of each in one piece when it ends."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from typing import IO

from tools.layout import ROOT
from tools.process import Command, LabError, Variables, say

WIDTH = min((os.cpu_count() or 1) + 1, 6)  # one more than the cores, as jobs often wait


@dataclass(frozen=True)
class Job:
    name: str
    command: Command
    uses_maven: bool = False  # these take turns: Maven locks neither its downloads nor target/


@dataclass(frozen=True)
class _Running:
    job: Job
    process: subprocess.Popen[bytes]
    log: IO[str]
    start: float


def run_all(jobs: Sequence[Job], variables: Variables, width: int = WIDTH) -> None:
    """Starts the jobs in their order as room comes free. A failure does not stop the others."""
    waiting = list(jobs)
    running: list[_Running] = []
    failed = []
    with ExitStack() as stack:
        while waiting or running:
            for job in list(waiting):
                blocked = job.uses_maven and any(other.job.uses_maven for other in running)
                if len(running) < width and not blocked:
                    waiting.remove(job)
                    running.append(_start(job, variables, stack))
            time.sleep(0.05)
            for ended in [each for each in running if each.process.poll() is not None]:
                running.remove(ended)
                _report(ended)
                if ended.process.returncode != 0:
                    failed.append(ended.job.name)
    if failed:
        raise LabError(f"These failed, and their output is above: {'; '.join(failed)}.")


def _start(job: Job, variables: Variables, stack: ExitStack) -> _Running:
    say(f"{job.name}: started")
    log = stack.enter_context(tempfile.TemporaryFile("w+", errors="replace"))  # noqa: SIM115
    process = subprocess.Popen(job.command, cwd=ROOT, env=variables, stdout=log, stderr=log)
    stack.enter_context(process)
    stack.callback(process.terminate)
    if not job.uses_maven and sys.platform != "win32":
        # Maven's jobs are the longest chain. The others give way, and fill the cores at its end.
        os.setpriority(os.PRIO_PROCESS, process.pid, os.getpriority(os.PRIO_PROCESS, 0) + 2)
    return _Running(job, process, log, time.monotonic())


def _report(ended: _Running) -> None:
    verdict = "passed" if ended.process.returncode == 0 else "FAILED"
    say(f"----- {ended.job.name}: {verdict} in {time.monotonic() - ended.start:.0f} s -----")
    ended.log.seek(0)
    if output := ended.log.read().rstrip():
        print(output, flush=True)
