"""edgepeel draw: an optimal embedding, or one that is given, as SVG or TikZ."""

import argparse
import csv
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from edgepeel._audit.files import entries_of, from_entry, json_documents, picked
from edgepeel._audit.judge import embedding_of
from edgepeel._audit.neighbours import has_rotation
from edgepeel._audit.submission import Submission
from edgepeel._cli.pictures import add_picture_options, check_picture_path, save_picture
from edgepeel._cli.reading import add_reading_options, read_for_command
from edgepeel._cli.status import NO, YES
from edgepeel._drawing import Subject, subject_of
from edgepeel._errors import InputError
from edgepeel._formats import FileGraph, read_bytes
from edgepeel._formats.source import name_of
from edgepeel._output import counted, note, refuse_overwriting
from edgepeel._plane import PlaneGraph
from edgepeel._progress import progress
from edgepeel._solve import MEASURES, checked_answer
from edgepeel._sweep import NotAnEmbedding


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a graph, or a certificate to draw as it stands; - for standard input")
    add("-o", "--output", metavar="OUT", required=True, help="a .svg or .tex file; - for standard output")
    add("--as-given", action="store_true", help="draw the file's own embedding: any that audit reads")
    add(
        "--outer",
        action="append",
        metavar="A,B",
        help="draw it as given, with this face outside: left of the edge from A to B, or its whole walk",
    )
    add("--measure", choices=MEASURES, help="what to minimize (default: eop); solves a certificate anew")
    add("--index", type=position, metavar="N", help="draw the Nth graph of the file (default: 1)")
    add_picture_options(parser)
    add_reading_options(parser)
    parser.epilog = "exit status: 0 planar; 1 not planar, and drawn with its obstruction; 2 bad input"


def position(text: str) -> int:
    if not (text.isascii() and text.isdigit() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"must be a whole number from 1, not {text!r}")
    return int(text)


def outer_walks(options: list[str] | None) -> list[list[str]] | None:
    return [[word.strip() for word in row] for row in csv.reader(options)] if options else None


def one_entry(entries: Iterator[Any], name: str, index: int | None) -> Any:
    """The graph or document that `--index` picks, announced."""
    entry = picked(entries, index or 1, name)
    if isinstance(entry, FileGraph):
        sizes = (
            counted(len(entry.graph.vertices), "vertex", "vertices"),
            counted(len(entry.graph.edges), "edge"),
        )
        note(f"{name}{f', graph {index:,}' if index else ''}: {entry.format}, {sizes[0]}, {sizes[1]}")
        for text in entry.notes:
            note(f"note: {text}")
    if index is None and next(entries, None) is not None:
        note(f"note: {name} holds several graphs; this is the first, and --index N picks another")
    return entry


def run(args: argparse.Namespace) -> int:
    check_picture_path(args.output)
    refuse_overwriting(args.file, args.output)
    name = name_of(args.file)
    entry = one_entry(_entries(read_bytes(args.file), name, args), name, args.index)
    with progress("solving") as state:
        subject, which = _subject(entry, name, args)
        state.label = "drawing"
        save_picture([subject], args.output, args)
    target = "standard output" if args.output == "-" else args.output
    if subject.plane is None:
        note(f"not planar: drew the graph with its obstruction marked in {target}")
        return NO
    note(f"{subject.plane.measure} {subject.plane.value}: drew {which} in {target}")
    return YES


def _entries(data: bytes, name: str, args: argparse.Namespace) -> Iterator[Any]:
    """JSON embeddings to draw as they stand, or graphs."""

    def graphs() -> Iterator[FileGraph]:
        return read_for_command(data, args, announce=False, name=name)

    if args.as_given or args.outer:
        return entries_of(data, name, graphs)
    text, anew = data.replace(b"\0", b""), args.measure or args.simple
    if (b"edgepeel-certificate" in text and not anew) or re.search(rb'"rotation"\s*:\s*[\[{]', text):
        documents = json_documents(data, name)
        first = next(documents, None)
        if isinstance(first, dict) and (not anew if _is_certificate(first) else has_rotation(first)):
            return chain([first], documents)
    return graphs()


def _is_certificate(entry: Any) -> bool:
    return isinstance(entry, dict) and entry.get("format") == "edgepeel-certificate"


def _subject(entry: Any, name: str, args: argparse.Namespace) -> tuple[Subject, str]:
    """What to draw, and what to call it."""
    if not isinstance(entry, FileGraph):
        if args.simple:
            raise InputError("--simple is for graph files; this embedding is drawn as it stands")
        if _is_certificate(entry) and ("kuratowski" in entry or not (args.as_given or args.outer)):
            return subject_of(entry), "the certificate's embedding"
    elif not args.as_given and not (args.outer and (entry.rotation or entry.coordinates)):
        answer = checked_answer(entry.graph, args.measure or "eop")
        if not args.outer or "kuratowski" in answer:
            return subject_of(answer), "an optimal embedding"
        note(f"note: {name} has no embedding, so the faces are those of an optimal one")
        solved = Submission("certificate", entry.graph, rotation=answer["rotation"])
        return subject_of(_given(solved, name, args)), "that face outside"
    return subject_of(_given(from_entry(entry), name, args)), "the embedding as given"


def _given(submission: Submission, name: str, args: argparse.Namespace) -> PlaneGraph:
    notes = list(submission.notes)
    try:
        if args.outer and submission.rotation is None:  # a drawing gives its rotation, and is drawn anew
            drawn = embedding_of(submission, measure=args.measure, outer=None, notes=[])
            submission = Submission(submission.form, drawn.graph, rotation=drawn.rotation)
        plane = embedding_of(submission, measure=args.measure, outer=outer_walks(args.outer), notes=notes)
    except NotAnEmbedding as fault:
        raise InputError(f"{name} is not a plane embedding: {fault}") from None
    for text in notes:
        note(f"note: {text.replace('is judged', 'is drawn')}")
    return plane
