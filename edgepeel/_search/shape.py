"""Components, and the steps that an obstruction must not survive."""

from collections.abc import Iterator
from typing import Any

from edgepeel._graph import Graph, component_leaders, is_simple
from edgepeel._shrink import NOT_SIMPLE, induced, oddities


def allowed_oddities(graph: Graph, *, multigraphs: bool) -> set[str]:
    """A graph keeps its class as it shrinks, but in a list of all multigraphs simplicity is chance."""
    own = oddities(graph)
    return own | NOT_SIMPLE if multigraphs or own & NOT_SIMPLE else own


def neighbours(graph: Graph) -> list[list[int]]:
    """One entry for each end of an edge, so a list's length is the vertex's degree."""
    near: list[list[int]] = [[] for _ in graph.vertices]
    for u, v in graph.edges:
        near[u].append(v)
        near[v].append(u)
    return near


def components(graph: Graph) -> list[list[int]]:
    members: dict[int, list[int]] = {}
    for v, leader in enumerate(component_leaders(len(graph.vertices), graph.edges)):
        members.setdefault(leader, []).append(v)
    return list(members.values())


def reductions(graph: Graph, *, multigraphs: bool) -> Iterator[Graph]:
    """The graphs of its class that are one smoothing, one edge or one isolated vertex smaller."""
    allowed = allowed_oddities(graph, multigraphs=multigraphs)
    steps = _steps(graph, split="several components" not in allowed)
    return (smaller for smaller in steps if oddities(smaller) <= allowed)


def _steps(graph: Graph, split: bool) -> Iterator[Graph]:
    near = neighbours(graph)
    for v, ends in enumerate(near):
        if len(ends) in (0, 2) and v not in ends:
            smoothed = [*graph.edges, (ends[0], ends[1])] if ends else graph.edges
            yield induced(Graph(graph.vertices, smoothed), [u for u in range(len(near)) if u != v])
    # Edges at vertices of low degree are the likeliest to be spare, and one spare edge ends the test.
    for e in sorted(range(len(graph.edges)), key=lambda e: min(len(near[v]) for v in graph.edges[e])):
        rest = Graph(graph.vertices, graph.edges[:e] + graph.edges[e + 1 :])
        yield from (induced(rest, part) for part in components(rest)) if split else [rest]


def to_networkx(graph: Graph) -> Any:
    import networkx as nx

    result = nx.Graph() if is_simple(graph) else nx.MultiGraph()
    result.add_nodes_from(graph.vertices)
    result.add_edges_from((graph.vertices[u], graph.vertices[v]) for u, v in graph.edges)
    return result
