"""Exact treewidth: can the vertices be eliminated, each with at most k neighbours, which become a clique?

It takes exponential time.
"""

import heapq
from collections.abc import Callable, Iterator
from typing import Any


def treewidth(graph: Any, poll: Callable[[], None]) -> int:
    """Of a simple networkx graph; -1 if it has no vertex. `poll` may raise to stop it."""
    import networkx as nx

    width = 0 if graph else -1
    while True:
        graph = _reduced(graph, width, poll)
        parts = (
            nx.convert_node_labels_to_integers(graph.subgraph(p)) for p in nx.connected_components(graph)
        )
        if all(_can_be_eliminated([sum(1 << u for u in g[v]) for v in g], width, poll) for g in parts):
            return width
        width += 1


def _reduced(graph: Any, width: int, poll: Callable[[], None]) -> Any:
    """Eliminate each vertex whose neighbours, but for one, are a clique: that leaves a minor."""
    graph, waiting = graph.copy(), list(graph)
    while waiting:
        poll()
        v = waiting.pop()
        if v in graph and graph.degree(v) <= width:
            around = list(graph[v])
            missing = [(a, b) for a in around for b in around if a < b and b not in graph[a]]
            if not missing or set.intersection(*map(set, missing)):
                graph.remove_node(v)
                graph.add_edges_from(missing)
                waiting += around
    return graph


def _can_be_eliminated(near: list[int], width: int, poll: Callable[[], None]) -> bool:
    """Grow the connected sets that can go first, largest first. Sets of vertices are the bits of integers.

    Such a set has at most `width` neighbours. It is its last vertex, and smaller such sets round that vertex
    which do not touch each other.
    """
    unions = [{0: 1 << v} for v in range(len(near))]  # of sets round v, each with its neighbours
    waiting = [(-1, 1 << v, around) for v, around in enumerate(near) if around.bit_count() <= width]
    seen = set()
    while waiting:
        _, part, border = heapq.heappop(waiting)
        if len(near) - part.bit_count() <= width + 1:
            return True
        for v in _members(border):
            poll()
            for union, around in list(unions[v].items()):
                if not part & (union | around) and (around | border).bit_count() <= width + 1:
                    unions[v][union | part] = around | border
                    grown = union | part | 1 << v
                    outside = (around | border | near[v]) & ~grown
                    if outside.bit_count() <= width and grown not in seen:
                        seen.add(grown)
                        heapq.heappush(waiting, (-grown.bit_count(), grown, outside))
    return False


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield (v := bits.bit_length() - 1)
        bits ^= 1 << v
