"""What a solver's answer amounts to: a value, or how it is wrong whatever the optimum is."""

import os
import re
import reprlib
import traceback
from collections.abc import Callable, Mapping
from typing import Any

from edgepeel._audit.answer import answered_value
from edgepeel._errors import InputError, UndecidedError
from edgepeel._graph import Graph
from edgepeel._numbers import whole_number
from edgepeel._verify.outcome import Disagreement, Outcome, outcome_of

_INTEGER = re.compile(rb"(?:\xef\xbb\xbf)?\s*([-+]?\d{1,18})\s*")


def called(function: Callable[[Any], Any], graph: Graph, measure: str) -> int | Outcome:
    given = graph.to_networkx()
    try:
        return _returned(function(given), graph, measure)
    except (Exception, SystemExit) as error:
        outcome = outcome_of(error)
        place = traceback.extract_tb(error.__traceback__)[-1]
        if outcome.fault.startswith("raised") and place.filename != __file__:
            where = f" ({os.path.basename(place.filename)}, line {place.lineno})"
            return outcome._replace(detail=outcome.detail + where)
        return outcome


def _returned(answer: Any, graph: Graph, measure: str) -> int:
    if (value := whole_number(answer)) is not None:
        if abs(value) >= 10**18:  # it might be too long to print
            raise Disagreement("wrong value", f"gave a number of {value.bit_length():,} bits")
        return value
    claimed = None
    if callable(getattr(answer, "certificate", None)):
        claimed, answer = getattr(answer, "value", None), answer.certificate()
        if not isinstance(answer, Mapping):
            raise Disagreement("wrong type", "returned an object whose certificate() is not a dict")
    if answer is None or isinstance(answer, bool | float):
        shown = f"{reprlib.repr(answer)} ({type(answer).__name__})"
        raise Disagreement("wrong type", f"returned {shown}, not an integer or an embedding")
    try:
        value = answered_value(answer, graph, measure)
    except InputError as error:
        form = "certificate" if isinstance(answer, Mapping) and "format" in answer else "answer"
        raise Disagreement("rejected", f"its {form} was rejected: {error}") from None
    if claimed not in (None, value):
        raise Disagreement("rejected", f"gave {claimed} with a certificate for {value}")
    return value


def printed(output: bytes, graph: Graph, measure: str) -> int | Outcome:
    """The answer of a program that was given `graph` as DIMACS."""
    if integer := _INTEGER.fullmatch(output):
        return int(integer[1])
    if not output.strip():
        return outcome_of(Disagreement("wrong type", "printed nothing"))
    try:
        return answered_value(output, Graph(list(range(1, len(graph.vertices) + 1)), graph.edges), measure)
    except UndecidedError as error:
        return outcome_of(error)
    except InputError as error:
        start = reprlib.repr(output[:200].decode(errors="replace").strip())
        detail = f"printed {start}, which is no integer, and is rejected as an embedding: {error}"
        return outcome_of(Disagreement("rejected", detail))
