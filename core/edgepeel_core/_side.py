"""Sides: all that lies beyond one part of a skeleton, between a left and a right face."""

NO_ENTRY = -1

# A term is what attains a cost in a skeleton: the position of a part, or ~v for the weighted vertex v.
Term = int


class Side:
    """What is known of a side.

    cost(side, g), for a gap 0 <= g <= thickness, is the least cost of the side when its two faces have
    depths 0 and g. `costs` holds those found so far, and `terms` what attains them. A plain side is one
    that is known to cost `thickness_bound` at every gap.
    """

    __slots__ = ("costs", "leaf", "plain", "terms", "thickness")

    def __init__(self, thickness: int, leaf: int, plain: bool) -> None:
        self.thickness = thickness
        self.leaf = leaf
        self.plain = plain
        self.costs: dict[int, int] = {}
        self.terms: dict[int, tuple[Term, ...]] = {}

    def known(self, gap: int) -> int:
        """The cost at this gap if it has been found, and otherwise a lower bound."""
        costs = self.costs
        if gap in costs:
            return costs[gap]
        bound = thickness_bound(self.thickness, gap, self.leaf)
        return max(bound, costs[0]) if 0 in costs else bound

    def between(self, a: int, b: int) -> int:
        """What is known of the cost between faces of depths a and b."""
        return a + self.known(b - a) if a < b else b + self.known(a - b)

    def is_flat(self) -> bool:
        """Whether the same is known at every gap. Unlike the cost, that may fall as the gap rises."""
        return all(self.known(gap) == self.known(0) for gap in (self.thickness, *self.costs))

    def is_like_an_edge(self) -> bool:
        return self.thickness == self.known(1) == 1 and self.known(0) == self.leaf


def thickness_bound(thickness: int, gap: int, leaf: int) -> int:
    """The cost of that many parallel edges, which no side of that thickness beats."""
    return (thickness + gap + leaf) // 2


# `leaf` is the cost of an edge with depth 0 on both sides, and is all that tells the two measures apart.
LEAF = {"eop": 1, "depth": 0}
