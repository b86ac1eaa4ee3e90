"""What an object is, and what to tell the caller about how it was read."""

import os
import sys
import warnings
from typing import Any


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
