"""Judge an embedding that something else produced."""

import os
from collections.abc import Mapping
from typing import Any

from edgepeel._audit.report import AuditReport

__all__ = ["AuditReport", "audit"]


def audit(
    embedding: Any,
    *,
    graph: Any = None,
    measure: str | None = None,
    outer: Any = None,
    value: int | None = None,
    pos: Mapping[Any, Any] | None = None,
    index: int | None = None,
) -> AuditReport:
    """Is this a plane embedding, has it the value claimed for it, and can any embedding do better?

    `embedding` is a certificate, an `nx.PlanarEmbedding`, a dict of clockwise neighbour lists, a networkx
    graph drawn with straight lines (by the node attribute `pos`, or the argument), or the path of a file.
    `index` picks one embedding of a file, from 1. With `graph`, which is anything that `solve` takes, it must
    be an embedding of that graph.

    `measure` is "eop" or "depth"; by default the embedding's own, or "eop". `value` is the claimed value.
    `outer` is the outer face, as two vertices or a whole walk, or a list of those, one for each component.
    Two vertices mean the face to the left of that edge; for a `PlanarEmbedding`, as in networkx, the right.

    The report is true only for a valid, truthful and optimal embedding. Input that is malformed or
    ambiguous raises `InputError`.

    >>> pendant_inside = {"a": ["b", "d", "c"], "b": ["c", "a"], "c": ["a", "b"], "d": ["a"]}
    >>> report = audit(pendant_inside, outer=["a", "b"])
    >>> bool(report), report.value, report.optimum
    (False, 2, 1)
    """
    from edgepeel._audit.files import one_submission
    from edgepeel._audit.judge import judge
    from edgepeel._audit.objects import from_object
    from edgepeel._errors import InputError
    from edgepeel._graph import as_graph

    is_path = isinstance(embedding, str | os.PathLike)
    if index is not None and not is_path:
        raise InputError("index picks an embedding from a file, and no path was given")
    if pos is not None and not hasattr(embedding, "adj"):
        raise InputError("pos goes with a networkx graph")
    submission = one_submission(embedding, index) if is_path else from_object(embedding, pos)
    return judge(
        submission,
        measure=measure,
        outer=outer,
        value=value,
        graph=None if graph is None else as_graph(graph),
    )
