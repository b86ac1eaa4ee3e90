"""The loops of `Dual` on numpy arrays and scipy's searches. Only large skeletons import this."""

from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from edgepeel_core._dual import Dual, Places, Vector
from edgepeel_core._side import NO_ENTRY, Side, Term
from edgepeel_core._spqr import Skeleton
from edgepeel_core._sweeps import Sweeps
from edgepeel_core._unit_dual import UnitDual


class LargeDual(Dual):
    def __init__(self, skeleton: Skeleton, parts: Sequence[Side], weights: dict[int, int]) -> None:
        super().__init__(skeleton, parts, weights)
        self._face_of = np.array(self.face_of)
        self._left, self._right = self._face_of[::2].copy(), self._face_of[1::2].copy()
        self._darts = np.argsort(self._face_of, kind="stable")  # the arcs of the dual, by their source
        self._arc_of = np.argsort(self._darts).reshape(-1, 2)
        self._vertices = np.array(list(self.weighted), dtype=int)
        self._vertex_weights = np.array([weights[v] for v in self.weighted], dtype=int)
        self._vertex_faces = np.array([f for faces in self.weighted.values() for f in faces], dtype=int)
        self._vertex_starts = np.cumsum([0, *map(len, self.weighted.values())])[:-1]
        self._places: tuple[Places, tuple[Vector, Vector, Vector]] | None = None
        self.refresh()

    def refresh(self) -> None:
        self._thickness = np.array([side.thickness for side in self.parts])
        self._gapless = np.array([side.known(0) for side in self.parts])
        self._intricate = np.flatnonzero([not side.plain for side in self.parts])
        targets = self._face_of[self._darts ^ 1].astype(np.int32)
        starts = np.cumsum([0, *map(len, self.walks)], dtype=np.int32)
        lengths = self._thickness[self._darts >> 1].astype(float)
        self._arcs = csr_array((lengths, targets, starts), shape=(len(self.walks),) * 2)
        self._units = None
        if self._thickness.sum() <= 4 * len(self.parts):  # a search by levels is ten times as fast as a heap
            self._units = UnitDual(len(self.walks), self._left, self._right, self._thickness)

    def distances(self, sources: Sequence[int], closed: int = NO_ENTRY) -> Vector:
        if self._units and closed == NO_ENTRY:
            return self._units.distances(sources)
        arcs = self._arcs
        if closed != NO_ENTRY:
            arcs = arcs.copy()
            arcs.data[self._arc_of[closed]] = np.inf
        return dijkstra(arcs, indices=sources, min_only=True).astype(int)

    def _nearer(self, shallow: Vector, deep: Vector, gap: int) -> Vector:
        return np.minimum(shallow, deep + gap)

    def contending_parts(self, depths: Vector, entry: int) -> Iterable[tuple[int, int, int]]:
        a, b = depths[self._left], depths[self._right]
        shallower, gap = np.minimum(a, b), np.abs(a - b)
        at_least = shallower + np.maximum(self._gapless, (self._thickness + gap + self.parts[0].leaf) >> 1)
        if entry != NO_ENTRY:
            at_least[entry] = -1
        leader, others = int(at_least.argmax()), self._intricate
        at_most = shallower[others] + self._gapless[others] + gap[others]  # cost(g) <= cost(0) + g
        chosen = np.append(leader, others[(at_most > at_least[leader]) & (others != entry)])
        return zip(chosen.tolist(), a[chosen].tolist(), b[chosen].tolist())

    def vertex_costs(self, depths: Vector) -> Iterable[tuple[int, int]]:
        if not self.weighted:
            return []
        costs = self._vertex_weights + np.minimum.reduceat(depths[self._vertex_faces], self._vertex_starts)
        costliest = np.argsort(costs, kind="stable")[-3:]
        return zip(costs[costliest].tolist(), self._vertices[costliest].tolist())

    def rule_out_many(self, places: Places, bounds: Vector, cost: int) -> list[Term]:
        if not self._units:
            return []
        parts, faces = self._sweeps(self._units, places).rule_out(bounds, cost)
        return parts + [self.walks[face][0] >> 1 for face in faces]

    def reaches(self, witnesses: Collection[Term], places: Places, bound: int) -> Iterator[tuple[Term, int]]:
        edges = [w for w in witnesses if w >= 0 and self.parts[w].is_like_an_edge()]
        if self._units and bound >= 3 and self._units.sweep_pays(len(edges), bound):
            yield from zip(edges, map(_as_bits, self._sweeps(self._units, places).reaches(edges, bound)))
            witnesses = sorted(set(witnesses).difference(edges))
        yield from super().reaches(witnesses, places, bound)

    def _sweeps(self, units: UnitDual, places: Places) -> Sweeps:
        return Sweeps(units, self.parts[0].leaf, (self._left, self._right), self._bounding(places))

    def _seen_from(self, faces: Sequence[int], places: Places) -> Vector:
        first, second, inside = self._bounding(places)
        found = self.distances(faces)
        return np.minimum(found[first], found[second]) + inside

    def _bounding(self, places: Places) -> tuple[Vector, Vector, Vector]:
        """For each place, its two faces, and 1 if it is the inside of a part. A face stands twice."""
        if self._places is None or self._places[0] is not places:
            faces, parts = np.array(places.faces, dtype=int), np.array(places.parts, dtype=int)
            first, second = (np.concatenate([faces, ends[parts]]) for ends in (self._left, self._right))
            self._places = places, (first, second, (np.arange(len(first)) >= len(faces)).astype(int))
        return self._places[1]

    def _plus(self, vector: Vector, amount: int) -> Vector:
        return vector + amount

    def _between(self, side: Side, left: Vector, right: Vector) -> Vector:
        gap = np.abs(left - right)
        return np.minimum(left, right) + np.array([side.known(g) for g in range(gap.max() + 1)])[gap]

    def constant(self, length: int, value: int) -> Vector:
        return np.full(length, value)

    def maximum(self, first: Vector, second: Vector) -> Vector:
        return np.maximum(first, second)

    def lowest(self, vector: Vector, start: int, stop: int) -> int:
        return start + int(vector[start:stop].argmin())

    def at_least(self, vector: Vector, bound: int) -> int:
        return _as_bits(vector >= bound)


def _as_bits(truths: Vector) -> int:
    return int.from_bytes(np.packbits(truths, bitorder="little").tobytes(), "little")
