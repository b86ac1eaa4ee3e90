import dataclasses
import json
import math
import os
import subprocess
import sys
import threading
import time
from collections import Counter
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import edgepeel
import edgepeel_brute
from edgepeel import InputError, InternalError, UndecidedError, search
from search_support import needs_nauty, search_json
from support import CENSUS

K5_LESS_AN_EDGE = nx.Graph(list(nx.complete_graph(5).edges)[1:])
DIAMOND = nx.diamond_graph()


def census_of(measure, most):
    return {str(n): CENSUS[n][measure] for n in range(2, most + 1)}


@pytest.mark.parametrize(
    "most",
    [6, pytest.param(8, marks=needs_nauty), pytest.param(9, marks=[needs_nauty, pytest.mark.long])],
)
def test_the_census(most):
    status, report = search_json("--vertices", most, "--tally", "eop", "--tally", "depth")
    total = sum(CENSUS[n]["graphs"] for n in range(2, most + 1))
    assert status == 0
    assert (
        report["coverage"] == f"all connected simple planar graphs on 2 to {most} vertices: {total:,} graphs"
    )
    assert report["tallies_by_vertices"] == {m: census_of(m, most) for m in ("eop", "depth")}


@pytest.mark.parametrize("most", [7, pytest.param(9, marks=[needs_nauty, pytest.mark.long])])
def test_the_census_of_embeddings(most):
    rows = search(vertices=most, tally="embeddings", jobs=1).tallies_by_vertices["embeddings"]
    totals = {n: sum(value * count for value, count in row.items()) for n, row in rows.items()}
    assert totals == {n: CENSUS[n]["rotation_systems"] for n in range(2, most + 1)}


def test_a_claim_that_holds_gives_a_truthy_frozen_report():
    report = search(vertices=5, claim="depth <= eop == depth_h <= depth + 1", where="girth < inf", jobs=1)
    assert report and report.outcome == "holds" and report.counterexample is None
    assert report.coverage.endswith("2 to 5 vertices: 29 graphs; 22 with girth < inf")
    with pytest.raises(dataclasses.FrozenInstanceError):
        report.graphs = 0


def test_a_counterexample_is_smallest_confirmed_and_saved(tmp_path):
    report = search(vertices=7, claim="eop + depth + depth_h < 8", save=tmp_path / "new", jobs=1)
    example = report.counterexample
    assert not report and report.smallest
    assert report.coverage.endswith("2 to 7 vertices, up to the first counterexample: 29 graphs")
    assert nx.is_isomorphic(example.graph, K5_LESS_AN_EDGE)
    assert example.values == {"n": 5, "m": 9, "eop": 3, "depth": 2, "depth_h": 3}
    files = {path.name.partition(".")[2]: path for path in map(Path, example.files)}
    assert sorted(files.values()) == sorted((tmp_path / "new").iterdir())
    for name in ("eop", "depth"):
        certificate = json.loads(files[f"{name}.json"].read_text())
        assert edgepeel.check(certificate, example.graph, require_optimal=True).value == example.values[name]
        assert ElementTree.parse(files[f"{name}.svg"]).getroot().tag.endswith("svg")
    assert nx.is_isomorphic(nx.read_sparse6(files["s6"]), K5_LESS_AN_EDGE)


def test_a_counterexample_that_rests_on_a_wrong_optimum_is_withheld(monkeypatch):
    monkeypatch.setattr("edgepeel._search.invariants.Invariants._optimum", lambda *_: 9)
    with pytest.raises(InternalError, match="not when it was checked again"):
        search(vertices=3, claim="eop < 9", jobs=1)


def test_a_counterexample_whose_certificate_is_rejected_is_withheld(monkeypatch):
    check = edgepeel.check
    monkeypatch.setattr(edgepeel, "check", lambda c, *a, **k: check(c | {"value": 7}, *a, **k))
    with pytest.raises(InternalError, match="is rejected"):
        search(vertices=3, claim="eop < 1", jobs=1)


def test_the_time_out_covers_the_proof_that_confirms_a_counterexample(monkeypatch):
    check = edgepeel.check
    monkeypatch.setattr(edgepeel, "check", lambda *a, **k: check(*a, **k | {"timeout": k["timeout"] * 0}))
    with pytest.raises(UndecidedError, match="seems to break the claim, but is unconfirmed"):
        search([nx.grid_2d_graph(5, 5)], claim="eop < 1", shrink=False, jobs=1)


def test_shrinking_keeps_the_filter_the_class_and_the_names():
    grid = nx.relabel_nodes(nx.grid_2d_graph(5, 5), "r{0[0]}c{0[1]}".format)
    report = search([nx.path_graph(3), grid], claim="eop <= 1", where="girth >= 4", jobs=1)
    example = report.counterexample
    assert set(example.values) == {"n", "m", "eop", "girth"} and example.values["n"] <= 6
    assert nx.is_connected(example.graph) and example.values["eop"] == 2
    assert nx.girth(example.graph) == 4 and set(example.vertices) < set(grid)
    assert not report.smallest and example.found_as != example.sparse6
    assert nx.is_isomorphic(search([grid], claim="eop <= 1", jobs=1).counterexample.graph, DIAMOND)
    # Two vertices alone would break this claim, and so would three parallel edges the last.
    assert search([grid], claim="diameter < 3", jobs=1).counterexample.values["m"] == 3
    assert search([[*grid.edges, ("r0c0", "r0c1")]], claim="eop <= 1", jobs=1).counterexample.values["m"] == 3


def test_shrinking_steps_round_graphs_on_which_the_claim_has_no_value():
    example = search([nx.cycle_graph(9)], claim="1 / (n - 3)**2 < 0", where="n > 2", jobs=1).counterexample
    assert example.values["n"] == 4


def test_random_graphs_are_shrunk():
    report = search(random=50, vertices=30, seed=3, claim="eop <= 2", jobs=1)
    graph = report.counterexample.graph
    assert "50 random connected simple planar graphs on 30 vertices, seed 3" in report.coverage
    assert len(graph) < 10 and nx.is_connected(graph) and not graph.is_multigraph()


def test_multigraphs_come_fewest_edges_first():
    example = search(edges=6, claim="eop <= 2", jobs=1).counterexample
    assert example.edges == ((0, 1),) * 5 and example.graph.is_multigraph()


def test_obstructions_are_those_of_the_definition():
    def fails(graph):
        graph = nx.convert_node_labels_to_integers(graph)
        return edgepeel_brute.enumerate_optimum(len(graph), list(graph.edges), "eop").value > 2

    expected = [
        graph
        for graph in nx.graph_atlas_g()[2:209]
        if nx.is_connected(graph) and nx.is_planar(graph) and fails(graph)
        if not any(fails(nx.Graph(nx.restricted_view(graph, [], [edge]))) for edge in graph.edges)
        if all(graph.has_edge(*graph[v]) for v in graph if graph.degree(v) == 2)
    ]
    report = search(vertices=6, claim="eop <= 2", minimal=True, jobs=1)
    assert (report.graphs, report.failing) == (128, 14)
    assert len(report.counterexamples) == len(expected) > 1
    assert all(nx.is_isomorphic(e.graph, graph) for e, graph in zip(report.counterexamples, expected))


def test_a_graph_with_a_spare_part_is_no_obstruction():
    spare = [nx.disjoint_union(DIAMOND, nx.path_graph(k)) for k in (1, 2)]
    tailed = nx.Graph([*DIAMOND.edges, (0, 9)])
    report = search(
        [*spare, tailed, nx.complete_bipartite_graph(2, 3)], claim="eop <= 1", minimal=True, jobs=1
    )
    assert (report.outcome, report.failing, report.counterexamples) == ("counterexample", 4, ())


@pytest.mark.parametrize(
    "source",
    [{"vertices": 6}, {"edges": 5}, {"random": 50, "vertices": 9}, {"graphs": nx.graph_atlas_g()[:99]}],
)
def test_shards_add_up_to_the_whole(source):
    options = source | {"tally": lambda g: str(g.graph.edges), "jobs": 1}
    shards = [search(**options, shard=(res, 3)) for res in range(3)]
    assert all(f"shard {res}/3 of" in shard.coverage and shard.graphs for res, shard in enumerate(shards))
    total = sum((Counter(shard.tallies["<lambda>"]) for shard in shards), Counter())
    assert total == search(**options).tallies["<lambda>"]


def test_a_shard_claims_no_smallest_counterexample():
    assert not search(vertices=5, claim="eop < 2", shard="1/2", jobs=1).smallest


def test_the_report_is_the_same_when_early_batches_finish_last():
    def claim(g):
        time.sleep(0.3 * (g.m == 1))
        return g.m < 11

    one, three = (search(vertices=6, claim=claim, tally="m / n", jobs=jobs) for jobs in (1, 3))
    assert repr(one) == repr(three) and one == three and one.counterexample.values["m"] == 11


def test_closures_run_in_other_processes_and_may_print():
    bound = 3
    tally = {"pid": lambda g: print("noise") or os.getpid(), "big": lambda g: len(g.graph) > bound}
    report = search(vertices=4, tally=tally, jobs=2)
    assert os.getpid() not in report.tallies["pid"] and report.tallies["big"] == {False: 3, True: 6}


@pytest.mark.parametrize(("method", "as_file"), [("spawn", True), ("forkserver", False)])
def test_a_script_needs_no_main_guard_and_no_file(method, as_file, tmp_path):
    script = f"""
import multiprocessing, edgepeel
multiprocessing.set_start_method({method!r})
def limit(): return 2
print(edgepeel.search(edges=3, claim=lambda g: g.m <= limit(), jobs=2).graphs)
"""
    (tmp_path / "script.py").write_text(script)
    command = [sys.executable, "-W", "error", *([tmp_path / "script.py"] if as_file else ["-c", script])]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.stdout, done.stderr) == ("7\n", "")


class LoadsOnlyHere:
    def __call__(self, g):
        return g.n < 4

    def __reduce__(self):
        return __import__, ("a_module_that_is_not_there",)


@pytest.mark.parametrize("claim", [lambda g, lock=threading.Lock(): g.n < 4, LoadsOnlyHere()])  # noqa: B008
def test_a_callable_that_cannot_travel_runs_here_with_a_warning(claim):
    with pytest.warns(RuntimeWarning, match="cannot be sent to the workers.*jobs=1") as caught:
        assert search(vertices=4, claim=claim, jobs=2).counterexample.values["n"] == 4
    assert caught[0].filename == __file__


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_callable_s_own_error_comes_back_with_its_graph(jobs):
    with pytest.raises(KeyError) as caught:
        search(vertices=5, claim=lambda g: {2: True, 3: True}[g.n], jobs=jobs)
    assert "(n = 4, m = 3)" in caught.value.__notes__[0]


def test_a_worker_that_dies_leaves_the_search_undecided():
    with pytest.raises(UndecidedError, match="a worker process was killed by signal 9"):
        search(vertices=5, claim=lambda g: g.n < 5 or os.kill(os.getpid(), 9), jobs=2)


def test_a_callable_that_changes_its_mind_gives_no_counterexample():
    answers = iter([False])
    with pytest.raises(InputError, match="must depend on nothing but its graph"):
        search(vertices=3, claim=lambda g: next(answers, True), jobs=1)


def undecided_on_triangles(g):
    if (g.n, g.m) == (3, 3):
        raise UndecidedError("too hard")
    return True


def test_an_undecided_graph_is_never_a_clean_result():
    for options in ({"claim": undecided_on_triangles}, {"where": undecided_on_triangles}):
        with pytest.raises(UndecidedError, match=r"no answer on 1 graph.*too hard") as caught:
            search(vertices=4, tally="n", jobs=1, **options)
        report = caught.value.report
        assert not report and (report.graphs, report.selected, report.undecided) == (9, 8, 1)
        assert report.tallies == {"n": {2: 1, 3: 1, 4: 6}}


def test_after_an_undecided_graph_a_counterexample_stands_but_not_as_smallest_or_as_a_full_list():
    options = {"vertices": 4, "where": undecided_on_triangles, "claim": "m < 6", "jobs": 1}
    report = search(**options)
    assert (report.outcome, report.undecided, report.smallest) == ("counterexample", 1, False)
    with pytest.raises(UndecidedError):
        search(**options, minimal=True)


def test_tally_values_of_every_kind_are_sorted():
    values = iter([None, "b", (1, "a"), np.int64(2), 2.0, Fraction(1, 2), math.inf, np.True_, "a"])
    counts = search(vertices=4, tally=lambda g: next(values), jobs=1).tallies["<lambda>"]
    assert list(counts) == [Fraction(1, 2), True, (1, "a"), 2, math.inf, "a", "b", None] and counts[2] == 2


def test_an_iterable_that_fails_is_an_error_unless_a_counterexample_came_first():
    def graphs():
        yield from map(nx.path_graph, range(2, 9))
        raise OSError("gone")

    with pytest.raises(OSError, match="gone"):
        search(graphs(), claim="n < 9", jobs=1)
    assert search(graphs(), claim="n < 8", jobs=2).graphs == 7


def test_the_source_is_never_read_far_ahead():
    """While one batch is held up, the others may not pile up in memory."""
    drawn = 0

    def graphs():
        nonlocal drawn
        for drawn in range(1, 50_000):
            yield [(0, 1)] * (1 + (drawn == 3000))

    report = search(graphs(), claim=lambda g: g.m == 1 or bool(time.sleep(0.5)), jobs=2)
    assert report.graphs == 3000 and drawn < 12_000


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "choose one source"),
        ({"vertices": 4, "edges": 4}, "choose one source"),
        ({"vertices": 1}, "vertices must be a whole number from 2 to 32"),
        ({"vertices": 4.0}, "vertices must be"),
        ({"edges": 0}, "edges must be"),
        ({"random": 5}, "give vertices too"),
        ({"vertices": 4, "seed": 1}, "give random too"),
        ({"vertices": 4, "expect": 9}, "expect is for a file"),
        ({"vertices": 4, "shard": (3, 3)}, "RES/MOD"),
        ({"vertices": 4, "shard": "1"}, "RES/MOD"),
        ({"vertices": 4, "jobs": 0}, "jobs must be"),
        ({"vertices": 4, "scheduler": "tcp://127.0.0.1:1"}, "not both"),
        ({"vertices": 4, "timeout": math.nan}, "timeout must be"),
        ({"vertices": 4, "minimal": True}, "give one"),
        ({"vertices": 4, "claim": True}, "an expression or a callable"),
        ({"vertices": 4, "claim": lambda g: None}, "returned None"),
        ({"vertices": 4, "tally": lambda g: g.graph}, "a tally counts"),
        ({"vertices": 4, "save": __file__}, "not a folder"),
        ({"graphs": []}, "holds no graphs"),
        ({"graphs": 7}, "not int"),
        ({"graphs": DIAMOND}, "put a single graph in a list"),
        ({"graphs": [DIAMOND, 7]}, "graph 2 of the input"),
        ({"graphs": "no such file"}, "cannot read no such file"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        search(**{"jobs": 1} | options)
