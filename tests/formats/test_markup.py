"""GraphML, GML and JSON."""

import io
import json

import networkx as nx
import pytest

from edgepeel._formats import write_graphml
from format_samples import SAMPLES, cautions, multiset, pairs, read_all, read_one, refusal, spelled

AB = '<node id="a"/><node id="b"/>'
EDGE = '<edge source="a" target="b"/>'
BACK = '<edge source="b" target="a"/>'
NODES = "node [ id 1 ] node [ id 2 ]"


def graphml(body, top="", keys=""):
    return f"{top}<graphml>{keys}<graph>{body}</graph></graphml>"


def dumped(form):
    return lambda graph, stream: stream.write(json.dumps(form(graph)).encode())


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("names", [[3, 1, 0, 2], ["é", 'a "b" <&>', "[c]", "#"]])
@pytest.mark.parametrize(
    "write",
    [
        nx.write_graphml,
        nx.write_gml,
        dumped(lambda graph: nx.node_link_data(graph, edges="links")),
        dumped(lambda graph: nx.node_link_data(graph, edges="edges")),
        dumped(nx.adjacency_data),
        dumped(nx.cytoscape_data),
        dumped(nx.to_dict_of_dicts),
    ],
)
def test_what_networkx_writes(kind, names, write):
    a, b, c, _ = names
    graph, stream = kind(), io.BytesIO()
    graph.add_nodes_from(names)
    graph.add_edges_from([(a, b), (b, a), (a, b), (b, c), (c, c), (c, c)], weight=2)
    write(graph, stream)
    found = read_one(stream.getvalue())
    assert found.graph.vertices == names
    assert multiset(pairs(found)) == multiset(graph.edges)
    assert ("--simple" in cautions(found)) == graph.is_directed()


@pytest.mark.parametrize(
    ("text", "n", "edges"),
    [
        (graphml(EDGE + AB + EDGE, "\n\n<?xml version='1.0'?>"), 2, "a-b a-b"),
        (graphml(AB + EDGE, '<!DOCTYPE graphml SYSTEM "absent.dtd">'), 2, "a-b"),
        (graphml(f'<node id="g"><graph>{AB}</graph></node>{EDGE}'), 3, "a-b"),
        (graphml(f'{AB}<data key="k"><node id="z"/>{EDGE}</data><!-- {EDGE} -->'), 2, ""),
        (graphml(AB + '<hyperedge><endpoint node="a"/><endpoint node="b"/></hyperedge>'), 2, "a-b"),
        ('<g:graphml xmlns:g="x"><g:graph><g:node id="a"/></g:graph></g:graphml>', 1, ""),
        (graphml(""), 0, ""),
        ("graph[node[id 1]node[id 2]edge[source 1 target 2]edge[source 1 target 2]]", 2, "1-2 1-2"),
        (f'Creator "x" graph [ edge [ source 1 target 2 label "] edge [" ] {NODES} ]', 2, "1-2"),
        (f"# graph\ngraph # [\n[ {NODES} edge [ weight \n source 1 w NAN target\n2 weight \n] ]", 2, "1-2"),
        ('graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]', 2, "1-2"),
        ('graph [ node [ id "a" ] node [ id b ] edge [ source a target "b" ] ]', 2, "a-b"),
        ('graph [ node [ id 1 label "C:\\" ] edge [ source 1 target 1 ] ]', 1, "C:\\-C:\\"),
        ('graph [ node [ id 1 note "5\\" disk" ] edge [ source 1 target 1 ] ]', 1, "1-1"),
        (
            'graph [ node [ id 1 label "R&D &amp; &eacute;" ] edge [ source 1 target 1 ] ]',
            1,
            "R&D & é-R&D & é",
        ),
        ("[[1, 2], [2, 3, {}]]", 3, "1-2 2-3"),
        ("[1, 2]\n[2, 3]\n", 3, "1-2 2-3"),
        ('[{"from": "a", "to": "b"}]', 2, "a-b"),
        ('{"edges": [[1, "1"], [1.0, true], [1.5, 1]]}', 4, "1-1 1-true 1.5-1"),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}', 2, "b-a"),
        ('{"nodes": [{"id": [0, 1]}], "links": [{"source": [0, 1], "target": [0, 1]}]}', 1, "(0, 1)-(0, 1)"),
        ('{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}', 2, "a-b"),
        ('{"id": 1, "children": [{"id": 2, "children": [{"id": 3}]}]}', 3, "1-2 2-3"),
        ('{"0": [1], "1": [0, 2], "2": [1]}', 3, "0-1 1-2"),
    ],
)
def test_reads(text, n, edges):
    found = read_one(text)
    assert (len(found.graph.vertices), spelled(found)) == (n, edges)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (graphml(AB + "\n" + AB), "line 2: a second node has the id 'a'"),
        (graphml('<edge source="a"/>'), "<edge> has no target"),
        (graphml('<hyperedge><endpoint node="a"/></hyperedge>'), "a hyperedge with 1 end"),
        (graphml('<node id="a"><locator href="b.graphml"/></node>'), "nothing is fetched"),
        (graphml('<node id="a&b;"/>', '<!DOCTYPE graphml SYSTEM "absent.dtd">'), "entities are refused"),
        (f"<graphml><graph/>{EDGE}</graphml>", "<edge> is not directly in a <graph>"),
        ("<graphml>\n<graph>\n</graphml>", "line 3: bad XML: mismatched tag"),
        ("<roads><graph/></roads>", "not GraphML: it starts with '<roads>'"),
        ("<graphml/>", "holds no graph"),
        (f"graph [ {NODES}\nedge [ source 1 target 3 ] ]", "line 2: this edge's target '3' is no node's id"),
        (f"graph [ {NODES} edge [ source 1 ] ]", "target is missing"),
        (f"graph [ {NODES} edge [ source 1 target 2 target 1 ] ]", "a second target"),
        (f"graph [ {NODES} node [ id 1 ] ]", "a second node has the id '1'"),
        (f"graph [ {NODES} ] edge [ source 1 target 2 ]", "not directly in a graph"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 1, "target": "1"}]}', "links[0]: no node has the id"),
        ('{"nodes": [1, 1], "links": []}', "a second node has the id '1'"),
        ('{"links": [[1, 2]], "edges": [[2, 3]]}', "both 'links' and 'edges'"),
        ('{"links": [[1, 2]], "links": [[2, 3]]}', "two values for 'links'"),
        ('{"nodes": [1, 2], "adjacency": [[{"id": 2}], []]}', "'2' does not list '1'"),
        ('{"nodes": [1, 2], "arcs": [[1, 2]]}', "the keys are 'nodes, arcs'"),
        ("[[1, 2], [2], []]", "lists of neighbours must hold each edge at both ends"),
        ("[[1, 2, 3, 4]]", "neither a pair"),
        ('{"links": [\n[1, 2],,]}', "line 2, column 8: bad JSON"),
        (SAMPLES["certificate"].replace('"version": 1', '"version": 2'), "version 1, not '2'"),
        (SAMPLES["certificate"].replace("[0, 1]", "[0, -1]"), "edges[0] is not a pair"),
    ],
)
def test_refuses(text, message):
    assert message in refusal(text)


def test_graphml_cautions():
    assert "edges add 2 vertices with no <node>" in cautions(read_one(graphml(EDGE)))
    assert "--simple" in cautions(read_one(graphml(AB + EDGE + BACK)))


@pytest.mark.parametrize(
    "text",
    [
        f"<graphml><graph>{AB}{EDGE}</graph><graph>{AB}</graph></graphml>",
        f"graph [ {NODES} edge [ source 1 target 2 ] ] graph [ {NODES} ]",
        '{"edges": [[1, 2]]}\n{"nodes": [1, 2], "edges": []}\n',
        '[{"edges": [[1, 2]]}, {"nodes": [1, 2], "edges": []}]',
    ],
)
def test_many_graphs(text):
    assert [(len(g.graph.vertices), len(g.graph.edges)) for g in read_all(text)] == [(2, 1), (2, 0)]


def test_certificates_one_a_line():
    assert [g.format for g in read_all(SAMPLES["certificate"] * 2)] == ["certificate"] * 2


@pytest.mark.parametrize(
    "text",
    [
        graphml(
            '<node id="a"><data key="d0"> 1.5 </data></node>',
            keys='<key id="d0" for="node" attr.name="x"/><key id="y"><default>-2</default></key>',
        ),
        graphml(
            '<node id="a"><data key="g"><y:ShapeNode xmlns:y="y">'
            '<y:Geometry x="0.5" y="-4" width="2" height="4"/></y:ShapeNode></data></node>'
        ),
        "graph [ node [ id 1 graphics [ x 1.5 y -2 label [ x 0 y 0 ] ] LabelGraphics [ x 9 y 9 ] ] ]",
        "graph [ node [ id 1 graphics [ center [ x 1.5 y -2 ] ] ] ]",
        'graph [ node [ id 1 pos "_networkx_list_start" pos 1.5 pos -2 ] ]',
        "graph [ node [ id 1 pos 1.5 pos -2 ] ]",
        '{"nodes": [{"id": 1, "pos": [1.5, -2]}], "links": []}',
        '{"nodes": [{"id": 1, "x": 1.5, "y": -2}], "adjacency": [[]]}',
        '{"elements": [{"data": {"id": "a"}, "position": {"x": 1.5, "y": -2}}]}',
        "SECTION Graph\nNodes 1\nEND\nSECTION Coordinates\nDD 1 1.5 -2\nEND\nEOF\n",
    ],
)
def test_coordinates(text):
    assert read_one(text).coordinates == [(1.5, -2)]


def test_coordinates_are_kept_only_if_every_vertex_has_finite_ones():
    found = read_one('{"nodes": [{"id": 1, "pos": [0, 0]}, {"id": 2, "pos": [NaN, 0]}], "links": []}')
    assert found.coordinates is None
    assert "only 1 of 2 vertices have coordinates" in found.notes[0]


def written(names, **facts):
    facts = facts or {"measure": "eop", "value": 2}
    return write_graphml({"vertices": names, "edges": [[0, 1], [1, 0], [1, 1]], **facts}, [1, 2, 1])


@pytest.mark.parametrize("names", [[5, 3], ['"/><node id="x', "&amp; ]]> \t\r\n é😀"], ["01", "1"]])
def test_written_graphml_keeps_names_and_rounds(names):
    graph = nx.read_graphml(io.BytesIO(written(names)))
    assert list(graph) == list(map(str, names))
    assert [value for *_, value in graph.edges(data="round")] == [1, 2, 1]
    assert (graph.graph["measure"], graph.graph["value"]) == ("eop", 2)
    assert read_one(written(names)).graph.vertices == names


@pytest.mark.parametrize(
    ("names", "labels"), [([1, "1"], ["1", "1"]), (["\0", "\ud800"], ["\\x00", "\\ud800"])]
)
def test_written_graphml_keeps_apart_names_that_cannot_be_ids(names, labels):
    graph = nx.read_graphml(io.BytesIO(written(names)))
    assert dict(graph.nodes(data="label")) == dict(zip(["n0", "n1"], labels))


def test_written_graphml_marks_an_obstruction():
    graph = nx.read_graphml(io.BytesIO(written(["a", "b"], kuratowski=[1])))
    assert [value for *_, value in graph.edges(data="obstruction")] == [False, True, False]
