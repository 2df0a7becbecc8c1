"""The two steps before the checks, as programs, so that ./lab test can run them side by side."""

import os
import sys

from tools.building import maven, packages
from tools.process import LabError

GROUPS = ("notebooks", "checks")

if __name__ == "__main__":
    try:
        if sys.argv[1].startswith("build"):
            maven.lint_and_build(os.environ, spark=sys.argv[1] == "build-with-spark")
        else:
            packages.python_with(*GROUPS)
    except LabError as error:
        sys.exit(f"lab: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
