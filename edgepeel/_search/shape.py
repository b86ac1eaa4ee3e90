"""Components, simplicity, and the steps that an obstruction must not survive."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from edgepeel._graph import Graph


@dataclass(frozen=True)
class GraphClass:
    """What a graph must stay while it is made smaller."""

    simple: bool
    connected: bool
    has_edges: bool

    @classmethod
    def of(cls, graph: Graph, *, multigraphs: bool) -> "GraphClass":
        """A graph keeps what it has, except that in a list of all multigraphs simplicity is chance."""
        return cls(not multigraphs and is_simple(graph), len(components(graph)) == 1, bool(graph.edges))

    def __contains__(self, graph: Graph) -> bool:
        return (
            bool(graph.edges if self.has_edges else graph.vertices)
            and (not self.simple or is_simple(graph))
            and (not self.connected or len(components(graph)) == 1)
        )


def is_simple(graph: Graph) -> bool:
    return len({(u, v) if u < v else (v, u) for u, v in graph.edges if u != v}) == len(graph.edges)


def neighbours(graph: Graph) -> list[list[int]]:
    """One entry for each end of an edge, so a list's length is the vertex's degree."""
    near: list[list[int]] = [[] for _ in graph.vertices]
    for u, v in graph.edges:
        near[u].append(v)
        near[v].append(u)
    return near


def components(graph: Graph) -> list[list[int]]:
    near = neighbours(graph)
    seen = [False] * len(near)
    found = []
    for start in range(len(near)):
        if not seen[start]:
            seen[start] = True
            members = [start]
            for v in members:
                for u in near[v]:
                    if not seen[u]:
                        seen[u] = True
                        members.append(u)
            found.append(sorted(members))
    return found


def reductions(graph: Graph, kind: GraphClass) -> Iterator[Graph]:
    """The graphs of the class that are one smoothing, one edge or one isolated vertex smaller."""
    return (smaller for smaller in _steps(graph, kind.connected) if smaller in kind)


def _steps(graph: Graph, split: bool) -> Iterator[Graph]:
    near = neighbours(graph)
    for v, ends in enumerate(near):
        if len(ends) in (0, 2) and v not in ends:
            smoothed = [*graph.edges, (ends[0], ends[1])] if ends else graph.edges
            yield _induced(Graph(graph.vertices, smoothed), [u for u in range(len(near)) if u != v])
    # Edges at vertices of low degree are the likeliest to be spare, and one spare edge ends the test.
    for e in sorted(range(len(graph.edges)), key=lambda e: min(len(near[v]) for v in graph.edges[e])):
        rest = Graph(graph.vertices, graph.edges[:e] + graph.edges[e + 1 :])
        yield from (_induced(rest, part) for part in components(rest)) if split else [rest]


def _induced(graph: Graph, kept: list[int]) -> Graph:
    index = {v: i for i, v in enumerate(kept)}
    edges = [(index[u], index[v]) for u, v in graph.edges if u in index and v in index]
    return Graph([graph.vertices[v] for v in kept], edges)


def to_networkx(graph: Graph) -> Any:
    import networkx as nx

    result = nx.Graph() if is_simple(graph) else nx.MultiGraph()
    result.add_nodes_from(graph.vertices)
    result.add_edges_from((graph.vertices[u], graph.vertices[v]) for u, v in graph.edges)
    return result
