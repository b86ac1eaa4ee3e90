"""A drawing of a graph that is not planar: distances on the page follow those in the graph."""

from collections import defaultdict
from typing import Any

import numpy as np

from edgepeel._drawing.arrays import Array, nearest_on_segment, sums
from edgepeel._drawing.subdivision import Subdivision

_PAIRS = 250_000  # of a node and a pivot
_EDGE = 1.8
_MOST_PINNED = 300
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def stress_drawing(graph: Subdivision, pinned: dict[int, complex]) -> Array:
    """The `pinned` vertices keep their shape, unless they lie in a large component."""
    from scipy.sparse import coo_matrix

    bundles = defaultdict(list)
    for chain in graph.chains:
        bundles[min(chain[0], chain[-1]), max(chain[0], chain[-1])].append(chain[1:-1])
    lengths = {(u, v): _EDGE for u, v in bundles if u != v}
    n, ends = graph.vertices, np.array(list(lengths)).T
    links = coo_matrix((list(lengths.values()), ends), shape=(n, n)).tocsr()
    points = np.zeros(graph.nodes, dtype=complex)
    order = np.argsort(graph.component[:n], kind="stable")
    for nodes in np.split(order, np.cumsum(np.bincount(graph.component[:n]))[:-1]):
        if len(nodes) == 2:
            points[nodes[1]] = _EDGE
        elif len(nodes) > 2:
            own = {i: pinned[v] for i, v in enumerate(nodes.tolist()) if v in pinned}
            steps = int(np.clip((150 * len(nodes) + 30_000) / n, 5, 150))
            points[nodes] = _component(
                links[nodes][:, nodes], steps, own if len(nodes) <= _MOST_PINNED else {}
            )
    span = points[ends[0]] - points[ends[1]]
    outward = np.exp(1j * np.angle(sums(ends[0], span, n) - sums(ends[1], span, n)))
    for (u, v), bends in bundles.items():
        rank = np.arange(len(bends))
        if u == v:
            points[bends] = points[u] + outward[u] * np.outer(1 + rank / 2, [0.4 + 0.25j, 0.7, 0.4 - 0.25j])
        elif len(bends) > 1:
            across = 1j * np.exp(1j * np.angle(points[v] - points[u]))
            points[np.ravel(bends)] = (points[u] + points[v]) / 2 + 0.2 * across * (rank - rank.mean())
    return points


def _component(links: Any, steps: int, pinned: dict[int, complex]) -> Array:
    """Classical scaling on the distances to some pivots, then stress majorization on those and the edges."""
    count = links.shape[0]
    pivots, distance = _pivots(links, min(count, max(20, _PAIRS // count)))
    squares = distance**2 - (distance**2).mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    points = np.linalg.eigh(squares @ squares.T)[1][:, [-1, -2]].T @ squares
    points = points[0] + 1j * points[1]
    points *= distance.mean() / abs(points[pivots, None] - points).mean()
    points += 0.3 * np.exp(1j * _GOLDEN_ANGLE * np.arange(count))  # twins would coincide
    free = ~np.isin(np.arange(count), list(pinned))
    if pinned:
        points[~free] = _fitted(np.array(list(pinned.values())), points[~free])
    weight = count / len(pivots) / np.where(distance > 0, distance, np.inf) ** 2
    if len(pivots) < count:
        weight = np.minimum(weight, 1 / _EDGE**2)
    edges = links.tocoo()
    tail, head = np.append(edges.row, edges.col), np.append(edges.col, edges.row)
    length = np.tile(edges.data, 2)
    total = weight.sum(axis=0) + np.bincount(tail, length**-2, count)
    for _ in range(steps):
        pull = (weight * _misfit(points - points[pivots, None], distance)).sum(axis=0)
        pull += sums(tail, _misfit(points[tail] - points[head], length) / length**2, count)
        points += free * pull / total
    if count * edges.nnz <= _PAIRS:
        for _ in range(steps // 3):
            points += free * _off_the_edges(points, edges.row, edges.col)
    result: Array = points
    return result


def _fitted(shape: Array, target: Array) -> Array:
    """The shape, moved and turned towards the target, and large enough to stand out."""
    shape, offsets = shape - shape.mean(), target - target.mean()
    shape = max(shape, shape.conj(), key=lambda option: abs(np.vdot(option, offsets)))
    size = max(1.5, np.linalg.norm(offsets) / np.linalg.norm(shape))
    fitted: Array = target.mean() + size * shape * np.exp(1j * np.angle(np.vdot(shape, offsets)))
    return fitted


def _pivots(links: Any, count: int) -> tuple[Array, Array]:
    """Nodes far from each other, and the distances from them."""
    from scipy.sparse.csgraph import dijkstra

    if count == links.shape[0]:
        return np.arange(count), dijkstra(links, directed=False)
    pivots, rows, nearest = [], [], np.full(links.shape[0], np.inf)
    for _ in range(count):
        pivots.append(nearest.argmax())
        rows.append(dijkstra(links, directed=False, indices=pivots[-1]))
        nearest = np.minimum(nearest, rows[-1])
    return np.array(pivots), np.array(rows)


def _misfit(span: Array, wanted: Array) -> Array:
    misfit: Array = span * (wanted / abs(span).clip(1e-9) - 1)
    return misfit


def _off_the_edges(points: Array, tail: Array, head: Array) -> Array:
    """A nudge for each node that lies on an edge, and would seem to be an end of it."""
    away = nearest_on_segment(points[:, None], points[tail], points[head])[1]
    nodes = np.arange(len(points))[:, None]
    overlap = (_EDGE / 4 - abs(away)).clip(0) * (nodes != tail) * (nodes != head)
    nudge = (overlap * away / abs(away).clip(1e-9)).sum(axis=1) / 2
    limited: Array = nudge / (abs(nudge) / 0.1).clip(1)
    return limited
