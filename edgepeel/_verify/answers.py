"""What a solver's answer amounts to: a value, or how it is wrong whatever the optimum is."""

import errno
import os
import re
import reprlib
from collections.abc import Callable, Mapping
from typing import Any

from edgepeel._audit.answer import answered_value
from edgepeel._errors import InputError, UndecidedError, raised
from edgepeel._graph import Graph
from edgepeel._numbers import whole_number
from edgepeel._verify.outcome import UNDECIDED, Disagreement, Outcome, outcome_of

_INTEGER = re.compile(rb"(?:\xef\xbb\xbf)?\s*([-+]?\d{1,18})\s*")
_SHORTAGES = (errno.ENOSPC, errno.EDQUOT, errno.ENOMEM, errno.ENFILE)


def called(function: Callable[[Any], Any], graph: Graph, measure: str) -> int | Outcome:
    """The answer of a function. Only what its own code raises is held against it."""
    given = graph.to_networkx()
    try:
        answer, claimed = function(given), None
        if callable(getattr(answer, "certificate", None)):
            claimed, answer = getattr(answer, "value", None), answer.certificate()
            if not isinstance(answer, Mapping):
                return _wrong("wrong type", "returned an object whose certificate() is not a dict")
    except ImportError as error:
        raise InputError(f"cannot load what the solver needs: {raised(error)}") from None
    except (Exception, SystemExit) as error:
        if isinstance(error, OSError) and error.errno in _SHORTAGES:
            return Outcome(UNDECIDED, f"the system refused: {error.strerror}")
        return outcome_of(error)
    if (value := whole_number(answer)) is not None:
        too_long = abs(value) >= 10**18  # to print
        return _wrong("wrong value", f"gave a number of {value.bit_length():,} bits") if too_long else value
    is_path = isinstance(answer, str) and os.path.isfile(answer)
    if answer is None or (isinstance(answer, bool | float | str) and not is_path):
        shown = f"{reprlib.repr(answer)} ({type(answer).__name__})"
        return _wrong("wrong type", f"returned {shown}, not an integer or an embedding")
    form = "certificate" if isinstance(answer, Mapping) and "format" in answer else "answer"
    found = _audited(answer, graph, measure, f"its {form} was rejected")
    if isinstance(found, int) and claimed not in (None, found):
        return _wrong("rejected", f"gave {claimed} with a certificate for {found}")
    return found


def printed(output: bytes, graph: Graph, measure: str) -> int | Outcome:
    """The answer of a program that was given `graph` as DIMACS."""
    if integer := _INTEGER.fullmatch(output):
        return int(integer[1])
    if not output.strip():
        return _wrong("wrong type", "printed nothing")
    start = reprlib.repr(output[:200].decode(errors="replace").strip())
    rejection = f"printed {start}, which is no integer, and is rejected as an embedding"
    return _audited(output, Graph(list(range(1, len(graph.vertices) + 1)), graph.edges), measure, rejection)


def _audited(embedding: Any, graph: Graph, measure: str, rejection: str) -> int | Outcome:
    try:
        return answered_value(embedding, graph, measure)
    except (UndecidedError, MemoryError) as error:
        return outcome_of(error)
    except InputError as error:
        return _wrong("rejected", f"{rejection}: {error}")


def _wrong(fault: str, detail: str) -> Outcome:
    return outcome_of(Disagreement(fault, detail))
