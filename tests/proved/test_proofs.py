"""The two checkers agree on proofs of optimality: true, forged, mutated and malformed."""

import json
import random
from collections import Counter
from copy import deepcopy

import pytest

import edgepeel
import families
from certify import test_forgeries, test_malformed
from certify.test_forgeries import path, up
from certify.test_fuzz import inflate, just_above_optimal, scramble
from certify.test_rules import SEEDS, modelled
from certify.test_stored import STORED
from certify_proofs import block, node, overstated, prove, random_blocks, realise, solved
from edgepeel._cli import main
from formats.test_real_files import ROWS, case
from support import CASES, MEASURES, REAL, needs_real_files, numbered


@pytest.mark.parametrize("name", STORED)
def test_a_stored_certificate(agreed, name):
    assert agreed(STORED[name]) == {"no": "upper bound only", "not": "not planar"}.get(
        name.split("-")[0], "optimal"
    )


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("step", [5, pytest.param(1, marks=pytest.mark.long)])
def test_the_cases_at_the_optimum_and_at_one_more(agreed, measure, step):
    for known in CASES[::step]:
        best = edgepeel.solve(known["edges"], measure).certificate()
        assert agreed(best) == "optimal" and best["value"] == known[measure]
        if best["value"]:
            assert agreed(overstated(best, best["value"] + 1)) is None


@needs_real_files
@pytest.mark.long
@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize("row", list(map(case, ROWS)))
def test_a_real_file(agreed, row, measure, tmp_path):
    main(["solve", str(REAL / row["file"]), "--measure", measure, "-o", str(tmp_path / "proof.json")])
    expected = "not planar" if row["eop"] == "not planar" else "optimal"
    assert agreed(json.loads((tmp_path / "proof.json").read_text())) == expected


@pytest.mark.parametrize("name", test_forgeries.FORGERIES)
def test_a_forgery(agreed, name):
    forgery, better = test_forgeries.certificates(name)
    assert agreed(forgery) is None
    assert agreed(forgery | {"optimality": {}}) == agreed(better) == "upper bound only"


def as_certificate(edges, blocks, measure):
    """A true embedding for a proof that may stop short of the optimum.

    Blocks with a top hang on two thick bundles, which conclude. Then their own bounds may be anything true.
    Without a top, the first bound is the value claimed, so that it holds only at the optimum.
    """
    n, top, bound = numbered(edges)[0], blocks[0]["top"], blocks[0]["bound"]
    if top is None:
        best = solved(n, edges, measure)
        return (overstated(best, bound) if bound > best["value"] else best) | {
            "optimality": {"blocks": blocks}
        }
    value, edges, bundles = solved(n, edges, measure)["value"] * 2 + 2, list(edges), []
    for end in n, n + 1:
        bundles.append(block(top, value, node("P", *range(len(edges), len(edges) + 2 * value), cover=[])))
        edges += [(top, end)] * (2 * value)
    return solved(n + 2, edges, measure) | {"optimality": {"blocks": bundles + blocks}}


def claims_of(one):
    for each in one["nodes"]:
        for claims in each.get("down", []), *(item["claims"] for item in each.get("up", [])):
            yield from claims


def each_raised_in_turn(agreed, edges, blocks, measure, rng):
    """Whether the proof is accepted. With one more in its bound, or in a claim, it is not."""
    certificate = as_certificate(edges, blocks, measure)
    accepted = bool(agreed(certificate))
    claims = list(claims_of(blocks[0]))
    for claim in rng.sample(claims, min(len(claims), 4 * accepted)):
        claim[1] += 1
        assert agreed(certificate) is None
        claim[1] -= 1
    blocks[0]["bound"] += 1
    assert agreed(as_certificate(edges, blocks, measure)) is None
    return accepted


@pytest.mark.parametrize(
    "seeds", [SEEDS[:60], pytest.param(SEEDS, marks=pytest.mark.long)], ids=["60", "all"]
)
def test_random_decompositions_with_steps_left_out(agreed, seeds):
    rng, found = random.Random(0), Counter()
    for edges, text, measure in map(modelled, seeds):
        blocks = json.loads(text)
        found[blocks[0]["top"], each_raised_in_turn(agreed, edges, blocks, measure, rng)] += 1
    assert min(found[0, True], found[None, True]) >= len(seeds) / 10 and not found[0, False], found


@pytest.mark.parametrize("count", [10, pytest.param(2000, marks=pytest.mark.long)])
def test_random_decompositions_with_every_step(agreed, count):
    rng, accepted = random.Random(0), 0
    for seed in range(count):
        measure, blocks = MEASURES[seed % 2], random_blocks(seed, 8, seed % 3 / 4)[0]
        edges = realise(blocks)
        prove(edges, blocks, measure)
        if "cover" in blocks[0]["nodes"][0]:
            assert each_raised_in_turn(agreed, edges, blocks, measure, rng)
            accepted += 1
    assert accepted >= count / 2


@pytest.mark.parametrize(("graphs", "tries"), [(40, 15), pytest.param(600, 100, marks=pytest.mark.long)])
def test_mutated_proofs_of_one_more_than_the_optimum(agreed, graphs, tries):
    rng = random.Random(0)
    for text in filter(None, map(just_above_optimal, range(graphs))):
        for _ in range(tries):
            certificate = json.loads(text)
            inflate(certificate["optimality"]["blocks"], 1, rng)
            for _ in range(rng.choice([0, 0, 1, 1, 3])):
                scramble(certificate["optimality"], rng)
            assert agreed(certificate) != "optimal"


@pytest.mark.parametrize("tries", [500, pytest.param(20_000, marks=pytest.mark.long)])
def test_mutated_proofs_of_the_optimum(agreed, tries):
    true = [*STORED.values(), *(solved(*numbered(known["edges"]), "eop") for known in CASES[::10])]
    for edges, text, measure in map(modelled, SEEDS[: tries // 100]):
        true.append(as_certificate(edges, json.loads(text), measure))
    texts = [json.dumps(certificate) for certificate in true if certificate.get("optimality")]
    rng, found = random.Random(1), Counter()
    for _ in range(tries):
        certificate = json.loads(rng.choice(texts))
        scramble(certificate["optimality"], rng)
        found[bool(agreed(certificate))] += 1
    assert min(found[True], found[False]) > tries / 50


MALFORMED = test_malformed.FAULTS


@pytest.mark.parametrize("fault", MALFORMED, ids=[f"{path}: {why[-40:]}" for path, _, why in MALFORMED])
def test_a_malformed_proof(agreed, fault):
    best = solved(*numbered(test_malformed.EDGES), "eop")
    assert agreed(best | {"optimality": {"blocks": test_malformed.BLOCKS}}) == "optimal"
    assert agreed(best | {"optimality": {"blocks": test_malformed.edited(*fault[:2])}}) is None


def triangle_and_path(up=(), **fields):
    return [node("S", [0, 1, 1], (1, 2), (2, 0), cover=[], up=list(up)), path(3, 0, **fields)]


# Each would show the true bound 1, but for a breach of the format that is harmless in itself.
IRREGULAR = [
    [node("R", (0, 1), (1, 2), (2, 0), cover=[["part", 0]])],
    [node("R", (0, 1), (1, 2), (2, 3), (3, 0), cover=[["part", 0]])],
    [node("R", (0, 1), cover=[])],
    [node("S", (0, 1), cover=[])],
    [node("P", (0, 0), cover=[])],
    [node("S", (0, 1), (2, 3), (1, 2), (3, 0), cover=[])],
    [node("S", (1, 0), (1, 2), (2, 0), cover=[])],
    [node("S", [0, 1, 1], (1, 0), cover=[]), path(3, 0)],
    triangle_and_path(cover=[]),
    triangle_and_path(up() * 2),
    triangle_and_path(up(parts=[1])),
    triangle_and_path(down=[[0, 1, ["part", 1]]] * 2),
    triangle_and_path(down=[[2, 1, ["part", 1]]]),
    triangle_and_path(down=[[0, 0, ["vertex", 0]]]),
    triangle_and_path(down=[[0, 0, ["vertex", 2]]]),
]


def test_irregular_blocks_are_rejected_by_both(agreed):
    def established(nodes):
        blocks = [block(None, 1, *deepcopy(nodes))]
        return agreed(as_certificate(realise(blocks), blocks, "eop"))

    assert established(triangle_and_path(up(), cover=[], down=[[0, 1, ["part", 1]]])) == "optimal"
    (cases,) = test_malformed.test_a_malformed_block.pytestmark
    for nodes in *IRREGULAR, *(nodes for nodes, _ in cases.args[1]):
        assert established(nodes) is None


SHAPES = families.FAMILIES | {name: families.TRAPS[name] for name in ("parallel edges", "path")}


@pytest.mark.long
@pytest.mark.parametrize("name", SHAPES)
def test_proofs_on_100000_edges_need_little_stack(on_a_small_stack, name):
    certificate = solved(*numbered(SHAPES[name](100_000)), "eop")
    assert on_a_small_stack(certificate).startswith("certificate 1: accepted (optimal)")
