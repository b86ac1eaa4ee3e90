"""The faces, rounds, certificate, dual graph and picture of the embedding that was audited."""

import dataclasses
import json
import pickle
import xml.etree.ElementTree as ET

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import edgepeel
from edgepeel import InputError, audit
from edgepeel._cli import main
from edgepeel.strategies import embeddings
from edgepeel_certify import evaluate
from support import MEASURES, ROOT

LANTERN = ROOT / "examples" / "lantern-rotation.json"
PAW = {"a": ["b", "d", "c"], "b": ["c", "a"], "c": ["a", "b"], "d": ["a"]}  # d lies left of b → a
TWISTED_K4 = {0: [1, 2, 3], 1: [0, 2, 3], 2: [0, 1, 3], 3: [0, 1, 2]}


@given(embeddings(max_edges=14), st.sampled_from(MEASURES))
def test_the_report_is_about_the_embedding_as_given(embedding, measure):
    report, truth = audit(embedding, measure=measure), evaluate(*embedding)
    assert list(report.rounds.values()) == truth.rounds
    assert [face.depth for face in report.faces] == sorted(truth.face_depths)
    certificate = report.certificate()
    assert (certificate["rotation"], certificate["outer"]) == (embedding.rotation, embedding.outer)
    verdict = edgepeel.check(certificate, embedding.edges)
    assert (verdict.value, verdict.optimal) == (report.value, report.optimal)
    assert "optimality" not in report.certificate(proof=False)
    dual = report.dual()
    assert dual.number_of_edges() == len(embedding.edges)
    assert nx.shortest_path_length(dual, 0) == dict(dual.nodes(data="depth"))


def test_rounds_go_by_the_edge_names_of_the_graph_given():
    graph = nx.MultiGraph([("d", "a", "stem"), ("c", "b", "x"), ("a", "b", "y"), ("c", "a", "z")])
    report = audit(PAW, graph=graph, outer=["a", "b"])
    assert report.rounds == {edge: 2 if edge[2] == "stem" else 1 for edge in graph.edges}
    assert edgepeel.check(report.certificate(), graph).value == 2


def test_the_text_lists_faces_and_rounds():
    lines = [" ".join(line.split()) for line in str(audit(PAW, outer=["a", "b"])).splitlines()]
    assert lines[5:9] == [
        "faces depth 0: a, b, c",
        "depth 1: b, a, d, a, c",
        "round 1 a -- b, a -- c, b -- c",
        "round 2 a -- d",
    ]


def test_an_invalid_embedding_has_none_of_them():
    report = audit(TWISTED_K4)
    assert (report.faces, report.rounds, report._repr_svg_()) == (None, None, None)
    for method in (report.certificate, report.dual, audit({0: [1]}).svg):
        with pytest.raises(InputError, match="not valid, so it has no"):
            method()
    assert "the one given is not valid" in report.svg()
    assert "K5" in audit(nx.to_dict_of_lists(nx.complete_graph(5))).svg()


def test_a_certificate_has_nested_components_side_by_side_and_the_report_says_so():
    points = dict(enumerate([(0, 0), (9, 0), (0, 9), (1, 1), (2, 2)]))
    report = audit(nx.Graph([(0, 1), (1, 2), (2, 0), (3, 4)]), pos=points)
    assert report.rounds[3, 4] == 2 and [face.depth for face in report.faces] == [0, 1, 1]
    assert not report and report.value == 2 and "a certificate has them side by side" in report.notes[-1]
    assert (
        report.certificate()["value"] == 1 and edgepeel.check(report.certificate()).established == "optimal"
    )


def test_the_report_is_still_plain_data():
    report = audit(LANTERN)
    assert json.loads(json.dumps(dataclasses.asdict(report)))["value"] == 5
    for copy in (pickle.loads(pickle.dumps(report)), dataclasses.replace(report)):
        assert copy == report and copy.rounds == report.rounds


def test_the_picture_has_the_better_embedding_beside_it():
    def edges_drawn(report):
        return sum("data-edge" in element.attrib for element in ET.fromstring(report.svg()).iter())

    report = audit(LANTERN)
    assert (edges_drawn(report), edges_drawn(audit(report.better))) == (48, 24)
    assert all(words in report.svg() for words in ("as given: 5 rounds", "optimal: 3 rounds"))


def test_the_command_shows_and_saves_them(tmp_path, capsys):
    saved, picture = tmp_path / "given.json", tmp_path / "both.svg"
    options = ["--json", "--faces", "--certificate", str(saved), "--draw", str(picture)]
    assert main(["audit", str(LANTERN), *options]) == 1
    printed, report = json.loads(capsys.readouterr().out), audit(LANTERN)
    assert dict(zip(map(tuple, printed["edges"]), printed["rounds"])) == report.rounds
    for listed, face in zip(printed["faces"], report.faces, strict=True):
        edges = [tuple(printed["edges"][e]) for e in listed["edges"]]
        assert (listed["vertices"], edges, listed["depth"]) == face
    assert json.loads(saved.read_text()) == report.certificate()
    assert picture.read_text() == report.svg()


def test_large_embeddings_are_listed_on_request_and_one_is_drawn(tmp_path, capsys):
    certificate = json.dumps(edgepeel.solve(nx.wheel_graph(30)).certificate())
    (path := tmp_path / "in").write_text(certificate)
    assert main(["audit", str(path)]) == 0 and "round 2" not in capsys.readouterr().out
    path.write_text(f"{certificate}\n{certificate}")
    assert main(["audit", str(path), "--faces"]) == 0 and capsys.readouterr().out.count("round 2") == 2
    assert main(["audit", str(path), "--draw", str(tmp_path / "out.svg")]) == 2
    assert "--index" in capsys.readouterr().err and not (tmp_path / "out.svg").exists()
