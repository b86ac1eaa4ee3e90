"""The limits on a check: steps, which are the same on every machine, and seconds."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import inf
from time import monotonic

DEFAULT_MAX_WORK = 5_000_000_000  # a fixed limit, for the callers that pass it; "auto" fits the graph


def auto_max_work(edges: int) -> int:
    """The limit that "auto" stands for. Honest proofs can be quadratic, as a bipyramid's is."""
    return 100_000_000 + edges**2


class TooMuchWork(Exception):
    pass


@dataclass
class Work:
    """Costly steps are paid for before they are taken."""

    limit: int | None = None
    seconds: float = inf
    started: float = field(default_factory=lambda: monotonic())
    asked: int = 0
    put_off: list[tuple[str, Callable[[], None]]] = field(default_factory=list)  # with the place of each

    def charge(self, steps: int) -> None:
        self.asked += steps
        if self.limit is not None and self.asked > self.limit:
            raise TooMuchWork(
                f"the proof asks for {self.asked:,} steps or more, and the limit is {self.limit:,}"
            )
        self.watch_clock()

    def watch_clock(self) -> None:
        if not monotonic() - self.started < self.seconds:
            raise TooMuchWork("the time ran out before the certificate was judged")
