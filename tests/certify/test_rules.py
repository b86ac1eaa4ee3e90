"""The rules against a plain model: what the model derives is accepted, and one more is not."""

import json
import random
from collections import Counter
from functools import cache
from math import inf

import pytest

import edgepeel
from certify_proofs import Known, best_packing, block, node, objection, prove, random_blocks, realise
from edgepeel_brute import enumerate_optimum
from edgepeel_certify import Rejected, _rigid
from edgepeel_certify._parallel import lots, require_no_packing
from edgepeel_certify._sides import Side
from edgepeel_certify._work import Work
from support import MEASURES, numbered

SEEDS = range(300)


@cache
def modelled(seed):
    """Some proofs have every step, and some leave steps out. Some first blocks have a top."""
    rng = random.Random(seed)
    measure, thick = rng.choice(MEASURES), rng.choice([0, 0.2, 0.8])
    share = {step: rng.choice([1, 1, 0.7, 0.3]) for step in ("claim", "witness", "up")}
    share["visit"] = rng.choice([1, 0.5, 0, 0])
    for top in [None, 0] if seed % 3 else [0]:
        blocks, spare = random_blocks(seed, rng.randint(2, 6), thick)
        blocks[0]["top"] = top
        if top is not None:
            blocks.insert(1, block(top, 0, node("P", (top, spare))))
        edges = realise(blocks)
        prove(edges, blocks, measure, lambda step: rng.random() < share[step])
        if "cover" in blocks[0]["nodes"][0]:
            break
    return edges, json.dumps(blocks), measure


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("spreading", [0, inf], ids=["together", "singly"])
def test_bounds_are_exactly_those_of_the_model(seed, spreading, monkeypatch):
    monkeypatch.setattr(_rigid, "spreading_steps", lambda *sizes: spreading)
    monkeypatch.setattr(_rigid, "BATCH", 1 + seed % 20)
    edges, text, measure = modelled(seed)
    blocks = json.loads(text)
    assert objection(edges, blocks, measure) is None
    blocks[0]["bound"] += 1
    assert objection(edges, blocks, measure).startswith("block 0")


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_claims_are_exactly_those_of_the_model(seed):
    edges, text, measure = modelled(seed)
    blocks = json.loads(text)
    raised = [
        (f"block 0, node {i}: ", claim)
        for i, each in enumerate(blocks[0]["nodes"])
        for claims in [each.get("down", []), *(item["claims"] for item in each.get("up", []))]
        for claim in claims
    ]
    for place, claim in random.Random(seed).sample(raised, min(len(raised), 12)):
        claim[1] += 1
        reason = objection(edges, blocks, measure)
        assert reason.startswith(place) and f"claim at gap {claim[0]}" in reason
        claim[1] -= 1


def test_the_random_proofs_end_on_every_rule():
    reasons = []
    for edges, text, measure in map(modelled, SEEDS):
        blocks = json.loads(text)
        blocks[0]["bound"] += 1
        reasons.append(objection(edges, blocks, measure))
    for rule in "S cover", "P cover", "R cover", "no rule bounds", "beyond gives", "must have a cover":
        assert sum(rule in reason for reason in reasons) >= 3, rule


@cache
def packing_problem(seed):
    rng = random.Random(seed)
    epsilon, kinds = rng.randint(0, 1), []
    for _ in range(rng.randint(1, 4)):
        t = rng.choice([1, 1, 2, 3, 5])
        kinds.append(
            Known(epsilon, t, [(g, rng.randint(0, t + 4)) for g in range(t + 1) if rng.random() < 0.5])
        )
    sides = rng.choices(kinds, k=rng.randint(1, 5 if len(kinds) > 2 else 7))
    gap = rng.randint(0, sum(side.t for side in sides))
    return sides, gap, best_packing(sides, gap)


@pytest.mark.parametrize("batch", range(10))
def test_packing_agrees_with_trying_every_order(batch):
    for known, gap, best in map(packing_problem, range(60 * batch, 60 * batch + 60)):
        sides = [Side(side.epsilon, side.t, frozenset(side.claims.items())) for side in known]
        kinds = Counter(sorted(sides, key=lambda side: side.overhang, reverse=True))
        for bound in 0, best:
            require_no_packing(kinds, None, gap, bound, Work())
        with pytest.raises(Rejected, match=f"pack within {best}, so they need not cost {best + 1}"):
            require_no_packing(kinds, None, gap, best + 1, Work())


def test_lots_make_every_number_and_are_few():
    for count in range(70):
        sums = {0}
        for lot in lots(count):
            sums |= {total + lot for total in sums}
        assert sums == set(range(count + 1))
        assert len(list(lots(count))) == count.bit_length()


def full_proofs(seeds, size):
    """Proofs with every step, as (edges, measure, bound)."""
    for seed in seeds:
        measure, blocks = MEASURES[seed % 2], random_blocks(seed, size, seed % 3 / 4)[0]
        edges = realise(blocks)
        prove(edges, blocks, measure)
        if "cover" in blocks[0]["nodes"][0]:
            assert objection(edges, blocks, measure, blocks[0]["bound"]) is None
            yield edges, measure, blocks[0]["bound"]


def test_every_step_together_gives_the_enumerated_optimum():
    small = [seed for seed in range(800) if len(realise(random_blocks(seed, 3, seed % 3 / 4)[0])) <= 9]
    proofs = list(full_proofs(small, 3))
    assert len(proofs) >= 40
    for edges, measure, bound in proofs:
        assert bound == enumerate_optimum(*numbered(edges), measure).value, edges


@pytest.mark.parametrize("count", [50, pytest.param(2000, marks=pytest.mark.long)])
def test_every_step_together_gives_the_solvers_optimum(count):
    proofs = list(full_proofs(range(count), 8))
    assert len(proofs) >= count / 2
    for edges, measure, bound in proofs:
        assert bound == edgepeel.solve(edges, measure).value, edges
