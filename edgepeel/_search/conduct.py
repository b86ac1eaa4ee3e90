"""A search from its options to its report, for Python and the command line alike."""

import contextlib
import os
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal

from edgepeel._batch import sources
from edgepeel._batch.options import seconds
from edgepeel._batch.runners import checked_jobs, runner_for
from edgepeel._batch.sources import Source
from edgepeel._errors import InputError, UndecidedError
from edgepeel._graph import Graph
from edgepeel._output import counted
from edgepeel._progress import progress
from edgepeel._search import evidence
from edgepeel._search.checkpoint import Checkpoint
from edgepeel._search.question import Findings, Question, as_formula, as_tallies, name_of
from edgepeel._search.report import Counterexample, SearchReport
from edgepeel._search.scan import Scan


def pose(source: Source, *, claim: Any, where: Any, tally: Any, minimal: bool, timeout: Any) -> Question:
    if minimal and claim is None:
        raise InputError('minimal lists the obstructions to a claim: give one, such as "eop <= 2"')
    return Question(
        claim=None if claim is None else as_formula(claim, "claim"),
        where=None if where is None else as_formula(where, "where"),
        tallies=as_tallies(tally),
        minimal=bool(minimal),
        timeout=min(seconds(timeout), 10**9),
        all_planar=source.kind != "stream",
        multigraphs=source.kind == "edges",
    )


def conduct(
    source: Source,
    question: Question,
    *,
    jobs: int | None,
    scheduler: str | None,
    checkpoint: str | os.PathLike[str] | None,
    shrink: bool,
    tell: Callable[[str], None] = lambda _: None,
) -> SearchReport:
    jobs = checked_jobs(jobs, scheduler)
    scan = Scan(source, question, None if checkpoint is None else Checkpoint(checkpoint, source, question))
    try:
        with contextlib.closing(source.graphs):
            if skipped := scan.resume():
                tell(f"resuming after {counted(skipped, 'graph')}")
            with runner_for(question.answer, jobs, scheduler) as runner:
                findings, found = scan.run(runner)
        with progress("shrinking and confirming"):
            examples = [evidence.confirmed(graph, graph, question) for graph in findings.obstructions]
            if found is not None:
                least = evidence.shrunk(found, question) if shrink else found
                examples.append(evidence.confirmed(least, found, question))
    except (KeyboardInterrupt, UndecidedError) as stop:
        if checkpoint is not None or isinstance(stop, KeyboardInterrupt):
            stop.add_note(scan.how_to_resume())
        raise
    return _report(source, question, findings, found, examples)


def with_files(report: SearchReport, folder: str | os.PathLike[str]) -> SearchReport:
    return replace(report, counterexamples=tuple(evidence.saved(e, folder) for e in report.counterexamples))


def _report(
    source: Source,
    question: Question,
    findings: Findings,
    found: Graph | None,
    examples: list[Counterexample],
) -> SearchReport:
    outcome: Literal["holds", "counterexample", "undecided"] = (
        "counterexample" if findings.failing else "holds"
    )
    if findings.undecided and found is None:
        outcome = "undecided"
    names = list(question.tallies)
    totals: dict[str, Counter[Any]] = {name: Counter() for name in names}
    by_vertices: dict[str, dict[int, dict[Any, int]]] = {name: {} for name in names}
    for (i, n, value), count in sorted(findings.tallies.items(), key=lambda row: _order(row[0][2])):
        totals[names[i]][value] += count
        by_vertices[names[i]].setdefault(n, {})[value] = count
    exhaustive = source.kind in ("vertices", "edges") and source.shard == sources.WHOLE
    return SearchReport(
        outcome=outcome,
        coverage=_coverage(source, question, findings, stopped=found is not None),
        graphs=findings.graphs,
        not_planar=findings.not_planar,
        selected=findings.selected,
        failing=findings.failing,
        undecided=findings.undecided,
        first_undecided=tuple(findings.first_undecided),
        tallies={name: dict(counts) for name, counts in totals.items()},
        tallies_by_vertices={name: dict(sorted(rows.items())) for name, rows in by_vertices.items()},
        counterexamples=tuple(examples),
        smallest=bool(examples) and exhaustive and not findings.undecided,
        claim=None if question.claim is None else name_of(question.claim),
        where=None if question.where is None else name_of(question.where),
        _minimal=question.minimal,
        _source=source.kind,
    )


def _order(value: Any) -> list[tuple[int, Any]]:
    """Numbers, then strings, then None; tuples by their parts."""
    parts = value if isinstance(value, tuple) else (value,)
    return [(2, 0) if part is None else (isinstance(part, str), part) for part in parts]


def _coverage(source: Source, question: Question, findings: Findings, *, stopped: bool) -> str:
    count = counted(findings.graphs, "graph")
    parts = [f"{source}, up to the first counterexample: {count}" if stopped else f"{source}: {count}"]
    if findings.not_planar:
        parts.append(f"{findings.not_planar:,} not planar and so not tested")
    if findings.undecided:
        parts.append(f"{findings.undecided:,} undecided")
    if question.where is not None:
        name = name_of(question.where)
        parts.append(f"{findings.selected:,} " + ("selected" if name == "<lambda>" else f"with {name}"))
    return "; ".join(parts)
