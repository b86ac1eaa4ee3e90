"""Searches by levels and from many sources at once, held against one plain search at a time."""

import random

import numpy as np
import pytest

import edgepeel
import families
from edgepeel_core import _outer_face, _tree, _unit_dual
from edgepeel_core._blocks import blocks_by_component
from edgepeel_core._dual import Dual
from edgepeel_core._outer_face import BlockSearch
from edgepeel_core._recurrences import Engine
from edgepeel_core._side import LEAF
from edgepeel_core._spqr import spqr_tree
from support import MEASURES, numbered


def sphere(seed, size=240):
    """Some edges are bundles, some diamonds, and some are gone. Bundles hang on some vertices."""
    rng, edges = random.Random(seed), []
    share, make = rng.choice([0, 0.03, 0.3]), rng.choice([families.edges_of, families.dual_of])
    for i, (u, v) in enumerate(make(families.scattered(size // 3, seed))):
        a, b = 10_000 + 2 * i, 10_001 + 2 * i
        others = [[(u, v)] * 3, [(u, a), (u, b), (a, b), (a, v), (b, v)], [(u, v), *[(u, a)] * 4], []]
        edges += rng.choice(others) if rng.random() < share else [(u, v)]
    return edges


@pytest.fixture(autouse=True)
def always_sweep(monkeypatch):
    monkeypatch.setattr(_tree, "LARGE_SKELETON", 20)
    monkeypatch.setattr(_unit_dual, "_BLOCK", 50)
    monkeypatch.setattr(_unit_dual.UnitDual, "sweep_pays", lambda self, searches, levels: searches > 0)
    monkeypatch.setattr(_outer_face, "SWEEP_AFTER", 1)


def searched(seed, leaf):
    """The search of a sphere's largest block, and a plain dual of its largest skeleton."""
    n, edges = numbered(sphere(seed, 450))
    block = max((b for blocks in blocks_by_component(n, edges) for b in blocks), key=lambda b: len(b.edges))
    search = BlockSearch(Engine(leaf, lambda: None), spqr_tree(block, edges), {}, None)
    return search, Dual(search.root.skeleton, search.root.parts, {})


@pytest.mark.parametrize("leaf", LEAF.values())
@pytest.mark.parametrize("seed", range(4))
def test_each_witness_reaches_the_same_places(seed, leaf):
    search, plain = searched(seed, leaf)
    places, parts, bound = search.places(search.root), range(len(plain.parts)), [3, search.cost][seed > 0]
    assert search.root.dual.distances([7, 3]).tolist() == plain.distances([7, 3])
    assert dict(search.root.dual.reaches(parts, places, bound)) == dict(plain.reaches(parts, places, bound))


@pytest.mark.parametrize("leaf", LEAF.values())
@pytest.mark.parametrize("seed", range(4))
def test_every_raised_bound_has_a_witness(seed, leaf):
    search, plain = searched(seed, leaf)
    places = search.places(search.root)
    bounds = np.zeros(len(places.faces) + len(places.parts), dtype=int)
    witnesses = search.root.dual.rule_out_many(places, bounds, search.cost)
    assert (bounds <= np.max([plain.witness_values(w, places) for w in witnesses], axis=0)).all()
    assert (bounds >= search.cost).mean() > 0.5


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("seeds", [range(15), pytest.param(range(15, 1000), marks=pytest.mark.long)])
def test_sweeps_give_optima_that_the_checker_accepts(seeds, measure):
    for seed in seeds:
        assert edgepeel.check(edgepeel.solve(sphere(seed), measure).certificate()).optimal
