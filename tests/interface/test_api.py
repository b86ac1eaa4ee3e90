"""`solve`, its result and `check`, as a program sees them."""

import copy
import doctest
import gc
import importlib
import json
import os
import pickle
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import edgepeel
import edgepeel_core
import families
from edgepeel.strategies import planar_multigraphs
from support import ROOT

METHODS = ["direct", "reduction", "enumerate", "z3"]


@pytest.mark.parametrize(
    ("kind", "value"), [(nx.Graph, 1), (nx.DiGraph, 2), (nx.MultiGraph, 3), (nx.MultiDiGraph, 3)]
)
def test_all_four_kinds_of_graph_keep_their_edge_names(kind, value):
    graph = kind([("a", "b"), ("b", "a"), ("a", "b"), ("a", "b"), ("b", "c"), ("c", "a")])
    graph.add_node("alone")
    before = copy.deepcopy(graph)
    result = edgepeel.solve(graph)
    assert result.value == value == max(result.rounds.values())
    assert list(result.rounds) == list(graph.edges)
    assert "alone" in result.certificate()["vertices"]
    assert edgepeel.check(result.certificate(), graph, require_optimal=True)
    assert nx.utils.graphs_equal(graph, before)


def test_pairs_keep_their_order_and_direction():
    result = edgepeel.solve(iter([("b", "a"), ["a", 7], (7, "b")]))
    certificate = result.certificate()
    assert (certificate["vertices"], certificate["edges"]) == (["b", "a", 7], [[0, 1], [1, 2], [2, 0]])
    assert result.rounds == {("b", "a"): 1, ("a", 7): 1, (7, "b"): 1}
    assert result.rounds["a", "b"] == 1
    with pytest.raises(KeyError):
        result.rounds["a", "c"]
    assert list(edgepeel.solve([(0, 1), (1, 0), (1, 2)]).rounds) == [(0, 1, 0), (1, 0, 1), (1, 2, 0)]


def test_any_hashables_get_distinct_json_names():
    names = [(0, 1), "(0, 1)", 1, "1", np.int64(5), 2.5, None, frozenset("ab"), object(), object()]
    pairs = list(nx.utils.pairwise(names, cyclic=True))
    certificate = json.loads(json.dumps(edgepeel.solve(pairs).certificate()))
    assert certificate["vertices"][1:5] == ["(0, 1)", 1, "1", 5]
    assert edgepeel.check(certificate, pairs, require_optimal=True)
    assert edgepeel.check(certificate, pairs[1:] + pairs[:1])
    assert not edgepeel.check(certificate, pairs[1:])


def test_output_does_not_depend_on_the_hash_seed():
    script = """if True:
        import edgepeel, families
        edges = {frozenset([f"v{u}", frozenset([f"a{v}", "b"])]) for u, v in families.FAMILIES["ladder"](9)}
        named = [(f"v{u}", f"v{v}") for u, v in families.composed(150, 3)]
        print(edgepeel.solve(edges).certificate(), edgepeel.solve(named).certificate())"""
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script],
            cwd=ROOT / "benchmarks",
            env={**os.environ, "PYTHONHASHSEED": seed},
        )
        for seed in "123"
    }
    assert len(outputs) == 1


@given(planar_multigraphs())
def test_faces_are_closed_walks_that_explain_the_rounds(edges):
    result = edgepeel.solve(edges)
    depths = {name: [] for name in result.rounds}
    for face in result.faces:
        for name, ends in zip(face.edges, nx.utils.pairwise(face.vertices, cyclic=True), strict=True):
            assert sorted(name[:2]) == sorted(ends)
            depths[name].append(face.depth)
    assert all(len(sides) == 2 for sides in depths.values())
    assert result.rounds == {name: 1 + min(sides) for name, sides in depths.items()}
    assert [face.depth for face in result.faces] == sorted(face.depth for face in result.faces)


@given(planar_multigraphs(loops=False, parallel_edges=False))
def test_the_networkx_embedding_has_our_rotation_and_outer_face(edges):
    result = edgepeel.solve(edges)
    embedding, certificate = result.planar_embedding(), result.certificate()
    embedding.check_structure()
    names = certificate["vertices"]
    for v, darts in zip(names, certificate["rotation"]):
        ours = [names[certificate["edges"][dart >> 1][1 - dart % 2]] for dart in darts]
        assert [embedding[v][w]["cw"] for w in ours] == ours[1:] + ours[:1]
    walks = [embedding.traverse_face(*half_edge) for half_edge in embedding.graph["outer"]]
    outside = {frozenset(pair) for walk in walks for pair in nx.utils.pairwise(walk, cyclic=True)}
    assert outside == {frozenset(edge) for edge, peeled in result.rounds.items() if peeled == 1}
    assert edgepeel.solve(embedding).value == result.value


@pytest.mark.parametrize("edges", [[(0, 1), (1, 0)], [(0, 0)]])
def test_a_multigraph_has_no_networkx_embedding(edges):
    with pytest.raises(edgepeel.InputError, match="loops or parallel edges"):
        edgepeel.solve(edges).planar_embedding()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("graph", [nx.Graph(), nx.empty_graph(3), nx.wheel_graph(5)])
def test_every_method_carries_a_proof_unless_asked_not_to(method, graph):
    result = edgepeel.solve(graph, method=method)
    assert (result.method, result.value) == (method, 2 if graph.edges else 0)
    assert edgepeel.check(result.certificate(), graph).established == "optimal"
    bare = result.certificate(proof=False)
    assert edgepeel.check(bare).established == "upper bound only"
    assert not edgepeel.check(bare, require_optimal=True)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (nx.complete_graph("abcde"), "K5 on a, b, c, d, e"),
        (
            nx.MultiGraph([(u, v) for u in "abc" for v in "xyz"] * 3 + [("a", "a")]),
            "between a, b, c and x, y, z",
        ),
        (nx.petersen_graph(), "K3,3"),
        (nx.complete_graph(40), "subdivision"),
    ],
)
def test_a_non_planar_graph_raises_with_its_certificate(method, graph, words):
    with pytest.raises(edgepeel.NotPlanarError, match=words) as caught:
        edgepeel.solve(graph, method=method)
    error = pickle.loads(pickle.dumps(caught.value))
    assert edgepeel.check(error.certificate, graph).established == "not planar"
    assert not nx.is_planar(graph.edge_subgraph(error.edges))


def test_an_obstruction_in_a_large_graph():
    edges = [*families.grid(100), (2525, 7575)]
    with pytest.raises(edgepeel.NotPlanarError) as caught:
        edgepeel.solve(edges)
    assert (2525, 7575) in caught.value.edges


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["graph.txt"], "edgepeel.read"),
        ([None], "not NoneType"),
        ([{0: 1}], "no list of neighbours"),
        ([[(0, 1), (1, 2, 3)]], "edge 1 is not a pair"),
        ([[([0], 1)]], "edge 0 is not a pair of hashable"),
        ([["ab"]], "edge 0"),
        ([[nx.path_graph(2)]], "edge 0"),
        ([[], "width"], "unknown measure 'width'"),
        ([[], "eop", "guess"], "unknown method 'guess'"),
        ([[], "depth", "reduction"], "does not apply to depth"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, words):
    with pytest.raises(edgepeel.InputError, match=words):
        edgepeel.solve(*arguments)


@pytest.mark.parametrize("method", METHODS)
def test_a_timeout_is_undecided(method):
    with pytest.raises(edgepeel.UndecidedError):
        edgepeel.solve(families.grid(30), method=method, timeout=0.001)
    assert gc.isenabled()


def test_a_wrong_answer_from_the_solver_is_withheld(monkeypatch):
    honest = edgepeel_core.solve

    def boastful(*arguments, **options):
        solution = honest(*arguments, **options)
        solution.value -= 1
        return solution

    monkeypatch.setattr(edgepeel_core, "solve", boastful)
    with pytest.raises(edgepeel.InternalError, match="gave eop 1 and an embedding of eop 2"):
        edgepeel.solve(families.K4)


def test_results_pickle_and_certificates_are_the_callers_own():
    result = edgepeel.solve(families.FAMILIES["ladder"](6000))
    expected = json.dumps(result.certificate())
    spoiled = result.certificate()
    for field in ("rotation", "edges"):
        spoiled[field][0].clear()
    spoiled["optimality"]["blocks"][0]["nodes"][0]["parts"].clear()
    assert json.dumps(result.certificate()) == expected
    assert json.dumps(pickle.loads(pickle.dumps(result)).certificate()) == expected


def test_a_result_shows_itself_and_gives_its_coordinates():
    result = edgepeel.solve([("a", "b"), ("a", "b"), ("b", "c")])
    assert result._repr_svg_() == result.svg() != result.svg(panels=True)
    assert "<svg" in result.svg()
    assert edgepeel.solve([(0, 1)] * 5001)._repr_svg_() is None
    positions = result.positions()
    assert len(set(positions.values())) == 3
    for (u, v, _), path in result.edge_paths().items():
        assert (path[0], path[-1]) == (positions[u], positions[v])


@pytest.mark.parametrize(
    ("construction", "arguments", "words"),
    [
        (edgepeel.auxiliary_graph, (2, [(0, 1), (1, 2)]), "edge 1 is not a pair of integers from 0 to 1"),
        (edgepeel.auxiliary_graph, (nx.path_graph(2), []), "n is the number of vertices"),
        (edgepeel.lift, (2, [(0, 1)], [[0], [1]], []), "embedding of G: no outer dart"),
        (edgepeel.project, (2, [(0, 1)], [[0], [1]], [0]), r"embedding of H\(G\)"),
    ],
)
def test_the_papers_constructions_refuse_bad_arguments(construction, arguments, words):
    with pytest.raises(edgepeel.InputError, match=words):
        construction(*arguments)


def test_every_exported_name_exists():
    assert all(hasattr(edgepeel, name) for name in edgepeel.__all__)
    assert not hasattr(edgepeel, "nothing")


def test_the_examples_in_docstrings_and_docs_run(monkeypatch):
    monkeypatch.chdir(ROOT)
    results, pages = [], ("README.md", "docs/python.md", "docs/audit.md")
    for path in [*ROOT.glob("edgepeel/**/*.py"), *ROOT.glob("*/edgepeel_*/*.py")]:
        if ">>> " in path.read_text(encoding="utf-8"):
            parts = path.relative_to(ROOT).with_suffix("").parts
            name = ".".join(parts if parts[0] == "edgepeel" else parts[1:]).removesuffix(".__init__")
            results.append(doctest.testmod(importlib.import_module(name)))
    results += [doctest.testfile(page, False, encoding="utf-8") for page in pages]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) >= 15
