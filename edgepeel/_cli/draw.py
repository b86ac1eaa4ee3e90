"""edgepeel draw: an optimal embedding, or a certificate's own, as SVG."""

import argparse
import csv
from collections.abc import Iterator
from typing import Any

from edgepeel._audit.files import json_documents, picked
from edgepeel._cli.pictures import add_picture_options, check_picture_path, save_picture
from edgepeel._cli.reading import add_reading_options, read_for_command
from edgepeel._cli.status import NO, YES
from edgepeel._drawing import subject_of
from edgepeel._formats import FileGraph, read_bytes
from edgepeel._formats.source import name_of
from edgepeel._output import counted, note, refuse_overwriting
from edgepeel._progress import progress
from edgepeel._solve import MEASURES, checked_answer


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a graph, or a certificate to draw as it stands; - for standard input"
    )
    parser.add_argument("-o", "--output", metavar="OUT.svg", required=True, help="- for standard output")
    parser.add_argument(
        "--measure",
        choices=MEASURES,
        help="what to minimize (default: eop); solves a certificate anew",
    )
    parser.add_argument(
        "--index", type=position, metavar="N", help="draw the Nth graph of the file (default: 1)"
    )
    add_picture_options(parser)
    add_reading_options(parser)
    parser.epilog = "exit status: 0 planar; 1 not planar, and drawn with its obstruction; 2 bad input"


def position(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"must be a whole number from 1, not {text!r}")
    return int(text)


def outer_walks(options: list[str] | None) -> list[list[str]] | None:
    return [[word.strip() for word in row] for row in csv.reader(options)] if options else None


def run(args: argparse.Namespace) -> int:
    check_picture_path(args.output)
    refuse_overwriting(args.file, args.output)
    name = name_of(args.file)
    entries = _entries(read_bytes(args.file), name, args)
    entry = picked(entries, args.index or 1, name)
    if isinstance(entry, FileGraph):
        _announce(entry, name, args.index)
    if args.index is None and next(entries, None) is not None:
        note(f"note: {name} holds several graphs; this is the first, and --index N picks another")
    with progress("solving") as state:
        certificate = entry
        if isinstance(entry, FileGraph):
            certificate = checked_answer(entry.graph, args.measure or "eop")
        state.label = "drawing"
        save_picture([subject_of(certificate)], args.output, args)
    target = "standard output" if args.output == "-" else args.output
    if "kuratowski" in certificate:
        note(f"not planar: drew the graph with its obstruction marked in {target}")
        return NO
    which = "an optimal" if isinstance(entry, FileGraph) else "the certificate's"
    note(f"{certificate['measure']} {certificate['value']}: drew {which} embedding in {target}")
    return YES


def _entries(data: bytes, name: str, args: argparse.Namespace) -> Iterator[Any]:
    """Certificates to draw as they stand, or graphs to solve."""
    if b"edgepeel-certificate" in data.replace(b"\0", b"") and not (args.measure or args.simple):
        documents = json_documents(data, name)
        first = next(documents, None)
        if isinstance(first, dict) and first.get("format") == "edgepeel-certificate":
            yield first
            yield from documents
            return
    yield from read_for_command(data, args, announce=False, name=name)


def _announce(found: FileGraph, name: str, index: int | None) -> None:
    sizes = counted(len(found.graph.vertices), "vertex", "vertices"), counted(len(found.graph.edges), "edge")
    note(f"{name}{f', graph {index:,}' if index else ''}: {found.format}, {sizes[0]}, {sizes[1]}")
    for text in found.notes:
        note(f"note: {text}")
