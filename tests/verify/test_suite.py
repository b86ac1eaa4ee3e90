"""The standard suite catches wrong solvers, and a report says what its source lacks."""

from itertools import zip_longest

import networkx as nx
import pytest

import edgepeel
import edgepeel_core
from edgepeel._batch.saving import sparse6
from edgepeel._generate import standard_suite
from edgepeel._generate.shapes import bundle, cycle, rings
from edgepeel._generate.suite import _traps
from edgepeel._graph import Graph
from edgepeel._verify.kinds import KINDS, kinds_of
from support import CASES, connected_planar_graphs, run_cli
from wrong_solvers import WRONG, right


@pytest.fixture(scope="module", params=[0, *(pytest.param(s, marks=pytest.mark.long) for s in (1, 2))])
def suite(request):
    """The parts take turns, so that each solver soon meets its match."""
    return [graph for turn in zip_longest(*standard_suite(request.param).values()) for graph in turn if graph]


def test_the_suite_catches_every_wrong_solver(suite):
    def is_caught(measure, solver):
        try:
            return any(solver(graph.to_networkx()) != right(graph, measure) for graph in suite)
        except (ZeroDivisionError, RecursionError):
            return True

    assert len(WRONG) >= 20
    assert [solver.__name__ for measure, solver in WRONG if not is_caught(measure, solver)] == []


def test_the_wrong_solvers_are_plausible():
    graphs = [nx.complete_graph(4), nx.cubical_graph(), nx.wheel_graph(6)]
    for measure, solver in WRONG:
        assert any(solver(nx.MultiGraph(g)) == right(g, measure) for g in graphs), solver.__name__


@pytest.mark.parametrize("measure", ["eop", pytest.param("depth", marks=pytest.mark.long)])
def test_the_suite_has_every_kind_where_it_decides(suite, measure):
    missing = {kind.name: kind for kind in KINDS}
    for graph in suite:
        for name, decides in kinds_of(graph, measure, right(graph, measure)).items() if missing else ():
            if name in missing and (decides or not missing[name].without):
                del missing[name]
    assert not missing


def test_the_suite_has_the_traps():
    def spelled(edges):
        return sparse6(Graph(list(range(1 + max(map(max, edges)))), edges))

    assert {spelled(case["edges"]) for case in CASES if case["trap"]} <= set(map(spelled, _traps()))


DEEP = [edge for edge in rings(2, 3) for _ in range(3)]


@pytest.mark.parametrize(
    ("n", "edges", "kinds"),
    [
        (0, [], {"no edge": False}),
        (3, cycle(3), {}),
        (2, cycle(1), {"loops": True, "isolated vertices": False}),
        (3, [*cycle(3), (0, 0), (0, 1)], {"loops": False, "parallel edges": True}),
        (4, [*cycle(3), (0, 3)], {"bridges": False, "cut vertices": False}),
        (
            5,
            [*cycle(3), (0, 0), *[(3, 4)] * 3],
            {"several components": True, "parallel edges": True, "loops": False},
        ),
        (
            2,
            bundle(100),
            {"parallel edges": True, **dict.fromkeys([kind.name for kind in KINDS[-3:]], False)},
        ),
        (
            12,
            DEEP + [(v, v + 6) for v in range(6) for _ in range(7)],
            {"parallel edges": True, "cut vertices": True, "an optimum of 6 or more": False},
        ),
    ],
)
def test_kinds(n, edges, kinds):
    assert kinds_of(Graph(list(range(n)), edges), "eop", edgepeel_core.solve(n, edges).value) == kinds


def test_a_source_that_lacks_a_kind_is_warned_of():
    report = edgepeel.verify(vertices=5, only="direct", measure="eop")
    absent, idle = report.warnings
    assert "loops; parallel edges; several components" in absent and idle.endswith("by: cut vertices")
    assert f"warning: {absent}" in str(report) and absent in report.to_junit()
    separable = sum(
        not nx.is_biconnected(nx.Graph(g)) for n in range(2, 6) for g in connected_planar_graphs(n)
    )
    assert {"kind": "cut vertices", "graphs": separable, "deciding": 0} in report.to_dict()["kinds"]


@pytest.mark.long
def test_a_seed_fixes_the_suite():
    assert standard_suite(1) == standard_suite(1) != standard_suite(2)


@pytest.mark.long
def test_with_no_source_the_suite_is_run_and_a_right_solver_passes():
    done = run_cli("verify", "--solver", "edgepeel:solve")
    assert done.returncode == 0 and "covered the standard suite" in done.stdout
    assert "warning" not in done.stdout


@pytest.mark.long
@pytest.mark.parametrize(("measure", "solver"), WRONG[:6:5], ids=lambda each: getattr(each, "__name__", each))
def test_a_wrong_solver_fails_the_whole_run(measure, solver):
    report = edgepeel.verify(solver=solver, measure=measure, only="direct")
    assert report.outcome == "disagreed" and report.counterexamples[0].recurs
