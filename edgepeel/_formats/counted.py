"""Graphs that start with their counts, `n m`, and go on with their edges.

nauty's `directg -T`, `multig -T` and `vcolg -T` put each graph on one line. Its `listg -e`, and many
people, put the edges on the lines below.
"""

from collections.abc import Callable, Iterator
from itertools import chain, islice

from edgepeel._errors import InputError
from edgepeel._formats.adjacency import HEADING
from edgepeel._formats.model import (
    Edges,
    FileGraph,
    Options,
    check_size,
    check_unlisted,
    natural,
    numbered_graph,
    quoted,
    whole,
)
from edgepeel._formats.table import Row, Table
from edgepeel._graph.kinds import Fit

Counted = list[tuple[int, int, int]]  # two ends, and how many edges join them


def read(table: Table, _: Options) -> Iterator[FileGraph]:
    rows = (row for row in table.rows() if row[1][0] != "Graph" or not HEADING.fullmatch(" ".join(row[1])))
    top = list(islice(rows, 50))
    if len(top) > 1 and len(top[0][1]) == 1:  # the number of graphs
        number, (word,) = top.pop(0)
        announced, count = natural(word, number, "a count"), 0
        for count, found in enumerate(_below(chain(top, rows)), 1):
            found.fit = found.fit if count <= announced else Fit.NONE
            yield found
        if count != announced:
            raise InputError(f"line {number} announces {announced:,} graphs, but the file has {count:,}")
    else:
        alone = next((len(fields) == 2 for _, fields in top if fields[1:] != ["0"]), True)
        falling = alone and _is_sorted_downwards(top)
        for found in _below(chain(top, rows)) if alone else _in_line(top, rows):
            found.fit = Fit.NONE if table.has_data else min(found.fit, Fit.FAINT) if falling else found.fit
            yield found


def _is_sorted_downwards(top: list[Row]) -> bool:
    """In such an edge list each row has the largest vertex of those below it, as counts do."""
    pairs = [[whole(word) or 0 for word in fields[:2]] for _, fields in top if len(fields) in (2, 3)]
    firsts = [u for u, v in pairs if u >= v]
    return len(firsts) == len(top) and firsts == sorted(firsts, reverse=True)


def _arcs(skipped: Callable[[int], int], step: int) -> Callable[[list[int]], Counted | None]:
    """The form of a line that has `skipped(n)` numbers after its counts, and `step` for each edge."""

    def form(numbers: list[int]) -> Counted | None:
        rest = numbers[2 + skipped(numbers[0]) :]
        if len(numbers) != 2 + skipped(numbers[0]) + step * numbers[1]:
            return None
        found = list(zip(rest[::step], rest[1::step], rest[2::3] if step == 3 else [1] * len(rest)))
        return (
            found
            if all(max(u, v) < numbers[0] and (step == 2 or (u <= v and k)) for u, v, k in found)
            else None
        )

    return form


def _triangle(numbers: list[int]) -> Counted | None:
    n, *entries = numbers
    if n < 2 or len(entries) != n * (n + 1) // 2:
        return None
    pairs = ((u, v) for u in range(n) for v in range(u, n))
    return [(u, v, k) for (u, v), k in zip(pairs, entries)]


# -T of directg and multig, their -G with the size of a group, colours before the edges, and multig -A.
_SKIPPED: list[Callable[[int], int]] = [lambda _: 0, lambda _: 1, lambda n: n]
_FORMS = [_arcs(skipped, step) for skipped in _SKIPPED for step in (2, 3)]
_FORMS.insert(4, _triangle)


def _numbers(row: Row) -> list[int]:
    return [natural(word, row[0], "a number") for word in row[1]]


def _in_line(top: list[Row], rows: Iterator[Row]) -> Iterator[FileGraph]:
    """Every line must have one and the same form, so that a cut line is not read in another."""
    forms, fit = _FORMS, Fit.NONE
    for numbers in map(_numbers, top):
        forms = [form for form in forms if len(numbers) > 1 and form(numbers) is not None] or forms
    for row in chain(top, rows):
        place, numbers = f"line {row[0]}", _numbers(row)
        readings = {
            form: found for form in forms if len(numbers) > 1 and (found := form(numbers)) is not None
        }
        if not (forms := list(readings)):
            raise InputError(f"{place}: expected 'VERTICES EDGES' and that many edges; is it cut short?")
        counted = readings[forms[0]]
        check_unlisted(place, sum(k for _, _, k in counted) - len(counted), "parallel edges")
        edges = [(u, v) for u, v, k in counted for _ in range(k)]
        if forms[0] is _triangle:  # any row of the right length is one, but multig's has no loops
            own = Fit.NONE if any(u == v for u, v in edges) else Fit.SURE if numbers[0] > 3 else Fit.EQUAL
        else:
            own = Fit.SURE if len(counted) > 1 else Fit.EQUAL if counted else Fit.NONE
        fit = max(fit, own)
        arcs = edges if len(edges) == len(counted) else ()
        yield FileGraph(numbered_graph(place, numbers[0], edges, 0), "counted", arcs=arcs, fit=fit)


def _below(rows: Iterator[Row]) -> Iterator[FileGraph]:
    first, fit, total, count, plain = 0, Fit.NONE, 0, 0, True
    row = next(rows, None)
    while row:
        start, fields = row
        if len(fields) != 2:
            raise InputError(f"line {start}: expected 'VERTICES EDGES', found {quoted(' '.join(fields))}")
        n, m = (natural(word, start, "a count") for word in fields)
        check_size(f"line {start}", n, m)
        edges, widest = _edges(rows, start, n, m)
        row = next(rows, None)
        if count and not row and not n:  # `0 0` ends many a contest's input
            return
        ends = {end for edge in edges for end in edge}
        if {0, n} <= ends:
            raise InputError(f"line {start} announces {n:,} vertices, but the edges use both 0 and {n}")
        first = 0 if 0 in ends else 1 if n in ends else first
        total, count = total + m, count + 1
        plain = (
            plain
            and 2 * len(ends) > n
            and len({frozenset(edge) for edge in edges if edge[0] != edge[1]}) == m
        )
        if (widest > 3 and (not row or len(row[1]) == 2)) or (count > 1 and widest > 2):
            fit = Fit.SURE
        elif count > 1 and total:  # one graph, with an edge a line, is the edge list's to judge
            likely = (
                Fit.SURE if total > 5 and (not row or total > 11) else Fit.EQUAL if total > 3 else Fit.FAINT
            )
            fit = max(fit, likely if plain else Fit.EQUAL if total > 11 else Fit.FAINT)
        elif count == 1 and not m and n and not row:
            fit = Fit.FAINT
        elif plain and row and row[1] == ["0", "0"]:
            fit = Fit.EQUAL
        edges = [(u - first, v - first) for u, v in edges]
        yield FileGraph(numbered_graph(f"line {start}", n, edges, first), "counted", arcs=edges, fit=fit)


def _edges(rows: Iterator[Row], start: int, n: int, m: int) -> tuple[Edges, int]:
    """The edges, and the most fields on a line. A line holds pairs of ends, or one pair and a weight."""
    edges: Edges = []
    widest = 0
    while len(edges) < m:
        number, fields = next(rows, (0, []))
        if not fields:
            raise InputError(
                f"line {start} announces {m:,} edges, but {len(edges):,} follow: it is cut short"
            )
        ends = [natural(word, number) for word in (fields[:2] if len(fields) == 3 else fields)]
        if len(ends) % 2 or len(edges) + len(ends) // 2 > m or max(ends) > n:
            raise InputError(f"line {number}: these are not edges of the graph that line {start} announces")
        edges += zip(ends[::2], ends[1::2])
        widest = max(widest, len(fields))
    return edges, widest
