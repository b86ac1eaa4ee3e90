"""A time limit, as a function that the solver and the proof writer call between their steps."""

from collections.abc import Callable
from numbers import Real
from time import monotonic
from typing import Any

from edgepeel._errors import InputError, UndecidedError


def as_seconds(timeout: Any) -> float:
    """Also from numpy's and Sage's numbers."""
    if not (isinstance(timeout, Real) and float(timeout) >= 0):
        raise InputError(f"the timeout is a number of seconds, not {timeout!r}")
    return float(timeout)


def watch(timeout: float | None) -> Callable[[], None]:
    """A function that raises UndecidedError once `timeout` seconds have passed."""
    if timeout is None:
        return lambda: None
    seconds = as_seconds(timeout)
    deadline = monotonic() + seconds

    def poll() -> None:
        if monotonic() >= deadline:
            raise UndecidedError(f"no answer within {seconds:g} s")

    return poll
