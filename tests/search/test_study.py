"""The figures of proofs_notes/study.md."""

import runpy
from collections import Counter

import networkx as nx
import pytest

from edgepeel import search, solve, verify
from search_support import needs_nauty
from support import CENSUS, MEASURES, ROOT

SHORTCUTS = runpy.run_path(str(ROOT / "proofs_notes" / "study" / "shortcuts.py"))["SHORTCUTS"]
obstructions = runpy.run_path(str(ROOT / "proofs_notes" / "study" / "obstructions.py"))["obstructions"]
LONG = [needs_nauty, pytest.mark.long]


def joined(one, other):
    return nx.full_join(one, other, rename=("a", "b"))


def is_one_each(examples, graphs):
    matches = [sum(nx.is_isomorphic(e.graph, graph) for e in examples) for graph in graphs]
    return len(examples) == len(graphs) and set(matches) == {1}


@pytest.mark.usefixtures("proved_program")
@pytest.mark.parametrize("most", [6, pytest.param(9, marks=LONG)])
def test_the_proved_checker_accepts_the_optima_of_the_census(most):
    rows = verify(vertices=most, only=["proved"]).to_dict()["checks"]
    graphs = sum(CENSUS[n]["graphs"] for n in range(2, most + 1))
    accepted = {row["measure"]: row["agreed"] for row in rows if row["check"] == "proved"}
    assert accepted == dict.fromkeys(MEASURES, graphs)


@pytest.mark.parametrize("k", [3, 4, pytest.param(5, marks=LONG)])
def test_the_graphs_of_eop_k_with_fewest_vertices(k):
    n = 2 * k - 1
    report = search(vertices=n, claim=f"eop < {k}", minimal=True, jobs=1)
    spindle = joined(nx.path_graph(2), nx.path_graph(n - 2))
    bipyramid = joined(nx.empty_graph(2), nx.cycle_graph(n - 2))
    assert report.failing == len(report.counterexamples)
    assert is_one_each(report.counterexamples, [spindle] if k == 3 else [spindle, bipyramid])


@pytest.mark.parametrize("k", [2, 3, 4, pytest.param(5, marks=pytest.mark.long)])
def test_the_multigraph_of_eop_k_with_fewest_edges(k):
    assert search(edges=9, claim=f"eop < {k}", jobs=1).counterexample.edges == ((0, 1),) * (2 * k - 1)


@pytest.mark.parametrize("k", range(2, 6))
def test_books_have_eop_k_with_4k_minus_3_edges(k):
    book = nx.complete_multipartite_graph(1, 1, 2 * k - 2)
    assert (solve(book).value, book.size()) == (k, 4 * k - 3)


def test_the_obstructions_to_eop_1():
    assert is_one_each(obstructions(1, vertices=7, jobs=1), [nx.diamond_graph()])
    assert [e.edges for e in obstructions(1, edges=6, jobs=1)] == [((0, 1),) * 3]


@pytest.mark.parametrize(
    ("source", "size", "counts"),
    [
        ({"vertices": 7}, "n", {5: 1, 6: 1, 7: 13}),
        ({"edges": 7}, "m", {5: 1, 7: 1}),
        pytest.param({"vertices": 9}, "n", {5: 1, 6: 1, 7: 13, 8: 18, 9: 132}, marks=LONG),
        pytest.param({"edges": 10}, "m", {5: 1, 7: 1, 9: 4, 10: 5}, marks=pytest.mark.long),
    ],
)
def test_the_obstructions_to_eop_2(source, size, counts):
    assert Counter(e.values[size] for e in obstructions(2, **source, jobs=1)) == counts


@pytest.mark.parametrize(
    ("name", "sparse6"),
    [
        ("largest-face", ":Ea@_QiQ"),
        ("longest-face", ":EaXI@MRR"),
        pytest.param("largest-face-rigid", ":GkGEQcbQ@GsTn", marks=LONG),
        ("minor", ":Ea@ciM@R"),
        ("minor-multigraph", ":B_C@"),
        ("no-markers", ":Cp`V"),
        ("no-markers-block", ":DaoCgCb"),
        ("no-markers-rigid", ":Ea@ciM@R"),
    ],
)
def test_the_smallest_counterexample_to_each_shortcut(name, sparse6):
    report = search(**SHORTCUTS[name], jobs=1)
    assert report.smallest
    assert nx.is_isomorphic(report.counterexample.graph, nx.from_sparse6_bytes(sparse6.encode()))
