"""Writing for people and to disk: text stays text, and a file is whole or absent."""

import contextlib
import os
import secrets
import stat
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from edgepeel._errors import InputError


def printable(text: object) -> str:
    """One line of text with every control character spelled out, safe for a terminal, XML and SVG."""
    line = str(text)
    if line.isprintable():
        return line
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in line)


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def note(message: str) -> None:
    if sys.stderr is not None:  # or `print` would take standard output
        print(printable(message), file=sys.stderr)


def write_failure(path: str | os.PathLike[str], error: OSError) -> Exception:
    """The error to raise. A closed pipe is the reader's choice, and no fault to report."""
    if isinstance(error, BrokenPipeError):
        return error
    name = "standard output" if os.fspath(path) == "-" else path
    return InputError(f"cannot write {name}: {error.strerror or error}")


@contextlib.contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Open `path` for writing. It is replaced only when the block ends without an error."""
    try:
        if os.fspath(path) == "-":
            sys.stdout.flush()
            yield sys.stdout.buffer
        elif os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device cannot be replaced
            with open(path, "wb") as stream:
                yield stream
        else:
            with _replacement(Path(path).resolve()) as stream:
                yield stream
    except OSError as error:
        raise write_failure(path, error) from None


@contextlib.contextmanager
def _replacement(target: Path) -> Iterator[BinaryIO]:
    draft = target.with_name(f".edgepeel-{secrets.token_hex(8)}.tmp")
    try:
        with open(draft, "xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def refuse_overwriting(source: str | None, *targets: str | None) -> None:
    """Stop before an output takes the place of the input, or of another output."""
    files = [(target, os.path.realpath(target)) for target in targets if target not in (None, "-") and target]
    for i, (target, real) in enumerate(files):
        if source not in (None, "-") and source and os.path.isfile(real) and os.path.realpath(source) == real:
            raise InputError(f"writing {target} would overwrite the input")
        if any(real == other for _, other in files[:i]):
            raise InputError(f"two outputs would both be written to {target}")
