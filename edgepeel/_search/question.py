"""What a search asks of each graph, and the findings that the answers add up to."""

import math
import numbers
import reprlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import edgepeel_core
from edgepeel._batch.saving import sparse6
from edgepeel._errors import InputError, UndecidedError
from edgepeel._graph import Graph
from edgepeel._search import arithmetic
from edgepeel._search.expression import Expression
from edgepeel._search.invariants import Invariants
from edgepeel._search.shape import reductions

Formula = Callable[[Invariants], Any]

UNDECIDED_KEPT = 10


@dataclass
class Findings:
    """The counts over a run of consecutive graphs. `tallies` counts (tally's index, n, value)."""

    graphs: int = 0
    not_planar: int = 0
    selected: int = 0
    failing: int = 0
    undecided: int = 0
    first_undecided: list[tuple[str, str]] = field(default_factory=list)  # sparse6, and the reason
    tallies: Counter[tuple[int, int, Any]] = field(default_factory=Counter)
    obstructions: list[Graph] = field(default_factory=list)

    def __add__(self, later: "Findings") -> "Findings":
        return Findings(
            self.graphs + later.graphs,
            self.not_planar + later.not_planar,
            self.selected + later.selected,
            self.failing + later.failing,
            self.undecided + later.undecided,
            (self.first_undecided + later.first_undecided)[:UNDECIDED_KEPT],
            self.tallies + later.tallies,
            self.obstructions + later.obstructions,
        )


class Answer(NamedTuple):
    """A batch's findings. A counterexample ends them, and an error ends them just before its graph."""

    findings: Findings
    counterexample: Graph | None = None
    error: tuple[Graph, str] | None = None


@dataclass(frozen=True)
class Question:
    claim: Formula | None
    where: Formula | None
    tallies: dict[str, Formula]
    minimal: bool
    timeout: float
    all_planar: bool  # the source vouches for it
    multigraphs: bool  # the source lists all of them

    def formulas(self) -> list[Formula]:
        return [f for f in (self.claim, self.where, *self.tallies.values()) if f is not None]

    def answer(self, batch: list[Graph]) -> Answer:
        findings = Findings()
        for graph in batch:
            try:
                self.examine(graph, findings)
            except (Exception, SystemExit) as error:  # the caller meets it again, in its turn
                return Answer(findings, error=(graph, f"{type(error).__name__}: {error}"))
            if findings.failing and not self.minimal:
                return Answer(findings, counterexample=graph)
        return Answer(findings)

    def examine(self, graph: Graph, findings: Findings) -> None:
        """Add one graph to the findings: to all of its counts, or on an error to none."""
        if not self.all_planar and not edgepeel_core.is_planar(len(graph.vertices), graph.edges):
            findings.not_planar += 1
        else:
            try:
                self._examine_planar(graph, findings)
            except UndecidedError as error:
                findings.undecided += 1
                if findings.undecided <= UNDECIDED_KEPT:
                    findings.first_undecided.append((sparse6(graph), str(error)))
        findings.graphs += 1

    def _examine_planar(self, graph: Graph, findings: Findings) -> None:
        invariants = Invariants(graph, self.timeout)
        if not _holds("where", self.where, invariants):
            return
        fails = not _holds("claim", self.claim, invariants)
        if fails and not self.minimal:  # a tally that runs out of time must not hide a counterexample
            findings.selected += 1
            findings.failing += 1
            return
        values = [_tally_value(_value("tally", f, invariants)) for f in self.tallies.values()]
        if fails and self._is_minimal(graph):
            findings.obstructions.append(graph)
        findings.selected += 1
        findings.failing += fails
        findings.tallies.update((i, len(graph.vertices), value) for i, value in enumerate(values))

    def _is_minimal(self, graph: Graph) -> bool:
        smaller = reductions(graph, multigraphs=self.multigraphs)
        return not any(self.is_broken_by(Invariants(each, self.timeout)) for each in smaller)

    def is_broken_by(self, invariants: Invariants) -> bool:
        return _holds("where", self.where, invariants) and not _holds("claim", self.claim, invariants)


def as_formula(given: Any, role: str) -> Formula:
    if isinstance(given, str):
        return Expression(given, role)
    if not callable(given):
        raise InputError(f"{role} must be an expression or a callable, not {type(given).__name__}")
    formula: Formula = given
    return formula


def as_tallies(given: Any) -> dict[str, Formula]:
    """One formula, several, or a mapping from names to them."""
    if isinstance(given, Mapping):
        return {str(name): as_formula(each, "tally") for name, each in given.items()}
    if isinstance(given, set | frozenset):
        given = sorted(given, key=str)
    several = isinstance(given, Iterable) and not isinstance(given, str)
    tallies: dict[str, Formula] = {}
    for each in given if several else [] if given is None else [given]:
        formula = as_formula(each, "tally")
        name = name_of(formula)
        if name in tallies and not isinstance(formula, Expression):
            name = f"{name} #{len(tallies) + 1}"
        tallies[name] = formula
    return tallies


def name_of(formula: Formula) -> str:
    if isinstance(formula, Expression):
        return formula.text
    return str(getattr(formula, "__name__", type(formula).__name__))


def _holds(role: str, formula: Formula | None, invariants: Invariants) -> bool:
    if formula is None:
        return True
    value = _value(role, formula, invariants)
    if value is None:
        raise InputError(f"{role} {name_of(formula)} returned None, not true or false")
    return bool(value)


def _value(role: str, formula: Formula, invariants: Invariants) -> Any:
    try:
        return formula(invariants)
    except Exception as error:
        graph = invariants._graph
        place = f"the graph {sparse6(graph)[:200]} (n = {len(graph.vertices)}, m = {len(graph.edges)})"
        if isinstance(formula, Expression) and isinstance(error, ArithmeticError):
            raise InputError(
                f'{role} "{formula.text}" has no value on {place}: {error}; use where to leave it out'
            ) from None
        error.add_note(f"raised by {role} {name_of(formula)} on {place}")
        raise


def _tally_value(value: Any) -> Any:
    """The value in the plain types that can be sorted, printed and stored."""
    return tuple(map(_plain, value)) if isinstance(value, tuple | list) else _plain(value)


def _plain(value: Any) -> Any:
    if type(value).__module__ == "numpy" and value.ndim == 0:
        value = value.item()
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str):
        return str.__str__(value)
    if isinstance(value, numbers.Rational) or (isinstance(value, float) and not math.isnan(value)):
        return arithmetic.settled(value)
    raise InputError(f"a tally counts numbers, strings and flat tuples of them, not {reprlib.repr(value)}")
