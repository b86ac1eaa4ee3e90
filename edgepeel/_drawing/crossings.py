"""A graph that is not planar as a plane graph, with a vertex at each of a few crossings."""

import contextlib
from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import pairwise
from typing import NamedTuple

import edgepeel_core
from edgepeel._graph import Graph, component_leaders
from edgepeel._obstruction import Edges, Obstruction, adjacency
from edgepeel._plane import PlaneGraph, face_darts

_MOST_WORK = 1_500_000  # edges tested and faces traced; a count, so that equal input gives an equal picture
_ENOUGH_WORK = 100_000  # after which no other way is tried
_TANGLE = 1000  # the price of crossing the obstruction with itself, in other crossings


class Planarized(NamedTuple):
    plane: PlaneGraph
    stretches: list[list[int]]  # the edges of `plane` along each edge, from its tail
    price: int


class _TooHard(Exception):
    pass


def planarized(n: int, edges: Edges, obstruction: Obstruction) -> Planarized | None:
    """None where it takes too long, or so many crossings that nothing would be gained."""
    builder, found = _Builder(n, edges, obstruction), []
    for spared in _farthest_reaching(edges, obstruction):
        with contextlib.suppress(_TooHard):
            found.append(builder.built(spared))
        if builder.work > _ENOUGH_WORK:
            break
    return min(found, key=lambda option: option.price, default=None)


def _farthest_reaching(edges: Edges, obstruction: Obstruction) -> list[int]:
    """An edge of each path. One that lies on no short cycle is the likeliest to be what crosses."""
    around = adjacency(edges, range(len(edges)))

    def remoteness(e: int) -> int:
        seen, rim = {edges[e][0]}, {edges[e][0]}
        for steps in range(6):
            rim = {w for v in rim for w, other in around[v] if other != e} - seen
            seen |= rim
            if edges[e][1] in rim:
                return steps
        return 6

    return sorted(
        (max(path.edges, key=remoteness) for path in obstruction.paths), key=remoteness, reverse=True
    )


class _Builder:
    def __init__(self, n: int, edges: Edges, obstruction: Obstruction) -> None:
        self._n, self._edges, self.work = n, edges, 0
        self._marked = {e for path in obstruction.paths for e in path.edges}

    def _charge(self, work: int) -> None:
        self.work += work
        if self.work > _MOST_WORK:
            raise _TooHard

    def built(self, spared: int) -> Planarized:
        """The obstruction is plane without `spared`. What then fits no more is routed through the faces."""
        kept, left = self._planar_part(spared)
        ends, origin = [self._edges[e] for e in kept], list(kept)
        rotation = edgepeel_core.solve(self._n, ends, "depth").rotation
        stretches: list[list[int]] = [[] for _ in self._edges]
        for i, e in enumerate(kept):
            stretches[e].append(i)
        price = 0
        for e in left:
            self._charge(4 * len(ends))
            prices = [_TANGLE if e in self._marked and f in self._marked else 1 for f in origin]
            first, *crossed, last = _route(rotation, self._edges[e], prices)
            price += sum(prices[dart >> 1] for dart in crossed)
            stops = [
                self._edges[e][0],
                *range(len(rotation), len(rotation) + len(crossed)),
                self._edges[e][1],
            ]
            new = stretches[e] = list(range(len(ends), len(ends) + len(crossed) + 1))
            ends += pairwise(stops)
            origin += [e] * len(new)
            for v, corner, dart in (stops[0], first, 2 * new[0]), (stops[-1], last, 2 * new[-1] + 1):
                rotation[v].insert(rotation[v].index(corner), dart)
            for dart, arriving in zip(crossed, new):
                cut, rest, crossing = dart >> 1, len(ends), len(rotation)
                tail, head = ends[cut]
                ends[cut] = tail, crossing
                ends.append((crossing, head))
                origin.append(origin[cut])
                stretches[origin[cut]].insert(stretches[origin[cut]].index(cut) + 1, rest)
                rotation[head][rotation[head].index(2 * cut + 1)] = 2 * rest + 1
                ahead, behind = (2 * cut + 1, 2 * rest) if dart & 1 else (2 * rest, 2 * cut + 1)
                rotation.append([ahead, 2 * arriving + 2, behind, 2 * arriving + 1])
            if len(rotation) > 2 * self._n + 10:
                raise _TooHard
        # The outer face is a long one, and clear of crossings if it can be.
        leader, longest = component_leaders(len(rotation), ends), {}
        clear = [max(pair) < self._n for pair in ends]
        for walk in sorted(
            face_darts(rotation), key=lambda walk: sum(1 if clear[d >> 1] else -1 for d in walk)
        ):
            longest[leader[ends[walk[0] >> 1][0]]] = walk[0]
        graph = Graph(list(range(len(rotation))), ends)
        return Planarized(PlaneGraph(graph, rotation, list(longest.values()), "eop"), stretches, price)

    def _planar_part(self, spared: int) -> tuple[list[int], list[int]]:
        kept, left = sorted(self._marked - {spared}), [spared]
        waiting = [e for e in range(len(self._edges)) if e not in self._marked]
        lot = len(waiting)
        while waiting:
            self._charge(self._n + len(kept) + lot)
            if edgepeel_core.is_planar(self._n, [self._edges[e] for e in kept + waiting[:lot]]):
                kept, waiting, lot = kept + waiting[:lot], waiting[lot:], min(2 * lot, len(waiting))
            elif lot > 1:
                lot //= 2
            else:
                left.append(waiting.pop(0))
            if len(left) > self._n + 10:
                raise _TooHard
        return kept, left


def _route(rotation: list[list[int]], ends: tuple[int, int], prices: Sequence[int]) -> list[int]:
    """The dart before which a cheapest curve sets out, those that it crosses from the left, and its last."""
    walks = face_darts(rotation)
    face_of = {dart: face for face, walk in enumerate(walks) for dart in walk}
    goals = {face_of[dart]: dart for dart in rotation[ends[1]]}
    heap, entered = sorted((0, face_of[dart], ~dart) for dart in rotation[ends[0]]), {}
    while True:
        price, face, way = heappop(heap)
        if face not in entered:
            entered[face] = way
            if face in goals:
                break
            for dart in walks[face]:
                heappush(heap, (price + prices[dart >> 1], face_of[dart ^ 1], dart))
    darts = [goals[face]]
    while (way := entered[face]) >= 0:
        darts.append(way)
        face = face_of[way]
    return [~way, *reversed(darts)]
