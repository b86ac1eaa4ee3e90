"""The two ways to an optimal embedding, and the best outer face for a rotation that is given."""

from collections.abc import Sequence
from typing import Any

from edgepeel_core._block_tree import Component, solve_component
from edgepeel_core._blocks import blocks_by_component
from edgepeel_core._darts import Edge, Rotation, following_of
from edgepeel_core._embedding import embed
from edgepeel_core._outer_face import BlockSearch
from edgepeel_core._planarity import NotPlanar, kuratowski
from edgepeel_core._proof import write_proof
from edgepeel_core._recurrences import Engine, Poll
from edgepeel_core._reduction import auxiliary_graph, project
from edgepeel_core._side import LEAF
from edgepeel_core._spqr import RigidPartNotPlanar, Skeleton


def _never_stop() -> None:
    return None


class Solution:
    """An optimal embedding, with its value."""

    def __init__(self, n: int, edges: Sequence[Edge], components: list[Component]) -> None:
        self._components = components
        self.value = max([component.cost for component in components], default=0)
        self.rotation, self.outer = embed(n, edges, components)

    def proof(self, *, poll: Poll = _never_stop) -> dict[str, Any]:
        """The `optimality` of a certificate: why no embedding has a smaller value.

        `poll` is as in `solve`. A proof that it stops can be asked for again.
        """
        return write_proof(self._components, poll)


def solve(n: int, edges: Sequence[Edge], measure: str = "eop", *, poll: Poll = _never_stop) -> Solution:
    """An embedding of least eop or least depth. Raises NotPlanar.

    `poll` is called between steps, and may raise to stop the work.

    >>> solve(4, [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]).value
    2
    """
    engine = _engine(measure, poll)
    if len(edges) > 3 * n:  # likely not planar, and then not worth decomposing
        _reject_unless_planar(n, edges)
    try:
        components = [solve_component(engine, blocks, edges) for blocks in blocks_by_component(n, edges)]
    except RigidPartNotPlanar:
        _reject_unless_planar(n, edges)
        raise
    return Solution(n, edges, components)


def solve_by_reduction(
    n: int, edges: Sequence[Edge], *, poll: Poll = _never_stop
) -> tuple[int, Rotation, list[int]]:
    """The paper's algorithm for least eop: minimise the depth of H(G), and project back. Raises NotPlanar."""
    _reject_unless_planar(n, edges)
    marked = solve(*auxiliary_graph(n, edges), "depth", poll=poll)
    return marked.value, *project(n, edges, marked.rotation, marked.outer)


def best_outer_faces(
    n: int, edges: Sequence[Edge], rotation: Rotation, measure: str, *, at_least: int = 0
) -> tuple[int, list[int]]:
    """The least value of a planar rotation over all outer faces, and outer darts that attain it.

    `at_least` is a value that is known not to be beaten, such as the optimum; the search stops there.
    """
    engine, following = _engine(measure, _never_stop), following_of(rotation)
    value, outer = 0, []
    for blocks in blocks_by_component(n, edges):
        own = [e for block in blocks for e in block.edges]
        local = {e: i for i, e in enumerate(own)}
        fixed = Skeleton("R", own, [edges[e] for e in own])  # an R skeleton is one whose embedding is given
        successors = [following[dart] for e in own for dart in (2 * e, 2 * e + 1)]
        fixed.following = [2 * local[dart >> 1] + (dart & 1) for dart in successors]
        search = BlockSearch(engine, [fixed], {}, None, enough=at_least)
        dart = search.root.dual.walks[search.best_face][0]
        value = max(value, search.cost)
        outer.append(2 * own[dart >> 1] + (dart & 1))
    return value, outer


def _engine(measure: str, poll: Poll) -> Engine:
    if measure not in LEAF:
        raise ValueError(f"the measure is eop or depth, not {measure!r}")
    return Engine(LEAF[measure], poll)


def _reject_unless_planar(n: int, edges: Sequence[Edge]) -> None:
    obstruction = kuratowski(n, edges)
    if obstruction is not None:
        raise NotPlanar(obstruction) from None
