"""Figures for a paper: TikZ, grey, no names or legend, depths; and embeddings drawn as given."""

import cmath
import json
import re
import subprocess
import xml.etree.ElementTree as ET
from collections import Counter
from fractions import Fraction
from itertools import pairwise

import networkx as nx
import pytest

import edgepeel
import families
from edgepeel._cli import main
from edgepeel._drawing import as_tikz, legend
from edgepeel._explain import explain
from plane_geometry import SVG, geometry_fault, svg_geometry
from support import ROOT

GIVEN = ROOT / "examples" / "lantern-rotation.json"
HOSTILE = [r"\input{x}", "a_b^c", "$&#%~", '<|>"', "}{", "^^M", "a--b", "[x]", "é", "αΩλ", "東", "\0", r"\fi"]


def texts(picture):
    return [element.text for element in ET.fromstring(picture).iter(SVG + "text")]


def rounds_in(picture):
    return [len(g) for g in ET.fromstring(picture).iter(SVG + "g") if g.get("data-round")]


def test_names_and_legend_can_be_left_out():
    result = edgepeel.solve([("ann", "bob"), ("bob", "cy")])
    assert set(texts(result.svg(legend=False))) == {"ann", "bob", "cy"}
    assert texts(result.svg(names=False)) == ["3 vertices, 2 edges, 1 round", "round 1"]
    bare = result.svg(names=False, legend=False), result.tikz(names=False, legend=False)
    assert not texts(bare[0]) and r"\node" not in bare[1] and not any("bob" in picture for picture in bare)
    assert geometry_fault(result.certificate(), *svg_geometry(bare[0])) is None


def test_grey_has_no_colour_and_tells_a_dozen_rounds_apart():
    picture = edgepeel.solve([(0, 1)] * 24).svg(style="gray")
    groups = [g for g in ET.fromstring(picture).iter(SVG + "g") if g.get("data-round")]
    strokes = [(g.get("stroke"), g.get("stroke-dasharray")) for g in groups]
    assert len(set(strokes)) == 12 and all(a[0] != b[0] and a[1] != b[1] for a, b in pairwise(strokes))
    for drawn in picture, explain(nx.petersen_graph()).svg(style="grey"):
        assert all(
            max(rgb := bytes.fromhex(code)) - min(rgb) < 10 for code in re.findall(r'"#(\w{6})"', drawn)
        )
    with pytest.raises(edgepeel.InputError, match="the styles are colour, grey"):
        edgepeel.solve([]).svg(style="sepia")


def test_grey_tells_the_sides_of_an_obstruction_from_the_other_vertices():
    picture = ET.fromstring(explain(nx.petersen_graph()).svg(style="grey"))
    tones = Counter(int(dot.get("fill", "#ffffff")[1:3], 16) for dot in picture.iter(SVG + "circle"))
    assert sorted(tones.values()) == [3, 3, 4] and all(b - a > 30 for a, b in pairwise(sorted(tones)))


def test_the_legend_shows_each_dash_whole():
    for pen in legend.pens(12, "grey"):
        lengths = {round(box.size.real / box.size.imag - 1) for box in legend.edge_entry(pen, "")[0]}
        assert lengths == set(pen.dashes[::2]) or (not pen.dashes and len(lengths) == 1)


@pytest.mark.parametrize("graph", [nx.cubical_graph(), nx.dodecahedral_graph()])
def test_a_platonic_solid_is_not_twisted(graph):
    result = edgepeel.solve(graph)
    points = {v: complex(*point) for v, point in result.positions().items()}
    rim, centre = result.faces[0].vertices, sum(points.values()) / len(points)
    for u, v in nx.edge_boundary(graph, rim):
        assert abs(cmath.phase((points[u] - centre) / (points[v] - centre))) < 0.03


@pytest.mark.parametrize("count", [12, 18, 50])
def test_neighbouring_rounds_differ_plainly(count):
    for a, b in pairwise(legend.pens(count, "colour")):
        apart = sum(abs(x - y) for x, y in zip(bytes.fromhex(a.colour[1:]), bytes.fromhex(b.colour[1:])))
        assert apart > 90 or max(a.width, b.width) > 2 * min(a.width, b.width)


def crossings_of_a_ray(point, paths):
    """Which edges lie to the right of the point, counted modulo two."""
    x, y = point
    return [
        sum(
            (a[1] > y) != (b[1] > y) and x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1])
            for a, b in pairwise(path)
        )
        % 2
        for path in paths
    ]


@pytest.mark.parametrize(
    "edges", [list(nx.dodecahedral_graph().edges), [*families.composed(30, 4), (0, 0), (50, 50)]]
)
def test_each_face_shows_its_own_depth(edges):
    result = edgepeel.solve(edges, "depth")
    picture, index = result.svg(), {name: e for e, name in enumerate(result.rounds)}
    (group,) = (g for g in ET.fromstring(picture).iter(SVG + "g") if g.get("data-depths") is not None)
    inner, shown = [face for face in result.faces if face.depth], []
    for text in group[1:]:
        middle = Fraction(text.get("y")) - Fraction(text.get("font-size", "12")) * Fraction(35, 100)
        odd = crossings_of_a_ray((Fraction(text.get("x")), -middle), svg_geometry(picture)[1])
        (face,) = (face for face in inner if sum(odd[index[name]] for name in face.edges) % 2)
        assert int(text.text) == face.depth
        shown.append(face)
    assert sorted(shown, key=inner.index) == inner and group[0].text == "0"
    assert "data-depths" not in edgepeel.solve(edges).svg()


def test_the_dual_graph():
    result = edgepeel.solve(nx.cubical_graph())
    assert nx.is_isomorphic(nx.Graph(result.dual()), nx.octahedral_graph())
    result = edgepeel.solve([*families.composed(30, 4), (0, 0), (50, 51), (60, 60)])
    dual = result.dual()
    assert isinstance(dual, nx.MultiGraph) and len(dual.nodes[0]["walks"]) == 3
    assert dict(dual.nodes(data="depth")) == nx.shortest_path_length(dual, 0)
    assert {key: number for _, _, key, number in dual.edges(keys=True, data="round")} == result.rounds
    assert all(key in result.faces[f].edges for *ends, key in dual.edges(keys=True) for f in ends if f)
    assert list(edgepeel.solve([]).dual().nodes(data="depth")) == [(0, 0)]


def test_tikz_draws_the_embedding():
    result = edgepeel.solve(families.delaunay(20, 1))
    text, certificate = result.tikz(), result.certificate()
    found = re.findall(r"\(([\d.]+),([\d.]+)\) coordinate \(v\d+\)", text)
    points = [(Fraction(x), -Fraction(y)) for x, y in found]
    edges = certificate["edges"]
    assert geometry_fault(certificate, points, [[points[u], points[v]] for u, v in edges]) is None
    for (u, v), number in zip(edges, result.rounds.values()):
        assert rf"\draw[round {number}] ({','.join(found[u])}) -- ({','.join(found[v])});" in text


def test_a_picture_that_tex_cannot_hold_is_refused(monkeypatch):
    monkeypatch.setattr(as_tikz, "MOST_SHAPES", 20)
    with pytest.raises(edgepeel.InputError, match="too large for TeX"):
        edgepeel.solve(nx.cubical_graph()).tikz()


def typeset(folder, text):
    (folder / "doc.tex").write_text(text)
    command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "-no-shell-escape", "doc.tex"]
    status = subprocess.run(command, cwd=folder, capture_output=True, check=False).returncode
    log = (folder / "doc.log").read_text(errors="replace")
    assert status == 0 and "(1 page" in log and not re.search("Overfull|Missing character", log), log[-2000:]
    return subprocess.run(
        ["pdftotext", "doc.pdf", "-"], cwd=folder, capture_output=True, text=True, check=True
    ).stdout


@pytest.mark.interop
def test_names_stay_text_in_latex(tmp_path):
    printed = typeset(tmp_path, edgepeel.solve(nx.cycle_graph(HOSTILE)).tikz()).split()
    assert {*HOSTILE[:8], "[U+6771]", r"\x00", r"\fi"} <= set(printed)


@pytest.mark.interop
def test_every_kind_of_figure_compiles_alone_and_in_a_paper(tmp_path):
    figures = [
        edgepeel.solve([]).tikz(legend=False),
        edgepeel.solve(families.nested_triangles(40), "depth").tikz(),
        edgepeel.solve(families.composed(30, 4)).tikz(panels=True, style="grey"),
        edgepeel.audit(GIVEN).tikz(),
        explain(nx.petersen_graph()).tikz(),
        explain(families.composed(40, 20)).tikz(names=False),
    ]
    for figure in figures:
        typeset(tmp_path, figure)
        (tmp_path / "figure.tex").write_text(figure)
        body = r"\begin{document}\noindent\input{figure}\par after\end{document}"
        assert "after" in typeset(tmp_path, r"\documentclass{article}\usepackage{tikz}" + body)


@pytest.fixture
def draw(tmp_path, capsys):
    def run(content, *options):
        (tmp_path / "in").write_text(content)
        return main(["draw", str(tmp_path / "in"), "-o", "-", *options]), *capsys.readouterr()

    return run


def test_neighbour_lists_are_drawn_as_given_with_any_face_outside(draw):
    status, picture, said = draw(GIVEN.read_text())
    assert status == 0 and "eop 5: drew the embedding as given" in said
    assert geometry_fault(edgepeel.audit(GIVEN).certificate(), *svg_geometry(picture)) is None
    status, picture, said = draw(GIVEN.read_text(), "--outer", "cap,a,base,b")
    chosen = edgepeel.audit(GIVEN, outer=["cap", "a", "base", "b"]).certificate()
    assert "eop 4" in said and geometry_fault(chosen, *svg_geometry(picture)) is None
    status, picture, said = draw(GIVEN.read_text(), "--outer", "cap,toe")
    assert (status, picture) == (2, "") and "not an edge" in said
    assert r"\begin{tikzpicture}" in draw(GIVEN.read_text(), "--tikz", "--measure", "depth")[1]


def test_a_graph_without_an_embedding_can_have_its_outer_face_chosen(draw):
    wheel = "h a\nh b\nh c\nh d\nh e\na b\nb c\nc d\nd e\ne a\n"
    assert rounds_in(draw(wheel, "--outer", "a,b,c,d,e")[1]) == [5, 5]
    assert rounds_in(draw(wheel, "--outer", "h,a,b")[1])[0] == 3
    status, _, said = draw(wheel, "--as-given")
    assert status == 2 and "no embedding" in said


def gml(points, edges):
    nodes = "".join(f"node [ id {v} graphics [ x {x} y {y} ] ]\n" for v, (x, y) in enumerate(points))
    return "graph [\n" + nodes + "".join(f"edge [ source {u} target {v} ]\n" for u, v in edges) + "]\n"


def test_a_drawing_keeps_its_own_points_and_nesting(draw):
    points = [(0, 0), (9, 0), (0, 9), (1, 1), (3, 1), (1, 0.00001)]
    text = gml(points, [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)])
    assert rounds_in(draw(text)[1]) == [6]
    status, picture, said = draw(text, "--as-given")
    assert status == 0 and rounds_in(picture) == [3, 3] and "inside another" in said
    drawn = svg_geometry(picture)[0]
    scale = (drawn[1][0] - drawn[0][0]) / 9
    assert drawn[5][1] > drawn[0][1]
    assert [float((a - b) / scale) for p in drawn for a, b in zip(p, drawn[0])] == pytest.approx(
        [part for point in points for part in point], abs=1e-5
    )
    assert rounds_in(draw(text, "--outer", "0,1")[1]) == [6]


def test_what_is_not_plane_is_not_drawn_as_given(draw):
    status, picture, said = draw(gml([(0, 0), (1, 1), (0, 1), (1, 0)], [(0, 1), (2, 3)]), "--as-given")
    assert (status, picture) == (2, "") and "cross" in said
    twisted = {"rotation": {v: [w for w in range(4) if w != v] for v in range(4)}}
    assert draw(json.dumps(twisted))[:2] == (2, "")
