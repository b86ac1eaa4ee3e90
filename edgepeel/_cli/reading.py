"""The options of every command that reads graphs, and the report of what was read."""

import argparse
import dataclasses
from collections.abc import Iterator

from edgepeel._formats import FORMATS, FileGraph, read_graphs
from edgepeel._formats.model import Options
from edgepeel._formats.source import Location, name_of
from edgepeel._output import counted, note

_MOST_NOTES = 5  # for all graphs after the first


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading graphs")
    group.add_argument(
        "--format", choices=FORMATS, metavar="F", help=f"{', '.join(FORMATS)} (default: by content)"
    )
    group.add_argument("--simple", action="store_true", help="merge parallel edges and drop loops")
    group.add_argument(
        "--columns", metavar="A,B", help="an edge list's two end columns, by name or by number from 1"
    )
    group.add_argument(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether a table's first row names the columns (default: by content)",
    )
    group.add_argument("--delimiter", metavar="D", help="the separator of fields: a character, tab or space")
    group.add_argument("--encoding", metavar="E", help="the text encoding, if not Unicode or Windows-1252")


def read_for_command(
    path: Location, args: argparse.Namespace, *, announce: bool = True, name: str | None = None
) -> Iterator[FileGraph]:
    """The graphs of a file, of `-` or of bytes. Says what it read, in a few lines however many they are."""
    name = name or name_of(path)
    options = {f.name: getattr(args, f.name, f.default) for f in dataclasses.fields(Options)}
    graphs = read_graphs(path, name=name, **options)
    return _announced(graphs, name) if announce else graphs


def _announced(graphs: Iterator[FileGraph], name: str) -> Iterator[FileGraph]:
    orders, sizes = set(), set()
    count = later_notes = 0
    for count, found in enumerate(graphs, 1):
        n, m = len(found.graph.vertices), len(found.graph.edges)
        orders.add(n)
        sizes.add(m)
        if count == 1:
            note(f"{name}: {found.format}, {counted(n, 'vertex', 'vertices')}, {counted(m, 'edge')}")
        for text in found.notes:
            later_notes += count > 1
            if later_notes <= _MOST_NOTES:
                note(f"note: {text}" if count == 1 else f"note: graph {count:,}: {text}")
        yield found
    if count > 1:
        hidden = f"; {counted(later_notes - _MOST_NOTES, 'more note')}" if later_notes > _MOST_NOTES else ""
        note(f"{name}: {count:,} graphs in all, of {_span(orders)} vertices and {_span(sizes)} edges{hidden}")


def _span(values: set[int]) -> str:
    return f"{min(values):,}" if len(values) == 1 else f"{min(values):,} to {max(values):,}"
