"""A multigraph as a simple graph, with bends put into its loops and parallel edges."""

import itertools
from collections import Counter
from dataclasses import dataclass

import numpy as np

from edgepeel._drawing.arrays import Array
from edgepeel._plane import face_darts

_LOOP_BENDS = 3


@dataclass(frozen=True)
class Subdivision:
    """Nodes below `vertices` are the graph's own, and the rest are bends."""

    vertices: int
    nodes: int
    chains: list[list[int]]  # the nodes along each edge
    segments: Array  # one row for each pair of consecutive nodes
    component: Array  # by node
    components: int


def subdivide(n: int, edges: list[tuple[int, int]]) -> Subdivision:
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components

    copies = Counter((min(u, v), max(u, v)) for u, v in edges)
    chains, nodes = [], n
    for u, v in edges:
        bends = _LOOP_BENDS if u == v else int(copies[min(u, v), max(u, v)] > 1)
        chains.append([u, *range(nodes, nodes + bends), v])
        nodes += bends
    segments = segments_of(chains)
    links = coo_matrix((np.ones(len(segments)), segments.T), shape=(nodes, nodes))
    components, component = connected_components(links, directed=False)
    return Subdivision(n, nodes, chains, segments, component.astype(np.int64), components)


def segments_of(chains: list[list[int]]) -> Array:
    pairs = [pair for chain in chains for pair in itertools.pairwise(chain)]
    return np.array(pairs, dtype=np.int64).reshape(-1, 2)


def face_walks(
    graph: Subdivision, rotation: list[list[int]], outer: list[int]
) -> tuple[list[list[int]], list[list[int]]]:
    """The nodes round each outer face, and round each inner face, with the face on the left."""
    ways = [way for chain in graph.chains for way in (chain[:-1], chain[:0:-1])]  # by dart
    walks = [[node for dart in walk for node in ways[dart]] for walk in face_darts(rotation, outer)]
    return walks[: len(outer)], walks[len(outer) :]
