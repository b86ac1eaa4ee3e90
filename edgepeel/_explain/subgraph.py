"""A subgraph that alone forces the optimum, found by deleting edges for as long as the value stays."""

import contextlib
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


def forcing_subgraph(plane: PlaneGraph, poll: Callable[[], None], state: Progress) -> tuple[list[int], bool]:
    """The edges that are left when `poll` raises or none can go, and whether none can.

    Deleting an edge never raises the value. So an edge that is needed once stays needed: one pass is enough.
    """
    edges, value = plane.graph.edges, plane.value
    if value == 0 or (plane.measure, value) == ("eop", 1):
        return [0] * value, True
    chosen: Sequence[int] = range(len(edges))
    if paths := disjoint_paths(edges, chosen, 2 * value - (plane.measure == "eop")):
        chosen = [e for path in paths for e in path.edges]
    links = _smoothed([_Link(edges[e], [e], plane.edge_rounds[e]) for e in chosen])
    lot = len(links) // 4
    with contextlib.suppress(UndecidedError):
        while untried := [link for link in links if not link.needed]:
            size, open_edges = (sum(len(link.edges) for link in some) for some in (links, untried))
            state.label = f"deleting spare edges: {size:,} are left, {open_edges:,} of them untried"
            lot, kept = max(1, min(lot, len(untried))), [link for link in links if link.needed]
            poll()
            if _forces(kept + untried[lot:], plane.measure, value, poll):
                links, lot = _smoothed(kept + untried[lot:]), 2 * lot
            elif lot == 1:
                links = [*kept, untried[0]._replace(needed=True), *untried[1:]]
            else:
                lot //= 2
    return sorted(e for link in links for e in link.edges), all(link.needed for link in links)


def _forces(links: list[_Link], measure: str, value: int, poll: Callable[[], None]) -> bool:
    """A no comes with an embedding, which is checked here. The last yes is checked by its proof."""
    number: dict[int, int] = {}
    edges: Edges = [
        (number.setdefault(u, len(number)), number.setdefault(v, len(number))) for (u, v), *_ in links
    ]
    found = edgepeel_core.solve(len(number), edges, measure, poll=poll)
    if found.value >= value:
        return True
    try:
        actual = getattr(edgepeel_certify.evaluate(len(number), edges, found.rotation, found.outer), measure)
    except edgepeel_certify.Rejected as reason:
        raise InternalError(f"the embedding of a subgraph is rejected: {reason}") from None
    if actual != found.value:
        raise InternalError(
            f"a subgraph was given {measure} {found.value} and an embedding of {measure} {actual}"
        )
    return False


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
