"""The user's own drawing, rounded to the coarsest grid on which a new sweep finds the same embedding."""

import contextlib
from fractions import Fraction

import numpy as np

from edgepeel._drawing.arrays import Array
from edgepeel._plane import PlaneGraph
from edgepeel._sweep import NotAnEmbedding, drawn_embedding

_WIDEST = 2**18  # in typical edges; on the finest grid, the points must stay exact as floats


def given_drawing(plane: PlaneGraph) -> tuple[Array, int, list[list[int]]] | None:
    """Integer points for the vertices and then the bends, their unit, and the points along each edge."""
    if not (plane.points and plane.graph.edges):
        return None
    points, chains = list(plane.points), []
    for e, (u, v) in enumerate(plane.graph.edges):
        bends = plane.bends.get(e, [])
        chains.append([u, *range(len(points), len(points) + len(bends)), v])
        points += bends
    spans = sorted(
        max(abs(a - b) for i in chain for a, b in zip(points[i], points[chain[0]])) for chain in chains
    )
    scaled = [
        [Fraction(a - b) / spans[len(spans) // 2] for a, b in zip(point, points[0])] for point in points
    ]
    if max(abs(part) for point in scaled for part in point) > _WIDEST:
        return None
    for unit in 2**10, 2**20, 2**32:
        grid = [(Fraction(round(x * unit)), Fraction(round(y * unit))) for x, y in scaled]
        routes = {e: [grid[i] for i in chains[e][1:-1]] for e in plane.bends}
        with contextlib.suppress(NotAnEmbedding):
            seen = drawn_embedding(plane.graph, grid[: len(plane.points)], routes)
            if _pattern(PlaneGraph(plane.graph, seen.rotation, seen.outer, "eop", seen.within)) == _pattern(
                plane
            ):
                return np.array([(int(x), int(y)) for x, y in grid]), unit, chains
    return None


def _pattern(plane: PlaneGraph) -> set[tuple[int, int, int]]:
    return {(walk[i - 1], dart, plane.depth_at(dart)) for walk in plane.walks for i, dart in enumerate(walk)}
