"""`edgepeel solve` and `edgepeel check`, as a user runs them."""

import json
import os
import signal
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

import edgepeel
import families
from edgepeel import _solve
from edgepeel._cli import main
from support import ROOT, run_cli

K4, K5 = b"C~\n", b"D~{\n"
EXAMPLE = ROOT / "examples" / "lantern.txt"


def edge_list(edges):
    return "".join(f"{u} {v}\n" for u, v in edges).encode()


def test_the_readme_shows_the_true_output():
    done = run_cli("solve", "examples/lantern.txt", cwd=ROOT)
    assert done.returncode == 0
    assert done.stderr + done.stdout in (ROOT / "README.md").read_text(encoding="utf-8")


def test_solve_then_check(tmp_path):
    certificate = tmp_path / "out.json"
    assert run_cli("solve", EXAMPLE, "-o", certificate).stdout.startswith("eop 3 (optimal)\nround 1,")
    done = run_cli("check", certificate, "--graph", EXAMPLE, "--require-optimal")
    assert (done.returncode, done.stdout[:18]) == (0, "accepted (optimal)")
    done = run_cli("check", certificate, "--graph", "-", stdin=K4)
    assert done.returncode == 1 and "not about this graph" in done.stdout
    lie = json.dumps({**json.loads(certificate.read_text()), "value": 2}).encode()
    done = run_cli("check", "-", stdin=lie)
    assert done.returncode == 1 and "has eop 3" in done.stdout


def test_without_a_proof_nothing_is_called_optimal():
    assert "optimal" not in run_cli("solve", EXAMPLE, "--no-proof").stdout
    bare = run_cli("solve", EXAMPLE, "--no-proof", "--json").stdout.encode()
    assert "optimality" not in json.loads(bare)
    done = run_cli("check", "-", stdin=bare)
    assert done.returncode == 0 and "upper bound only" in done.stdout
    assert run_cli("check", "-", "--require-optimal", stdin=bare).returncode == 1


@pytest.mark.parametrize(
    ("method", "words"), [("reduction", "H(G)"), ("enumerate", "enumeration"), ("z3", "Z3")]
)
def test_other_methods_say_what_backs_the_lower_bound(method, words):
    output = run_cli("solve", "-", "--method", method, stdin=K4).stdout
    assert output.startswith("eop 2 (optimal)") and words in output and "direct method's proof" in output


def test_a_file_of_many_graphs(tmp_path):
    graphs = tmp_path / "many.g6"
    graphs.write_bytes(K4 + K5 + b"A?\n")
    done = run_cli("solve", graphs, "--measure", "depth")
    assert done.returncode == 1
    assert done.stdout.splitlines() == [
        "graph 1: depth 1 (optimal)",
        "graph 2: not planar: it contains a subdivision of K5 on 0, 1, 2, 3, 4",
        "graph 3: depth 0 (optimal)",
    ]
    lines = run_cli("solve", graphs, "--json").stdout.encode().splitlines(keepends=True)
    assert [json.loads(line).get("value") for line in lines] == [2, None, 0]
    for kept, status in [(lines, 0), (lines[:2], 1), ([*lines, lines[0]], 1), (lines[::-1], 1)]:
        assert run_cli("check", "-", "--graph", graphs, stdin=b"".join(kept)).returncode == status


def test_an_obstruction_is_shown_as_paths_in_the_users_names():
    edges = [(u, v) for u in ("gas", "power", "water") for v in "ABC"]
    edges[:1] = [("gas", "valve"), ("valve", "A")]
    done = run_cli("solve", "-", stdin=edge_list(edges))
    assert done.returncode == 1 and "K3,3" in done.stdout and "  gas -- valve -- A\n" in done.stdout


def test_long_output_is_cut_unless_asked_for():
    bundle = edge_list([(0, 1)] * 60 + [(i, i + 1) for i in range(1, 60)])
    assert len(run_cli("solve", "-", stdin=bundle).stdout.splitlines()) == 16
    assert run_cli("solve", "-", "--full", stdin=bundle).stdout.count(" -- ") == 119


def test_names_stay_text_on_a_terminal():
    data = {"nodes": [{"id": "\x1b[2J"}, {"id": "é\n"}], "links": [{"source": "\x1b[2J", "target": "é\n"}]}
    done = run_cli(
        "solve", "-", stdin=json.dumps(data).encode(), env={**os.environ, "PYTHONIOENCODING": "ascii"}
    )
    assert r"\x1b[2J -- \xe9\n" in done.stdout


def test_outputs_for_other_tools(tmp_path):
    done = run_cli(
        "solve", "-", "--graphml", tmp_path / "g.xml", "--planar-code", tmp_path / "g.pl", stdin=K4
    )
    assert done.returncode == 0
    assert sorted(r for *_, r in nx.read_graphml(tmp_path / "g.xml").edges(data="round")) == [
        1,
        1,
        1,
        2,
        2,
        2,
    ]
    assert run_cli("solve", tmp_path / "g.pl").stdout.startswith("eop 2")


@pytest.mark.parametrize(
    ("arguments", "stdin", "status", "words"),
    [
        (["solve", "absent.txt"], b"", 2, "absent.txt"),
        (["solve", "-", "-o", "absent/out.json"], K4, 2, "cannot write absent/out.json"),
        (["solve", "-", "-o", "."], K4, 2, "cannot write ."),
        (["solve", "kept", "-o", "./kept"], b"", 2, "overwrite the input"),
        (["solve", "-", "-o", "kept", "--graphml", "kept"], K4, 2, "two outputs"),
        (["solve", "-", "-o", "kept"], K4 * 3 + b"C\n", 2, "line 4"),
        (["solve", "-", "--planar-code", "kept"], K4 + K5, 2, "graph 2"),
        (["solve", "-", "--graphml", "kept"], K4 * 2, 2, "several"),
        (["solve", "-", "--timeout", "-1"], K4, 2, "seconds"),
        (["solve", "-", "-o", "kept", "--timeout", "0"], K4, 3, "undecided"),
        (["check", "-"], b'{"format": ', 2, "line 1"),
        (["check", "-"], b"", 2, "no certificate"),
        (["check", "-", "--timeout", "nan"], b"", 2, "seconds"),
    ],
)
def test_a_failure_is_one_message_and_loses_nothing(tmp_path, arguments, stdin, status, words):
    (tmp_path / "kept").write_bytes(K4)
    done = run_cli(*arguments, stdin=stdin, cwd=tmp_path)
    assert done.returncode == status and words in done.stderr.splitlines()[-1]
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("kept", K4)]


@pytest.mark.parametrize("spent", [[100], [0, 100]], ids=["writing", "checking"])
def test_one_time_limit_covers_the_proof(monkeypatch, capsys, spent):
    readings = iter([0, *spent])
    monkeypatch.setattr(_solve, "monotonic", lambda: next(readings, 100))
    assert main(["solve", str(EXAMPLE), "--timeout", "60"]) == 3
    out, err = capsys.readouterr()
    assert out == "" and err.endswith("undecided: no answer within 60 s\n")


def test_check_has_limits_in_any_kind_of_number():
    certificate = edgepeel.solve(nx.complete_graph(4), timeout=np.int64(60)).certificate()
    assert edgepeel.check(certificate, timeout=np.float32(60), max_work=np.int16(30_000))
    assert edgepeel.check(certificate, timeout=0).undecided
    with pytest.raises(edgepeel.InputError, match="seconds"):
        edgepeel.check(certificate, timeout=-1)
    done = run_cli("check", "-", "--timeout", 0, stdin=json.dumps(certificate).encode())
    assert (done.returncode, done.stdout[:23]) == (3, "undecided: the time ran")


def test_a_small_file_is_solved_without_the_heavy_libraries():
    script = "import sys; from edgepeel._cli import main; main(sys.argv[1:]); print(*sys.modules)"
    output = subprocess.check_output([sys.executable, "-c", script, "solve", EXAMPLE], text=True)
    loaded = set(output.splitlines()[-1].split())
    assert "edgepeel_core" in loaded and not loaded & {"z3", "scipy", "dask", "numpy", "networkx", "rich"}


def test_a_long_run_shows_progress_on_a_terminal_and_stops_on_ctrl_c(tmp_path):
    pty = pytest.importorskip("pty")
    (tmp_path / "slow.txt").write_bytes(edge_list(families.bipyramid(20_000)))
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [sys.executable, "-m", "edgepeel", "solve", "slow.txt", "-o", "out.json"],
        cwd=tmp_path,
        stderr=terminal,
        env={**os.environ, "TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(terminal)
        shown = b""
        while b"solving" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        while b"interrupted" not in shown:
            shown += os.read(screen, 4096)
        # Interrupted within some imports, Python ends by the signal itself, which a shell also shows as 130.
        assert process.wait(30) in (130, -signal.SIGINT)
    os.close(screen)
    assert b"Traceback" not in shown and os.listdir(tmp_path) == ["slow.txt"]
