"""The embedding that a drawing in polylines shows, by a sweep in exact integers (after Shamos and Hoey).

The sweep meets the vertices in (x, y) order, as if its line leant a little: no edge is vertical to it.
"""

import itertools
import math
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cmp_to_key
from typing import Any

from edgepeel._formats.model import quoted
from edgepeel._graph import Graph, component_leaders

Exact = tuple[Fraction, Fraction]


class NotAnEmbedding(Exception):
    """The input is well formed, and wrong. The message says where."""


@dataclass
class Arrangement:
    """A plane rotation system, with an outer dart for each component that has one yet."""

    graph: Graph
    rotation: list[list[int]]
    outer: list[int]
    within: list[int | None] | None = None  # a drawing's, as in `PlaneGraph`
    points: list[tuple[Any, Any]] | None = None
    bends: dict[int, list[tuple[Any, Any]]] = field(default_factory=dict)


def edge_text(graph: Graph, e: int) -> str:
    return "–".join(quoted(graph.vertices[v]) for v in graph.edges[e])


def drawn_embedding(
    graph: Graph, points: list[Exact], bends: Mapping[int, list[Exact]] | None = None
) -> Arrangement:
    """`bends` go by edge. Components are listed from the left, so each comes after any that encloses it."""
    sweep = _Sweep(graph, points, bends or {})
    component = component_leaders(len(sweep.order), sweep.segments)
    rotation: list[list[int]] = [[] for _ in points]
    outer, within = {}, []
    for v in sweep.order:
        below, arriving, leaving = sweep.pass_vertex(v)
        if v < len(points):
            rotation[v] = list(map(sweep.whole, leaving[::-1] + [dart ^ 1 for dart in arriving]))
        if leaving and component[v] not in outer:
            outer[component[v]] = sweep.whole(leaving[-1])
            within.append(None if below is None else sweep.whole(below))
    return Arrangement(graph, rotation, list(outer.values()), within, points, sweep.bends)


class _Sweep:
    """A bend is one more vertex. The segments between vertices are held as their rightward darts."""

    def __init__(self, graph: Graph, points: list[Exact], bends: Mapping[int, list[Exact]]) -> None:
        self._graph, points = graph, list(points)
        self.segments: list[tuple[int, int]] = []
        self.bends: dict[int, list[Exact]] = {}  # without repeats
        self._edge_of: list[int] = []  # by segment
        for e, (u, v) in enumerate(graph.edges):
            way = [p for p, _ in itertools.groupby([points[u], *bends[e], points[v]])] if e in bends else []
            if u == v and len(way) < 3:
                raise NotAnEmbedding(f"the loop at {quoted(graph.vertices[u])} cannot be a straight line")
            self.segments += itertools.pairwise([u, *range(len(points), len(points) + len(way) - 2), v])
            self._edge_of += [e] * (len(self.segments) - len(self._edge_of))
            if len(way) > 2:
                self.bends[e] = way[1:-1]
                points += self.bends[e]
        scale = math.lcm(*{part.denominator for point in points for part in point})
        self._at = [tuple(part.numerator * (scale // part.denominator) for part in point) for point in points]
        self._tail = [v for segment in self.segments for v in segment]
        self._crossed: list[int] = []  # the darts that the line crosses, from the bottom
        self._leaving: list[list[int]] = [[] for _ in points]
        self.order = sorted(range(len(points)), key=self._at.__getitem__)
        for u, v in zip(self.order, self.order[1:]):
            if self._at[u] == self._at[v]:
                both = f"{self._place(u)} and {self._place(v)}"
                if v < len(graph.vertices):
                    both = f"vertices {quoted(graph.vertices[u])} and {quoted(graph.vertices[v])}"
                raise NotAnEmbedding(f"{both} are at the same point")
        for i, (u, v) in enumerate(self.segments):
            dart = 2 * i + (self._at[v] < self._at[u])
            self._leaving[self._tail[dart]].append(dart)

    def whole(self, dart: int) -> int:
        """The dart of the graph that this one is part of."""
        return 2 * self._edge_of[dart >> 1] + (dart & 1)

    def _edge(self, dart: int) -> str:
        return edge_text(self._graph, self._edge_of[dart >> 1])

    def _place(self, v: int) -> str:
        if v < len(self._graph.vertices):
            return f"vertex {quoted(self._graph.vertices[v])}"
        return f"a bend of the edge {self._edge(self._tail.index(v))}"

    def _side(self, dart: int, v: int) -> int:
        """Positive if v is above the dart's line, and negative if below."""
        (ax, ay), (bx, by), (x, y) = self._at[self._tail[dart]], self._at[self._tail[dart ^ 1]], self._at[v]
        return (bx - ax) * (y - ay) - (by - ay) * (x - ax)

    def pass_vertex(self, v: int) -> tuple[int | None, list[int], list[int]]:
        """The dart just below v, those that end at v and those that start there, from the bottom."""
        crossed, tail = self._crossed, self._tail
        low = high = bisect_left(crossed, 0, key=lambda dart: -self._side(dart, v))
        while high < len(crossed) and self._side(crossed[high], v) == 0:
            if tail[crossed[high] ^ 1] != v:
                raise NotAnEmbedding(f"{self._place(v)} lies on the edge {self._edge(crossed[high])}")
            high += 1
        leaving = sorted(self._leaving[v], key=cmp_to_key(self._steeper))
        for lower, upper in itertools.pairwise(leaving):
            if self._side(lower, tail[upper ^ 1]) == 0:
                raise self._clash(lower, upper, "overlap")
        arriving = crossed[low:high]
        crossed[low:high] = leaving
        for gap in (low, low + len(leaving)):
            if 0 < gap < len(crossed):
                lower, upper = crossed[gap - 1 : gap + 1]
                if self._separates(lower, upper) and self._separates(upper, lower):
                    raise self._clash(lower, upper, "cross")
        return crossed[low - 1] if low else None, arriving, leaving

    def _steeper(self, dart: int, other: int) -> int:
        return self._side(other, self._tail[dart ^ 1])

    def _separates(self, dart: int, other: int) -> bool:
        return self._side(dart, self._tail[other]) * self._side(dart, self._tail[other ^ 1]) < 0

    def _clash(self, dart: int, other: int, verb: str) -> NotAnEmbedding:
        if self._edge_of[dart >> 1] == self._edge_of[other >> 1]:
            return NotAnEmbedding(f"two parts of the edge {self._edge(dart)} {verb}")
        first, second = map(self._edge, sorted((dart, other)))
        parallel = {self._tail[dart], self._tail[dart ^ 1]} == {self._tail[other], self._tail[other ^ 1]}
        hint = ", as parallel edges must; --simple merges them" if parallel else ""
        return NotAnEmbedding(f"the edges {first} and {second} {verb}{hint}")
