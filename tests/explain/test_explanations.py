"""An explanation's subgraph forces the value and is minimal, and each sentence of its text is true."""

import contextlib
import itertools
import pickle
import re
import time
import weakref
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest

import edgepeel
import families
from edgepeel import _deadline, _explain
from edgepeel._explain import explain, proof, subgraph
from edgepeel._explain.paths import disjoint_paths
from edgepeel_brute import enumerate_optimum
from explain_replay import Replay, unpruned
from support import CASES, MEASURES, REAL, ROOT, needs_real_files, numbered


def test_the_lantern_takes_one_sentence():
    explanation = edgepeel.solve(next(edgepeel.read(ROOT / "examples" / "lantern.txt"))).explain()
    assert (explanation.value, explanation.minimal, len(explanation.edges)) == (3, True, 10)
    assert "5 edge-disjoint paths join cap and base:\n  cap -- a -- base\n" in str(explanation)
    assert "A round cuts at most two of them, so 3 rounds are needed." in str(explanation)
    assert str(explanation) == explanation.text == explanation.full_text
    assert explanation.text in (ROOT / "docs" / "explain.md").read_text()


@pytest.mark.parametrize("measure", MEASURES)
def test_the_subgraph_forces_the_value_and_has_no_spare_edge(measure):
    for case in CASES[::20]:
        edges = numbered(case["edges"])[1]
        result = edgepeel.solve(edges, measure)
        explanation = result.explain()
        kept = [name[:2] for name in explanation.edges]
        assert explanation.minimal and len(set(explanation.edges)) == len(kept)
        assert set(explanation.edges) <= set(result.rounds)
        verdict = edgepeel.check(explanation.certificate(), kept, require_optimal=True)
        assert verdict.value == explanation.value == case[measure]
        for e in range(len(kept)) if len(kept) < 25 else ():
            assert edgepeel.solve(kept[:e] + kept[e + 1 :], measure).value < case[measure]


def test_the_enumerator_agrees_that_it_is_minimal():
    n, edges = numbered(explain(nx.octahedral_graph(), "depth").edges)
    assert enumerate_optimum(n, edges, "depth").value == 3
    assert all(
        enumerate_optimum(n, edges[:e] + edges[e + 1 :], "depth").value == 2 for e in range(len(edges))
    )


def replayed(graphs):
    seen = Counter()
    for edges in graphs:
        for measure in MEASURES:
            for explanation in explain(edges, measure), unpruned(edges, measure):
                assert explanation.text.count("\n") < 30
                if explanation.value and len(explanation.edges) <= 70:
                    seen += Replay(explanation, shuffles=2).seen
    return set(seen)


EVERY_KIND = {
    "edge",
    "cycle",
    "paths",
    "two branches",
    "rigid",
    "ring",
    "orders",
    "flips",
    "within",
    "beyond",
    "branch",
}


def test_every_kind_of_sentence_is_true_of_real_embeddings():
    graphs = [families.composed(20 + seed, seed) for seed in (3, 9, 20, 24, 26, 32, 54)]
    assert replayed([*graphs, [(0, 0)]]) == EVERY_KIND


@pytest.mark.long
def test_the_sentences_about_many_graphs_are_true():
    graphs = [families.composed(20 + seed % 70, seed) for seed in range(150)]
    graphs += [families.delaunay(15 + seed, seed, keep=0.75) for seed in range(15)]
    assert (
        replayed(graphs + [numbered(case["edges"])[1] for case in CASES if len(case["edges"]) <= 70])
        == EVERY_KIND
    )


@pytest.mark.parametrize(
    ("true", "false"),
    [
        (r"have depth >= 2", "have depth >= 3"),
        (r"have depth >= 2", "have depth >= 1"),
        (r"\n  outside [^\n]*(\n    [^\n]*)?", ""),
        (r"both sides of \d+ -- \d+ have(?=.*both sides of (\d+ -- \d+) have)", r"both sides of \1 have"),
    ],
)
def test_the_replay_can_fail(true, false):
    explanation = explain(nx.dodecahedral_graph())
    Replay(explanation, shuffles=1)
    forged = re.sub(true, false, explanation.full_text, count=1, flags=re.DOTALL)
    assert forged != explanation.full_text
    explanation.full_text = forged
    with pytest.raises(AssertionError):
        Replay(explanation, shuffles=1)


def test_the_search_for_large_parts_gives_the_same_argument(monkeypatch):
    edges = families.studded(12, 3)
    plain = unpruned(edges).full_text
    monkeypatch.setattr(proof, "_LARGE", 0)
    assert unpruned(edges).full_text == plain and "Whichever face" in plain


def test_a_long_argument_is_summarised():
    explanation = explain(families.grid(11))
    summary, whole = explanation.text.splitlines(), explanation.full_text.splitlines()
    assert len(summary) <= 30 < len(whole) and max(map(len, whole)) <= 100
    assert summary[0] == whole[0] and "--full" in summary[-1]
    assert "more)" in explanation.text and "more" not in explanation.full_text


def test_it_keeps_to_its_time_and_says_what_that_cost(monkeypatch):
    result, outcomes = edgepeel.solve(families.grid(6)), []
    for timeout in 0, 30, 100, 300, 600, 10**6:
        clock = itertools.count()  # a second passes whenever it is read
        for module in _deadline, _explain:
            monkeypatch.setattr(module, "monotonic", clock.__next__)
        try:
            found = result.explain(timeout=timeout)
        except edgepeel.UndecidedError as error:
            assert f"no checked explanation within {timeout} s" in str(error)
            outcomes.append(None)
        else:
            assert found.minimal != ("may not be minimal" in found.text)
            assert edgepeel.check(found.certificate(), found.edges, require_optimal=True).value == 3
            outcomes.append(found.minimal)
        assert next(clock) <= timeout + 15
    assert list(dict.fromkeys(outcomes)) == [None, False, True]
    with pytest.raises(edgepeel.InputError, match="number of seconds"):
        result.explain(timeout=-1)
    assert result.explain(timeout=Fraction(10**6)).minimal and result.certificate(timeout=Fraction(10**6))


def test_a_search_that_is_broken_off_ends_in_the_same_subgraph(monkeypatch):
    whole = explain(families.grid(6))
    monkeypatch.setattr(_explain, "_FIRST_SHARE", 0)
    assert explain(families.grid(6)).full_text == whole.full_text


@pytest.mark.long
@pytest.mark.parametrize("family", ["bipyramid", "many thicknesses, deep", "Fibonacci sphere", "grid"])
def test_hard_graphs_end_near_the_time_limit(family):
    edges, started = (
        (families.FAMILIES | families.SPHERES | families.TRAPS)[family](6000),
        time.process_time(),
    )
    with contextlib.suppress(edgepeel.UndecidedError):
        assert not explain(edges, timeout=4).minimal
    assert time.process_time() - started < 6


def test_parallel_paths_are_tried_once(monkeypatch):
    tries, forcing = [], subgraph._forcing
    monkeypatch.setattr(subgraph, "_forcing", lambda *given: tries.append(1) or forcing(*given))
    explanation = explain(nx.complete_bipartite_graph(2, 200))
    assert explanation.minimal and len(explanation.edges) == 398 and len(tries) < 10


def test_the_search_does_not_hoard_its_solutions(monkeypatch):
    alive, solve = weakref.WeakSet(), subgraph.edgepeel_core.solve

    def cyclic(*arguments, **options):
        assert len(alive) < 4
        found = solve(*arguments, **options)
        found.itself = found
        alive.add(found)
        return found

    monkeypatch.setattr(subgraph.edgepeel_core, "solve", cyclic)
    assert explain(families.grid(6), timeout=None).minimal


def test_the_default_time_limit_cuts_the_search_but_never_the_explanation(monkeypatch):
    monkeypatch.setattr("edgepeel._explain.AUTO_SECONDS", 0)
    for found in explain(families.grid(6)), edgepeel.solve(families.grid(6)).explain():
        assert not found.minimal and "may not be minimal" in found.text
        assert edgepeel.check(found.certificate()).value == found.value == 3


def test_a_solver_that_understates_a_value_is_caught(monkeypatch):
    class Liar:
        def solve(self, *arguments, **options):
            found = solve(*arguments, **options)
            found.value -= 1
            return found

    solve = subgraph.edgepeel_core.solve
    monkeypatch.setattr(subgraph, "edgepeel_core", Liar())
    with pytest.raises(edgepeel.InternalError, match="and an embedding of eop"):
        explain(families.grid(5))


@pytest.mark.parametrize(
    ("graph", "measure", "count", "words"),
    [
        ([], "eop", 0, "eop 0: the graph has no edge."),
        (nx.path_graph(4), "depth", 0, "depth 0: the graph has no cycle"),
        (nx.cycle_graph(4), "eop", 1, "It has the edge 0 -- 1, which takes a round."),
        ([(0, 1), (1, 1)], "depth", 1, "It has the cycle 1 -- 1, which encloses a face."),
    ],
)
def test_the_least_values(graph, measure, count, words):
    explanation = explain(graph, measure)
    assert words in explanation.text and len(explanation.edges) == count and explanation.minimal
    assert edgepeel.check(explanation.certificate(), require_optimal=True)
    assert explanation.svg().startswith("<svg")


def test_edges_keep_the_callers_names():
    graph = nx.MultiGraph([((0, 0), "b", key, {}) for key in "xyz"] + [("b", 7, "w", {})])
    explanation = pickle.loads(pickle.dumps(edgepeel.solve(graph, method="enumerate").explain()))
    assert explanation.edges == [((0, 0), "b", key) for key in "xyz"]
    assert "(0, 0) -- b (3 times)" in explanation.text
    explanation.certificate()["edges"].clear()
    assert len(explanation.certificate()["edges"]) == 3


def test_names_cannot_be_misread():
    text = explain([(pole, v) for pole in ("a, b", "\x1b[2J\n") for v in (1, "1", "x -- y")]).text
    assert r'join "a, b" and "\x1b[2J\n":' in text
    assert all(f'"a, b" -- {name} -- ' in text for name in ("1", '"1"', '"x -- y"'))


def test_disjoint_paths_are_found_exactly_when_networkx_finds_them():
    for seed in range(25):
        edges = [(u, v) for u, v in families.composed(18, seed) if u != v]
        graph = nx.Graph()
        for pair, count in Counter(map(frozenset, edges)).items():
            graph.add_edge(*pair, capacity=count)
        most = max(weight for *_, weight in nx.gomory_hu_tree(graph).edges(data="weight"))
        assert disjoint_paths(edges, range(len(edges)), most + 1, lambda: None) is None
        paths = disjoint_paths(edges, range(len(edges)), most, lambda: None)
        used = [e for path in paths for e in path.edges]
        assert len(paths) == most and len(set(used)) == len(used)
        assert len({(path.vertices[0], path.vertices[-1]) for path in paths}) == 1
        assert all({*edges[e]} == {u, v} for way, own in paths for u, v, e in zip(way, way[1:], own))


@pytest.mark.long
@needs_real_files
def test_real_files_of_a_few_hundred_edges_reach_a_minimal_subgraph():
    for line in (REAL / "expected.tsv").read_text().splitlines()[1:]:
        name, _, _, edges, value, *_ = line.split("\t")
        if int(edges) <= 300:
            explanation = explain(next(edgepeel.read(REAL / name)), timeout=None)
            assert explanation.minimal and str(explanation.value or "not planar") == value, name
