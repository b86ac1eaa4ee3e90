"""Batches on worker processes of this machine."""

import contextlib
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from edgepeel._batch.task import Reply, Runner
from edgepeel._batch.worker import Died, Worker
from edgepeel._errors import UndecidedError
from edgepeel._graph import Graph

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")


@contextlib.contextmanager
def pool(payload: bytes, jobs: int) -> Iterator[Runner]:
    """Up to `jobs` workers, each started when there is work for it."""
    workers: list[Worker] = []
    own = threading.local()
    starting = threading.Lock()
    stopped = False

    def started() -> Worker:
        with starting:
            if stopped:
                raise UndecidedError("the run has stopped")
            try:
                workers.append(worker := Worker(_ONE_THREAD))
            except OSError as error:
                raise UndecidedError(f"cannot start a worker process: {error}; use fewer jobs") from None
        worker.ask(payload)
        return worker

    def answer(batch: list[Graph]) -> Reply:
        try:
            worker: Worker = getattr(own, "worker", None) or started()
            own.worker = worker
            return worker.ask(batch)
        except Died as how:
            raise UndecidedError(f"a worker process {how}, so the run is unfinished") from None

    threads = ThreadPoolExecutor(jobs)
    try:
        threads.submit(answer, []).result()  # find out now whether the task loads
        yield Runner(lambda batch: threads.submit(answer, batch), lambda: jobs)
    finally:
        with starting:
            stopped = True
            for worker in workers:
                worker.stop()
        threads.shutdown(cancel_futures=True)
