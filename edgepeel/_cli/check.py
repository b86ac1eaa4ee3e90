"""edgepeel check: the verdict on each certificate in a file."""

import argparse
from collections.abc import Iterator
from itertools import chain, islice, repeat
from typing import Any

import edgepeel_certify
from edgepeel._cli.reading import add_reading_options, read_for_command
from edgepeel._cli.status import NO, UNDECIDED, YES
from edgepeel._errors import InputError
from edgepeel._formats import read_bytes
from edgepeel._formats.source import name_of
from edgepeel._graph import Graph
from edgepeel._output import counted, printable
from edgepeel._progress import progress
from edgepeel._solve import Checker, check_by, chosen_checker
from edgepeel_certify.__main__ import seconds, work_limit

_SPEAKER = {"proved": " by the proved checker", "python": " by the Python checker"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("certificate", metavar="CERT", help="one JSON certificate, or one a line; - for standard input")
    add("--graph", metavar="FILE", help="confirm that the certificates are about these graphs, in order")
    add("--require-optimal", action="store_true", help="reject an embedding that has no proof of optimality")
    add("--proved", action="store_true", help="use the checker that is proved in Coq; see build-checker")
    add(
        "--max-work",
        type=work_limit,
        default="auto",
        metavar="N",
        help="leave undecided a proof that asks for more steps; 'none' for no limit "
        "(default: auto, which grows with the graph)",
    )
    add("--timeout", type=seconds, metavar="SECONDS", help="leave undecided a certificate that takes longer")
    add_reading_options(parser)
    parser.epilog = "exit status: 0 all accepted, 1 one rejected, 2 bad input, 3 undecided"


def run(args: argparse.Namespace) -> int:
    if args.certificate == args.graph == "-":
        raise InputError("the certificate and the graph cannot both come from standard input")
    with chosen_checker(args.proved) as checker:
        return _check_all(checker, args)


def _check_all(checker: Checker, args: argparse.Namespace) -> int:
    options = {"require_optimal": args.require_optimal, "max_work": args.max_work, "timeout": args.timeout}
    certificates = _certificates(args.certificate)
    first_two = list(islice(certificates, 2))
    several = len(first_two) > 1
    graphs: Iterator[Graph | None] = repeat(None)
    if args.graph is not None:
        graphs = (found.graph for found in read_for_command(args.graph, args))
    statuses = set()
    with progress("checking") as state:
        for number, certificate in enumerate(chain(first_two, certificates), 1):
            label = f"certificate {number}: " if several else ""
            graph = next(graphs, None)
            if args.graph is not None and graph is None:
                state.print(f"{label}rejected: the graph file holds only {counted(number - 1, 'graph')}")
                return NO
            verdict = check_by(checker, certificate, graph, **options)
            status = YES if verdict else UNDECIDED if verdict.undecided else NO
            word = {YES: "accepted", NO: "rejected", UNDECIDED: "undecided"}[status]
            found = f" ({verdict.established})" if verdict.established else ""
            about = "; it is about the graph given" if verdict and graph is not None else ""
            speaker = _SPEAKER[verdict.checker] if args.proved else ""
            state.print(printable(f"{label}{word}{found}{speaker}: {verdict.reason}{about}"))
            state.done = number if several else 0
            statuses.add(status)
        if next(graphs, None) is not None:
            state.print(f"rejected: graph {number + 1} of the graph file has no certificate")
            return NO
    return NO if NO in statuses else max(statuses)


def _certificates(path: str) -> Iterator[Any]:
    data = read_bytes(path)
    try:
        yield from edgepeel_certify.loads(data)
    except ValueError as error:
        raise InputError(f"{name_of(path)}: {error}") from None
