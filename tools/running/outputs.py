"""Writes what a run of a notebook produced: a page, its pictures, and the notebook itself."""

import base64
import hashlib
import logging
import re
from collections import Counter
from pathlib import Path

import nbformat
from nbconvert import HTMLExporter
from nbformat import NotebookNode

from tools.layout import ROOT
from tools.process import LabError


def export(notebook: NotebookNode, page: Path) -> None:
    """Writes NAME.html, and beside it each picture as NAME-1.png, NAME-2.png and so on."""
    exporter = HTMLExporter()
    exporter.log.setLevel(logging.ERROR)  # it warns of alt text, which an output cannot carry
    html, _ = exporter.from_notebook_node(notebook, {"metadata": {"name": page.stem}})
    _write(page, html.encode())
    for old in list(page.parent.iterdir()):
        if re.fullmatch(rf"{re.escape(page.stem)}-\d+\.png", old.name):
            old.unlink()
    pictures = [picture for cell in notebook.cells for picture in _pictures(cell)]
    for number, picture in enumerate(pictures, 1):
        _write(page.with_name(f"{page.stem}-{number}.png"), picture)


def update(notebook: NotebookNode, path: Path, root: Path = ROOT) -> None:
    """Saves the notebook, and the last picture of each cell whose metadata names a file.

    That metadata is {"alphamp": {"figure": "docs/figure.png"}}, with a path from the root.
    """
    figures = {}
    for cell in notebook.cells:
        if name := cell.metadata.get("alphamp", {}).get("figure"):
            file = (root / name).resolve()
            if not file.is_relative_to(root) or file.suffix != ".png":
                raise LabError(f"A cell's figure must be a .png inside the checkout, not {name}.")
            if not (pictures := _pictures(cell)):
                raise LabError(f"The cell that should draw {name} shows no picture.")
            figures[file] = pictures[-1]
    _tidy(notebook)
    _write(path, f"{nbformat.writes(notebook)}\n".encode())
    for file, picture in figures.items():
        _write(file, picture)


def _tidy(notebook: NotebookNode) -> None:
    """Removes what would differ between two runs with the same results."""
    notebook.nbformat_minor = max(notebook.nbformat_minor, 5)  # the first with cell ids
    notebook.metadata.get("language_info", {}).pop("version", None)
    seen: Counter[str] = Counter()
    for cell in notebook.cells:
        cell.metadata.pop("execution", None)
        if cell.cell_type == "code":  # a progress bar that has been cleared leaves a blank
            cell.outputs = [out for out in cell.outputs if any(out.get("data", {0: 1}).values())]
        seen[cell.source] += 1
        cell.id = hashlib.sha256(f"{seen[cell.source]} {cell.source}".encode()).hexdigest()[:8]


def _pictures(cell: NotebookNode) -> list[bytes]:
    shown = (output.get("data", {}) for output in cell.get("outputs", []))
    return [base64.b64decode(data["image/png"]) for data in shown if "image/png" in data]


def _write(path: Path, content: bytes) -> None:
    """Replaces the file in one step, so that an interrupt never leaves half a notebook."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.part")
    draft.write_bytes(content)
    draft.replace(path)
