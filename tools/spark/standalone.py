"""A Spark standalone cluster on this machine's loopback address, which leaves no process behind."""

import contextlib
import ipaddress
import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Self

from tools.layout import shown
from tools.process import Command, LabError, Variables

HOST = "127.0.0.1"
PATIENCE = 900  # seconds
SETTINGS = {
    "spark.driver.host": HOST,
    "spark.driver.bindAddress": HOST,
    "spark.master.rest.enabled": "false",
    "spark.ui.enabled": "false",
}


@dataclass(frozen=True)
class Program:
    """A running program. It leads a process group, which holds whatever it starts."""

    name: str
    process: subprocess.Popen[bytes]
    output: Path
    log: Path

    def kill(self) -> None:
        if self.process.returncode is None:  # once it is reaped, its number may be another's
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    def ended(self) -> bool:
        """Does not reap it, so that `kill` can still reach what it left running."""
        return bool(os.waitid(os.P_PID, self.process.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT))

    def until(self, what: str, condition: Callable[[], object]) -> None:
        """Waits for something that must happen while this program runs."""
        deadline = time.monotonic() + PATIENCE
        while True:
            over = self.ended() or time.monotonic() > deadline
            if condition():
                return
            if over:
                raise LabError(f"Waited in vain for {what}. See {shown(self.log)}.")
            time.sleep(0.1)

    def logged(self, pattern: str) -> list[str]:
        return re.findall(pattern, self.log.read_text("utf-8", "replace"))

    def finish(self) -> str:
        """Waits for a successful end, and returns what it printed."""
        self.until(f"{self.name} to end", self.ended)
        self.kill()
        if self.process.returncode != 0:
            raise LabError(f"{self.name} failed. See {shown(self.log)}.")
        return self.output.read_text("utf-8")


class Standalone:
    """Everything that it starts is killed when its `with` block ends, however that happens."""

    def __init__(self, home: Path, folder: Path, variables: Variables) -> None:
        self._folder = folder
        self._java = Path(variables["JAVA_HOME"], "bin", "java")
        self._jars = home / "jars" / "*"
        self._variables = {
            **{name: value for name, value in variables.items() if not name.startswith("SPARK_")},
            "SPARK_HOME": str(home),
            "SPARK_CONF_DIR": str(folder),
            "SPARK_LOCAL_DIRS": str(folder / "scratch"),
            "SPARK_LOCAL_IP": HOST,
            "SPARK_SCALA_VERSION": "2.13",
        }
        self._programs: list[Program] = []
        self._stack = contextlib.ExitStack()
        self._url = ""
        lines = [f"{name} {value}\n" for name, value in SETTINGS.items()]
        (folder / "spark-defaults.conf").write_text("".join(lines), "utf-8")

    def __enter__(self) -> Self:
        for ending in signal.SIGTERM, signal.SIGHUP:
            before = signal.signal(ending, signal.default_int_handler)
            self._stack.callback(signal.signal, ending, before)
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def start_master(self) -> None:
        master = self._daemon("master", "master.Master", [])
        pattern = r"Starting Spark master at (spark://\S+)"
        master.until("the master to start", lambda: master.logged(pattern))
        self._url = master.logged(pattern)[0]

    def start_workers(self, names: list[str], cores: int) -> list[Program]:
        size = ["--cores", str(cores), "--memory", "1g"]
        workers = [
            self._daemon(name, "worker.Worker", [*size, "-d", self._folder / name, self._url])
            for name in names
        ]
        for worker in workers:
            worker.until("a worker to join", partial(worker.logged, "Successfully registered"))
        return workers

    def submit(self, name: str, arguments: Command) -> Program:
        """Does what bin/spark-submit does."""
        return self._spark(name, "SparkSubmit", ["--master", self._url, *arguments])

    def java(self, name: str, arguments: Command) -> Program:
        return self._start(name, [self._java, *arguments])

    def has_worked(self, worker: Program) -> bool:
        """Whether the worker's executor has finished a task."""
        logs = (self._folder / worker.name).glob("*/*/stderr")
        return any(b"Finished task" in log.read_bytes() for log in logs)

    def addresses(self) -> list[ipaddress.IPv4Address | ipaddress.IPv6Address]:
        """Where the programs and their children listen, as Linux reports it."""
        groups = {each.process.pid for each in self._programs if each.process.returncode is None}
        sockets = set()
        for process in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):  # it has ended
                if os.getpgid(int(process.name)) in groups:
                    for file in (process / "fd").iterdir():
                        with contextlib.suppress(OSError):  # it has been closed
                            sockets.add(str(file.readlink()))
        tables = [table.read_text("ascii") for table in Path("/proc/net").glob("tcp*")]
        rows = [line.split() for table in tables for line in table.splitlines()[1:]]
        listening = [row for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets]
        return [_address(row[1].partition(":")[0]) for row in listening]

    def _daemon(self, name: str, main: str, arguments: Command) -> Program:
        ports = ["--host", HOST, "--port", "0", "--webui-port", "0"]
        return self._spark(name, main, [*ports, *arguments])

    def _spark(self, name: str, main: str, arguments: Command) -> Program:
        """Does what bin/spark-class does: asks Spark's launcher for the command, and runs it."""
        launcher: Command = [self._java, "-cp", self._jars, "org.apache.spark.launcher.Main"]
        question = [*launcher, f"org.apache.spark.deploy.{main}", *arguments]
        answer = self._start(f"{name}-launcher", question).finish()
        return self._start(name, answer.partition("\0\n")[2].split("\0")[:-1])

    def _start(self, name: str, command: Command) -> Program:
        output, log = self._folder / f"{name}.out", self._folder / f"{name}.log"
        with output.open("wb") as out, log.open("wb") as err:
            process = subprocess.Popen(
                command,
                cwd=self._folder,
                env=self._variables,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                start_new_session=True,
            )
        program = Program(name, process, output, log)
        self._stack.callback(program.kill)
        self._programs.append(program)
        return program


def _address(digits: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address:
    """Linux prints an address as words of 32 bits, in the processor's byte order."""
    words = (int(word, 16).to_bytes(4, sys.byteorder) for word in re.findall(".{8}", digits))
    address = ipaddress.ip_address(b"".join(words))
    return getattr(address, "ipv4_mapped", None) or address
