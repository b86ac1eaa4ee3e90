"""Large proofs take time in proportion, and absurd ones are refused before the work."""

import json
import time
from contextlib import suppress
from itertools import product

import pytest

import edgepeel
import families
from certify_proofs import block, node, objection, realise
from edgepeel_certify import (
    DEFAULT_MAX_WORK,
    Rejected,
    Verdict,
    _check,
    _parallel,
    _rigid,
    _work,
    auto_max_work,
    check,
)
from edgepeel_certify._proof import check_proof
from edgepeel_certify._work import TooMuchWork, Work
from support import DATA, MEASURES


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


def certificate_of(family, size, measure="eop"):
    return edgepeel.solve((families.SPHERES | families.TRAPS)[family](size), measure).certificate()


def stored(name):
    return json.loads((DATA / "certificates" / f"{name}.json").read_text())


def steps_of(blocks, edges=None):
    """The steps charged until the proof is accepted or rejected."""
    tails, work = [v for edge in edges or realise(blocks) for v in edge], Work()
    with suppress(Rejected):
        check_proof({"blocks": blocks}, max(tails) + 1, tails, 1, 0, work)
    return work.asked


@pytest.fixture
def no_costly_step(monkeypatch):
    def fail(*arguments):
        pytest.fail("the work was begun")

    monkeypatch.setattr(_rigid.Rigid, "dual", property(fail))
    monkeypatch.setattr(_parallel, "require_no_packing", fail)


@pytest.mark.parametrize(("bound", "steps"), [(1, 3750), (996, 750_000)])
def test_too_many_searches_are_refused_before_the_first(no_costly_step, bound, steps):
    blocks = wheel(500, witnesses=1000)
    blocks[0]["bound"] = bound
    with pytest.raises(
        TooMuchWork, match=f"asks for {steps:,} steps or more, and the limit is {steps - 1:,}"
    ):
        objection(realise(blocks), blocks, limit=steps - 1)


def test_too_many_packings_are_refused_before_the_first(no_costly_step):
    blocks = strands(2048)
    blocks[0]["nodes"][0]["up"] = [{"parts": [0], "claims": [[gap, 1999] for gap in range(1000)]}]
    with pytest.raises(TooMuchWork, match="asks for 2,002 steps or more"):
        objection(realise(blocks), blocks, limit=2001)


@pytest.mark.parametrize(("bound", "each"), [(2000, 3), (2001, 4)])
def test_a_stacking_is_paid_for_by_its_lots_and_its_depth(bound, each):
    blocks = [block(None, bound, node("P", *[(0, 1)] * 3000, cover=[]))]
    assert steps_of(blocks) == 2 + 2 + 3 * 2 + 12 * each


def test_equal_packings_are_paid_for_once_and_plain_thickness_is_free():
    assert steps_of(strands(51)) == 4
    assert steps_of([block(None, 3, node("P", *[(0, 1)] * 5, cover=[]))]) == 0


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        ("eop-k4", 12),
        ("eop-rules-1", 111),
        ("eop-rules-3", 212),
        ("depth-rules-1", 112),
        ("depth-rules-2", 71),
        ("depth-rules-4", 42),
    ],
)
def test_work_beyond_the_limit_is_undecided(name, steps):
    certificate = stored(name)
    assert check(certificate, max_work=steps).optimal and check(certificate, max_work=None).optimal
    reason = f"the proof asks for {steps:,} steps or more, and the limit is {steps - 1:,}"
    assert check(certificate, max_work=steps - 1) == Verdict(accepted=False, reason=reason, undecided=True)


def test_a_limit_that_sufficed_in_the_first_release_still_does():
    assert DEFAULT_MAX_WORK == 5_000_000_000
    for measure, limits in ("eop", [180, 96, 1876, 36, 176]), ("depth", [176, 812, 12, 48, 36]):
        for number, limit in enumerate(limits, 1):
            assert check(stored(f"{measure}-rules-{number}"), max_work=limit).optimal
    for count in range(1, 9):  # a bundle that fits, so that every lot is stacked
        blocks = [block(None, count, node("P", *[(0, 1)] * count, cover=[]))]
        assert steps_of(blocks) <= 4 * count.bit_length() + 8


def test_the_default_limit_grows_with_the_graph(monkeypatch):
    assert (auto_max_work(0), auto_max_work(100_000)) == (10**8, 10**8 + 10**10)
    monkeypatch.setattr(_check, "auto_max_work", lambda edges: edges - 3)
    assert check(stored("eop-k4")).reason.endswith("the limit is 3")


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("family", [*families.SPHERES, *families.TRAPS])
def test_the_solvers_proofs_fit_the_part_of_the_limit_that_grows(family, measure):
    certificate = certificate_of(family, 400, measure)
    assert check(certificate, max_work=auto_max_work(len(certificate["edges"])) - auto_max_work(0)).optimal


def test_a_sphere_is_searched_from_many_witnesses_at_once_and_a_bipyramid_is_not():
    def share_of_single_searches(family):
        certificate = certificate_of(family, 1500)
        blocks = certificate["optimality"]["blocks"]
        cover = blocks[0]["nodes"][0]["cover"]
        del cover[100:]
        return steps_of(blocks, certificate["edges"]) / (len(cover) * len(certificate["edges"]))

    assert share_of_single_searches("Fibonacci sphere") < 0.5
    assert share_of_single_searches("bipyramid") == 1


def padded(kinds):
    """A true proof with a needless claim at each gap of a bundle whose strands are all different."""
    total = 3 * kinds + 1
    bundle = node("P", [0, 1, 0], [0, 1, 2], down=[[gap, total] for gap in range(total + 1)])
    nodes = [node("S", [0, 1, 1], (1, 2), (2, 0)), bundle]
    nodes.append(node("S", [0, 1, 1], (1, 3), (3, 0), down=[[0, total, ["vertex", 3]]]))
    for v, bounds in zip(range(6, 6 + kinds), product(range(3), range(3), range(4), range(4))):
        i, claims = len(nodes), [[gap, bound, ["part", 1]] for gap, bound in enumerate(bounds)]
        bundle["parts"].append([0, 1, i])
        nodes.append(node("S", [0, 1, 1], [1, v, i + 1], [v, 0, i + 2], down=claims))
        nodes += [node("P", [1, v, i], *[(1, v)] * 3), node("P", [v, 0, i], *[(v, 0)] * 3)]
    first, last = (
        block(u, total, node("P", *[(u, v)] * (2 * total - 1), cover=[])) for u, v in [(0, 4), (3, 5)]
    )
    return [first, block(0, total, *nodes), last]


def test_a_padded_proof_is_checked_in_proportion_to_its_steps():
    blocks = padded(140)
    edges, start = realise(blocks), time.process_time()
    assert objection(edges, blocks, value=421, limit=2_000_000) is None
    assert time.process_time() - start < 4


@pytest.mark.parametrize(("name", "looks"), [("not-planar-k5", 1), ("eop-k4", 8), ("eop-rules-3", 52)])
def test_the_clock_is_watched_at_every_stage(name, looks, monkeypatch):
    monkeypatch.setattr(
        _work, "monotonic", iter(range(10**9)).__next__
    )  # each look at the clock takes a second
    certificate = stored(name)
    late = Verdict(
        accepted=False, reason="the time ran out before the certificate was judged", undecided=True
    )
    assert check(certificate, timeout=looks) == check(certificate, timeout=float("nan")) == late
    assert check(certificate, timeout=looks + 0.5)
