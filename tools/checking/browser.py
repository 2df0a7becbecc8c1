"""Finds the browser that the tests drive. None is ever downloaded."""

import shutil

from tools.process import Variables

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
MISSING = "PATH has no Chromium or Chrome to test JupyterLab in (Debian: apt install chromium)."


def find(variables: Variables) -> str | None:
    programs = (shutil.which(name, path=variables.get("PATH", "")) for name in NAMES)
    return next(filter(None, programs), None)
