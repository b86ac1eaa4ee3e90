"""Hypothesis strategies for planar multigraphs and their embeddings. They need the `strategies` extra.

A graph is grown inside its own drawing, so it is planar without any test. Each edge then meets a fate, of
which the simplest are "delete" and "contract". That is why a failing example shrinks to a minimal minor.
"""

import math
import random
from itertools import pairwise
from typing import NamedTuple

from edgepeel._errors import InputError
from edgepeel._numbers import whole_number

try:
    from hypothesis import strategies as st
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "this needs Hypothesis: pip install '.[strategies]' in edgepeel's folder",
        name=error.name,
    ) from None

__all__ = ["Embedding", "embeddings", "planar_multigraphs"]

_MOST_EDGES = 2000  # Hypothesis allows an example a few thousand bytes
_HEAD = 7  # bytes for the size and two seeds; each edge has one more, for its fate
_DELETE, _CONTRACT, _FATES = 0, 1, 64  # every other fate keeps the edge


class Embedding(NamedTuple):
    """A plane multigraph on 0..n-1, in the terms of a certificate.

    Dart `2e` leaves `edges[e][0]` and dart `2e + 1` leaves `edges[e][1]`. `rotation[v]` lists the darts that
    leave v, clockwise. `outer` holds a dart on the outer face of each component.
    """

    n: int
    edges: list[tuple[int, int]]
    rotation: list[list[int]]
    outer: list[int]


def planar_multigraphs(
    *, max_edges: int = 30, connected: bool = False, loops: bool = True, parallel_edges: bool = True
) -> st.SearchStrategy[list[tuple[int, int]]]:
    """Edge lists of planar multigraphs on 0..n-1, with no isolated vertex.

    With `connected` there is exactly one component, and so at least one edge; without, the list may be empty.
    """
    return embeddings(
        max_edges=max_edges, connected=connected, loops=loops, parallel_edges=parallel_edges
    ).map(lambda embedding: embedding.edges)


def embeddings(
    *, max_edges: int = 30, connected: bool = False, loops: bool = True, parallel_edges: bool = True
) -> st.SearchStrategy[Embedding]:
    """Plane embeddings of the same graphs, with any face outside. They are seldom optimal."""
    if not 1 <= (most := whole_number(max_edges) or 0) <= _MOST_EDGES:
        raise InputError(f"max_edges must be a whole number from 1 to {_MOST_EDGES}, not {max_edges!r}")
    # One draw: given several, Hypothesis copies one over another, and four examples in ten come out empty.
    length = _HEAD + most
    return st.binary(min_size=length, max_size=length).map(
        lambda genes: _decoded(genes, connected, loops, parallel_edges)
    )


def _decoded(genes: bytes, connected: bool, loops: bool, parallel: bool) -> Embedding:
    scale, growth, numbering, fates = genes[0], genes[1:5], genes[5:_HEAD], genes[_HEAD:]
    size = math.ceil(len(fates) * math.sqrt((scale + 1) / 256))  # the root favours large graphs
    plane = _grown(size, random.Random(growth), connected, loops, parallel)
    for e in reversed(plane.edges()):
        fate = fates[e] % _FATES if e < size else _DELETE
        if fate == _CONTRACT or (fate == _DELETE and connected and 2 * e + 1 in plane.face(2 * e)):
            plane.contract(e)
        elif fate == _DELETE:
            plane.delete(e)
    plane.simplify(loops, parallel)
    if connected and not plane.edges():
        plane.component(0, 0)
    return plane.embedding(numbering)


def _grown(size: int, chance: random.Random, connected: bool, loops: bool, parallel: bool) -> "_Plane":
    """At least `size` edges. A smaller size stops the same growth sooner."""
    plane = _Plane()
    steps = [plane.chord, plane.pendant, plane.subdivide, plane.hub, plane.detour, plane.diamond]
    steps += [plane.triangle, plane.ring] + [plane.bundle] * parallel + [plane.loop] * loops
    steps += [] if connected else [plane.component]
    # Few kinds of step, and work near the newest edge, give the extremes that an even mix never reaches.
    steps = chance.choices(steps, k=chance.randint(2, 8))
    near = chance.random() < 0.4
    plane.component(0, 0)
    while len(plane.tail) < 2 * size:
        darts = range(len(plane.tail))
        chance.choice(steps)(chance.choice(darts[-6:] if near else darts), chance.getrandbits(30))
    return plane


class _Plane:
    """A rotation system under construction. A dart also names the corner just before it, in its face.

    Each step of growth takes a dart, which says where, and a number, which picks among its variants.
    """

    def __init__(self) -> None:
        self.tail: list[int] = []
        self.rotation: list[list[int]] = []

    def edges(self) -> list[int]:
        return sorted(d // 2 for darts in self.rotation for d in darts if d % 2 == 0)

    def face(self, dart: int) -> list[int]:
        walk = [dart]
        while True:
            around = self.rotation[self.tail[walk[-1] ^ 1]]
            following = around[(around.index(walk[-1] ^ 1) + 1) % len(around)]
            if following == dart:
                return walk
            walk.append(following)

    def components(self) -> list[list[int]]:
        """The darts of each component."""
        found, seen = [], set()
        for start, darts in enumerate(self.rotation):
            if darts and start not in seen:
                seen.add(start)
                reached = list(darts)
                for d in reached:
                    if (head := self.tail[d ^ 1]) not in seen:
                        seen.add(head)
                        reached += self.rotation[head]
                found.append(reached)
        return found

    def join(self, first: int | None, second: int | None) -> int:
        """Add an edge between two corners of one face, None being a new vertex. Gives its first dart."""
        for corner in (first, second):
            dart = len(self.tail)
            if corner is None:
                self.tail.append(len(self.rotation))
                self.rotation.append([dart])
            else:
                self.tail.append(self.tail[corner])
                around = self.rotation[self.tail[corner]]
                around.insert(around.index(corner), dart)
        return len(self.tail) - 2

    def component(self, dart: int, variant: int) -> None:
        self.join(None, None)

    def pendant(self, dart: int, variant: int) -> None:
        self.join(dart, None)

    def chord(self, dart: int, variant: int) -> None:
        """Across the face to another vertex; to a new neighbour three times in four, if there is one."""
        v = self.tail[dart]
        neighbours = {self.tail[d ^ 1] for d in self.rotation[v]}
        others = [d for d in self.face(dart) if self.tail[d] != v]
        strangers = [d for d in others if self.tail[d] not in neighbours]
        ends = others if variant % 4 == 3 else strangers
        self.join(dart, ends[variant // 4 % len(ends)] if ends else None)

    def loop(self, dart: int, variant: int) -> None:
        ends = [d for d in self.face(dart) if self.tail[d] == self.tail[dart]]
        self.join(dart, ends[variant % len(ends)])

    def bundle(self, dart: int, variant: int) -> None:
        for _ in range(1 + variant % 3):
            self.join(dart, (self.face(dart) * 2)[1])

    def subdivide(self, dart: int, variant: int = 0) -> None:
        """`dart` now ends at a new vertex, and a new edge goes on from there."""
        onward = self.join(None, dart ^ 1)
        self.rotation[self.tail[dart ^ 1]].remove(dart ^ 1)
        self.tail[dart ^ 1] = self.tail[onward]
        self.rotation[-1].append(dart ^ 1)

    def detour(self, dart: int, variant: int) -> None:
        """A path of two edges beside an edge."""
        self.bundle(dart, 0)
        self.subdivide(len(self.tail) - 2)

    def triangle(self, dart: int, variant: int) -> None:
        """A new block on a cut vertex."""
        cycle = self.join(dart, dart)
        self.subdivide(cycle)
        self.subdivide(cycle)

    def hub(self, dart: int, variant: int) -> None:
        """A new vertex in the face, joined to three corners or more."""
        first, *others = self.face(dart)[: 3 + variant % 3]
        spoke = self.join(first, None)
        for corner in others:
            spoke = self.join(corner, spoke ^ 1)

    def diamond(self, dart: int, variant: int) -> None:
        """K4 less an edge, in place of an edge."""
        self.subdivide(dart)
        self.hub(dart, 0)

    def ring(self, dart: int, variant: int) -> None:
        """A new cycle nested in the face, on spokes from three of its corners."""
        tips = [self.join(corner, None) ^ 1 for corner in self.face(dart)[:3]]
        sides = [self.join(tip, following) for tip, following in pairwise(tips)]
        self.join(tips[-1], (sides or tips)[0])

    def delete(self, e: int) -> None:
        for dart in (2 * e, 2 * e + 1):
            self.rotation[self.tail[dart]].remove(dart)

    def contract(self, e: int) -> None:
        u, v = self.tail[2 * e], self.tail[2 * e + 1]
        if u == v:
            self.delete(e)
            return
        cut, at = self.rotation[v].index(2 * e + 1), self.rotation[u].index(2 * e)
        moved = self.rotation[v][cut + 1 :] + self.rotation[v][:cut]
        self.rotation[u][at : at + 1], self.rotation[v] = moved, []
        for dart in moved:
            self.tail[dart] = u

    def simplify(self, loops: bool, parallel_edges: bool) -> None:
        seen = set()
        for e in self.edges():
            ends = frozenset(self.tail[2 * e : 2 * e + 2])
            if (len(ends) == 1 and not loops) or (ends in seen and not parallel_edges):
                self.delete(e)
            seen.add(ends)

    def embedding(self, seed: bytes) -> Embedding:
        """Number what is left and choose outer faces at random. A seed of zeros shuffles nothing."""
        vertices = [v for v, darts in enumerate(self.rotation) if darts]
        firsts = [2 * e for e in self.edges()]
        outer = [darts[0] for darts in self.components()]
        if any(seed):
            chance = random.Random(seed)
            chance.shuffle(vertices)
            chance.shuffle(firsts)
            firsts = [d ^ chance.getrandbits(1) for d in firsts]
            outer = [chance.choice(darts) for darts in self.components()]
        vertex = {v: i for i, v in enumerate(vertices)}
        dart = {d ^ end: 2 * e + end for e, d in enumerate(firsts) for end in (0, 1)}
        return Embedding(
            len(vertices),
            [(vertex[self.tail[d]], vertex[self.tail[d ^ 1]]) for d in firsts],
            [[dart[d] for d in self.rotation[v]] for v in vertices],
            [dart[d] for d in outer],
        )
