"""Edges one by one: pairs, or triples with a key or label. Matrices and faces come as rows too."""

import numbers
import reprlib
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain, islice
from typing import Any, NoReturn

from edgepeel._errors import InputError
from edgepeel._graph.faces import Faces
from edgepeel._graph.headings import named_ends
from edgepeel._graph.kinds import Fit, caution, kinds_of
from edgepeel._graph.matrices import from_matrix, shows_a_matrix
from edgepeel._graph.model import Graph, spelled, with_ends

_Rows = Sequence[Sequence[Any]]
_AS_LABELLED = "for edges with labels, pass [row[:2] for row in rows]"


def from_rows(items: Iterable[Any]) -> Graph:
    """Pairs are always edges: a program that makes them at random must not fail on a rare likeness."""
    index = getattr(items, "index") if "pandas.Series" in kinds_of(items) else None  # noqa: B009
    if isinstance(items, set | frozenset):  # their order depends on the hash seed
        items = sorted(items, key=spelled)
    rows = [row if type(row) is tuple else _row(position, row) for position, row in enumerate(items)]
    widths = set(map(len, rows))
    if index is not None and (
        are_neighbours(index.tolist(), rows) or (index.name is not None and list in map(type, rows))
    ):
        advice = "for lists of neighbours, pass series.to_dict(); for edges, series.tolist()"
        if widths != {2}:
            raise InputError(advice)
        caution(f"each row is taken for an edge; {advice}")
        return _from_pairs(rows)
    if widths <= {2}:
        graph = _from_pairs(rows)
        question_pairs(rows)
        return graph
    if widths == {len(rows)} and len(rows) > 2 and _all_numbers(rows) and shows_a_matrix(rows):
        if len(rows) > 3 or type(rows[0]) is not tuple or not _has_keys(rows):
            return from_matrix(rows)
        caution("each triple is taken for an edge with its key; for a matrix, pass numpy.array(rows)")
    if (first := _first_vertex(rows)) is not None:
        raise InputError(
            f"each row could list the neighbours of one vertex; pass dict(enumerate(rows, {first})) for that"
            + f"; {_AS_LABELLED}" * (widths == {3})
        )
    if widths == {4} and all(isinstance(row[3], Mapping) for row in rows):  # keys and data, from networkx
        rows, widths = [row[:3] for row in rows], {3}
    return _from_triples(rows) if widths == {3} else _from_pairs(rows)


def question_pairs(rows: _Rows) -> None:
    """Warn of pairs that are also the lists of neighbours of some cycles, or the items of a dict of lists."""
    if len(rows) > 3 and (first := _first_vertex(rows)) is not None and all(u != v for u, v in rows):
        caution(
            f"each row is taken for an edge; for lists of neighbours, pass dict(enumerate(rows, {first}))"
        )
    elif all(isinstance(row[1], tuple | frozenset) for row in rows) and are_neighbours(*_columns(rows)):
        caution("each pair is taken for an edge; for a vertex and its neighbours, pass dict(rows)")


def _columns(pairs: _Rows) -> tuple[list[Any], list[Any]]:
    return [row[0] for row in pairs], [row[1] for row in pairs]


def _row(position: int, row: Any) -> Sequence[Any]:
    if isinstance(row, list):
        return row[:]  # a generator may change it
    if isinstance(row, set | frozenset) and len(row) == 2:
        return tuple(sorted(row, key=spelled))
    # Two letters, two keys or a graph on two vertices would unpack as an edge.
    is_graph = hasattr(row, "adj") or hasattr(row, "neighbors")
    if is_graph or isinstance(row, str | bytes | Mapping | set | frozenset):
        _refuse(position, row)
    fields = getattr(row, "_fields", None) or getattr(getattr(row, "dtype", None), "names", None) or ()
    if len(fields) > 2 and (ends := _field_ends(tuple(fields))) not in (None, (0, 1)):
        row = row.tolist() if hasattr(row, "tolist") else row
        return tuple(row[end] for end in ends or ())
    try:
        if type(row).__name__ == "ndarray" and row.dtype.kind == "f":  # tolist would respell a float32
            return list(row)
        return list(row.tolist()) if hasattr(row, "tolist") else tuple(islice(row, 5))
    except (TypeError, LookupError):
        _refuse(position, row)


@lru_cache(maxsize=8)
def _field_ends(fields: tuple[str, ...]) -> tuple[int, int] | None:
    """Records name their fields, and those of pandas start with its index."""
    indexed = fields[0].lower() == "index"
    if len(fields) > 3 + indexed:  # among more, `start` and `end` may be years
        return None
    return (1, 2) if indexed and len(fields) == 3 else named_ends(fields)


def _refuse(position: int, row: Any, advice: str = "") -> NoReturn:
    shown = reprlib.repr(row)
    raise InputError(f"edge {position} is not a pair of hashable vertices: {shown}{advice}") from None


def _from_pairs(rows: _Rows) -> Graph:
    try:
        return with_ends(rows)
    except (TypeError, ValueError):
        position = next(i for i, row in enumerate(rows) if len(row) != 2 or not _hashable(row))
        advice = ""
        if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 2:
            advice = "; for two rows of ends, pass zip(*rows)"
        elif all(len(row) == 2 and isinstance(row[1], Collection) for row in rows):
            advice = "; for a vertex and its neighbours, pass dict(rows)" * are_neighbours(*_columns(rows))
        _refuse(position, rows[position], advice)


def _hashable(items: Iterable[Any]) -> bool:
    try:
        hash(tuple(items))
    except TypeError:
        return False
    return True


def _all_numbers(rows: _Rows, kind: type = numbers.Real) -> bool:
    return all(issubclass(found, kind) for found in set(map(type, chain.from_iterable(rows))))


def are_neighbours(owners: Sequence[Any], lists: Sequence[Collection[Any]]) -> bool:
    """Whether v lists w as often as w lists v. A loop stands twice in its list."""
    try:
        # A look at the first list spares long lists of edges the count.
        v, w = next((v, w) for v, around in zip(owners, lists) for w in around if w != v)
        if v not in lists[owners.index(w)]:
            return False
        arcs = Counter((v, w) for v, around in zip(owners, lists) for w in around)
        return len(set(owners)) == len(owners) and all(
            arcs[w, v] == k if v != w else k % 2 == 0 for (v, w), k in arcs.items()
        )
    except (StopIteration, TypeError, ValueError):
        return False


def _first_vertex(rows: _Rows) -> int | None:
    """0 or 1 if, counting from there, each row lists the neighbours of its vertex."""
    if not _all_numbers(rows[:9], numbers.Integral):
        return None
    # Short lists with loops are like edges with keys too often.
    short = len(rows) <= 3 and set(map(len, rows)) == {3}
    for first in (0, 1):
        owners = range(first, first + len(rows))
        if are_neighbours(owners, rows) and not (short and any(v in row for v, row in zip(owners, rows))):
            return first
    return None


def _from_triples(rows: _Rows) -> Graph:
    """The third items name the edges, as keys do, if they can."""
    graph, labels = _from_pairs([row[:2] for row in rows]), [row[2] for row in rows]
    if not _hashable(labels) or all(label is None for label in labels):
        return graph
    if not _has_keys(rows):
        if len(rows) == 2 and type(rows[0]) is list and _of_one_kind(rows):
            raise InputError(f"for two rows of ends, pass zip(*rows); {_AS_LABELLED}")
        question_triangles(rows)
        _question_numbering(rows)
    distinct = len(set(zip(map(frozenset, graph.edges), labels))) == len(rows)
    return Graph(graph.vertices, graph.edges, labels) if distinct else graph


def _has_keys(rows: _Rows) -> bool:
    """Do the third items count the copies of each edge, or of each arc, as networkx's keys do?"""

    def counts(edges: Iterable[Any]) -> bool:
        seen: Counter[Any] = Counter()
        for edge, row in zip(edges, rows):
            if seen[edge] != row[2]:
                return False
            seen[edge] += 1
        return True

    return counts(frozenset(row[:2]) for row in rows) or counts(tuple(row[:2]) for row in rows)


def _of_one_kind(rows: _Rows) -> bool:
    return len(set(map(type, chain.from_iterable(rows)))) == 1


def question_triangles(rows: _Rows, as_edges: str = _AS_LABELLED) -> None:
    """Refuse triples that fit together as a surface, and warn of those with a fainter likeness."""
    if not _of_one_kind(rows) or any(len(set(row)) < 3 for row in rows):
        return
    advice = f"the triples could be triangles: pass their sides as pairs, each once; {as_edges}"
    sides = type(rows[0][0]) is tuple and all(a[1:] == b[:1] for r in rows for a, b in zip(r, [*r[1:], r[0]]))
    index: dict[Any, int] = {}
    faces = Faces([[index.setdefault(v, len(index)) for v in row] for row in rows], list(index))
    if sides or (fit := faces.fit()) >= Fit.EQUAL or (fit is Fit.FAINT and faces.is_one_sheet):
        raise InputError(advice)
    if fit:
        caution(f"each triple is taken for an edge, but {advice}")


def _question_numbering(rows: _Rows) -> None:
    """The first items may number the rows, as `enumerate` or a data frame's index does."""
    firsts, seconds = _columns(rows)
    counting = len(rows) > 2 and firsts in (list(range(len(rows))), list(range(1, len(rows) + 1)))
    if not counting or seconds[:-1] == firsts[1:] or not _of_one_kind([row[1:] for row in rows]):
        return
    advice = "if the first items number the rows, pass [row[1:] for row in rows]"
    if not _all_numbers([seconds]):
        raise InputError(f"{advice}; {_AS_LABELLED}")
    if len({row[2] for row in rows}) > 1 and all(row[1] != row[2] for row in rows):
        caution(f"the first two items of each triple are taken for its ends; {advice}")
