"""The solver's values, each with its embedding checked and its proof replayed."""

import random
import sys
from collections import Counter

import pytest

import edgepeel
import families
from support import CASES, CENSUS, MEASURES, connected_planar_graphs


def proven_value(edges, measure="eop", method="direct"):
    result = edgepeel.solve(edges, measure, method)
    verdict = edgepeel.check(result.certificate(), edges, require_optimal=True)
    assert verdict, (verdict.reason, edges)
    assert verdict.value == result.value
    return result.value


@pytest.mark.parametrize(
    ("measure", "method"), [("eop", "direct"), ("eop", "reduction"), ("depth", "direct")]
)
def test_every_stored_case_as_given_and_shuffled(measure, method):
    rng = random.Random(measure + method)
    for case in CASES:
        for edges in (case["edges"], families.shuffled(case["edges"], rng)):
            assert proven_value(edges, measure, method) == case[measure], case


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("n", range(2, 8))
def test_the_census(n, measure):
    tally = Counter(str(proven_value(edges, measure)) for edges in connected_planar_graphs(n))
    assert tally == CENSUS[n][measure]


@pytest.mark.parametrize("seeds", [range(120), pytest.param(range(120, 10_000), marks=pytest.mark.long)])
def test_fresh_graphs_of_the_stored_kinds(seeds):
    for seed in seeds:
        mesh = families.delaunay(10 + seed % 40, seed, keep=0.7)
        for edges in (families.composed(10 + seed % 200, seed), families.bundles(seed, 7, 6), mesh):
            eop = proven_value(edges)
            assert eop - 1 <= proven_value(edges, "depth") <= eop
            assert len(edges) > 60 or edgepeel.solve(edges, method="reduction").value == eop


def elaborated(edges, rng):
    """Put a path, a bundle or a rigid part in place of each edge, hang something on it, or drop it."""
    n, out = 1 + max(map(max, edges)), [edges[0]]
    moves = ["keep", "path", "strands", "bundle", "rigid", "hang", "loop", "drop"]
    odds = [rng.random() ** 2 + (3 * rng.random() if move == "keep" else 0) for move in moves]
    for (u, v), move in zip(edges[1:], rng.choices(moves, odds, k=len(edges))):
        name = [u, v, *range(n, n + 4)]
        shape = {
            "keep": [(0, 1)],
            "path": [(0, 2), (2, 1)],
            "strands": [edge for w in range(2, rng.randint(4, 6)) for edge in ((0, w), (w, 1))],
            "bundle": [(0, 1)] * rng.randint(2, 6),
            "rigid": rng.choice([families.K4, families.PRISM, families.WHEEL, families.OCTAHEDRON])[:-1],
            "hang": [(0, 1)] + [(0, 2)] * rng.randint(1, 7),
            "loop": [(0, 1), (0, 0)],
            "drop": [],
        }[move]
        out += [(name[a], name[b]) for a, b in shape]
        n += 4
    return families.shuffled(out, rng)


@pytest.mark.parametrize("seeds", [range(400), pytest.param(range(400, 30_000), marks=pytest.mark.long)])
def test_thick_parts_nested_in_rigid_ones_get_accepted_proofs(seeds):
    for seed in seeds:
        rng = random.Random(seed)
        edges = rng.choice(
            [families.PRISM, families.WHEEL, families.composed(15, seed), families.bundles(seed)]
        )
        for _ in range(3):
            edges = elaborated(edges, rng) if len(edges) < 70 else edges
        assert proven_value(edges) - proven_value(edges, "depth") in (0, 1)


@pytest.mark.parametrize(
    ("pairs", "measure", "value"),
    [
        ("23 34 23 54 32 31 01 02 51 20 05 23 50 41 10 50 50 05 45 23 14 32 02 54 05", "depth", 5),
        (
            "20 01 13 40 26 40 13 62 07 62 10 40 53 62 13 62 53 72 12 26 04 04 57 25 13 40 04 26 15 13",
            "eop",
            5,
        ),
        ("23 03 12 05 15 41 20 62 05 46 63 50 41 10 41 14 64 50 15 05 05 41 16 15", "eop", 5),
    ],
)
def test_a_witness_known_best_at_a_middle_gap_keeps_its_reach(pairs, measure, value):
    assert proven_value([tuple(pair) for pair in pairs.split()], measure) == value


@pytest.mark.parametrize(
    ("edges", "eop", "depth"),
    [
        ([], 0, 0),
        ([(0, 1)], 1, 0),
        ([(0, 0)], 1, 1),
        ([(0, 0)] * 5, 1, 1),
        ([(0, 1)] * 2, 1, 1),
        ([(0, 1)] * 7, 4, 3),
        ([(0, 1)] * 8, 4, 4),
        ([*families.K4, (2, 2), (3, 3), (1, 1), (0, 0)], 2, 2),
        ([(0, 1), *[(2, 3)] * 5, (4, 4)], 3, 2),
    ],
)
def test_small_and_degenerate_graphs(edges, eop, depth):
    assert proven_value(edges) == proven_value(edges, method="reduction") == eop
    assert proven_value(edges, "depth") == depth


@pytest.mark.parametrize("family", [*families.FAMILIES, *families.SPHERES, *families.TRAPS])
@pytest.mark.parametrize("measure", MEASURES)
def test_each_family_above_the_size_of_a_large_skeleton(family, measure):
    edges = (families.FAMILIES | families.SPHERES | families.TRAPS)[family](1500)
    assert proven_value(families.shuffled(edges, random.Random(0)), measure) == proven_value(edges, measure)


@pytest.mark.parametrize("family", ["ladder", "chain of K4"])
def test_deep_trees_need_no_recursion(family, monkeypatch):
    assert sys.getrecursionlimit() <= 3000
    monkeypatch.delattr(sys, "setrecursionlimit")
    assert proven_value(families.FAMILIES[family](100_000)) == 2


def test_a_long_descent_to_the_outer_face_needs_no_recursion():
    ladder = families.FAMILIES["ladder"](9000)
    wheel = [(u + 10**6, v + 10**6) for u, v in families.FAMILIES["wheel"](40)]
    # The wheel is the largest skeleton and so the root, but the outer face belongs in the far bundle.
    ends = [(10**6, 0), (10**6 + 1, 1), *[ladder[-1]] * 9]
    assert proven_value(ladder + wheel + ends) == 6
