"""The checks: what each computes, on graphs of what size, and how it is held against the proved optimum."""

import functools
import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import edgepeel
import edgepeel_brute
import edgepeel_certify
import edgepeel_core
from edgepeel._errors import InputError, InternalError, NotPlanarError, UndecidedError
from edgepeel._graph import Graph, is_simple
from edgepeel._proved.checker import ProvedChecker
from edgepeel._proved.sources import program
from edgepeel._solve import MEASURES, Allowance, Checker, check_by
from edgepeel._verify.outcome import AGREED, DISAGREED, SKIPPED, UNDECIDED, Disagreement, Outcome, outcome_of

DEFAULT_TIMEOUT = 30.0
PLANARITY = "planarity"  # stands for the measure in the checks of a graph that is not planar

Value = int | None  # None is "not planar"
Method = Callable[[Graph, str, float], Value | Outcome]
Proved = dict[str, Value | Outcome]  # by measure


@dataclass(frozen=True)
class Limit:
    """The graphs that a method is expected to finish. It goes by size alone, so runs skip alike."""

    text: str = ""
    admits: Callable[[Graph], bool] = lambda graph: True


_NO_LIMIT = Limit()


@dataclass(frozen=True)
class Check:
    measure: str
    name: str
    title: str
    method: Method
    limit: Limit = _NO_LIMIT

    @property
    def key(self) -> tuple[str, str]:
        return self.measure, self.name

    def reset(self) -> None:
        """End the method's process, if it keeps one."""
        getattr(self.method, "reset", lambda: None)()


class Trial:
    """One graph under test. Each measure is solved directly and proved once; the rest must match that."""

    def __init__(self, graph: Graph, timeout: float, proved: Proved | None = None) -> None:
        self.graph = graph
        self.planar = edgepeel_core.is_planar(len(graph.vertices), graph.edges)
        self.proved = proved or {}
        self._timeout = timeout

    def concerns(self, check: Check) -> bool:
        return self.planar == (check.measure != PLANARITY)

    def run(self, check: Check) -> Outcome:
        if not check.limit.admits(self.graph):
            return Outcome(SKIPPED)
        if check.measure not in self.proved:
            self.proved[check.measure] = self._answer(_direct, check.measure)
        proved = self.proved[check.measure]
        if check.name == "solver":  # it knows its user's faults from the system's
            answer = check.method(self.graph, check.measure, self._timeout)
        else:
            answer = proved if check.name == "direct" else self._answer(check.method, check.measure)
        if isinstance(answer, Outcome):
            return answer
        if isinstance(proved, Outcome):
            return Outcome(UNDECIDED, f"gave {answer}, but direct gave nothing to compare that with")
        if answer == proved:
            return Outcome(AGREED)
        truth = "the graph is proved not planar" if proved is None else f"the proved optimum is {proved}"
        return Outcome(DISAGREED, f"gave {answer}, but {truth}", "wrong value")

    def _answer(self, method: Method, measure: str) -> Value | Outcome:
        try:
            return method(self.graph, measure, self._timeout)
        except (OSError, ImportError, InputError):  # the system or the set-up has failed, not the method
            raise
        except Exception as error:  # a crash is a finding, and the other graphs still want checking
            return outcome_of(error)


def numbered(graph: Graph) -> Graph:
    """Every method sees vertices 0..n-1, so that a saved graph is the very input that failed."""
    return Graph(list(range(len(graph.vertices))), list(graph.edges))


def proof_of(
    graph: Graph, measure: str, timeout: float, checker: Checker = edgepeel_certify.check
) -> tuple[Value, dict[str, Any]]:
    """The direct solver's answer, and its certificate, which the checker has accepted for this graph."""

    def about_graph(certificate: dict[str, Any], _: None, **options: Any) -> edgepeel.Verdict:
        return check_by(checker, certificate, graph, **options)

    allowance = Allowance(timeout)
    try:
        result = edgepeel.solve(graph, "eop" if measure == PLANARITY else measure, timeout=timeout)
    except NotPlanarError as error:
        if measure != PLANARITY:
            raise
        allowance.confirm(error.certificate, "the obstruction", about_graph)
        return None, error.certificate
    certificate = allowance.proven(result, about_graph)
    if measure not in (certificate["measure"], PLANARITY):
        raise Disagreement("wrong measure", f"its certificate is for {certificate['measure']}, not {measure}")
    if certificate["value"] != result.value:
        raise Disagreement("rejected", f"gave {result.value} with a certificate for {certificate['value']}")
    return result.value, certificate


def _direct(graph: Graph, measure: str, timeout: float) -> Value:
    return proof_of(graph, measure, timeout)[0]


class _Replay:
    """The direct solver's certificates, through one process of the checker that is proved in Coq."""

    _checker: ProvedChecker | None = None

    def __call__(self, graph: Graph, measure: str, timeout: float) -> Value:
        return proof_of(graph, measure, timeout, self._check)[0]

    def _check(self, *arguments: Any, **options: Any) -> edgepeel.Verdict:
        self._checker = self._checker or ProvedChecker()
        try:
            return self._checker.check(*arguments, **options)
        except InternalError as death:  # which is a crash, and no rejection
            raise RuntimeError(death) from None

    def reset(self) -> None:
        if self._checker:
            self._checker.close()
        self._checker = None


def _by(method: str) -> Method:
    return lambda graph, measure, timeout: edgepeel.solve(graph, measure, method, timeout=timeout).value


def _auxiliary(graph: Graph) -> Graph:
    n, edges = edgepeel_core.auxiliary_graph(len(graph.vertices), graph.edges)
    return Graph(list(range(n)), edges)


def _on_auxiliary(method: Method) -> Method:
    return lambda graph, measure, timeout: method(_auxiliary(graph), "depth", timeout)


def _oracle(name: str, graph: Graph, measure: str, timeout: float) -> Value:
    """Ask an oracle itself: `solve` would turn a non-planar graph away before the oracle saw it."""
    oracle = edgepeel_brute.z3_optimum if name == "z3" else edgepeel_brute.enumerate_optimum
    try:
        optimum = oracle(len(graph.vertices), graph.edges, "depth", seconds=timeout)
    except edgepeel_brute.Undecided as error:
        raise UndecidedError(str(error)) from None
    return None if optimum is None else optimum.value


def _edges_up_to(most: int) -> Limit:
    return Limit(f"over {most:,} edges", lambda graph: len(graph.edges) <= most)


def _enumerable(graph: Graph) -> bool:
    if len(graph.edges) > 60:
        return False
    degrees = Counter(v for edge in graph.edges for v in edge).values()
    if len(degrees) <= 9 and is_simple(graph):
        return True
    return math.prod(math.factorial(degree - 1) for degree in degrees) <= 100_000


_ENUMERABLE = Limit("too many rotation systems", _enumerable)
_AUXILIARY_ENUMERABLE = Limit(
    "over 5 edges, or too many rotation systems",
    lambda graph: len(graph.edges) <= 5 and _enumerable(_auxiliary(graph)),
)
_LARGE, _Z3 = _edges_up_to(20_000), _edges_up_to(24)

_CHECKS = (
    Check("eop", "direct", "optimality proof accepted", _direct),
    Check("eop", "reduction", "the paper's algorithm", _by("reduction"), _LARGE),
    Check("eop", "enumerate", "every embedding", _by("enumerate"), _ENUMERABLE),
    Check("eop", "z3", "SAT at k, UNSAT at k - 1", _by("z3"), _Z3),
    Check("eop", "h-direct", "= depth of H(G), proved", _on_auxiliary(_direct), _LARGE),
    Check("eop", "h-enumerate", "= depth of H(G)", _on_auxiliary(_by("enumerate")), _AUXILIARY_ENUMERABLE),
    Check("eop", "h-z3", "= depth of H(G)", _on_auxiliary(_by("z3")), _edges_up_to(12)),
    Check("depth", "direct", "optimality proof accepted", _direct),
    Check("depth", "enumerate", "every embedding", _by("enumerate"), _ENUMERABLE),
    Check("depth", "z3", "SAT at k, UNSAT at k - 1", _by("z3"), _Z3),
    Check(PLANARITY, "direct", "K5 or K3,3 accepted", _direct),
    Check(PLANARITY, "enumerate", "no embedding", functools.partial(_oracle, "enumerate"), _ENUMERABLE),
    Check(PLANARITY, "z3", "UNSAT", functools.partial(_oracle, "z3"), _Z3),
)
NAMES = (*dict.fromkeys(check.name for check in _CHECKS), "proved")
_BUILT = Limit("a worker has not built it", lambda graph: program() is not None)


def chosen_checks(measure: str | None, only: Iterable[str] | str | None) -> list[Check]:
    if measure is not None and measure not in MEASURES:
        raise InputError(f"the measure is eop or depth, not {measure!r}")
    replay = _Replay()
    checks = []
    for check in _CHECKS:
        if measure is None or check.measure in (measure, PLANARITY):
            checks.append(check)
            if check.name == "direct" and program():
                checks.append(Check(check.measure, "proved", "accepted by the Coq checker", replay, _BUILT))
    if only is None:
        return checks
    names = [name.strip() for name in only.split(",")] if isinstance(only, str) else list(only)
    offered = list(dict.fromkeys(check.name for check in checks))
    for name in names:
        if name == "proved":
            ProvedChecker()  # which says so, if it is not built
        if name not in offered:
            scope = f" for {measure}" if name in NAMES else ""
            raise InputError(f"there is no check {name!r}{scope}; choose from {', '.join(offered)}")
    return [replace(check, limit=_NO_LIMIT) for check in checks if check.name in ("direct", *names)]
