"""A graph that is not planar gets a short obstruction, in words and in a picture that can be followed."""

import random
import xml.etree.ElementTree as ET
from itertools import combinations, pairwise

import networkx as nx
import pytest

import edgepeel
import families
from edgepeel._drawing import crossings
from edgepeel._explain import explain
from plane_geometry import SVG, svg_geometry, turn


def paths_of(explanation):
    return [
        list(map(int, line.split(" -- "))) for line in explanation.full_text.splitlines() if " -- " in line
    ]


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (
            nx.complete_graph(5),
            "all 10 edges form a subdivision of K5.\nThese paths join every two of 0, 1, 2, 3 and 4",
        ),
        (nx.complete_bipartite_graph(3, 3), "each of 0, 1 and 2 to each of 3, 4 and 5"),
        (nx.petersen_graph(), "12 of the 15 edges form a subdivision of K3,3"),
    ],
)
def test_the_words(graph, words):
    explanation = explain(graph)
    assert words in explanation.text and explanation.value is None and explanation.minimal
    assert edgepeel.check(explanation.certificate(), explanation.edges).established == "not planar"
    listed = [frozenset(pair) for path in paths_of(explanation) for pair in pairwise(path)]
    assert sorted(map(sorted, listed)) == sorted(map(sorted, explanation.edges))


def test_no_path_takes_a_detour():
    for seed in range(30):
        graph = nx.gnm_random_graph(20 + seed, 45 + 2 * seed, seed)
        paths = paths_of(explain(graph))
        assert len(paths) in (9, 10)
        for path in paths:
            free = graph.subgraph(set(graph).difference(*paths) | set(path))
            assert nx.shortest_path_length(free, path[0], path[-1]) == len(path) - 1


def test_a_small_flaw_in_a_large_graph_gets_a_small_obstruction():
    edges = families.shuffled([*families.grid(30), (465, 496), (466, 495)], random.Random(1))
    with pytest.raises(edgepeel.NotPlanarError) as caught:
        edgepeel.solve(edges)
    assert len(caught.value.edges) <= 24


def crossing_count(paths):
    segments = [(e, segment) for e, path in enumerate(paths) for segment in pairwise(path)]
    return sum(
        e != f and turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0
        for (e, (a, b)), (f, (c, d)) in combinations(segments, 2)
    )


def marked_paths(picture):
    (marked,) = (g for g in ET.fromstring(picture).iter(SVG + "g") if g.get("data-obstruction"))
    paths = svg_geometry(picture)[1]
    return [paths[int(line.get("data-edge"))] for line in marked], paths


@pytest.mark.parametrize(
    ("graph", "in_all"),
    [(nx.complete_graph(5), 1), (nx.complete_bipartite_graph(3, 3), 1), (nx.petersen_graph(), 2)],
)
def test_the_obstruction_crosses_itself_once(graph, in_all):
    marked, paths = marked_paths(explain(graph).svg())
    assert (crossing_count(marked), crossing_count(paths)) == (1, in_all)


def test_in_a_dense_graph_too():
    edges = list(nx.complete_graph(11).edges)
    explanation = explain(edges)
    assert crossings.planarized(11, edges, explanation._subject.obstruction) is None
    assert crossing_count(marked_paths(explanation.svg())[0]) == 1


def test_each_edge_joins_its_own_ends():
    for seed in range(4):
        edges = [*nx.gnm_random_graph(14, 30, seed).edges, (0, 0), (0, 1), (0, 1), (20, 21)]
        explanation = explain(edges)
        points, paths = svg_geometry(explanation.svg())
        ends = [(points[u], points[v]) for u, v in explanation._subject.edges]
        assert explanation.value is None and [(path[0], path[-1]) for path in paths] == ends
