"""The embedding check, the Kuratowski check, and the comparison with a graph."""

import random
from itertools import combinations, pairwise, product
from unittest.mock import ANY

import networkx as nx
import pytest
from hypothesis import given

from certify_proofs import PRISM
from edgepeel.strategies import embeddings
from edgepeel_certify import Evaluation, Rejected, Verdict, _embedding, check, evaluate, require_graph

HEAD = {"format": "edgepeel-certificate", "version": 1, "measure": "eop"}
THETA = {
    **HEAD,
    "value": 2,
    "vertices": ["a", 7, "alone"],
    "edges": [[0, 1], [0, 1], [1, 0]],
    "rotation": [[0, 2, 5], [4, 3, 1], []],
    "outer": [0],
}
K5, K33 = list(combinations(range(5), 2)), list(product(range(3), range(3, 6)))


def test_an_embedding_alone_is_an_upper_bound():
    reason = "the embedding has eop 2, and the certificate has no proof that this is optimal"
    found = {
        "reason": reason,
        "established": "upper bound only",
        "measure": "eop",
        "value": 2,
        "rounds": [1, 2, 1],
    }
    for certificate in THETA, {**THETA, "optimality": {}}, {**THETA, "comment": [1.5]}:
        assert check(certificate) == Verdict(accepted=True, **found)
        assert check(certificate, require_optimal=True) == Verdict(accepted=False, **found)
    assert check(THETA) and not check(THETA).optimal and not check(THETA, require_optimal=True)
    assert check({**THETA, "measure": "depth", "value": 1}).value == 1


def test_small_embeddings():
    assert evaluate(0, [], [], []) == evaluate(2, (), ((), ()), ()) == Evaluation(0, 0, [], [], [])
    assert evaluate(2, [(0, 1)], [[0], [1]], [1]) == Evaluation(1, 0, [1], [0, 0], [0])
    assert evaluate(1, [(0, 0)], [[0, 1]], [1]) == Evaluation(1, 1, [1], [0, 1], [1, 0])
    assert evaluate(1, [(0, 0)] * 3, [[0, 2, 4, 5, 3, 1]], [0]).rounds == [1, 2, 3]
    assert evaluate(3, [(0, 0), (0, 1), (2, 2)], [[0, 2, 1], [3], [4, 5]], [0, 4]).rounds == [1, 2, 1]


@pytest.mark.parametrize("n", [-1, True, 1.0, None, 2**63])
def test_the_vertex_count_is_checked(n):
    with pytest.raises(
        Rejected, match=f"the number of vertices must be an integer, at least 0 and below {2**63}"
    ):
        evaluate(n, [], [[]], [])


@given(embeddings(max_edges=40))
def test_rounds_and_depths_are_dual_distances(embedding):
    found = evaluate(embedding.n, embedding.edges, embedding.rotation, embedding.outer)
    face = found.face_of_dart
    corners = nx.Graph(
        (d ^ 1, after) for darts in embedding.rotation for d, after in pairwise(darts + darts[:1])
    )
    assert sorted(len({face[d] for d in walk}) for walk in nx.connected_components(corners)) == [1] * len(
        set(face)
    )
    dual = nx.Graph([*zip(face[::2], face[1::2]), *(("out", face[dart]) for dart in embedding.outer)])
    dual.add_node("out")
    distance = nx.shortest_path_length(dual, "out")
    assert found.face_depths == [distance[f] - 1 for f in range(len(dual) - 1)]
    assert found.rounds == [min(distance[a], distance[b]) for a, b in zip(face[::2], face[1::2])]
    assert (found.eop, found.depth) == (max([0, *found.rounds]), max([0, *found.face_depths]))


def test_a_rotation_is_accepted_exactly_when_networkx_finds_it_plane():
    rng, outcomes = random.Random(0), set()
    for _ in range(300):
        edges = rng.sample(K5, rng.randint(7, 8))
        tails = [v for edge in edges for v in edge]
        rotation = [
            rng.sample(darts, len(darts))
            for darts in ([d for d, t in enumerate(tails) if t == v] for v in range(5))
        ]
        embedding = nx.PlanarEmbedding()
        embedding.set_data({v: [tails[d ^ 1] for d in darts] for v, darts in enumerate(rotation)})
        try:
            embedding.check_structure()
        except nx.NetworkXException:
            outcomes.add("not plane")
            with pytest.raises(Rejected, match="not plane"):
                evaluate(5, edges, rotation, [0])
        else:
            outcomes.add(evaluate(5, edges, rotation, [0]).eop)
    assert outcomes >= {"not plane", 2}


def test_peeling_and_the_formula_must_agree(monkeypatch):
    monkeypatch.setattr(_embedding, "peel", lambda after, outer: [2, 1, 1])
    assert check(THETA).reason.startswith("peeling and the distance formula disagree")


RANGE = "must be an integer, at least 0 and below"
FAULTS = [
    ({"format": "other"}, "format must be 'edgepeel-certificate', not 'other'"),
    ({"version": 2}, "the version is 2, and this checker knows only version 1"),
    ({"version": True}, "the version is true, and this checker knows only version 1"),
    ({"measure": ANY}, "measure must be 'eop' or 'depth', not a value of type '_ANY'"),
    ({"edges": [[0], [1], [0, 1], [1, 0]]}, "edge 0 must have length 2, not 1"),
    ({"measure": ["eop"]}, "measure must be 'eop' or 'depth', not a list of 1"),
    ({"measure": "x" * 60}, f"measure must be 'eop' or 'depth', not '{'x' * 60}'"),
    ({"measure": "x" * 61}, f"measure must be 'eop' or 'depth', not '{'x' * 60}'..."),
    ({"value": 1}, "the value is given as 1, but the embedding has eop 2"),
    ({"value": 3}, "the value is given as 3, but the embedding has eop 2"),
    ({"value": 2.0}, "the value is given as 2.0, but the embedding has eop 2"),
    ({"value": True, "measure": "depth"}, "the value is given as true, but the embedding has depth 1"),
    ({"value": -(10**9999)}, "the value is given as a huge integer, but the embedding has eop 2"),
    ({"value": 10**60}, "the value is given as a huge integer, but the embedding has eop 2"),
    ({"value": 10**60 - 1}, f"the value is given as {'9' * 60}, but the embedding has eop 2"),
    ({"vertices": "abc"}, "vertices must be a list, not 'abc'"),
    ({"vertices": ["a", "b", "a"]}, "two vertices are named 'a'"),
    ({"vertices": ["\x1b[2J", 1, "\x1b[2J"]}, r"two vertices are named '\x1b[2J'"),
    ({"vertices": [1, 2, 1]}, "two vertices are named 1"),
    ({"vertices": ["a", False, "c"]}, "a vertex name must be a string or an integer, not false"),
    ({"edges": {}}, "edges must be a list, not an object"),
    ({"edges": [[0, 1], [0, 1, 1], [0]]}, "edge 1 must have length 2, not 3"),
    ({"edges": [[0, 1], {0, 1}, [1, 0]]}, "edge 1 must be a list, not a value of type 'set'"),
    ({"edges": [[0, 1], [0, 1], [1, 3]]}, f"an end of edge 2 {RANGE} 3, not 3"),
    ({"edges": [[0, 1], [0, -1], [1, 0]]}, f"an end of edge 1 {RANGE} 3, not -1"),
    ({"edges": [[0, True], [0, 1], [1, 0]]}, f"an end of edge 0 {RANGE} 3, not true"),
    ({"rotation": [[0, 2, 5], [4, 3, 1]]}, "rotation must have length 3, not 2"),
    ({"rotation": [[0, 2, 5], [4, 3, 1], None]}, "the rotation of vertex 2 must be a list, not null"),
    ({"rotation": [[0, 2, -1], [4, 3, 1], []]}, f"a dart at vertex 0 {RANGE} 6, not -1"),
    ({"rotation": [[0, 2, 5], [4, 3, 1], [6]]}, f"a dart at vertex 2 {RANGE} 6, not 6"),
    ({"rotation": [[0, 2, 5], [4, 3, True], []]}, f"a dart at vertex 1 {RANGE} 6, not true"),
    ({"rotation": [[None, 2, 2, 5], [4, 3, 1], []]}, "dart 2 stands twice in the rotation"),
    ({"rotation": [[0, 2], [4, 3, 1], [5]]}, "dart 5 stands at vertex 2, but leaves vertex 0"),
    ({"rotation": [[0, 2, 5, 0], [4, 3, 1], []]}, "dart 0 stands twice in the rotation"),
    ({"rotation": [[0, 5], [4, 3, 1], []]}, "dart 2 is missing from the rotation"),
    (
        {"rotation": [[0, 2, 5], [1, 3, 4], []], "value": 1},
        "the rotation is not plane: in the component of dart 0, vertices - edges + faces is 2 - 3 + 1, not 2",
    ),
    ({"outer": 0}, "outer must be a list, not 0"),
    ({"outer": [-1]}, f"an outer dart {RANGE} 6, not -1"),
    ({"outer": []}, "no outer dart lies in the component of dart 0"),
    ({"outer": [0, 0]}, "outer dart 0 is the second in its component"),
    ({"outer": [0, 2], "value": 1}, "outer dart 2 is the second in its component"),
    ({"optimality": None}, "optimality must be an object, not null"),
    ({"optimality": []}, "optimality must be an object, not a list of 0"),
]


@pytest.mark.parametrize(("change", "reason"), FAULTS, ids=[reason[:50] for _, reason in FAULTS])
def test_a_faulty_embedding_is_rejected_with_its_cause(change, reason):
    assert check(THETA | change) == Verdict(accepted=False, reason=reason)


@pytest.mark.parametrize("field", THETA)
def test_every_field_is_needed(field):
    rest = {name: value for name, value in THETA.items() if name != field}
    assert check(rest).reason == f"the certificate lacks the field {field!r}"


def test_integers_and_strings_are_different_names():
    assert check(THETA | {"vertices": [1, "1", -1]})


PAIRS = [(7, "a"), ("a", 7), (7, "a")]


@pytest.mark.parametrize(
    ("graph", "difference"),
    [
        ((["a", 7], PAIRS), "the certificate has a vertex 'alone', which the graph lacks"),
        ((["a", 7, "alone", "7"], PAIRS), "the graph has a vertex '7', which the certificate lacks"),
        ((["a", 7, "alone"], [("a", "b")]), "the graph has a vertex 'b', which the certificate lacks"),
        ((["a", 7, "alone"], PAIRS[:2]), "edges between 'a' and 7: the graph has 2, the certificate 3"),
        ((["a", 7, "alone"], []), "edges between 'a' and 7: the graph has 0, the certificate 3"),
        ((["a", 7, "alone"], [*PAIRS, (7, 7)]), "edges between 7 and 7: the graph has 1, the certificate 0"),
        ((["a", 7, "alone", 7], PAIRS), "two vertices are named 7"),
        ((["a", 7.0, "alone"], PAIRS), "a vertex name must be a string or an integer, not 7.0"),
        (PAIRS, "the graph must be given as (vertex names, pairs of names)"),
        (0, "the graph must be given as (vertex names, pairs of names)"),
    ],
)
def test_another_graph_is_told_apart(graph, difference):
    assert check(THETA, graph).reason == f"the certificate is not about this graph: {difference}"
    with pytest.raises(Rejected) as rejection:
        require_graph(THETA, graph)
    assert str(rejection.value) == check(THETA, graph).reason


def test_the_graph_alone_can_be_compared():
    assert require_graph({"vertices": ["a", 1], "edges": [[0, 1]]}, ([1, "a"], [(1, "a")])) is None
    for field, other in ("vertices", "edges"), ("edges", "vertices"):
        with pytest.raises(Rejected, match=f"^the certificate lacks the field '{field}'"):
            require_graph({other: []}, ([], []))


def test_the_same_graph_may_come_in_any_order():
    assert check(THETA, (iter(["alone", 7, "a"]), iter(PAIRS)))


def obstruction(edges, listed=None):
    n = 1 + max(map(max, edges))
    listed = list(range(len(edges))) if listed is None else listed
    return {**HEAD, "vertices": list(range(n)), "edges": edges, "kuratowski": listed}


def subdivided(edges, rng):
    edges = list(edges)
    for new in range(6, 6 + rng.randrange(12)):
        u, v = edges.pop(rng.randrange(len(edges)))
        edges += [(u, new), (v, new)]
    return [edge[:: rng.choice([1, -1])] for edge in rng.sample(edges, len(edges))]


@pytest.mark.parametrize(("kind", "edges"), [("K5", K5), ("K3,3", K33)])
def test_a_subdivision_is_named(kind, edges):
    reason = f"the graph contains a subdivision of {kind}"
    for seed in range(10):
        longer = subdivided(edges, random.Random(seed))
        verdict = check(obstruction([*longer, (0, 1)], list(range(len(longer)))), require_optimal=True)
        assert verdict == Verdict(accepted=True, reason=reason, established="not planar", measure="eop")
    assert not check(obstruction(edges), (range(6), PRISM))


DOUBLED_CYCLE = [(v, (v + 1) % 5) for v in range(5)] * 2
DISTINCT = "the paths from vertex 0 do not lead to distinct other vertices"


@pytest.mark.parametrize(
    ("edges", "listed", "reason"),
    [
        (PRISM, None, "the paths form a prism, which is planar"),
        (DOUBLED_CYCLE, None, DISTINCT),
        ([(0, 0), (0, 1), (0, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4), (3, 4), (1, 2)], None, DISTINCT),
        (K5[1:], None, "the degrees other than 2 are [3, 3, 4, 4, 4], not five 4s or six 3s"),
        (K5, [], "the degrees other than 2 are [], not five 4s or six 3s"),
        ([(0, v) for v in range(1, 8)], None, f"the degrees other than 2 are [{'1, ' * 7}7], not five"),
        ([(0, v) for v in range(1, 9)], None, f"the degrees other than 2 are [{'1, ' * 8}...], not five"),
        (DOUBLED_CYCLE[:5], [0, 1, 2, 3, 4] * 2, "an edge is listed twice"),
        ([*K5, (5, 6), (6, 5)], None, "edge 10 lies on no path between branch vertices"),
        (K5, [-1, *range(9)], f"an edge {RANGE} 10, not -1"),
        (K5, [10], f"an edge {RANGE} 10, not 10"),
        (K5, "all", "the subgraph must be a list, not 'all'"),
    ],
)
def test_a_false_obstruction_is_rejected(edges, listed, reason):
    verdict = check(obstruction(edges, listed))
    assert not verdict and verdict.reason.startswith(f"kuratowski: {reason}")


@pytest.mark.parametrize("field", ["value", "rotation", "outer", "optimality"])
def test_an_obstruction_excludes_an_embedding(field):
    assert (
        check(obstruction(K5) | {field: {}}).reason == f"the certificate has both 'kuratowski' and {field!r}"
    )
