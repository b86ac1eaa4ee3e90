"""An SPQR tree with a root, for one choice of the weights on its block's cut vertices."""

from collections.abc import Sequence
from heapq import nsmallest

from edgepeel_core._dual import Dual
from edgepeel_core._side import LEAF, NO_ENTRY, Side, Term, thickness_bound
from edgepeel_core._spqr import Skeleton

LARGE_SKELETON = 1000  # parts; below this, importing scipy takes longer than the searches


class TreeSide(Side):
    """A real edge, or `node` entered by its part `entry`."""

    __slots__ = ("entry", "node")
    entry: int  # a real edge has neither
    node: "Node"


REAL_EDGE = {leaf: TreeSide(1, leaf, plain=True) for leaf in LEAF.values()}


class Node:
    """A skeleton, with the side beyond each of its parts.

    The side beyond the parent's part is costly, and most nodes never need it: until `enter` sets it, a real
    edge stands in, which nothing reads.
    """

    __slots__ = (
        "children", "dual", "heaviest", "kinds", "leaf", "parent", "parts", "rankings", "shared",
        "skeleton", "thinnest", "total", "up", "weights",
    )  # fmt: skip
    dual: Dual  # R only
    thinnest: list[int]  # S only: the two thinnest parts
    heaviest: list[int]  # S only: the three heaviest vertices
    rankings: dict[int, list[tuple[int, Term]]]  # S only: by gap, the two costliest parts
    total: int  # P only: the thickness of all the parts
    kinds: list[list[int]] | None  # P only: the positions but the parent's, grouped by thickness and costs
    shared: dict[int, int]  # P only: position -> the first position of its kind

    def __init__(self, skeleton: Skeleton, parent: int, leaf: int, weights: dict[int, int]) -> None:
        self.skeleton = skeleton
        self.parent = parent  # the position of the part that leads to the root, or NO_ENTRY
        self.leaf = leaf
        self.weights = weights
        self.parts = [REAL_EDGE[leaf]] * len(skeleton.ends)
        self.children: list[int] = []
        self.up: dict[int, TreeSide] = {}  # position -> this node, entered from that child

    def others(self, entry: int) -> list[int]:
        return [i for i in range(len(self.parts)) if i != entry]

    def prepare(self) -> None:
        """Gather what the recurrences look up, once the children's sides stand."""
        kind, parts = self.skeleton.kind, self.parts
        if kind == "S":
            self.thinnest = nsmallest(2, self.others(self.parent), key=lambda i: parts[i].thickness)
            weighted = [v for v in self.skeleton.first_dart if v in self.weights]
            self.heaviest = sorted(weighted, key=self.weights.__getitem__, reverse=True)[:3]
            self.rankings = {}
        elif kind == "P":
            self.total = sum([side.thickness for side in parts]) - (self.parent != NO_ENTRY)
            self.kinds, self.shared = None, {}
        elif len(parts) < LARGE_SKELETON:
            self.dual = Dual(self.skeleton, parts, self.weights)
        else:
            from edgepeel_core._large_dual import LargeDual

            self.dual = LargeDual(self.skeleton, parts, self.weights)

    def enter(self, beyond_parent: TreeSide) -> None:
        self.parts[self.parent] = beyond_parent
        if self.skeleton.kind == "R":
            self.dual.refresh()

    def thickness(self, entry: int) -> int:
        """S: the least of the other parts. P: their sum. R: the distance across, not crossing the entry."""
        kind, parts = self.skeleton.kind, self.parts
        with_parent = self.parent not in (entry, NO_ENTRY)
        if kind == "S":
            rivals = [*self.thinnest, self.parent] if with_parent else self.thinnest
            return min([parts[i].thickness for i in rivals if i != entry])
        if kind == "R":
            return self.dual.thickness(entry)
        total = self.total + (parts[self.parent].thickness if with_parent else 0)
        return total if entry in (self.parent, NO_ENTRY) else total - parts[entry].thickness

    def side_below(self) -> TreeSide:
        """This node, entered from its parent."""
        thickness = self.thickness(self.parent)
        kind = self.skeleton.kind
        plain = kind != "R" and all(self.parts[i].plain for i in self.children)
        if plain and kind == "S":
            poles, light = self.skeleton.ends[self.parent], thickness_bound(thickness, 0, self.leaf)
            plain = all(self.parts[i].thickness == thickness for i in self.children) and all(
                self.weights[v] <= light or v in poles for v in self.heaviest
            )
        return self._entered(self.parent, thickness, plain)

    def side_above(self, child: int) -> TreeSide:
        """This node, entered from a child. In P, all children of one kind see the same."""
        entry = self.shared.get(child, child) if self.skeleton.kind == "P" else child
        if entry not in self.up:
            self.up[entry] = self._entered(entry, self.thickness(entry), plain=False)
        return self.up[entry]

    def _entered(self, entry: int, thickness: int, plain: bool) -> TreeSide:
        side = TreeSide(thickness, self.leaf, plain)
        side.node, side.entry = self, entry
        return side

    def is_path(self) -> bool:
        """A path has no face inside it."""
        return self.skeleton.kind == "S" and not self.children


def parents_first(
    skeletons: Sequence[Skeleton], root: int, leaf: int, weights: dict[int, int]
) -> list[tuple[Node, Node | None, int]]:
    """Each node, with its parent and its position there."""
    order: list[tuple[Node, Node | None, int]] = [(Node(skeletons[root], NO_ENTRY, leaf, weights), None, 0)]
    for node, _, _ in order:
        for position, (other, there) in node.skeleton.links.items():
            if position != node.parent:
                node.children.append(position)
                order.append((Node(skeletons[other], there, leaf, weights), node, position))
    return order
