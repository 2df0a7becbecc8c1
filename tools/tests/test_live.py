"""Live controls on both kernels, as a front end meets them. test_browser.py has the real one."""

import os
import shutil
import sys
from pathlib import Path

import pytest

from tools.building import jdk
from tools.kernel import kernels
from tools.running import frontend

IJAVA = pytest.param(
    "ijava",
    marks=[
        pytest.mark.full,
        pytest.mark.skipif(shutil.which("micromamba") is None, reason="micromamba fetches IJava"),
    ],
)
CELL = """
var n = Control.wholeSlider("n", -1, 9, 2);
var word = Control.choice("word", "one", "two");
var loud = Control.tickBox("loud", false);
String frame() {
    while (n.get() < 0 && !Thread.interrupted()) {}
    return 12 / n.get() + " " + word.get() + (loud.get() ? "!" : "");
}
live(() -> frame(), n, word, loud);
"""


@pytest.mark.parametrize("name", ["jjava", IJAVA])
def test_frames_follow_the_controls_whatever_they_do(name, jar, monkeypatch):
    if name == "ijava":
        monkeypatch.setenv(
            "JUPYTER_PATH", str(kernels.ijava(Path(sys.executable), jdk.select(os.environ)))
        )
    with frontend.connected() as kernel:

        def after(label, **state):
            kernel.move(label, **state)
            return kernel.next_frame()["text/plain"]

        kernel.run("%load setup.jshell")
        still = kernel.run(CELL)
        assert "n = 2; word = one; loud = false" in still
        assert still.endswith("6 one")
        assert after("word", index=1) == "6 two"
        assert after("loud", value=True) == "6 two!"
        assert "by zero" in after("n", value=0)

        kernel.move("n", value=-1)  # this frame runs until it is interrupted
        assert kernel.run("1 + 1").endswith("2")
        kernel.move("n", value=3)
        while kernel.next_frame()["text/plain"] != "4 two!":
            pass

        old = set(kernel.widgets)
        kernel.run(CELL)
        assert len(kernel.widgets) == len(old)
        assert old.isdisjoint(kernel.widgets)
        assert after("n", value=4) == "3 one"
