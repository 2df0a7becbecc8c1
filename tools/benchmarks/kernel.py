"""Starts a benchmark that talks to a kernel."""

import os

from tools.building import jdk, maven, packages
from tools.kernel import jupyter, kernels
from tools.process import Command, run


def measure(module: str, *groups: str) -> None:
    """Runs a module of this package beside Jupyter, with the kernel set up as ./lab does."""
    variables = jdk.select(os.environ)
    maven.build(variables)
    python = packages.python_with("notebooks", *groups)
    kernel = {"JUPYTER_PATH": str(kernels.jjava(python, variables))}
    command: Command = [python, "-m", f"tools.benchmarks.{module}"]
    run(command, jupyter.configure(variables) | kernel, "The kernel could not be timed.")
