"""An embedding held against the graph that the caller means, and a solver's answer."""

import json

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import edgepeel
from edgepeel import InputError, audit
from edgepeel._audit.answer import answered_value
from edgepeel._cli import main
from edgepeel._graph import Graph
from edgepeel.strategies import Embedding, embeddings
from edgepeel_certify import evaluate

PAW = {1: [2, 4, 3], 2: [3, 1], 3: [1, 2], 4: [1]}  # 4 lies left of 2 → 1
PAW_EDGES = [(1, 2), (2, 3), (3, 1), (1, 4)]
PAW_CODE = b">>planar_code<<" + bytes([4, 2, 4, 3, 0, 3, 1, 0, 1, 2, 0, 1, 0])
NUMBERED_PAW = Graph([1, 2, 3, 4], [(u - 1, v - 1) for u, v in PAW_EDGES])


@given(embeddings(max_edges=12), st.randoms(use_true_random=False))
@settings(max_examples=40)
def test_an_embedding_passes_for_its_graph_in_any_order_and_for_no_other(embedding, chance):
    edges = [chance.sample(edge, 2) for edge in chance.sample(embedding.edges, len(embedding.edges))]
    report = audit(embedding, graph=edges)
    assert report.valid and report.outer_given and report.value == evaluate(*embedding).eop
    if edges:
        assert not audit(embedding, graph=edges[1:]).valid
        assert "it lacks 1 edge" in audit(embedding, graph=[*edges, edges[0]]).faults[0]


def test_a_solver_that_lost_an_edge_fails():
    wheel = nx.wheel_graph(5)
    answer = edgepeel.solve(nx.restricted_view(wheel, [], [(1, 2)]))
    report = audit(answer, graph=wheel)
    assert audit(answer) and not report and not report.valid
    assert str(report).startswith("certificate: not an embedding of the graph given\n")
    assert report.faults[0].endswith("it lacks 1 edge: '1'–'2'") and report.edge_count == 8
    assert edgepeel.check(report.better, wheel, require_optimal=True)


@pytest.mark.parametrize(
    ("graph", "fault"),
    [
        ([*PAW_EDGES[:3], (2, 4)], "it lacks 1 edge: '2'–'4'; it adds 1 edge: '1'–'4'"),
        (PAW_EDGES[:3], "the graph has no vertex '4'"),
        (nx.compose(nx.Graph(PAW_EDGES), nx.empty_graph([5])), "it lacks the vertex '5'"),
        (list(map(tuple, ["ab", "bc", "ca", "ad"])), "the graph has no vertex '1'"),
        ([], "the graph has no vertex '1'"),
    ],
)
def test_differences_are_named(graph, fault):
    assert audit(PAW, graph=graph).faults[0].endswith(fault)


def test_two_spellings_of_one_vertex_do_not_hide_a_split():
    split = {1: [2], "1": [3], 2: [1, 3], 3: [2, "1"]}
    assert "two vertices stand for '1'" in audit(split, graph=PAW_EDGES[:3]).faults[0]


def test_the_report_speaks_in_the_names_of_the_graph(tmp_path):
    (tmp_path / "paw").write_bytes(PAW_CODE)
    for names in ("abcd", range(4), [(0, 0), (0, 1), (1, 0), (1, 1)]):
        graph = nx.relabel_nodes(nx.Graph(PAW_EDGES), dict(enumerate(names, 1)))
        report = audit(tmp_path / "paw", graph=graph, outer=list(names[:2]))
        assert report.value == 2 and "matched by their order" in report.notes[0]
        assert set(report.best_outer[0]) == set(names) and edgepeel.check(report.better, graph)
    grid = nx.grid_2d_graph(3, 3)
    assert not audit(json.loads(json.dumps(edgepeel.solve(grid).certificate())), graph=grid).faults


def test_an_embedding_may_hold_any_integers_but_must_be_whole():
    assert audit(Embedding(np.int64(2), np.array([[0, 1]] * 2), np.array([[0, 2], [3, 1]]), [np.int8(0)]))
    assert "dart 1 is missing" in audit(Embedding(2, [(0, 1)], [[0], []], [0])).faults[0]
    for broken in (Embedding(10**12, [], [], []), Embedding(1, [(0, 1)], [[0]], [0])):
        with pytest.raises(InputError, match="an Embedding's"):
            audit(broken)


@pytest.mark.parametrize(
    ("answer", "value"),
    [
        (PAW_CODE, 1),
        (json.dumps({"rotation": PAW, "outer": [1, 2], "value": 2}).encode(), 2),
        (b'{"rotation": [[1, 3, 2], [2, 0], [0, 1], [0]], "outer": [0, 1]}', 2),
        (b'graph{1[pos="0,0"] 2[pos="9,0"] 3[pos="0,9"] 4[pos="1,1"] 1--2--3--1--4}', 2),
        (edgepeel.solve(PAW_EDGES), 1),
    ],
)
def test_a_solvers_answer_has_its_own_value(answer, value):
    assert answered_value(answer, NUMBERED_PAW, "eop") == value
    assert answered_value(answer, Graph([1, 2, 3, 4, 5], NUMBERED_PAW.edges), "eop") == value
    with pytest.raises(InputError, match="it lacks 1 edge: '1'–'2'"):
        answered_value(answer, Graph([1, 2, 3, 4], [*NUMBERED_PAW.edges, (0, 1)]), "eop")


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        (b"", "the output: it is empty"),
        (b"1 2\n2 3\n3 1\n1 4\n", "no embedding"),
        (PAW_CODE + PAW_CODE[15:], "several embeddings$"),
        ({"rotation": PAW, "value": 2}, "eop 2 is claimed, but it is 1"),
        (edgepeel.solve(PAW_EDGES, "depth"), "an answer for depth"),
        ({**edgepeel.solve(PAW_EDGES).certificate(), "optimality": {"blocks": []}}, "proof of optimality"),
        (None, "not NoneType"),
    ],
)
def test_a_wrong_answer_gives_its_reason(answer, reason):
    with pytest.raises(InputError, match=reason):
        answered_value(answer, NUMBERED_PAW, "eop")


def test_the_command_pairs_embeddings_with_graphs(tmp_path, capsys):
    paw, square = (nx.to_graph6_bytes(g, header=False) for g in (nx.Graph(PAW_EDGES), nx.cycle_graph(4)))

    def status(copies, graphs, *options):
        (tmp_path / "in").write_bytes(PAW_CODE + PAW_CODE[15:] * (copies - 1))
        (tmp_path / "graphs").write_bytes(graphs)
        return main(["audit", str(tmp_path / "in"), "--graph", str(tmp_path / "graphs"), *options])

    assert [status(1, paw), status(3, paw), status(2, paw * 2)] == [0, 0, 0]
    assert [status(1, square), status(2, paw + square), status(3, paw * 2)] == [1, 1, 2]
    assert [status(2, paw + square, "--index", i) for i in "12"] == [0, 1]
    doubled = b"w,a,b\n9,1,2\n9,2,1\n9,2,3\n9,3,1\n9,1,4\n"
    assert [status(1, doubled, "--columns", "a,b", *more) for more in ([], ["--simple"])] == [1, 0]
    assert status(1, paw, "-o", str(tmp_path / "graphs")) == 2
    assert status(2, paw * 3) == 1 and "graph 3 of" in capsys.readouterr().err
