"""Clockwise lists of neighbours."""

from collections import Counter, deque
from collections.abc import Mapping
from typing import Any

from edgepeel._audit.submission import Names, Submission, stated_measure, stated_value
from edgepeel._errors import InputError
from edgepeel._formats.model import quoted
from edgepeel._graph import Graph
from edgepeel._sweep import NotAnEmbedding

_FIELDS = ("rotation", "outer", "value", "measure")
_ADVICE = "a certificate names each end of each edge, and is never ambiguous"


def from_document(document: Mapping[Any, Any]) -> Submission:
    """`{"rotation": lists, ...}`, or the lists alone."""
    if not has_rotation(document):
        return from_lists(document)
    lists = document["rotation"]
    submission = from_lists(lists) if isinstance(lists, Mapping) else _from_rows(lists)
    submission.nameless = not isinstance(lists, Mapping)
    submission.outer_walks = document.get("outer")
    submission.measure = stated_measure(document.get("measure"))
    submission.value = stated_value(document.get("value"))
    if unknown := [quoted(key) for key in document if key not in _FIELDS]:
        submission.notes.append(f"not read: {', '.join(unknown[:8])}; the fields are {', '.join(_FIELDS)}")
    return submission


def _from_rows(rows: Any) -> Submission:
    """From 0, or from 1 as in DIMACS. Lists with an edge agree with each other in only one of the two."""
    from_0 = from_lists(dict(enumerate(rows)))
    if from_0.fault is None or (from_1 := from_lists(dict(enumerate(rows, 1)))).fault is not None:
        return from_0
    from_1.notes.append("the lists are those of the vertices from 1, as they do not fit those from 0")
    return from_1


def has_rotation(document: Mapping[Any, Any]) -> bool:
    """Whether "rotation" is a field, and not a vertex with its neighbours."""
    lists: Any = document.get("rotation")
    if not _is_list(lists):
        return isinstance(lists, Mapping)
    return len(lists) > 0 and all(
        _is_list(row) and not (type(row) is tuple and row in list(document)) for row in lists
    )


def _is_list(items: Any) -> bool:
    return isinstance(items, list | tuple | deque) or (
        hasattr(items, "tolist") and bool(getattr(items, "ndim", 0))
    )


def from_lists(lists: Mapping[Any, Any], form: str = "neighbour lists") -> Submission:
    try:
        graph, rotation = _darts(list(lists), _numbered(lists))
    except NotAnEmbedding as fault:
        return Submission(form, None, fault=str(fault))
    return Submission(form, graph, rotation=rotation)


def _numbered(lists: Mapping[Any, Any]) -> list[list[int]]:
    for name, around in lists.items():
        if not _is_list(around):
            kind = type(around).__name__
            raise InputError(
                f"the neighbours of {quoted(name)} must be a list in clockwise order, not {kind}"
            )
    names = Names(Graph(list(lists), []))
    numbered = []
    for name, around in lists.items():
        numbered.append([v for other in around if (v := names.find(other)) is not None])
        if len(numbered[-1]) < len(around):
            stranger = next(other for other in around if names.find(other) is None)
            raise NotAnEmbedding(f"{quoted(name)} lists {quoted(stranger)}, which has no list of its own")
    return numbered


def _darts(names: list[Any], lists: list[list[int]]) -> tuple[Graph, list[list[int]]]:
    times = Counter((v, w) for v, around in enumerate(lists) for w in around)
    for (v, w), count in times.items():
        if count != times[w, v]:
            a, b = quoted(names[v]), quoted(names[w])
            back = f"lists {a} {_times(times[w, v])}" if times[w, v] else f"does not list {a}"
            raise NotAnEmbedding(f"{a} lists {b} {_times(count)}, but {b} {back}")
    edges: list[tuple[int, int]] = []
    dart = {}
    for (v, w), count in times.items():
        if v == w and count != 2:
            raise InputError(
                f"ambiguous: {quoted(names[v])} lists itself {_times(count)}, and a list shows where a loop "
                f"lies only if there is one loop, listed twice; {_ADVICE}"
            )
        if v != w and count > 1:
            raise InputError(
                f"ambiguous: {quoted(names[v])} and {quoted(names[w])} are joined by {count} parallel edges, "
                f"and neighbour lists do not say which end meets which; {_ADVICE}"
            )
        if v <= w:
            dart[w, v], dart[v, w] = 2 * len(edges) + 1, 2 * len(edges)
            edges.append((v, w))
    rotation = [[dart[v, w] for w in around] for v, around in enumerate(lists)]
    for v, w in edges:
        if v == w:
            rotation[v][lists[v].index(v)] += 1
    return Graph(names, edges), rotation


def _times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{count:,} times")
