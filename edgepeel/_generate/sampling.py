"""Seeded random planar graphs: varied in density and connectivity, and far from uniform."""

import random
from collections.abc import Callable

from edgepeel._graph import Graph

# Of all Python's random methods only random() is promised to give the same values in every version.
_Chance = Callable[[], float]


def random_planar_graph(n: int, seed: int, index: int) -> Graph:
    """A connected simple planar graph on n vertices: triangulations glued together, then thinned."""
    chance = random.Random(f"{seed}/{index}").random
    largest = n if chance() < 0.4 else 3 + int(n * chance() ** 2)
    edges = [(0, 1)]
    used = 2
    while used < n:
        shared = list(edges[int(chance() * len(edges))])
        if used > 2 and chance() < 0.25:
            del shared[int(chance() * 2)]
        size = n if largest == n else 3 + int(chance() * (largest - 2))
        names = shared + list(range(used, min(n, used + size - len(shared))))
        edges += [(names[u], names[v]) for u, v in triangulation(len(names), chance) if v >= len(shared)]
        used = names[-1] + 1
    return Graph(list(range(n)), _thinned(n, edges, 1 - chance() ** 2, chance))


def triangulation(n: int, chance: _Chance) -> list[tuple[int, int]]:
    """Stack vertices into faces, then flip edges. The edge (0, 1) stays."""
    if n == 2:
        return [(0, 1)]
    apex: dict[tuple[int, int], int] = {}  # the third corner of the face on the left of each dart

    def add_face(a: int, b: int, c: int) -> None:
        apex[a, b], apex[b, c], apex[c, a] = c, a, b

    add_face(0, 1, 2)
    add_face(2, 1, 0)
    edges = [(0, 1), (0, 2), (1, 2)]
    for v in range(3, n):
        a, b = edges[int(chance() * len(edges))][:: 1 if chance() < 0.5 else -1]
        c = apex[a, b]
        for x, y in ((a, b), (b, c), (c, a)):
            add_face(x, y, v)
            edges.append((x, v))
    for _ in range(int(chance() * 6 * n)):
        i = 1 + int(chance() * (len(edges) - 1))
        a, b = edges[i]
        c, d = apex[a, b], apex[b, a]
        if c != d and (c, d) not in apex:
            del apex[a, b], apex[b, a]
            add_face(a, d, c)
            add_face(b, c, d)
            edges[i] = (min(c, d), max(c, d))
    return edges


def _thinned(n: int, edges: list[tuple[int, int]], keep: float, chance: _Chance) -> list[tuple[int, int]]:
    """A random spanning tree, and each other edge with probability `keep`."""
    parent = list(range(n))

    def root(v: int) -> int:
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    kept = []
    for u, v in sorted(edges, key=lambda _: chance()):
        if root(u) != root(v) or chance() < keep:
            parent[root(u)] = root(v)
            kept.append((min(u, v), max(u, v)))
    return sorted(kept)
