"""Large proofs take time in proportion, and absurd ones are refused before the work."""

import json
import time

import pytest

from certify_proofs import block, node, objection, realise
from edgepeel_certify import Verdict, _parallel, _rigid, check
from edgepeel_certify._work import TooMuchWork
from support import DATA


def strands(count):
    """A P node whose every child is listed in `up` on its own, with a claim."""
    half = (count + 1) // 2
    ups = [{"parts": [i], "claims": [[0, count // 2]]} for i in range(count)]
    first = node("P", *([0, 1, i + 1] for i in range(count)), cover=[], up=ups)
    return [block(None, half, first, *(node("S", [0, 1, 0], (1, v), (v, 0)) for v in range(2, count + 2)))]


def necklace(count):
    """An S node of digons, each closed by what lies beyond it."""
    ends = [(i, (i + 1) % count) for i in range(count)]
    ups = [{"parts": [i], "claims": [[1, 2, ["part", (i + 1) % count]]]} for i in range(count)]
    first = node("S", *([u, v, u + 1] for u, v in ends), cover=[], up=ups)
    return [block(None, 2, first, *(node("P", [u, v, 0], (u, v), (u, v)) for u, v in ends))]


def nested(count):
    """S and P nodes in turn, each the child of the last, and all visited."""
    nodes = []
    for i in range(count):
        v = i // 2 + 1
        parts = [[0, v, i + 1], (0, v)] if i % 2 == 0 else [[0, v + 1, i + 1], (v + 1, v)]
        parts.append([0, v, i - 1] if i else (0, v))
        nodes.append(node("PS"[i % 2], *parts, cover=[], up=[{"parts": [0], "claims": []}]))
    nodes[-1]["parts"][0] = tuple(nodes[-1]["parts"][0][:2])
    nodes[-1]["up"] = []
    return [block(None, 1, *nodes)]


def chain_of_blocks(count):
    triangles = [node("S", (v, v + 1), (v + 1, v + 2), (v + 2, v)) for v in range(0, 2 * count, 2)]
    triangles[-1]["cover"] = []
    blocks = [block(2 * i, 1, triangle) for i, triangle in enumerate(triangles)]
    return [block(0, 1, node("S", (0, 0), cover=[])), *blocks]


def wheel(count, witnesses=1):
    parts = [part for v in range(count) for part in [(v, count), (v, (v + 1) % count)]]
    rotation = [[4 * v, (4 * v - 1) % (4 * count), 4 * v + 2] for v in range(count)]
    rotation.append([4 * v + 1 for v in range(count)])
    return [
        block(None, 1, node("R", *parts, rotation=rotation, cover=[["part", p] for p in range(witnesses)]))
    ]


@pytest.mark.parametrize("family", [strands, necklace, nested, chain_of_blocks, wheel])
@pytest.mark.parametrize(("count", "seconds"), [(3000, 5), pytest.param(50_000, 30, marks=pytest.mark.long)])
def test_large_proofs_are_checked_in_proportion(family, count, seconds):
    blocks = family(count)
    edges = realise(blocks)
    start = time.process_time()
    assert objection(edges, blocks, value=blocks[0]["bound"], limit=1000 * count) is None
    assert time.process_time() - start < seconds


@pytest.fixture
def no_costly_step(monkeypatch):
    def fail(*arguments):
        pytest.fail("the work was begun")

    monkeypatch.setattr(_rigid.Rigid, "distances", fail)
    monkeypatch.setattr(_parallel, "require_no_packing", fail)


def test_too_many_searches_are_refused_before_the_first(no_costly_step):
    blocks = wheel(500, witnesses=1000)
    with pytest.raises(TooMuchWork, match="asks for 2,000,000 steps or more, and the limit is 1,999,999"):
        objection(realise(blocks), blocks, limit=1_999_999)


@pytest.mark.parametrize(("bound", "steps"), [(1999, 33_932), (2000, 40_000)])
def test_too_many_packings_are_refused_before_the_first(no_costly_step, bound, steps):
    blocks = strands(2048)
    blocks[0]["nodes"][0]["up"] = [{"parts": [0], "claims": [[gap, bound] for gap in range(1000)]}]
    with pytest.raises(TooMuchWork, match=f"asks for {steps:,} steps or more"):
        objection(realise(blocks), blocks, limit=steps - 1)


def test_equal_packings_are_paid_for_once_and_plain_thickness_is_free():
    blocks = strands(51)
    assert objection(realise(blocks), blocks, limit=32) is None
    blocks = [block(None, 3, node("P", *[(0, 1)] * 5, cover=[]))]
    assert objection(realise(blocks), blocks, limit=0) is None


@pytest.mark.parametrize(
    ("name", "steps"), [("eop-k4", 24), ("eop-rules-1", 180), ("eop-rules-2", 96), ("depth-rules-2", 812)]
)
def test_work_beyond_the_limit_is_undecided(name, steps):
    certificate = json.loads((DATA / "certificates" / f"{name}.json").read_text())
    assert check(certificate, max_work=steps).optimal and check(certificate, max_work=None).optimal
    reason = f"the proof asks for {steps:,} steps or more, and the limit is {steps - 1:,}"
    assert check(certificate, max_work=steps - 1) == Verdict(accepted=False, reason=reason, undecided=True)
