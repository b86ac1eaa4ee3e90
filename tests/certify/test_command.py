"""Loading certificates, and `python -m edgepeel_certify`."""

import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import edgepeel_certify
from edgepeel_certify import __main__ as command
from edgepeel_certify import loads
from support import DATA

STORED = DATA / "certificates"
PROVED, UNPROVED, RIGID = (STORED / name for name in ("eop-triangle.json", "no-proof.json", "eop-k4.json"))
WRONG = json.dumps(json.loads(PROVED.read_text()) | {"value": 2})


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_every_json_encoding_is_read(encoding, mark):
    text = mark + '{"a":\n  "é"}\r\n\n[1]\n' + mark + "{}"
    assert list(loads(text.encode(encoding))) == [{"a": "é"}, [1], {}]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "line 1: there is no certificate"),
        (b"\n \n", "line 3: there is no certificate"),
        (b'{}\n{"a": {"b": 1, "b": 1}}\n', "line 2: the key 'b' stands twice in one object"),
        (b"[NaN]", "line 1: NaN is not JSON"),
        (b"[-Infinity]", "line 1: -Infinity is not JSON"),
        (b"{} {}", "line 1: more text follows the certificate"),
        (b'{}\n{"a":\n  oops}', "line 2: not JSON (Expecting value at line 3, column 3)"),
        (b'{"a', "line 1: not JSON (Unterminated string starting at line 1, column 2)"),
        (b'{}\n"\xff"\n', "line 2: not utf-8 text (invalid start byte)"),
        (b"\xef\xbb\xbf{}\n\n\xff", "line 3: not utf-8 text (invalid start byte)"),
        pytest.param(b"[" * 200_000, "line 1: the JSON is nested too deeply", id="deep"),
        pytest.param(b"9" * 200_000, "line 1: a number has too many digits", id="long"),
    ],
)
def test_bad_json_is_refused_with_line_and_cause(data, message):
    with pytest.raises(ValueError) as error:
        list(loads(data))
    assert str(error.value) == message


@pytest.fixture
def run(monkeypatch, capsys):
    def run(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        return command.main(list(map(str, arguments))), *capsys.readouterr()

    return run


def test_what_was_established_is_said(run):
    optimal = "certificate 1: accepted (optimal): the embedding has eop 1, and no embedding has less\n"
    assert run(PROVED, "--require-optimal") == (0, optimal, "")
    status, out, _ = run(UNPROVED)
    assert status == 0 and out.startswith("certificate 1: accepted (upper bound only): ")
    status, out, _ = run(UNPROVED, "--require-optimal")
    assert status == 1 and out.startswith("certificate 1: rejected (upper bound only): ")


def test_a_rejection_outranks_undecided_which_outranks_acceptance(run):
    both = RIGID.read_text() + PROVED.read_text()
    assert run("-", stdin=both)[0] == run("-", "--max-work", "none", stdin=both)[0] == 0
    assert run("-", "--max-work", 10, stdin=both)[0] == 3
    status, out, _ = run("-", "--max-work", 10, stdin=both + WRONG)
    assert status == 1
    assert [line.split(":")[:2] for line in out.splitlines()] == [
        ["certificate 1", " undecided"],
        ["certificate 2", " accepted (optimal)"],
        ["certificate 3", " rejected"],
    ]


def test_bad_input_is_status_2(run, tmp_path, capsys):
    assert run(tmp_path / "no") == (2, "", f"error: {str(tmp_path / 'no')!r}: No such file or directory\n")
    assert run("-", stdin="[NaN]") == (2, "", "error: '-': line 1: NaN is not JSON\n")
    with pytest.raises(SystemExit, match="2"):
        run(PROVED, "--max-work", "-1")
    assert "give a whole number, 'auto' or 'none', not '-1'" in capsys.readouterr().err


def test_a_work_limit_is_a_number_or_a_word():
    assert list(map(command.work_limit, ["0", "auto", "none"])) == [0, "auto", None]


@pytest.mark.parametrize("text", ["-1", "-0.5", "nan", "soon"])
def test_a_timeout_is_a_number_of_seconds(run, capsys, text):
    with pytest.raises(SystemExit, match="2"):
        run(PROVED, f"--timeout={text}")
    assert f"give a number of seconds, not {text!r}" in capsys.readouterr().err


def test_a_timeout_leaves_each_certificate_undecided(run):
    assert run(RIGID, "--timeout", 60, "--max-work", "auto")[0] == 0
    late = "undecided: the time ran out before the certificate was judged\n"
    both = UNPROVED.read_text() + WRONG
    assert run("-", "--timeout", 0, stdin=both) == (3, f"certificate 1: {late}certificate 2: {late}", "")


@pytest.mark.parametrize(
    ("error", "status", "note"),
    [
        (KeyboardInterrupt, 130, ""),
        (MemoryError, 3, "undecided: out of memory\n"),
        (ValueError("a\nb"), 70, "internal error, please report it with the input: ValueError('a\\nb')\n"),
    ],
)
def test_an_interruption_is_no_verdict(run, monkeypatch, error, status, note):
    def fail(*arguments, **options):
        raise error

    monkeypatch.setattr(command, "check", fail)
    assert run(PROVED) == (status, "", note)


def test_names_stay_text_on_any_terminal(monkeypatch, tmp_path):
    path = tmp_path / "names.json"
    path.write_text(json.dumps(json.loads(WRONG) | {"vertices": ["é\x1b[2J\n\ud800"] * 3}))
    terminal = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(terminal, encoding="ascii"))
    assert command.main([str(path)]) == 1
    assert (
        terminal.getvalue()
        == rb"certificate 1: rejected: two vertices are named '\xe9\x1b[2J\n\ud800'" + b"\n"
    )


def test_a_closed_pipe_is_quiet(monkeypatch):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "w") as pipe:
        monkeypatch.setattr(sys, "stdout", pipe)
        assert command.main([str(PROVED)]) == 141


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize("arguments", [[PROVED], [UNPROVED, "--require-optimal"], ["--help"]])
@pytest.mark.parametrize("silent", [False, True])
def test_a_full_disk_is_no_verdict(run, monkeypatch, arguments, silent):
    # Closing flushes, as the end of the process would.
    with open("/dev/full", "w") as out, open("/dev/full", "w") as err, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", out)
        if silent:
            patch.setattr(sys, "stderr", err)
        note = "" if silent else "error: cannot write to standard output: No space left on device\n"
        assert run(*arguments) == (2, "", note)


@pytest.mark.parametrize(
    ("stream", "what"), [("stdin", "'-'"), ("stdout", "cannot write to standard output")]
)
def test_a_closed_stream_is_no_verdict(monkeypatch, capsys, stream, what):
    with monkeypatch.context() as patch:
        patch.setattr(sys, stream, None)
        assert command.main(["-" if stream == "stdin" else str(PROVED)]) == 2
    assert capsys.readouterr().err == f"error: {what}: it is closed\n"


def test_it_runs_with_nothing_else_installed(tmp_path):
    (tmp_path / "edgepeel_certify").symlink_to(Path(edgepeel_certify.__file__).parent)
    start = "import runpy, sys; sys.path.append('.'); runpy.run_module('edgepeel_certify', {}, '__main__')"
    everything = b"".join(path.read_bytes() for path in sorted(STORED.glob("*.json")))
    for options in ["-I", "-S", "-c", start], ["-E", "-S", "-m", "edgepeel_certify"]:
        for data, status in (everything, 0), (WRONG.encode(), 1):
            done = subprocess.run(
                [sys.executable, *options, "-"], input=data, capture_output=True, cwd=tmp_path
            )
            assert (done.returncode, done.stderr) == (status, b"")
            assert done.stdout.startswith(b"certificate 1: ")
