"""What `solve` takes for a graph: each object is read as the graph that it holds, or refused with advice."""

import random
import re
from collections import namedtuple
from itertools import product
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from scipy.spatial import Delaunay

import edgepeel
from edgepeel import InputError
from edgepeel._graph import as_graph, is_one_graph
from edgepeel.strategies import Embedding
from object_support import advised_graphs, edges_of, multiset, random_graphs
from support import CASES

CUBE, TRIANGLE = nx.cubical_graph(), nx.cycle_graph(3).edges
ANY_GRAPH = {
    "view": lambda g: g.edges,
    "called view": lambda g: g.edges(),
    "view with data": lambda g: g.edges(data=True),
    "view with weights": lambda g: g.edges(data="weight", default=1),
    "listed view": lambda g: list(g.edges),
    "listed data": lambda g: list(g.edges(data=True)),
    "labels": lambda g: [(u, v, f"e{i}") for i, (u, v) in enumerate(g.edges())],
    "no labels": lambda g: [(u, v, None) for u, v in g.edges()],
    "lengths": lambda g: [[u, v, 0.5 + u] for u, v in g.edges()],
    "lazy pairs": lambda g: (map(int, edge) for edge in g.edges()),
}
SIMPLE_GRAPH = {
    "dict of lists": nx.to_dict_of_lists,
    "dict of sets": lambda g: {v: set(g[v]) for v in g},
    "dict of arrays": lambda g: {v: np.array(list(g[v])) for v in g},
    "each edge once": lambda g: {v: higher for v in g if (higher := [w for w in g[v] if w > v])},
    "dense": lambda g: nx.to_numpy_array(g, range(len(g))),
    "boolean": lambda g: nx.to_numpy_array(g, range(len(g))) > 0,
    "lists": lambda g: nx.to_numpy_array(g, range(len(g)), dtype=int).tolist(),
    "upper triangle": lambda g: np.triu(nx.to_numpy_array(g, range(len(g)))),
    "fractional weights": lambda g: nx.to_numpy_array(g, range(len(g))) * 2.5,
    "sparse matrix": lambda g: scipy.sparse.csr_matrix(nx.to_scipy_sparse_array(g, range(len(g)))),
    "float table": lambda g: np.array([(u, v, 0.5) for u, v in g.edges], dtype=float),
    **{
        form: lambda g, form=form: nx.to_scipy_sparse_array(g, range(len(g)), format=form)
        for form in ("csr", "csc", "coo", "lil", "dok", "dia", "bsr")
    },
}


@pytest.mark.parametrize("form", ANY_GRAPH)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_edges_with_keys_or_labels(form, kind):
    for graph in random_graphs(kind, 25):
        assert edges_of(ANY_GRAPH[form](graph)) == multiset(graph.edges())


@pytest.mark.parametrize("form", SIMPLE_GRAPH)
def test_matrices_and_dicts(form):
    for graph in random_graphs(nx.Graph, 25, loops=False):
        if len(graph) > 2 and len(graph.edges) > 3:
            assert edges_of(SIMPLE_GRAPH[form](graph)) == multiset(graph.edges())


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_dicts_of_dicts(kind):
    for graph in random_graphs(kind, 60):
        for form in (graph.adj, nx.to_dict_of_dicts(graph)):
            assert edges_of(form) == multiset(graph.edges()) and as_graph(form).vertices == list(graph)


@pytest.mark.filterwarnings("ignore:each row is taken for an edge")
def test_pairs_are_edges_whatever_else_they_look_like():
    small = [rows for m in (2, 3) for rows in product(product(range(3), repeat=2), repeat=m)]
    rings = [
        [[(v - 1) % n + first, (v + 1) % n + first] for v in range(n)] for n in (4, 7) for first in (0, 1)
    ]
    for edges in [*small, *rings, *(case["edges"] for case in CASES)]:
        for form in [edges, list(map(list, edges))] + [np.array(edges)] * (len(edges) > 2):
            assert edges_of(form) == multiset(edges)


def test_floats_keep_the_names_that_stored_certificates_have():
    assert as_graph(np.array([[0.0, 1.0], [1.0, 2.0]])).json_names() == ["0.0", "1.0", "2.0"]


def test_a_called_view_is_a_list_of_pairs():
    assert list(edgepeel.solve(nx.MultiDiGraph([(0, 1), (1, 0)]).edges()).rounds) == [(0, 1, 0), (1, 0, 1)]


@pytest.mark.parametrize(
    "parts",
    [{"edges": list(TRIANGLE)}, {"vertices": lambda _: range(4)}, {"nodes": {0, 1, 2}}, {"num_vertices": 3}],
)
def test_a_callers_own_class_may_show_that_it_yields_edges(parts):
    own = type("Own", (), {"__iter__": lambda _: iter(TRIANGLE), **parts})
    assert edges_of(own()) == multiset(TRIANGLE)


def test_an_edge_may_have_vertices_and_be_reused():
    edge = type("Edge", (), {"vertices": (0, 1), "__iter__": lambda self: iter(self.vertices)})
    assert edges_of([edge(), edge()]) == multiset([(0, 1)] * 2)
    row = [0, 0]
    assert edges_of(row for row[1] in (1, 2)) == multiset([(0, 1), (0, 2)])


@pytest.mark.filterwarnings("ignore:the matrix is not symmetric")
@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_whole_entries_may_be_counts_or_weights(kind):
    for graph in random_graphs(kind, 12, loops=kind is nx.MultiGraph):
        graph.add_edges_from([(0, 1), (0, 1), (2, 3)])
        dense = nx.to_numpy_array(graph, sorted(graph))
        if graph.is_directed() and (dense == dense.T).all():
            continue
        for matrix in (dense, dense.tolist(), scipy.sparse.csr_array(dense)):
            weighted, counted = advised_graphs(matrix)
            assert edges_of(counted) == multiset(graph.edges())
            assert (
                set(edges_of(weighted)) == set(edges_of(counted))
                and len(as_graph(weighted).edges) < graph.size()
            )


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_a_view_keeps_the_names_of_its_edges(kind):
    graph = kind([((0, 0), (0, 1)), ((0, 1), (0, 0)), ((0, 1), (1, 1))])
    assert list(edgepeel.solve(graph.edges).rounds) == list(graph.edges)
    if graph.is_multigraph():
        for keyed in (graph.edges(keys=True, data=True), list(graph.edges(keys=True, data=True))):
            assert len(edgepeel.solve(keyed).rounds) == 3


@pytest.mark.filterwarnings("error")
def test_labels_name_the_edges_where_they_can():
    named = [("a", "b", "north"), ("b", "a", "south"), ("a", "b", "ferry")]
    assert list(edgepeel.solve(named).rounds) == named
    assert list(edgepeel.solve([("a", "b", 2.5)] * 2).rounds) == [("a", "b", 0), ("a", "b", 1)]
    assert list(edgepeel.solve([("a", "b", None), ("b", "c", None)]).rounds) == [("a", "b"), ("b", "c")]


def test_records_name_their_ends():
    weighted = [(7 + u, u, v) for u, v in CUBE.edges]
    fields = ["weight", "source", "target"]
    for records in (
        map(namedtuple("Edge", fields)._make, weighted),
        np.array(weighted, dtype=[(name, int) for name in fields]),
    ):
        assert edges_of(records) == multiset(CUBE.edges)


def test_half_edges_make_one_edge_and_need_each_other():
    embedding = nx.check_planarity(CUBE)[1]
    assert edges_of(embedding) == edges_of(embedding.edges) == multiset(CUBE.edges)
    for u, v in ("ab", "ba"):
        broken = nx.PlanarEmbedding()
        broken.add_nodes_from("ab")
        broken.add_half_edge(u, v)
        with pytest.raises(InputError, match=f"from '{u}' to '{v}', and none back"):
            edgepeel.solve(broken)


def test_an_embedding_is_also_its_graph():
    assert edgepeel.solve(Embedding(3, [(0, 1)], [[0], [1], []], [0])).certificate()["vertices"] == [0, 1, 2]


def test_stored_zeros_are_no_edges_and_the_matrix_is_left_alone():
    matrix = scipy.sparse.csr_array(([1.0, 0.0, 1.0, 0.0], ([0, 0, 1, 2], [1, 2, 0, 0])), shape=(3, 3))
    assert edges_of(matrix) == multiset([(0, 1)]) and matrix.nnz == 4


@pytest.mark.parametrize(
    ("graph", "words", "edges"),
    [
        (np.array([[0, 1], [1, 0]]), r"scipy.sparse.csr_array\(table", [(0, 1)] * 2),
        (np.array([[0.5, 1], [1, 2]]), "coordinates", [(0.5, 1), (1, 2)]),
        ([(0, 1, 2), (3, 4, 5)], "could be triangles", [(0, 1), (3, 4)]),
        ([(10, 20, 30), (30, 45, 50)], "could be triangles", [(10, 20), (30, 45)]),
        ([[3, 1], [0, 2], [1, 3], [2, 0]], r"dict\(enumerate\(rows, 0", [(1, 3), (0, 2)] * 2),
        (np.array([[4, 2], [1, 3], [2, 4], [3, 1]]), r"enumerate\(rows, 1", [(2, 4), (1, 3)] * 2),
        ({0: (1,), 1: (0,)}.items(), r"dict\(rows\)", [(0, (1,)), (1, (0,))]),
        ([(0, 0, 1), (1, 0, 2), (2, 1, 3)], "number the rows", [(0, 0), (1, 0), (2, 1)]),
        ([(0, 1, 0), (1, 0, 0), (0, 0, 0)], "with its key", [(0, 1), (1, 0), (0, 0)]),
        (np.array([[0, 1, 1], [1, 0, 0], [0, 0, 0]]), "not symmetric", [(0, 1), (0, 1), (0, 2)]),
        ({0: [0, 0, 1], 1: [0]}, "listed twice", [(0, 0), (0, 1)]),
    ],
)
def test_a_second_reading_is_warned_of_at_the_callers_line(graph, words, edges):
    with pytest.warns(UserWarning, match=words) as caught:
        result = edgepeel.solve(graph)
    assert multiset(edge[:2] for edge in result.rounds) == multiset(edges) and caught[0].filename == __file__


@pytest.mark.parametrize(
    ("rows", "advice", "edges"),
    [
        ([list(CUBE[v]) for v in range(8)], "dict(enumerate(rows, 0))", CUBE.edges),
        (
            np.array([list(CUBE[v]) for v in range(8)]) + 1,
            "dict(enumerate(rows, 1))",
            np.array(CUBE.edges) + 1,
        ),
        ([[1], [0, 2], [1]], "dict(enumerate(rows, 0))", [(0, 1), (1, 2)]),
        ([[1, 1, 2], [0, 0], [0, 3, 3], [2, 2]], "dict(enumerate(rows, 0))", [(0, 1), (2, 3)] * 2 + [(0, 2)]),
        ([[1, 1, 1], [0, 0, 0]], "dict(enumerate(rows, 0))", [(0, 1)] * 3),
        (list(CUBE.adjacency()), "dict(rows)", CUBE.edges),
        ([(0, "a", "b"), (1, "b", "c"), (2, "c", "a")], "[row[1:] for row in rows]", ["ab", "bc", "ca"]),
        (list(zip(*CUBE.edges)), "zip(*rows)", CUBE.edges),
        ([[0, 0, 0], [1, 2, 3]], "zip(*rows)", [(0, 1), (0, 2), (0, 3)]),
        ([(0, 1, 2), (1, 2, 3)], "[row[:2] for row in rows]", [(0, 1), (1, 2)]),
        (
            np.array([[0, 1, 1], [1, 1, 0], [1, 0, 1]]),
            "nx.Graph(numpy.array(matrix))",
            [(0, 1), (0, 2), (1, 1), (2, 2)],
        ),
        ({edge: {"weight": 2} for edge in CUBE.edges}, "list(graph)", CUBE.edges),
        (dict(CUBE.edges), "list(graph)", CUBE.edges),
        (
            {"a": {"x": 1}, "b": {"x": 2}},
            "nx.Graph({v: list(around) for v, around in graph.items()})",
            ["ax", "bx"],
        ),
        (np.array([[0, 1, 7], [1, 2, 8], [2, 0, 9]]), "numpy.asarray(table)[:, :2].tolist()", TRIANGLE),
        ({0: [1, 2], 1: [0], 2: []}, "nx.Graph(lists)", [(0, 1), (0, 2)]),
        ({0: [1, 2], 1: [0], 2: []}, "nx.MultiDiGraph(lists)", [(0, 1), (0, 1), (0, 2)]),
        (dict.fromkeys(CUBE.edges, 2.5), "list(graph)", CUBE.edges),
    ],
)
def test_the_advice_of_a_refusal_leads_to_the_graph(rows, advice, edges):
    with pytest.raises(InputError, match=re.escape(advice)):
        edgepeel.solve(rows)
    names = dict.fromkeys(("rows", "table", "lists", "graph", "matrix"), rows) | {
        "nx": nx,
        "numpy": np,
        "scipy": scipy,
    }
    found = edges_of(eval(advice, names))
    assert found == multiset(edges)


def test_triangles_are_not_taken_for_edges():
    chance = random.Random(1)
    for n in range(5, 40):
        triangles = Delaunay([(chance.random(), chance.random()) for _ in range(n)]).simplices
        named = [tuple(f"v{v}" for v in row) for row in triangles.tolist()]
        for form in [triangles, list(map(tuple, triangles.tolist())), named]:
            with pytest.raises(InputError, match=r"triangles|two rows|adjacency matrix|neighbours"):
                edgepeel.solve(form)


@pytest.mark.filterwarnings("ignore:each triple is taken for an edge")
@pytest.mark.parametrize("weights", [(5, 3, 4), (1, 1, 1), (7, 7, 7), (1, 2, 3), (10, 20, 30)])
def test_whole_weights_are_not_taken_for_corners(weights):
    assert edges_of([(*edge, weight) for edge, weight in zip(TRIANGLE, weights)]) == multiset(TRIANGLE)


class Board:
    """Iterating over it gives its vertices, which are pairs."""

    def __iter__(self):
        return iter(nx.grid_2d_graph(3, 3))

    def neighbours(self, square):
        return nx.grid_2d_graph(3, 3)[square]


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (Board(), r"not \S*test_objects\.Board"),
        (nx.grid_2d_graph(2, 2).nodes, r"not networkx\.classes\.reportviews\.NodeView"),
        (CUBE.degree, r"not networkx\.classes\.reportviews\.DegreeView"),
        (namedtuple("Pair", "nodes links")([0, 1], [(0, 1), (1, 0)]), r"\.Pair"),
        (Path("graph.txt"), "edgepeel.read"),
        (np.array(list(CUBE.edges)).T, "its transpose"),
        (np.zeros((2, 2, 2)), "edge 0 is not a pair"),
        (np.array([[0.5, 1, 7], [1, 2, 7]]), "row 0 of the table has 0.5"),
        (nx.incidence_matrix(nx.cycle_graph(5)), "incidence matrix"),
        (nx.incidence_matrix(nx.path_graph(4)).toarray(), "incidence matrix"),
        ({0: {"colour": "red"}, 1: {"colour": "blue"}}, "attributes"),
        (np.array([[0, 1], [1, np.nan], [3, 4]]), "row 1 of the table has nan"),
        (nx.to_numpy_array(CUBE, nonedge=np.inf), "inf at row 0, column 0"),
        (np.ma.masked_equal(nx.to_numpy_array(CUBE), 0), "masked"),
        (nx.incidence_matrix(CUBE), "must be square"),
        (nx.laplacian_matrix(CUBE), "Laplacian"),
        (np.full((4, 4), "a"), "real numbers"),
        (nx.circular_layout(CUBE), "may be a coordinate"),
        ({0: [(1, 5)], 1: [(0, 5)]}, "hold a weight"),
        ({0: {0: 0, 1: 1}, 1: {0: 1, 1: 0}}, "may mean no edge"),
        ({"source": [0, 1], "target": [1, 2]}, "the field 'source'"),
        ({"edges": [(0, 1)]}, "the field 'edges'"),
        (nx.node_link_data(CUBE, edges="edges"), "the field 'nodes'"),
        (edgepeel.solve(CUBE).certificate(), "the field 'vertices'"),
        ({"a": "bc"}, "no list of neighbours"),
        ({0: [[1]]}, "unhashable"),
        ([frozenset("abc")], "edge 0"),
        ([((0, 1), (1, 2), (2, 0)), ((0, 2), (2, 1), (1, 0))], "triangles"),
        (type("Own", (), {"__iter__": lambda _: iter("ab"), "nodes": "ab"})(), r"not \S*Own"),
    ],
)
def test_refusals(graph, words):
    with pytest.raises(InputError, match=words):
        edgepeel.solve(graph)


def test_one_graph_is_told_from_many():
    assert all(map(is_one_graph, [CUBE, CUBE.edges, CUBE.adj, nx.to_numpy_array(CUBE), as_graph(CUBE)]))
    assert not any(map(is_one_graph, [[CUBE], iter([CUBE]), (CUBE, CUBE), "graphs.g6"]))


def test_numbers_may_be_numpys():
    n, edges = np.int64(2), np.array([[0, 1]] * 3)
    rotation, outer = np.array([[0, 2, 4], [5, 3, 1]]), np.array([0])
    lifted = edgepeel.lift(n, edges, rotation, outer)
    assert edgepeel.project(n, edges, *lifted) == (rotation.tolist(), [0])
    assert edgepeel.auxiliary_graph(n, edges)[0] == 14
    edgepeel.strategies.embeddings(max_edges=np.int32(5)).validate()
