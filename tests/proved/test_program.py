"""The stand-alone program, beside `python -m edgepeel_certify`."""

import json
import os
import re
import signal
import subprocess

import pytest

from certify.test_embedding import THETA
from edgepeel._proved.sources import SOURCES
from edgepeel_certify import __main__ as python_command
from support import DATA

STORED = DATA / "certificates"
TRUE = json.dumps(THETA).encode()
FALSE = json.dumps(THETA | {"value": 1}).encode()


@pytest.fixture
def run(proved_program):
    def run(data, *arguments):
        done = subprocess.run([proved_program, *arguments], input=data, capture_output=True)
        return done.returncode, done.stdout.decode("ascii"), done.stderr.decode()

    return run


@pytest.fixture
def status_of_both(run, tmp_path, capsys):
    def status_of_both(data, *options):
        (tmp_path / "file").write_bytes(data)
        expected = python_command.main([str(tmp_path / "file"), *options])
        words = re.compile(r"^certificate \d+: \w+", re.MULTILINE)
        status, out, err = run(data, "-", *options)
        assert (status, words.findall(out)) == (expected, words.findall(capsys.readouterr().out))
        assert run(b"", tmp_path / "file", *options) == (status, out, err)
        assert err.count("\n") == (status == 2) and err.strip().isprintable()
        return status

    return status_of_both


def noted(text):
    return TRUE[:-1] + b', "note": ' + text + b"}"


NOT_JSON = [
    *(b"NaN", b"Infinity", b"-Infinity", b"1 /* why */", b"1 // why\n", b"(1, 2)", b'<"A">', b"<a:1>"),
    *(
        b"{a: 1}",
        b"{true: 1}",
        b'{"a": 1, b: 1}',
        b"{1: 1}",
        b'{"a": 1, "a": 1}',
        b'[{"a": 1, "\\u0061": 1}]',
    ),
    *(
        b"[1,]",
        b'{"a": 1,}',
        b"[1 2]",
        b"01",
        b"+1",
        b"1.",
        b".5",
        b"1e",
        b"-",
        b"0x10",
        b"1_0",
        b"nul",
        b"nan",
    ),
    *(b"'a'", b'"\t"', b'"\x00"', b'"a\nb"', b'"\\x41"', b'"\\u12"', b'"\\', b'"\\"', b"\x0c1", b"\xc2\xa01"),
    *(b'"\xff"', b'"\xc0\x80"', b'"\xed\xa0\x80"', b'"\xf4\x90\x80\x80"', b'"\xe2\x82"', b"\xef\xbb\xbf1"),
    *(b"[1}", b"]", b"[" * 200_000 + b"]" * 200_000, b'1, "edges": []', b"", b'"a": 1'),
]
JSON = [
    *(b"-0", b"1E+2", b"-1.5e-3", b"1e999", b"9" * 100, b"[true,false,null]", b"[" * 200 + b"]" * 200),
    *(b'"/* (<NaN>) \\" \\\\"', b'"}]"', '"é€😀\x7f"'.encode(), b'"\\ud83d\\ude00\\/"', b'{"a"\r\n:\n\n\t1}'),
]


@pytest.mark.parametrize("text", NOT_JSON, ids=lambda text: repr(text[:20]))
def test_what_is_not_json_is_refused(status_of_both, text):
    assert status_of_both(noted(text)) == 2


@pytest.mark.parametrize("text", JSON, ids=lambda text: repr(text[:20]))
def test_all_json_is_read(status_of_both, text):
    assert status_of_both(noted(text)) == 0


BOM, INDENTED = b"\xef\xbb\xbf", json.dumps(THETA, indent=2).encode()


@pytest.mark.parametrize(
    ("data", "status"),
    [
        (TRUE + b"\r\n\r\n  " + INDENTED + b"\n" + INDENTED.replace(b"\n", b"\r\n") + b"\n \n", 0),
        (BOM + TRUE + b"\n" + BOM + b"\n" + BOM + INDENTED, 0),
        (TRUE + b"\n" + FALSE + b"\n" + TRUE, 1),
        (b"1\n[]\nnull\n" + TRUE, 1),
        (TRUE.replace(b'"alone"', b'"\\u0061"'), 1),
        (TRUE.replace(b"[0]", b"[-0]"), 0),
        (TRUE.replace(b"[0]", b"[0.0]"), 1),
        (TRUE.replace(b"[0]", b"[%d]" % 2**63), 1),
        (TRUE.replace(b"[0]", b"[%d]" % 2**64), 1),
        (b"", 2),
        (b" \n\n", 2),
        (TRUE + b"\n" + TRUE[:-1], 2),
        (FALSE + b"\n\x0c\n", 2),
    ],
    ids=lambda value: str(value)[-12:],
)
def test_files_of_certificates(status_of_both, data, status):
    assert status_of_both(data) == status


def test_what_only_the_python_command_reads(run):
    for encoding in "utf-16", "utf-16-be", "utf-32":
        status, _, err = run(TRUE.decode().encode(encoding), "-")
        assert status == 2 and "edgepeel check --proved reads UTF-16" in err
    assert run(noted(b'"\\ud800"'), "-")[0] == 2


def test_the_error_names_the_line(run):
    assert "Line 1" in run(TRUE + TRUE, "-")[2]
    assert "Line 3" in run(TRUE + b"\n[\nNaN]", "-")[2]
    assert "Line 4" in run(TRUE + b"\n\n[\n1 1]", "-")[2]


def test_options(status_of_both):
    rigid = (STORED / "eop-k4.json").read_bytes()
    assert status_of_both(TRUE, "--require-optimal") == 1
    assert status_of_both(rigid + (STORED / "not-planar-k5.json").read_bytes(), "--require-optimal") == 0
    assert status_of_both(rigid, "--max-work", "none") == status_of_both(rigid, "--max-work", "9" * 30) == 0
    assert status_of_both(rigid + TRUE, "--max-work", "10") == 3
    assert status_of_both(rigid + FALSE + b"\n" + rigid, "--max-work", "10") == 1
    assert status_of_both(TRUE, "--timeout", "0") == 3
    assert status_of_both(TRUE, "--timeout", "60") == 0


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["-", "-"],
        ["absent"],
        ["/"],
        ["-", "--fast"],
        ["-", "--max-work", "-1"],
        ["-", "--timeout", "nan"],
    ],
)
def test_bad_usage(run, arguments):
    status, out, err = run(TRUE, *arguments)
    assert (status, out) == (2, "") and err


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize("data", [TRUE, FALSE])
@pytest.mark.parametrize("rest", ["- >/dev/full", "- >/dev/full 2>&1", "--help >/dev/full", "- >&-", "- <&-"])
def test_a_failure_to_read_or_write_is_no_verdict(proved_program, data, rest):
    assert subprocess.run(["sh", "-c", f'"$0" {rest}', proved_program], input=data).returncode == 2


@pytest.mark.parametrize("limit", ["-v 120000", "-s 40"])
def test_want_of_memory_or_stack_is_no_verdict(proved_program, limit):
    data = noted(b"[" * 990 + b"[1,1]," * 2_000_000 + b"1" + b"]" * 990)
    command = ["sh", "-c", f'ulimit -c 0 && ulimit {limit} && exec "$0" -', proved_program]
    done = subprocess.run(command, input=data, capture_output=True, env={})
    # Where OCaml's runtime cannot raise an exception, it ends by a signal.
    assert done.returncode in (3, -signal.SIGABRT, -signal.SIGSEGV) and done.stdout == b""


def test_a_closed_pipe_and_ctrl_c(proved_program):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([proved_program, "-"], **pipes) as process:
        process.stdout.close()
        process.stdin.write(TRUE)
        process.stdin.close()
        assert (process.wait(30), process.stderr.read()) == (141, b"")
    with subprocess.Popen([proved_program, "-"], 0, **pipes) as process:
        process.stdin.write(TRUE + b"\n")
        assert b"accepted" in process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert (process.wait(30), process.stderr.read()) == (130, b"")


def test_untrusted_code_has_no_way_to_speak_or_to_break_types():
    forbidden = re.compile(
        r"\b(Obj|Marshal|external|input_value|unsafe_\w+|\w*exit|stdout|print_\w+|printf|open_out\w*|Wrapper"
        r"|Unix(?!\.(?:setitimer|gettimeofday|getppid)\b)|Sys(?!\.(?:set_signal|sigalrm|Break|time)\b))\b"
    )
    found = {
        path.name: forbidden.findall(re.sub(r"\(\*.*?\*\)", "", path.read_text(), flags=re.DOTALL))
        for path in SOURCES.glob("ocaml/*.ml")
    }
    assert found.pop("wrapper.ml") and not any(found.values()), found


def test_extraction_replaces_nothing():
    commands = re.compile(
        r"\bExtr(?!OcamlBasic\b)(?:Ocaml|OCaml)\w+|\bExtract\s+(?:Inlined|Constant|Inductive)"
    )
    assert not [path.name for path in SOURCES.rglob("*.v") if commands.search(path.read_text())]
