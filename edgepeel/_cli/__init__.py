"""The command line. Each command is a module here with `add_arguments(parser)` and `run(args)`."""

import argparse
import contextlib
import importlib
import io
import os
import sys
from collections.abc import Sequence
from typing import Any, TextIO, cast

from edgepeel._cli.status import BAD_INPUT, INTERNAL, INTERRUPTED, PIPE_CLOSED, UNDECIDED
from edgepeel._errors import InputError, InternalError, UndecidedError, raised
from edgepeel._output import note, write_failure

COMMANDS = {
    "solve": "find an optimal embedding of each graph in a file, and prove it",
    "check": "check certificates",
    "explain": "say why no embedding does better, or why there is none",
    "audit": "judge an embedding that something else produced",
    "verify": "test your solver, or edgepeel's own methods, against proved optima",
    "search": "look for the smallest graph that breaks a claim",
    "draw": "draw an optimal embedding, or a given one, as SVG or TikZ",
    "encode": "write the SAT formula for a bound, or a checked proof that it has no model",
    "build-checker": "build the checker that is proved in Coq, for check --proved",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Statuses 0 and 1 are answers, so every failure, ours or the system's, gets another."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        return _run(list(sys.argv[1:] if argv is None else argv))
    except (Exception, KeyboardInterrupt) as error:
        status, message = _explained(error)
        with contextlib.suppress(OSError):
            for line in [*message, *getattr(error, "__notes__", ())]:
                note(line)
        return status
    finally:
        _drop_what_cannot_be_written()


def _run(words: list[str]) -> int:
    if sys.stdout is None:
        raise InputError("cannot write standard output: it is closed")
    with contextlib.redirect_stdout(cast(TextIO, _StandardOutput(sys.stdout))):
        try:
            args = _parser(words[0] if words else None).parse_args(words)
        except SystemExit:  # after --help, which may not have been written
            sys.stdout.flush()
            raise
        status: int = args.run(args)
        sys.stdout.flush()
        return status


def _explained(error: BaseException) -> tuple[int, list[str]]:
    match error:
        case InputError():
            return BAD_INPUT, [f"edgepeel: {error}"]
        case UndecidedError():
            return UNDECIDED, [f"undecided: {error}"]
        case MemoryError():
            return UNDECIDED, ["undecided: out of memory"]
        case KeyboardInterrupt():
            return INTERRUPTED, ["edgepeel: interrupted"]
        case BrokenPipeError():
            return PIPE_CLOSED, []
        case ImportError():
            return INTERNAL, [f"edgepeel: the installation is broken: {error}"]
        case OSError():
            place = f"{error.filename}: " if error.filename else ""
            return BAD_INPUT, [f"edgepeel: the system refused: {place}{error.strerror or error}"]
    fault = error if isinstance(error, InternalError) else raised(error)
    return INTERNAL, [f"edgepeel: internal error, please report it with the input: {fault}"]


class _StandardOutput:
    """Standard output, with failures that name it. argparse would swallow an OSError."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            return self._stream.write(text)
        except OSError as error:
            raise write_failure("-", error) from None

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError as error:
            raise write_failure("-", error) from None


def _drop_what_cannot_be_written() -> None:
    """Python flushes once more as it exits, and would print a traceback and change the status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    from edgepeel import __version__

    parser = argparse.ArgumentParser(
        prog="edgepeel",
        description="Planar embeddings that peel in the fewest rounds, with proofs.",
        epilog="exit status: 0 yes, 1 no, 2 bad input or usage, 3 undecided",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"edgepeel {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:  # no command pays for another's imports
            module = importlib.import_module(f"{__name__}.{name.replace('-', '_')}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser
