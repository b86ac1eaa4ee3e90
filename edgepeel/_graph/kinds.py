"""What an object is, and what to tell the caller about how it was read."""

import os
import sys
import warnings
from enum import IntEnum
from typing import Any


class Fit(IntEnum):
    """How well rows that do not say what they are bear out one reading of them."""

    NONE = 0
    REMOTE = 1  # nothing rules it out, and little speaks for it
    FAINT = 2  # it could be meant, but edges are likelier
    EQUAL = 3  # as likely as edges
    SURE = 4  # the rows agree with themselves in a way that chance does not explain


def kinds_of(thing: Any) -> list[str]:
    """Its classes, nearest first, as "library.Class": a library may move a class among its modules."""
    return [f"{kind.__module__.partition('.')[0]}.{kind.__name__}" for kind in type(thing).__mro__]


def type_name(thing: Any) -> str:
    return f"{type(thing).__module__}.{type(thing).__qualname__}".removeprefix("builtins.")


def caution(message: str) -> None:
    """Warn at the caller's own line, however deep the reading is."""
    package = os.path.dirname(os.path.dirname(__file__)) + os.sep
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
