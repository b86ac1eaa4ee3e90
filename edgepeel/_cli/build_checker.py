"""edgepeel build-checker: check the Coq proofs, and keep the program that they are about."""

import argparse
import sys
from pathlib import Path

from edgepeel._cli.status import YES
from edgepeel._errors import InputError
from edgepeel._output import note, printable
from edgepeel._progress import progress
from edgepeel._proved import sources
from edgepeel._proved.build import build, build_program_only


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--force", action="store_true", help="build even if the program for these sources is in the cache")
    add(
        "--keep",
        type=Path,
        metavar="DIR",
        help="build in DIR, and redo only what has changed since last time",
    )
    add("--no-proofs", action="store_true", help="with --keep: check no proof, and leave the program in DIR")
    parser.epilog = "exit status: 0 built, 2 a tool is missing or the system refused, 70 a proof failed"


def run(args: argparse.Namespace) -> int:
    if args.no_proofs and args.keep is None:
        raise InputError("--no-proofs needs --keep DIR: only a proved program enters the cache")
    with progress("checking the proofs, which takes some minutes") as state:

        def report(line: str) -> None:
            state.label = line
            if sys.stderr is not None and not sys.stderr.isatty():
                note(line)

        if args.no_proofs:
            theorems, program = "", f"not proved: {build_program_only(args.keep, report)}"
        else:
            path, theorems = build(report, keep=args.keep, force=args.force)
            theorems += printable(f"the statements are in {sources.SOURCES}; start at Main.v") + "\n"
            program = f"the proved checker: {path}"
    print(theorems + printable(program))
    return YES
