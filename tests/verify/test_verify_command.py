"""`edgepeel verify` as a user runs it, above all with solvers that misbehave."""

import json
import os
import shlex
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import edgepeel
from edgepeel._cli import main
from edgepeel._cli import verify as command
from support import run_cli

SOLVERS = """
import os, signal, subprocess, sys, time
import edgepeel

print("loading")
constant = 3

def depth_plus_one(graph):
    return edgepeel.solve(graph, "depth").value + bool(graph.edges)

def noisy(graph):
    print('{"value": 99}')
    os.write(1, b"\\xff straight to the descriptor\\n")
    sys.stdin.read()
    return edgepeel.solve(graph)

def fragile(graph):
    if len(graph) == 2:
        os.kill(os.getpid(), signal.SIGKILL)
    if len(graph.edges) == 3:
        os._exit(0)
    return min(1, len(graph.edges))

def hangs(graph):
    while len(graph) > 2:
        time.sleep(1)
    return len(graph.edges)

def hangs_with_a_child(graph):
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
    with open("pids.tmp", "w") as file:
        print(os.getpid(), child.pid, file=file)
    os.rename("pids.tmp", "pids")
    time.sleep(60)

def lacks_a_module(graph):
    import absent

calls = []

def stateful(graph):
    calls.append(graph)
    return min(1, len(graph.edges)) + (len(calls) > 1)
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "mine.py").write_text(SOLVERS)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def verify(capfd):
    def run(*words):
        status = main(["verify", *map(str, words)])
        return status, *capfd.readouterr()

    return run


def solver_row(output):
    (row,) = [row for row in json.loads(output)["checks"] if row["check"] == "solver"]
    return row


def soon(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


def test_small_graphs_pass_with_a_table_and_junit(verify, folder):
    status, out, err = verify("--vertices", 4, "--junit", "report.xml")
    assert (status, err) == (0, "")
    assert out.splitlines()[0].split() == ["measure", "check", "agreed", "disagreed", "undecided", "skipped"]
    assert (
        out.splitlines()[-1]
        == "agreed: 9 graphs; checks: 89 agreed, 0 disagreed, 0 undecided, 1 skipped for size"
    )
    suite = ElementTree.parse("report.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors", "skipped")] == ["10", "0", "0", "0"]
    assert len(suite.findall("testcase")) == 10
    assert not (folder / "edgepeel-failures").exists()


def test_standard_input_with_a_non_planar_graph():
    graphs = b"".join(nx.to_graph6_bytes(nx.complete_graph(n), header=False) for n in (3, 5))
    done = run_cli("verify", "-", "--json", stdin=graphs)
    report = json.loads(done.stdout)
    assert (done.returncode, report["outcome"], report["graphs"], report["not_planar"]) == (0, "agreed", 2, 1)
    assert (report["format"], report["version"]) == ("edgepeel-verify", 1)


def test_a_wrong_solver_is_caught_and_the_saved_command_reproduces_it(verify):
    nx.write_edgelist(nx.wheel_graph(7), "wheel.txt", data=False)
    nx.write_edgelist(nx.cycle_graph(9), "cycle.txt", data=False)
    words = ["--only", "direct", "--solver", "mine:depth_plus_one", "--json"]
    assert verify("wheel.txt", *words)[0] == 0

    status, out, err = verify("cycle.txt", *words, "--junit", "report.xml", "-o", "it's here")
    (example,) = json.loads(out)["counterexamples"]
    assert status == 1
    assert "eop, solver: first disagreement on graph 1: gave 2, but the proved optimum is 1" in err
    assert (example["n"], len(example["edges"]), example["recurs"]) == (3, 3, True)
    assert example["command"] in ElementTree.parse("report.xml").find(".//failure").text

    saved = Path(example["path"]).read_text().splitlines()[1].removeprefix("c ")
    assert saved == example["command"]
    program, *arguments = shlex.split(saved)
    again = run_cli(*arguments)
    assert (program, again.returncode) == ("edgepeel", 1)
    assert "eop, solver: disagreed on graph 1: gave 2, but the proved optimum is 1" in again.stdout

    Path("mine.py").write_text("from edgepeel import solve as depth_plus_one")
    assert verify(*arguments[1:])[0] == 0


def test_a_solver_may_print_and_read(verify):
    status, out, _ = verify("--vertices", 3, "--only", "direct", "--solver", "mine:noisy", "--json")
    assert (status, solver_row(out)["agreed"]) == (0, 3)


def test_the_run_goes_on_when_the_solver_dies(verify):
    status, out, _ = verify("--vertices", 3, "--only", "direct", "--solver", "mine:fragile", "--json")
    row = solver_row(out)
    assert (status, row["agreed"], row["disagreed"]) == (1, 1, 2)
    assert [f["detail"] for f in row["findings"]] == ["was killed by signal 9", "exited with status 0"]


def test_a_solver_that_hangs_is_undecided_and_is_not_awaited_on_every_graph(verify):
    Path("many.g6").write_bytes(b"Bw\n" * 50 + b"A_\n")
    words = ["--only", "direct", "--measure", "eop", "--solver", "mine:hangs", "--timeout", 1, "--json"]
    status, out, _ = verify("many.g6", *words)
    row = solver_row(out)
    assert (status, json.loads(out)["outcome"]) == (3, "undecided")
    assert (row["agreed"], row["disagreed"], row["undecided"]) == (1, 0, 50)
    assert sum(f["detail"] == "did not finish in 1 s" for f in row["findings"]) == 3


@pytest.mark.skipif(not os.path.isdir("/proc"), reason="needs /proc to see processes")
@pytest.mark.parametrize("killed", [False, True])
def test_a_solver_that_hangs_leaves_no_process_behind(folder, killed):
    words = ["--vertices", "2", "--only", "direct", "--solver", "mine:hangs_with_a_child"]
    words += ["--timeout", "60" if killed else "2"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-m", "edgepeel", "verify", *words], **quiet) as run:
        assert soon((folder / "pids").exists)
        if killed:
            run.kill()
    assert run.returncode == (-9 if killed else 3)
    assert soon(lambda: all(map(has_ended, (folder / "pids").read_text().split())))


def test_a_fault_that_needs_earlier_graphs_is_marked(verify):
    status, out, _ = verify("--vertices", 3, "--only", "direct", "--solver", "mine:stateful", "--no-save")
    assert status == 1
    assert "did not recur in a second run" in out
    assert not os.path.exists("edgepeel-failures")


def test_a_folder_that_cannot_be_made_does_not_lose_the_verdict(verify):
    words = ["--vertices", 3, "--only", "direct", "--solver", "mine:depth_plus_one", "-o", "mine.py/x"]
    status, out, _ = verify(*words)
    assert status == 1
    assert "not saved: cannot make the folder mine.py/x" in out
    assert "edges: [(0, 1), (0, 2), (1, 2)]" in out


def crash(*arguments, **options):
    raise KeyError(7)


@pytest.mark.parametrize(("answer", "expected"), [(1, 70), (2, 1)])
def test_a_crash_of_our_method_is_no_answer_but_hides_none(verify, monkeypatch, answer, expected):
    monkeypatch.setattr("edgepeel_brute.enumerate_optimum", crash)
    status, out, err = verify("--vertices", 2, "--only", "enumerate", "--solver-command", f"echo {answer}")
    assert status == expected and "fault: raised KeyError: 7 (test_verify_command.py, line" in out
    assert ("internal error" in err) == (expected == 70)


def test_a_crash_of_our_audit_is_not_held_against_the_solver(monkeypatch):
    monkeypatch.setattr("edgepeel._verify.answers.answered_value", crash)
    with pytest.raises(KeyError):
        edgepeel.verify(vertices=2, only="direct", solver=edgepeel.solve)


def test_a_log_gets_progress_lines(verify, monkeypatch):
    monkeypatch.setattr(command, "_SECONDS_BETWEEN_NOTES", 0)
    assert "graphs verified: 2 of 3" in verify("--vertices", 3, "--only", "direct")[2]


def test_junit_can_take_standard_output(verify):
    status, out, _ = verify("--vertices", 2, "--only", "direct", "--junit", "-")
    assert (status, len(ElementTree.fromstring(out).findall(".//testcase"))) == (0, 2)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("--edges 3 --vertices 3", "choose one source"),
        ("absent.g6", "absent.g6"),
        ("--vertices -1", "from 2 to 32, not -1"),
        ("--vertices 99", "from 2 to 32, not 99"),
        ("--vertices 2 --junit nowhere/report.xml", "there is no folder nowhere"),
        ("--vertices 2 --junit .", "not the folder ."),
        ("--vertices 2 --junit - --json", "cannot share standard output"),
        ("mine.py --junit ./mine.py", "would overwrite the input"),
        ("--vertices 2 --solver mine", "module:function"),
        ("--vertices 2 --solver mine.py:noisy", "module:function"),
        ("--vertices 2 --solver yours:f", "cannot load the solver yours:f: ModuleNotFoundError"),
        ("--vertices 2 --solver mine:lacks_a_module", "No module named 'absent' (mine.py, line"),
        ("--vertices 2 --solver mine:absent", "has no attribute 'absent'"),
        ("--vertices 2 --solver mine:constant", "constant is of type int, not a function"),
    ],
)
def test_bad_usage_gets_one_message(verify, words, said):
    status, out, err = verify(*words.split())
    assert (status, out) == (2, "")
    (line,) = err.replace("loading\n", "").splitlines()
    assert said in line


@pytest.mark.long
def test_six_vertices_pass():
    done = run_cli("verify", "--vertices", 6, timeout=120)
    assert done.returncode == 0
    assert "agreed: 128 graphs" in done.stdout
