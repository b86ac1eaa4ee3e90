"""Checks of the options that `search` and `verify` share."""

import math
import numbers
import os
import shlex
from collections.abc import Sequence
from typing import Any

from edgepeel._errors import InputError
from edgepeel._numbers import whole_number

_SHELL_SIGNS = {"|", "||", "&&", "<", ">", ">>", "2>&1"}


def whole(name: str, value: Any, least: int, most: int | None = None) -> int:
    number = whole_number(value)
    if number is None or number < least or (most is not None and number > most):
        span = f"of at least {least}" if most is None else f"from {least} to {most:,}"
        raise InputError(f"{name} must be a whole number {span}, not {value!r}")
    return number


def seconds(timeout: Any) -> float:
    if timeout is None:
        return math.inf
    if isinstance(timeout, bool) or not isinstance(timeout, numbers.Real) or not float(timeout) > 0:
        raise InputError(f"the timeout must be a positive number of seconds, not {timeout!r}")
    return float(timeout)


def program(role: str, command: Any) -> list[str]:
    """A program and its arguments, from a list or from one text that is quoted as for a shell."""
    try:
        words = shlex.split(command) if isinstance(command, str) else command
    except ValueError as error:
        raise InputError(f"{role}: {str(error).lower()}") from None
    words = [words] if isinstance(words, os.PathLike) else words
    if (
        not (isinstance(words, Sequence) and words)
        or not all(isinstance(word, str | os.PathLike) and "\0" not in str(word) for word in words)
        or (isinstance(command, str) and _SHELL_SIGNS.intersection(words))
    ):
        raise InputError(f"{role} is one program and its arguments; no shell runs it")
    return list(map(os.fspath, words))
