"""Witnesses that spread together, one bit a wave, have the values that they have alone."""

from itertools import combinations, islice, product
from math import inf

import networkx as nx
import pytest

from certify_proofs import Known, block, node, objection, realise
from edgepeel_certify import _rigid
from edgepeel_certify._rigid import Rigid
from edgepeel_certify._sides import Side
from edgepeel_certify._structure import check_structure
from edgepeel_certify._syntax import Reader, Term
from edgepeel_certify._work import Work

EDGE = Side(1, 1)
FIRST = Term("part", 0)


def skeleton(first=EDGE, work=None):
    """A dodecahedron of 30 parts: that one, and real edges."""
    blocks = [block(None, 1, node("R", *nx.dodecahedral_graph().edges, cover=[]))]
    read = Reader(20, [v for edge in realise(blocks) for v in edge]).proof({"blocks": blocks})
    check_structure(read)
    return Rigid(read[0].nodes[0], [first] + [Side(first.epsilon, 1)] * 29, {}, work or Work(), "here")


@pytest.mark.parametrize(("epsilon", "thickness"), [(0, 1), (0, 2), (1, 1), (1, 2)])
def test_the_last_wave_arrives_at_the_value_of_its_part(epsilon, thickness):
    rigid = skeleton(Side(epsilon, thickness))
    faces = range(len(rigid.node.walks))
    left, right = (rigid.dual.distances([face], faces) for face in rigid.node.beside(0))
    for bounds in product(range(4), repeat=thickness + 1):
        model = Known(epsilon, thickness, enumerate(bounds))
        rigid.sides[0] = Side(epsilon, thickness, frozenset(enumerate(bounds)))
        waves, rises = rigid.waves(FIRST), [model.at(gap) - model.at(0) for gap in range(thickness + 1)]
        assert len(waves) == (1 if not any(rises) else 2 if rises == [0, 1] else 0)
        if waves:
            times = list(islice(rigid.dual.spread(waves), 10))
            arrivals = [[reached[face] for reached in times].index(2 ** len(waves) - 1) for face in faces]
            assert arrivals == list(map(model.between, left, right))


@pytest.mark.parametrize("spreading", [0, inf], ids=["together", "singly"])
def test_at_bound_1_a_witness_closes_any_part_but_its_own(spreading, monkeypatch):
    def objection_to(witness):
        rigid = node("R", [0, 1, 1], *list(combinations(range(4), 2))[1:], cover=[["part", witness]])
        thin = node("S", [0, 1, 0], [1, 4, 2], (4, 0)), node("P", [1, 4, 1], (1, 4), (1, 4))
        blocks = [block(None, 1, rigid, *thin)]
        return objection(realise(blocks), blocks)

    monkeypatch.setattr(_rigid, "spreading_steps", lambda *sizes: spreading)
    assert objection_to(1) is None
    assert "part 0 is not closed" in objection_to(0)


@pytest.mark.parametrize(
    ("witnesses", "bound", "together", "steps"),
    [(10, 4, True, 128), (10, 14, True, 289), (10, 15, False, 300), (15, 24, False, 450)],
)
def test_witnesses_spread_together_only_where_that_is_less_work(witnesses, bound, together, steps):
    rigid, cover = skeleton(Side(1, 2)), [Term("part", p + 1) for p in range(witnesses)]
    assert rigid.plan(cover, bound) == (([cover], []) if together else ([], cover))
    assert rigid.work.asked == steps


def test_a_tie_goes_to_single_searches(monkeypatch):
    monkeypatch.setattr(_rigid, "spreading_steps", lambda *sizes: 30)
    assert skeleton().plan([FIRST], 1) == ([], [FIRST])


def test_the_clock_is_read_before_each_search_and_at_each_time():
    work, looks = Work(), []
    work.watch_clock = lambda: looks.append(None)
    rigid = skeleton(work=work)
    assert (rigid.thickness(0), len(looks)) == (2, 1)
    rigid.together([FIRST], 3, [], set())
    assert len(looks) == 4
