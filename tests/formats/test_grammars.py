"""GEXF, Pajek and LEDA, and the corners of the other grammars."""

import io

import networkx as nx
import pytest

from format_samples import SAMPLES, cautions, multiset, pairs, read_all, read_one, refusal, spelled


@pytest.mark.parametrize(
    ("format", "theirs"), [("gexf", nx.read_gexf), ("pajek", nx.read_pajek), ("leda", nx.read_leda)]
)
def test_networkx_agrees_on_plain_files(format, theirs):
    ours = [map(str, edge) for edge in pairs(read_one(SAMPLES[format]))]
    assert multiset(map(tuple, ours)) == multiset(theirs(io.BytesIO(SAMPLES[format].encode())).edges)


@pytest.mark.parametrize(
    ("text", "n", "edges"),
    [
        (
            '<gexf><graph><nodes><node id="a"><nodes><node id="b"/></nodes></node></nodes><edges>'
            '<edge id="0" source="a" target="b" type="mutual"/><edge id="0" source="a" target="b"/>'
            "</edges></graph></gexf>",
            2,
            "a-b a-b",
        ),
        ("% x\n*Network n\n*Vertices 3\n*Arcs :1\n1 2 1\n*Edgeslist\n2 3 1\n", 3, "1-2 2-3 2-1"),
        ('*vertices 2\n1 "a b"\n2 "a b"\n*edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n', 2, "1-2"),
        ('*Vertices 2\n0 "a"\n7 "b"\n*Edges\n0 7\n', 2, "a-b"),
        ("*Vertices 3\n*Matrix\n0 1 0\n1 0 2\n0 2 0\n", 3, "1-2 2-3"),
        ("*Vertices 4 2\n*Matrix\n1 1\n0 1\n", 4, "1-3 1-4 2-4"),
        ("LEDA.GRAPH\nint\nint\n# old\n2\n|{x}|\n|{x}|\n2\n1 2 0 |{a b}|\n1 2 0 |{}|\n", 2, "1-2 1-2"),
        ('/* a */ strict /* b */ graph "c" + "d" // e\n{ a -- b }', 2, "a-b"),
        ("digraph/**/{a->b}", 2, "a-b"),
        ("graph [ node [ id 1#x\n ] node [ id 2 ] edge [ source # y\n 1 target +02 ] ]", 2, "1-2"),
        ("graph [ node [ id 1 ] node [ id 01 ] edge [ source 1 target 01 ] ]", 2, "1-01"),
        ('Creator "x" name "y" graph [ node [ ] node [ id 0 ] node [ ] ]', 3, ""),
        ("p edge +3 +2\ne +1 02\ne 2 3 # x\ns 1\nf 1 2 9\n", 3, "1-2 2-3"),
        ("SECTION Graph # x\nNodes 3#y\nEdges 1\nE +1 02 1 # z\nEND # w\nEOF\n", 3, "1-2"),
        ("% MatrixMarket export\n1 2\n2 3\n", 3, "1-2 2-3"),
        ("%%MatrixMarket matrix array real general\n2 2\n0 +1. 1 0\n", 2, "1-2"),
    ],
)
def test_reads(text, n, edges):
    found = read_one(text)
    assert (len(found.graph.vertices), spelled(found)) == (n, edges)


@pytest.mark.parametrize("format", ["pajek", "leda", "dimacs"])
def test_several_graphs(format):
    assert [len(found.graph.edges) for found in read_all(SAMPLES[format] * 2)] == [6, 6]


def test_a_node_within_a_node_is_passed_over_with_a_caution():
    assert "within another" in cautions(read_one("graph [ node [ id 1 node [ id 2 ] ] ]"))


def test_gexf_has_the_limits_of_graphml():
    assert "entities are refused" in refusal('<!DOCTYPE gexf [<!ENTITY a "b">]><gexf><graph/></gexf>')
    assert "the limit" in refusal("<gexf>" + "<a>" * 1000)


def test_graphvizs_plain_output_has_quotes_ports_and_labels_over_lines():
    found = read_one(
        'graph 1 3 1\nnode "a \\"b" 0.375 0.25 0.75 0.5 <x<br/>\nedge y> solid box #ff0000 grey\n'
        'node c 2.5 0.25 0.75 0.5 "stop\nstop" solid box black grey\n'
        'edge "a \\"b":"p q":n c:s 4 0.75 0.25 1 0.25 1.5 0.25 1.98 0.25 "two words" 1 1 solid black\nstop\n'
    )
    assert pairs(found) == [('a "b', "c")] and found.coordinates == [(27, 18), (180, 18)]
    assert found.routes[0].kind == "bezier"  # though it stops an arrow's length short


def test_a_node_of_gxl_that_only_holds_a_subgraph_is_no_vertex():
    inner = '<node id="cluster"><graph><node id="a"/></graph></node><node id="b"/>'
    found = read_one(f'<gxl><graph>{inner}<edge from="a" to="b"/></graph></gxl>')
    assert (found.format, found.graph.vertices, pairs(found)) == ("gxl", ["a", "b"], [("a", "b")])
    assert "hyperedge" in refusal("<gxl><graph><rel/></graph></gxl>")
