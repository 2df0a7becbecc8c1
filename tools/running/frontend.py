"""Plays JupyterLab's part for a kernel: runs cells, moves controls, and receives their frames."""

import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from queue import Empty
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import start_new_kernel

from tools.layout import NOTEBOOKS
from tools.process import LabError

PATIENCE = 120  # seconds
Json = dict[str, Any]


class FrontEnd:
    def __init__(self, client: BlockingKernelClient) -> None:
        self.client = client
        self.widgets: dict[str, Json] = {}  # the state of each open one, by its id
        self.frames: list[Json] = []  # each by MIME type
        self.outputs: list[Json] = []  # those of the cells

    def run(self, code: str) -> str:
        """Runs a cell to its end, and returns the text of what it showed."""
        request, first = self.client.execute(code), len(self.outputs)
        while True:
            message = self._receive(PATIENCE)
            idle = message["content"].get("execution_state") == "idle"
            if idle and message["parent_header"].get("msg_id") == request:
                break
        reply = self.client.get_shell_msg(timeout=PATIENCE)
        while reply["parent_header"]["msg_id"] != request:
            reply = self.client.get_shell_msg(timeout=PATIENCE)
        if reply["content"]["status"] != "ok":
            raise LabError(f"This cell failed: {code}\n{self.outputs[first:]}")
        shown = self.outputs[first:]
        return "\n".join(each.get("text") or each["data"]["text/plain"] for each in shown)

    def move(self, label: str, **state: object) -> None:
        """Changes the control with this label: its value, or the index of a choice."""
        (name,) = (key for key, own in self.widgets.items() if own.get("description") == label)
        data = {"method": "update", "state": state, "buffer_paths": []}
        message = self.client.session.msg("comm_msg", {"comm_id": name, "data": data})
        self.client.shell_channel.send(message)

    def next_frame(self) -> Json:
        count = len(self.frames)
        while len(self.frames) == count:
            self._receive(PATIENCE)
        return self.frames[-1]

    def listen(self, seconds: float) -> None:
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            try:
                self._receive(left)
            except Empty:
                return

    def _receive(self, timeout: float) -> Json:
        message = self.client.get_iopub_msg(timeout=timeout)
        kind, content = message["msg_type"], message["content"]
        if kind == "comm_open":
            self.widgets[content["comm_id"]] = content["data"]["state"]
        elif kind == "comm_close":
            del self.widgets[content["comm_id"]]
        elif kind == "comm_msg":
            self.frames += [each["data"] for each in content["data"]["state"].get("outputs", [])]
        elif kind in ("stream", "display_data", "update_display_data", "execute_result", "error"):
            self.outputs.append(content)
        return message


@contextmanager
def connected() -> Iterator[FrontEnd]:
    """Starts the kernel named `java` in the notebooks' folder."""
    quiet = subprocess.DEVNULL
    kernel, client = start_new_kernel(kernel_name="java", cwd=NOTEBOOKS, stdout=quiet, stderr=quiet)
    try:
        yield FrontEnd(client)
    finally:
        client.stop_channels()
        kernel.shutdown_kernel(now=True)
