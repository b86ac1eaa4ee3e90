"""The rules of an R node: its faces are fixed, so their depths are distances in its dual."""

from collections.abc import Callable, Collection
from functools import cache, cached_property

from ._data import Rejected
from ._dual import Dual, Wave
from ._sides import Skeleton
from ._syntax import Claim, Node, Term

BATCH = 2048  # witnesses that spread together; each takes a bit or two at every face


def entry_steps(node: Node) -> int:
    """The work of entering an R node: three searches each time, and a look at the faces of each term."""
    entries = [node.down] * len(node.parents) + [item.claims for item in node.up]
    terms = [term for claims in entries for claim in claims for term in claim.terms]
    return 3 * node.size * len(entries) + sum(len(node.faces(term)) for term in terms)


def spreading_steps(parts: int, waves: int, bound: int) -> int:
    """A part takes half a step at each time, and as much again for each 2,000 waves."""
    return parts * (bound + 4) * (waves + 2000) // 4000


class Rigid(Skeleton):
    @cached_property
    def dual(self) -> Dual:
        return Dual(self.node, [side.thickness for side in self.sides])

    def thickness(self, entry: int) -> int:
        self.work.watch_clock()
        small, large = sorted(self.node.beside(entry), key=lambda face: len(self.node.walks[face]))
        return self.dual.distances([small], [large], entry)[large]

    def check_claims(self, entry: int, claims: list[Claim]) -> None:
        if not claims:
            return
        wanted = [face for claim in claims for term in claim.terms for face in self.node.faces(term)]
        left, right = (self.dual.distances([face], wanted, entry) for face in self.node.beside(entry))
        for gap, bound, (first, second) in claims:
            for flip, term, near, far in ("first", first, left, right), ("second", second, right, left):
                depths = [min(near[face], far[face] + gap) for face in self.node.faces(term)]
                if term.kind == "part":
                    value = self.sides[term.number].between(*depths)
                else:
                    value = self.weights[term.number] + min(depths)
                if value < bound:
                    raise Rejected(
                        f"R claim at gap {gap}, {flip} flip: {term} has value {value}, not {bound}"
                    )

    def check_cover(self, bound: int, top: int | None, unclosed: set[int]) -> set[int]:
        """Distance is symmetric, so searches from a witness give its value for every outer face."""
        node = self.node
        uncovered = list(range(len(node.walks)) if top is None else node.faces_at.get(top, ()))
        batches, singles = self.plan(node.cover or [], bound)
        for batch in batches:
            uncovered, unclosed = self.together(batch, bound, uncovered, unclosed)
        for term in singles:
            self.work.watch_clock()
            value = self.witness(term, uncovered + [face for p in unclosed for face in node.beside(p)])
            uncovered = [face for face in uncovered if value(face, face) < bound]
            unclosed = {p for p in unclosed if 1 + value(*node.beside(p)) < bound or node.touches(term, p)}
        if uncovered:
            dart = node.walks[min(uncovered)][0]
            raise Rejected(f"R cover: no witness has value {bound} when the face of dart {dart} is outer")
        return unclosed

    def waves(self, term: Term) -> list[Wave]:
        """Waves of which the last to reach a face does so at the term's value, with that face outer.

        There are none for a part whose value depends on the depths of both its faces at once.
        """
        if term.kind == "vertex":
            return [Wave(self.weights[term.number], self.node.faces(term))]
        side = self.sides[term.number]
        if side.flat:
            return [Wave(side.known(0), self.node.faces(term))]
        if side.thickness == 1 and side.known(1) == side.known(0) + 1:
            return [Wave(side.known(0), [face]) for face in self.node.faces(term)]
        return []

    def witness(self, term: Term, wanted: Collection[int]) -> Callable[[int, int], int]:
        """The term's value when depths are distances from the nearer of two wanted faces."""
        if len(waves := self.waves(term)) == 1:
            start, depth = waves[0].start, self.dual.distances(waves[0].faces, wanted)
            return lambda f, g: start + min(depth[f], depth[g])
        a, b = (self.dual.distances([face], wanted) for face in self.node.faces(term))
        between = cache(self.sides[term.number].between)
        return lambda f, g: between(min(a[f], a[g]), min(b[f], b[g]))

    def together(
        self, terms: list[Term], bound: int, faces: list[int], parts: set[int]
    ) -> tuple[list[int], set[int]]:
        """The faces and the parts at which all these witnesses stay below the bound."""
        waves: list[Wave] = []
        own: dict[Term, int] = {}
        for term in terms:
            first = len(waves)
            waves += self.waves(term)
            own[term] = (1 << len(waves)) - (1 << first)
        earlier = latest = [0] * len(self.node.walks)  # what has arrived by times bound - 2 and bound - 1
        for _, reached in zip(range(bound), self.dual.spread(waves)):
            self.work.watch_clock()
            earlier, latest = latest, reached

        def useless(p: int) -> int:
            left, right = self.node.beside(p)
            u, v = (own.get(Term("vertex", end), 0) for end in self.node.ends(p))
            return earlier[left] | earlier[right] | own.get(Term("part", p), 0) | u | v

        every = (1 << len(waves)) - 1
        return [face for face in faces if latest[face] == every], {p for p in parts if useless(p) == every}

    def plan(self, cover: list[Term], bound: int) -> tuple[list[list[Term]], list[Term]]:
        """The batches of witnesses to take together, and the others, whichever is less work; and pay for it.

        Waves look at the whole dual at each time, so they lose where it is long and thin.
        """
        size, thick = self.node.size, sum(side.thickness > 1 for side in self.sides)
        searches = {term: len(self.waves(term)) for term in cover}
        simple, singles = [t for t in cover if searches[t]], [t for t in cover if not searches[t]]
        batches, steps = [], 2 * size * len(singles)
        for start in range(0, len(simple), BATCH):
            batch = simple[start : start + BATCH]
            bits = sum(searches[term] for term in batch)
            spreading = spreading_steps(size + 2 * thick, bits, bound)
            steps += min(spreading, size * bits)
            if spreading < size * bits:
                batches.append(batch)
            else:
                singles += batch
        self.work.charge(steps)
        return batches, singles
