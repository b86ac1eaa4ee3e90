"""`--proved` and `proved=True`, as a user meets them."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx
import pytest

import edgepeel
import edgepeel_certify
import families
from certify.test_embedding import THETA
from certify.test_stored import STORED
from edgepeel._cli import main
from edgepeel._proved import checker as asking
from edgepeel._proved.checker import ProvedChecker
from support import ROOT, run_cli

EXAMPLE = ROOT / "examples" / "lantern.txt"
K4, K5 = b"C~\n", b"D~{\n"


@pytest.fixture
def cli(proved_program, capsys, tmp_path, monkeypatch):
    """Runs in a directory that has `graphs`, a file of K4 and K5."""
    monkeypatch.chdir(tmp_path)
    Path("graphs").write_bytes(K4 + K5)

    def cli(*arguments):
        return main(list(map(str, arguments))), *capsys.readouterr()

    return cli


@pytest.fixture
def started(monkeypatch):
    """The processes that are started."""
    processes = []

    class Noted(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            processes.append(self)

    monkeypatch.setattr(subprocess, "Popen", Noted)
    return processes


def test_with_no_program_there_is_no_fall_back(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    for command, stdin in ("check", json.dumps(THETA).encode()), ("solve", K4):
        done = run_cli(command, "-", "--proved", stdin=stdin)
        assert (done.returncode, done.stdout) == (2, "") and "run: edgepeel build-checker" in done.stderr
    with pytest.raises(edgepeel.InputError, match="edgepeel build-checker"):
        edgepeel.check(THETA, proved=True)


def test_solve_then_check(cli):
    status, out, _ = cli("solve", EXAMPLE, "--proved", "-o", "proof")
    assert status == 0 and out.endswith(
        "checked by the proved checker: the proof that no embedding does better\n"
    )
    said = "accepted (optimal) by the proved checker: the embedding has eop 3, and no embedding has less"
    assert cli("check", "proof", "--proved", "--require-optimal") == (0, said + "\n", "")
    assert (
        cli("check", "proof", "--proved", "--graph", EXAMPLE)[1] == said + "; it is about the graph given\n"
    )
    Path("k4").write_bytes(K4)
    status, out, _ = cli("check", "proof", "--proved", "--graph", "k4")
    assert status == 1 and out.startswith("rejected by the Python checker: the certificate is not about")


@pytest.mark.parametrize("options", [[], ["--no-proof"], ["--method", "enumerate"]])
def test_a_stream_goes_through_one_process(cli, started, options):
    status, _, err = cli("solve", "graphs", "--proved", "-o", "proofs", *options)
    assert status == 1 and err.endswith("note: the proved checker accepted 2 certificates\n")
    Path("proofs").write_text(Path("proofs").read_text(), encoding="utf-16")
    status, out, _ = cli("check", "proofs", "--proved", "--graph", "graphs")
    assert status == 0 and "certificate 2: accepted (not planar) by the proved checker: " in out
    assert cli("check", "proofs", "--proved", "--require-optimal")[0] == ("--no-proof" in options)
    assert len(started) == 3 and None not in [process.poll() for process in started]


def test_the_verdict_says_who_spoke(proved_program):
    graph = nx.dodecahedral_graph()
    certificate = edgepeel.solve(graph, "depth").certificate()
    verdict = edgepeel.check(certificate, graph, proved=True)
    assert verdict.optimal and (verdict.checker, verdict.measure, verdict.value) == ("proved", "depth", 3)
    assert edgepeel.check(certificate).checker == "python"
    verdict = edgepeel.check(THETA, proved=True, require_optimal=True)
    assert not verdict and (verdict.checker, verdict.established) == ("proved", "upper bound only")


def test_python_gives_reasons_but_never_the_verdict(proved_program, monkeypatch):
    twisted = THETA | {"rotation": [[0, 2, 5], [1, 3, 4], []]}
    verdict = edgepeel.check(twisted, proved=True)
    assert not verdict and "; the Python checker says: the rotation is not plane" in verdict.reason
    monkeypatch.setattr(
        edgepeel_certify, "check", lambda *_, **__: edgepeel.Verdict(accepted=True, reason="")
    )
    verdict = edgepeel.check(twisted, proved=True)
    assert not verdict and verdict.reason.endswith("the Python checker accepts it, so please report this")


def test_the_work_limit_is_for_each_certificate(cli):
    Path("proofs").write_text((json.dumps(STORED["eop-k4"]) + "\n") * 50)
    assert cli("check", "proofs", "--proved", "--max-work", 500)[0] == 0
    status, out, _ = cli("check", "proofs", "--proved", "--max-work", 10)
    assert status == 3 and "undecided by the proved checker: the proof asks for" in out


@pytest.fixture(scope="module")
def slow():
    """True, and seconds to check, with each part of a rigid block as a witness."""
    certificate = edgepeel.solve(families.FAMILIES["grid"](10_000)).certificate()
    rigid = max(certificate["optimality"]["blocks"][0]["nodes"], key=lambda each: len(each["parts"]))
    parts = [["part", position] for position in range(len(rigid["parts"]))]
    rigid["cover"] = [term for term in parts if term not in rigid["cover"]] + rigid["cover"]
    return certificate


def test_after_a_time_out_the_next_certificate_is_judged(proved_program, slow, started):
    with ProvedChecker() as checker:
        begun = time.monotonic()
        verdict = checker.check(slow, max_work=None, timeout=0.3)
        assert verdict.undecided and not verdict and time.monotonic() - begun < 5
        assert started[0].poll() is not None
        assert checker.check(THETA, max_work=None, timeout=float("inf"))
        assert checker.check(THETA, timeout=0).undecided


def test_the_programs_own_time_out(proved_program, slow):
    command = [proved_program, "-", "--max-work", "none", "--timeout", "0.3"]
    done = subprocess.run(command, input=json.dumps(slow), capture_output=True, text=True, timeout=10)
    assert done.returncode == 3 and "the time ran out" in done.stdout


def test_solve_has_one_time_limit(cli):
    assert cli("solve", EXAMPLE, "--proved", "--timeout", 0)[0] == 3
    assert cli("solve", EXAMPLE, "--proved", "--timeout", 60)[0] == 0


def stat_of(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return ["Z"]


def children_of(parent):
    return [pid for pid in filter(str.isdigit, os.listdir("/proc")) if stat_of(pid)[1:2] == [str(parent)]]


def eventually(condition):
    deadline = time.monotonic() + 30
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


@pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="needs /proc")
@pytest.mark.parametrize(("sent", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -signal.SIGKILL)])
def test_the_program_ends_with_the_command(proved_program, slow, tmp_path, sent, status):
    (tmp_path / "slow").write_text(json.dumps(slow))
    command = [sys.executable, "-m", "edgepeel", "check", tmp_path / "slow", "--proved", "--max-work", "none"]
    with subprocess.Popen(
        command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        (child,) = eventually(lambda: children_of(process.pid))
        eventually(lambda: int(stat_of(child)[11]) > 30)  # hundredths of a second at work
        process.send_signal(sent)
        assert process.wait(10) == status
    begun = time.monotonic()
    eventually(lambda: stat_of(child)[0] == "Z")
    assert time.monotonic() - begun < 5


@pytest.mark.parametrize(
    ("script", "status", "words"),
    [
        ("exit 0", 70, "ended with status 0"),
        ("echo accepted; exit 1", 70, "ended with status 1"),
        ("kill -SEGV $$", 70, "ended with status -11"),
        ("kill -KILL $$", 3, "its process was stopped"),
        ("echo undecided: out of memory >&2; exit 3", 3, "out of memory"),
        ("echo 'certificate 1: rejected: no'", 70, "is rejected: no; the Python checker accepts it"),
    ],
)
def test_solve_withholds_an_answer_that_the_program_does_not_accept(
    monkeypatch, tmp_path, capsys, script, status, words
):
    broken = tmp_path / "broken"
    broken.write_text(f"#!/bin/sh\nulimit -c 0\n{script}\n")
    broken.chmod(0o755)
    monkeypatch.setattr(asking, "program", lambda: broken)
    for graph, options in (K4, []), (K4, ["--no-proof"]), (K5, []):
        (tmp_path / "graph").write_bytes(graph)
        assert main(["solve", str(tmp_path / "graph"), "--proved", *options]) == status
        out, err = capsys.readouterr()
        assert out == "" and words in err
