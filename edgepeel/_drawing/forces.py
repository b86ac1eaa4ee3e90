"""The energy of a drawing: segments pull, and each face pushes its nodes away from its sides.

Lengths are in units of about one uncrowded edge.
"""

from typing import NamedTuple

import numpy as np

from edgepeel._drawing.arrays import Array, largest, nearest_on_segment

BEND_ROOM = 0.45  # the room that a bend asks for, against 1 for a vertex
_SPRING = 0.6  # the push between a segment's ends; any more, and the spokes of a cube buckle
_CLEARANCE = 0.28  # the strength of the push between a node and a near side
_SOFTENING = 0.05  # below this distance that push grows slowly, and a gap can double in a step
_SPREAD = 0.1  # the strength of the far-reaching push that rounds faces and fans trees out


class Rows(NamedTuple):
    """Terms of the energy, each taken as a function of one linear form in three points."""

    nodes: Array
    gradient: Array
    force: Array
    stiffness: Array


class Tension:
    """A pull that grows slowly with length, so that the rings of a nested graph can be long."""

    def __init__(self, points: Array, segments: Array, room: Array) -> None:
        self.nodes = segments
        self._rest = room[segments].mean(axis=1)
        span = points[segments[:, 0]] - points[segments[:, 1]]
        length = abs(span)
        push, self._pull = _SPRING * (self._rest / length) ** 2, (length / self._rest) ** 0.3
        # The longer side of a bend pulls harder, which keeps the bend in the middle.
        both, bend = np.bincount(segments.ravel(), np.repeat(length, 2)), room[segments[:, 1]] < 1
        self._pull[bend] *= 2 * length[bend] / both[segments[bend, 1]]
        nodes, along = segments[:, [0, 1, 1]], (span / length)[:, None] * [1, -1, 0]
        self.rows = [
            Rows(nodes, along, push - self._pull, (2 * push + (0.6 + bend) * self._pull) / length),
            Rows(nodes, 1j * along, np.zeros(len(span)), self._pull / length),
        ]

    def energy(self, points: Array) -> Array:
        length = abs(points[self.nodes[:, 0]] - points[self.nodes[:, 1]])
        energy: Array = self._pull * length + _SPRING * self._rest**2 / length
        return energy


class Pressure:
    """Each row of `pairs` is a node and the ends of a side; `weights` scales its far-reaching push."""

    def __init__(self, points: Array, pairs: Array, weights: Array, room: Array) -> None:
        self.nodes = pairs
        node, a, b = points[pairs.T]
        along, away = nearest_on_segment(node, a, b)
        distance = abs(away).clip(1e-12)
        wanted = room[pairs[:, 0]] * np.minimum(room[pairs[:, 1]], room[pairs[:, 2]]) ** 0.3
        self._near, self._far = _CLEARANCE * wanted**3, _SPREAD * weights * wanted**2
        near = self._near / (distance * (distance + _SOFTENING) ** 2)
        stiffness = near * (1 / distance + 2 / (distance + _SOFTENING))
        # Only a node's stiffest pairs count, which keeps the matrix sparse.
        counts = stiffness > largest(pairs[:, 0], stiffness, len(points))[pairs[:, 0]] / 300
        self._near *= counts
        stiff = counts & (stiffness > 0.05)
        normal = (away / distance)[:, None]
        gradient = normal * np.column_stack([np.ones(len(along)), along - 1, -along])
        # Sliding along a side while it turns closes the gap too, so both are resisted.
        grip, none = (near / (abs(a - b) + distance))[stiff], np.zeros(stiff.sum())
        self.rows = [
            Rows(pairs, gradient, near * counts + self._far / (distance + 0.5), stiffness * stiff),
            Rows(pairs[stiff], 1j * gradient[stiff], none, grip),
            Rows(pairs[stiff], normal[stiff] * [0, 1, -1], none, grip),
        ]

    def energy(self, points: Array) -> Array:
        distance = abs(nearest_on_segment(*points[self.nodes.T])[1]).clip(1e-12)
        near = (np.log1p(_SOFTENING / distance) / _SOFTENING - 1 / (distance + _SOFTENING)) / _SOFTENING
        energy: Array = self._near * near - self._far * np.log(distance + 0.5)
        return energy
