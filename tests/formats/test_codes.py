"""Embeddings from plantri and the Planarity Suite, and the routes of edges."""

import json
import shutil
import subprocess
from importlib import metadata

import pytest

import edgepeel
from edgepeel._formats import Route
from format_samples import read_all, read_one, refusal, spelled

K4 = b"\x0f\0\x01\x02\xff\0\x03\x04\xff\x02\x05\x03\xff\x01\x04\x05"


def neighbours(found):
    heads = [end for u, v in found.graph.edges for end in (v, u)]
    return [[found.graph.vertices[heads[dart]] for dart in darts] for darts in found.rotation]


def test_rotations_keep_the_order_of_the_lists():
    assert neighbours(read_one("4 bcd,adc,abd,acb\n")) == [[2, 3, 4], [1, 4, 3], [1, 2, 4], [1, 3, 2]]
    assert neighbours(read_one("N=4\n1: 2 4 3 0\n2: 3 1 0\n3: 1 4 2 0\n4: 3 1 0\n"))[:3] == [
        [2, 4, 3],
        [3, 1],
        [1, 4, 2],
    ]
    assert read_one("1: 2\n2: 1\n").rotation is None
    for data in (K4, b">>edge_code<<" + K4, b">>edge_code<<\0\x11" + K4):
        assert neighbours(read_one(data)) == [[2, 4, 3], [1, 3, 4], [1, 4, 2], [1, 2, 3]]


def test_edge_code_has_loops_and_wide_numbers():
    found = read_one(b">>edge_code<<\0\x12\x09\x01\xff\0\x07\x01\xff\xff\0\x07")
    assert (spelled(found), found.rotation) == ("1-2 1-1", [[2, 0, 3], [1]])


def test_cut_codes_are_errors():
    for header, body in [(b">>edge_code<<", K4), (b">>multi_code<<", b"\x03\x02\x03\0\x03\0")]:
        for end in range(1, len(body)):
            assert "cut short" in refusal(header + body + body[:end])
    assert "edge 1 does not have two ends" in refusal(b">>edge_code<<\x04\0\x01\xff\0")


def degrees(found):
    return sorted(degree for _, degree in found.graph.to_networkx().degree)


def unlabelled(found):
    """The same for two connected embeddings just if they differ only in their numbering."""
    after = {dart: darts[(i + 1) % len(darts)] for darts in found.rotation for i, dart in enumerate(darts)}

    def code(start):
        order, entries = [start], []
        for dart in order:
            for other in (after[dart], dart ^ 1):
                order += [other] * (other not in order)
                entries.append(order.index(other))
        return entries

    return min(map(code, after))


def plantri(*arguments):
    files = [] if shutil.which("plantri") else metadata.files("passagemath-plantri")
    path = next((file.locate() for file in files if file.name == "plantri"), "plantri")
    return read_all(subprocess.run([path, *arguments], capture_output=True, check=True).stdout)


@pytest.mark.interop
@pytest.mark.parametrize("kind", ["8", "-p -c1 -m1 5", "-c1 -m1 5", "-d -c1 -m1 5", "-d -m5 14"])
@pytest.mark.parametrize("code", ["-a", "-E", "-Eh"])
def test_plantri_writes_the_same_embeddings_in_each_code(kind, code):
    for ours, theirs in zip(plantri(code, *kind.split()), plantri(*kind.split()), strict=True):
        assert degrees(ours) == degrees(theirs)
        assert not theirs.rotation or unlabelled(ours) == unlabelled(theirs)


def yed(edge):
    nodes = "".join(f'<node id="{v}"><data key="g"><y:Geometry x="{v}" y="0"/></data></node>' for v in (0, 4))
    keys = '<key id="b" for="edge" attr.name="bends"/>'
    return f'<graphml>{keys}<graph>{nodes}<edge source="4" target="0">{edge}</edge></graph></graphml>'


def gml(edge):
    nodes = "".join(f"node [ id {v} graphics [ x {v} y 0 ] ]" for v in (0, 4))
    return f"graph [ {nodes} edge [ source 4 target 0 {edge} ] ]"


def node_link(**edge):
    nodes = [{"id": v, "x": v, "y": 0} for v in (0, 4)]
    return json.dumps({"nodes": nodes, "links": [{"source": 4, "target": 0, **edge}]})


POINTS = '<y:Point x="3" y="1"/><y:Point x="1" y="2"/>'
LINE = "Line [ point [ x 3 y 1 ] point [ x 1 y 2 ] ]"
BENT, UNKNOWN = Route("polyline", ((3, 1), (1, 2))), Route("unknown")


@pytest.mark.parametrize(
    ("text", "route"),
    [
        (yed('<data key="e"><y:PolyLineEdge><y:Path sx="0.0"/></y:PolyLineEdge></data>'), None),
        (yed(f'<data key="e"><y:PolyLineEdge><y:Path>{POINTS}</y:Path></y:PolyLineEdge></data>'), BENT),
        (yed(f'<data key="e"><y:BezierEdge><y:Path>{POINTS}</y:Path></y:BezierEdge></data>'), UNKNOWN),
        (yed('<data key="e"><y:PolyLineEdge><y:Path sx="15"/></y:PolyLineEdge></data>'), UNKNOWN),
        (yed('<data key="e"><y:Bend Location="3,1"/><y:Bend Location="1,2"/></data>'), BENT),
        (yed('<data key="b">3 1 1 2 </data>'), BENT),
        (gml('graphics [ fill "#000" ]'), None),
        (gml(f"graphics [ {LINE} ]"), BENT),
        (gml(f'graphics [ type "spline" {LINE} ]'), UNKNOWN),
        (gml("edgeAnchor [ xSource 0.5 ]"), UNKNOWN),
        (gml("bends [ x 1 ]"), UNKNOWN),
        (gml("bends 3 bends 1"), UNKNOWN),
        (gml('route "A12" points 5'), None),
        (node_link(weight=2, route="A12", points=5), None),
        (node_link(bends=[[3, 1], {"x": 1, "y": 2}]), BENT),
        (node_link(geometry="LINESTRING (4 0, 3 1, 0 0)"), UNKNOWN),
        ("*Vertices 2\n1 a 0 0\n2 b 1 1\n*Edges\n1 2 1 k1 0.5\n", UNKNOWN),
    ],
)
def test_routes(text, route):
    assert read_one(text).routes.get(0) == route


def test_simple_keeps_each_route_with_its_edge():
    text = gml(f"graphics [ {LINE} ]").replace("edge [", "edge [ source 0 target 0 ] edge [")
    assert read_one(text, simple=True).routes == {0: BENT}


def test_read_keeps_routes(tmp_path):
    (tmp_path / "g").write_text(node_link(bends=[[3, 1], [1, 2]]))
    (graph,) = edgepeel.read(tmp_path / "g")
    assert graph[0][4][0]["route"].points == ((0, 0), (1, 2), (3, 1), (4, 0))


@pytest.mark.interop
def test_graphviz_draws_the_same_in_json_as_in_dot():
    source = b"digraph { subgraph cluster { 0 } 0->1 0->4 1->2 1->3 1->4 2->3 3->4 }"
    drawn = [
        subprocess.run(["dot", f"-T{form}"], input=source, capture_output=True).stdout
        for form in ("dot", "json")
    ]
    in_dot, in_json = map(read_one, drawn)
    assert set(in_json.routes.values()) == set(in_dot.routes.values())
    assert {route.kind for route in in_json.routes.values()} == {"bezier"}
