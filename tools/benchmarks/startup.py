"""Times what a student waits for after a restart: the first solve and the first chart."""

import statistics
import time

from tools.running import frontend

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


def launch() -> dict[str, float]:
    """The seconds from the launch of a kernel to the end of each cell."""
    seconds = {}
    start = time.monotonic()
    with frontend.connected() as kernel:
        for name, cell in CELLS.items():
            kernel.run(cell)
            seconds[name] = time.monotonic() - start
    return seconds


def table(launches: list[dict[str, float]]) -> str:
    lines = ["| from the kernel's launch to | median, s | slowest, s |", "|---" * 3 + "|"]
    for name in CELLS:
        seconds = [times[name] for times in launches]
        lines.append(f"| {name} | {statistics.median(seconds):.2f} | {max(seconds):.2f} |")
    return "\n".join(lines)


if __name__ == "__main__":
    print(table([launch() for _ in range(LAUNCHES)]))
