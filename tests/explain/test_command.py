"""The explain command, and its picture."""

import contextlib
import json
import os
import xml.etree.ElementTree as ET

import pytest

import edgepeel
import families
from edgepeel import _explain
from edgepeel._cli import main
from edgepeel._explain import explain
from plane_geometry import SVG, geometry_fault, svg_geometry
from support import ROOT, run_cli

LANTERN = ROOT / "examples" / "lantern.txt"


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(content, *options):
        (tmp_path / "in").write_text(content)
        return main(["explain", "in", *options]), *capsys.readouterr()

    return command


def listing(edges):
    return "".join(f"{u} {v}\n" for u, v in edges)


def test_text_certificate_and_picture(run, tmp_path):
    status, out, _ = run(LANTERN.read_text(), "-o", "why.json", "--draw", "why.tex", "--measure", "depth")
    assert status == 0 and "6 edge-disjoint paths join cap and base" in out
    certificate = json.loads((tmp_path / "why.json").read_text())
    assert edgepeel.check(certificate, require_optimal=True).value == 3 and len(certificate["edges"]) == 12
    assert r"\begin{tikzpicture}" in (tmp_path / "why.tex").read_text()
    assert json.loads(run(LANTERN.read_text(), "-o", "-")[1])["value"] == 3


def test_full(run):
    summary, whole = (run(listing(families.grid(10)), *full)[1] for full in ([], ["--full"]))
    assert "--full" in summary and "--full" not in whole
    assert summary.count("\n") <= 30 < whole.count("\n")


def test_out_of_time_it_is_undecided_and_writes_nothing(run, tmp_path):
    status, out, err = run(LANTERN.read_text(), "--timeout", "0", "-o", "why.json", "--draw", "why.svg")
    assert (status, out, os.listdir(tmp_path)) == (3, "", ["in"])
    assert "undecided: no checked explanation within 0 s" in err


def test_several_graphs_and_one_that_is_not_planar(run):
    status, out, err = run("Bw\nD~{\n")
    assert status == 0 and out.startswith("eop 1") and "--index" in err
    status, out, _ = run("Bw\nD~{\n", "--index", "2")
    assert status == 1 and out.startswith("not planar: all 10 edges form a subdivision of K5")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["-o", "why.svg"], "use --draw why.svg"),
        (["--draw", "why.png"], "not .png"),
        (["--draw", "in"], "overwrite the input"),
        (["-o", "-", "--draw", "-"], "only one"),
        (["--timeout", "nan"], "number of seconds"),
        (["--index", "2"], "no number 2"),
    ],
)
def test_slips(run, tmp_path, options, words):
    status, out, err = run("a b\n", *options)
    assert (status, out) == (2, "") and words in err and os.listdir(tmp_path) == ["in"]


def test_the_same_whatever_the_hash_seed():
    edges = listing((f"v{u}", f"v{v}") for u, v in families.composed(40, 20)).encode()
    runs = [
        run_cli("explain", "-", "--full", stdin=edges, env={**os.environ, "PYTHONHASHSEED": s}) for s in "12"
    ]
    assert runs[0].stdout == runs[1].stdout and "branch" in runs[0].stdout


def test_progress_is_reported(monkeypatch):
    class Watcher:
        def __setattr__(self, _, label):
            labels.append(label)

    labels = []
    monkeypatch.setattr(_explain, "progress", lambda _: contextlib.nullcontext(Watcher()))
    edgepeel.solve(families.grid(6)).explain()
    assert "deleting spare edges: 60 are left, 60 of them untried" in labels


def test_the_picture_shows_the_subgraph_within_the_whole_graph():
    result = edgepeel.solve(families.composed(40, 20))
    explanation, names = result.explain(), list(result.rounds)
    picture = explanation.svg()
    groups = [g for g in ET.fromstring(picture).iter(SVG + "g") if g.get("data-marked")]
    assert sorted(names[int(line.get("data-edge"))] for g in groups for line in g) == sorted(
        explanation.edges
    )
    assert geometry_fault(result.certificate(), *svg_geometry(picture)) is None
    assert ">piece A<" in picture and f"of which {len(explanation.edges)} force eop 3" in picture
    assert explain(families.composed(40, 20))._repr_svg_() == picture
