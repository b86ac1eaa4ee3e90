"""From a submission to its report. Every value comes from the checker."""

from typing import Any, NamedTuple

import edgepeel_certify
import edgepeel_core
from edgepeel._audit.comparison import Match, matched
from edgepeel._audit.crossing import crossing_text
from edgepeel._audit.faces import named_darts
from edgepeel._audit.report import AuditReport
from edgepeel._audit.routes import routed_embedding
from edgepeel._audit.submission import Submission, stated_measure, stated_value
from edgepeel._errors import InputError, InternalError, UndecidedError
from edgepeel._graph import Graph, component_leaders
from edgepeel._memory import collector_paused
from edgepeel._output import counted
from edgepeel._plane import PlaneGraph
from edgepeel._solve import checked_answer
from edgepeel._sweep import Arrangement, NotAnEmbedding


class _Measured(NamedTuple):
    plane: PlaneGraph
    outer_given: bool
    best: PlaneGraph  # the same rotation, with its best outer faces


@collector_paused()
def judge(
    submission: Submission, *, measure: str | None, outer: Any, value: int | None, graph: Graph | None = None
) -> AuditReport:
    """With a `graph`, the submission must embed it, and the report speaks of it."""
    measure = stated_measure(measure) or submission.measure or "eop"
    claims = [(submission.measure or measure, submission.value), (measure, stated_value(value))]
    notes, found, subject = list(submission.notes), None, graph or submission.graph
    best = checked_answer(subject, measure) if subject else None
    optimum = best.get("value") if best else None
    try:
        arranged = _arranged(submission, outer, _match(submission, graph, notes, lone_vertices=True))
        found = _measured(arranged, measure, notes, optimum or 0)
    except NotAnEmbedding as fault:
        faults = [str(fault)]
    else:
        faults = _false_claims(claims, arranged, found.plane) or _proof_faults(submission.certificate, notes)
        if optimum is None or not optimum <= found.best.value <= found.plane.value:
            values = f"best for the rotation {found.best.value}, value {found.plane.value}"
            raise InternalError(f"optimum {optimum}, {values}")
    optimal = found is not None and found.plane.value == optimum
    return AuditReport(
        form=submission.form,
        vertex_count=len(subject.vertices) if subject else None,
        edge_count=len(subject.edges) if subject else None,
        measure=measure,
        valid=found is not None,
        truthful=not faults,
        optimal=optimal,
        faults=tuple(faults),
        claimed=next((claim for kind, claim in claims[::-1] if kind == measure and claim is not None), None),
        value=found.plane.value if found else None,
        outer_given=bool(found and found.outer_given),
        best_for_rotation=found.best.value if found else None,
        best_outer=_outer_walks(found.best) if found else (),
        planar=optimum is not None if subject else None,
        optimum=optimum,
        better=None if optimal or optimum is None else best,
        notes=tuple(notes),
        _plane=found.plane if found else None,
        _answer=best,
    )


def embedding_of(submission: Submission, *, measure: str | None, outer: Any, notes: list[str]) -> PlaneGraph:
    """The embedding as given, with the best outer face where none is. Raises `NotAnEmbedding`."""
    measure = stated_measure(measure) or submission.measure or "eop"
    return _measured(_arranged(submission, outer, None), measure, notes).plane


@collector_paused()
def value_on(graph: Graph, submission: Submission, measure: str) -> int:
    """The value of a truthful embedding of `graph`, less any isolated vertices. Raises `NotAnEmbedding`."""
    if submission.measure not in (None, measure):
        raise NotAnEmbedding(f"it is an answer for {submission.measure}, and {measure} was asked for")
    arranged = _arranged(submission, None, _match(submission, graph, [], lone_vertices=False))
    plane = _measured(arranged, measure, []).plane
    claims = [(measure, submission.value)]
    if faults := _false_claims(claims, arranged, plane) or _proof_faults(submission.certificate, []):
        raise NotAnEmbedding(faults[0])
    return plane.value


def _match(
    submission: Submission, graph: Graph | None, notes: list[str], lone_vertices: bool
) -> Match | None:
    if graph is None or submission.graph is None:
        return None
    return matched(submission.graph, submission.nameless, graph, notes, lone_vertices=lone_vertices)


def _arranged(submission: Submission, outer: Any, match: Match | None) -> Arrangement:
    """Plane, in the terms of the caller's graph, with the outer faces that the caller or the form names."""
    graph = submission.graph
    if graph is None or submission.fault:
        raise NotAnEmbedding(submission.fault)
    if submission.points is not None:
        if outer is not None:
            raise InputError("a drawing has its own outer face, so none can be given")
        arranged = routed_embedding(graph, submission.points, submission.routes)
    else:
        darts = submission.outer_darts if outer is None else None
        _require_plane(graph, submission.rotation, darts)
        arranged = Arrangement(graph, list(map(list, submission.rotation)), list(darts or ()))
        if outer is None and submission.outer_walks is not None:
            arranged.outer = named_darts(arranged, submission.outer_walks, submission.faces_on_the_right)
    if match:
        arranged = match.applied(arranged)
    if outer is not None:
        try:
            arranged.outer = named_darts(arranged, outer, submission.faces_on_the_right)
        except NotAnEmbedding as fault:  # a slip in the caller's option is no verdict
            raise InputError(str(fault)) from None
    return arranged


def _require_plane(graph: Graph, rotation: Any, outer: Any) -> None:
    if outer is None:
        outer = list({component: dart for dart, component in enumerate(_owners(graph))}.values())
    try:
        edgepeel_certify.evaluate(len(graph.vertices), graph.edges, rotation, outer)
    except edgepeel_certify.Rejected as reason:
        raise NotAnEmbedding(crossing_text(graph, rotation) or str(reason)) from None


def _owners(graph: Graph) -> list[int]:
    """The component of each dart."""
    leader = component_leaders(len(graph.vertices), graph.edges)
    return [leader[v] for edge in graph.edges for v in edge]


def _measured(arranged: Arrangement, measure: str, notes: list[str], at_least: int = 0) -> _Measured:
    graph, rotation = arranged.graph, arranged.rotation
    least, best_outer = edgepeel_core.best_outer_faces(
        len(graph.vertices), graph.edges, rotation, measure, at_least=at_least
    )
    plane = best = PlaneGraph(graph, rotation, best_outer, measure)
    if best.value != least:
        raise InternalError(f"the best outer faces do not give {measure} {least}")
    owner = _owners(graph)
    settled = {owner[dart] for dart in arranged.outer}
    if missing := [dart for dart in best_outer if owner[dart] not in settled]:
        which = f" for {counted(len(missing), 'component')} of {len(best_outer):,}" if settled else ""
        notes.append(f"no outer face is given{which}, so the best one is judged")
    if settled:
        outer = arranged.outer + missing
        plane = PlaneGraph(graph, rotation, outer, measure, arranged.within, arranged.points, arranged.bends)
    if plane.nested:
        nested = counted(plane.nested, "component is", "components are")
        notes.append(f"{nested} drawn inside another, and counted so; a certificate has them side by side")
    return _Measured(plane, not missing, best)


def _outer_walks(plane: PlaneGraph) -> tuple[tuple[Any, ...], ...]:
    return tuple(tuple(map(plane.tail, walk)) for walk in plane.walks[: len(plane.outer)])


def _false_claims(
    claims: list[tuple[str, int | None]], arranged: Arrangement, plane: PlaneGraph
) -> list[str]:
    """Each claim is held to its own measure."""
    faults = []
    for kind, claim in dict.fromkeys(claims):
        if claim is not None:
            true = (plane if kind == plane.measure else _measured(arranged, kind, []).plane).value
            faults += [f"{kind} {claim} is claimed, but it is {true}"] * (claim != true)
    return faults


def _proof_faults(certificate: dict[str, Any] | None, notes: list[str]) -> list[str]:
    if certificate is None or certificate.get("optimality", {}) == {}:
        return []
    verdict = edgepeel_certify.check(certificate, require_optimal=True)
    if verdict.undecided:
        raise UndecidedError(verdict.reason)
    if not verdict:
        return [f"its proof of optimality is rejected: {verdict.reason}"]
    notes.append(f"its own proof of optimality for {verdict.measure} is accepted")
    return []
