"""Statuses 0 and 1 are answers. No failure, ours or the system's, may end a command with either."""

import os
import subprocess
import sys

import pytest

from edgepeel._cli import main
from support import DATA, ROOT

LANTERN = ROOT / "examples" / "lantern.txt"
COMMANDS = [
    ["--help"],
    ["solve", LANTERN],
    ["explain", LANTERN],
    ["check", DATA / "certificates" / "eop-k4.json"],
    ["audit", ROOT / "examples" / "lantern-rotation.json"],
    ["draw", LANTERN, "-o", "-"],
    ["encode", LANTERN, "--bound", 2],
    ["verify", LANTERN, "--only", "direct"],
    ["search", LANTERN, "--claim", "m < 0", "--no-save", "--jobs", 1],
]
needs_full_device = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")


@needs_full_device
@pytest.mark.parametrize("buffering", [1, 2**20])
@pytest.mark.parametrize("words", COMMANDS, ids=lambda words: words[0])
def test_a_full_disk_gets_one_message(words, buffering, capsys, monkeypatch):
    with open("/dev/full", "w", buffering=buffering) as full:
        monkeypatch.setattr(sys, "stdout", full)
        assert main(list(map(str, words))) == 2
    assert capsys.readouterr().err.endswith("cannot write standard output: No space left on device\n")


@needs_full_device
@pytest.mark.parametrize(
    ("redirection", "status"),
    [(">/dev/full", 2), (">/dev/full 2>&1", 2), ("2>/dev/full", 2), (">&-", 2), ("2>&-", 0)],
)
def test_the_status_survives_the_interpreter_s_exit(redirection, status):
    command = ["sh", "-c", f'"$@" {redirection}', "sh", sys.executable, "-m", "edgepeel", "solve", LANTERN]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == status
    assert "Traceback" not in done.stderr and "Exception" not in done.stderr and "note:" not in done.stdout


@pytest.mark.parametrize(
    ("error", "status", "said"),
    [
        (KeyError(7), 70, "please report it with the input: KeyError: 7 (test_failures.py, line"),
        (OSError(24, "Too many open files", "x"), 2, "the system refused: x: Too many open files"),
        (MemoryError(), 3, "out of memory"),
    ],
)
def test_an_unforeseen_error_is_no_answer(error, status, said, capsys, monkeypatch):
    def fail(args):
        raise error

    monkeypatch.setattr("edgepeel._cli.encode.run", fail)
    assert main(["encode", "-", "--bound", "1"]) == status
    (line,) = capsys.readouterr().err.splitlines()
    assert said in line


def test_a_broken_installation_is_no_answer(tmp_path):
    (tmp_path / "planarity.py").write_text("raise ImportError('no such symbol')")
    command = [sys.executable, "-m", "edgepeel", "solve", LANTERN]
    done = subprocess.run(command, capture_output=True, text=True, check=False, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (70, "edgepeel: the installation is broken: no such symbol\n")
