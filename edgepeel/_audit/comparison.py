"""Whether a submission is about the graph that the caller means."""

from collections import Counter, defaultdict
from typing import NamedTuple

from edgepeel._audit.submission import OTHER_GRAPH, Names
from edgepeel._formats.model import quoted
from edgepeel._graph import Graph
from edgepeel._output import counted
from edgepeel._sweep import Arrangement, NotAnEmbedding, edge_text


class Match(NamedTuple):
    """Where each vertex and each dart of a submission is in `graph`."""

    graph: Graph
    vertices: list[int]
    darts: list[int]

    def applied(self, own: Arrangement) -> Arrangement:
        source = {v: i for i, v in enumerate(self.vertices)}
        order = [source.get(v) for v in range(len(self.graph.vertices))]
        return Arrangement(
            self.graph,
            [[] if i is None else [self.darts[dart] for dart in own.rotation[i]] for i in order],
            [self.darts[dart] for dart in own.outer],
            own.within and [None if dart is None else self.darts[dart] for dart in own.within],
            own.points and [own.points[i] for i in order if i is not None],
            {
                self.darts[2 * e] >> 1: way[::-1] if self.darts[2 * e] & 1 else way
                for e, way in own.bends.items()
            },
        )


def matched(own: Graph, nameless: bool, given: Graph, notes: list[str], *, lone_vertices: bool) -> Match:
    """By name, or else by order where numbers only count the vertices. `lone_vertices` must be there too."""
    names = Names(given)
    by_name = [names.find(name) for name in own.vertices]
    by_order = _by_order(own, nameless, given) if None in by_name else None
    if by_order is not None:
        first = by_order.index(min(by_order))
        pair = quoted(own.vertices[first]), quoted(given.vertices[by_order[first]])
        notes.append("the vertices are matched by their order: {} stands for the graph's {}".format(*pair))
    elif None in by_name:
        stranger = quoted(own.vertices[by_name.index(None)])
        raise NotAnEmbedding(f"{OTHER_GRAPH}: the graph has no vertex {stranger}")
    vertices = by_order or [v for v in by_name if v is not None]
    if len(present := Counter(vertices)) < len(vertices):
        twice = present.most_common(1)[0][0]
        raise NotAnEmbedding(f"{OTHER_GRAPH}: two vertices stand for {quoted(given.vertices[twice])}")
    darts = _darts(own, given, vertices)
    if lone_vertices and len(vertices) < len(given.vertices):
        lost = next(name for v, name in enumerate(given.vertices) if v not in present)
        raise NotAnEmbedding(f"{OTHER_GRAPH}: it lacks the vertex {quoted(lost)}")
    return Match(given, vertices, darts)


def _by_order(own: Graph, nameless: bool, given: Graph) -> list[int] | None:
    """Programs count from 0 or from 1, whatever they were given."""
    ours, theirs = _ranks(own), _ranks(given)
    if ours is None or len(ours) > len(given.vertices) or (theirs is None and not nameless):
        return None
    order = sorted(range(len(given.vertices)), key=theirs.__getitem__ if theirs else None)
    return [order[rank] for rank in ours]


def _ranks(graph: Graph) -> list[int] | None:
    """Each vertex's rank from 0, if the names are 0, 1, 2, ... or 1, 2, 3, ... in some order."""
    spelled = list(map(str, graph.json_names()))
    first = int("0" not in spelled)
    rank = {str(i + first): i for i in range(len(spelled))}
    return [rank[name] for name in spelled] if rank.keys() == set(spelled) else None


def _darts(own: Graph, given: Graph, vertices: list[int]) -> list[int]:
    """Parallel edges are paired in their order."""
    unused = defaultdict(list)
    for e, (u, v) in reversed(list(enumerate(given.edges))):
        unused[min(u, v), max(u, v)].append(e)
    darts: list[int] = []
    extra = []
    for e, edge in enumerate(own.edges):
        u, v = vertices[edge[0]], vertices[edge[1]]
        if copies := unused[min(u, v), max(u, v)]:
            dart = 2 * copies[-1] + (given.edges[copies.pop()][0] != u)
            darts += dart, dart ^ 1
        else:
            extra.append(e)
    lost = sorted(e for copies in unused.values() for e in copies)
    faults = [
        f"it {verb} {counted(len(edges), 'edge')}: {', '.join(edge_text(graph, e) for e in edges[:5])}"
        + ", ..." * (len(edges) > 5)
        for verb, graph, edges in (("lacks", given, lost), ("adds", own, extra))
        if edges
    ]
    if faults:
        raise NotAnEmbedding(f"{OTHER_GRAPH}: {'; '.join(faults)}")
    return darts
