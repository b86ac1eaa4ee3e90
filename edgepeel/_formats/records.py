"""Files that give a vertex on one line and its neighbours below: GAL, LGL and networkx's multiline lists."""

import re
from collections.abc import Iterator
from itertools import islice

from edgepeel._errors import InputError
from edgepeel._formats.model import (
    Edges,
    FileGraph,
    Options,
    from_lists,
    natural,
    numbered_lines,
    quoted,
    typed_names,
    whole,
)
from edgepeel._formats.table import SPACE, Row, Table
from edgepeel._graph import Graph
from edgepeel._graph.kinds import Fit
from edgepeel._numbers import NUMBER


def read_gal(table: Table, _: Options) -> Iterator[FileGraph]:
    """`n` or `0 n FILE KEY`; then for each vertex `ID k`, and a line of its k neighbours."""
    rows = table.rows()
    start, top = next(rows, (1, [""]))
    if len(top) != 1 and (len(top) < 3 or top[0] != "0" or NUMBER.fullmatch(top[2])):
        raise InputError(f"line {start}: expected the number of vertices, found {quoted(' '.join(top))}")
    n = natural(top[len(top) > 1], start, "the number of vertices")
    names, arcs = _records(rows, one_line=True)
    if len(names) != n:
        raise InputError(f"line {start} announces {n:,} vertices, but {len(names):,} have a list")
    found = from_lists(typed_names(names), arcs, "gal")
    found.fit = Fit.SURE if arcs else Fit.FAINT
    yield found


def read_multiline(table: Table, options: Options) -> Iterator[FileGraph]:
    """For each vertex `NAME k`, and k lines that each start with a neighbour."""
    _, top = next(table.lines(), (0, ""))
    if options.delimiter is None and (mark := re.search(r"[,;|\t](?=[0-9]++\s*+$)", top)):
        table = Table(table.text, mark[0])  # too few lines have it for a table to tell
    names, arcs = _records(table.rows(), one_line=False)
    if table.has_data:  # there a neighbour stands alone before its {...}, where an edge has two names
        fit = Fit.SURE if arcs and sum(len(row) == 1 for _, row in table.rows()) == len(arcs) else Fit.NONE
    else:
        fit = Fit.FAINT if len(arcs) > 2 else Fit.NONE
    yield FileGraph(Graph(typed_names(names), arcs), "multiline-adjlist", arcs=arcs, fit=fit)


def _records(rows: Iterator[Row], *, one_line: bool) -> tuple[list[str], Edges]:
    index: dict[str, int] = {}
    entries = []
    for number, fields in rows:
        if len(fields) != 2 or fields[0] in index:
            raise InputError(
                f"line {number}: expected a new vertex and its degree, found {quoted(' '.join(fields))}"
                + "; a name that holds the separator needs quotes" * (len(fields) > 2)
            )
        v = index[fields[0]] = len(index)
        degree = natural(fields[1], number, "a degree")
        below = [row for _, row in islice(rows, min(degree, 1 if one_line else 2**31))]
        around = [word for row in below for word in (row if one_line else row[:1])]
        if len(around) != degree:
            raise InputError(f"line {number} announces {degree:,} neighbours, but {len(around):,} follow")
        entries += [(number, v, word) for word in around]
    for number, _, word in entries:
        if word not in index:
            raise InputError(
                f"line {number}: the neighbour {quoted(word)} has no list; is the file cut short?"
            )
    return list(index), [(v, index[word]) for _, v, word in entries]


def read_lgl(table: Table, _: Options) -> Iterator[FileGraph]:
    """`# NAME`, then a line for each neighbour, perhaps with a weight."""
    index: dict[str, int] = {}
    heads, edges, weights = list[int](), [], set[str | None]()
    for number, line in numbered_lines(table.text):
        if not (words := line.split()):
            continue
        if words[0] == "#" and len(words) == 2:
            heads.append(index.setdefault(words[1], len(index)))
        elif heads and words[0][0] != "#" and len(words) <= 2 and all(map(NUMBER.fullmatch, words[1:])):
            edges.append((heads[-1], index.setdefault(words[0], len(index))))
            weights.add(words[1] if len(words) > 1 else None)
        else:
            raise InputError(f"line {number}: expected '# VERTEX' or a neighbour, found {quoted(line)}")
    # With weights, it is also an edge list under one-word comments.
    numbers = {bool(NUMBER.fullmatch(name)) for name in index}
    linked = not set(heads).isdisjoint(v for u, v in edges if u != v)
    simple = len(set(edges)) == len(edges) and all(u != v for u, v in edges)
    if weights <= {None}:
        fit = Fit.SURE if linked or numbers == {True} else Fit.FAINT if table.delimiter == SPACE else Fit.NONE
    elif linked:
        fit = Fit.SURE if simple or weights.isdisjoint(index) else Fit.EQUAL if len(heads) > 2 else Fit.FAINT
    else:
        fractions = any(weight and whole(weight) is None for weight in weights)
        fit = Fit.NONE if len(numbers) > 1 else Fit.EQUAL if fractions else Fit.FAINT
    yield FileGraph(
        Graph(typed_names(index), edges), "lgl", arcs=edges, fit=fit if edges else min(fit, Fit.FAINT)
    )
