"""Reads the pinned Python packages: those of the notebooks, of the checks and of the peers."""

import re

from tools.layout import ROOT
from tools.process import LabError

FILES = ("environment.yml", "tools/requirements.txt")


def read(*groups: str, only: tuple[str, ...] = ()) -> list[str]:
    """The requirements under the `# group: NAME` comments of these names, or only some of them."""
    sections: dict[str, str] = {}
    for file in FILES:
        text = (ROOT / file).read_text("utf-8")
        _, *parts = re.split(r"^\s*# group: (\w+)\s*$", text, flags=re.MULTILINE)
        sections |= zip(parts[::2], parts[1::2], strict=True)
    pins = []
    for group in groups:
        if group not in sections:
            raise LabError(f"There is no '# group: {group}' in {' or '.join(FILES)}.")
        pins += re.findall(r"^[ -]*(\w\S*)", sections[group], re.MULTILINE)
    for pin in pins:
        if not re.fullmatch(r"[\w.-]+(==[\w.]+|>=[\d.]+,<[\d.]+)", pin):
            raise LabError(f"Give the pin {pin} as name==version or name>=low,<high.")
    return [pin for pin in pins if not only or re.split("[=>]", pin)[0] in only]
