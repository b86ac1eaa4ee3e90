"""Audits of drawings whose edges bend and curve."""

import random
import xml.etree.ElementTree as ET
from collections import Counter
from itertools import combinations
from types import SimpleNamespace

import networkx as nx
import pygraphviz
import pytest
from hypothesis import given, settings

import edgepeel
import families
from curve_support import verdict_on_layout
from edgepeel import InputError, audit
from edgepeel._formats import Route
from edgepeel.strategies import embeddings

TRIANGLE = 'a[pos="0,0"] b[pos="400,0"] c[pos="200,400"] a--c--b'
STRAIGHT_AB = 'a--b[pos="27,0 100,0 300,0 373,0"]'
ARCHED_AB = 'a--b[pos="20,10 150,200 250,200 380,10"]'  # passes over (200, 100)
JOINED_AB = 'a--b[pos="20,10 90,90 150,150 200,150 250,150 310,90 380,10"]'  # two pieces meet at (200, 150)
JOINED_CD = 'c--d[pos="200,382 210,300 200,200 200,150 200,130 205,110 200,98"]'


@pytest.fixture
def audit_dot(tmp_path):
    def run(*statements):
        (tmp_path / "in.gv").write_text("graph {\n" + "\n".join(statements) + "\n}")
        return audit(tmp_path / "in.gv")

    return run


def routed(points, edges):
    graph = nx.MultiGraph()
    graph.add_nodes_from((v, {"pos": point}) for v, point in enumerate(points))
    for u, v, bends in edges:
        graph.add_edge(u, v, route=Route("polyline", (points[u], *bends, points[v])))
    return graph


def test_the_curve_decides_which_face_a_vertex_is_in(audit_dot):
    pendant = 'd[pos="200,80"] a--d'
    assert audit_dot(TRIANGLE, pendant, STRAIGHT_AB).value == 2
    assert audit_dot(TRIANGLE, pendant, ARCHED_AB).value == 1
    assert audit_dot(TRIANGLE, pendant, ARCHED_AB.replace("a--b", "b--a")).value == 1
    assert audit_dot(TRIANGLE, 'd[pos="200,80"] e[pos="200,100"] d--e', ARCHED_AB).value == 1
    assert audit_dot(TRIANGLE, 'd[pos="200,180"] e[pos="200,200"] d--e', ARCHED_AB).value == 2


@pytest.mark.parametrize(
    ("statements", "fault"),
    [
        (['d[pos="200,80"] c--d', ARCHED_AB], "the edges 'c'–'d' and 'a'–'b' cross"),
        (['a--b[pos="20,-10 900,-200 -500,-200 380,-10"]'], "the edge 'a'–'b' crosses itself"),
        (['d[pos="200,80"] c--d', JOINED_AB], "the edges 'c'–'d' and 'a'–'b' cross"),
        (['d[pos="200,80"]', JOINED_CD, JOINED_AB], "the edges 'c'–'d' and 'a'–'b' cross"),
        (['d[pos="200,0"]', STRAIGHT_AB], "vertex 'd' lies on the edge 'a'–'b'"),
    ],
)
def test_faults_of_curves(audit_dot, statements, fault):
    assert audit_dot(TRIANGLE, *statements).faults == (fault,)


def test_graphvizs_noise_about_zero_is_no_kink(audit_dot):
    bent = 'a--b[pos="21.53,107.76 13,129 0,162 0,162 3.5527e-15,162 13,195 21.676,216.53"]'
    assert audit_dot('a[pos="28.6,90"] b[pos="28.6,234"]', bent).valid


def test_a_hair_decides(audit_dot):
    def is_plane(height):  # the arch's top is at 152.5
        return audit_dot(TRIANGLE, ARCHED_AB, f'd[pos="150,{height}"] e[pos="250,{height}"] d--e').valid

    assert is_plane(152.501) and not is_plane(152.499)
    with pytest.raises(InputError, match="touch, or run together"):
        is_plane(152.5)


@pytest.mark.parametrize(
    ("statements", "reason"),
    [
        ([ARCHED_AB, ARCHED_AB], "touch, or run together"),
        ([JOINED_AB, 'd[pos="150,150"] e[pos="250,150"] d--e'], "touch, or run together"),
        ([ARCHED_AB, 'd[pos="200,152.5"]'], "runs into a vertex"),
        (['a--b[pos="20,10 50,60 80,60 120,70"]'], "cannot be followed"),
        (['a--b[pos="20,10 150,200 380,10"]'], "cannot be followed"),
        (['a--b[pos="20,10 150,200 250,nan 380,10"]'], "cannot be followed"),
        (['a--b[pos="27,0 50,0 90,0 200,0;200,0 250,0 300,0 373,0"]'], "cannot be followed"),
        (['edge[pos="20,10 150,200 250,200 380,10"] a--b'], "cannot be followed"),
        (['bb="0,0,400,400"', ARCHED_AB], "'a'–'c' cannot be followed"),
    ],
)
def test_doubt_gives_no_verdict(audit_dot, statements, reason):
    with pytest.raises(InputError, match=f"cannot be sure.*{reason}"):
        audit_dot(TRIANGLE, *statements)


def test_the_picture_shows_the_users_own_curves(audit_dot, tmp_path):
    assert audit_dot(TRIANGLE, 'd[pos="200,180"] e[pos="200,200"] d--e', ARCHED_AB).value == 2
    report = audit(tmp_path / "in.gv", graph=list(map(tuple, ["ba", "ed", "cb", "ca"])))
    arch = next(line for line in ET.fromstring(report.svg()).iter() if line.get("data-edge") == "0")
    xs = [float(point.split(",")[0]) for point in arch.get("points").split()]
    assert len(xs) > 8 and xs == sorted(xs, reverse=True)


def test_a_far_vertex_does_not_straighten_the_curves(audit_dot):
    assert audit_dot(TRIANGLE, 'd[pos="200,80"] a--d far[pos="9e6,0"]', ARCHED_AB).value == 1


@given(embeddings(max_edges=12, connected=True))
@settings(max_examples=10)
def test_our_own_polylines_show_the_same_embedding(embedding):
    result = edgepeel.solve(embedding)
    points, paths = result.positions(), result.edge_paths()
    graph = routed([points[v] for v in range(embedding.n)], [(*e[:2], p[1:-1]) for e, p in paths.items()])
    report = audit(graph, graph=embedding)
    assert report and report.rounds == result.rounds


def test_bends_agree_with_vertices_in_their_place():
    chance, seen = random.Random(3), Counter()
    grid = [(x, y) for x in range(7) for y in range(7)]
    for _ in range(600):
        points = chance.sample(grid, 12)
        edges = [
            (u, v, [points.pop() for _ in range(chance.randrange(3))]) for u, v in combinations(range(3), 2)
        ]
        straight = nx.empty_graph(points[:4])
        for u, v, bends in edges:
            nx.add_path(straight, [points[u], *bends, points[v]])
        valid = audit(straight, pos={p: p for p in straight}).valid
        assert audit(routed(points[:4], edges)).valid == valid
        seen[valid] += 1
    assert min(seen.values()) > 80


def test_bends_in_files_and_in_what_was_read(tmp_path):
    points = enumerate([(0, 0), (9, 0), (0, 9), (1, 1)])
    nodes = "".join(f"node [ id {v} graphics [ x {x} y {y} ] ] " for v, (x, y) in points)
    edges = "".join(f"edge [ source {u} target {v} ] " for u, v in [(1, 2), (2, 0), (0, 3)])
    bent = "edge [ source 1 target 0 graphics [ Line [ point [ x 4 y 3 ] point [ x 1 y 4 ] ] ] ]"
    (path := tmp_path / "in.gml").write_text(f"graph [ {nodes} {edges} {bent} ]")
    graph, turned = next(edgepeel.read(path)), nx.Graph()
    turned.add_nodes_from(list(graph.nodes(data=True))[::-1])
    turned.add_edges_from(graph.edges(data=True))
    assert [audit(form).value for form in (path, graph, turned)] == [1, 1, 1]


def test_a_street_follows_its_geometry():
    def street(*coords):
        graph = nx.Graph([(1, 2), (2, 0), (0, 3)])
        graph.add_edge(0, 1, geometry=SimpleNamespace(geom_type="LineString", coords=coords))
        nx.set_node_attributes(graph, dict(enumerate([(0, 0), (9, 0), (0, 9), (1, 1)])), "pos")
        return graph

    way = (0, 0), (1, 4), (4, 3), (9, 0)
    assert audit(street(*way)).value == audit(street(*way[::-1])).value == 1
    with pytest.raises(InputError, match="cannot be followed"):
        audit(street(*way[:-1]))


def test_other_positions_make_the_edges_straight():
    graph = routed([(0, 0), (9, 0), (0, 9), (1, 1)], [(0, 1, [(2, 4)]), (1, 2, []), (2, 0, []), (0, 3, [])])
    own = dict(graph.nodes(data="pos"))
    assert audit(graph).value == audit(graph, pos=own).value == 1
    assert audit(graph, pos=own | {2: (0, 10)}).value == 2


def test_straight_splines_and_other_words_for_pos(audit_dot):
    for edge in (STRAIGHT_AB, "a--b[pos=left]", "edge[pos=left] a--b"):
        assert audit_dot(TRIANGLE, edge).form == "straight-line drawing"
    graph = nx.Graph([(0, 1, {"pos": "left"}), (1, 2, {"pos": "3"})])
    nx.set_node_attributes(graph, {v: (v, v * v) for v in graph}, "pos")
    assert audit(graph).form == "straight-line drawing"


def test_graphviz_objects():
    drawn = pygraphviz.AGraph(string="graph{0--1;0--4;1--2;1--3;1--4;2--3;3--4}")
    drawn.layout("dot")
    for form in (drawn, nx.nx_agraph.from_agraph(drawn)):
        report = audit(form)
        assert report and (report.form, report.value) == ("drawing", 2)


def test_layouts_agree_with_sampling_their_curves(tmp_path):
    verdicts = Counter()
    for seed in range(20):
        edges = ";".join(f"{u}--{v}" for u, v in families.composed(10, seed))
        drawn = pygraphviz.AGraph(string=f"graph{{{edges}}}")
        drawn.layout("dot")
        drawn.write(tmp_path / "in.gv")
        verdicts[verdict_on_layout(tmp_path / "in.gv")] += 1
    assert verdicts.keys() == {"plane", "crossing"}
