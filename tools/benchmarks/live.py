"""Times live controls from a move to its picture, beside matplotlib's drawing of that chart."""

import io
import json
import time
from itertools import product
from statistics import median

from matplotlib.figure import Figure

from tools.running import frontend
from tools.running.frontend import FrontEnd

MOVES = 60  # and as many before them, to warm up
CHART = """
var level = Control.slider("level", 10, 20, 16);
double[] estimate() {
    Problem problem = Scenario.paperRademacher().noiseDb(level.get()).trial(1, 0).problem();
    return Solvers.amp().solve(problem).estimate();
}
double[] truth = Scenario.paperRademacher().noiseDb(16).trial(1, 0).signal();
live(() -> Plot.of("One solved problem").axes("entry", "b").size(760, 320)
    .stems("signal", truth).points("estimate", estimate()), level);
"""
DRAG_SECONDS = 3
MOVES_A_SECOND = 30


def draw(truth: list[float], estimate: list[float], scale: int) -> None:
    """The same chart, with this many pixels for each of its size. Ours has 2."""
    figure = Figure(figsize=(7.6, 3.2), dpi=100 * scale)
    axes = figure.subplots()
    active = [w for w, b in enumerate(truth) if b]
    axes.stem(active, [truth[w] for w in active], label="signal")
    axes.plot(estimate, ".", label="estimate")
    axes.set(title="One solved problem", xlabel="entry", ylabel="b")
    axes.legend(loc="upper right")
    figure.savefig(io.BytesIO(), format="png")


def one_chart(kernel: FrontEnd) -> None:
    kernel.run(CHART)
    truth, estimate = (
        json.loads(kernel.run(f"Arrays.toString({name})")) for name in ("truth", "estimate()")
    )
    times: dict[str, list[float]] = {}

    def record(name: str, start: float) -> None:
        times.setdefault(name, []).append(1000 * (time.monotonic() - start))

    for move in range(2 * MOVES):
        start = time.monotonic()
        kernel.move("level", value=10 + move % 50 / 5)
        kernel.next_frame()
        record("alphamp: move, solve, draw and send", start)
        for scale, name in (2, "the same pixels"), (1, "a quarter of the pixels"):
            start = time.monotonic()
            draw(truth, estimate, scale)
            record(f"matplotlib: draw alone, {name}", start)
    print("| work | median, ms |\n|---|---|")
    for name, each in times.items():
        print(f"| {name} | {median(each[MOVES:]):.0f} |")


def frames_a_second(kernel: FrontEnd) -> float:
    """While the density is dragged, so that every frame has a new prior."""
    first, moves = len(kernel.outputs), DRAG_SECONDS * MOVES_A_SECOND
    for move in range(moves):
        kernel.move("density", value=0.05 + 0.2 * move / moves)
        kernel.listen(1 / MOVES_A_SECOND)
    texts = {each.get("data", {}).get("text/plain", "") for each in kernel.outputs[first:]}
    if failures := [text for text in texts if "failed" in text]:
        raise RuntimeError(failures)
    return sum("density = " in text for text in texts) / DRAG_SECONDS


def playground(kernel: FrontEnd) -> None:
    kernel.run("%load playground.jshell")
    frames_a_second(kernel)  # to warm up
    print("\n| playground: shape | mean run | solver | frames a second |\n|---|---|---|---|")
    for (shape, name), run, (solver, method) in product(
        enumerate(["points", "peaked", "normal", "flat"]), (1, 8), enumerate(["AMP", "VAMP"])
    ):
        kernel.move("shape", index=shape)
        kernel.move("mean run", value=run)
        kernel.move("solver", index=solver)
        print(f"| {name} | {run} | {method} | {frames_a_second(kernel):.1f} |", flush=True)


if __name__ == "__main__":
    with frontend.connected() as front_end:
        front_end.run("%load setup.jshell")
        one_chart(front_end)
        playground(front_end)
