"""A run of `verify` from its options to its report, for Python and the command line alike."""

import contextlib
import os
from collections import Counter
from collections.abc import Iterable
from typing import Any

from edgepeel._batch import sources
from edgepeel._batch.options import seconds
from edgepeel._batch.order import answers
from edgepeel._batch.runners import checked_jobs, runner_for
from edgepeel._batch.saving import sparse6
from edgepeel._batch.sources import Source, Stream
from edgepeel._errors import InputError, InternalError
from edgepeel._graph import Graph
from edgepeel._verify.checks import PLANARITY, Check, Trial, chosen_checks, numbered
from edgepeel._verify.counterexample import Failure, saved, shrunk
from edgepeel._verify.examination import Examination, Examined, timed
from edgepeel._verify.outcome import DISAGREED, UNDECIDED, Outcome
from edgepeel._verify.report import Coverage, Finding, Tally, VerifyReport
from edgepeel._verify.solver import solver_for

_MOST_FAULTS = 3  # kinds of disagreement that are shrunk, for each check
_FEW_GRAPHS = 32  # are done here sooner than workers start


class Observer:
    """Hears how a run is going. This one says nothing."""

    def checked(self, graphs: int) -> None: ...

    def disagreed(self, tally: Tally, finding: Finding) -> None: ...

    def shrinking(self, tally: Tally) -> None: ...


def source_of(stream: Stream | None, *, is_file: bool, suite: bool, **options: Any) -> Source:
    """The standard suite, unless another source is named."""
    if stream and is_file:  # read to the end first: a bad last line must not cost an hour's checks
        stream = Stream([found.graph for found in stream.graphs], stream.name)
    unnamed = stream is None and all(options[name] is None for name in ("vertices", "edges", "random"))
    return sources.choose(stream, suite=suite or unnamed, **options)


class Run:
    """If `conduct` is cut short, `report` still gives what was found."""

    def __init__(
        self,
        source: Source,
        *,
        measure: str | None,
        only: Iterable[str] | str | None,
        solver: Any,
        solver_command: Any,
        timeout: float | None,
        output: str | os.PathLike[str] | None,
    ) -> None:
        self._source, self._measure, self._timeout = source, measure or "eop", seconds(timeout)
        self._folder = None if output is None else os.fspath(output)
        self._checks = chosen_checks(measure, only)
        self._solver = solver_for(solver, solver_command)
        if self._solver:
            self._checks.append(Check(self._measure, "solver", self._solver.title, self._solver))
        self._tallies = {c.key: Tally(c.measure, c.name, c.title, c.limit.text) for c in self._checks}
        self._failures: dict[tuple[str, str], dict[str, Failure]] = {c.key: {} for c in self._checks}
        self._coverage = Coverage(str(source), self._measure, Counter(), Counter())
        self._not_planar = 0
        self.graphs, self.total = 0, source.total
        self._own_crash: str | None = None  # the first, of a method of edgepeel's
        self._refuted = False

    def conduct(self, *, jobs: int | None, scheduler: str | None, shrink: bool, observer: Observer) -> None:
        """A user's solver may not bear copies of itself, so it goes only to workers that were asked for."""
        try:
            jobs = checked_jobs(jobs, scheduler)
            spread = scheduler is not None or (jobs or 1) > 1
            here = self._checks[-1] if self._solver and not spread else None
            task = Examination([c for c in self._checks if c is not here], self._measure, self._timeout)
            if not spread and self.total is not None and self.total < _FEW_GRAPHS:
                jobs = 1
            with contextlib.closing(self._source.graphs), runner_for(task, jobs, scheduler) as runner:
                for batch, results in answers(self._source.graphs, runner):
                    for graph, examined in zip(map(numbered, batch), results, strict=True):
                        if here and examined.planar:
                            trial = Trial(graph, self._timeout, examined.proved)
                            examined.outcomes[here.key] = timed(trial, here)
                        self._add(graph, examined, observer)
            if not self.graphs:
                raise InputError(f"there is no graph to verify in {self._source}")
            for check, failures in self._shown():
                for fault, failure in failures.items():
                    observer.shrinking(self._tallies[check.key])
                    self._failures[check.key][fault] = shrunk(failure, check, self._timeout, shrink)
        finally:
            for check in self._checks:
                check.reset()

    def _add(self, graph: Graph, examined: Examined, observer: Observer) -> None:
        self.graphs += 1
        self._not_planar += not examined.planar
        self._coverage.graphs.update(examined.kinds.keys())
        self._coverage.deciding.update(kind for kind, decides in examined.kinds.items() if decides)
        for key, (outcome, spent) in examined.outcomes.items():
            tally = self._tallies[key]
            tally.seconds += spent
            tally.counts[outcome.status] += 1
            if outcome.status in (DISAGREED, UNDECIDED):
                tally.findings.append(Finding(self.graphs, sparse6(graph), outcome.status, outcome.detail))
            if outcome.status == DISAGREED:
                self._keep_smallest(self._failures[key], graph, outcome)
                observer.disagreed(tally, tally.findings[-1])
                if tally.check == "solver" or not outcome.is_crash:
                    self._refuted = True
                elif self._own_crash is None:
                    self._own_crash = f"{tally.label} on graph {self.graphs:,} {outcome.detail}"
        observer.checked(self.graphs)

    def raise_for_own_crash(self) -> None:
        """A crash of ours is reported and shrunk like any fault, but alone it is no answer."""
        if self._own_crash and not self._refuted:
            raise InternalError(self._own_crash)

    def _keep_smallest(self, failures: dict[str, Failure], graph: Graph, outcome: Outcome) -> None:
        known = failures.get(outcome.fault)
        if len(graph.edges) < len(known.graph.edges) if known else len(failures) < _MOST_FAULTS:
            failures[outcome.fault] = Failure(self.graphs, graph, graph, outcome)

    def _shown(self) -> list[tuple[Check, dict[str, Failure]]]:
        return [(check, dict(self._failures[check.key])) for check in self._checks]

    def report(self, stop: BaseException | None = None) -> VerifyReport:
        """It saves the counterexamples too. `stop` is what cut the run short."""
        examples = [
            saved(failure, check, self._folder, self._timeout, in_haste=stop is not None)
            for check, failures in self._shown()
            for failure in failures.values()
        ]
        tallies = [t for t in self._tallies.values() if t.measure != PLANARITY or self._not_planar]
        tallies.sort(key=lambda tally: tally.measure == PLANARITY)
        return VerifyReport(self.graphs, self._not_planar, examples, tallies, self._coverage, _why(stop))


def unstarted(stop: BaseException) -> VerifyReport:
    return VerifyReport(0, 0, [], [], Coverage("nothing", "eop", Counter(), Counter()), _why(stop))


def _why(stop: BaseException | None) -> str | None:
    if isinstance(stop, KeyboardInterrupt):
        return "interrupted"
    return None if stop is None else str(stop) or type(stop).__name__
