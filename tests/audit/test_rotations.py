"""Audits of certificates, neighbour lists and networkx's embeddings."""

import copy
import dataclasses
import json
import random
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import edgepeel
import edgepeel_brute
import families
from edgepeel import InputError, audit
from edgepeel._audit.crossing import crossing_cycles
from edgepeel._graph import Graph
from edgepeel.strategies import embeddings
from edgepeel_certify import Rejected, evaluate
from support import CASES, MEASURES, ROOT

LANTERN = json.loads((ROOT / "examples" / "lantern-rotation.json").read_text())
PAW = {"a": ["b", "d", "c"], "b": ["c", "a"], "c": ["a", "b"], "d": ["a"]}  # d lies left of b → a


def certificate_of(n, edges, rotation, outer, measure="eop"):
    head = {"format": "edgepeel-certificate", "version": 1, "measure": measure, "vertices": list(range(n))}
    value = getattr(evaluate(n, edges, rotation, outer), measure)
    return {**head, "edges": edges, "rotation": rotation, "outer": outer, "value": value}


def test_the_three_values_and_the_better_embedding():
    given_ = copy.deepcopy(LANTERN)
    report = audit(given_)
    assert (report.valid, report.truthful, report.optimal, bool(report)) == (True, True, False, False)
    assert (report.claimed, report.value, report.best_for_rotation, report.optimum) == (5, 5, 4, 3)
    verdict = edgepeel.check(report.better, next(edgepeel.read(ROOT / "examples/lantern.txt")))
    assert (verdict.established, verdict.value) == ("optimal", 3)
    assert audit(report.better) and audit(report.better).better is None
    assert audit(LANTERN["rotation"], outer=report.best_outer).value == 4
    assert given_ == LANTERN
    with pytest.raises(dataclasses.FrozenInstanceError):
        report.optimal = True


@given(embeddings(max_edges=7), st.sampled_from(MEASURES))
def test_against_the_definition(embedding, measure):
    n, edges, rotation, outer = embedding
    report = audit(certificate_of(*embedding, measure))
    assert report.valid and report.truthful
    assert report.optimum == edgepeel_brute.enumerate_optimum(n, edges, measure, seconds=60).value
    assert bool(report) == (getattr(evaluate(*embedding), measure) == report.optimum)
    if len(outer) == 1:
        values = [getattr(evaluate(n, edges, rotation, [dart]), measure) for dart in range(2 * len(edges))]
        assert report.best_for_rotation == min(values)


@pytest.mark.parametrize("measure", MEASURES)
def test_the_solvers_own_answers_pass(measure):
    for case in CASES[::12]:
        result = edgepeel.solve(case["edges"], measure)
        for form in (result, result.certificate(), result.certificate(proof=False)):
            report = audit(form)
            assert report and (report.measure, report.optimum) == (measure, case[measure])


@pytest.mark.parametrize(
    ("outer", "value"),
    [
        (["a", "b"], 2),
        (["b", "a"], 1),
        ([["a", "b"]], 2),
        (["a", "b", "c"], 2),
        (["a", "c", "b"], 2),
        (["b", "c", "a", "b"], 2),
        (["a", "d", "a", "c", "b"], 1),
        (["a", "d"], 1),
        ([("a", "b"), ("b", "c"), ("c", "a")], 2),
        ([("c", "b", None), ("b", "a", None), ("a", "c", None)], 2),
        ({frozenset("ab"), frozenset("bc"), frozenset("ac")}, 2),
        ([[("a", "b"), ("a", "c"), ("b", "c")]], 2),
        ([("a", "b"), ("b", "c"), ("c", "a"), ("a", "d")], 1),
        ([("b", "a"), ("a", "d"), ("d", "a"), ("a", "c"), ("c", "b")], 1),
    ],
)
def test_ways_to_name_the_outer_face(outer, value):
    for report in (audit({"rotation": PAW, "outer": outer}), audit(PAW, outer=outer)):
        assert (report.value, report.outer_given, bool(report)) == (value, True, value == 1)


@given(embeddings(max_edges=10))
@settings(max_examples=40)
def test_every_face_can_be_named_by_its_edges(embedding):
    result = edgepeel.solve(embedding.edges)
    for face in result.faces:
        for outer in (face, [face], [face.edges[::-1]]):
            rounds = audit(result, outer=outer).rounds
            assert all(rounds[edge] == 1 for edge in face.edges)
    assert (
        audit(result, outer=[face.edges for face in result.faces if not face.depth]).rounds == result.rounds
    )


def test_without_an_outer_face_the_best_is_judged():
    report = audit(LANTERN["rotation"])
    assert (report.value, report.outer_given) == (4, False)
    assert "no outer face is given" in str(report)
    two = {**PAW, "x": ["y"], "y": ["x"], "z": []}
    assert audit(two, outer=[["x", "y"], ["b", "a"]]).outer_given
    partly = audit(two, outer=["a", "b"])
    assert partly.value == 2 and "for 1 component of 2" in partly.notes[0]


def test_claims():
    assert audit({"rotation": PAW, "value": 1})
    for claimed in (0, 2):
        report = audit({"rotation": PAW, "value": claimed})
        assert report.valid and report.optimal and not report.truthful and not report
        assert report.faults == (f"eop {claimed} is claimed, but it is 1",)
    assert not audit({"rotation": PAW, "value": 2}, value=1)
    assert not audit({"rotation": PAW, "value": 1}, value=2)
    assert "not read: 'vlaue'" in audit({"rotation": PAW, "vlaue": 7}).notes[0]


def test_a_claim_is_held_to_its_own_measure():
    certificate = edgepeel.solve(nx.complete_graph(4)).certificate()
    report = audit(certificate, measure="depth")
    assert report and (report.value, report.claimed) == (1, None)
    assert audit({**certificate, "value": 1}, measure="depth").faults == ("eop 1 is claimed, but it is 2",)


def test_a_false_proof_is_not_truthful():
    certificate = edgepeel.solve(families.nested_triangles(4)).certificate()
    foreign = edgepeel.solve(nx.complete_graph(4)).certificate()["optimality"]
    for proof in (foreign, {"blocks": []}, [], None, "trust me"):
        report = audit({**certificate, "optimality": proof})
        assert report.valid and report.optimal and not report.truthful and not report
        assert "proof of optimality is rejected" in report.faults[0]
    assert audit({**certificate, "optimality": {}})


def test_networkx_faces_lie_to_the_right():
    embedding = nx.PlanarEmbedding()
    embedding.set_data(PAW)
    for u, v in embedding.edges:
        face = embedding.traverse_face(u, v)
        embedding.graph["outer"] = [(u, v)]
        values = {
            audit(embedding).value,
            audit(embedding, outer=(u, v)).value,
            audit(embedding, outer=face).value,
        }
        assert values == {1 if "d" in face else 2}


def test_a_result_round_trips_through_networkx():
    graph = nx.disjoint_union(nx.Graph(families.nested_triangles(5)), nx.wheel_graph(5))
    report = audit(edgepeel.solve(nx.compose(graph, nx.grid_2d_graph(4, 4))).planar_embedding())
    assert report and report.outer_given
    grid = nx.check_planarity(nx.grid_2d_graph(4, 4))[1]
    assert {audit(grid, outer=edge).value for edge in [((0, 0), (0, 1)), ((0, 1), (0, 0))]} == {2, 3}


def test_broken_networkx_embeddings():
    embedding = nx.PlanarEmbedding()
    embedding.add_half_edge("a", "b")
    assert audit(embedding).faults == ("'a' lists 'b' once, but 'b' does not list 'a'",)
    embedding = nx.check_planarity(nx.star_graph(3))[1]
    embedding[0][1]["cw"] = 1
    assert audit(embedding).faults == ("the half-edges at '0' do not form one cycle",)


def test_numbers_as_names():
    assert audit({"rotation": {"0": [1, 2], "1": [2, 0], "2": [0, 1]}, "outer": [0, 1]}).value == 1
    assert audit({"rotation": [[1, 2], [2, 0], [0, 1]], "outer": [0, 1]}).value == 1
    assert audit({"rotation": ["edges"], "edges": ["rotation"]}).value == 1
    assert audit({}).optimum == 0


def test_numbers_may_be_numpys():
    for rotation in (np.array([[1, 2], [2, 0], [0, 1]]), ((1, 2), (2, 0), (0, 1))):
        assert audit({"rotation": rotation, "value": np.int64(1)}, outer=np.array([0, 1]))
    certificate = edgepeel.solve(nx.complete_graph(4)).certificate()
    assert audit(certificate | {key: np.array(certificate[key]) for key in ("edges", "rotation", "outer")})


def test_one_loop_is_not_ambiguous():
    assert audit({"a": ["a", "b", "a", "c"], "b": ["a"], "c": ["a"]}).value == 2
    assert audit({"a": ["a", "a", "b", "c"], "b": ["a"], "c": ["a"]}).value == 1


@pytest.mark.parametrize(
    ("embedding", "fault"),
    [
        ({"a": ["b"], "b": []}, "'a' lists 'b' once, but 'b' does not list 'a'"),
        ({"a": ["b", "b"], "b": ["a"]}, "'a' lists 'b' twice, but 'b' lists 'a' once"),
        ({"a": ["z"]}, "'z', which has no list"),
        ({0: [True], 1: [0]}, "which has no list"),
        ({"rotation": PAW, "outer": ["b", "d"]}, "not an edge"),
        ({"rotation": PAW, "outer": ["b", "a", "d"]}, "not a face"),
        ({"rotation": PAW, "outer": ["a", "z"]}, "'z', which is not a vertex"),
        ({"rotation": PAW, "outer": [["a", "b"], ["b", "a"]]}, "second outer face"),
        ({"rotation": PAW, "outer": [["a", "b"], ["b", "c"], ["a", "d"]]}, "not those of a face"),
        ({"rotation": PAW, "outer": [["a", "b"], ["b", "d"]]}, "('b', 'd'), which is not an edge"),
        ({0: [1, 2, 3], 1: [0, 2, 3], 2: [0, 1, 3], 3: [0, 1, 2]}, "cross just once"),
    ],
)
def test_faults_are_placed(embedding, fault):
    report = audit(embedding)
    assert not (report or report.valid or report.truthful or report.optimal)
    assert fault in report.faults[0] and fault in str(report)


def test_faults_of_certificates():
    good = edgepeel.solve(nx.complete_graph(4)).certificate()
    first, *rest = good["rotation"]
    for change, fault in [
        ({"rotation": [first[::-1], *rest]}, "cross just once"),
        ({"rotation": [first[1:], *rest]}, "missing"),
        ({"rotation": [[True, *first[1:]], *rest]}, "true"),
        ({"rotation": 5}, "must be a list"),
        ({"outer": []}, "no outer dart"),
        ({"outer": [-1]}, "outer dart"),
    ]:
        report = audit({**good, **change})
        assert not report.valid and fault in report.faults[0]
        assert report.optimum == 2 and edgepeel.check(report.better, require_optimal=True)


def test_a_graph_that_is_not_planar():
    with pytest.raises(edgepeel.NotPlanarError) as caught:
        edgepeel.solve(nx.complete_graph(5))
    for embedding in (nx.to_dict_of_lists(nx.complete_graph(5)), caught.value.certificate):
        report = audit(embedding)
        assert (report.valid, report.planar, report.optimum, report.better) == (False, False, None, None)


@given(embeddings(), st.randoms(use_true_random=False))
def test_crossing_cycles_are_found_exactly_when_the_rotation_is_not_plane(embedding, chance):
    n, edges, rotation, outer = embedding
    rotation = [chance.sample(darts, len(darts)) for darts in rotation]
    cycles = crossing_cycles(Graph(list(range(n)), edges), rotation)
    try:
        evaluate(n, edges, rotation, outer)
    except Rejected:
        assert set(cycles[0]) & set(cycles[1])
        for cycle in cycles:
            assert len(set(cycle)) == len(cycle)
            assert all(step in edges or step[::-1] in edges for step in pairwise([*cycle, cycle[0]]))
    else:
        assert cycles is None


def test_one_wrong_vertex_in_a_large_mesh_is_found():
    lists = nx.check_planarity(nx.Graph(families.grid(20)))[1].get_data()
    lists[273][:2] = lists[273][1::-1]
    report = audit(lists)
    assert "'273'" in report.faults[0].rpartition(" at ")[2] and "in all" not in report.faults[0]


@pytest.mark.parametrize(
    ("embedding", "options", "message"),
    [
        ({"a": ["b", "b"], "b": ["a", "a"]}, {}, "ambiguous: 'a' and 'b' are joined by 2 parallel"),
        ({"a": ["a"] * 4}, {}, "ambiguous: 'a' lists itself 4 times"),
        ({"a": ["a", "a"]}, {"outer": ["a", "a"]}, "ambiguous"),
        (edgepeel.solve([(0, 1)] * 3).certificate(), {"outer": [0, 1]}, "ambiguous"),
        (edgepeel.solve([(0, 1)] * 3).certificate(), {"outer": [(0, 1), (1, 0)]}, "ambiguous"),
        ({"a": {"b"}, "b": {"a"}}, {}, "must be a list in clockwise order"),
        ({"rotation": PAW, "value": "1"}, {}, "whole number"),
        ({"rotation": PAW, "value": True}, {}, "whole number"),
        ({"rotation": PAW, "outer": "ab"}, {}, "outer must be a list"),
        ({"rotation": PAW, "outer": ["a"]}, {}, "two vertices or more"),
        (PAW, {"measure": "width"}, "'eop' or 'depth'"),
        (PAW, {"outer": ["b", "d"]}, "not an edge"),
        (PAW, {"index": 1}, "no path"),
        (PAW, {"pos": {}}, "networkx graph"),
        ({"edges": [[0, 1]], "rotation": [[0], [1]]}, {}, "lacks the field 'format'"),
        ({"format": "edgepeel-certificate", "version": 2}, {}, "version"),
        ([(0, 1)], {}, "not list"),
    ],
)
def test_unusable_input(embedding, options, message):
    with pytest.raises(InputError, match=message):
        audit(embedding, **options)


def test_damaged_documents_never_crash():
    chance = random.Random(1)
    junk = [None, True, -1, 0, 1, 2**70, 1.5, "a", "", [], [[]], {}, [0], ["a", "b"], [["a"], 1], {"a": None}]
    originals = [
        edgepeel.solve(nx.wheel_graph(4)).certificate(),
        {"rotation": PAW, "outer": ["b", "a"], "value": 1},
    ]
    outcomes = set()
    for _ in range(1500):
        holder = document = copy.deepcopy(chance.choice(originals))
        while True:
            key = chance.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
            if not (isinstance(holder[key], list | dict) and holder[key]) or chance.random() < 0.3:
                break
            holder = holder[key]
        holder[key] = chance.choice(junk)
        try:
            report = audit(document)
        except InputError:
            outcomes.add("refused")
        else:
            outcomes.add(str(report).partition("\n")[0].partition(": ")[2])
    assert outcomes >= {"refused", "not a plane embedding", "valid, but not truthful"}
