"""Every check on a batch of graphs: the task that the workers get."""

import time
from dataclasses import dataclass
from typing import NamedTuple

from edgepeel._graph import Graph
from edgepeel._verify.checks import Check, Proved, Trial, numbered
from edgepeel._verify.kinds import kinds_of
from edgepeel._verify.outcome import Outcome


class Examined(NamedTuple):
    planar: bool
    proved: Proved
    kinds: dict[str, bool]
    outcomes: dict[tuple[str, str], tuple[Outcome, float]]  # by measure and check, with the seconds


@dataclass(frozen=True)
class Examination:
    checks: list[Check]
    measure: str  # for the kinds
    timeout: float

    def __call__(self, batch: list[Graph]) -> list[Examined]:
        return [self._examined(numbered(graph)) for graph in batch]

    def _examined(self, graph: Graph) -> Examined:
        trial = Trial(graph, self.timeout)
        outcomes = {check.key: timed(trial, check) for check in self.checks if trial.concerns(check)}
        value = trial.proved.get(self.measure)
        kinds = kinds_of(graph, self.measure, value) if isinstance(value, int) else {}
        return Examined(trial.planar, trial.proved, kinds, outcomes)


def timed(trial: Trial, check: Check) -> tuple[Outcome, float]:
    start = time.monotonic()
    return trial.run(check), time.monotonic() - start
