"""Say why: a subgraph that alone forces the answer, and an argument that a person can read."""

import contextlib
import copy
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from math import inf
from time import monotonic
from typing import Any, Literal, NamedTuple

from edgepeel._deadline import as_seconds, watch
from edgepeel._drawing import Pictured, Subject, subject_of
from edgepeel._drawing.subject import Mark
from edgepeel._errors import InternalError, NotPlanarError, UndecidedError
from edgepeel._explain.argument import Argument
from edgepeel._explain.proof import ends_of
from edgepeel._explain.subgraph import Pruning
from edgepeel._explain.text import Line, Names, Step, Text, listed
from edgepeel._graph import EdgeName, Graph, as_graph
from edgepeel._memory import collector_paused
from edgepeel._obstruction import Obstruction, threads
from edgepeel._output import counted
from edgepeel._plane import PlaneGraph, certificate_head
from edgepeel._progress import Progress, progress
from edgepeel._solve import check, checked_answer, solve

Timeout = float | Literal["auto"] | None

AUTO_SECONDS = 30.0
_FIRST_SHARE = 0.2  # of the time, for the search that comes before any explanation
_RESERVE = 1.5  # for the last explanation, in times the first


class Explanation(Pictured):
    """A subgraph that alone forces `value`, or that is not planar, and why. Only `explain` makes these.

    `edges` names its edges. It is `minimal` if deleting any of them is known to lower the value, or to make
    it planar. `value` is None for a graph that is not planar. Its picture shows it within the whole graph.
    """

    def __init__(
        self, edges: list[EdgeName], minimal: bool, certificate: dict[str, Any], text: Text, subject: Subject
    ) -> None:
        self.edges, self.minimal = edges, minimal
        self.measure: str = certificate["measure"]
        self.value: int | None = certificate.get("value")
        self._certificate, self._text, self._subject = certificate, text, subject

    def __repr__(self) -> str:
        answer = "not planar" if self.value is None else f"{self.measure} {self.value}"
        return f"<Explanation: {answer}, {counted(len(self.edges), 'edge')}{', minimal' * self.minimal}>"

    def __str__(self) -> str:
        return self.text

    @cached_property
    def text(self) -> str:
        """The argument, cut to a screenful."""
        return self._text.screenful()

    @cached_property
    def full_text(self) -> str:
        return self._text.whole()

    def certificate(self) -> dict[str, Any]:
        """A new copy of the subgraph's checked certificate, with its proof or its obstruction."""
        return copy.deepcopy(self._certificate)

    def _subjects(self) -> list[Subject]:
        return [self._subject]


def explain(graph: Any, measure: str = "eop", *, timeout: Timeout = "auto") -> Explanation:
    """Why no embedding of the graph beats its optimum, or why it has no embedding.

    The search for a minimal subgraph stops early enough to explain the one in hand within `timeout` seconds.
    Raises UndecidedError if they are too few for any checked explanation. "auto" aims at 30 seconds, but
    takes as long as one explanation needs. None sets no limit.

    >>> explain([("a", "b"), ("a", "b"), ("a", "b"), ("b", "c")])
    <Explanation: eop 2, 3 edges, minimal>
    """
    graph = as_graph(graph)
    with _allowed(timeout) as clock:
        try:
            plane = solve(graph, measure, timeout=clock.left())._plane
        except NotPlanarError as error:
            return _of_obstruction(graph, error.certificate)
        return _of_optimum(plane, clock)


def explain_optimum(plane: PlaneGraph, timeout: Timeout) -> Explanation:
    with _allowed(timeout) as clock:
        return _of_optimum(plane, clock)


class _Clock(NamedTuple):
    aim: float  # the search for a minimal subgraph is fitted to this time
    deadline: float  # everything else stops at this one
    state: Progress

    def spare(self) -> float:
        return max(0.0, self.aim - monotonic())

    def left(self) -> float:
        return max(0.0, self.deadline - monotonic())


@contextlib.contextmanager
def _allowed(timeout: Timeout) -> Iterator[_Clock]:
    seconds = AUTO_SECONDS if timeout == "auto" else inf if timeout is None else as_seconds(timeout)
    aim = monotonic() + seconds
    with progress("solving") as state, collector_paused():
        try:
            yield _Clock(aim, inf if timeout == "auto" else aim, state)
        except UndecidedError:
            raise UndecidedError(
                f"no checked explanation within {seconds:g} s; a longer timeout may give one"
            ) from None


def _of_optimum(plane: PlaneGraph, clock: _Clock) -> Explanation:
    """A long search is broken off to secure an explanation, which also shows how long the last one takes."""
    pruning = Pruning(plane, watch(clock.left()))
    pruning.run(watch(_FIRST_SHARE * clock.spare()), clock.state)
    started = monotonic()
    explanation = _of_subgraph(plane, pruning, clock)
    if not explanation.minimal:
        pruning.run(watch(max(0, clock.spare() - _RESERVE * (monotonic() - started))), clock.state)
        if pruning.minimal or len(pruning.edges) < len(explanation.edges):
            with contextlib.suppress(UndecidedError):
                return _of_subgraph(plane, pruning, clock)
    return explanation


def _of_subgraph(plane: PlaneGraph, pruning: Pruning, clock: _Clock) -> Explanation:
    graph, measure, value, chosen = plane.graph, plane.measure, plane.value, pruning.edges
    answer, subject = f"{measure} {value}", subject_of(plane)
    clock.state.label = f"proving that {counted(len(chosen), 'edge')} force {answer}"
    part, vertices = _subgraph(graph, chosen)
    certificate = checked_answer(part, measure, clock.left())
    if not value:
        reason = "the graph has no " + ("edge" if measure == "eop" else "cycle, so its only face is outside")
        return Explanation([], True, certificate, Text([Line(f"{answer}: {reason}.")], [], []), subject)
    # Subdividing changes no value, and a proof with paths for edges starts where a reader would.
    links = threads(part.edges, range(len(chosen)))
    short = checked_answer(Graph(part.vertices, list(map(ends_of, links))), measure, clock.left())
    if not certificate["value"] == short["value"] == value:
        raise InternalError(f"the subgraph that should force {answer} does not")
    clock.state.label = "writing the argument"
    argument = Argument(part, links, short, watch(clock.left()))
    which = "a minimal subgraph" if pruning.minimal else "a subgraph that may not be minimal, as time ran out"
    opening = [Line(f"{answer} is forced by {which}: {_share(len(chosen), len(graph.edges))}.")]
    if len(chosen) < len(graph.edges) and (argument.terms or argument.steps[1:]):
        opening.append(Line("Its edges and paths: ", argument.links))
    closing = Line(f"checked: this subgraph's proof, and an embedding of the graph with {answer}")
    marks = [Mark(meaning, [chosen[e] for e in edges]) for meaning, edges in argument.marks]
    rest = sorted(set(chosen).difference(*(mark.members for mark in marks)))
    subject = replace(
        subject,
        marks=[Mark("the rest of the subgraph" if marks else "the subgraph", rest), *marks],
        marked_vertices=[
            Mark(meaning, [vertices[v] for v in some]) for meaning, some in [argument.pivots] if some
        ],
        remark=f"of which {len(chosen):,} force{'s' * (len(chosen) == 1)} {answer}",
    )
    names, text = graph.edge_names(), Text([*opening, *argument.terms], argument.steps, [closing])
    return Explanation([names[e] for e in chosen], pruning.minimal, certificate, text, subject)


def _share(size: int, total: int) -> str:
    if size < total:
        return f"{size:,} of the {total:,} edges"
    return f"all {total:,} edges" if total > 1 else "the only edge"


def _of_obstruction(graph: Graph, whole: dict[str, Any]) -> Explanation:
    chosen = whole["kuratowski"]
    part = _subgraph(graph, chosen)[0]
    certificate = {**certificate_head(part, whole["measure"]), "kuratowski": list(range(len(chosen)))}
    if not (verdict := check(certificate)):
        raise InternalError(f"the Kuratowski subgraph is rejected: {verdict.reason}")
    found, names = Obstruction(part.edges, range(len(chosen))), Names(part.vertices)
    sides = [listed(names.each(side)) for side in found.sides]
    if found.shape == "K5":
        joined = f"every two of {sides[0]}"
        n, m, girth = 5, 10, 3
    else:
        joined = f"each of {sides[0]} to each of {sides[1]}"
        n, m, girth = 6, 9, 4
    faces = 2 - n + m
    count = f"{n} vertices and {m} edges would make {faces} faces."
    count += f" With {girth} sides or more each, these need {girth * faces} sides; the edges have {2 * m}."
    step = Step(
        [Line(f"These paths join {joined}, and meet only at their ends:")],
        cases=[names.path_line(path.vertices) for path in found.paths],
        closing=[Line(f"Take each path as an edge. In the plane, by Euler's formula, {count}")],
        noun="path",
    )
    opening = Line(
        f"not planar: {_share(len(chosen), len(graph.edges))} form a subdivision of {found.shape}."
    )
    text = Text([opening], [step], [Line("checked: these paths of the graph form that subdivision")])
    edge_names = graph.edge_names()
    return Explanation([edge_names[e] for e in chosen], True, certificate, text, subject_of(whole))


def _subgraph(graph: Graph, chosen: list[int]) -> tuple[Graph, list[int]]:
    """The edges and their ends, under the names of the whole graph's certificate, and those ends."""
    vertices, names = sorted({v for e in chosen for v in graph.edges[e]}), graph.json_names()
    if all(str(names[v]).isdecimal() for v in vertices):  # lists of numbers read best in order
        vertices.sort(key=lambda v: (len(str(names[v])), str(names[v])))
    number = {v: i for i, v in enumerate(vertices)}
    edges = [(number[u], number[v]) for u, v in (graph.edges[e] for e in chosen)]
    return Graph([names[v] for v in vertices], edges), vertices
