"""Turns what the user typed into notebook files."""

from pathlib import Path

from tools.layout import NOTEBOOKS, STUDENT
from tools.process import LabError

DEFAULT = "03-paper-figure"
QUICK = "ALPHAMP_QUICK"  # if this variable is set, long notebooks run on few trials


def every(folder: Path = NOTEBOOKS) -> list[Path]:
    """All notebooks in and below the folder, but no checkpoints and no unsolved sheets."""
    return sorted(
        path
        for path in folder.rglob("*.ipynb")
        if path.parent != STUDENT
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    )


def find(name: str, folder: Path = NOTEBOOKS) -> Path:
    """The notebook with this path, this name, or a name that starts so. Shallow ones go first."""
    if Path(name).is_file():
        return Path(name).resolve()
    known = {path.relative_to(folder).as_posix(): path for path in every(folder)}
    matches = (
        [key for key in known if key in (name, f"{name}.ipynb")]
        or [key for key in known if key.startswith(name)]
        or [key for key, path in known.items() if path.name.startswith(name)]
    )
    if not matches:
        raise LabError(f"No notebook is called '{name}'. There are: {', '.join(known) or 'none'}.")
    if len(matches) > 1:
        raise LabError(f"'{name}' could mean any of {', '.join(matches)}.")
    return known[matches[0]]
