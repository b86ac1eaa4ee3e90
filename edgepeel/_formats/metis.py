"""METIS and Chaco: `n m [fmt [ncon]]`, then line i lists the neighbours of vertex i."""

import re
from collections.abc import Iterator
from itertools import islice

from edgepeel._errors import InputError
from edgepeel._formats.model import (
    Caution,
    Edges,
    FileGraph,
    Options,
    check_size,
    edge_count_notes,
    is_natural,
    listed_twice,
    natural,
    numbered_graph,
    numbered_lines,
    quoted,
    vertex_index,
    worded_lines,
)
from edgepeel._formats.table import Table
from edgepeel._graph.kinds import Fit

COUNTS_NOT_EDGE = Caution("the first line is taken for counts; if each row is an edge, use --format edgelist")


def read_unmarked(table: Table, options: Options) -> Iterator[FileGraph]:
    """METIS as a rival of the edge list, if the first line could be its counts."""
    first, *rows = [words for _, words in islice(worded_lines(table.text), 20)] or [[]]
    if (
        options.header is not None
        or options.delimiter
        or not 2 <= len(first) <= 4
        or not all(map(is_natural, first))
    ):
        return
    n, m = int(first[0]), int(first[1])
    beyond = len(first) == 2 and any(is_natural(word) and int(word) > n for row in rows for word in row)
    if n > 1 and m and not beyond and not (len(first) > 2 and n == m and first[2].strip("01")):
        for found in read(table.text):
            found.fit = Fit.FAINT if found.notes or all(u == v for u, v in found.graph.edges) else Fit.SURE
            if len(found.graph.edges) == n:  # then each list may be a pair
                found.notes.append(COUNTS_NOT_EDGE)
            yield found


def read(text: str) -> Iterator[FileGraph]:
    # A blank line is an isolated vertex.
    lines = (
        (i, line.partition("%")[0].split())
        for i, line in numbered_lines(text)
        if not line.lstrip().startswith(("%", "#"))
    )
    start, words = next(((i, words) for i, words in lines if words), (1, []))
    n, m, skipped, step = _header(words, start)
    rows, filled = [], 0
    for number, words in lines:
        rows.append((number, words))
        if (filled := filled + bool(words)) > n:
            break
    if filled == n:  # then blank lines are mere space
        rows = [row for row in rows if row[1]]
    if extra := next((number for number, words in rows[n:] if words), None):
        raise InputError(f"line {extra}: more lists than the {n:,} vertices that line {start} announces")
    arcs: Edges = []
    for v, (number, words) in enumerate(rows[:n]):
        if len(words) < skipped or (len(words) - skipped) % step:
            raise InputError(f"line {number}: a weight that line {start} announces is missing")
        arcs += [(v, vertex_index(word, number, n)) for word in words[skipped::step]]
    # Editors drop blank lines at the end, so a list may be absent if no edge is.
    if len(rows) < n and (len(arcs) < 2 * m or skipped):
        raise InputError(f"cut short: line {start} announces {n:,} vertices, but {len(rows):,} lists follow")
    edges = listed_twice(arcs, range(1, n + 1), lambda v: f"line {rows[v][0]}")
    notes = [] if len(arcs) == 2 * m else edge_count_notes(m, len(edges), start)
    yield FileGraph(numbered_graph(f"line {start}", n, edges), "metis", notes)


def _header(words: list[str], number: int) -> tuple[int, int, int, int]:
    """n, m, how many numbers stand before the neighbours, and how many each neighbour takes."""
    if not 2 <= len(words) <= 4 or (len(words) > 2 and not re.fullmatch(r"\+?0*[01]{1,3}", words[2])):
        raise InputError(f"line {number}: expected 'VERTICES EDGES [FMT]', found {quoted(' '.join(words))}")
    n, m, flags, constraints = (natural(word, number, "a count") for word in [*words, "0", "0"][:4])
    check_size(f"line {number}", n, m)
    return n, m, flags // 100 + flags // 10 % 10 * (constraints or 1), 1 + flags % 10
