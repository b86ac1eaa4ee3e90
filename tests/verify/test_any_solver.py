"""Solvers that are programs or answer with embeddings, on one core and on several."""

import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

import edgepeel
from edgepeel import InputError, verify
from edgepeel._cli import main
from edgepeel.strategies import Embedding
from search_support import is_running, is_waiting, needs_proc, wait_until
from support import ROOT

PAW = [(0, 1), (0, 2), (1, 2), (0, 3)]  # a triangle with a pendant edge, of eop 1
LISTS = {"1": [2, 4, 3], "2": [3, 1], "3": [1, 2], "4": [1]}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def solver_row(report):
    return next(row for row in report.to_dict()["checks"] if row["check"] == "solver")


def judged(script, graphs=(PAW,), **options):
    return verify(graphs, only="direct", measure="eop", solver_command=["sh", "-c", script], **options)


def printing(answer):
    return f"echo {shlex.quote(json.dumps(answer))}"


@pytest.mark.parametrize(
    "script",
    [
        "printf ' 1\\r\\n\\n'",
        "echo chatter >&2; echo 1",
        "sleep 60 & echo 1",
        printing({"rotation": LISTS}),
        printing({"rotation": LISTS, "outer": [2, 1], "value": 1}),
        printing({"rotation": [[1, 3, 2], [2, 0], [0, 1], [0]]}),
        printing({"rotation": [*LISTS.values()], "outer": [2, 1]}),
        r"printf '>>planar_code<<\4\2\4\3\0\3\1\0\1\2\0\1\0'",
        shlex.join([sys.executable, "-m", "edgepeel", "solve", "-", "--json"]),
    ],
)
def test_a_program_may_print_an_integer_or_an_embedding(script):
    report = judged(script)
    assert report and solver_row(report)["agreed"] == 1, str(report)


@pytest.mark.parametrize(
    ("script", "said"),
    [
        ("echo 2", "gave 2, but the proved optimum is 1"),
        (printing({"rotation": LISTS, "outer": [1, 2]}), "gave 2, but the proved optimum is 1"),
        (printing({"rotation": LISTS, "outer": [1, 2], "value": 1}), "is rejected as an embedding"),
        (printing({"rotation": [*LISTS.values()], "outer": [1, 2]}), "gave 2, but the proved optimum is 1"),
        (printing({"rotation": [[2, 4, 3], [3, 1], [1, 2], [2]]}), "lists"),
        (printing({"1": [2], "2": [1]}), "not an embedding of the graph given"),
        ("echo 1; echo oops >&2; exit 4", "exited with status 4; it said: oops"),
        ("kill -SEGV $$", "was killed by signal 11"),
        ("true", "printed nothing"),
        ("echo 1; echo 1", "which is no integer"),
        ("echo 1.0", "printed '1.0'"),
        ("yes", "printed more than"),
    ],
)
def test_a_program_is_caught_when_it(script, said):
    report = judged(script, shrink=False)
    assert report.outcome == "disagreed" and said in report.counterexamples[0].detail


def test_a_program_gets_the_very_graph_that_is_saved_and_the_command_reproduces_it(capsys):
    script = "tee -a seen | awk '/^p/ { print ($4 > 0) }'"
    report = judged(script, [nx.wheel_graph(6)], output="out")
    (example,) = report.counterexamples
    assert (example.n, len(example.edges), example.recurs) == (4, 5, True)
    saved = [line for line in Path(example.path).read_text().splitlines(True) if line[0] != "c"]
    assert Path("seen").read_text().endswith("".join(saved))
    (found,) = edgepeel.read(next(Path("out/as-found").iterdir()))
    assert nx.is_isomorphic(found, nx.MultiGraph(nx.wheel_graph(6)))
    assert " ".join("-".join(line.split()[1:]) for line in saved[1:]) in str(report)
    assert main(["check", *map(str, Path("out").glob("*.eop.json")), "--graph", example.path]) == 0
    assert "eop 2" in Path(example.path).with_suffix(".eop.txt").read_text()
    assert main(shlex.split(example.command)[1:]) == 1


@needs_proc
def test_a_program_that_hangs_is_stopped_with_its_children():
    report = judged("sleep 60 & echo $! >> pids; wait", [PAW] * 6, timeout=0.5)
    details = [finding["detail"] for finding in solver_row(report)["findings"]]
    assert report.outcome == "undecided" and details.count("did not finish in 0.5 s") == 3
    wait_until(lambda: not any(map(is_running, Path("pids").read_text().split())))


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("./absent", "no such program"),
        ("./plain", "not executable"),
        ("my-solver", "write ./my-solver"),
        ("./my-solver", "must start with #!"),
        ("sh -c ./absent", "exited with status 127; it said: .*absent"),
        ("cat | wc", "no shell"),
        ("", "one program"),
    ],
)
def test_a_program_that_cannot_run_is_bad_input(command, said):
    for name, mode in (("plain", 0o644), ("my-solver", 0o755)):
        Path(name).write_text("echo 1")
        Path(name).chmod(mode)
    with pytest.raises(InputError, match=said):
        verify([PAW], only="direct", solver_command=command)


def test_a_failure_of_the_system_is_not_held_against_the_solver(monkeypatch, capsys):
    def refuse():
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("tempfile.TemporaryFile", refuse)
    assert (
        main(["verify", "--edges", "1", "--jobs", "1", "--only", "direct", "--solver-command", "echo 1"]) == 2
    )
    assert "undecided (incomplete)" in capsys.readouterr().out


def test_a_solver_on_a_full_disk_is_undecided():
    def solver(graph):
        raise OSError(28, "No space left on device")

    assert verify([PAW], only="direct", solver=solver).outcome == "undecided"


def as_embedding(graph):
    certificate = edgepeel.solve(graph).certificate()
    return Embedding(len(graph), *map(certificate.get, ("edges", "rotation", "outer")))


@pytest.mark.parametrize(
    "solver",
    [
        as_embedding,
        lambda graph: edgepeel.solve(graph).planar_embedding(),
        lambda graph: edgepeel.solve(graph).planar_embedding().get_data(),
    ],
)
def test_a_function_may_return_what_audit_takes(solver):
    assert verify(vertices=4, only="direct", measure="eop", solver=solver)
    assert not verify([PAW], only="direct", measure="eop", solver=lambda _: solver(nx.MultiGraph(PAW[:3])))


def test_a_solver_that_met_no_graph_is_not_agreed():
    report = verify([nx.complete_graph(5)], only="direct", solver=len)
    assert report.outcome == "undecided" and "the solver met no graph" in str(report)
    assert ElementTree.fromstring(report.to_junit()).find("testsuite").get("errors") == "1"


def test_the_report_is_the_same_wherever_the_solver_runs():
    script = "echo $PPID >> parents; echo 1"
    reports, parents = [], []
    for jobs in (1, None, 2):
        reports.append(judged(script, None, edges=4, jobs=jobs).to_dict())
        parents.append(set(Path("parents").read_text().split()) - {str(os.getpid())})
    assert reports[0] == reports[1] == reports[2] and reports[0]["graphs"] == 47
    assert not parents[1] and parents[2]


def test_verify_has_the_sources_of_search():
    sources = [
        {"random": 5, "vertices": 9, "seed": 3},
        {"edges": 3, "shard": (1, 2)},
        {"generator": "echo Bw"},
    ]
    for source in sources:
        report, searched = verify(**source, only="direct", jobs=1), edgepeel.search(**source, jobs=1)
        assert report and searched.coverage.startswith(f"{report.to_dict()['source']}: {report.graphs} graph")


def test_a_run_that_is_cut_short_keeps_its_findings():
    def solver(graph):
        if len(graph) == 4:
            raise KeyboardInterrupt
        return 1

    with pytest.raises(KeyboardInterrupt) as caught:
        verify(vertices=4, only="direct", solver=solver)
    report = caught.value.report
    assert (report.outcome, report.incomplete, report.graphs) == ("undecided", "interrupted", 3)


def test_ctrl_c_before_the_first_graph_leaves_no_earlier_verdict_standing(monkeypatch):
    monkeypatch.setattr("edgepeel._generate.standard_suite", lambda _: signal.raise_signal(signal.SIGINT))
    Path("out.xml").write_text("<all-passed/>")
    assert main(["verify", "--junit", "out.xml"]) == 130
    assert "incomplete" in ElementTree.parse("out.xml").find(".//error").get("message")


@needs_proc
@pytest.mark.parametrize("sign", [signal.SIGINT, signal.SIGKILL])
def test_ctrl_c_leaves_the_table_and_junit_and_no_death_leaves_a_process(sign):
    script = "grep -q 'p edge 4' || { echo 7; exit; }; echo $$ > pid.tmp; mv pid.tmp pid; sleep 120"
    words = ["verify", "--vertices", "4", "--only", "direct", "--junit", "out.xml", "--timeout", "inf"]
    command = [sys.executable, "-m", "edgepeel", *words, "--solver-command", shlex.join(["sh", "-c", script])]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
        try:
            wait_until(lambda: Path("pid").exists() and is_waiting(run.pid))
        finally:
            run.send_signal(sign)
        out, err = run.communicate()
    wait_until(lambda: not is_running(int(Path("pid").read_text())))
    if sign == signal.SIGINT:
        assert run.returncode == 130 and "Traceback" not in err
        assert out.splitlines()[-1].startswith("disagreed (incomplete): 3 graphs") and "reproduce:" in out
        junit = ElementTree.parse("out.xml")
        assert "gave 7" in junit.find(".//failure").text
        assert junit.find(".//error").get("message") == "incomplete, after 3 graphs: interrupted"


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_the_example_in_c():
    subprocess.run(["cc", "-O1", "-Wall", "-Werror", "-o", "peel", ROOT / "examples" / "peel.c"], check=True)
    graphs = [[], PAW, [(0, 1)] * 5, nx.disjoint_union(nx.path_graph(2), nx.complete_graph(4)), [(0, 0)] * 2]
    assert verify(graphs, only="direct", solver_command="./peel")
