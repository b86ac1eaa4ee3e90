"""`edgepeel.verify`, with sound methods and with methods that are broken on purpose."""

import json
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import edgepeel
import edgepeel_brute
import edgepeel_core
from edgepeel import InputError, InternalError, UndecidedError, verify
from edgepeel._formats import read_graphs
from edgepeel._graph import Graph
from edgepeel._verify import counterexample
from support import CASES, CENSUS

K4 = nx.complete_graph(4)
ODD_GRAPHS = [[], nx.empty_graph(2), [(0, 0)] * 2, [("a", "b")] * 3 + [((1, 2), None)], nx.DiGraph(K4)]


def rows(report):
    return {(row["measure"], row["check"]): row for row in report.to_dict()["checks"]}


def having(report, status):
    return {key for key, row in rows(report).items() if row[status]}


def judged(solver, graph=K4, **options):
    return verify([graph], only="direct", solver=solver, **options)


def tamper(monkeypatch, spoil):
    """`spoil(result, graph, measure, method)` stands between the solver and the checks."""
    solve = edgepeel.solve

    def spoiled(graph, measure="eop", method="direct", **options):
        return spoil(solve(graph, measure, method, **options), graph, measure, method)

    monkeypatch.setattr(edgepeel, "solve", spoiled)


class Claim:
    def __init__(self, value, certificate=None):
        self.value = value
        self.certificate = lambda **_: certificate


def test_every_check_agrees_on_the_small_graphs():
    report = verify(vertices=4)
    assert report
    assert (report.outcome, report.counterexamples) == ("agreed", [])
    assert report.graphs == sum(CENSUS[n]["graphs"] for n in (2, 3, 4))
    assert len(rows(report)) == len(having(report, "agreed")) == 10
    assert all(row["agreed"] + row["skipped"] == report.graphs for row in rows(report).values())


def test_degenerate_graphs_and_odd_names_agree():
    report = verify(ODD_GRAPHS, solver=edgepeel.solve)
    assert report, str(report)
    assert rows(report)["eop", "solver"]["agreed"] == len(ODD_GRAPHS)


def test_what_is_skipped_for_size_is_said_and_naming_a_check_lifts_its_limit():
    report = verify(nx.cycle_graph(70))
    assert report
    assert having(report, "agreed") == {("eop", name) for name in ("direct", "reduction", "h-direct")} | {
        ("depth", "direct")
    }
    assert "eop, z3: skipped 1 graph: over 24 edges" in str(report)
    assert rows(report)["eop", "z3"]["skipped_for"] == "over 24 edges"
    assert len(ElementTree.fromstring(report.to_junit()).findall(".//skipped")) == 6
    named = verify(nx.cycle_graph(70), only=["enumerate"], measure="depth")
    assert having(named, "agreed") == set(rows(named)) == {("depth", "direct"), ("depth", "enumerate")}


def test_a_non_planar_graph_is_checked_for_that_and_kept_from_the_solver():
    report = verify(
        [nx.complete_graph(5), K4, nx.petersen_graph()], solver=lambda graph: 12 // len(graph) - 1
    )
    assert report, str(report)
    assert (report.graphs, report.not_planar) == (3, 2)
    assert [rows(report)["planarity", name]["agreed"] for name in ("direct", "enumerate", "z3")] == [2, 2, 2]
    assert rows(report)["eop", "solver"]["agreed"] == 1


def test_an_oracle_that_embeds_a_non_planar_graph_is_caught(monkeypatch):
    monkeypatch.setattr(edgepeel_brute, "z3_optimum", lambda *a, **k: edgepeel_brute.Optimum(2, [], []))
    report = verify(nx.complete_graph(6), only="z3")
    (example,) = report.counterexamples
    assert example.detail == "gave 2, but the graph is proved not planar"
    assert (example.n, len(example.edges)) in {(5, 10), (6, 9)}


@pytest.mark.parametrize(
    ("measure", "method", "caught_by"),
    [
        ("eop", "reduction", {("eop", "reduction")}),
        ("eop", "enumerate", {("eop", "enumerate")}),
        ("eop", "z3", {("eop", "z3")}),
        ("depth", "enumerate", {("depth", "enumerate"), ("eop", "h-enumerate")}),
        ("depth", "z3", {("depth", "z3"), ("eop", "h-z3")}),
    ],
)
def test_a_wrong_value_from_any_method_is_caught(monkeypatch, measure, method, caught_by):
    tamper(
        monkeypatch, lambda result, _, *how: Claim(result.value + 1) if how == (measure, method) else result
    )
    report = verify([nx.cycle_graph(3)])
    assert (bool(report), report.outcome) == (False, "disagreed")
    assert having(report, "disagreed") == caught_by


def test_a_wrong_auxiliary_graph_is_caught(monkeypatch):
    monkeypatch.setattr(edgepeel_core, "auxiliary_graph", lambda n, edges: (n, edges))
    report = verify(K4, only="h-direct,h-enumerate,h-z3", measure="eop")
    assert having(report, "disagreed") == {("eop", "h-direct"), ("eop", "h-enumerate"), ("eop", "h-z3")}


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (
            lambda result: Claim(result.value, result.certificate(proof=False)),
            "the proof of optimality is rejected",
        ),
        (lambda result: Claim(result.value + 1, result.certificate()), "gave 3 with a certificate for 2"),
    ],
)
def test_the_direct_solver_must_prove_its_value(monkeypatch, spoil, said):
    tamper(monkeypatch, lambda result, *_: spoil(result))
    (finding,) = rows(verify(K4, only="direct", measure="eop"))["eop", "direct"]["findings"]
    assert finding["outcome"] == "disagreed"
    assert said in finding["detail"]


@pytest.mark.parametrize(
    ("error", "status"),
    [
        (InternalError("the checker said no"), "disagreed"),
        (IndexError("out of range"), "disagreed"),
        (UndecidedError("out of time"), "undecided"),
        (MemoryError("out of memory"), "undecided"),
    ],
)
def test_nothing_agrees_with_a_direct_solver_that_gives_no_answer(monkeypatch, error, status):
    def spoil(result, graph, measure, method):
        if method == "direct":
            raise error
        return result

    tamper(monkeypatch, spoil)
    report = verify(K4, only="enumerate")
    assert (bool(report), report.outcome) == (False, status)
    assert having(report, "agreed") == set()
    assert str(error) in str(report)


def test_a_real_time_out_is_undecided():
    report = verify([[(0, 1)] * 30], only="enumerate", measure="eop", timeout=0.2)
    assert (bool(report), report.outcome, report.counterexamples) == (False, "undecided", [])
    assert ElementTree.fromstring(report.to_junit()).find("testsuite").get("errors") == "1"


def test_the_time_out_covers_the_replay_of_a_proof(monkeypatch):
    def slow(result, *_):
        certificate = result.certificate()
        time.sleep(0.3)
        return Claim(result.value, certificate)

    tamper(monkeypatch, slow)
    report = verify(nx.grid_2d_graph(5, 5), only="direct", measure="eop", timeout=0.2)
    assert report.outcome == "undecided" and "no answer within 0.2 s" in str(report)


def test_the_proved_checker_has_rows_where_it_is_built(proved_program, monkeypatch):
    started, start = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: started.append(start(*a, **k)) or started[-1])
    report = verify([K4, *ODD_GRAPHS, nx.complete_graph(5)], only="proved")
    assert report, str(report)
    assert [rows(report)[m, "proved"]["agreed"] for m in ("eop", "depth", "planarity")] == [6, 6, 1]
    assert len(started) == 1 and started[0].poll() is not None
    tamper(monkeypatch, lambda result, *_: Claim(result.value, result.certificate(proof=False)))
    assert ("eop", "proved") in having(verify(K4, only="proved", shrink=False), "disagreed")


def test_a_disagreement_outweighs_a_time_out():
    def solver(graph):
        if len(graph) == 2:
            raise UndecidedError("too hard")
        return 7

    assert verify(vertices=3, only="direct", solver=solver).outcome == "disagreed"


@pytest.mark.parametrize(
    "solver",
    [
        edgepeel.solve,
        lambda graph: edgepeel.solve(graph).certificate(proof=False),
        lambda graph: np.int64(edgepeel.solve(graph).value),
        lambda graph: graph.clear() or 2,
    ],
)
def test_a_solver_may_return_a_result_a_certificate_or_a_value(solver):
    assert judged(solver)


def poor_certificate(graph):
    """A true certificate, of an embedding with eop 2 of a graph whose optimum is 1."""
    edges = [[0, 1], [1, 2], [2, 0], [0, 3]]
    plain = edgepeel.solve([tuple(edge) for edge in edges]).certificate(proof=False)
    return plain | {"rotation": [[0, 5, 6], [1, 2], [3, 4], [7]], "outer": [1], "value": 2}


@pytest.mark.parametrize(
    ("solver", "said"),
    [
        (lambda graph: 0, "gave 0, but the proved optimum is 1"),
        (poor_certificate, "gave 2, but the proved optimum is 1"),
        (lambda graph: poor_certificate(graph) | {"value": 1}, "its certificate was rejected"),
        (lambda graph: edgepeel.solve(nx.cycle_graph(4)), "its certificate was rejected"),
        (lambda graph: edgepeel.solve(graph, "depth"), "it is an answer for depth, and eop was asked for"),
        (lambda graph: Claim(5, edgepeel.solve(graph).certificate()), "gave 5 with a certificate for 1"),
        (lambda graph: Claim(1, "trust me"), "certificate() is not a dict"),
        (lambda graph: {}, "not an embedding of the graph given"),
        (lambda graph: {"value": {1}}, "its answer was rejected"),
        (lambda graph: True, "returned True (bool), not an integer"),
        (lambda graph: 1.0, "returned 1.0 (float), not an integer"),
        (lambda graph: 9**9999, "gave a number of 31,697 bits"),
        (lambda graph: "1", "returned '1' (str), not an integer"),
        (lambda graph: None, "returned None"),
        (
            lambda graph: 1 // 0,
            "raised ZeroDivisionError: integer division or modulo by zero (test_verify.py",
        ),
        (lambda graph: sys.exit(0), "raised SystemExit"),
        (lambda: 1, "raised TypeError"),
    ],
)
def test_a_solver_is_caught_when_it(solver, said):
    report = judged(solver, [(0, 1), (1, 2), (2, 0), (0, 3)])
    assert having(report, "disagreed") == {("eop", "solver")}
    assert said in rows(report)["eop", "solver"]["findings"][0]["detail"]


def test_the_solver_computes_depth_if_that_is_the_measure():
    assert judged(lambda graph: 1, measure="depth")
    assert not judged(lambda graph: 1)


def test_shrinking_keeps_to_the_fault_and_to_the_kind_of_graph():
    def solver(graph):  # wrong from eop 2 on, and with another fault on triangles
        if any(len(cycle) == 3 for cycle in nx.cycle_basis(nx.Graph(graph))):
            raise NotImplementedError
        return 1

    (example,) = judged(solver, nx.grid_2d_graph(4, 4)).counterexamples
    assert example.detail == "gave 1, but the proved optimum is 2"
    least = (nx.complete_bipartite_graph(2, 3), nx.grid_2d_graph(2, 3))  # contracting either makes a triangle
    assert any(nx.is_isomorphic(nx.MultiGraph(example.edges), nx.MultiGraph(graph)) for graph in least)


def test_shrinking_stops_when_its_time_is_up(monkeypatch):
    monkeypatch.setattr(counterexample, "_SECONDS_TO_SHRINK", -1)
    (example,) = judged(lambda graph: 9).counterexamples
    assert (len(example.edges), example.recurs) == (6, True)


def test_a_fault_that_does_not_recur_is_still_a_disagreement_and_says_so():
    answers = iter([9])
    report = judged(lambda graph: next(answers, None) or edgepeel.solve(graph))
    assert report.outcome == "disagreed"
    assert "did not recur" in str(report)


def test_the_saved_graph_is_the_very_input_that_failed(tmp_path, monkeypatch):
    monkeypatch.setattr(counterexample, "_SECONDS_TO_SHRINK", -1)
    edges = [(3, 1), (1, 3), (2, 2), (1, 2), (3, 1), (2, 1)]
    report = judged(lambda graph: 9, Graph(list("abcde"), edges), output=tmp_path / "new" / "folder")
    (example,) = report.counterexamples
    (found,) = read_graphs(example.path)
    assert (len(found.graph.vertices), found.graph.edges) == (5, edges)
    assert example.command is None  # no command can name a lambda
    with pytest.warns(UserWarning, match="both directions"):
        assert verify(example.path, only="direct")


def test_parallel_edges_are_turned_one_way_if_the_fault_stays():
    assert judged(lambda graph: 1, [(0, 1), (1, 0), (0, 1)]).counterexamples[0].edges == [(0, 1)] * 3


def test_a_counterexample_is_saved_even_if_its_explanation_is_late(tmp_path, monkeypatch):
    def late(*arguments, **options):
        raise UndecidedError("no answer")

    monkeypatch.setattr("edgepeel._explain.explain", late)
    (example,) = judged(lambda graph: 9, output=tmp_path).counterexamples
    assert "No explanation within 10 s" in Path(example.files[-1]).read_text()


def test_nothing_is_written_unless_asked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert not judged(lambda graph: 9)
    assert list(tmp_path.iterdir()) == []


def test_a_solvers_words_stay_text():
    def solver(graph):
        raise ValueError("<b>&]]>\x1b[31m\x00\ud800\nnext" + "x" * 10**6)

    report = judged(solver)
    shown = "<b>&]]>\\x1b[31m\\x00\\ud800\\nnext"
    assert shown in str(report)
    assert len(str(report)) < 3000
    assert shown in ElementTree.fromstring(report.to_junit().encode()).find(".//failure").text
    assert json.loads(json.dumps(report.to_dict())) == report.to_dict()


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"graphs": [K4], "vertices": 3}, "choose one source"),
        ({"graphs": []}, "holds no graphs"),
        ({"graphs": 4}, "iterable of graphs or a path, not int"),
        ({"graphs": [(0, 1), (1, 2)]}, r"graph 1 of the input: .*pass \[edges\]"),
        ({"vertices": 1}, "from 2 to 32, not 1"),
        ({"vertices": 2.5}, "from 2 to 32, not 2.5"),
        ({"vertices": 2, "measure": "width"}, "eop or depth, not 'width'"),
        ({"vertices": 2, "only": ["sat"]}, "no check 'sat'; choose from direct, reduction"),
        ({"vertices": 2, "only": "h-z3", "measure": "depth"}, "no check 'h-z3' for depth"),
        ({"vertices": 2, "timeout": 0}, "positive number of seconds"),
        ({"vertices": 2, "timeout": float("nan")}, "positive number of seconds"),
        ({"vertices": 2, "solver": 3}, "a solver is a function"),
        ({"vertices": 2, "solver": len, "solver_command": "true"}, "not both"),
        ({"vertices": 2, "solver_command": ["true", 3]}, "one program and its arguments"),
        ({"vertices": 2, "shard": "1/2"}, "no graph to verify in shard 1/2"),
        ({"vertices": 2, "only": "proved"}, "run: edgepeel build-checker"),
        ({"vertices": 2, "jobs": 0}, "jobs must be"),
    ],
)
def test_bad_arguments_are_refused(options, said):
    with pytest.raises(InputError, match=said):
        verify(**options)


@pytest.mark.long
def test_the_traps_agree_by_every_method_that_admits_them():
    report = verify([case["edges"] for case in CASES], timeout=None)
    assert report, str(report)
