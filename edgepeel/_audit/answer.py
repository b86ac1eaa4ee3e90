"""The embedding that a solver answered with, held against the graph that it was asked about."""

from typing import Any

from edgepeel._audit.files import submitted
from edgepeel._audit.judge import value_on
from edgepeel._errors import InputError
from edgepeel._graph import Graph
from edgepeel._sweep import NotAnEmbedding


def answered_value(answer: Any, graph: Graph, measure: str) -> int:
    """The value of `answer`: a program's output as bytes, or anything that `audit` takes.

    Raises `InputError`, saying why, if it is unreadable, not a plane embedding of `graph`, or not truthful.
    """
    try:
        return value_on(graph, submitted(answer), measure)
    except NotAnEmbedding as fault:
        raise InputError(str(fault)) from None
