"""edgepeel explain: why no embedding does better, or why there is none."""

import argparse
import json

from edgepeel._cli.draw import one_entry, position
from edgepeel._cli.pictures import add_picture_options, check_picture_path, is_picture_path, save_picture
from edgepeel._cli.reading import add_reading_options, read_for_command
from edgepeel._cli.status import NO, YES
from edgepeel._errors import InputError
from edgepeel._explain import AUTO_SECONDS, explain
from edgepeel._formats.source import name_of
from edgepeel._output import refuse_overwriting, whole_file
from edgepeel._progress import progress
from edgepeel._solve import MEASURES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a graph; - for standard input")
    add("--full", action="store_true", help="the whole argument, however long")
    add("--measure", choices=MEASURES, default="eop", help="what to explain (default: eop)")
    add(
        "--timeout",
        type=float,
        metavar="SECONDS",
        help="for the checked explanation, whose subgraph may then not be minimal "
        f"(default: {AUTO_SECONDS:g}, or as long as one explanation needs)",
    )
    add("-o", "--output", metavar="CERT", help="write the subgraph's certificate")
    add("--draw", metavar="OUT", help="draw the subgraph within the whole graph, as SVG or TikZ")
    add("--index", type=position, metavar="N", help="explain the Nth graph of the file (default: 1)")
    add_picture_options(parser, panels=False)
    add_reading_options(parser)
    parser.epilog = "exit status: 0 planar; 1 not planar; 2 bad input; 3 undecided"


def run(args: argparse.Namespace) -> int:
    check_picture_path(args.draw)
    if is_picture_path(args.output):
        raise InputError(f"-o writes a certificate; for a picture, use --draw {args.output}")
    if args.output == args.draw == "-":
        raise InputError("only one of -o and --draw can go to standard output")
    refuse_overwriting(args.file, args.output, args.draw)
    found = one_entry(read_for_command(args.file, args, announce=False), name_of(args.file), args.index)
    explanation = explain(found.graph, args.measure, timeout="auto" if args.timeout is None else args.timeout)
    if args.output:
        with whole_file(args.output) as stream:
            stream.write(json.dumps(explanation._certificate, separators=(",", ":")).encode() + b"\n")
    if args.draw:
        with progress("drawing"):
            save_picture(explanation._subjects(), args.draw, args)
    if "-" not in (args.output, args.draw):  # last, so that a reader who stops early costs no file
        print(explanation.full_text if args.full else explanation.text)
    return NO if explanation.value is None else YES
