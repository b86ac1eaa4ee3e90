"""The audit command, and audits of files."""

import gzip
import json

import networkx as nx
import pytest

import edgepeel
from edgepeel._cli import main
from support import REAL, ROOT, needs_real_files, run_cli

LANTERN = ROOT / "examples" / "lantern-rotation.json"
TRIANGLE = {"rotation": {"a": ["b", "c"], "b": ["c", "a"], "c": ["a", "b"]}, "outer": ["a", "b"], "value": 1}
PAW_CODE = bytes([4, 2, 4, 3, 0, 3, 1, 0, 1, 2, 0, 1, 0])
TWISTED_K4_CODE = bytes([4, 2, 3, 4, 0, 1, 3, 4, 0, 1, 2, 4, 0, 1, 2, 3, 0])


@pytest.fixture
def audit(tmp_path, capsys):
    def run(content, *options):
        (tmp_path / "in").write_bytes(content.encode() if isinstance(content, str) else content)
        status = main(["audit", str(tmp_path / "in"), *map(str, options)])
        return status, *capsys.readouterr()

    return run


def test_the_better_embedding_is_saved_and_passes(tmp_path):
    done = run_cli("audit", LANTERN, "-o", tmp_path / "better.json")
    assert done.returncode == 1
    for line in ("valid, but not optimal", "5 (5 claimed)", "rotation  4", "eop 3 (proof checked)"):
        assert line in done.stdout
    saved = (tmp_path / "better.json").read_bytes()
    assert edgepeel.check(json.loads(saved), require_optimal=True).value == 3
    done = run_cli("audit", "-", stdin=saved)
    assert done.returncode == 0 and "valid, truthful and optimal" in done.stdout


def test_the_printed_better_embedding_is_better():
    lines = str(edgepeel.audit(LANTERN)).partition("a better embedding")[2].split("\n")
    pairs = [line.strip().split(": ") for line in lines]
    lists = {name: around.split(", ") for name, around in pairs[:-1]}
    assert edgepeel.audit(lists, outer=pairs[-1][1].removeprefix("left of ").split(" → "))


def test_json(audit):
    status, out, _ = audit(LANTERN.read_text(), "--json")
    report = json.loads(out)
    assert status == 1 and edgepeel.check(report.pop("better"), require_optimal=True)
    assert len(report.pop("best_outer")) == 1
    assert report == {
        **{"format": "edgepeel-audit", "version": 1, "index": 1, "passed": False, "form": "neighbour lists"},
        **{"vertex_count": 14, "edge_count": 24},
        **{"measure": "eop", "valid": True, "truthful": True, "optimal": False, "faults": [], "claimed": 5},
        **{
            "value": 5,
            "outer_given": True,
            "best_for_rotation": 4,
            "planar": True,
            "optimum": 3,
            "notes": [],
        },
    }


@pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace('"c"', '"é"').encode("latin-1"),
        lambda text: gzip.compress(text.encode()),
        lambda text: f"[{text}]".encode(),
    ],
)
def test_files_as_people_save_them(audit, save):
    assert audit(save(json.dumps(TRIANGLE, indent=1)))[0] == 0


def test_planar_code_and_options(audit):
    code = b">>planar_code<<" + PAW_CODE
    status, out, _ = audit(code)
    assert status == 0 and "no outer face is given" in out
    assert audit(code, "--outer", "2,1", "--value", 1)[0] == 0
    assert audit(code, "--outer", "1,2")[0] == 1
    assert audit(code, "--outer", "1, 2, 3", "--measure", "depth")[0] == 0
    assert audit(code, "--value", 2)[0] == 1
    assert audit(code, "--outer", "1,9")[0] == 2


def test_the_planarity_suites_lists(audit):
    paw = "N=4\n1: 2 4 3 0\n2: 3 1 0\n3: 1 2 0\n4: 1 0\n"
    assert [audit(paw, *outer)[0] for outer in ([], ["--outer", "2,1"], ["--outer", "1,2"])] == [0, 0, 1]
    assert audit(paw, "--outer", "1,2", "--outer", "3,1", "--outer", "2,3")[0] == 1
    assert "ambiguous" in audit("N=2\n1: 2 2 0\n2: 1 1 0\n")[2]


def test_many_embeddings(audit, tmp_path):
    code = b">>planar_code<<" + PAW_CODE + TWISTED_K4_CODE + PAW_CODE
    status, out, said = audit(code, "-o", tmp_path / "better")
    assert status == 1 and "3 embeddings: 2 valid, truthful and optimal; 1 not a plane embedding" in said
    assert [line[:8] for line in out.splitlines()] == ["1: valid", "2: not a", "3: valid"]
    assert json.loads((tmp_path / "better").read_text())["value"] == 2
    assert [audit(code, "--index", i)[0] for i in (1, 2, 3, 4)] == [0, 1, 0, 2]
    assert [bool(edgepeel.audit(tmp_path / "in", index=i)) for i in (1, 2)] == [True, False]
    with pytest.raises(edgepeel.InputError, match="several embeddings"):
        edgepeel.audit(tmp_path / "in")


def test_one_unreadable_entry_does_not_hide_the_rest(audit):
    entries = [TRIANGLE, {"a": ["b", "b"], "b": ["a", "a"]}, {**TRIANGLE, "value": 2}]
    for text in ("\n".join(map(json.dumps, entries)), json.dumps(entries)):
        status, out, said = audit(text, "--json")
        assert status == 2 and "embedding 2: ambiguous" in said
        assert [(r["index"], r["passed"]) for r in map(json.loads, out.splitlines())] == [
            (1, True),
            (3, False),
        ]


def test_coordinates_in_files_are_taken_as_written(audit):
    graph = nx.Graph([("a", "b"), ("c", "d")])
    for name, (x, y) in zip("abcd", [(0.1, 0.1), (0.3, 0.5), (0.2, 0.3), (0.0, 1.0)]):
        graph.nodes[name].update(x=x, y=y)
    texts = json.dumps(nx.node_link_data(graph, edges="edges")), "\n".join(nx.generate_graphml(graph))
    for text in texts:
        status, out, _ = audit(text)
        assert status == 1 and "vertex 'c' lies on the edge" in out
        assert audit(text.replace("0.2", "0.19"))[0] == 0


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a b\nb c\n", "no embedding"),
        ("", "in: "),
        (json.dumps(TRIANGLE)[:-9], "line 1"),
        ('{"rotation": {"a": ["b"], "b": ["a"], "a": []}}', "stands twice"),
        (json.dumps(TRIANGLE) + "\n" + json.dumps(TRIANGLE) + "\n{", "line 3"),
        ('{"a": ["b"], "b": ["a"]}\n{"nodes": 1', "line 2"),
        (b">>planar_code<<" + bytes([1, 1, 1, 1, 1, 0]), "ambiguous"),
        (b">>planar_code<<" + PAW_CODE[:-2], "cut short"),
    ],
)
def test_bad_files(audit, content, message):
    status, _, said = audit(content)
    assert status == 2 and message in said


def test_names_are_safe_on_a_terminal(audit):
    _, out, _ = audit(LANTERN.read_text().replace("cap", r"\u001b[2J"))
    assert "\x1b" not in out and r"\x1b[2J" in out


def test_nothing_is_lost(audit, tmp_path):
    assert audit(LANTERN.read_text(), "-o", tmp_path / "in")[0] == 2
    assert (tmp_path / "in").read_text() == LANTERN.read_text()
    (tmp_path / "kept").write_text("kept")
    assert "is not written" in audit(json.dumps(TRIANGLE), "-o", tmp_path / "kept")[2]
    assert audit(LANTERN.read_text() * 3 + "{", "-o", tmp_path / "kept")[0] == 2
    assert (tmp_path / "kept").read_text() == "kept"


@needs_real_files
def test_published_embeddings():
    for name, optimum in [("matkem_b2.plc", 2), ("croucher_smallest_non_ham_simplicial.pl", 5)]:
        report = edgepeel.audit(REAL / name, index=1)
        assert report.valid and report.optimum == optimum
