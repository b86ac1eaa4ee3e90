"""Batches run in any order, and their answers come back in the source's own.

So what has been added up always describes an exact prefix of the source, whatever the jobs and batch sizes.
"""

import time
from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any

from edgepeel._batch.task import Pending, Runner
from edgepeel._graph import Graph

_SECONDS_A_BATCH = 0.1
_MOST_GRAPHS = 1000  # in a batch
_MOST_ELEMENTS = 20_000  # vertices and edges in a batch
_BATCHES_A_JOB = 4


def answers(graphs: Iterable[Graph], runner: Runner) -> Iterator[tuple[list[Graph], Any]]:
    """Each batch with its answer. An error of the source waits its turn, behind the graphs before it."""
    batches = _Batches(graphs)
    queue: deque[tuple[list[Graph], Pending]] = deque()

    def oldest() -> tuple[list[Graph], Any]:
        batch, pending = queue.popleft()
        reply = pending.result()
        batches.fit(len(batch), reply.seconds)
        return batch, reply.value

    for batch in batches:
        queue.append((batch, runner.submit(batch)))
        while queue and (queue[0][1].done() or len(queue) >= _BATCHES_A_JOB * runner.width()):
            yield oldest()
    while queue:
        yield oldest()
    if batches.error:
        raise batches.error


class _Batches:
    def __init__(self, graphs: Iterable[Graph]) -> None:
        self._graphs = graphs
        self._size = 1
        self.error: Exception | None = None

    def fit(self, graphs: int, seconds: float) -> None:
        fitting = int(graphs * _SECONDS_A_BATCH / max(seconds, 1e-6))
        self._size = max(1, min(fitting, 2 * self._size, _MOST_GRAPHS))

    def __iter__(self) -> Iterator[list[Graph]]:
        batch: list[Graph] = []
        elements, opened = 0, time.monotonic()
        try:
            for graph in self._graphs:
                batch.append(graph)
                elements += len(graph.vertices) + len(graph.edges)
                slow = time.monotonic() - opened > _SECONDS_A_BATCH
                if slow or len(batch) >= self._size or elements >= _MOST_ELEMENTS:
                    yield batch
                    batch, elements, opened = [], 0, time.monotonic()
        except Exception as error:
            self.error = error
        if batch:
            yield batch
