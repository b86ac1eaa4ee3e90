"""`solve` and `check`: the solvers and the checker, for graphs with names."""

import contextlib
from collections.abc import Callable, Iterator
from time import monotonic
from typing import Any, Literal

import edgepeel_certify
import edgepeel_core
from edgepeel._deadline import as_seconds, watch
from edgepeel._errors import InputError, InternalError, NotPlanarError, UndecidedError
from edgepeel._graph import Graph, as_graph
from edgepeel._memory import collector_paused
from edgepeel._numbers import whole_number
from edgepeel._obstruction import describe, shortened
from edgepeel._plane import certificate_head
from edgepeel._result import Result
from edgepeel_certify import Verdict

Checker = Callable[..., Verdict]  # with the arguments of edgepeel_certify.check

MEASURES = ("eop", "depth")
METHODS = ("direct", "reduction", "enumerate", "z3")
ORACLE_SECONDS = 60.0


def solve(
    graph: Any, measure: str = "eop", method: str = "direct", *, timeout: float | None = None
) -> Result:
    """An embedding of least edge-outerplanarity (`eop`) or least face depth (`depth`).

    `graph` is a graph of networkx, Sage, igraph or rustworkx, a matrix, a dict of lists, or edges. `direct`
    and `reduction` (the paper's algorithm, for eop) take polynomial time. `enumerate` and `z3` work from the
    definition, and suit small graphs.

    Raises NotPlanarError with a checked obstruction, and UndecidedError after `timeout` seconds: by default
    never for the first two methods, and 60 for the others.

    >>> solve([("a", "b"), ("a", "b"), ("a", "b")]).value
    2
    """
    _check_options(measure, method)
    timeout = _seconds(timeout)
    with collector_paused():
        graph = as_graph(graph)
        if method in ("enumerate", "z3"):
            obstruction = edgepeel_core.kuratowski(len(graph.vertices), graph.edges)
        else:
            try:
                return _by_recurrences(graph, measure, method, timeout)
            except edgepeel_core.NotPlanar as error:
                obstruction = error.kuratowski
    if obstruction is not None:
        raise _not_planar(graph, measure, obstruction)
    return _by_definition(graph, measure, method, ORACLE_SECONDS if timeout is None else timeout)


def check(
    certificate: Any,
    graph: Any = None,
    *,
    require_optimal: bool = False,
    max_work: int | Literal["auto"] | None = "auto",
    timeout: float | None = None,
    proved: bool = False,
) -> Verdict:
    """Check a certificate, and that it is about `graph` if one is given. The verdict is falsy when rejected.

    With `require_optimal`, an embedding without a proof of optimality is rejected. A certificate that needs
    more than `max_work` steps or `timeout` seconds is not judged: the verdict is falsy and `undecided`.

    With `proved`, the checker that is proved in Coq judges it. That raises InputError unless
    `edgepeel build-checker` has been run.
    """
    limits = {"max_work": whole_number(max_work) or max_work, "timeout": _seconds(timeout)}
    with chosen_checker(proved) as checker:
        return check_by(checker, certificate, graph, require_optimal=require_optimal, **limits)


@contextlib.contextmanager
def chosen_checker(proved: bool) -> Iterator[Checker]:
    if proved:
        from edgepeel._proved.checker import ProvedChecker

        with ProvedChecker() as checker:
            yield checker.check
    else:
        yield edgepeel_certify.check


def check_by(checker: Checker, certificate: Any, graph: Any = None, **options: Any) -> Verdict:
    with collector_paused():
        if graph is not None:
            given = as_graph(graph)
            names = given.json_names()
            graph = (names, [(names[u], names[v]) for u, v in given.edges])
        return checker(certificate, graph, **options)


class Allowance:
    """One time limit for all the steps towards an answer."""

    def __init__(self, timeout: float | None) -> None:
        self._timeout, self._started = timeout, monotonic()

    def _left(self) -> float | None:
        return None if self._timeout is None else max(0.0, self._started + self._timeout - monotonic())

    def _spent(self) -> Exception:
        return UndecidedError(f"no answer within {self._timeout:g} s")

    def proven(self, result: Result, checker: Checker | None = None) -> dict[str, Any]:
        """The result's certificate, its proof replayed."""
        try:
            certificate = result.certificate(timeout=self._left())
        except UndecidedError:
            raise self._spent() from None
        self.confirm(certificate, "the proof of optimality", checker, require_optimal=True)
        return certificate

    def confirm(
        self,
        certificate: dict[str, Any],
        what: str,
        checker: Checker | None,
        *,
        require_optimal: bool = False,
    ) -> None:
        """Withhold an answer of ours that the checker does not accept."""
        limits = {"max_work": None, "timeout": self._left()}
        verdict = check_by(
            checker or edgepeel_certify.check, certificate, require_optimal=require_optimal, **limits
        )
        if verdict.undecided:
            raise self._spent() if self._left() == 0 else UndecidedError(verdict.reason)
        if not verdict:
            raise InternalError(f"{what} is rejected: {verdict.reason}")


def proven_certificate(result: Result, timeout: float | None = None) -> dict[str, Any]:
    """The result's certificate, its proof replayed."""
    return Allowance(timeout).proven(result)


def checked_answer(graph: Graph, measure: str, timeout: float | None = None) -> dict[str, Any]:
    """An optimal embedding with its proof replayed or, for a graph that is not planar, its obstruction."""
    allowance = Allowance(timeout)
    try:
        return allowance.proven(solve(graph, measure, timeout=timeout))
    except NotPlanarError as error:
        return error.certificate


def _check_options(measure: str, method: str) -> None:
    if measure not in MEASURES:
        raise InputError(f"unknown measure {measure!r}; the measures are {', '.join(MEASURES)}")
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}; the methods are {', '.join(METHODS)}")
    if (measure, method) == ("depth", "reduction"):
        raise InputError(
            "the reduction turns eop into depth, so it does not apply to depth; use method direct"
        )


def _seconds(timeout: Any) -> float | None:
    return None if timeout is None else as_seconds(timeout)


def _by_recurrences(graph: Graph, measure: str, method: str, timeout: float | None) -> Result:
    n, poll = len(graph.vertices), watch(timeout)
    if method == "reduction":
        return Result(
            graph, measure, method, *edgepeel_core.solve_by_reduction(n, graph.edges, poll=poll), None
        )
    found = edgepeel_core.solve(n, graph.edges, measure, poll=poll)
    return Result(graph, measure, method, found.value, found.rotation, found.outer, found)


def _by_definition(graph: Graph, measure: str, method: str, seconds: float) -> Result:
    import edgepeel_brute

    oracle = edgepeel_brute.z3_optimum if method == "z3" else edgepeel_brute.enumerate_optimum
    try:
        found = oracle(len(graph.vertices), graph.edges, measure, seconds=seconds)
    except edgepeel_brute.Undecided as error:
        raise UndecidedError(str(error)) from None
    if found is None:
        raise InternalError(f"method {method} found no embedding of a planar graph")
    return Result(graph, measure, method, found.value, found.rotation, found.outer, None)


def _not_planar(graph: Graph, measure: str, obstruction: list[int]) -> Exception:
    obstruction = shortened(graph, obstruction)
    certificate = {**certificate_head(graph, measure), "kuratowski": obstruction}
    verdict = check(certificate)
    if not verdict:
        return InternalError(f"the Kuratowski subgraph is rejected: {verdict.reason}")
    names = graph.edge_names()
    edges = [names[e] for e in obstruction]
    return NotPlanarError(f"not planar: it contains {describe(graph, obstruction)[0]}", certificate, edges)
