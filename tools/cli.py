"""The commands of ./lab."""

import argparse
import os
import re
import sys
from pathlib import Path

from tools.benchmarks import bench
from tools.building import javadoc, jdk, maven, packages
from tools.checking import checks
from tools.kernel import jupyter, kernels, tuning
from tools.layout import JAR, OUT, shown
from tools.process import LabError, run, say
from tools.running import notebooks
from tools.running.notebooks import QUICK
from tools.spark import cluster
from tools.teaching import bundle, course, sheets


def main(arguments: list[str]) -> int:
    """Runs a command and returns the exit status."""
    try:
        if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help")):
            _open(*_kernel_option().parse_known_args(arguments))
        else:
            options = _parser().parse_args(arguments)
            options.command(options)
    except LabError as error:
        print(f"lab: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("lab: interrupted", file=sys.stderr)
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="./lab",
        description="With no command, opens JupyterLab on the notebooks and passes it any options, "
        "such as --no-browser. Every command first does the set-up that is still missing.",
        usage="./lab [--kernel ijava] [JUPYTERLAB OPTIONS]\n       ./lab COMMAND [OPTIONS]",
    )
    commands = parser.add_subparsers(title="commands", required=True, prog="./lab")

    runner = commands.add_parser(
        "run", parents=[_kernel_option()], help="run notebooks and save them as HTML in out/"
    )
    runner.add_argument(
        "names",
        nargs="*",
        metavar="NOTEBOOK",
        help=f"a path, a name, or its start such as 01 (default: {notebooks.DEFAULT})",
    )
    runner.add_argument("--all", action="store_true", help="run every notebook")
    runner.add_argument("--update", action="store_true", help="also refresh the saved outputs")
    runner.set_defaults(command=_run)

    tester = commands.add_parser("test", help="run linters, tests and notebooks")
    extent = tester.add_mutually_exclusive_group()
    extent.add_argument(
        "--full",
        action="store_true",
        help="also try a clone, a dependent project, German text and Spark in local mode, "
        "and insist on a browser and on the git history",
    )
    extent.add_argument(
        "--cluster",
        action="store_true",
        help="instead, run a sweep on a Spark cluster on this machine, killing parts of it",
    )
    tester.add_argument("--locale", type=_locale, help="of the Java tests, such as tr-TR")
    tester.set_defaults(command=_test)

    commands.add_parser("build", help=f"make {JAR.name}").set_defaults(command=_build)

    commands.add_parser("docs", help="make the API reference").set_defaults(command=_docs)

    installer = commands.add_parser(
        "install-kernel", help="register a kernel with alphamp built in, for VS Code or any Jupyter"
    )
    installer.add_argument("--remove", action="store_true", help="take that kernel away again")
    installer.set_defaults(command=_install_kernel)

    maker = commands.add_parser("sheets", help="make the student sheets from the solved ones")
    maker.add_argument("--force", action="store_true", help="replace sheets that differ")
    maker.set_defaults(command=lambda options: sheets.write(force=options.force))

    packer = commands.add_parser("bundle", help="make a zip for students, with no solutions")
    packer.add_argument(
        "zip", nargs="?", type=Path, default=bundle.DEFAULT, help="(default: in out/)"
    )
    packer.set_defaults(command=_bundle)

    grader = commands.add_parser("course", help="make a folder in which nbgrader grades the sheets")
    grader.add_argument("folder", type=Path, help="a new or empty one")
    grader.set_defaults(command=_course)

    timer = commands.add_parser("bench", help="run the benchmarks, beside the Python peers")
    timer.add_argument(
        "items",
        nargs="*",
        metavar="ITEM",
        help=f"{', '.join(bench.ITEMS)} (default: all of these), or cluster, which fetches Spark",
    )
    timer.add_argument("--scalar", action="store_true", help="leave the Vector API out")
    timer.add_argument("--avx2", action="store_true", help="hold both sides to AVX2")
    timer.set_defaults(command=_bench)
    return parser


def _kernel_option() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="./lab", add_help=False, allow_abbrev=False)
    parser.add_argument(
        "--kernel", choices=("jjava", "ijava"), default="jjava", help="(default: jjava)"
    )
    return parser


def _locale(tag: str) -> str:
    if not re.fullmatch("[a-z]{2,3}-[A-Z]{2}", tag):
        raise argparse.ArgumentTypeError(f"give a language and a country, as in tr-TR, not '{tag}'")
    return tag


def _set_up(kernel: str) -> tuple[Path, dict[str, str]]:
    """Builds the jar, and returns the Python and the variables that start Jupyter."""
    users = jdk.select(os.environ)
    maven.build(users)
    python = packages.python_with("notebooks")
    describe = kernels.ijava if kernel == "ijava" else kernels.jjava
    return python, jupyter.configure(users) | {"JUPYTER_PATH": str(describe(python, users))}


def _open(options: argparse.Namespace, for_jupyter: list[str]) -> None:
    jupyter.open_lab(*_set_up(options.kernel), for_jupyter)


def _install_kernel(options: argparse.Namespace) -> None:
    if options.remove:
        removed = kernels.remove(kernels.python_with_kernel(), os.environ)
        say(f"the kernel {kernels.NAME} {'is removed' if removed else 'was not installed'}")
        return
    variables = jdk.select(os.environ)
    maven.build(variables)
    folder = kernels.install(kernels.python_with_kernel(), variables)
    say(f"the kernel {kernels.NAME} is in {folder}. Choose 'Java (alphamp)' in your notebook.")


def _build(_: argparse.Namespace) -> None:
    maven.build(jdk.select(os.environ))
    say(f"{shown(JAR)} is up to date")


def _docs(_: argparse.Namespace) -> None:
    variables = jdk.select(os.environ)
    maven.build(variables)
    say(f"the API reference is {shown(javadoc.build(variables))}")


def _bundle(options: argparse.Namespace) -> None:
    maven.build(jdk.select(os.environ))
    bundle.write(options.zip)
    say(f"wrote {shown(options.zip)}")


def _course(options: argparse.Namespace) -> None:
    maven.build(jdk.select(os.environ))
    course.write(options.folder)
    say(f"the course is in {options.folder}. docs/teaching.md says how to grade with it.")


def _bench(options: argparse.Namespace) -> None:
    variables = jdk.select(os.environ)
    if "cluster" not in options.items:
        bench.measure(options.items, variables, scalar=options.scalar, avx2=options.avx2)
    elif len(options.items) > 1 or options.scalar or options.avx2:
        raise LabError("The benchmark 'cluster' runs alone, and without --scalar or --avx2.")
    else:
        cluster.measure(variables)


def _run(options: argparse.Namespace) -> None:
    if options.all and options.names:
        raise LabError("Give either --all or the names of notebooks.")
    names = options.names or [notebooks.DEFAULT]
    paths = notebooks.every() if options.all else [notebooks.find(name) for name in names]
    python, variables = _set_up(options.kernel)
    flags = []
    if options.update:
        flags = ["--update", "--strict"]
        variables.pop(QUICK, None)  # saved outputs come from the full budget
    run(
        [python, "-m", "tools.running.execute", *flags, OUT, *paths],
        variables,
        "A notebook failed.",
    )


def _test(options: argparse.Namespace) -> None:
    if options.cluster:
        if options.locale:
            raise LabError("--cluster runs no Java tests, so it takes no --locale.")
        cluster.check(jdk.select(os.environ))
        return
    variables = {**jupyter.configure(tuning.apply(jdk.select(os.environ))), QUICK: "1"}
    checks.run(variables, options.locale, full=options.full)
