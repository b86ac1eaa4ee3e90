"""The two checkers agree on embeddings and obstructions: true, forged and malformed."""

import json
import random
from collections import Counter
from itertools import combinations, permutations, product

import networkx as nx
import pytest
from hypothesis import given

import edgepeel
import families
from certify import test_embedding as python_tests
from certify.test_embedding import FAULTS, HEAD, K5, K33, THETA, obstruction, subdivided
from certify.test_fuzz import VALUES, scramble
from certify_proofs import K4
from edgepeel.strategies import embeddings
from edgepeel_certify import evaluate
from support import CASES, MEASURES, numbered

BOUND, NOT_PLANAR = "upper bound only", "not planar"


def certificate_of(n, edges, rotation, outer, measure, value):
    graph = {"vertices": list(range(n)), "edges": edges}
    return HEAD | graph | {"rotation": rotation, "outer": outer, "measure": measure, "value": value}


@given(embeddings(max_edges=40))
def test_an_embedding_has_its_value_and_no_other(agreed, embedding):
    parts = embedding.n, embedding.edges, embedding.rotation, embedding.outer
    for measure, error in product(MEASURES, [-1, 0, 1]):
        value = getattr(evaluate(*parts), measure) + error
        assert agreed(certificate_of(*parts, measure, value)) == (None if error else BOUND)


@pytest.mark.long
@pytest.mark.parametrize("measure", MEASURES)
def test_the_cases(agreed, measure):
    for case in CASES:
        assert agreed(edgepeel.solve(case["edges"], measure).certificate(proof=False)) == BOUND


def rotation_systems(edges):
    tails = [v for edge in edges for v in edge]
    leaving = [[d for d, tail in enumerate(tails) if tail == v] for v in range(max(tails) + 1)]
    return product(*([(*darts[:1], *rest) for rest in permutations(darts[1:])] for darts in leaving))


SMALL = {  # edges, components, and how many rotation systems are plane, of how many
    "three loops": ([(0, 0)] * 3, 1, 40, 120),
    "four parallel edges": ([(0, 1), (1, 0)] * 2, 1, 6, 36),
    "K4": (K4, 1, 2, 16),
    "K3,3": (K33, 1, 0, 64),
    "loops on a bridge": ([(0, 0), (0, 1), (1, 1), (1, 1)], 1, 32, 48),
    "theta, a lone vertex and a loop": ([(0, 1)] * 3 + [(3, 3)], 2, 2, 4),
}
# k loops are plane in Catalan(k) (k - 1)! 2^(k - 1) ways.
LARGER = {"K5": (K5, 1, 0, 7776), "four loops": ([(0, 0)] * 4, 1, 14 * 6 * 8, 5040)}


@pytest.mark.parametrize("name", [*SMALL, *(pytest.param(name, marks=pytest.mark.long) for name in LARGER)])
def test_all_rotation_systems(agreed, name):
    edges, components, *expected = (SMALL | LARGER)[name]
    darts = range(2 * len(edges))
    outers = list(combinations(darts, components)) if expected[0] else [(0,)]
    plane = []
    for rotation in rotation_systems(edges):
        tried = product(outers, MEASURES, range(min(len(edges), 4) + 1))
        found = Counter(
            measure for outer, measure, value in tried
            if agreed(certificate_of(len(rotation), edges, rotation, outer, measure, value))
        )  # fmt: skip
        assert found["eop"] == found["depth"]
        plane.append(bool(found))
    assert [sum(plane), len(plane)] == expected


@pytest.mark.parametrize("change", [change for change, _ in FAULTS], ids=[why[:50] for _, why in FAULTS])
def test_a_faulty_embedding(agreed, change):
    assert agreed(THETA | change) is None


def test_fields_that_are_needed_and_fields_that_are_ignored(agreed):
    for field in THETA:
        assert agreed({name: value for name, value in THETA.items() if name != field}) is None
    for extra in {"optimality": {}}, {"comment": [1.5, b"", {0}]}, {1: 2}:
        assert agreed(THETA | extra) == BOUND


@pytest.mark.parametrize(
    "names", [[1, "1", -1], ["\ud800", "\udc00", "\\ud800"], ["", "\x00", "é"], [2**62, 2**63, -(2**62)]]
)
def test_names_are_distinct_just_when_they_differ(agreed, names):
    assert agreed(THETA | {"vertices": names}) == BOUND
    assert agreed(THETA | {"vertices": [*names[:2], names[1]]}) is None


@given(VALUES)
def test_any_value(agreed, value):
    assert agreed(value) is None


@pytest.mark.parametrize("edges", [K5, K33], ids=["K5", "K3,3"])
def test_subdivisions(agreed, edges):
    for seed in range(30):
        longer = subdivided(edges, random.Random(seed))
        assert agreed(obstruction([*longer, (0, 1)], list(range(len(longer))))) == NOT_PLANAR
        assert agreed(obstruction([*longer, (0, 1)])) is None
        assert agreed(obstruction(longer, list(range(1, len(longer))))) is None


def test_the_solvers_obstructions(agreed):
    for seed in range(40):
        with pytest.raises(edgepeel.NotPlanarError) as refusal:
            edgepeel.solve(nx.gnm_random_graph(12, 31, seed))
        assert agreed(refusal.value.certificate) == NOT_PLANAR


def test_the_false_obstructions(agreed):
    (cases,) = python_tests.test_a_false_obstruction_is_rejected.pytestmark
    for edges, listed, _ in cases.args[1]:
        assert agreed(obstruction(edges, listed)) is None
    for field in "value", "rotation", "outer", "optimality":
        assert agreed(obstruction(K5) | {field: {}}) is None


@pytest.mark.parametrize(("n", "degree"), [(5, 4), (6, 3)])
def test_multigraphs_with_the_degrees_of_an_obstruction(agreed, n, degree):
    rng, found = random.Random(0), Counter()
    for _ in range(600):
        ends = rng.sample(list(range(n)) * degree, n * degree)
        edges = list(zip(ends[::2], ends[1::2]))
        established = agreed(obstruction(edges))
        assert (established == NOT_PLANAR) != nx.is_planar(nx.Graph(edges))
        found[established] += 1
    assert found[NOT_PLANAR] >= 3


@pytest.mark.parametrize("tries", [400, pytest.param(50_000, marks=pytest.mark.long)])
def test_damage(agreed, tries):
    whole = [edgepeel.solve(case["edges"]).certificate(proof=False) for case in CASES[::20]] + [THETA] * 10
    whole += [obstruction(subdivided(edges, random.Random(1))) for edges in (K5, K33)] * 3
    rng, found = random.Random(0), Counter()
    for _ in range(tries):
        certificate = json.loads(json.dumps(rng.choice(whole)))
        scramble(certificate, rng)
        if not any(type(name) is int and name > 10**4000 for name in names_of(certificate)):
            found[agreed(certificate)] += 1
    assert len(found) == 3


def names_of(certificate):
    return names if isinstance(names := certificate.get("vertices"), list) else []


def nested_loops(m):
    rotation = [[*range(0, 2 * m, 2), *range(2 * m - 1, 0, -2)]]
    return certificate_of(1, [(0, 0)] * m, rotation, [0], "eop", m)


def separate_loops(m):
    rotation = [[2 * v, 2 * v + 1] for v in range(m)]
    return certificate_of(m, [(v, v) for v in range(m)], rotation, list(range(0, 2 * m, 2)), "depth", 1)


def cycle(m):
    rotation = [[2 * v, (2 * v - 1) % (2 * m)] for v in range(m)]
    return certificate_of(m, [(v, (v + 1) % m) for v in range(m)], rotation, [0], "eop", 1)


def long_obstruction(m):
    return obstruction([*K33[1:], (0, 6), *((v, v + 1) for v in range(6, m)), (m, 3)])


def grid(m):
    return edgepeel.solve(numbered(families.FAMILIES["grid"](m))[1]).certificate(proof=False)


LONG = [
    pytest.param(shape, marks=pytest.mark.long) for shape in (separate_loops, cycle, long_obstruction, grid)
]


@pytest.mark.parametrize("shape", [nested_loops, *LONG])
def test_100000_edges_need_little_stack(on_a_small_stack, shape):
    assert on_a_small_stack(shape(100_000)).startswith("certificate 1: accepted")
