"""Edges one by one: pairs, or triples with a key or label. Matrices and faces come as rows too."""

import numbers
import reprlib
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, combinations, islice
from typing import Any, NoReturn

from edgepeel._errors import InputError
from edgepeel._graph.kinds import caution, kinds_of
from edgepeel._graph.matrices import from_matrix, shows_a_matrix
from edgepeel._graph.model import Graph, component_leaders, spelled, with_ends

_Rows = Sequence[Sequence[Any]]
_AS_LABELLED = "for edges with labels, pass [row[:2] for row in rows]"


def from_rows(items: Iterable[Any]) -> Graph:
    """Pairs are always edges: a program that makes them at random must not fail on a rare likeness."""
    grouped = "pandas.Series" in kinds_of(items) and items.index.name is not None  # type: ignore[attr-defined]
    if isinstance(items, set | frozenset):  # their order depends on the hash seed
        items = sorted(items, key=spelled)
    rows = [row if type(row) is tuple else _row(position, row) for position, row in enumerate(items)]
    widths = set(map(len, rows))
    if grouped and any(type(row) is list for row in rows):
        advice = "for lists of neighbours, pass series.to_dict(); for edges, series.tolist()"
        if widths != {2}:
            raise InputError(advice)
        caution(f"each row is taken for an edge; {advice}")
    if widths <= {2}:
        return _from_pairs(rows)
    if widths == {len(rows)} and len(rows) > 2 and _all_numbers(rows) and shows_a_matrix(rows):
        return from_matrix(rows)
    if (first := _first_vertex(rows)) is not None:
        raise InputError(
            f"each row could list the neighbours of one vertex; pass dict(enumerate(rows, {first})) for that"
            + f"; {_AS_LABELLED}" * (widths == {3})
        )
    if widths == {4} and all(isinstance(row[3], Mapping) for row in rows):  # keys and data, from networkx
        rows, widths = [row[:3] for row in rows], {3}
    return _from_triples(rows) if widths == {3} else _from_pairs(rows)


def _row(position: int, row: Any) -> Sequence[Any]:
    if isinstance(row, list):
        return row[:]  # a generator may change it
    if isinstance(row, set | frozenset) and len(row) == 2:
        return tuple(sorted(row, key=spelled))
    # Two letters, two keys or a graph on two vertices would unpack as an edge.
    is_graph = hasattr(row, "adj") or hasattr(row, "neighbors")
    if is_graph or isinstance(row, str | bytes | Mapping | set | frozenset):
        _refuse(position, row)
    try:
        if type(row).__name__ == "ndarray" and row.dtype.kind == "f":  # tolist would respell a float32
            return list(row)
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


def _first_vertex(rows: _Rows) -> int | None:
    """0 or 1 if, counting from there, row v lists w as often as row w lists v."""
    if not any(rows) or not _all_numbers(rows, numbers.Integral):
        return None
    for first in (0, 1):
        arcs = Counter((v, w) for v, row in enumerate(rows, first) for w in row)
        # A loop stands twice in its list. Short lists with loops are like edges with keys too often.
        loops = len(rows) > 3 or set(map(len, rows)) != {3}
        if all(arcs[w, v] == k if v != w else loops and k % 2 == 0 for (v, w), k in arcs.items()):
            return first
    return None


def _from_triples(rows: _Rows) -> Graph:
    """The third items name the edges, as keys do, if they can."""
    graph, labels = _from_pairs([row[:2] for row in rows]), [row[2] for row in rows]
    if not _hashable(labels) or all(label is None for label in labels):
        return graph
    if labels != _counted_keys(graph):
        if len(rows) == 2 and type(rows[0]) is list and _of_one_kind(rows):
            raise InputError(f"for two rows of ends, pass zip(*rows); {_AS_LABELLED}")
        _question_triangles(rows, graph)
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


def _question_triangles(rows: _Rows, graph: Graph) -> None:
    """Refuse triples that fit together as a surface, and warn of those with a fainter likeness."""
    if not _of_one_kind(rows) or any(len(set(row)) < 3 for row in rows):
        return
    beside: dict[frozenset[Any], list[int]] = {}
    for t, row in enumerate(rows):
        for side in combinations(row, 2):
            beside.setdefault(frozenset(side), []).append(t)
    thirds = {row[2] for row in rows}
    names = thirds.union(graph.vertices)
    numbered = any(names == set(range(first, first + len(names))) for first in (0, 1))
    if len(thirds) == 1 < len(rows) and not numbered:  # one weight throughout would pass for the hub of a fan
        return
    joints = [(both[0], t) for both in beside.values() for t in both[1:]]
    is_surface = max(map(len, beside.values())) == 2 and len(set(map(frozenset, rows))) == len(rows)
    advice = f"the triples could be triangles: pass their sides as pairs, each once; {_AS_LABELLED}"
    well_joined = len(joints) >= len(rows) * 0.75
    if is_surface and ((well_joined and len(rows) > 11) or not any(component_leaders(len(rows), joints))):
        raise InputError(advice)
    if (numbered and len(names) > len(graph.vertices)) or well_joined:
        caution(f"each triple is taken for an edge, but {advice}")
