"""The built library in the real kernel, as a notebook meets it."""

import base64
import os
import shutil
import struct
from contextlib import contextmanager

import pytest
from jupyter_client.manager import start_new_kernel

from tools.building import javadoc, jdk, maven
from tools.kernel import jupyter
from tools.layout import JAR, NOTEBOOKS

SETUP = "%load setup.jshell"
ENDLESS = (
    "Sweep.of(Scenario.paperRademacher()).solvers(Solvers.algorithm1())"
    ".noiseDb(30, 30, 1).maxTrials(100_000_000).run()"
)
SLOW = """
Sweep.of(Scenario.paperRademacher()).noiseDb(12, 12, 1).trials(20).threads(1)
    .solvers(problem -> {
      java.util.concurrent.locks.LockSupport.parkNanos(60_000_000);
      return Solvers.algorithm1().solve(problem);
    })
    .run()
"""
LONG_SOLVE = (
    "Solvers.algorithm1().iterations(100_000_000).tolerance(0)"
    ".solve(Scenario.paperRademacher().noiseDb(12).trial(1, 0).problem())"
)
WORKERS = (
    "Thread.getAllStackTraces().keySet().stream()"
    '.filter(t -> t.getName().startsWith("alphamp-sweep-")).count()'
)


class Kernel:
    def __init__(self, manager, client):
        self.manager = manager
        self.client = client

    def run(self, code, watch=lambda *_: None):
        """The cell's messages as (type, content). `watch` sees each one as it comes."""
        messages = []

        def keep(message):
            if message["msg_type"] not in ("status", "execute_input"):
                messages.append((message["msg_type"], message["content"]))
                watch(*messages[-1])

        self.client.execute_interactive(code, output_hook=keep, allow_stdin=False, timeout=120)
        return messages

    def value(self, code):
        """A cell's only output. An interrupted sweep may still be redrawing its own."""
        messages = [message for message in self.run(code) if message[0] != "update_display_data"]
        assert [kind for kind, _ in messages] == ["execute_result"], messages
        return messages[0][1]["data"]

    def error(self, code):
        kind, content = self.run(code)[-1]
        assert kind == "error", content
        return "\n".join(content["traceback"])


@contextmanager
def started(folder, **overrides):
    variables = jupyter.configure(jdk.select(os.environ))
    maven.build(variables)
    with pytest.MonkeyPatch.context() as patch:
        for name in "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR":
            patch.setenv(name, variables[name])
        manager, client = start_new_kernel(
            kernel_name="java", cwd=folder, env=variables | overrides
        )
    try:
        yield Kernel(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


@pytest.fixture(scope="module")
def kernel():
    with started(NOTEBOOKS) as kernel:
        assert kernel.run(SETUP) == [], "the set-up should be silent"
        yield kernel


def test_table_shows(kernel):
    data = kernel.value('Table.create(tech.tablesaw.api.DoubleColumn.create("a<b", 1.2e-12))')
    assert "<th>a&lt;b</th>" in data["text/html"]
    assert "<td>1.2e-12</td>" in data["text/html"]


@pytest.mark.parametrize("suffix", ["", ".chart()"])
def test_plot_and_chart_show(kernel, suffix):
    data = kernel.value(f'Plot.of("").function("sin", 0, 6, Math::sin).size(300, 200){suffix}')
    assert struct.unpack(">II", base64.b64decode(data["image/png"])[16:24]) == (600, 400)


def test_show_check_and_budget_need_no_prefix(kernel):
    shown = kernel.run('show("a", budget(3, 3));')
    assert [content["data"]["text/plain"] for _, content in shown] == ["a", "3"]
    assert "not so: one is two" in kernel.error('check(1 == 2, "one is two");')


def test_every_public_type_has_an_unambiguous_name(kernel):
    """A name such as Observer would clash with the kernel's own imports."""
    names = [
        f"{file.stem}.class"
        for file in javadoc.public_sources()
        if "\npublic " in file.read_text("utf-8")
    ]
    every = f"Stream.of({', '.join(names)})"
    ours = kernel.value(f'{every}.filter(c -> c.getName().startsWith("org.alphamp")).count()')
    assert ours["text/plain"] == str(len(names))


def test_bar_collapses_when_the_sweep_is_done_and_its_curves_show(kernel):
    messages = kernel.run(SLOW)

    (first, bar), *_, (last, line), (_, curves) = messages
    assert (first, last) == ("display_data", "update_display_data")
    assert bar["transient"] == line["transient"]
    assert "<progress" in bar["data"]["text/html"]
    assert any("left" in content["data"]["text/plain"] for _, content in messages)
    assert "<progress" not in line["data"]["text/html"]
    assert "20 trials" in line["data"]["text/plain"]
    assert "image/png" in curves["data"]


def test_interrupt_stops_a_sweep_and_its_workers(kernel):
    def interrupt_once_the_bar_has_moved(kind, content):
        if kind == "update_display_data" and not bars:
            bars.append(content["data"])
            kernel.manager.interrupt_kernel()

    bars = []
    messages = kernel.run(ENDLESS, interrupt_once_the_bar_has_moved)

    assert messages[0][0] == "display_data"
    assert "<progress" in bars[0]["text/html"]
    assert "error" in [kind for kind, _ in messages]
    # The kernel ends the cell at once, without waiting for the sweep.
    kernel.run(f"for (int i = 0; i < 200 && {WORKERS} > 0; i++) Thread.sleep(50);")
    assert kernel.value(WORKERS)["text/plain"] == "0"
    assert kernel.value("Thread.currentThread().isInterrupted()")["text/plain"] == "false"


def test_interrupt_clears_the_bar_of_a_long_solve(kernel):
    def interrupt_once_the_bar_shows(kind, _):
        if kind == "display_data":
            kernel.manager.interrupt_kernel()

    messages = kernel.run(LONG_SOLVE, interrupt_once_the_bar_shows)
    outputs = [content for kind, content in messages if kind.endswith("display_data")]
    # The kernel ends the cell at once, so the last update may come after it.
    while outputs[-1]["data"]["text/html"]:
        message = kernel.client.get_iopub_msg(timeout=10)
        if message["msg_type"] == "update_display_data":
            outputs.append(message["content"])

    assert "<progress" in outputs[0]["data"]["text/html"]
    assert outputs[-1]["transient"] == outputs[0]["transient"]


def test_missing_jar_then_missing_vector_module(tmp_path):
    root = tmp_path / "my lab copy"
    (root / "notebooks/exercises").mkdir(parents=True)
    shutil.copy(NOTEBOOKS / "setup.jshell", root / "notebooks")
    setup = "%load ../setup.jshell"
    with started(root / "notebooks/exercises", JJAVA_JVM_OPTS="-ea", ALPHAMP_JAR="") as kernel:
        assert "run ./lab build" in kernel.error(setup)

        shutil.copy(JAR, root / "notebooks")
        notice = kernel.run(setup)
        assert {content.get("name") for _, content in notice} == {"stdout"}
        assert "".join(content["text"] for _, content in notice).count("Vector API") == 1
        assert kernel.run(setup) == []


def test_a_sweep_that_resumes_says_so(kernel, tmp_path):
    sweep = (
        "Sweep.of(Scenario.paperRademacher()).solvers(Solvers.amp()).noiseDb(12, 12, 1)"
        f'.results(Path.of("{(tmp_path / "run.txt").as_posix()}")).trials(%d).run()'
    )
    assert "resumed" not in str(kernel.run(sweep % 5))
    assert "resumed after 5 saved trials, then 2 trials" in str(kernel.run(sweep % 7))
