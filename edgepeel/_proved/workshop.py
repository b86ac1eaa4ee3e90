"""Running Coq and OCaml on the sources, in a directory of their own. What is up to date is left alone."""

import asyncio
import hashlib
import os
import re
import shutil
from collections.abc import Callable, Coroutine
from pathlib import Path
from typing import Any

from edgepeel._errors import InputError, InternalError
from edgepeel._proved.sources import PROGRAM

INSTALL = (
    "sudo apt install coq libcoq-mathcomp-ssreflect libcoq-mathcomp-algebra libcoq-mathcomp-zify "
    "libyojson-ocaml-dev ocaml-findlib"
)
_CLOSED = "Closed under the global context"
_OCAMLOPT = ["ocamlopt", "-package", "yojson,unix", "-linkpkg", "-inline", "100", "-w", "-20-34"]

# Main.v may say what it likes, but it must say this much, and of the very function that is extracted.
_OPENING = "From Edgepeel Require Spec Program.Check Main.\nImport Edgepeel.Spec Edgepeel.Main.\n"
_LISTING = """
Check (Edgepeel.Main.check_sound : Edgepeel.Spec.sound Edgepeel.Program.Check.check).
Check (Edgepeel.Main.theorem_6_3 : Edgepeel.Spec.equality_of_optima).
Set Search Output Name Only.
Remove Search Blacklist "_subproof" "Private_" "_subterm".
Redirect "names" Search _ inside Edgepeel.Main.
"""


def failure(summary: str, output: str) -> Exception:
    """The tool's last words follow the message. Unless the machine is to blame, the sources are."""
    machine = re.search(
        "No space left|Disk quota|File too large|Out of memory|killed by signal", output, re.I
    )
    error = InputError(summary) if machine else InternalError(summary)
    for line in output.strip().splitlines()[-40:]:
        error.add_note(line)
    return error


def missing(what: str) -> InputError:
    error = InputError(f"the proved checker needs {what}, which is not installed. On Debian 12:")
    error.add_note(INSTALL)
    return error


def require_tools() -> None:
    for tool in "coqc", "coqdep", "ocamlfind":
        if shutil.which(tool) is None:
            raise missing(tool)


class Workshop:
    """One build. `locks` are handed to each tool, so that they last until every tool has stopped."""

    def __init__(
        self, files: dict[str, bytes], directory: Path, locks: list[int], report: Callable[[str], None]
    ) -> None:
        self.files, self.directory, self.locks, self.report = files, directory, locks, report
        self.coq = directory / "coq"
        self.needs: dict[str, list[str]] = {}
        self.started: dict[str, asyncio.Task[str]] = {}
        self.checked = 0
        self.coq_version = ""
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self.cores = asyncio.Semaphore(min(cores, 8))

    def build(self, *, proofs: bool) -> str:
        """Leaves the program in the directory, and returns the theorems with their assumptions."""
        try:
            return asyncio.run(self._build(proofs))
        except ExceptionGroup as group:
            error = group.exceptions[0]
        if isinstance(error, InternalError) and "version 8.16" not in self.coq_version:
            error.add_note(f"The proofs are for Coq 8.16. This is: {self.coq_version.splitlines()[0]}")
        raise error

    async def _build(self, proofs: bool) -> str:
        self._copy_sources()
        await self._survey()
        async with asyncio.TaskGroup() as self.tasks:  # the first failure stops the others
            self.tasks.create_task(self._program())
            if proofs:
                for name in self.needs.keys() - {"Extract.v"}:
                    self._checked(name)
                theorems = self.tasks.create_task(self._theorems())
        return theorems.result() if proofs else ""

    def _copy_sources(self) -> None:
        for compiled in self.coq.rglob("*.v*"):
            if compiled.relative_to(self.coq).with_suffix(".v").as_posix() not in self.files:
                compiled.unlink()
        for name, text in self.files.items():
            if name.endswith(".v"):
                (self.coq / name).parent.mkdir(parents=True, exist_ok=True)
                (self.coq / name).write_bytes(text)

    async def _survey(self) -> None:
        self.coq_version = await self._run(self.coq, "coqc", "--version")
        if "yojson " not in await self._run(self.coq, "ocamlfind", "list"):
            raise missing("OCaml's yojson")
        names = [name for name in self.files if name.endswith(".v")]
        rules = await self._run(self.coq, "coqdep", "-Q", ".", "Edgepeel", *names)
        if re.search(r"required\s+from\s+root\s+mathcomp", rules):
            raise missing("Coq's mathcomp, with zify")
        for name, needed in re.findall(r"^(\S+\.v)o [^:\n]*:(.*)", rules, re.MULTILINE):
            self.needs[name] = [word[:-1] for word in needed.split() if word[:-1] in self.files]

    def _checked(self, name: str) -> "asyncio.Task[str]":
        if name not in self.started:
            self.started[name] = self.tasks.create_task(self._check(name))
        return self.started[name]

    async def _check(self, name: str) -> str:
        source = self.coq / name
        stamp = await self._stamp(name)
        await _unless_current(source.with_suffix(".vo"), stamp, lambda: self._coqc(self.coq, name))
        self.checked += 1
        self.report(f"checked {self.checked} of {len(self.needs) - 1} files: {name}")
        return stamp

    async def _stamp(self, name: str, *more: object) -> str:
        """A digest of the file and of all that it rests on, once that is checked."""
        stamps = [await task for task in [self._checked(needed) for needed in self.needs[name]]]
        return hashlib.sha256(repr((self.coq_version, self.files[name], stamps, more)).encode()).hexdigest()

    async def _program(self) -> None:
        by_hand = {Path(name).name: text for name, text in self.files.items() if name.endswith(".ml")}
        stamp = await self._stamp("Extract.v", by_hand, _OCAMLOPT)
        await _unless_current(self.directory / PROGRAM, stamp, lambda: self._compile(by_hand))
        self.report("extracted and compiled the program")

    async def _compile(self, by_hand: dict[str, bytes]) -> None:
        place = _emptied(self.directory / "ocaml")
        await self._coqc(place, "../coq/Extract.v")
        extracted = {path.name.lower() for path in place.iterdir()}
        for name, text in by_hand.items():
            if name.lower() in extracted:
                raise InternalError(f"ocaml/{name} has the name of an extracted module")
            (place / name).write_bytes(text)
        modules = sorted(path.name for path in place.glob("*.ml*"))
        ordered = await self._run(place, "ocamlfind", "ocamldep", "-sort", *modules)
        await self._run(place, "ocamlfind", *_OCAMLOPT, *ordered.split(), "-o", f"../{PROGRAM}")

    async def _theorems(self) -> str:
        """Coq itself lists what Main.v holds, so that no theorem escapes the question."""
        await self._checked("Main.v")
        self.report("asking Coq for the assumptions of each theorem")
        place = _emptied(self.directory / "audit")
        (place / "Listing.v").write_text(_OPENING + _LISTING)
        await self._coqc(place, "Listing.v")
        names = (place / "names.out").read_text().split()
        names.sort(key=lambda name: self.files["Main.v"].find(f" {name} :".encode()))
        questions = [
            f'Redirect "says{i}" Check @{name}.\nRedirect "rests{i}" Print Assumptions {name}.\n'
            for i, name in enumerate(names)
        ]
        (place / "Assumptions.v").write_text(_OPENING + "Set Printing Width 100.\n" + "".join(questions))
        await self._coqc(place, "Assumptions.v")
        answers = []
        for i, name in enumerate(names):
            says, rests = ((place / f"{part}{i}.out").read_text().strip() for part in ("says", "rests"))
            if rests != _CLOSED:
                raise failure(f"{name} rests on assumptions, so no checker is built", rests)
            answers.append(f"{says.removeprefix('@')}\n     Assumptions: none. {rests}.\n")
        return "\n".join([*answers, self.coq_version.splitlines()[0]]) + "\n"

    async def _coqc(self, place: Path, name: str) -> None:
        await self._run(
            place, "coqc", "-q", "-noglob", "-Q", os.path.relpath(self.coq, place), "Edgepeel", name
        )

    async def _run(self, place: Path, *command: str) -> str:
        pipe = asyncio.subprocess
        async with self.cores:
            tool = await pipe.create_subprocess_exec(
                *command,
                cwd=place,
                stdin=pipe.DEVNULL,
                stdout=pipe.PIPE,
                stderr=pipe.STDOUT,
                pass_fds=self.locks,
            )
            try:
                output = (await tool.communicate())[0].decode(errors="replace")
            finally:
                if tool.returncode is None:
                    tool.kill()
                status = await tool.wait()
        if status:
            signal = f"\nkilled by signal {-status}" * (status < 0)
            raise failure(f"no checker is built: {command[0]} failed on {command[-1]}", output + signal)
        return output


async def _unless_current(target: Path, stamp: str, make: Callable[[], Coroutine[Any, Any, None]]) -> None:
    """The stamp is absent while the target is being made, so a half-made target is made again."""
    stamp_file = target.with_suffix(".vstamp")
    if not (target.exists() and stamp_file.exists() and stamp_file.read_text() == stamp):
        stamp_file.unlink(missing_ok=True)
        await make()
        stamp_file.write_text(stamp)


def _emptied(place: Path) -> Path:
    if place.exists():
        shutil.rmtree(place)
    place.mkdir()
    return place
