"""The best outer face in one block, with the bounds that spare most faces a look."""

from collections.abc import Iterator, Sequence

from edgepeel_core._darts import UNREACHED
from edgepeel_core._dual import Places
from edgepeel_core._recurrences import Engine, costliest, parallel, series
from edgepeel_core._side import NO_ENTRY, Term
from edgepeel_core._spqr import Skeleton
from edgepeel_core._tree import Node, TreeSide

SWEEP_AFTER = 16  # tries; most skeletons need fewer
SWEEP_EVERY = 4


class BlockSearch:
    """The least cost of a block with weights on its cut vertices, with `top` (if any) on the outer face.

    Afterwards the outer face lies in `best_node`: in an R skeleton, it is `best_face`.
    """

    def __init__(
        self,
        engine: Engine,
        skeletons: Sequence[Skeleton],
        weights: dict[int, int],
        top: int | None,
        enough: int = 0,
    ) -> None:
        self.engine, self.top = engine, top
        self.floor = max([enough, *weights.values()])  # no outer face does better
        self.witnesses: dict[Node, dict[Term, None]] = {}
        roots = [i for i, skeleton in enumerate(skeletons) if top is None or top in skeleton.first_dart]
        self.root = engine.root(skeletons, max(roots, key=lambda i: len(skeletons[i].ends)), weights)
        self.cost, self.best_node, self.best_face = UNREACHED, self.root, 0
        visits = [self._visit(self.root)]
        while visits and self.cost > self.floor:
            child = next(visits[-1], None)
            if child is None:
                visits.pop()
            else:
                visits.append(self._visit(child))

    def places(self, node: Node) -> Places:
        """Where the outer face may be in an R node. The largest faces, the likeliest, come first."""
        walks = node.dual.walks
        faces = range(len(walks)) if self.top is None else node.dual.faces_at(self.top)
        sizes = list(map(len, walks))
        return Places(sorted(faces, key=sizes.__getitem__, reverse=True), self.open_children(node))

    def open_children(self, node: Node) -> list[int]:
        """The children that have a face inside them which the top may touch."""
        ends, top = node.skeleton.ends, self.top
        return [
            i for i in node.children if (top is None or top in ends[i]) and not node.parts[i].node.is_path()
        ]

    def _visit(self, node: Node) -> Iterator[Node]:
        """Try the skeleton's own faces, then give each child that may hold a better one."""
        kind, run = node.skeleton.kind, self.engine.run
        if kind == "R":
            hopeful = self._try_rigid(node)
        else:
            if kind == "S":
                cost, _ = run(series(node, NO_ENTRY, node.thickness(NO_ENTRY)))
            else:
                cost, _ = run(parallel(node, NO_ENTRY, 0))
            self._offer(cost, node, 0)
            hopeful = iter(self.open_children(node))
        for position in hopeful:
            if self.cost == self.floor:
                return
            inside, outside = node.parts[position], node.side_above(position)
            if self._worth_entering(inside, outside):
                self.engine.cost(outside, 0)
                inside.node.enter(outside)
                yield inside.node

    def _offer(self, cost: int, node: Node, face: int) -> None:
        if cost < self.cost:
            self.cost, self.best_node, self.best_face = max(cost, self.floor), node, face

    def _try_rigid(self, node: Node) -> Iterator[int]:
        """Try the place with the least lower bound; what is costliest from there raises all the bounds."""
        dual, places = node.dual, self.places(node)
        witnesses = self.witnesses[node] = {}
        faces, everything = len(places.faces), len(places.faces) + len(places.parts)
        bounds = dual.constant(everything, self.floor)
        tries, next_sweep = 0, SWEEP_AFTER
        for start, stop in ((0, faces), (faces, everything)):
            while start < stop and bounds[place := dual.lowest(bounds, start, stop)] < self.cost:
                bounds[place] = UNREACHED
                if place < faces:
                    face = places.faces[place]
                    cost, witness = self.engine.run(costliest(node, dual.distances([face]), NO_ENTRY))
                    self._offer(cost, node, face)
                    if self.cost == self.floor:
                        return
                else:
                    part = places.parts[place - faces]
                    cost, witness = self.engine.run(
                        costliest(node, dual.distances(dual.faces_of(part)), part)
                    )
                    if 1 + cost < self.cost:
                        yield part
                witnesses[witness] = None
                bounds = dual.maximum(bounds, dual.witness_values(witness, places))
                tries += 1
                if tries == next_sweep and place < faces:
                    before = dual.at_least(bounds, self.cost).bit_count()
                    witnesses.update(dict.fromkeys(dual.rule_out_many(places, bounds, self.cost)))
                    # Sweeps see only distances. Where deep parts or weights decide, they grow ever rarer.
                    gain = dual.at_least(bounds, self.cost).bit_count() - before
                    next_sweep += SWEEP_EVERY if gain >= SWEEP_AFTER else tries

    def _worth_entering(self, inside: TreeSide, outside: TreeSide) -> bool:
        for gap, near in nearest_depths(inside, outside):
            if near + outside.known(gap) < self.cost and near + self.engine.cost(outside, gap) < self.cost:
                return True
        return False


def nearest_depths(inside: TreeSide, outside: TreeSide) -> Iterator[tuple[int, int]]:
    """With the outer face strictly inside a side: each gap that its faces may have, and the least depth."""
    for gap in range(min(inside.thickness, outside.thickness) + 1):
        # At the full gap, the deeper face may be reached across the other side.
        yield gap, 1 if gap == outside.thickness else max(1, (inside.thickness - gap + 1) // 2)
