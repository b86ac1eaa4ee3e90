"""The graphs, matrices, tables and numbers of Sage, igraph, rustworkx and pandas, from the real libraries."""

import importlib
import io

import networkx as nx
import pytest

import edgepeel
from edgepeel import InputError, NotPlanarError, audit, solve
from object_support import advised_graphs, edges_of, multiset, random_graphs

pytestmark = [pytest.mark.interop, pytest.mark.filterwarnings("ignore:the matrix", "ignore:each loop")]
TRIP = {"source": "origin", "target": "destination", "weight": "km"}
KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def library(module):
    return pytest.fixture(scope="module")(lambda: importlib.import_module(module))


sage, ig, rx, pd = map(library, ["sage.all__sagemath_graphs", "igraph", "rustworkx", "pandas"])


def test_sage_vertices_that_are_pairs(sage):
    assert solve(sage.graphs.Grid2dGraph(5, 5)).value == solve(nx.grid_2d_graph(5, 5)).value
    king = sage.graphs.KingGraph([4, 4])
    with pytest.raises(NotPlanarError) as caught:
        solve(king)
    assert edgepeel.check(caught.value.certificate, king).established == "not planar"
    with pytest.raises(InputError, match=r"not sage\.combinat\.posets"):
        solve(sage.Poset({(0, 1): [(1, 2)], (1, 2): [(2, 0)]}))


@pytest.mark.parametrize("kind", KINDS)
def test_sage(sage, kind):
    for graph in random_graphs(kind, 30):
        edges = [(sage.Integer(u), sage.Integer(v), u + v) for u, v in graph.edges()]
        made = sage.DiGraph if graph.is_directed() else sage.Graph
        theirs = made([list(graph), edges], format="vertices_and_edges", loops=True, multiedges=True)
        forms = [theirs, theirs.edges(), theirs.edges(labels=False), theirs.edge_iterator(labels=False)]
        forms += [theirs.adjacency_matrix(vertices=sorted(graph))] * (kind is nx.Graph)
        forms += [theirs.to_dictionary(edge_labels=True, multiple_edges=True)] * (not graph.is_directed())
        assert all(edges_of(form) == multiset(graph.edges()) for form in forms)
        if nx.is_planar(graph):
            assert edgepeel.check(solve(theirs).certificate(), graph, require_optimal=True)


def test_sage_numbers(sage, tmp_path):
    one, two = sage.Integer(1), sage.Integer(2)
    assert solve([(one, two)] * 3, timeout=sage.Integer(60)).certificate()["vertices"] == [1, 2]
    assert edgepeel.auxiliary_graph(two, [(one - 1, one)])[0] == 6
    (tmp_path / "in").write_text('{"1": [2], "2": [1]}')
    assert audit(tmp_path / "in", index=one, value=one, outer=[one, two])
    points = {0: (0, 0), 1: (one, one), 2: (one / 3, one / 3), 3: (0, one)}
    assert "lies on the edge" in audit(nx.Graph([(0, 1), (2, 3)]), pos=points).faults[0]


def test_sage_embeddings_and_their_faces(sage):
    grid = sage.graphs.Grid2dGraph(4, 4)
    assert audit(grid).form == "straight-line drawing" and audit(grid).value == 2
    assert grid.is_planar(set_embedding=True)
    for face in grid.faces():
        for form in (grid, grid.get_embedding()):
            report = audit(form, outer=face, graph=grid)
            assert {frozenset(e) for e, k in report.rounds.items() if k == 1} == set(map(frozenset, face))


@pytest.mark.parametrize("kind", KINDS)
def test_igraph(ig, kind):
    for graph in random_graphs(kind, 30):
        theirs = ig.Graph(len(graph), list(graph.edges()), directed=graph.is_directed())
        forms = [
            theirs,
            theirs.es,
            theirs.get_edgelist(),
            theirs.get_edge_dataframe(),
            ig.Graph.from_networkx(graph),
        ]
        if kind is nx.Graph and not nx.number_of_selfloops(graph):  # a loop is a 2, which is asked about
            forms += [theirs.get_adjacency(), theirs.get_adjacency_sparse()]
        assert all(edges_of(form) == multiset(graph.edges()) for form in forms)


def test_igraph_names_and_layouts(ig):
    named = ig.Graph.TupleList([("a", "b"), ("b", "c")])
    assert list(solve(named).rounds) == [("a", "b"), ("b", "c")]
    named.vs["name"] = ["a", "b", "a"]
    assert list(solve(named).rounds) == [(0, 1), (1, 2)]
    grid = ig.Graph.Lattice([4, 4], circular=False)
    assert audit(grid, pos=grid.layout_grid()).value == 2
    for thing, words in [(grid.vs, "igraph.seq.VertexSeq"), (grid.get_adjlist(), "neighbours")]:
        with pytest.raises(InputError, match=words):
            solve(thing)


@pytest.mark.parametrize("kind", KINDS)
def test_rustworkx(rx, kind):
    for graph in random_graphs(kind, 30):
        theirs = rx.PyDiGraph() if graph.is_directed() else rx.PyGraph()
        theirs.add_nodes_from([[0, 1]] * (len(graph) + 1))
        theirs.remove_node(0)
        theirs.add_edges_from([(u + 1, v + 1, u) for u, v in graph.edges()])
        for form in (theirs, theirs.edge_list(), theirs.weighted_edge_list()):
            assert edges_of(form) == multiset((u + 1, v + 1) for u, v in graph.edges())
    cycle = rx.generators.cycle_graph(5)
    assert audit(cycle, pos=rx.circular_layout(cycle))
    for thing in (cycle.edge_index_map(), cycle.node_indices()):
        with pytest.raises(InputError):
            solve(thing)


def reread(pd, frame, **options):
    return pd.read_csv(io.StringIO(frame.to_csv()), **options)


@pytest.mark.parametrize("kind", KINDS)
def test_pandas_edge_tables(pd, kind):
    for graph in random_graphs(kind, 30):
        nx.set_edge_attributes(graph, 0.5, "weight")
        table = nx.to_pandas_edgelist(graph)
        forms = [table, table[["weight", "target", "source"]], reread(pd, table), table.astype("Float64")]
        forms += [table.set_axis(["x", "y", "weight"], axis=1), table.itertuples(index=False)]
        forms += [table.itertuples(), table.to_records(), table.rename(columns=TRIP)]
        forms += [pd.DataFrame(list(graph.edges()))] * (len(graph.edges) > 2)
        assert all(edges_of(form) == multiset(graph.edges()) for form in forms)


def test_pandas_matrices(pd):
    for numbered in random_graphs(nx.Graph, 30, loops=False):
        for graph in (numbered, nx.relabel_nodes(numbered, "v{}".format)) if len(numbered) > 2 else ():
            matrix = nx.to_pandas_adjacency(graph)
            forms = [matrix, matrix.iloc[::-1], reread(pd, matrix), reread(pd, matrix, index_col=0)]
            forms += [matrix > 0, matrix.reset_index(drop=True)]
            assert all(edges_of(form) == multiset(graph.edges) for form in forms)


def test_the_matrix_of_a_multigraph(sage, ig, pd):
    graph = nx.MultiGraph([(0, 1)] * 3 + [(1, 2), (2, 3), (3, 0), (3, 0)])
    frame = nx.to_pandas_adjacency(graph)
    theirs = [sage.Graph(graph).adjacency_matrix(), ig.Graph(list(graph.edges())).get_adjacency()]
    for matrix in [*theirs, frame, frame.iloc[:, ::-1], reread(pd, frame)]:
        weighted, counted = advised_graphs(matrix)
        assert edges_of(weighted) == multiset(nx.Graph(graph).edges)
        assert edges_of(counted) == multiset(graph.edges())
    with pytest.raises(InputError, match="halve the diagonal"):
        solve(ig.Graph([(0, 0), (0, 1)]).get_adjacency())
    assert edges_of(theirs[0][:, :2]) == multiset([(0, 3), (3, 0), (0, 1), (2, 0)])


def test_pandas_refusals(pd):
    for thing, words in [
        (pd.DataFrame({"a": [0, 1], "b": [1, 2], "c": [2, 3]}), "name those two source and target"),
        (pd.DataFrame({"node": [0, 1], "neighbours": ["1 2", "2"]}), "lists of neighbours"),
        (pd.DataFrame({"a": [0, 1], "b": [[1, 2], [2]]}), "lists neighbours"),
        (pd.DataFrame({"source": ["a", "b"], "target": ["b", None]}), "row 1 of the table"),
        (
            pd.DataFrame({"source": [0, 0, 1], "target": [1, 2, 2]}).groupby("source").target.apply(list),
            "to_dict",
        ),
        (pd.DataFrame({"s": [0, 0, 1], "t": [1, 2, 2], "w": 7}).set_index("s"), "the index 's'"),
        (pd.DataFrame({"a": list("PQ"), "b": list("QR"), "from": 1990, "to": 2005}), "name those two"),
        (pd.DataFrame([(0, 1, 2), (0, 2, 3), (0, 3, 1)], columns=list("ijk")).iloc[:2], "triangles"),
        (pd.Series(nx.to_dict_of_lists(nx.complete_graph("abcd"))), "to_dict"),
    ]:
        with pytest.raises(InputError, match=words):
            solve(thing)


def test_a_cross_table_is_led_to_its_graph(pd):
    for graph in (nx.cycle_graph(5), nx.path_graph(3), nx.cubical_graph()):
        table = pd.crosstab(*(column for _, column in nx.to_pandas_edgelist(graph).items()))
        with pytest.raises(InputError, match="different names") as caught:
            solve(table)
        advice = str(caught.value).partition("pass ")[2].partition(";")[0]
        assert edges_of(eval(advice, {"table": table})) == multiset(graph.edges)


def test_pygraphviz():
    for graph in random_graphs(nx.MultiGraph, 10):
        named = nx.relabel_nodes(graph, str)
        assert edges_of(nx.nx_agraph.to_agraph(named)) == multiset(named.edges())
