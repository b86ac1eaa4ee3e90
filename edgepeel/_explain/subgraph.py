"""A subgraph that alone forces the optimum, found by deleting edges for as long as the value stays."""

import contextlib
import gc
from collections.abc import Callable, Sequence
from typing import NamedTuple

import edgepeel_certify
import edgepeel_core
from edgepeel._errors import InternalError, UndecidedError
from edgepeel._explain.paths import disjoint_paths
from edgepeel._obstruction import Edges, adjacency, threads
from edgepeel._plane import PlaneGraph
from edgepeel._progress import Progress


class _Link(NamedTuple):
    """A path that is solved as one edge, as subdividing changes no value."""

    ends: tuple[int, int]
    edges: list[int]
    rank: int  # its round; trying the outer ones first leaves the fewest edges
    needed: bool = False


class Pruning:
    """A subgraph that forces the value at every moment, and loses edges for as long as `run` is allowed.

    Deleting an edge never raises the value. So an edge that is needed once stays needed: one pass is enough.
    """

    def __init__(self, plane: PlaneGraph, poll: Callable[[], None]) -> None:
        self._measure, self._value, edges = plane.measure, plane.value, plane.graph.edges
        chosen: Sequence[int] = range(len(edges))
        if plane.value == 0 or (plane.measure, plane.value) == ("eop", 1):
            self._links = [_Link(edges[e], [e], 1, needed=True) for e in chosen[: plane.value]]
        else:
            if paths := disjoint_paths(edges, chosen, 2 * plane.value - (plane.measure == "eop"), poll):
                chosen = [e for path in paths for e in path.edges]
            self._links = _smoothed([_Link(edges[e], [e], plane.edge_rounds[e]) for e in chosen])
        self._lot = 0

    @property
    def edges(self) -> list[int]:
        return sorted(e for link in self._links for e in link.edges)

    @property
    def minimal(self) -> bool:
        return all(link.needed for link in self._links)

    def run(self, poll: Callable[[], None], state: Progress) -> None:
        """Until it is minimal, or `poll` raises. The result does not depend on where a run was cut."""
        with contextlib.suppress(UndecidedError):
            while untried := [link for link in self._links if not link.needed]:
                size, open_edges = (sum(len(link.edges) for link in some) for some in (self._links, untried))
                state.label = f"deleting spare edges: {size:,} are left, {open_edges:,} of them untried"
                poll()
                self._try(untried, min(self._lot, len(untried)), poll)
                gc.collect(0)  # the collector is paused, and each solution is full of cycles

    def _try(self, untried: list[_Link], lot: int, poll: Callable[[], None]) -> None:
        rest = [link for link in self._links if link.needed] + untried[lot:]
        if enough := _forcing(rest, self._measure, self._value, poll):
            self._links, self._lot = _smoothed(enough), 2 * lot or len(enough) // 4 + 1
        elif lot > 1:
            self._lot = lot // 2
        else:  # parallel links can change places, so one answers for all
            twins = untried[0].ends, untried[0].ends[::-1]
            self._links = [link._replace(needed=True) if link.ends in twins else link for link in self._links]
            self._lot = 1


def _forcing(links: list[_Link], measure: str, value: int, poll: Callable[[], None]) -> list[_Link]:
    """The links that a proof of the value uses; only the last proof is replayed.

    There are none if an embedding does better, and that is checked here.
    """
    number: dict[int, int] = {}
    edges: Edges = [
        (number.setdefault(u, len(number)), number.setdefault(v, len(number))) for (u, v), *_ in links
    ]
    found = edgepeel_core.solve(len(number), edges, measure, poll=poll)
    if found.value >= value:
        nodes = (node for block in found.proof(poll=poll)["blocks"] for node in block["nodes"])
        return [links[i] for i in sorted(i for node in nodes for i in node["parts"] if isinstance(i, int))]
    try:
        actual = getattr(edgepeel_certify.evaluate(len(number), edges, found.rotation, found.outer), measure)
    except edgepeel_certify.Rejected as reason:
        raise InternalError(f"the embedding of a subgraph is rejected: {reason}") from None
    if actual != found.value:
        raise InternalError(
            f"a subgraph was given {measure} {found.value} and an embedding of {measure} {actual}"
        )
    return []


def _smoothed(links: list[_Link]) -> list[_Link]:
    """Without the trees that hang on the rest, and joined at the vertices of degree two."""
    ends = [link.ends for link in links]
    around, alive = adjacency(ends, range(len(ends))), set(range(len(ends)))
    degree = {v: len(others) for v, others in around.items()}
    leaves = [v for v in degree if degree[v] == 1]
    for leaf in leaves:
        for v, i in around[leaf]:
            if i in alive:
                alive.remove(i)
                degree[v] -= 1
                leaves += [v] * (degree[v] == 1)
    joined = []
    for vertices, members in threads(ends, sorted(alive)):
        parts = [links[i] for i in members]
        edges = [e for part in parts for e in part.edges]
        rank, needed = min(part.rank for part in parts), any(part.needed for part in parts)
        joined.append(_Link((vertices[0], vertices[-1]), edges, rank, needed))
    return sorted(joined, key=lambda link: link.rank)
