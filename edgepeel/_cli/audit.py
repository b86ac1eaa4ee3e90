"""edgepeel audit: judge embeddings that something else produced."""

import argparse
import contextlib
import json
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice, repeat
from typing import Any, BinaryIO

from edgepeel._audit.files import entries_of, from_entry, picked
from edgepeel._audit.judge import judge
from edgepeel._audit.report import AuditReport, as_json, plane_of
from edgepeel._audit.text import MOST_EDGES_SHOWN, described, one_line, verdict
from edgepeel._cli.draw import outer_walks, position
from edgepeel._cli.pictures import add_picture_options, check_picture_path, save_picture
from edgepeel._cli.reading import add_reading_options, read_for_command
from edgepeel._cli.status import BAD_INPUT, NO, YES
from edgepeel._errors import InputError
from edgepeel._formats import read_bytes
from edgepeel._formats.source import name_of
from edgepeel._graph import Graph
from edgepeel._output import counted, note, refuse_overwriting, whole_file
from edgepeel._progress import progress
from edgepeel._solve import MEASURES

_UNREAD = "not audited"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="certificates, neighbour lists, planar_code or a drawing; - is stdin")
    add(
        "--graph",
        metavar="FILE",
        help="the graph that must be embedded, or one for each embedding; the reading options describe it",
    )
    add("--measure", choices=MEASURES, help="default: the file's own, or eop")
    add("--value", type=int, metavar="K", help="the value that is claimed")
    add(
        "--outer",
        action="append",
        metavar="A,B",
        help="the outer face: left of the edge from A to B, or its whole walk; once for each component",
    )
    add("--index", type=position, metavar="N", help="audit only the Nth embedding, from 1")
    add("--json", action="store_true", help="print one JSON report a line")
    add("--faces", action="store_true", help="list the faces and rounds at any size, and in --json too")
    add("-o", "--output", metavar="CERT", help="save an optimal certificate for each that is not optimal")
    add("--certificate", metavar="CERT", help="save each valid embedding, as given, as a certificate")
    add("--draw", metavar="OUT.svg", help="draw the embedding as given, beside the better one")
    add_picture_options(parser)
    add_reading_options(parser)
    parser.epilog = "exit status: 0 valid, truthful and optimal; 1 not so; 2 bad or ambiguous input"


def run(args: argparse.Namespace) -> int:
    _check_options(args)
    name, data = name_of(args.file), read_bytes(args.file)
    reading = argparse.Namespace(simple=args.simple) if args.graph else args
    entries = entries_of(data, name, lambda: read_for_command(data, reading, name=name))
    if args.index:
        entries = iter([picked(entries, args.index, name)])
    first = list(islice(entries, 2))
    if (several := len(first) > 1) and args.draw:
        raise InputError(f"{name} holds several embeddings: pick the one to draw with --index N")
    graphs, one_each = _graphs(args)
    tally: Counter[str] = Counter()
    passed = True
    with contextlib.ExitStack() as stack:
        better, given = _Saved(args.output, "better", stack), _Saved(args.certificate, "valid", stack)
        for report in _printed(chain(first, entries), graphs, args, name, several):
            tally[_UNREAD if report is None else verdict(report)] += 1
            passed &= bool(report)
            if report is not None:
                _save(report, args, better, given)
    if several:
        verdicts = "; ".join(f"{count:,} {words}" for words, count in tally.most_common())
        note(f"{counted(tally.total(), 'embedding')}: {verdicts}")
    if one_each and next(graphs, None) is not None:
        note(f"failed: graph {tally.total() + 1:,} of {name_of(args.graph)} has no embedding")
        passed = False
    better.announce()
    given.announce()
    return BAD_INPUT if tally[_UNREAD] else YES if passed else NO


def _check_options(args: argparse.Namespace) -> None:
    outputs = args.output, args.certificate, args.draw
    if "-" in outputs:
        raise InputError("the report takes standard output: name a file, or read 'better' from --json")
    if args.file == args.graph == "-":
        raise InputError("the embedding and the graph cannot both come from standard input")
    for source in (args.file, args.graph):
        refuse_overwriting(source, *outputs)
    check_picture_path(args.draw)
    if not args.draw and (
        args.panels or args.no_names or args.no_legend or args.tikz or args.style == "grey"
    ):
        note("note: the options of the picture have no effect without --draw")


def _graphs(args: argparse.Namespace) -> tuple[Iterator[Graph | None], bool]:
    """The graph for each embedding, and whether all of them must be used. A single one serves for all."""
    if args.graph is None:
        return repeat(None), False
    graphs = (found.graph for found in read_for_command(args.graph, args))
    first = list(islice(graphs, 2))
    if len(first) == 1:
        return repeat(first[0]), False
    return islice(chain(first, graphs), (args.index or 1) - 1, None), not args.index


def _printed(
    entries: Iterator[Any], graphs: Iterator[Graph | None], args: argparse.Namespace, name: str, several: bool
) -> Iterator[AuditReport | None]:
    """Each report, once printed. One entry that cannot be read does not stop the others."""
    outer = outer_walks(args.outer)
    for index, entry in enumerate(entries, args.index or 1):
        if (graph := next(graphs, None)) is None and args.graph:
            raise InputError(f"{name_of(args.graph)} has no graph number {index:,} to compare with")
        try:
            with contextlib.nullcontext() if several else progress("auditing"):
                submission = from_entry(entry)
                if args.simple and isinstance(entry, dict) and not args.graph:
                    raise InputError("--simple is for graph files; this embedding is audited as it stands")
                report = judge(submission, measure=args.measure, outer=outer, value=args.value, graph=graph)
        except InputError as error:
            if not several:
                raise InputError(f"{name}: {error}") from None
            note(f"edgepeel: {name}: embedding {index:,}: {error}")
            yield None
        else:
            _print(report, index, args, several)
            yield report


def _print(report: AuditReport, index: int, args: argparse.Namespace, several: bool) -> None:
    if args.json:
        print(json.dumps(as_json(report, index, faces=args.faces), separators=(",", ":")))
    elif several and not args.faces:
        print(f"{index}: {one_line(report)}")
        for text in report.notes if index == 1 else ():
            note(f"note: embedding 1: {text}")
    else:
        print(f"{index}: " * several + "\n".join(described(report, plane_of(report), faces=args.faces)))
        if report.valid and (report.edge_count or 0) > MOST_EDGES_SHOWN and not args.faces:
            note("--faces lists the faces and rounds")
        if report.better and not (args.output or several):
            note("-o FILE saves the better embedding, with its proof")


class _Saved:
    """Certificates, one a line, in a file that is made only if there are any."""

    def __init__(self, path: str | None, kind: str, stack: contextlib.ExitStack) -> None:
        self.path, self._kind, self._stack, self._count = path, kind, stack, 0
        self._stream: BinaryIO | None = None

    def add(self, certificate: dict[str, Any]) -> None:
        if self.path:
            self._stream = self._stream or self._stack.enter_context(whole_file(self.path))
            self._stream.write(json.dumps(certificate, separators=(",", ":")).encode() + b"\n")
            self._count += 1

    def announce(self) -> None:
        if self._count:
            note(f"saved {counted(self._count, f'{self._kind} embedding')} in {self.path}")
        elif self.path:
            note(f"there is no {self._kind} embedding, so {self.path} is not written")


def _save(report: AuditReport, args: argparse.Namespace, better: _Saved, given: _Saved) -> None:
    if report.better:
        better.add(report.better)
    if report.valid and given.path:
        given.add(report.certificate())
    if args.draw and report.planar is None:
        note(f"there is no graph to draw, so {args.draw} is not written")
    elif args.draw:
        with progress("drawing"):
            save_picture(report._subjects(), args.draw, args)
        note(f"saved the picture in {args.draw}")
