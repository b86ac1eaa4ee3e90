"""Dicts from each vertex to its neighbours."""

import math
import numbers
import reprlib
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from edgepeel._errors import InputError
from edgepeel._graph.kinds import caution
from edgepeel._graph.model import Graph, spelled, with_ends

_FIELDS = {"nodes", "vertices", "edges", "links", "rotation", "source", "target", "from", "to", "src", "dst"}


def from_dict(lists: Mapping[Any, Any]) -> Graph:
    """Each edge stands at both of its ends, or each at one. A neighbour need not be a key."""
    fields = [key for key in lists if isinstance(key, str) and key.lower() in _FIELDS]
    is_record = len(fields) > 1 or fields in (["edges"], ["rotation"])
    try:
        arcs = with_ends(((v, w) for v, around in lists.items() for w in _listed(v, around)), lists)
    except (TypeError, InputError) as error:
        if not is_record:
            unhashable = InputError(f"a dict's neighbours must be vertices, but here is an {error}")
            raise error if isinstance(error, InputError) else unhashable from None
        arcs = Graph([], [])
    if is_record and all(w >= len(lists) for _, w in arcs.edges):
        raise InputError(
            f"the dict has the field {fields[0]!r}, and does not list neighbours; pass its edges as pairs"
        )
    if _holds_attributes(lists):
        raise InputError(
            "the dict could hold attributes; if its keys are the edges, pass list(graph), and if it lists "
            "neighbours, pass nx.Graph({v: list(around) for v, around in graph.items()})"
        )
    for name in arcs.vertices[len(lists) :]:
        fractional = isinstance(name, numbers.Real) and not isinstance(name, numbers.Integral)
        if fractional or (isinstance(name, tuple) and not all(isinstance(v, tuple) for v in lists)):
            raise InputError(
                f"the dict lists {name!r}, which is not a key, and may be a coordinate or hold a weight; "
                "list the neighbours alone, or if it is a vertex, make it a key"
            )
    return Graph(arcs.vertices, _once_each(arcs, lists))


def _holds_attributes(lists: Mapping[Any, Any]) -> bool:
    """Like `dict(G.edges)` or `dict(G.nodes)`: dicts whose keys are words, and none of them a vertex."""
    if type(lists) is not dict or not all(isinstance(data, dict) for data in lists.values()):
        return False
    words = {word for data in lists.values() for word in data}
    if not all(isinstance(word, str) and word not in lists for word in words):
        return False
    by_edge = any(isinstance(key, tuple) and len(key) in (2, 3) for key in lists)
    return by_edge or (len(lists) > 1 and bool(words) and all(len(d) == len(words) for d in lists.values()))


def _listed(v: Any, around: Any) -> Iterable[Any]:
    if isinstance(around, Mapping):
        return [w for w, data in around.items() for _ in range(_copies(v, w, data))]
    if isinstance(around, set | frozenset):  # their order depends on the hash seed
        return sorted(around, key=spelled)
    if isinstance(around, str | bytes) or not isinstance(around, Iterable):
        advice = "; if its keys are the edges, pass list(graph)" * (isinstance(v, tuple) and len(v) == 2)
        raise InputError(f"the dict has {reprlib.repr(around)} at {v!r}, and no list of neighbours{advice}")
    return list(around.tolist()) if hasattr(around, "tolist") else around


def _copies(v: Any, w: Any, data: Any) -> int:
    """A multigraph has data for each key in networkx, and a list of labels in Sage."""
    if isinstance(data, Mapping) and data and all(isinstance(item, Mapping) for item in data.values()):
        return len(data)
    if not isinstance(data, Iterable) and (data in (0, math.inf) or data != data):
        raise InputError(
            f"the dict has {data} from {v!r} to {w!r}, which may mean no edge; pass lists of neighbours"
        )
    return len(data) if isinstance(data, list) else 1


def _once_each(arcs: Graph, lists: Mapping[Any, Any]) -> list[tuple[int, int]]:
    times = Counter(arcs.edges)
    links = [(u, v) for u, v in times if u != v and v < len(lists)]
    mutual = next(((u, v) for u, v in links if (v, u) in times), None)
    if mutual is None and any(u != v for u, v in times):
        return arcs.edges
    uneven = next(((u, v) for u, v in links if times[u, v] != times[v, u]), None)
    if mutual and uneven:
        (a, b), (c, d) = ([repr(arcs.vertices[v]) for v in arc] for arc in (mutual, uneven))
        raise InputError(
            f"{a} and {b} list each other, but {c} and {d} do not equally often; for a simple graph pass "
            "nx.Graph(lists), and if each entry is an edge, nx.MultiDiGraph(lists)"
        )
    loops = {u: count for (u, v), count in times.items() if u == v}
    own = [lists[arcs.vertices[v]] for v in loops]
    keyed = any(isinstance(d, Mapping) and not isinstance(next(iter(d.values())), list) for d in own)
    ends = 1 if keyed or any(count % 2 for count in loops.values()) else 2
    if loops and ends == 2:
        caution("each loop is taken to be listed twice; if not, pass the edges")
    links = [(u, v) for u, v in arcs.edges if u < v]
    return links + [(v, v) for v, count in loops.items() for _ in range(count // ends)]
