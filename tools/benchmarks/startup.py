"""Times what a student waits for after a restart: the first solve and the first chart."""

import os
import statistics
import subprocess
import time

from tools.building import jdk, maven, packages
from tools.kernel import jupyter, kernels
from tools.layout import NOTEBOOKS
from tools.process import Command, LabError, run

LAUNCHES = 5
# What is waited for, and the cell that gives it. Each cell is sent when the one before has ended.
CELLS = {
    "the set-up": "%load setup.jshell",
    "the first solve": """
        Prior prior = Prior.sparse(20.0 / 512, -1, +1);
        MeasurementMatrix psi = Matrices.rademacher(205, 512, 1L);
        Random random = new Random(1);
        double[] b = prior.drawSparse(512, 20, random);
        double[] v = psi.measure(b, 0.01, random);
        Recovery recovery = Solvers.auto().solve(Problem.of(psi, v, prior));
        recovery""",
    "the first chart": 'Plot.of("Decided").axes("w", "b").stems("b", recovery.symbols())',
}


def measure() -> None:
    """Runs this module in the Python that has Jupyter, with the kernel set up as ./lab does."""
    variables = jdk.select(os.environ)
    maven.build(variables)
    python = packages.python_with("notebooks")
    kernel = {"JUPYTER_PATH": str(kernels.jjava(python, variables))}
    command: Command = [python, "-m", "tools.benchmarks.startup"]
    run(command, jupyter.configure(variables) | kernel, "The kernel could not be timed.")


def launch() -> dict[str, float]:
    """The seconds from the launch of a kernel to the end of each cell."""
    from jupyter_client.manager import start_new_kernel  # ./lab's own Python may lack it

    seconds = {}
    start = time.monotonic()
    quiet = subprocess.DEVNULL
    kernel, client = start_new_kernel(kernel_name="java", cwd=NOTEBOOKS, stdout=quiet, stderr=quiet)
    try:
        for name, cell in CELLS.items():
            reply = client.execute_interactive(cell, timeout=120, output_hook=lambda _: None)
            if reply["content"]["status"] != "ok":
                raise LabError(f"The cell for {name} failed: {reply['content']}")
            seconds[name] = time.monotonic() - start
    finally:
        client.stop_channels()
        kernel.shutdown_kernel(now=True)
    return seconds


def table(launches: list[dict[str, float]]) -> str:
    lines = ["| from the kernel's launch to | median, s | slowest, s |", "|---" * 3 + "|"]
    for name in CELLS:
        seconds = [times[name] for times in launches]
        lines.append(f"| {name} | {statistics.median(seconds):.2f} | {max(seconds):.2f} |")
    return "\n".join(lines)


if __name__ == "__main__":
    print(table([launch() for _ in range(LAUNCHES)]))
