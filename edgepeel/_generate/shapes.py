"""Seeded planar multigraphs that make a solver work, as lists of edges."""

import random
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

import edgepeel_core
from edgepeel._generate.sampling import random_planar_graph, triangulation

Edges = list[tuple[int, int]]
_T = TypeVar("_T")

# Rigid parts that take the place of an edge from 0 to 1: K4, a wheel, a prism and an octahedron, less it.
_RIGID = (
    *[[(0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]] * 3,
    [(0, 2), (0, 3), (0, 4), (1, 2), (2, 3), (3, 4), (4, 1)],
    [(0, 2), (1, 2), (3, 4), (4, 5), (3, 5), (0, 3), (1, 4), (2, 5)],
    [(0, 2), (0, 3), (0, 4), (1, 2), (2, 3), (3, 4), (4, 1), (5, 1), (5, 2), (5, 3), (5, 4)],
)


class Dice:
    """Of all Python's random methods only random() is promised to give the same values in every version."""

    def __init__(self, seed: str) -> None:
        self.chance = random.Random(seed).random

    def roll(self, least: int, most: int) -> int:
        return least + int(self.chance() * (most - least + 1))

    def pick(self, choices: Sequence[_T]) -> _T:
        return choices[self.roll(0, len(choices) - 1)]

    def shuffled(self, items: Sequence[_T]) -> list[_T]:
        return sorted(items, key=lambda _: self.chance())


def order(edges: Edges) -> int:
    return 1 + max(map(max, edges), default=-1)


def optimum(edges: Edges, measure: str) -> int:
    """Unchecked: it only steers the choice of graphs."""
    return edgepeel_core.solve(order(edges), edges, measure).value


def attached(edges: Edges, part: Edges, *at: int) -> Edges:
    """Both together. The first vertices of the part become those of `at`, and the rest are new."""
    n = order(edges)
    name = [*at, *range(n, n + order(part))]
    return edges + [(name[u], name[v]) for u, v in part]


def bundle(thickness: int) -> Edges:
    return [(0, 1)] * thickness


def cycle(length: int) -> Edges:
    return [(v, (v + 1) % length) for v in range(length)]


def wheel(spokes: int) -> Edges:
    return [edge for u, v in cycle(spokes) for edge in ((0, u + 1), (u + 1, v + 1))]


def rings(count: int, length: int) -> Edges:
    """Nested cycles, each joined to the next at every vertex."""
    around = [(length * i + u, length * i + v) for i in range(count) for u, v in cycle(length)]
    return around + [(v, v + length) for v in range(length * (count - 1))]


def grid(rows: int, columns: int) -> Edges:
    across = [(v, v + 1) for v in range(rows * columns) if (v + 1) % columns]
    return across + [(v, v + columns) for v in range((rows - 1) * columns)]


def subdivided(edges: Edges) -> Edges:
    """A simple graph with the same optima."""
    simple: Edges = []
    n, seen = order(edges), set()
    for u, v in edges:
        inner = 2 if u == v else int(frozenset((u, v)) in seen)
        seen.add(frozenset((u, v)))
        path = [u, *range(n, n + inner), v]
        simple += pairwise(path)
        n += inner
    return simple


def mesh(size: int, dice: Dice) -> Edges:
    """Simple, with large rigid parts, and roughly `size` edges."""
    return random_planar_graph(2 + size // 2, dice.roll(0, 2**30), 0).edges


def sphere(vertices: int, dice: Dice) -> Edges:
    """A triangulation. Its faces all look alike, and few of them are the best outside."""
    return triangulation(vertices, dice.chance)


def composed(size: int, dice: Dice) -> Edges:
    """Series, parallel and rigid parts inside each other, with blocks hung on them."""
    moves = [dice.pick(["series", "parallel", "parallel", "rigid", "hang"]) for _ in range(5)]
    moves += ["series", "parallel", "rigid"]
    recent = dice.pick([3, 6, 12, size])  # work near the newest edges nests the parts deeply
    edges = bundle(1)
    while len(edges) < size:
        e = dice.roll(max(0, len(edges) - recent) if dice.chance() < 0.8 else 0, len(edges) - 1)
        ends, move = dice.shuffled(edges[e]), dice.pick(moves)
        if move == "parallel":
            edges = attached(edges, bundle(1), *ends)
        elif move == "hang":
            edges = attached(edges, bundle(dice.roll(1, 4)), ends[0])
        else:
            edges = attached(edges, dice.pick(_RIGID) if move == "rigid" else [(0, 2), (2, 1)], *ends)
            del edges[e]
    return edges


def strands(size: int, dice: Dice) -> Edges:
    """Thick, deep and lopsided strands between two poles. Their order is a packing problem."""
    edges = bundle(1)
    thickest = dice.roll(2, 2 + size // 15)
    while len(edges) < size:
        thickness = dice.roll(1, thickest)
        strand = [(0, 2)] * thickness + [(2, 1)] * (thickness + dice.pick([0, 0, 0, 1, 2, thickest]))
        if dice.chance() < 0.3:
            strand = [edge for edge in dice.pick(_RIGID) for _ in range(dice.pick([1, 1, 1, thickness]))]
        if dice.chance() < 0.4:
            strand = attached(strand, bundle(dice.roll(1, 2 * thickest)), 2)
        edges = attached(edges, strand, 0, 1)
    return edges


def few_strands(dice: Dice) -> Edges:
    """Too few and too deep to share out evenly, so that the optimum is far above the plain lower bounds."""
    edges: Edges = [(0, 2), (2, 1)]
    for _ in range(dice.roll(3, 5)):
        thickness = dice.roll(2, 7)
        strand = [(0, 2), (2, 1)] * thickness + [(2, 3)] * dice.roll(0, 12)
        edges = attached(edges, strand, 0, 1)
    return edges


def packed(count: int, thickest: int, dice: Dice, rungs: int = 0) -> Edges:
    """Strands in two stacks, each with a block nearly as deep as its place allows. Few other orders fit.

    With `rungs`, so many edges join each path of a strand to the next: it is rigid, and only one flip fits.
    """
    stacks, places = [0, 0], []
    for _ in range(count):
        stacks.sort()
        places.append((stacks[0], thickness := dice.roll(1, thickest)))
        stacks[0] += thickness
    edges = bundle(1)
    for depth, thickness in places:
        room = (sum(stacks) + 1) // 2 - depth - dice.pick([0, dice.roll(0, thickest - thickness)])
        middles = range(2, 2 + thickness) if rungs else [2] * thickness
        strand = [(pole, v) for v in middles for pole in (0, 1)] + [*pairwise(middles)] * rungs
        edges = attached(edges, attached(strand, bundle(2 * room), 2), 0, 1)
    return edges[1:]


def waisted(dice: Dice) -> Edges:
    """Rigid strands that are thinner across the middle than at either pole."""
    edges = bundle(1)
    for _ in range(dice.roll(4, 6)):
        ends = [(0, 2), (0, 3), (1, 4), (1, 5)] * dice.roll(2, 3)
        edges = attached(edges, [*ends, (2, 3), (4, 5), (2, 4), (3, 5), (2, 5)], 0, 1)
    return edges


def chain(dice: Dice) -> Edges:
    """Small blocks that take a round to cross, with deep ones at both ends. The best face is in between."""
    edges = octahedron = [*wheel(4), *((v, 5) for v in range(1, 5))]
    for _ in range(dice.roll(2, 8)):
        edges = attached(edges, octahedron, order(edges) - 1)
    for v in (0, order(edges) - 1) * 2:
        edges = attached(edges, bundle(dice.roll(13, 18)), v)
    return edges


def framed(size: int, dice: Dice) -> Edges:
    """Parts in place of some edges of a rigid frame, where the faces on their two sides differ in depth."""
    frame = dice.pick([[*dice.pick(_RIGID), (0, 1)], rings(2, 3), rings(2, 4), rings(3, 3)])
    edges, count = frame, dice.roll(2, 4)
    for ends in dice.shuffled(frame)[:count]:
        part = strands(max(3, (size - len(frame)) // count - 4), dice)[1:]
        edges = attached(edges, part, *ends)
        edges.remove(ends)
    return edges


def tightened(edges: Edges, measure: str, tries: int, dice: Dice) -> list[Edges]:
    """Add edges while the optimum stays. Gives that graph, and the last try that raised the optimum.

    Few embeddings of the first are optimal, so a solver that overlooks some says too much. The second only
    just needs its value, so a solver that overlooks a constraint says too little.
    """
    value = optimum(edges, measure)

    def grown() -> Edges:
        ends = dice.shuffled(dice.pick(edges))
        if dice.chance() < 0.6:
            return attached(edges, bundle(1), *ends)
        return attached(edges, bundle(dice.roll(2, 1 + value)), ends[0])

    over = []
    for _ in range(tries):
        if optimum(more := grown(), measure) == value:
            edges = more
        else:
            over = [more]
    return [edges, *over]
