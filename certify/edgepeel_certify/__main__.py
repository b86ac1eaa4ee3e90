"""`python -m edgepeel_certify CERT`: the checker alone."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal, TextIO

from . import check, loads


class BadInput(Exception):
    pass


class Parser(argparse.ArgumentParser):
    def print_help(self, file: object = None) -> None:
        write(sys.stdout, self.format_help())  # argparse would hide a failure to write

    def error(self, message: str) -> Any:
        sys.exit(fail(2, f"{self.format_usage()}{self.prog}: error: {message}"))


def work_limit(text: str) -> int | Literal["auto"] | None:
    if text.isdecimal():
        return int(text)
    if text not in ("auto", "none"):
        raise argparse.ArgumentTypeError(f"give a whole number, 'auto' or 'none', not {text!r}")
    return "auto" if text == "auto" else None


def seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) >= 0:
            return float(text)
    raise argparse.ArgumentTypeError(f"give a number of seconds, not {text!r}")


def parse(arguments: list[str] | None) -> argparse.Namespace:
    parser = Parser(
        prog="python -m edgepeel_certify",
        description="Check edgepeel certificates.",
        epilog="Exit status: 0 all accepted, 1 one rejected, 2 bad input, usage or output, 3 undecided, "
        "70 a fault in the checker.",
    )
    parser.add_argument("CERT", help="one JSON certificate, or one a line; - for standard input")
    parser.add_argument("--require-optimal", action="store_true", help="reject an embedding without a proof")
    parser.add_argument(
        "--max-work",
        type=work_limit,
        default="auto",
        metavar="N",
        help="leave undecided a proof that asks for more steps; 'none' for no limit "
        "(default: auto, which grows with the graph)",
    )
    parser.add_argument(
        "--timeout", type=seconds, metavar="SECONDS", help="leave undecided a certificate that takes longer"
    )
    return parser.parse_args(arguments)


def certificates(path: str) -> Iterator[object]:
    try:
        yield from loads(opened(sys.stdin).buffer.read() if path == "-" else Path(path).read_bytes())
    except (OSError, ValueError) as error:
        raise BadInput(f"{path!r}: {getattr(error, 'strerror', error)}") from None


def report(args: argparse.Namespace) -> int:
    statuses = set()
    for number, certificate in enumerate(certificates(args.CERT), 1):
        verdict = check(
            certificate, require_optimal=args.require_optimal, max_work=args.max_work, timeout=args.timeout
        )
        status = 0 if verdict else 3 if verdict.undecided else 1
        word = {0: "accepted", 1: "rejected", 3: "undecided"}[status]
        found = f" ({verdict.established})" if verdict.established else ""
        write(sys.stdout, f"certificate {number}: {word}{found}: {verdict.reason}\n")
        statuses.add(status)
    return 1 if 1 in statuses else max(statuses)


def opened(stream: TextIO | None) -> TextIO:
    if stream is None:
        raise OSError(errno.EBADF, "it is closed")
    return stream


def write(stream: TextIO | None, text: str) -> None:
    stream = opened(stream)
    try:
        print(text, end="", file=stream, flush=True)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())  # or the flush at exit fails too
        raise


def fail(status: int, message: str) -> int:
    with suppress(OSError):
        write(sys.stderr, message + "\n")
    return status


def main(arguments: list[str] | None = None) -> int:
    """Statuses 0 and 1 are verdicts, so no failure may end in either."""
    try:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        return report(parse(arguments))
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        return 141
    except MemoryError:
        return fail(3, "undecided: out of memory")
    except BadInput as error:
        return fail(2, f"error: {error}")
    except OSError as error:
        return fail(2, f"error: cannot write to standard output: {error.strerror}")
    except Exception as error:
        return fail(70, f"internal error, please report it with the input: {error!r}")


if __name__ == "__main__":
    sys.exit(main())
