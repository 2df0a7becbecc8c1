"""Reads the pinned Python packages from environment.yml."""

import re

from tools.layout import ROOT
from tools.process import LabError


def read(*groups: str, only: tuple[str, ...] = ()) -> list[str]:
    """The requirements under the `# group: NAME` comments of these names, or only some of them."""
    text = (ROOT / "environment.yml").read_text("utf-8")
    _, *parts = re.split(r"^\s*# group: (\w+)\s*$", text, flags=re.MULTILINE)
    sections = dict(zip(parts[::2], parts[1::2], strict=True))
    pins = []
    for group in groups:
        if group not in sections:
            raise LabError(f"environment.yml has no '# group: {group}' in its pip section.")
        pins += re.findall(r"^\s*- (\S+)", sections[group], re.MULTILINE)
    for pin in pins:
        if not re.fullmatch(r"[\w.-]+(==[\w.]+|>=[\d.]+,<[\d.]+)", pin):
            raise LabError(f"environment.yml must give {pin} as name==version or name>=low,<high.")
    return [pin for pin in pins if not only or re.split("[=>]", pin)[0] in only]
