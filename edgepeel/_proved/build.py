"""From the sources to a program in the cache. It appears there in one step, once every proof is checked."""

import contextlib
import fcntl
import os
import shutil
from collections.abc import Callable, Iterator
from pathlib import Path

from edgepeel._errors import InputError
from edgepeel._proved import sources
from edgepeel._proved.workshop import Workshop, require_tools

_LOCK = ".edgepeel-build"


def build(
    report: Callable[[str], None], *, keep: Path | None = None, force: bool = False
) -> tuple[Path, str]:
    """The program, and the theorems with their assumptions. A build that was stopped goes on where it was."""
    files = sources.source_files()
    home = sources.kept_in(sources.key_of(files))
    program, theorems = home / sources.PROGRAM, home / "theorems.txt"

    def is_wanted() -> bool:
        return force or not (program.is_file() and theorems.is_file())

    if is_wanted():
        require_tools()
        with _locked(home, report) as lock:
            if is_wanted():  # another build may have ended meanwhile
                directory = keep or home / "build"
                if force and not keep:
                    shutil.rmtree(directory, ignore_errors=True)
                with _claimed(directory, report) as other_lock:
                    found = Workshop(files, directory, [lock, other_lock], report).build(proofs=True)
                    _install(found.encode(), theorems, 0o644)
                    _install((directory / sources.PROGRAM).read_bytes(), program, 0o755)
                shutil.rmtree(home / "build", ignore_errors=True)
                return program, found
    report("already built from these sources; --force checks the proofs again")
    return program, theorems.read_text()


def build_program_only(directory: Path, report: Callable[[str], None]) -> Path:
    """For work on the program. No proof is checked, so it never enters the cache."""
    require_tools()
    with _claimed(directory, report) as lock:
        Workshop(sources.source_files(), directory, [lock], report).build(proofs=False)
    return directory / sources.PROGRAM


def _claimed(directory: Path, report: Callable[[str], None]) -> contextlib.AbstractContextManager[int]:
    if directory.is_dir() and any(directory.iterdir()) and not (directory / _LOCK).exists():
        raise InputError(
            f"{directory} holds other files; give an empty directory, or that of an earlier build"
        )
    return _locked(directory, report)


@contextlib.contextmanager
def _locked(directory: Path, report: Callable[[str], None]) -> Iterator[int]:
    directory.mkdir(parents=True, exist_ok=True)
    with open(directory / _LOCK, "w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            report(f"waiting for another build in {directory}")
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield lock.fileno()


def _install(content: bytes, target: Path, mode: int) -> None:
    draft = target.with_name("draft")
    with open(draft, "wb") as stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())
    draft.chmod(mode)
    draft.replace(target)
