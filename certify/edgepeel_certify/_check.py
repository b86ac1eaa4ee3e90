"""From a certificate to a verdict."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import inf
from typing import Any, Literal

from ._data import Rejected, array, choice, edge_tails, record, show, within
from ._embedding import evaluate_darts
from ._graph import index_names, require_same_graph
from ._kuratowski import kuratowski_kind
from ._proof import check_proof
from ._work import TooMuchWork, Work, auto_max_work

MaxWork = int | Literal["auto"] | None


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """What `check` found. It is true exactly when the certificate is accepted."""

    accepted: bool
    reason: str
    established: str | None = None  # "optimal", "upper bound only" or "not planar"
    measure: str | None = None
    value: int | None = None
    rounds: list[int] | None = field(default=None, repr=False)  # by edge index
    undecided: bool = False  # it needs more than `max_work` or `timeout`, and was not judged
    checker: str = "python"  # or "proved", for the one that is proved in Coq

    @property
    def optimal(self) -> bool:
        return self.established == "optimal"

    def __bool__(self) -> bool:
        return self.accepted


def check(
    certificate: object,
    graph: tuple[Iterable[object], Iterable[Iterable[object]]] | None = None,
    *,
    require_optimal: bool = False,
    max_work: MaxWork = "auto",
    timeout: float | None = None,
) -> Verdict:
    """Judge a certificate. Any value may be given: what is wrong with it comes back as the reason.

    With `graph`, as (vertex names, pairs of names), the certificate must be about that graph.
    With `require_optimal`, an embedding without an optimality proof is not accepted.
    A proof that asks for more than `max_work` steps is left undecided: "auto" grows with the graph, and
    None sets no limit. So is a certificate that takes more than `timeout` seconds.

    >>> check({"format": "edgepeel-certificate", "version": 1, "measure": "eop", "value": 1,
    ...        "vertices": ["a", "b"], "edges": [[0, 1]], "rotation": [[0], [1]], "outer": [0]}).established
    'upper bound only'
    """
    try:
        return judge(certificate, graph, require_optimal, max_work, timeout)
    except Rejected as error:
        return Verdict(accepted=False, reason=str(error))
    except TooMuchWork as error:
        return Verdict(accepted=False, reason=str(error), undecided=True)


def require_graph(certificate: object, graph: tuple[Iterable[object], Iterable[Iterable[object]]]) -> None:
    """Raise `Rejected` unless the certificate is about this graph, given as for `check`."""
    stated_graph(record(certificate, "the certificate", ("vertices", "edges"), None), graph)


def stated_graph(fields: dict[str, Any], graph: object) -> tuple[int, list[int]]:
    """The number of vertices and the tail of each dart. They must be those of `graph`, if there is one."""
    n = len(index_names(array(fields["vertices"], "vertices")))
    tails = edge_tails(n, fields["edges"])
    if graph is not None:
        with within("the certificate is not about this graph"):
            require_same_graph(fields["vertices"], tails, graph)
    return n, tails


def judge(
    certificate: object, graph: object, require_optimal: bool, max_work: MaxWork, timeout: float | None
) -> Verdict:
    work = Work(seconds=inf if timeout is None else timeout)
    fields = record(certificate, "the certificate", ("format", "version"), None)
    choice(fields["format"], "format", "edgepeel-certificate")
    if type(fields["version"]) is not int or fields["version"] != 1:
        raise Rejected(f"the version is {show(fields['version'])}, and this checker knows only version 1")
    record(fields, "the certificate", ("measure", "vertices", "edges"), None)
    measure = choice(fields["measure"], "measure", "eop", "depth")
    n, tails = stated_graph(fields, graph)
    work.watch_clock()

    if "kuratowski" in fields:
        for name in "value", "rotation", "outer", "optimality":
            if name in fields:
                raise Rejected(f"the certificate has both 'kuratowski' and {name!r}")
        with within("kuratowski"):
            reason = f"the graph contains a subdivision of {kuratowski_kind(tails, fields['kuratowski'])}"
        return Verdict(accepted=True, reason=reason, established="not planar", measure=measure)

    record(fields, "the certificate", ("value", "rotation", "outer"), None)
    found = evaluate_darts(n, tails, fields["rotation"], fields["outer"])
    value = found.eop if measure == "eop" else found.depth
    if type(fields["value"]) is not int or fields["value"] != value:
        raise Rejected(
            f"the value is given as {show(fields['value'])}, but the embedding has {measure} {value}"
        )
    proof = record(fields.get("optimality", {}), "optimality", (), None)
    if proof:
        work.limit = auto_max_work(len(tails) // 2) if max_work == "auto" else max_work
        work.watch_clock()
        check_proof(proof, n, tails, 1 if measure == "eop" else 0, value, work)
    ending = "no embedding has less" if proof else "the certificate has no proof that this is optimal"
    return Verdict(
        accepted=bool(proof) or not require_optimal,
        reason=f"the embedding has {measure} {value}, and {ending}",
        established="optimal" if proof else "upper bound only",
        measure=measure,
        value=value,
        rounds=found.rounds,
    )
