"""A time limit, as a function that the solver and the proof writer call between their steps."""

from collections.abc import Callable
from time import monotonic

from edgepeel._errors import InputError, UndecidedError


def watch(timeout: float | None) -> Callable[[], None]:
    """A function that raises UndecidedError once `timeout` seconds have passed."""
    if timeout is None:
        return lambda: None
    if not (isinstance(timeout, int | float) and timeout >= 0):
        raise InputError(f"the timeout is a number of seconds, not {timeout!r}")
    deadline = monotonic() + timeout

    def poll() -> None:
        if monotonic() >= deadline:
            raise UndecidedError(f"no answer within {timeout:g} s")

    return poll
