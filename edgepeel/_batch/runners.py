"""Where batches are answered: in this process, in worker processes, or on a dask cluster."""

import contextlib
import os
import warnings
from collections.abc import Iterator
from typing import NamedTuple

from edgepeel._batch.cluster import cluster
from edgepeel._batch.options import whole
from edgepeel._batch.pool import pool
from edgepeel._batch.task import CannotTravel, Reply, Runner, Task, packed, timed
from edgepeel._errors import InputError

MAX_JOBS = 1024


class _Answered(NamedTuple):
    reply: Reply

    def done(self) -> bool:
        return True

    def result(self) -> Reply:
        return self.reply


def checked_jobs(jobs: int | None, scheduler: str | None) -> int | None:
    if jobs is not None and scheduler is not None:
        raise InputError("give jobs or a scheduler, not both: a cluster uses all its workers")
    return None if jobs is None else whole("jobs", jobs, 1, MAX_JOBS)


@contextlib.contextmanager
def runner_for(task: Task, jobs: int | None, scheduler: str | None) -> Iterator[Runner]:
    runner = Runner(lambda batch: _Answered(timed(task, batch)), lambda: 1)
    jobs = jobs or _cores()
    with contextlib.ExitStack() as stack:
        try:
            if scheduler is not None:
                runner = stack.enter_context(cluster(packed(task), scheduler))
            elif jobs > 1:
                runner = stack.enter_context(pool(packed(task), jobs))
        except CannotTravel as error:
            fault = (
                f"a callable cannot be sent to the workers ({error}); let it open what it needs itself, "
                "and keep it in the main script or in a module that they can import"
            )
            if scheduler is not None:
                raise InputError(fault) from None
            warnings.warn(f"{fault}. Running on one core, as jobs=1 does.", RuntimeWarning, stacklevel=5)
        yield runner


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
