"""The rules of an R node: its faces are fixed, so their depths are distances in its dual."""

from collections import defaultdict
from collections.abc import Callable, Collection
from functools import cached_property
from heapq import heappop, heappush

from ._data import Rejected
from ._sides import Skeleton
from ._syntax import Claim, Node, Term


def search_steps(node: Node) -> int:
    """A bound on the work of all the searches that an R node asks for."""
    entries = [node.down] * len(node.parents) + [item.claims for item in node.up]
    return node.size * (sum(3 + len(claims) for claims in entries) + 2 * len(node.cover or []))


class Rigid(Skeleton):
    def faces(self, position: int) -> list[int]:
        return self.node.face_of[2 * position : 2 * position + 2]

    def term_faces(self, term: Term) -> Collection[int]:
        return self.faces(term.number) if term.kind == "part" else self.node.faces_at[term.number]

    def thickness(self, entry: int) -> int:
        small, large = sorted(self.faces(entry), key=lambda face: len(self.node.walks[face]))
        return self.distances([small], {large}, entry)[large]

    def check_claims(self, entry: int, claims: list[Claim]) -> None:
        wanted = {face for claim in claims for term in claim.terms for face in self.term_faces(term)}
        left, right = (self.distances([face], wanted, entry) for face in self.faces(entry))
        for gap, bound, (first, second) in claims:
            for flip, term, near, far in ("first", first, left, right), ("second", second, right, left):
                depths = [min(near[face], far[face] + gap) for face in self.term_faces(term)]
                if term.kind == "part":
                    value = self.sides[term.number].between(*depths)
                else:
                    value = self.weights[term.number] + min(depths)
                if value < bound:
                    raise Rejected(
                        f"R claim at gap {gap}, {flip} flip: {term} has value {value}, not {bound}"
                    )

    def check_cover(self, bound: int, top: int | None, unclosed: set[int]) -> set[int]:
        node = self.node
        uncovered = set(range(len(node.walks)) if top is None else node.faces_at.get(top, ()))
        for term in node.cover or []:
            wanted = uncovered.union(*map(self.faces, unclosed))
            value = self.witness(term, wanted, bound)
            uncovered = {face for face in uncovered if value(face, face) < bound}
            unclosed = {p for p in unclosed if node.touches(term, p) or 1 + value(*self.faces(p)) < bound}
        if uncovered:
            dart = node.walks[min(uncovered)][0]
            raise Rejected(f"R cover: no witness has value {bound} when the face of dart {dart} is outer")
        return unclosed

    def witness(self, term: Term, wanted: set[int], bound: int) -> Callable[[int, int], int]:
        """The term's value when depths are distances from the nearer of two wanted faces.

        Distance is symmetric, so searches from the term serve for all faces. They stop at `bound`:
        a term with a face that deep has reached the bound.
        """
        if term.kind == "part" and not (side := self.sides[term.number]).flat:
            a, b = (self.distances([face], wanted, None, bound).get for face in self.faces(term.number))
            return lambda f, g: side.between(min(a(f, bound), a(g, bound)), min(b(f, bound), b(g, bound)))
        base = side.known(0) if term.kind == "part" else self.weights[term.number]
        depth = self.distances(self.term_faces(term), wanted, None, bound).get
        return lambda f, g: base + min(depth(f, bound), depth(g, bound))

    @cached_property
    def dual(self) -> tuple[list[tuple[int, ...]], dict[int, list[int]]]:
        """For each face, the faces across parts of thickness 1; and its darts of thicker parts, if any."""
        face_of, walks = self.node.face_of, self.node.walks
        thick = defaultdict(list)
        for dart, face in enumerate(face_of):
            if self.sides[dart // 2].thickness > 1:
                thick[face].append(dart)
        thin = [tuple(face_of[d ^ 1] for d in walk if self.sides[d // 2].thickness == 1) for walk in walks]
        return thin, thick

    def distances(
        self, sources: Collection[int], wanted: set[int], entry: int | None, limit: float = float("inf")
    ) -> dict[int, int]:
        """How far each wanted face is from the sources, if below `limit`. An entry touches the source."""
        self.work.watch_clock()
        thin, thick = self.dual
        due, depths = (
            {0: set(sources)},
            [0],
        )  # faces by the depth at which they are reached; a heap of its keys

        def at(depth: int) -> set[int]:
            if depth not in due:
                due[depth] = set()
                heappush(depths, depth)
            return due[depth]

        seen: set[int] = set()
        found: dict[int, int] = {}
        while depths and (depth := heappop(depths)) < limit:
            level = due.pop(depth) - seen
            seen |= level
            found |= dict.fromkeys(level & wanted, depth)
            if len(found) == len(wanted):
                break
            if depth == 0:
                darts = [dart for face in level for dart in self.node.walks[face] if dart // 2 != entry]
            else:
                darts = [dart for face in thick.keys() & level for dart in thick[face]]
                if level:
                    at(depth + 1).update(*map(thin.__getitem__, level))
            for dart in darts:
                at(depth + self.sides[dart // 2].thickness).add(self.node.face_of[dart ^ 1])
        return found
