import io
import json
import os
import shlex
import sys

import networkx as nx
import pytest

from edgepeel import search
from edgepeel._cli import main
from search_support import GENG, PLANARG, atlas_stream, graph6, needs_nauty
from support import run_cli


@pytest.fixture
def command(capsys, monkeypatch, tmp_path):
    """Run the command in this process and in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(stdin))))
        return main(["search", "--jobs", "1", *map(str, arguments)]), *capsys.readouterr()

    return run


def test_a_clean_result_says_what_it_covered(command, tmp_path):
    status, out, _ = command("--vertices", 5, "--claim", "eop <= depth + 1", "--tally", "eop")
    assert status == 0 and not list(tmp_path.iterdir())
    assert out.splitlines() == [
        "no counterexample to eop <= depth + 1",
        "covered all connected simple planar graphs on 2 to 5 vertices: 29 graphs",
        "",
        "tally of eop",
        "    n  graphs   1   2  3",
        "    2       1   1   .  .",
        "    3       2   2   .  .",
        "    4       6   4   2  .",
        "    5      20   9  10  1",
        "  all      29  16  12  1",
    ]


def test_a_counterexample_is_saved_and_its_certificate_checks(command, tmp_path):
    status, out, _ = command("--vertices", 6, "--claim", "eop <= 2")
    assert status == 1 and "n = 5, m = 9, eop = 3" in out and "a smallest one" in out
    certificate, picture, why, graph = sorted((tmp_path / "counterexamples").iterdir())
    assert picture.suffix == ".svg" and graph.stem in out and "eop 3" in why.read_text()
    assert main(["check", str(certificate), "--graph", str(graph), "--require-optimal"]) == 0


@pytest.mark.parametrize(
    ("arguments", "stream"),
    [
        (["--random", 50, "--vertices", 15], b""),
        (["-"], "".join(f"v{u} v{v}\n" for u, v in nx.icosahedral_graph().edges).encode()),
        (["-"], "".join(f"{u + 1} {v + 1}\n" for u, v in nx.icosahedral_graph().edges).encode()),
    ],
)
def test_all_that_is_saved_or_printed_of_a_shrunk_graph_agrees(command, tmp_path, arguments, stream):
    status, out, _ = command(*arguments, "--claim", "eop <= 2", "-o", "d", stdin=stream)
    (graph,), (certificate,) = tmp_path.glob("d/*.s6"), tmp_path.glob("d/*.eop.json")
    assert status == 1 and main(["check", str(certificate), "--graph", str(graph), "--require-optimal"]) == 0
    printed = [tuple(map(int, edge.split("-"))) for edge in out.split("edges: ")[1].splitlines()[0].split()]
    assert nx.utils.edges_equal(printed, nx.read_sparse6(graph).edges)
    assert ("by the input's names" in out) == bool(stream)
    assert len(nx.read_sparse6(tmp_path / "d" / "as-found" / graph.name)) == (12 if stream else 15)


def test_shrinking_says_that_it_leaves_the_class_and_can_be_turned_off(command):
    arguments, cubic = ["-", "--claim", "eop <= 2", "--no-save"], graph6(nx.dodecahedral_graph())
    assert "may leave the input's class" in command(*arguments, stdin=cubic)[1]
    status, out, _ = command(*arguments, "--no-shrink", stdin=cubic)
    assert status == 1 and "n = 20, m = 30" in out and "shr" not in out


def test_a_report_prints_as_the_command_does(command):
    out = command("--vertices", 5, "--claim", "eop <= 2", "--tally", "m", "--no-save")[1]
    assert f"{search(vertices=5, claim='eop <= 2', tally='m', jobs=1)}\n" == out


def test_no_save_writes_nothing_and_json_is_strict(command, tmp_path):
    status, out, _ = command("--edges", 2, "--claim", "girth < 9", "--no-save", "--json")
    (example,) = json.loads(out, parse_constant=pytest.fail)["counterexamples"]
    assert status == 1 and example["values"]["girth"] == "inf" and not list(tmp_path.iterdir())


def test_the_answer_outlives_a_failure_to_save(command, tmp_path):
    command("--vertices", 3, "--claim", "m < 3")
    (graph,) = tmp_path.glob("*/*.s6")
    graph.unlink()
    graph.mkdir()
    status, out, err = command("--vertices", 3, "--claim", "m < 3")
    assert status == 2 and "cannot write" in err and "edges: 0-1 0-2 1-2" in out


def test_repeated_claims_and_filters_all_count(command):
    arguments = ["--where", "n == 5", "--where", "bipartite", "--claim", "m < 6", "--claim", "n > 0"]
    status, out, _ = command("--vertices", 5, *arguments)
    assert status == 1 and "n = 5, m = 6" in out and "5 with (n == 5) and (bipartite)" in out


def test_a_filter_that_lets_nothing_through_is_pointed_out(command):
    assert "but no graph was tested" in command("--vertices", 4, "--claim", "n < 0", "--where", "n > 9")[1]


def test_minimal(command):
    status, out, _ = command("--edges", 5, "--claim", "eop <= 1", "--minimal")
    assert status == 1 and out.startswith("1 obstruction to eop <= 1") and "edges: 0-1 0-1 0-1\n" in out


def test_graphs_that_are_not_planar_are_counted(command):
    stream = graph6(nx.complete_graph(5), nx.complete_graph(4), nx.petersen_graph())
    status, out, _ = command("-", "--claim", "eop == 2", stdin=stream)
    assert status == 0 and "standard input: 3 graphs; 2 not planar and so not tested" in out


def test_names_from_a_file_stay_text(command):
    _, out, _ = command("-", "--format", "edgelist", "--claim", "m < 1", stdin="a\u202eb c\n".encode())
    assert "\u202e" not in out and r'"a\u202eb"-c' in out


@pytest.mark.parametrize(
    ("stream", "arguments", "message"),
    [
        (atlas_stream(5)[:-2], [], "line 20: cut short"),
        (b":An\n:Bc", [], "may be cut short"),
        (b"", [], "standard input"),
        (atlas_stream(5), ["--expect", 21], "ends after 20 graphs, but 21 were expected"),
        (atlas_stream(5), ["--expect", 19], "more than the 19 graphs expected"),
    ],
)
def test_a_truncated_stream_is_an_error(command, stream, arguments, message):
    status, out, err = command("-", "--claim", "n > 0", *arguments, stdin=stream)
    assert (status, out) == (2, "") and message in err


@pytest.mark.parametrize(
    ("generator", "message"),
    [
        ("sh -c 'echo A_; kill -9 $$'", "sh was killed by signal 9"),
        (
            "sh -c 'echo bad option >&2; exit 1'",
            "exit status 1, so its list of graphs is incomplete; it said: bad",
        ),
        ("./absent 5", "cannot run ./absent"),
        ("geng 5 | planarg", "no shell"),
        ("geng '5", "no closing quotation"),
    ],
)
def test_a_generator_that_fails_is_an_error(command, generator, message):
    status, out, err = command("--generator", generator, "--claim", "n > 0")
    assert (status, out) == (2, "") and message in err


@needs_nauty
def test_nauty_s_own_streams(command):
    status, out, _ = command("--generator", f"{shlex.quote(GENG)} -c 6", "--expect", 112, "--json")
    assert status == 0 and (json.loads(out)["selected"], json.loads(out)["not_planar"]) == (99, 13)
    planar_code = shlex.join(["sh", "-c", f"{shlex.join([GENG, '-c', '6'])} | {shlex.quote(PLANARG)} -p"])
    _, out, _ = command("--generator", planar_code, "--tally", "eop", "--json")
    assert json.loads(out)["tallies"] == {"eop": {"1": 23, "2": 63, "3": 13}}


@pytest.mark.parametrize("name", ["eop", "depth", "depth_h"])
def test_running_out_of_time_is_undecided(command, name):
    status, out, _ = command("--random", 1, "--vertices", 2000, "--claim", f"{name} > 0", "--timeout", 1e-6)
    assert (
        status == 3 and out.startswith("undecided: no answer on 1 graph") and "no counterexample" not in out
    )


def test_the_output_depends_on_neither_the_jobs_nor_the_hash_seed(tmp_path):
    arguments = [
        "--edges",
        6,
        "--claim",
        "eop <= 2",
        "--minimal",
        "--tally",
        "eop, loops",
        "--json",
        "--no-save",
    ]
    one, three = (
        run_cli("search", *arguments, "--jobs", jobs, env=os.environ | {"PYTHONHASHSEED": jobs})
        for jobs in "13"
    )
    assert one.returncode == three.returncode == 1 and one.stdout == three.stdout
