"""What a run found, for people, as JSON and as JUnit XML."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

from edgepeel._batch.saving import listed
from edgepeel._output import counted, printable
from edgepeel._verify.kinds import KINDS
from edgepeel._verify.outcome import AGREED, DISAGREED, SKIPPED, STATUSES, UNDECIDED

_MOST_FINDINGS = 3  # printed for each check
_MOST_JUNIT_FINDINGS = 100
_MOST_EDGES = 40  # printed for a counterexample


class Finding(NamedTuple):
    """A check that disagreed or was undecided. `graph` is the place in the input, from 1."""

    graph: int
    sparse6: str
    outcome: str
    detail: str


@dataclass
class Tally:
    """One check over all graphs."""

    measure: str
    check: str
    title: str
    limit: str
    counts: dict[str, int] = field(default_factory=lambda: dict.fromkeys(STATUSES, 0))
    findings: list[Finding] = field(default_factory=list)
    seconds: float = 0.0

    @property
    def label(self) -> str:
        return f"{self.measure}, {self.check}"


class Coverage(NamedTuple):
    """How many planar graphs were of each kind, and in how many of them it decided the optimum."""

    source: str
    measure: str
    graphs: Counter[str]
    deciding: Counter[str]

    def rows(self) -> list[tuple[str, int, int | None]]:
        return [(k.name, self.graphs[k.name], self.deciding[k.name] if k.without else None) for k in KINDS]

    def warnings(self) -> list[str]:
        absent = [name for name, graphs, _ in self.rows() if not graphs]
        idle = [name for name, graphs, deciding in self.rows() if graphs and deciding == 0]
        return [
            *[f"not covered: graphs with {'; '.join(absent)}"] * bool(absent),
            *[f"in no graph is the {self.measure} decided by: {'; '.join(idle)}"] * bool(idle),
        ]

    def lines(self) -> Iterator[str]:
        yield f"covered {self.source}"
        rows = [[name, f"{k:,}", "" if d is None else f"{d:,}"] for name, k, d in self.rows() if k]
        if rows:
            yield from _aligned([["graphs with", "count", f"where that decides {self.measure}"], *rows], 1)
        yield from (f"warning: {warning}" for warning in self.warnings())
        if self.warnings() and not self.source.startswith("the standard suite"):
            yield "with no source, verify runs its standard suite, which has every kind"


@dataclass(frozen=True)
class ShrunkGraph:
    """A graph on 0..n-1 that shows a disagreement, shrunk from the input's graph number `graph`.

    `recurs` says whether it did so again when run once more; None if the run was cut short before that.
    `command` reads it from `path`, the first of its `files`.
    """

    measure: str
    check: str
    detail: str
    graph: int
    n: int
    edges: list[tuple[int, int]]
    recurs: bool | None
    path: str | None = None
    command: str | None = None
    not_saved: str | None = None
    shrunk: bool = False
    files: list[str] = field(default_factory=list)


@dataclass(frozen=True, repr=False)
class VerifyReport:
    """The result of `verify`. It is true when `outcome` is "agreed", and `str` gives the table."""

    graphs: int
    not_planar: int
    counterexamples: list[ShrunkGraph]
    _tallies: list[Tally]
    _coverage: Coverage
    incomplete: str | None = None  # what cut the run short

    @property
    def outcome(self) -> str:
        """One of "agreed", "disagreed" and "undecided". A disagreement outweighs a time-out."""
        if self._total(DISAGREED):
            return DISAGREED
        return UNDECIDED if self._total(UNDECIDED) or self._gaps() else AGREED

    @property
    def warnings(self) -> list[str]:
        """The kinds of graph that the run did not meet."""
        return self._coverage.warnings()

    def __bool__(self) -> bool:
        return self.outcome == AGREED

    def __repr__(self) -> str:
        return f"<VerifyReport {self._summary()}>"

    def __str__(self) -> str:
        sections = [self._table(), self._coverage.lines(), self._remarks()]
        sections += [*map(_described, self.counterexamples), iter([*self._gaps(), self._summary()])]
        return "\n\n".join(filter(None, ("\n".join(map(printable, lines)) for lines in sections)))

    def to_dict(self) -> dict[str, Any]:
        """The report as JSON data."""
        return {
            "format": "edgepeel-verify",
            "version": 1,
            "outcome": self.outcome,
            "graphs": self.graphs,
            "not_planar": self.not_planar,
            "incomplete": self.incomplete,
            "source": self._coverage.source,
            "kinds": [dict(zip(("kind", "graphs", "deciding"), row)) for row in self._coverage.rows()],
            "warnings": self.warnings,
            "checks": [
                {
                    "measure": tally.measure,
                    "check": tally.check,
                    **tally.counts,
                    "skipped_for": tally.limit if tally.counts[SKIPPED] else None,
                    "findings": [finding._asdict() for finding in tally.findings],
                }
                for tally in self._tallies
            ],
            "counterexamples": [
                asdict(example) | {"edges": list(map(list, example.edges))}
                for example in self.counterexamples
            ],
        }

    def to_junit(self) -> str:
        """A test case for each check: a failure if it disagreed, or else an error if it was undecided."""
        from xml.etree import ElementTree as xml

        root = xml.Element("testsuites")
        suite = xml.SubElement(root, "testsuite", name="edgepeel verify")
        for tally in self._tallies:
            names = {"classname": f"edgepeel.verify.{tally.measure}", "name": tally.check}
            case = xml.SubElement(suite, "testcase", names, time=f"{tally.seconds:.3f}")
            counts = ", ".join(f"{count:,} {status}" for status, count in tally.counts.items())
            if tally.findings:
                lines = list(_findings(tally, _MOST_JUNIT_FINDINGS))
                for example in self.counterexamples:
                    if (example.measure, example.check) == (tally.measure, tally.check):
                        lines += _described(example)
                tag = "failure" if tally.counts[DISAGREED] else "error"
                xml.SubElement(case, tag, message=counts).text = "\n".join(map(printable, lines))
            elif not tally.counts[AGREED]:
                xml.SubElement(case, "skipped", message=tally.limit if tally.counts[SKIPPED] else "no graph")
            xml.SubElement(case, "system-out").text = counts
        if gaps := printable("; ".join(self._gaps())):
            case = xml.SubElement(suite, "testcase", classname="edgepeel.verify", name="complete")
            xml.SubElement(case, "error", message=gaps)
        suite.set("tests", str(len(suite)))
        xml.SubElement(suite, "system-out").text = "\n".join(map(printable, self._coverage.lines()))
        for attribute, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
            suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
        suite.set("time", f"{sum(tally.seconds for tally in self._tallies):.3f}")
        xml.indent(root)
        return f'<?xml version="1.0" encoding="utf-8"?>\n{xml.tostring(root, encoding="unicode")}\n'

    def _total(self, status: str) -> int:
        return sum(tally.counts[status] for tally in self._tallies)

    def _gaps(self) -> list[str]:
        """Why the run vouches for less than it was asked to."""
        if self.incomplete is not None:
            return [f"incomplete, after {counted(self.graphs, 'graph')}: {self.incomplete}"]
        unmet = any(tally.check == "solver" and not any(tally.counts.values()) for tally in self._tallies)
        return ["the solver met no graph, since none was planar"] * unmet

    def _summary(self) -> str:
        counts = ", ".join(f"{self._total(status):,} {status}" for status in STATUSES)
        mark = "" if self.incomplete is None else " (incomplete)"
        return f"{self.outcome}{mark}: {counted(self.graphs, 'graph')}; checks: {counts} for size"

    def _table(self) -> Iterator[str]:
        rows = [["measure", "check", "", *STATUSES]]
        for tally in self._tallies:
            if any(tally.counts.values()) or tally.check == "solver":  # which must not seem forgotten
                counts = (f"{count:,}" for count in tally.counts.values())
                rows.append([tally.measure, tally.check, printable(tally.title), *counts])
        return _aligned(rows, 3)

    def _remarks(self) -> Iterator[str]:
        if self.not_planar:
            yield f"not planar, and checked only for that: {counted(self.not_planar, 'graph')}"
        for tally in self._tallies:
            if tally.counts[SKIPPED]:
                yield f"{tally.label}: skipped {counted(tally.counts[SKIPPED], 'graph')}: {tally.limit}"
        for tally in self._tallies:
            yield from _findings(tally, _MOST_FINDINGS)


def _aligned(rows: list[list[str]], texts: int) -> Iterator[str]:
    """The first columns hold text, and the rest numbers."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    for row in rows:
        yield "  ".join(
            f"{cell:{'<' if i < texts else '>'}{widths[i]}}" for i, cell in enumerate(row)
        ).rstrip()


def _findings(tally: Tally, most: int) -> Iterator[str]:
    for status in (DISAGREED, UNDECIDED):
        found = [finding for finding in tally.findings if finding.outcome == status]
        for finding in found[:most]:
            yield f"{tally.label}: {status} on graph {finding.graph:,}: {finding.detail}"
        if len(found) > most:
            yield f"{tally.label}: {status} on {counted(len(found) - most, 'more graph')}"


def _described(example: ShrunkGraph) -> Iterator[str]:
    size = f"{counted(example.n, 'vertex', 'vertices')} and {counted(len(example.edges), 'edge')}"
    verb = "shrinks to" if example.shrunk else "has"
    yield f"{example.measure}, {example.check}: graph {example.graph:,} {verb} {size}"
    if len(example.edges) <= _MOST_EDGES:
        yield f"  edges: {example.edges}"
        if example.path and example.edges:
            yield "  in DIMACS and the saved files, from 1: " + " ".join(
                f"{u + 1}-{v + 1}" for u, v in example.edges
            )
    yield f"  fault: {example.detail}"
    if example.recurs is False:
        yield "  this did not recur in a second run: it may depend on chance or on earlier graphs"
    if example.files:
        yield from (f"  {line}" for line in listed(example.files))
    if example.command:
        yield f"  reproduce: {example.command}"
    if example.not_saved:
        yield f"  not saved: {example.not_saved}"
