"""Distances between the faces of an R skeleton, where crossing a part costs its thickness."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from typing import Any, NamedTuple

from edgepeel_core._darts import UNREACHED, circle, trace_faces
from edgepeel_core._side import NO_ENTRY, Side, Term
from edgepeel_core._spqr import Skeleton

Vector = Any  # of integers: a list here, and a numpy array in LargeDual


class Places(NamedTuple):
    """Where the outer face might be: first some faces of the skeleton, then the insides of some parts."""

    faces: list[int]
    parts: list[int]


class Dual:
    """Every loop over a whole R skeleton, in plain Python. LargeDual does the same with arrays."""

    def __init__(self, skeleton: Skeleton, parts: Sequence[Side], weights: dict[int, int]) -> None:
        self.ends, self.parts, self.weights = skeleton.ends, parts, weights
        self.skeleton = skeleton
        self.face_of, self.walks = trace_faces(skeleton.following)
        self.weighted = {v: self.faces_at(v) for v in skeleton.first_dart if v in weights}
        self._latest: tuple[int, Vector, Vector] | None = None

    def refresh(self) -> None:
        """Take note that a part has been replaced."""

    def faces_at(self, vertex: int) -> list[int]:
        darts = circle(self.skeleton.following, self.skeleton.first_dart[vertex])
        return [self.face_of[dart] for dart in darts]

    def faces_of(self, part: int) -> list[int]:
        return self.face_of[2 * part : 2 * part + 2]

    def distances(self, sources: Sequence[int], closed: int = NO_ENTRY) -> Vector:
        """From the nearest of the source faces, never crossing the part `closed`."""
        face_of, parts = self.face_of, self.parts
        found = [UNREACHED] * len(self.walks)
        for face in sources:
            found[face] = 0
        heap = [(0, face) for face in sorted(sources)]
        while heap:
            distance, face = heappop(heap)
            if distance == found[face]:
                for dart in self.walks[face]:
                    other = face_of[dart ^ 1]
                    if found[other] > distance + 1 and dart >> 1 != closed:
                        further = distance + parts[dart >> 1].thickness
                        if further < found[other]:
                            found[other] = further
                            heappush(heap, (further, other))
        return found

    def thickness(self, entry: int) -> int:
        return int(self._from_both_faces(entry)[0][self.face_of[2 * entry + 1]])

    def flips(self, entry: int, gap: int) -> tuple[Vector, Vector]:
        """The depths with the entry's left face at 0 and its right at `gap`, and the other way round."""
        left, right = self._from_both_faces(entry)
        return self._nearer(left, right, gap), self._nearer(right, left, gap)

    def _from_both_faces(self, entry: int) -> tuple[Vector, Vector]:
        if self._latest is None or self._latest[0] != entry:
            left, right = self.faces_of(entry)
            self._latest = (entry, self.distances([left], entry), self.distances([right], entry))
        return self._latest[1:]

    def _nearer(self, shallow: Vector, deep: Vector, gap: int) -> Vector:
        return [a if a < b + gap else b + gap for a, b in zip(shallow, deep)]

    def contending_parts(self, depths: Vector, entry: int) -> Iterable[tuple[int, int, int]]:
        """Parts other than the entry, with their two depths. The costliest is among them."""
        by_dart = [depths[face] for face in self.face_of]
        contenders = list(zip(range(len(self.parts)), by_dart[::2], by_dart[1::2]))
        if entry != NO_ENTRY:
            del contenders[entry]
        return contenders

    def vertex_costs(self, depths: Vector) -> Iterable[tuple[int, int]]:
        """(cost, vertex) for weighted vertices. The three costliest are among them."""
        return [(self.weights[v] + min([depths[f] for f in faces]), v) for v, faces in self.weighted.items()]

    def witness_values(self, witness: Term, places: Places) -> Vector:
        """A lower bound on the witness's own cost, for the outer face at each of the places."""
        if witness < 0:
            depths = self._seen_from(self.weighted[~witness], places)
            values = self._plus(depths, self.weights[~witness])
            blind = [i for i, part in enumerate(places.parts) if ~witness in self.ends[part]]
        else:
            side, faces = self.parts[witness], self.faces_of(witness)
            if side.is_flat():  # only the nearer face counts
                values = self._plus(self._seen_from(faces, places), side.known(0))
            else:
                values = self._between(side, *(self._seen_from([face], places) for face in faces))
            blind = [i for i, part in enumerate(places.parts) if part == witness]
        for i in blind:  # a witness knows nothing of the inside of a part that holds it
            values[len(places.faces) + i] = 0
        return values

    def rule_out_many(self, places: Places, bounds: Vector, cost: int) -> list[Term]:
        """Raise the bounds, in place, by many new witnesses at once, where that is quicker. Returns them."""
        return []

    def reaches(self, witnesses: Collection[Term], places: Places, bound: int) -> Iterator[tuple[Term, int]]:
        """Each witness, with the set of places where its value reaches the bound."""
        for witness in witnesses:
            yield witness, self.at_least(self.witness_values(witness, places), bound)

    def _seen_from(self, faces: Sequence[int], places: Places) -> Vector:
        """The least depth of the nearest of these faces, for the outer face at each of the places."""
        found, face_of = self.distances(faces), self.face_of
        inside = [1 + min(found[face_of[2 * part]], found[face_of[2 * part + 1]]) for part in places.parts]
        return [found[face] for face in places.faces] + inside

    def _plus(self, vector: Vector, amount: int) -> Vector:
        return [x + amount for x in vector]

    def _between(self, side: Side, left: Vector, right: Vector) -> Vector:
        return list(map(side.between, left, right))

    def constant(self, length: int, value: int) -> Vector:
        return [value] * length

    def maximum(self, first: Vector, second: Vector) -> Vector:
        return [a if a > b else b for a, b in zip(first, second)]

    def lowest(self, vector: Vector, start: int, stop: int) -> int:
        """The first index in start..stop - 1 with the least value."""
        return int(vector.index(min(vector[start:stop]), start))

    def at_least(self, vector: Vector, bound: int) -> int:
        """The set of indices whose values reach the bound, as the bits of an integer."""
        return sum(1 << i for i, x in enumerate(vector) if x >= bound)
