"""cost(side, g) for S, P and R, as in proofs_notes/recurrences.md.

Trees are too deep for recursion. So a recurrence is a generator: it yields the (side, gap) pairs that it
is about to read, and `Engine` finds their costs before it goes on.
"""

from collections.abc import Callable, Generator, Iterator, Sequence
from heapq import nlargest
from typing import TypeVar

from edgepeel_core._dual import Vector
from edgepeel_core._packing import Kind, gaps_needed, least_bound
from edgepeel_core._side import NO_ENTRY, Term
from edgepeel_core._spqr import Skeleton
from edgepeel_core._tree import Node, TreeSide, parents_first

T = TypeVar("T")
Poll = Callable[[], object]
Needs = list[tuple[TreeSide, int]]
Computation = Generator[Needs, None, T]
Cost = tuple[int, tuple[Term, ...]]


def series(node: Node, entry: int, gap: int) -> Computation[Cost]:
    """The greatest of cost(part, g), and of the weights of the inner vertices."""
    parts = node.parts
    if gap not in node.rankings:  # ranked once for all entries; only an entry can be thinner than the gap
        ranked = [i for i in node.others(node.parent) if parts[i].thickness >= gap]
        yield [(parts[i], gap) for i in ranked]
        node.rankings[gap] = nlargest(2, [(parts[i].known(gap), i) for i in ranked])
    terms = [(cost, i) for cost, i in node.rankings[gap] if i != entry]
    if node.parent not in (entry, NO_ENTRY):
        yield [(parts[node.parent], gap)]
        terms.append((parts[node.parent].known(gap), node.parent))
    poles = () if entry == NO_ENTRY else node.skeleton.ends[entry]
    terms += [(node.weights[v], ~v) for v in node.heaviest if v not in poles]
    cost, term = max(terms)
    return cost, (term,)


def parallel(node: Node, entry: int, gap: int) -> Computation[Cost]:
    """The least bound within which the parts can be packed."""
    kinds, _ = yield from kinds_to_pack(node, entry, gap)
    return least_bound(kinds, gap), ()


def rigid(node: Node, entry: int, gap: int) -> Computation[Cost]:
    """The cheaper of the two flips."""
    one_way, other_way = node.dual.flips(entry, gap)
    cost, term = yield from costliest(node, one_way, entry)
    other_cost, other_term = (yield from costliest(node, other_way, entry)) if gap else (cost, term)
    return min(cost, other_cost), (term, other_term)


RECURRENCE = {"S": series, "P": parallel, "R": rigid}


def costliest(node: Node, depths: Vector, entry: int) -> Computation[tuple[int, Term]]:
    """The greatest term of an R skeleton whose faces have these depths, the entry and its ends left out."""
    parts = node.parts
    contenders = list(node.dual.contending_parts(depths, entry))
    yield [(parts[i], abs(a - b)) for i, a, b in contenders if not parts[i].plain]
    terms = [(parts[i].between(a, b), i) for i, a, b in contenders]
    poles = () if entry == NO_ENTRY else node.skeleton.ends[entry]
    terms += [(cost, ~v) for cost, v in node.dual.vertex_costs(depths) if v not in poles]
    return max(terms)


def group_kinds(node: Node) -> Computation[list[list[int]]]:
    """Group the parts of a P skeleton, but for its parent's, by thickness and costs."""
    if node.kinds is None:
        parts = node.parts
        # A part thicker than all the others together has no like, so its costs can wait.
        alike = [i for i in node.children if not parts[i].plain and 2 * parts[i].thickness <= node.total]
        yield [(parts[i], gap) for i in alike for gap in range(parts[i].thickness + 1)]
        costs = {i: tuple(map(parts[i].known, range(parts[i].thickness + 1))) for i in alike}
        groups: dict[object, list[int]] = {}
        for i in node.others(node.parent):
            groups.setdefault(costs.get(i) or parts[i].thickness, []).append(i)
        node.kinds = list(groups.values())
        node.shared = {i: group[0] for group in node.kinds for i in group}
    return node.kinds


def kinds_to_pack(node: Node, entry: int, gap: int) -> Computation[tuple[list[Kind], list[list[int]]]]:
    """The kinds of the parts other than the entry, and the positions of each, which may include the entry."""
    groups = yield from group_kinds(node)
    if node.parent not in (entry, NO_ENTRY):
        groups = [*groups, [node.parent]]
    entry_kind = node.shared.get(entry)
    groups = [group for group in groups if len(group) > 1 or group[0] != entry]
    kinds = [Kind(node.parts[group[0]], len(group) - (group[0] == entry_kind)) for group in groups]
    total = node.thickness(entry)
    sides = [node.parts[group[0]] for group in groups]
    unfinished = [side for side in sides if not side.plain and len(side.costs) <= side.thickness]
    yield [(side, g) for side in unfinished for g in gaps_needed(side, total, gap)]
    return kinds, groups


class Engine:
    """Runs recurrences on an explicit stack, and calls `poll` between steps so that a caller can stop it."""

    def __init__(self, leaf: int, poll: Poll) -> None:
        self.leaf = leaf
        self.poll = poll

    def root(self, skeletons: Sequence[Skeleton], root: int, weights: dict[int, int]) -> Node:
        """Root an SPQR tree, and find the thickness of every side that faces away from the root."""
        order = parents_first(skeletons, root, self.leaf, weights)
        for node, parent, position in reversed(order):
            node.prepare()
            if parent is not None:
                parent.parts[position] = node.side_below()
                if parent.skeleton.kind == "R":  # its dual sorts out contenders by this cost
                    self.cost(parent.parts[position], 0)
        return order[0][0]

    def cost(self, side: TreeSide, gap: int) -> int:
        if not side.plain and gap not in side.costs:
            self.run(_find(side, gap))
        return side.known(gap)

    def run(self, computation: Computation[T]) -> T:
        self.poll()
        while True:
            try:
                needs = next(computation)
            except StopIteration as finished:
                result: T = finished.value
                return result
            if needs:
                self._meet(needs)

    def _meet(self, needs: Needs) -> None:
        stack: list[tuple[Iterator[Needs], Iterator[tuple[TreeSide, int]]]] = [(iter(()), iter(needs))]
        while stack:
            computation, waiting = stack[-1]
            for side, gap in waiting:
                if not side.plain and gap not in side.costs:
                    self.poll()
                    stack.append((_find(side, gap), iter(())))
                    break
            else:
                more = next(computation, None)
                if more is None:
                    stack.pop()
                else:
                    stack[-1] = (computation, iter(more))


def _find(side: TreeSide, gap: int) -> Computation[None]:
    recurrence = RECURRENCE[side.node.skeleton.kind]
    side.costs[gap], side.terms[gap] = yield from recurrence(side.node, side.entry, gap)
