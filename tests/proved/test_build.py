"""`edgepeel build-checker`, on a development of a few lines."""

import signal
import subprocess
import sys

import pytest

from edgepeel._cli import main
from edgepeel._proved import sources

PRELUDE = "From Edgepeel Require Import Spec Program.Check.\n"
SOUND = "Theorem check_sound : sound check. Proof. reflexivity. Qed.\n"
PAPER = "Theorem theorem_6_3 : equality_of_optima. Proof. exact I. Qed.\n"
FILES = {
    "Spec.v": "Definition sound (b : bool) := b = true. Definition equality_of_optima := True.",
    "Program/Check.v": "Definition check := true.",
    "Main.v": PRELUDE + SOUND + PAPER,
    "Extract.v": PRELUDE + "Require Import ExtrOcamlBasic. Separate Extraction check.",
    "ocaml/wrapper.ml": "let () = print_string (string_of_bool Check.check)",
}


@pytest.fixture
def development(tmp_path, monkeypatch):
    place = tmp_path / "the sources"
    for name, text in FILES.items():
        (place / name).parent.mkdir(parents=True, exist_ok=True)
        (place / name).write_text(text)
    monkeypatch.setattr(sources, "SOURCES", place)
    monkeypatch.setattr(sources, "installed_key", sources.installed_key.__wrapped__)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "my cache"))
    return place


@pytest.fixture
def build(development, capsys):
    return lambda *options: (main(["build-checker", *map(str, options)]), *capsys.readouterr())


def apart(development):
    script = (
        "import pathlib, sys; from edgepeel._cli import main; from edgepeel._proved import sources;"
        "sources.SOURCES = pathlib.Path(sys.argv[1]); sys.exit(main(['build-checker']))"
    )
    return subprocess.Popen(
        [sys.executable, "-c", script, development],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def test_the_program_is_kept_for_just_these_sources(coq, build, development):
    status, out, err = build()
    assert status == 0 and "checked 3 of 3 files: Main.v" in err
    assert "check_sound\n     : sound Check.check\n     Assumptions: none" in out and "theorem_6_3" in out
    assert subprocess.check_output([sources.program()]) == b"true"
    assert build() == (0, out, "already built from these sources; --force checks the proofs again\n")
    for name in "Main.v", "ocaml/wrapper.ml":
        (development / name).write_text(FILES[name] + " ")
        assert sources.program() is None
        (development / name).write_text(FILES[name])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SOUND + "Theorem theorem_6_3 : equality_of_optima. Admitted.", "theorem_6_3 rests on assumptions"),
        *(
            pytest.param(text, words, marks=pytest.mark.long)
            for text, words in [
                (
                    SOUND + PAPER + "Module M. Local Lemma hidden_subproof : False. Admitted. End M.",
                    "hidden_subproof rests",
                ),
                (SOUND + PAPER + "Unset Guard Checking. Fixpoint f (n : nat) : False := f n.", "f rests on"),
                (PAPER + "Theorem check_sound : True. Proof. exact I. Qed.", "expected to have type"),
                (PAPER + "Theorem check_sound : sound check. Proof. exact I. Qed.", "coqc failed on Main.v"),
                (PAPER, "check_sound"),
            ]
        ),
    ],
)
def test_what_is_not_proved_is_not_built(coq, build, development, text, words):
    (development / "Main.v").write_text(PRELUDE + text)
    status, out, err = build()
    assert (status, out) == (70, "") and words in err and sources.program() is None


@pytest.mark.long
def test_a_kept_directory_redoes_what_has_changed(coq, build, development, tmp_path):
    kept = tmp_path / "kept"
    assert build("--keep", kept, "--no-proofs")[0] == 0 and sources.program() is None
    made = (kept / "coq" / "Spec.vo").stat().st_mtime_ns
    assert build("--keep", kept)[0] == 0 and sources.program()
    (development / "Program/Check.v").write_text("Definition check := false.")
    assert "coqc failed on Main.v" in build("--keep", kept)[2]
    assert (kept / "coq" / "Spec.vo").stat().st_mtime_ns == made
    (development / "Program/Check.v").unlink()
    assert build("--keep", kept, "--no-proofs")[0] == 70


@pytest.mark.long
@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_build_leaves_no_checker_and_the_next_succeeds(coq, build, development, sent):
    with apart(development) as process:
        assert process.stderr.readline().startswith("checked 1 of 3")
        process.send_signal(sent)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode in (130, -sent) and sources.program() is None
    assert build()[0] == 0 and sources.program()


@pytest.mark.long
def test_of_two_builds_at_once_one_waits(coq, build, development):
    with apart(development) as process:
        assert process.stderr.readline().startswith("checked 1 of 3")
        status, out, err = build()
        assert (status, out) == (0, process.stdout.read())
    assert process.returncode == 0 and "waiting for another build" in err and "checked" not in err


def test_without_coq_it_says_what_to_install(build, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    status, out, err = build()
    assert (status, out) == (2, "") and err.splitlines()[-1].startswith("sudo apt install coq ")


def test_without_a_library_it_says_what_to_install(coq, build, development):
    (development / "Main.v").write_text("From mathcomp Require Import absent.")
    status, _, err = build()
    assert status == 2 and "mathcomp" in err and "apt install" in err


def test_a_failure_under_another_coq_says_so(coq, build, monkeypatch, tmp_path):
    other = tmp_path / "coqc"
    other.write_text('#!/bin/sh\necho Coq, version 9.0\ntest "$1" = --version\n')
    other.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=":")
    assert build()[2].endswith("The proofs are for Coq 8.16. This is: Coq, version 9.0\n")


def test_a_directory_of_other_files_is_left_alone(coq, build, development):
    status, _, err = build("--keep", development)
    assert status == 2 and "holds other files" in err and (development / "ocaml/wrapper.ml").exists()
    assert build("--no-proofs")[0] == 2
