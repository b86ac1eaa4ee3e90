"""The standard suite: graphs that are chosen to catch wrong solvers."""

import functools
import itertools
from collections.abc import Iterable, Iterator
from pathlib import Path

from edgepeel._formats import graph6
from edgepeel._generate import shapes
from edgepeel._generate.multigraphs import connected_planar_multigraphs
from edgepeel._generate.shapes import Dice, Edges, attached, bundle, cycle, optimum, order, rings
from edgepeel._generate.simple import connected_planar_graphs
from edgepeel._graph import Graph

_MEASURES = ("eop", "depth")
_MOST_EDGES = 6  # of the multigraphs that are all there
_TIGHT_PAIRS = 80


def standard_suite(seed: int) -> dict[str, list[Graph]]:
    """Its parts, each under a name that follows a count."""
    dice = Dice(f"suite/{seed}")
    small = [graph for m in range(1, _MOST_EDGES + 1) for graph in connected_planar_multigraphs(m)]
    small += [graph for graph in connected_planar_graphs(5) if len(graph.edges) > _MOST_EDGES]
    grown = {
        "traps": _traps(),
        "with a part where it decides": [*_decisive(dice), *_outer_faces(dice)],
        "tight": _tight(dice),
        "thick, deep or large": _large(dice),
    }
    return {
        "small": small,
        "degenerate": list(_degenerate()),
        **{name: [_scrambled(edges, dice) for edges in part] for name, part in grown.items()},
    }


def _scrambled(edges: Edges, dice: Dice) -> Graph:
    """The order in which a graph was built would give a good embedding away."""
    name = dice.shuffled(range(order(edges)))
    turned = [(name[u], name[v]) if dice.chance() < 0.5 else (name[v], name[u]) for u, v in edges]
    return Graph(list(range(len(name))), dice.shuffled(turned))


def _degenerate() -> Iterator[Graph]:
    yield from (Graph(list(range(n)), []) for n in (0, 1, 2, 5))
    edge, loop, theta = bundle(1), cycle(1), bundle(3)
    for edges in (edge, loop, theta):  # with an isolated vertex last, and first
        vertices = list(range(order(edges) + 1))
        yield from (Graph(vertices, edges), Graph(vertices, [(u + 1, v + 1) for u, v in edges]))
    pairs = itertools.product((edge, loop, cycle(3), theta), repeat=2)
    path, star = [(v, v + 1) for v in range(30)], [(0, v + 1) for v in range(30)]
    for edges in [*itertools.starmap(attached, pairs), loop * 30, path, star, cycle(30)]:
        yield Graph(list(range(order(edges))), edges)
    yield Graph(list(range(40)), [(17, 23)] * 5)  # fewer edges than a tree has
    for place in (0, 6, 11):  # one of many components decides
        edges = functools.reduce(attached, [bundle(5) if i == place else cycle(7) for i in range(12)])
        yield Graph(list(range(order(edges))), edges)


def _traps() -> Iterator[Edges]:
    for line in Path(__file__).with_name("traps.txt").read_bytes().splitlines():
        if line.startswith(b":"):
            yield graph6.parse(line).graph.edges


def _decisive(dice: Dice) -> Iterator[Edges]:
    """A loop, a bridge, a block or a component, each put where it does the most harm."""
    for measure, _ in itertools.product(_MEASURES, range(3)):
        host = rings(dice.roll(4, 7), dice.roll(3, 4)) if dice.chance() < 0.5 else _cage(dice)
        value = optimum(host, measure)
        block = dice.pick([bundle(2 * value), shapes.subdivided(bundle(2 * value + 1))])
        bridged, long = attached(bundle(1), block, 1), cycle(len(host) + 1)
        inside_out = _scrambled(rings(value + 1, 3), dice).edges  # it hangs by any vertex, even a deep one
        for part in (cycle(1), bundle(1), cycle(3), block, bridged, inside_out):
            places = dice.shuffled(range(order(host)))[:4]
            yield max((attached(host, part, v) for v in places), key=lambda edges: optimum(edges, measure))
        yield attached(attached(block, bundle(1), 1), host, order(block))  # both lie outside, across a bridge
        yield attached(host, long, 0)  # the largest block does not hold the best outer face
        wide, deep = shapes.grid(3, len(host) // 4), bundle(2 * value + 2)
        yield from (attached(wide, deep), attached(host, host), attached(attached(host, deep), wide))
    far = [(0, 1), (1, 2), (2, 3), *[(3, 4)] * 3]  # three bridges away
    for count, part in itertools.product((3, 4, 5, 9), (cycle(1), bundle(1), cycle(3), bundle(3), far)):
        paths = [(pole, v + 2) for v in range(count) for pole in (0, 1)]
        yield _with_at_each(paths, part, range(2, 2 + count))  # one of them lies deepest
    for part in (cycle(1), cycle(2), bundle(3)):  # all four count, whatever their numbers
        yield _with_at_each(list(itertools.combinations(range(4), 2)), part, range(4))
    for _ in range(24):  # blocks that would each like the outer face, away from their cut vertex
        one, other = [_scrambled(shapes.composed(dice.roll(13, 25), dice), dice).edges for _ in "ab"]
        yield attached(attached(one, other, 0), cycle(dice.pick([1, 30])), dice.roll(0, 3))
    for thickness, length in itertools.product((4, 5), (7, 12)):  # a cut vertex is no way into a block
        yield [(v, v + 1) for v in range(length) for _ in range(thickness)]
        yield [(0, v + 1) for v in range(length) for _ in range(thickness)]


def _outer_faces(dice: Dice) -> Iterator[Edges]:
    """Blocks that leave the outer face few good places among many."""
    yield from (shapes.chain(dice) for _ in range(4))
    for light in (cycle(1), bundle(4)):  # the lightest blocks decide, far from the heaviest
        yield attached(_with_at_each(rings(12, 3), light, range(36)), bundle(12), 18)
    for vertices in (30, 70, 130):  # only the faces at one edge touch both deep blocks
        host = shapes.sphere(vertices, dice)
        yield _with_at_each(host, bundle(2 * optimum(host, "eop") + 2), dice.pick(host))
    for spokes, wheels in ((20, 1), (32, 1), (4, 5), (4, 7), (5, 4)):  # and here, few of those at the hub 0
        host = wheel = shapes.wheel(spokes)
        for _ in range(wheels - 1):
            host = attached(host, wheel, 0, order(host) - 2)
        host = attached(host, bundle(2 * optimum(host, "eop") + 6), order(host) - 1)
        yield attached(attached(host, host, 0), host, 0)


def _with_at_each(edges: Edges, part: Edges, places: Iterable[int]) -> Edges:
    return functools.reduce(lambda grown, v: attached(grown, part, v), places, edges)


def _cage(dice: Dice) -> Edges:
    """A rigid part with thick edges, so that some vertices lie deep in every embedding."""
    thickness = dice.roll(2, 3)
    return [edge for edge in rings(dice.roll(2, 3), dice.roll(3, 4)) for _ in range(thickness)]


def _tight(dice: Dice) -> Iterator[Edges]:
    makers = (shapes.composed, shapes.strands, shapes.framed, shapes.composed, shapes.mesh)
    for i in range(_TIGHT_PAIRS):
        start = makers[i % len(makers)](dice.roll(20, 45), dice)
        for edges in shapes.tightened(start, _MEASURES[i % 2], 16, dice):
            yield shapes.subdivided(edges) if dice.chance() < 0.25 else edges
    yield from (shapes.packed(count, 4, dice) for count in (7, 8, 9, 10, 10, 11, 12, 14))
    yield from (shapes.packed(5, 9, dice, rungs) for rungs in (1, 2, 2) * 2)
    yield from (shapes.waisted(dice) for _ in range(3))


def _large(dice: Dice) -> Iterator[Edges]:
    yield from (shapes.few_strands(dice) for _ in range(20))
    yield from map(bundle, (25, 26, 67, 520))
    yield from (rings(count, length) for count, length in ((9, 3), (20, 5), (70, 3)))
    yield from (shapes.grid(7, 9), shapes.grid(17, 18), shapes.subdivided(bundle(41)))
    yield from (trap * dice.roll(4, 9) for trap in dice.shuffled([t for t in _traps() if len(t) < 25])[:10])
    yield from (shapes.sphere(vertices, dice) for vertices in (50, 80, 110, 140))
    yield [*bundle(3), *cycle(1100)]  # deeper than Python's stack, and every edge counts
    for maker in (shapes.composed, shapes.strands, shapes.framed, shapes.mesh):
        yield from (maker(size, dice) for size in (100, 150, 250, 500))
    yield shapes.packed(8, 22, dice)
