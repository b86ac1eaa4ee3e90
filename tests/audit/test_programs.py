"""Audits of what Graphviz and the Planarity Suite really write."""

import random
import subprocess
from collections import Counter

import networkx as nx
import pytest

import edgepeel
import families
from curve_support import verdict_on_layout
from support import run_cli

pytestmark = pytest.mark.interop


def laid_out(program, text, form="dot"):
    return subprocess.run([program, f"-T{form}"], input=text.encode(), capture_output=True, check=True).stdout


@pytest.mark.parametrize("form", ["dot", "xdot", "json", "plain", "plain-ext"])
def test_a_layout_through_a_pipe(form):
    done = run_cli("audit", "-", stdin=laid_out("dot", "graph{0--1;0--4;1--2;1--3;1--4;2--3;3--4}", form))
    assert done.returncode == 0 and "2 (none claimed)" in done.stdout


@pytest.mark.parametrize(
    ("program", "heading", "most_unsure"),
    [
        ("dot", "graph {", 1),
        ("dot", "digraph {", 1),
        ("dot", "digraph { rankdir=LR; node [shape=box, label=a_long_label]; edge [dir=both];", 1),
        ("dot", "graph { node [shape=point]; edge [label=x];", 8),
        ("dot", "graph { splines=polyline;", 1),
        ("dot", "graph { splines=ortho;", 8),
        ("dot", "graph { splines=line;", 12),
        ("neato", "graph {", 8),
        ("neato", "digraph { splines=true; overlap=false;", 8),
        ("circo", "graph {", 8),
    ],
)
def test_layouts_agree_with_sampling_their_curves(tmp_path, program, heading, most_unsure):
    chance, verdicts = random.Random(heading), Counter()
    for seed in range(40):
        edges = families.composed(chance.randint(4, 14), seed)
        sign = "->" if heading.startswith("digraph") else "--"
        text = heading + ";".join(sign.join(map(str, chance.sample(edge, 2))) for edge in edges) + "}"
        (tmp_path / "in.gv").write_bytes(laid_out(program, text))
        verdicts[verdict_on_layout(tmp_path / "in.gv")] += 1
    assert verdicts["plane"] >= 5 and verdicts["unsure"] <= most_unsure, verdicts


@pytest.mark.parametrize("heading", ["graph {", "digraph { rankdir=LR; edge [label=x, dir=both];"])
def test_plain_output_has_the_same_embedding(tmp_path, heading):
    def faces(text, form):
        (tmp_path / "in").write_bytes(laid_out("dot", text, form))
        report = edgepeel.audit(tmp_path / "in")
        return report.valid and Counter((face.depth, frozenset(face.vertices)) for face in report.faces)

    sign = "->" if heading.startswith("digraph") else "--"
    edges = (families.composed(10, seed) for seed in range(15))
    texts = [heading + ";".join(f"{u}{sign}{v}" for u, v in graph) + "}" for graph in edges]
    plane = [(text, found) for text in texts if (found := faces(text, "dot"))]
    assert len(plane) > 5 and all(faces(text, "plain") == found for text, found in plane)


def test_a_layout_that_was_read_keeps_its_curves(tmp_path):
    (path := tmp_path / "in.gv").write_bytes(
        laid_out("dot", "graph{0--1;4--0;1--2;1--3;4--1;2--3;3--4;2--2}")
    )
    graph = next(edgepeel.read(path))
    assert edgepeel.audit(graph).rounds == edgepeel.audit(path, graph=graph).rounds is not None


def test_the_planarity_suites_embedding(tmp_path):
    for seed in range(10):
        graph = nx.convert_node_labels_to_integers(nx.Graph(families.composed(30, seed)), 1)
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        lines = [f"{v}: {' '.join(map(str, [*graph[v], 0]))}\n" for v in graph]
        (tmp_path / "in").write_text(f"N={len(graph)}\n" + "".join(lines))
        subprocess.run(["planarity", "-s", "-q", "-p", tmp_path / "in", tmp_path / "out"], check=True)
        report = edgepeel.audit(tmp_path / "out", graph=graph)
        assert report.valid and report.optimum == edgepeel.solve(graph).value
        assert len(report.faces) == len(graph.edges) - len(graph) + 2
