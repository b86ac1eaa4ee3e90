"""Judge an embedding that something else produced."""

import os
from typing import Any

from edgepeel._audit.report import AuditReport
from edgepeel._errors import InputError

__all__ = ["AuditReport", "audit"]


def audit(
    embedding: Any,
    *,
    graph: Any = None,
    measure: str | None = None,
    outer: Any = None,
    value: int | None = None,
    pos: Any = None,
    index: int | None = None,
) -> AuditReport:
    """Is this a plane embedding, has it the value claimed for it, and can any embedding do better?

    `embedding` is a certificate, an `nx.PlanarEmbedding`, a `strategies.Embedding`, a dict of clockwise
    neighbour lists, a graph with coordinates (its own, or `pos`), or the path of a file. `index` picks one
    embedding of a file, from 1. With `graph`, which is anything that `solve` takes, it must embed that graph.

    `measure` is "eop" or "depth"; by default the embedding's own, or "eop". `value` is the claimed value.
    `outer` is the outer face, as two vertices, a whole walk or its edges; or one of those for each component.
    Two vertices mean the face to the left of that edge; for a `PlanarEmbedding`, as in networkx, the right.

    The report is true only for a valid, truthful and optimal embedding. Input that is malformed or
    ambiguous raises `InputError`.

    >>> pendant_inside = {"a": ["b", "d", "c"], "b": ["c", "a"], "c": ["a", "b"], "d": ["a"]}
    >>> report = audit(pendant_inside, outer=["a", "b"])
    >>> bool(report), report.value, report.optimum
    (False, 2, 1)
    """
    from edgepeel._audit.files import submitted
    from edgepeel._audit.judge import judge
    from edgepeel._graph import as_graph

    if index is not None and not isinstance(embedding, str | os.PathLike):
        raise InputError("index picks an embedding from a file, and no path was given")
    if isinstance(embedding, bytes):
        raise InputError("an embedding is an object or the path of a file, not bytes")
    given = None if graph is None else as_graph(graph)
    return judge(submitted(embedding, pos, index), measure=measure, outer=outer, value=value, graph=given)
