"""The invariants that eop is compared with, against their definitions."""

import functools
import itertools
import math
import random

import networkx as nx
import pytest

from edgepeel import UndecidedError, check, search
from edgepeel._generate import random_planar_graph
from edgepeel._generate.shapes import attached, rings
from edgepeel._graph import as_graph
from edgepeel._search.invariants import Invariants
from edgepeel._search.outerplanarity import _closing_cycles_early, _with_edge


def invariants(graph, timeout=60):
    return Invariants(as_graph(graph), timeout)


@pytest.mark.parametrize(
    ("graph", "row"),
    [
        ([], (0, -1, math.inf, 1)),
        (nx.empty_graph(1), (1, 0, 0, 1)),
        ([(0, 0), (0, 1), (0, 1), (0, 1)], (1, 1, 1, 4)),
        (nx.disjoint_union(nx.cycle_graph(3), nx.complete_graph(4)), (2, 3, math.inf, 5)),
        (nx.complete_bipartite_graph(2, 9), (2, 2, 2, 9)),
        (nx.octahedral_graph(), (2, 4, 2, 8)),
        (nx.icosahedral_graph(), (3, 6, 3, 20)),
        (nx.dodecahedral_graph(), (3, 6, 5, 12)),
        (nx.grid_2d_graph(5, 5), (3, 5, 4, 17)),
        (rings(8, 3), (4, 3, 5, 23)),
    ],
)
def test_known_values(graph, row):
    g = invariants(graph)
    assert (g.outerplanarity, g.treewidth, g.radius, g.faces) == row


def plain_treewidth(graph):
    @functools.cache
    def width(gone):
        def degree(v):
            return len(nx.node_boundary(graph, nx.node_connected_component(graph.subgraph(gone), v)))

        return min((max(width(gone - {v}), degree(v)) for v in gone), default=0)

    return width(frozenset(graph))


def plain_outerplanarity(g):
    """Every embedding and outer face. A vertex's round is half its distance among vertices and faces."""
    first, *edges = _closing_cycles_early(g.graph, lambda: None)
    embeddings = [[first]]
    for edge in edges:
        embeddings = [more for faces in embeddings for more in _with_edge(faces, *edge)]
    assert len(embeddings) == g.embeddings
    values = set()
    for faces in embeddings:
        touches = nx.Graph((~f, v) for f, face in enumerate(faces) for v in face)
        values.add(min((nx.eccentricity(touches, ~f) + 1) // 2 for f in range(len(faces))))
    return values


def test_treewidth_is_that_of_the_definition():
    for index in range(12):
        g = invariants(random_planar_graph(7, 5, index))
        assert g.treewidth == plain_treewidth(g.graph)


@pytest.mark.parametrize("count", [8, pytest.param(100, marks=pytest.mark.long)])
def test_outerplanarity_is_that_of_the_definition(count):
    seen = set()
    for seed in range(count):
        chance, edges = random.Random(seed), list(nx.octahedral_graph().edges)
        for _ in range(2):  # a wheel beside an edge: its hub lies behind its rim from one side
            wheel = [(0, 2), (2, 3), (3, 1), (4, 0), (4, 1), (4, 2), (4, 3)]
            edges = attached(
                edges,
                wheel if chance.random() < 0.5 else [*wheel, (5, 2), (5, 3), (5, 4)],
                *chance.choice(edges),
            )
        g = invariants(chance.sample(edges, len(edges)))
        seen.add(tuple(values := sorted(plain_outerplanarity(g))))
        assert g.outerplanarity == values[0]
    assert (2, 3) in seen and len(seen) > 1


def octahedron_with_k4s(hosts):
    edges = list(nx.octahedral_graph().edges)
    for v in hosts:
        edges += itertools.combinations([v, f"a{v}", f"b{v}", f"c{v}"], 2)
    return edges


def test_outerplanarity_chooses_the_embedding():
    """A K4 adds a round to the vertex that it hangs on, and an octahedron has three vertices inside."""
    for hosts, rounds in (([0], 2), ([0, 1, 2], 2), ([0, 5], 3)):
        assert invariants(octahedron_with_k4s(hosts)).outerplanarity == rounds


def test_the_outerplanar_graphs_are_counted_as_in_the_literature():
    rows = search(vertices=7, tally="outerplanarity", jobs=1).tallies_by_vertices["outerplanarity"]
    assert [rows[n][1] for n in range(2, 8)] == [1, 2, 5, 13, 46, 172]


@pytest.mark.parametrize("name", ["outerplanarity", "treewidth"])
def test_past_the_budget_they_are_undecided(name):
    with pytest.raises(UndecidedError, match=f"{name}: no answer within"):
        search(
            [[*nx.grid_2d_graph(14, 14).edges] if name == "treewidth" else octahedron_with_k4s(range(6))],
            tally=name,
            timeout=0.2,
            jobs=1,
        )


def test_a_callable_reaches_the_optimal_results():
    def claim(g):
        assert check(g.result.certificate(), g.graph).value == g.eop and len(g.result.faces) == g.faces
        return max(face.depth for face in g.depth_result.faces) < 2

    example = search(vertices=5, claim=claim, jobs=1).counterexample
    assert example.values["depth"] == 2 and set(example.certificates) == {"eop", "depth"}
