"""Shrinking a graph that shows a fault to a minor of it that still does."""

from collections.abc import Callable

from edgepeel._graph import Graph, component_leaders

_Move = Callable[[Graph, range], Graph]

NOT_SIMPLE = frozenset({"a loop", "parallel edges"})


def oddities(graph: Graph) -> set[str]:
    """What a solver or a claim may never have been meant for, and a graph must not gain as it shrinks."""
    pairs = {(u, v) if u < v else (v, u) for u, v in graph.edges}
    present = {
        "no vertex": not graph.vertices,
        "no edge": not pairs,
        "a loop": any(u == v for u, v in pairs),
        "parallel edges": len(pairs) < len(graph.edges),
        "several components": any(component_leaders(len(graph.vertices), graph.edges)),
    }
    return {oddity for oddity, found in present.items() if found}


def induced(graph: Graph, kept: list[int]) -> Graph:
    index = {v: i for i, v in enumerate(kept)}
    edges = [(index[u], index[v]) for u, v in graph.edges if u in index and v in index]
    return Graph([graph.vertices[v] for v in kept], edges)


def shrink(graph: Graph, still_fails: Callable[[Graph], bool]) -> Graph:
    """A minor of `graph` that fails, and on which no single further step does.

    A step deletes a vertex, deletes an edge, or contracts an edge (at a vertex of degree two, that smooths
    it). Minors of a planar graph are planar, but they may be disconnected or empty and have loops or parallel
    edges: `still_fails` returns False for what it cannot use. Vertices keep their names and their order.
    `graph` itself is taken to fail, and comes back if nothing smaller does.
    """
    length = _size(graph)  # long runs of steps go first, so that a large graph falls in few tries
    while True:
        before = graph
        for move in (_delete_vertices, _delete_edges, _contract, _contract_simply):
            graph = _sweep(graph, move, length, still_fails)
        if length <= 1 and graph is before:
            return graph
        length = max(1, min(length, _size(graph)) // 2)


def _size(graph: Graph) -> int:
    return max(len(graph.vertices), len(graph.edges))


def _sweep(graph: Graph, move: _Move, length: int, still_fails: Callable[[Graph], bool]) -> Graph:
    """Try the move on each run of `length` vertices or edges, from the last to the first."""
    end = _size(graph)
    while end := min(end, len(graph.vertices if move is _delete_vertices else graph.edges)):
        start = max(0, end - length)
        smaller = move(graph, range(start, end))
        if still_fails(smaller):
            graph = smaller
        end = start
    return graph


def _delete_vertices(graph: Graph, doomed: range) -> Graph:
    return induced(graph, [v for v in range(len(graph.vertices)) if v not in doomed])


def _delete_edges(graph: Graph, doomed: range) -> Graph:
    return Graph(list(graph.vertices), graph.edges[: doomed.start] + graph.edges[doomed.stop :])


def _contract(graph: Graph, doomed: range) -> Graph:
    root = component_leaders(len(graph.vertices), [graph.edges[e] for e in doomed])
    edges = [(root[u], root[v]) for u, v in _delete_edges(graph, doomed).edges]
    return induced(Graph(graph.vertices, edges), sorted(set(root)))


def _contract_simply(graph: Graph, doomed: range) -> Graph:
    """Contract, then drop loops and parallel copies: the way down for a fault of simple graphs only."""
    merged = _contract(graph, doomed)
    pairs = {(min(u, v), max(u, v)): (u, v) for u, v in merged.edges if u != v}
    return Graph(merged.vertices, list(pairs.values()))
