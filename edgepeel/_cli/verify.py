"""`edgepeel verify`: hold every method against the proved optimum."""

import argparse
import json
import os
import sys
import time

from edgepeel._cli import batch, status
from edgepeel._errors import InputError
from edgepeel._output import note, refuse_overwriting, whole_file
from edgepeel._progress import Progress, progress
from edgepeel._solve import MEASURES
from edgepeel._verify.checks import DEFAULT_TIMEOUT, NAMES
from edgepeel._verify.outcome import AGREED, DISAGREED, UNDECIDED
from edgepeel._verify.report import Finding, Tally, VerifyReport
from edgepeel._verify.run import Observer, Run, source_of, unstarted

_SECONDS_BETWEEN_NOTES = 15.0
_EXIT = {AGREED: status.YES, DISAGREED: status.NO, UNDECIDED: status.UNDECIDED}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "With no source of graphs, the standard suite is run. Example: edgepeel verify --solver mine:eop"
    )
    add = parser.add_argument_group("what to check").add_argument
    add(
        "--solver",
        metavar="MODULE:FUNCTION",
        help="your solver: it gets a networkx MultiGraph, and returns the optimum or an optimal embedding",
    )
    add(
        "--solver-command",
        metavar="COMMAND",
        help="your solver as a program, run with no shell: it reads DIMACS, and prints such an answer",
    )
    add(
        "--measure",
        choices=MEASURES,
        help="check this measure alone (default: both, and your solver for eop)",
    )
    add(
        "--only",
        metavar="A,B",
        help=f"run just these checks and direct, with no limit on size: {', '.join(NAMES)}",
    )
    output = batch.add_options(
        parser, timeout=DEFAULT_TIMEOUT, timed="each method on each graph", folder="edgepeel-failures"
    )
    output.add_argument("--junit", metavar="PATH", help="write the report as JUnit XML too")


def run(args: argparse.Namespace) -> int:
    if args.junit is not None:
        _check_junit_path(args)
    checks = None
    try:
        checks = _prepared(args)
        with progress("graphs verified", checks.total) as state:
            checks.conduct(
                jobs=args.jobs, scheduler=args.scheduler, shrink=args.shrink, observer=_Narrator(state)
            )
        report = checks.report()
    except (Exception, KeyboardInterrupt) as stop:
        if (checks and checks.graphs) or not isinstance(stop, InputError):
            _publish(checks.report(stop) if checks else unstarted(stop), args)
        raise
    _publish(report, args)
    checks.raise_for_own_crash()
    return _EXIT[report.outcome]


def _prepared(args: argparse.Namespace) -> Run:
    with progress("gathering the graphs"):
        source = source_of(batch.stream(args), is_file=args.file is not None, **batch.source_options(args))
    return Run(
        source,
        measure=args.measure,
        only=args.only,
        solver=args.solver,
        solver_command=args.solver_command,
        timeout=args.timeout,
        output=None if args.no_save else args.output,
    )


def _publish(report: VerifyReport, args: argparse.Namespace) -> None:
    try:
        if args.junit != "-":
            print(json.dumps(report.to_dict()) if args.json else report)
    finally:  # neither is lost for the other's sake
        if args.junit is not None:
            with whole_file(args.junit) as stream:
                stream.write(report.to_junit().encode())


def _check_junit_path(args: argparse.Namespace) -> None:
    """Refuse now what would fail, or do harm, only after the run."""
    path = args.junit
    if path == "-":
        if args.json:
            raise InputError("--json and --junit - cannot share standard output")
    elif not path or os.path.isdir(path):
        raise InputError(f"--junit needs the name of a file, not the folder {path or os.curdir}")
    elif not os.path.isdir(os.path.dirname(path) or os.curdir):
        raise InputError(f"cannot write {path}: there is no folder {os.path.dirname(path)}")
    refuse_overwriting(args.file, path)


class _Narrator(Observer):
    """A live line on a terminal, a line now and then in a log, and each check's first disagreement."""

    def __init__(self, state: Progress) -> None:
        self._state = state
        self._start = self._last_note = time.monotonic()

    def checked(self, graphs: int) -> None:
        self._state.done = graphs
        now = time.monotonic()
        if now - self._last_note >= _SECONDS_BETWEEN_NOTES and not (sys.stderr and sys.stderr.isatty()):
            self._last_note = now
            note(self._state.line(now - self._start))

    def disagreed(self, tally: Tally, finding: Finding) -> None:
        if tally.counts[DISAGREED] == 1:
            note(f"{tally.label}: first disagreement on graph {finding.graph:,}: {finding.detail}")

    def shrinking(self, tally: Tally) -> None:
        self._state.label, self._state.done = f"shrinking a graph for {tally.label}", 0
