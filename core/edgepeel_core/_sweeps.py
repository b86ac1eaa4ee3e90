"""Witnesses by the hundred, for R skeletons whose faces are nearly all equally central.

The searches know nothing of the parts but their thickness. They give bounds all the same, since a part costs
at least what a real edge would in its place, and that is at least the depth of either face.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from edgepeel_core._dual import Vector
from edgepeel_core._unit_dual import WIDTH, UnitDual

_GOLDEN = (5**0.5 - 1) / 2  # its multiples scatter evenly
_CLOSE = 8  # bounds further below the best cost than this are not worth raising


class Sweeps:
    """A part lies between the faces `left` and `right`, and a place between `first` and `second`.

    Those two are the same for a place that is a face. `inside` is 1 for the other places.
    """

    def __init__(
        self, units: UnitDual, leaf: int, parts: tuple[Vector, Vector], places: tuple[Vector, Vector, Vector]
    ) -> None:
        self.units, self.leaf = units, leaf
        self.left, self.right = parts
        self.first, self.second, self.inside = places

    def rule_out(self, bounds: Vector, cost: int) -> tuple[list[int], list[int]]:
        """Raise the bounds of the places, in place, by the parts that are costliest from a sample of faces.

        Returns those parts and the sample. Any part at each face of the sample is a witness too.
        """
        hopeful = np.flatnonzero((bounds < cost) & (self.inside == 0))
        if not self.units.sweep_pays(len(hopeful) // 2, cost):
            return [], []
        # Scattered, as neighbours would share a witness. Those that any better face would rule out come last.
        scattered = hopeful * _GOLDEN % 1
        sample = self.first[hopeful[np.lexsort((scattered, bounds[hopeful] == cost - 1))[:WIDTH]]]
        costliest = self._costliest(sample, bounds, cost)
        for _, searches in self._batches(costliest):
            for depth, deep in self.units.sweep(searches, cost - self.leaf - _CLOSE):
                self._lift(bounds, cost, deep, depth + self.leaf)
                if depth + self.leaf >= cost:
                    break
        return costliest, sample.tolist()

    def _costliest(self, faces: Vector, bounds: Vector, cost: int) -> list[int]:
        """From each face the deepest part, if it costs this much. The way there raises the bounds too."""
        parts, levels = np.arange(len(self.left)), []
        for depth, deep in self.units.sweep(faces[:, None], cost - _CLOSE):
            self._lift(bounds, cost, deep, depth)
            if depth + self.leaf >= cost:
                left, right = (deep.take(side[parts], axis=0) for side in (self.left, self.right))
                seen = left & right if self.leaf else left | right
                firsts = _first_with_each_bit(seen)
                levels.append((parts[firsts], seen[firsts]))
                if not len(parts := parts[_with_any_bit(seen)]):
                    break
        parts, seen = (np.concatenate(each[::-1]) for each in zip(*levels))
        return sorted(set(parts[_first_with_each_bit(seen)].tolist()))

    def _lift(self, bounds: Vector, cost: int, deep: Vector, value: int) -> None:
        """Some witness has this value wherever a bit is set."""
        places = np.flatnonzero(bounds < np.minimum(value + self.inside, cost))
        places = places[_with_any_bit(self._rows(deep, places))]
        bounds[places] = value + self.inside[places]

    def _rows(self, deep: Vector, places: Vector) -> Vector:
        return deep.take(self.first[places], axis=0) & deep.take(self.second[places], axis=0)

    def reaches(self, edges: Sequence[int], bound: int) -> Iterator[Vector]:
        """For each of these parts, as a real edge, whether it reaches a bound of 3 or more at each place."""
        faces, insides = (np.flatnonzero(self.inside == inside) for inside in (0, 1))
        for batch, searches in self._batches(edges):
            levels = self.units.sweep(searches, bound - self.leaf - 1)
            within = self._rows(next(levels)[1], insides)
            octets = np.concatenate([self._rows(next(levels)[1], faces), within]).view(np.uint8).T.copy()
            each = len(searches) // len(batch)
            for i in range(0, len(searches), each):
                yield octets[i >> 3] << (i & 7) >> (8 - each) != 0

    def _batches(self, edges: Sequence[int]) -> Iterator[tuple[Sequence[int], Vector]]:
        """In eop an edge costs 1 more than its shallower face: one search. In depth, its deeper: two."""
        size = WIDTH if self.leaf else WIDTH // 2
        for start in range(0, len(edges), size):
            batch = edges[start : start + size]
            faces = np.stack([self.left[batch], self.right[batch]], axis=1)
            yield batch, faces if self.leaf else faces.reshape(-1, 1)


def _with_any_bit(rows: Vector) -> Vector:
    """The indices of the rows that are not all zero."""
    return np.flatnonzero((rows != 0).view(np.uint32))  # four words a row, and far quicker than `any`


def _first_with_each_bit(rows: Vector) -> Vector:
    return _with_any_bit(np.diff(np.bitwise_or.accumulate(rows), axis=0, prepend=np.uint64(0)))
