"""Audits of straight-line drawings."""

import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import edgepeel
import families
from edgepeel import InputError, audit
from edgepeel import _sweep as sweep
from plane_geometry import clash, clockwise, lies_on, turn


def drawn(edges, kind=nx.Graph, extra=()):
    """Each vertex is named by its point."""
    graph = kind(edges)
    graph.add_nodes_from(extra)
    nx.set_node_attributes(graph, {point: point for point in graph}, "pos")
    return graph


def square(x, y, side):
    corners = [(x, y), (x + side, y), (x + side, y + side), (x, y + side)]
    return list(zip(corners, corners[1:] + corners[:1]))


def is_plane(edges, points):
    stray = any(lies_on(p, *edge) for p in points for edge in edges if p not in edge)
    return not stray and not any(clash(a, b) for a, b in combinations(edges, 2))


def rounds_by_peeling(edges):
    """An edge goes when, on one of its sides, no remaining face walk winds round it."""
    rounds = 0
    while edges:
        graph, after = nx.Graph(edges), {}
        for v in graph:
            around = clockwise(v, {w: w for w in graph[v]})
            after.update({(u, v): (v, w) for u, w in zip(around, around[1:] + around[:1])})
        walks = [list(cycle) for cycle in nx.simple_cycles(nx.DiGraph(after.items()))]
        bounded = [walk for walk in walks if sum(a[0] * b[1] - a[1] * b[0] for a, b in walk) > 0]
        edges = [(a, b) for a, b in edges if enclosed(a, b, bounded) and enclosed(b, a, bounded)]
        rounds += 1
    return rounds


def enclosed(a, b, walks):
    tiny = Fraction(1, 10_007)
    p = (Fraction(a[0] + b[0], 2) - tiny * (b[1] - a[1]), Fraction(a[1] + b[1], 2) + tiny * (b[0] - a[0]))
    return any(sum(min(s) < p < max(s) and turn(*sorted(s), p) > 0 for s in walk) % 2 for walk in walks)


def test_crossings_agree_with_testing_every_pair():
    chance, seen = random.Random(1), Counter()
    grid = [(x, y) for x in range(5) for y in range(5)]
    for _ in range(1200):
        points = chance.sample(grid, chance.randint(3, 9))
        edges = chance.sample(list(combinations(points, 2)), chance.randint(1, len(points)))
        report = audit(drawn(edges, extra=points))
        assert report.valid == is_plane(edges, points), edges
        seen[report.valid] += 1
    assert min(seen.values()) > 300


def test_values_agree_with_peeling_by_geometry():
    chance, values, nested = random.Random(2), set(), 0
    grid = [(x, y) for x in range(9) for y in range(9)]
    for _ in range(60):
        edges = [edge for i in range(chance.randrange(4)) for edge in square(i, i, 8 - 2 * i)]
        for _ in range(chance.choice([15, 90])):
            edge = tuple(chance.sample(grid, 2))
            if not any(clash(edge, other) for other in edges):
                edges.append(edge)
        report = audit(drawn(edges))
        assert report.value == rounds_by_peeling(edges), edges
        values.add(report.value)
        nested += bool(report.notes)
    assert len(values) >= 4 and nested > 10


@pytest.mark.parametrize(
    ("edges", "eop", "depth"),
    [
        (square(0, 0, 9) + square(1, 1, 7) + square(2, 2, 1) + square(2, 5, 1), 3, 3),
        ([*square(0, 0, 9), ((1, 1), (1, 2)), ((1, 4), (2, 4))], 2, 1),
        (square(0, 0, 2) + square(1, 3, 2) + square(1, -3, 2), 1, 1),
    ],
)
def test_components_inside_others_count(edges, eop, depth):
    report = audit(drawn(edges))
    assert (report.value, report.best_for_rotation, report.optimum, bool(report)) == (eop, 1, 1, eop == 1)
    assert audit(drawn(edges), measure="depth").value == depth


@pytest.mark.parametrize(
    ("edges", "pos", "fault"),
    [
        (["ab", "cd"], [(0, 0), (2, 2), (0, 2), (2, 0)], "the edges 'a'–'b' and 'c'–'d' cross"),
        (["ab", "ac"], [(0, 0), (0, 2), (0, 1)], "the edges 'a'–'b' and 'a'–'c' overlap"),
        (["ab", "cd"], [(0, 0), (2, 0), (1, 0), (1, 5)], "vertex 'c' lies on the edge 'a'–'b'"),
        (["ab", "cd"], [(0, 0), (2, 0), (2.0, 0), (1, 5)], "vertices 'b' and 'c' are at the same point"),
        (["ab", "ab"], [(0, 0), (2, 0)], "overlap, as parallel edges must"),
        (["aa"], [(0, 0)], "the loop at 'a' cannot be a straight line"),
    ],
)
def test_faults_name_their_edges(edges, pos, fault):
    report = audit(nx.MultiGraph(list(map(tuple, edges))), pos=dict(zip("abcd", pos)))
    assert not report.valid and fault in report.faults[0]
    assert report.better is not None


@pytest.mark.parametrize(
    ("c", "valid"),
    [
        ((10**20, 10**20 + 1), True),
        ((10**20 + 1, 10**20), False),
        ((5e-324, 1e-323), True),
        ((Fraction(1, 3), Fraction(1, 3)), False),
        ((Decimal("0.1"), 0.1), True),
        ("0.1,0.1!", False),
        (np.array([0.5, 0.75], dtype=np.float32), True),
        (np.array([2**62, 2**62 + 1]), True),
    ],
)
def test_arithmetic_is_exact(c, valid):
    pos = {"a": (0, 0), "b": (10**30, 10**30), "c": c, "d": (0, 1)}
    assert audit(nx.Graph([("a", "b"), ("c", "d")]), pos=pos).valid == valid


@pytest.mark.parametrize(
    "point", [None, (1,), (1, 2, 3), (float("nan"), 0), (float("inf"), 0), "x,y", 3, "1e999999,0"]
)
def test_unusable_points(point):
    with pytest.raises(InputError, match="'b'"):
        audit(nx.Graph([("a", "b")]), pos={"a": (0, 0), "b": point})


def test_a_drawing_has_its_own_outer_face():
    with pytest.raises(InputError, match="its own outer face"):
        audit(drawn(square(0, 0, 1)), outer=[(0, 0), (1, 0)])


def test_our_own_positions_pass():
    graph = nx.Graph(families.composed(60, 7))
    assert audit(graph, pos=edgepeel.solve(graph).positions())


def test_work_is_near_linear_when_all_edges_are_long(monkeypatch):
    calls, side = Counter(), sweep._Sweep._side
    monkeypatch.setattr(sweep._Sweep, "_side", lambda *arguments: calls.update("x") or side(*arguments))
    assert audit(drawn([((-i % 7, i), (9000 + i % 5, i)) for i in range(2000)]))
    assert calls["x"] < 40 * 2000


def test_points_in_a_list_go_by_the_numbers_of_the_vertices():
    edges, points = [(3, 0), (2, 1), (1, 0), (0, 2)], [(0, 0), (9, 0), (0, 9), (1, 1)]
    for graph in (edges, nx.Graph(edges)):
        assert audit(graph, pos=points).value == 2 and audit(graph, pos=[*points[:3], (-1, -1)]).value == 1
    with pytest.raises(InputError, match="pos must be a dict"):
        audit([(1, 2), (2, 3), (3, 4)], pos=points)
