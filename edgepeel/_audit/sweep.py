"""The embedding that a straight-line drawing shows, by a sweep in exact integers (after Shamos and Hoey).

The sweep meets the vertices in (x, y) order, as if its line leant a little: no edge is vertical to it.
"""

import itertools
import math
from bisect import bisect_left
from fractions import Fraction
from functools import cmp_to_key

from edgepeel._audit.submission import Arrangement, NotAnEmbedding, edge_text
from edgepeel._formats.model import quoted
from edgepeel._graph import Graph, component_leaders


def drawn_embedding(graph: Graph, points: list[tuple[Fraction, Fraction]]) -> Arrangement:
    """Components are listed from the left, so each comes after any that encloses it."""
    sweep, component = _Sweep(graph, points), component_leaders(len(points), graph.edges)
    rotation: list[list[int]] = [[] for _ in points]
    outer, within = {}, []
    for v in sweep.order:
        below, arriving, leaving = sweep.pass_vertex(v)
        rotation[v] = leaving[::-1] + [dart ^ 1 for dart in arriving]
        if leaving and component[v] not in outer:
            outer[component[v]] = leaving[-1]
            within.append(below)
    return Arrangement(graph, rotation, list(outer.values()), within, points)


class _Sweep:
    """Edges are held as their rightward darts."""

    def __init__(self, graph: Graph, points: list[tuple[Fraction, Fraction]]) -> None:
        scale = math.lcm(*{part.denominator for point in points for part in point})
        self._graph = graph
        self._at = [tuple(part.numerator * (scale // part.denominator) for part in point) for point in points]
        self._tail = [v for edge in graph.edges for v in edge]
        self._crossed: list[int] = []  # the darts that the line crosses, from the bottom
        self._leaving: list[list[int]] = [[] for _ in points]
        self.order = sorted(range(len(points)), key=self._at.__getitem__)
        for u, v in zip(self.order, self.order[1:]):
            if self._at[u] == self._at[v]:
                raise NotAnEmbedding(f"vertices {self._name(u)} and {self._name(v)} are at the same point")
        for e, (u, v) in enumerate(graph.edges):
            if u == v:
                raise NotAnEmbedding(f"the loop at {self._name(u)} cannot be a straight line")
            dart = 2 * e + (self._at[v] < self._at[u])
            self._leaving[self._tail[dart]].append(dart)

    def _name(self, v: int) -> str:
        return quoted(self._graph.vertices[v])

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
                edge = edge_text(self._graph, crossed[high] >> 1)
                raise NotAnEmbedding(f"vertex {self._name(v)} lies on the edge {edge}")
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
        first, second = (edge_text(self._graph, d >> 1) for d in sorted((dart, other)))
        parallel = {self._tail[dart], self._tail[dart ^ 1]} == {self._tail[other], self._tail[other ^ 1]}
        hint = ", as parallel edges must; --simple merges them" if parallel else ""
        return NotAnEmbedding(f"the edges {first} and {second} {verb}{hint}")
