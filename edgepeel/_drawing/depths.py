"""Where each face's depth is written: inside it, as far from its sides as a few tries find."""

import numpy as np

from edgepeel._drawing.arrays import Array, cross, nearest_on_segment
from edgepeel._plane import PlaneGraph

_MOST_SIDES = 16
_STARTS = np.array([0.5, 0.2, 0.8])  # along a side


def face_centres(
    plane: PlaneGraph, points: Array, chains: list[list[int]], radii: Array
) -> list[tuple[complex, float, int]]:
    """A point in each bounded face, the room round it, and the face's depth. y is down.

    `radii` are those of the vertices, which come first among the points.
    """
    centres, radii = [], np.pad(radii, (0, len(points) - len(radii)))
    for walks in list(plane.regions.values())[1:]:
        darts = [dart for walk in walks for dart in plane.walks[walk]]
        ways = [chains[dart >> 1][:: -1 if dart & 1 else 1] for dart in darts]
        tails, heads = ([node for way in ways for node in way[part]] for part in (slice(-1), slice(1, None)))
        centres.append((*_roomiest(points[tails], points[heads], radii[tails]), plane.depth_at(darts[0])))
    return centres


def _roomiest(tails: Array, heads: Array, radii: Array) -> tuple[complex, float]:
    """Each try sets out from a side, square to it, and stops short of the next side that it would meet."""
    sides = heads - tails
    chosen = np.arange(0, len(sides), -(-len(sides) // _MOST_SIDES))
    start = (tails[chosen] + sides[chosen] * _STARTS[:, None]).reshape(-1, 1)
    inward = np.tile((-1j * sides / abs(sides))[chosen], len(_STARTS))[:, None]
    with np.errstate(all="ignore"):
        distance, along = (cross(tails - start, way) / cross(inward, sides) for way in (sides, inward))
    met = (distance > 1e-6) & (abs(along - 0.5) <= 0.500001)
    reach = np.nan_to_num(np.where(met, distance, np.inf).min(axis=1, keepdims=True), posinf=0)
    tries = (start + inward * reach * np.array([0.5, 0.33, 0.67])).ravel()
    gaps = abs(nearest_on_segment(tries[:, None], tails, heads)[1])
    room = np.minimum(gaps, np.maximum(abs(tries[:, None] - tails) - radii, gaps / 10)).min(axis=1)
    best = room.round(1).argmax()
    return complex(tries[best]), float(room[best])
