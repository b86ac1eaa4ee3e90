"""How one check of one graph can end."""

import os
import traceback
from typing import NamedTuple

from edgepeel._errors import InternalError, UndecidedError

AGREED, DISAGREED, UNDECIDED, SKIPPED = STATUSES = "agreed", "disagreed", "undecided", "skipped"

_MOST_CHARACTERS = 500


class Outcome(NamedTuple):
    """`fault` is the kind of a disagreement. Shrinking keeps to it, lest one bug be traded for another."""

    status: str
    detail: str = ""
    fault: str = ""

    @property
    def is_crash(self) -> bool:
        return self.fault.startswith("raised")


class Disagreement(Exception):
    """A method gave something that cannot be right, whatever the optimum is."""

    def __init__(self, fault: str, detail: str) -> None:
        super().__init__(detail)
        self.fault = fault


def outcome_of(error: BaseException) -> Outcome:
    """What it means when a method raises. Only a spent budget is not held against the method."""
    text = str(error)
    if len(text) > _MOST_CHARACTERS:
        text = text[:_MOST_CHARACTERS] + "..."
    if isinstance(error, UndecidedError):
        return Outcome(UNDECIDED, text)
    if isinstance(error, MemoryError):
        return Outcome(UNDECIDED, "out of memory")
    if isinstance(error, Disagreement):
        return Outcome(DISAGREED, text, error.fault)
    if isinstance(error, InternalError):
        return Outcome(DISAGREED, f"its answer was withheld: {text}", "rejected")
    fault = f"raised {type(error).__name__}"
    frames = traceback.extract_tb(error.__traceback__)[1:]  # the first only made the call
    place = "".join(f" ({os.path.basename(f.filename)}, line {f.lineno})" for f in frames[-1:])
    return Outcome(DISAGREED, (f"{fault}: {text}" if text else fault) + place, fault)
