"""The options that `search` and `verify` share."""

import argparse
from typing import Any

from edgepeel._batch.sources import Stream, stream_of
from edgepeel._cli.reading import add_reading_options, read_for_command

_SOURCE_OPTIONS = ("vertices", "edges", "random", "suite", "seed", "expect", "shard")


def add_options(parser: argparse.ArgumentParser, *, timeout: float, timed: str, folder: str) -> Any:
    """Returns the group of the options for output, to add to."""
    add = parser.add_argument_group("which graphs").add_argument
    add("file", nargs="?", metavar="FILE", help="the graphs of a file, or of standard input for -")
    add("--suite", action="store_true", help="the standard suite, which is built to catch wrong solvers")
    add("--vertices", type=int, metavar="N", help="all connected simple planar graphs on 2 to N vertices")
    add("--edges", type=int, metavar="M", help="all connected planar multigraphs with 1 to M edges")
    add("--random", type=int, metavar="COUNT", help="so many random graphs, on exactly --vertices vertices")
    add("--seed", type=int, metavar="S", help="for --random and the suite (default: 0)")
    add("--generator", metavar="COMMAND", help='the output of a program that must succeed: "plantri 12"')
    add("--expect", type=int, metavar="COUNT", help="fail unless the file or stream holds so many graphs")
    add("--shard", metavar="RES/MOD", help="only part RES of MOD parts, counted from 0")

    add = parser.add_argument_group("how to run").add_argument
    add("--jobs", type=int, metavar="J", help="the number of processes (default: all cores)")
    add("--scheduler", metavar="ADDRESS", help="run on this dask scheduler's workers instead")
    add(
        "--timeout",
        type=float,
        default=timeout,
        metavar="SECONDS",
        help=f"for {timed}, or inf (default: %(default)g)",
    )

    output = parser.add_argument_group("output")
    output.add_argument("--json", action="store_true", help="print the report as one JSON object")
    output.add_argument(
        "--no-shrink", dest="shrink", action="store_false", help="leave a counterexample as it was found"
    )
    add = output.add_mutually_exclusive_group().add_argument
    add(
        "-o",
        "--output",
        default=folder,
        metavar="DIR",
        help="the folder for counterexamples (default: %(default)s)",
    )
    add("--no-save", action="store_true", help="write no counterexample files")
    add_reading_options(parser)
    return output


def stream(args: argparse.Namespace) -> Stream | None:
    return stream_of(args.file, args.generator, lambda path, name: read_for_command(path, args, name=name))


def source_options(args: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(args, name) for name in _SOURCE_OPTIONS}
