"""edgepeel solve: an optimal embedding of each graph in a file."""

import argparse
import contextlib
import json
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, BinaryIO, NamedTuple

from edgepeel._cli.reading import add_reading_options, read_for_command
from edgepeel._cli.status import NO, YES
from edgepeel._errors import InputError, NotPlanarError
from edgepeel._formats import write_graphml, write_planar_code
from edgepeel._graph import Graph
from edgepeel._obstruction import describe
from edgepeel._output import counted, note, printable, refuse_overwriting, whole_file
from edgepeel._progress import Progress, progress
from edgepeel._solve import MEASURES, METHODS, Allowance, Checker, chosen_checker, solve

_ROUNDS_SHOWN = 12
_WIDTH = 100
_LOWER_BOUND = {
    "direct": "the solver's recurrences",
    "reduction": "the solver's recurrences on H(G), and Theorem 6.3",
    "enumerate": "enumeration of the planar rotation systems",
    "z3": "Z3's answer that a smaller value is unsatisfiable",
}


class _Answer(NamedTuple):
    graph: Graph
    certificate: dict[str, Any]
    rounds: list[int] | None  # None if the graph is not planar


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="a file of one graph or many; - for standard input")
    add("--json", action="store_true", help="print one certificate a line")
    add("-o", "--output", metavar="CERT", help="write one certificate a line to this file")
    add("--measure", choices=MEASURES, default="eop", help="what to minimise (default: eop)")
    add("--method", choices=METHODS, default="direct", help="how (default: direct)")
    add("--no-proof", action="store_true", help="neither write nor check the proof of optimality")
    add("--proved", action="store_true", help="use the checker that is proved in Coq; see build-checker")
    add(
        "--timeout",
        type=float,
        metavar="SECONDS",
        help="for each graph, with its proof (default: none; 60 for enumerate and z3)",
    )
    add("--full", action="store_true", help="list every round and every edge, however many")
    add("--graphml", metavar="OUT", help="write the graph as GraphML, with each edge's round")
    add("--planar-code", metavar="OUT", help="write the embeddings as planar_code")
    add_reading_options(parser)
    parser.epilog = "exit status: 0 solved, 1 a graph is not planar, 2 bad input, 3 undecided"


def run(args: argparse.Namespace) -> int:
    targets = [args.output, args.graphml, args.planar_code]
    refuse_overwriting(args.file, *targets)
    if targets.count("-") + args.json > 1:
        raise InputError("only one of --json, -o, --graphml and --planar-code can go to standard output")
    with chosen_checker(args.proved) as checker:
        return _solve_all(checker, targets, args)


def _solve_all(checker: Checker, targets: list[str | None], args: argparse.Namespace) -> int:
    graphs = (found.graph for found in read_for_command(args.file, args))
    first_two = list(islice(graphs, 2))
    several = len(first_two) > 1
    if several and args.graphml:
        raise InputError("--graphml writes one graph, and the file holds several")
    status = YES
    with contextlib.ExitStack() as stack:
        files = [stack.enter_context(whole_file(path)) if path else None for path in targets]
        state = stack.enter_context(progress("solving"))
        for number, graph in enumerate(chain(first_two, graphs), 1):
            answer = _answer(graph, checker, args, state)
            state.done = number if several else 0
            status = NO if answer.rounds is None else status
            _write(answer, number, *files)
            if args.json:
                state.print(_as_json(answer))
            elif "-" not in targets:
                lines = _not_planar(answer, args) if answer.rounds is None else _solved(answer, args)
                label = f"graph {number}: " if several else ""
                state.print(label + "\n".join(islice(lines, 1) if several and not args.full else lines))
    if args.proved and first_two and (args.json or "-" in targets or (several and not args.full)):
        note(f"note: the proved checker accepted {counted(number, 'certificate')}")
    return status


def _answer(graph: Graph, checker: Checker, args: argparse.Namespace, state: Progress) -> _Answer:
    state.label = "solving"
    allowance = Allowance(args.timeout)
    try:
        result = solve(graph, args.measure, args.method, timeout=args.timeout)
    except NotPlanarError as error:
        answer = _Answer(graph, error.certificate, None)
    else:
        rounds = list(result.rounds.values())
        if not args.no_proof:
            state.label = "checking the proof"
            return _Answer(graph, allowance.proven(result, checker), rounds)
        answer = _Answer(graph, result.certificate(proof=False), rounds)
    if args.proved:  # `solve` itself has asked the Python checker
        allowance.confirm(answer.certificate, "the answer", checker)
    return answer


def _checked(args: argparse.Namespace) -> str:
    return "checked by the proved checker" if args.proved else "checked"


def _as_json(answer: _Answer) -> str:
    return json.dumps(answer.certificate, separators=(",", ":"))


def _write(
    answer: _Answer, number: int, output: BinaryIO | None, graphml: BinaryIO | None, codes: BinaryIO | None
) -> None:
    if output:
        output.write(_as_json(answer).encode() + b"\n")
    if graphml:
        graphml.write(write_graphml(answer.certificate, answer.rounds))
    if codes:
        try:
            codes.write(write_planar_code(answer.certificate, header=number == 1))
        except InputError as error:
            raise InputError(f"graph {number}: {error}") from None


def _solved(answer: _Answer, args: argparse.Namespace) -> Iterator[str]:
    value = answer.certificate["value"]
    yield f"{args.measure} {value} ({'lower bound not checked' if args.no_proof else 'optimal'})"
    names = list(map(printable, answer.graph.vertices))
    by_round: dict[int, list[str]] = {}
    for (u, v), peeled in zip(answer.graph.edges, answer.rounds or ()):
        by_round.setdefault(peeled, []).append(f"{names[u]} -- {names[v]}")
    shown = len(by_round) if args.full or len(by_round) <= _ROUNDS_SHOWN + 1 else _ROUNDS_SHOWN
    for peeled in range(1, shown + 1):
        head = f"round {peeled}, {counted(len(by_round[peeled]), 'edge')}: "
        yield _listed(head, by_round[peeled], ", ", args.full)
    if shown < len(by_round):
        yield f"... and {counted(len(by_round) - shown, 'more round')}; --full lists them all"
    yield f"{_checked(args)}: the embedding is plane and has {args.measure} {value}"
    if args.no_proof or args.method != "direct":
        yield f"method {args.method}: its lower bound rests on {_LOWER_BOUND[args.method]}"
    if not args.no_proof:
        writer = "the" if args.method == "direct" else "the direct method's"
        yield f"{_checked(args)}: {writer} proof that no embedding does better"


def _not_planar(answer: _Answer, args: argparse.Namespace) -> Iterator[str]:
    summary, paths = describe(answer.graph, answer.certificate["kuratowski"])
    yield f"not planar: it contains {summary}"
    for path in paths:
        yield _listed("  ", path[:-1], " -- ", args.full) + f" -- {path[-1]}"
    yield f"checked: these {len(paths)} paths of the graph form that subdivision"
    if args.proved:
        yield f"{_checked(args)}: the graph has no plane embedding"


def _listed(head: str, items: list[str], separator: str, full: bool) -> str:
    """One line, cut to the width unless it is to be full."""
    width = len(head)
    for count, item in enumerate(items):
        width += len(item) + len(separator)
        if count and width > _WIDTH and not full:
            return head + separator.join([*items[:count], f"... ({len(items) - count:,} more)"])
    return head + separator.join(items)
