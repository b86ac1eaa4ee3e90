"""Edges one by one: pairs, or triples with a key or label. Matrices and faces come as rows too."""

import numbers
import reprlib
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, combinations, islice
from typing import Any, NoReturn

from edgepeel._errors import InputError
from edgepeel._graph.kinds import kinds_of
from edgepeel._graph.matrices import from_matrix, shows_a_matrix
from edgepeel._graph.model import Graph, spelled, with_ends

_Rows = Sequence[Sequence[Any]]


def from_rows(items: Iterable[Any]) -> Graph:
    if "pandas.Series" in kinds_of(items) and items.index.name is not None:  # type: ignore[attr-defined]
        _refuse_grouped(items)
    if isinstance(items, set | frozenset):  # their order depends on the hash seed
        items = sorted(items, key=spelled)
    rows = [row if type(row) is tuple else _row(position, row) for position, row in enumerate(items)]
    widths = set(map(len, rows))
    if widths == {len(rows)} and len(rows) > 2 and _all_numbers(rows) and shows_a_matrix(rows):
        return from_matrix(rows)
    if (widths != {2} or (len(rows) > 3 and type(rows[0]) is list)) and _are_neighbours(rows):
        also = {2: ", or list(map(tuple, rows)) for edges", 3: ", or [row[:2] for row in rows] for edges"}
        raise InputError(
            "each row could list the neighbours of one vertex; pass dict(enumerate(rows, "
            f"{int(not any(0 in row for row in rows))})) for that{also.get(len(rows[0]), '')}"
        )
    if widths == {4} and all(isinstance(row[3], Mapping) for row in rows):  # keys and data, from networkx
        rows, widths = [row[:3] for row in rows], {3}
    if widths == {3}:
        return _from_triples(rows)
    return _from_pairs(rows)


def _refuse_grouped(series: Any) -> None:
    if any(type(row) is not tuple for row in series):
        raise InputError("for lists of neighbours, pass series.to_dict(); for edges, series.tolist()")


def _row(position: int, row: Any) -> Sequence[Any]:
    if isinstance(row, list):
        return row
    if isinstance(row, set | frozenset) and len(row) == 2:
        return tuple(sorted(row, key=spelled))
    # Two letters, two keys or a graph on two vertices would unpack as an edge.
    if (
        isinstance(row, str | bytes | Mapping | set | frozenset)
        or hasattr(row, "adj")
        or hasattr(row, "vertices")
    ):
        _refuse(position, row)
    try:
        return list(row.tolist()) if hasattr(row, "tolist") else tuple(islice(row, 5))
    except (TypeError, LookupError):
        _refuse(position, row)


def _refuse(position: int, row: Any, advice: str = "") -> NoReturn:
    shown = reprlib.repr(row)
    raise InputError(f"edge {position} is not a pair of hashable vertices: {shown}{advice}") from None


def _from_pairs(rows: _Rows) -> Graph:
    try:
        return with_ends(rows)
    except (TypeError, ValueError):
        position = next(i for i, row in enumerate(rows) if len(row) != 2 or not _hashable(row))
        two_rows = len(rows) == 2 and len(rows[0]) == len(rows[1]) > 2
        _refuse(position, rows[position], "; for two rows of ends, pass zip(*rows)" * two_rows)


def _hashable(items: Iterable[Any]) -> bool:
    try:
        hash(tuple(items))
    except TypeError:
        return False
    return True


def _all_numbers(rows: _Rows, kind: type = numbers.Real) -> bool:
    return all(issubclass(found, kind) for found in set(map(type, chain.from_iterable(rows))))


def _are_neighbours(rows: _Rows) -> bool:
    """Whether row v lists w just when row w lists v, counting from 0 or from 1."""

    def mirrored(first: int) -> bool:
        return all(
            0 <= w - first < len(rows) and w != v and rows[w - first].count(v) == 1
            for v, row in enumerate(rows, first)
            for w in row
        )

    return any(rows) and _all_numbers(rows, numbers.Integral) and (mirrored(0) or mirrored(1))


def _from_triples(rows: _Rows) -> Graph:
    """The third items name the edges, as keys do, if they can."""
    graph, labels = _from_pairs([row[:2] for row in rows]), [row[2] for row in rows]
    if not _hashable(labels) or all(label is None for label in labels):
        return graph
    if labels != _counted_keys(graph):
        advice = "for edges with labels, pass [row[:2] for row in rows]"
        if len(rows) == 2 and type(rows[0]) is list and _of_one_kind(rows):
            raise InputError(f"for two rows of ends, pass zip(*rows); {advice}")
        if _could_be_triangles(rows, graph):
            raise InputError(
                f"the triples could be triangles: pass their sides as pairs, each once; {advice}"
            )
    distinct = len(set(zip(map(frozenset, graph.edges), labels))) == len(rows)
    return Graph(graph.vertices, graph.edges, labels) if distinct else graph


def _counted_keys(graph: Graph) -> list[int]:
    seen: Counter[frozenset[int]] = Counter()
    keys = []
    for edge in map(frozenset, graph.edges):
        keys.append(seen[edge])
        seen[edge] += 1
    return keys


def _of_one_kind(rows: _Rows) -> bool:
    return len(set(map(type, chain.from_iterable(rows)))) == 1


def _could_be_triangles(rows: _Rows, graph: Graph) -> bool:
    """Three different vertices in each, and they fit together as a mesh does, or complete a numbering."""
    if not _of_one_kind(rows) or any(len(set(row)) < 3 for row in rows):
        return False
    sides = Counter(frozenset(side) for row in rows for side in combinations(row, 2))
    shared = [[sides[frozenset(side)] > 1 for side in combinations(row, 2)] for row in rows]
    # A first side that is shared shows little: parallel edges share it too.
    is_mesh = sum(map(any, shared)) > 0.75 * len(rows) and any(any(row[1:]) for row in shared)
    thirds = {row[2] for row in rows}
    if is_mesh and len(thirds) > 1:  # one weight throughout would pass for the hub of a fan
        return True
    names = thirds.union(graph.vertices)
    numbering = any(names == set(range(first, first + len(names))) for first in (0, 1))
    return numbering and len(names) > len(graph.vertices) and (is_mesh or len(rows) < len(graph.vertices))
