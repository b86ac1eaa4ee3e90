"""What a search returns, for people and as JSON."""

import json
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

from edgepeel._batch.saving import listed
from edgepeel._errors import UndecidedError
from edgepeel._graph import Graph
from edgepeel._output import counted, printable
from edgepeel._search.shape import to_networkx

_WIDEST_TABLE = 110


@dataclass(frozen=True, kw_only=True)
class Counterexample:
    """A graph that breaks the claim, confirmed by certificates that the checker has accepted as optimal."""

    vertices: tuple[str | int, ...]
    edges: tuple[tuple[str | int, str | int], ...]
    sparse6: str
    found_as: str  # the graph before shrinking, in sparse6
    values: dict[str, Any]  # n, m, eop, and each invariant that the claim or the filter used
    certificates: dict[str, dict[str, Any]] = field(repr=False)  # eop, and depth and depth_h if used
    files: tuple[str, ...] = ()

    @property
    def graph(self) -> Any:
        """A networkx Graph, or a MultiGraph if there are loops or parallel edges."""
        return to_networkx(self._indexed())

    def __str__(self) -> str:
        return "\n".join(map(printable, self._described()))

    def _indexed(self) -> Graph:
        index = {name: i for i, name in enumerate(self.vertices)}
        return Graph(list(self.vertices), [(index[u], index[v]) for u, v in self.edges])

    def _described(self) -> Iterator[str]:
        yield f"{self.sparse6}  " + ", ".join(f"{k} = {_spelled(v)}" for k, v in self.values.items())
        yield "  edges: " + (" ".join(f"{u}-{v}" for u, v in self._indexed().edges) or "none")
        if self.edges and self.vertices != tuple(range(len(self.vertices))):
            yield "  by the input's names: " + " ".join(f"{_vertex(u)}-{_vertex(v)}" for u, v in self.edges)
        if self.found_as != self.sparse6:
            yield f"  shrunk from {self.found_as[:70]}{'...' * (len(self.found_as) > 70)}"
        yield f"  certified optimal: {', '.join(self.certificates)}"
        if self.files:
            yield from (f"  {line}" for line in listed(self.files))


@dataclass(frozen=True, kw_only=True)
class SearchReport:
    """The result of a search. It is truthy if no graph broke the claim and none was undecided."""

    outcome: Literal["holds", "counterexample", "undecided"]
    coverage: str  # exactly what was examined, in words
    graphs: int  # examined, in all
    not_planar: int
    selected: int  # planar, decided, and let through by `where`
    failing: int  # selected, and breaking the claim
    undecided: int
    first_undecided: tuple[tuple[str, str], ...]  # up to ten graphs in sparse6, each with the reason
    tallies: dict[str, dict[Any, int]]  # tally, then value
    tallies_by_vertices: dict[str, dict[int, dict[Any, int]]]  # tally, then n, then value
    counterexamples: tuple[Counterexample, ...]  # at most one; with `minimal`, the obstructions
    smallest: bool  # no graph of the source's class that is smaller than the first of them breaks the claim
    claim: str | None = None  # an expression's text, or a callable's name
    where: str | None = None
    _minimal: bool = field(default=False, repr=False)
    _source: str = field(default="stream", repr=False)

    @property
    def counterexample(self) -> Counterexample | None:
        return self.counterexamples[0] if self.counterexamples else None

    def __bool__(self) -> bool:
        return self.outcome == "holds"

    def __str__(self) -> str:
        return "\n".join(map(printable, self._lines()))

    def _lines(self) -> Iterator[str]:
        if self.claim is not None or self.outcome == "undecided":
            yield self._headline()
        for example in self.counterexamples:
            yield from (f"  {line}" for line in example._described())
            if example.found_as != example.sparse6 and self._source == "stream":
                yield "  shrinking may leave the input's class of graphs: keep it with --where or --no-shrink"
        if self.smallest and not self._minimal:
            order = "edges, then vertices" if self._source == "edges" else "vertices, then edges"
            yield f"  it is a smallest one, by {order}"
        for graph, reason in self.first_undecided:
            yield f"  undecided: {graph}  {reason}"
        yield f"covered {self.coverage}"
        for name, totals in self.tallies.items():
            before = " (before the counterexample)" if self.failing and not self._minimal else ""
            yield from ("", f"tally of {name}{before}")
            yield from _table(totals, self.tallies_by_vertices[name]) if totals else ["  no graphs"]

    def _headline(self) -> str:
        claim = "the claim" if self.claim == "<lambda>" else self.claim
        obstructions = f"{counted(len(self.counterexamples), 'obstruction')} to {claim}"
        if self.outcome == "undecided":
            partial = f"; {obstructions} among the others" if self._minimal else ""
            return f"undecided: no answer on {counted(self.undecided, 'graph')}{partial}"
        if self.outcome == "holds":
            return f"no counterexample to {claim}" + ("" if self.selected else ", but no graph was tested")
        if self._minimal:
            return f"{obstructions}, among {counted(self.failing, 'counterexample')}"
        return f"counterexample to {claim}"


class UndecidedSearchError(UndecidedError):
    """Some graphs were undecided. `report` has the counts over the rest."""

    def __init__(self, message: str, report: SearchReport) -> None:
        super().__init__(message, report)
        self.report = report

    def __str__(self) -> str:
        return str(self.args[0])


def as_json(report: SearchReport) -> dict[str, Any]:
    def keyed(counts: dict[Any, int]) -> dict[str, int]:
        return {_spelled(value): count for value, count in counts.items()}

    plain = ("outcome", "coverage", "graphs", "not_planar", "selected", "failing", "undecided", "smallest")
    return {
        "format": "edgepeel-search-report",
        "version": 1,
        "claim": report.claim,
        "where": report.where,
        **{name: getattr(report, name) for name in plain},
        "first_undecided": report.first_undecided,
        "tallies": {name: keyed(counts) for name, counts in report.tallies.items()},
        "tallies_by_vertices": {
            name: {n: keyed(counts) for n, counts in rows.items()}
            for name, rows in report.tallies_by_vertices.items()
        },
        "counterexamples": [
            vars(example) | {"values": {k: "inf" if v == math.inf else v for k, v in example.values.items()}}
            for example in report.counterexamples
        ],
    }


def _vertex(name: str | int) -> str:
    return str(name) if str(name).isalnum() else json.dumps(name, ensure_ascii=False)


def _spelled(value: Any) -> str:
    if isinstance(value, tuple):
        return ",".join(map(_spelled, value))
    return str(value).lower()


def _table(totals: dict[Any, int], by_vertices: dict[int, dict[Any, int]]) -> list[str]:
    """A row for each number of vertices; or, if that is too wide, a row for each value."""
    rows = [["n", "graphs", *map(_spelled, totals)]]
    for label, counts in [*by_vertices.items(), ("all", totals)]:
        cells = [f"{counts[value]:,}" if value in counts else "." for value in totals]
        rows.append([str(label), f"{sum(counts.values()):,}", *cells])
    if len((lines := _aligned(rows))[0]) <= _WIDEST_TABLE:
        return lines
    return _aligned([["value", "graphs"], *([_spelled(value), f"{k:,}"] for value, k in totals.items())])


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return ["".join(cell.rjust(width + 2) for cell, width in zip(row, widths)) for row in rows]
