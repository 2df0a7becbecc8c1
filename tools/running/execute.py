"""Runs notebooks in a real kernel. ./lab starts this module in the Python that has Jupyter."""

import argparse
import os
import re
import sys
import tempfile
import time
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import NoSuchKernel, find_kernel_specs
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from traitlets.config import Config

from tools.kernel import kernels
from tools.layout import NOTEBOOKS
from tools.process import LabError, say
from tools.running import lessons, outputs
from tools.running.notebooks import QUICK

WIDGET = "application/vnd.jupyter.widget-view+json"
# The kernel's JVM lingers when it is asked to stop. Jupyter terminates it after half this time.
BRIEF = Config({"KernelManager": {"shutdown_wait_time": 0.6}})


def execute(notebook: NotebookNode, folder: Path, out: Path, attempts: int = 3) -> None:
    """Fills in the outputs, up to the first cell that fails. Its outFile(…) lies in out."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.update(outputs=[], execution_count=None)
    client = NotebookClient(
        notebook, config=BRIEF, record_timing=False, coalesce_streams=True, store_widget_state=False
    )
    variables = {**os.environ, "ALPHAMP_OUT": str(out.resolve())}
    wanted = notebook.metadata.get("kernelspec", {}).get("name")
    if wanted == kernels.NAME and wanted not in find_kernel_specs():
        client.kernel_name = "java"  # ./lab hides the user's kernels, so its own stands in
        variables |= kernels.set_up_by(kernels.SETUP)
    with tempfile.TemporaryFile() as log:
        try:
            client.execute(cwd=str(folder), env=variables, stdout=log, stderr=log)
        except CellExecutionError as error:
            raise LabError(_failure(notebook) or str(error)) from error
        except (RuntimeError, NoSuchKernel) as error:
            log.seek(0)
            said = log.read().decode(errors="replace")
            # Jupyter picks free ports, which another process can take before the kernel does.
            if attempts == 1 or "Address already in use" not in said:
                message = f"The kernel stopped or did not start: {error}\n{said[-2000:]}"
                raise LabError(message) from error
            execute(notebook, folder, out, attempts - 1)
    for cell in notebook.cells:  # widgets end with their kernel, and the still beside them stays
        if cell.cell_type == "code":
            cell.outputs = [each for each in cell.outputs if WIDGET not in each.get("data", {})]


def _failure(notebook: NotebookNode) -> str:
    """The last cell that failed, with its error output: JJava's reply leaves out the cause."""
    for cell in reversed(notebook.cells):
        for output in cell.get("outputs", []):
            if output.output_type == "error":
                trace = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(output.traceback)).strip()
                return f"This cell did not run to its end:\n{cell.source}\n-----\n{trace}"
    return ""


def reject_stderr(notebook: NotebookNode) -> None:
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                raise LabError(f"This cell wrote to stderr:\n{cell.source}\n-----\n{output.text}")


def process(path: Path, out: Path, *, strict: bool, update: bool) -> Path:
    """Runs one notebook and returns its HTML page, which is written even if a cell fails."""
    try:
        notebook = nbformat.read(path, as_version=4)
    except (OSError, ValueError, AttributeError, nbformat.ValidationError) as error:
        raise LabError(f"It cannot be read as a notebook: {error}") from error
    name = path.relative_to(NOTEBOOKS) if path.is_relative_to(NOTEBOOKS) else Path(path.name)
    page = out / name.with_suffix(".html")
    try:
        quick = bool(os.environ.get(QUICK))
        with lessons.prepared(notebook, lessons.script_of(path), checked=strict, quick=quick):
            execute(notebook, path.parent, page.parent)
    except LabError as error:
        raise LabError(f"{error}\nThe outputs so far are in {page}") from error
    finally:
        outputs.export(notebook, page)
    if strict:
        reject_stderr(notebook)
    if update:
        outputs.update(notebook, path)
    return page


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--strict", action="store_true", help="check claims, and reject stderr")
    parser.add_argument("--update", action="store_true", help="save outputs in the notebooks")
    parser.add_argument("out", type=Path)
    parser.add_argument("paths", nargs="*", type=Path)
    options = parser.parse_args(arguments)
    status = 0
    for path in options.paths:
        say(f"running {path.name}")
        start = time.monotonic()
        try:
            page = process(path, options.out, strict=options.strict, update=options.update)
        except LabError as error:
            print(f"lab: {path.name} failed. {error}", file=sys.stderr, flush=True)
            status = 1
        else:
            say(f"wrote {page} in {time.monotonic() - start:.1f} s")
    return status


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
