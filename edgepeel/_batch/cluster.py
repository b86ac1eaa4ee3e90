"""Batches on dask.distributed. Its scheduler runs a lost worker's batches again."""

import contextlib
import functools
import logging
import pickle
import threading
import time
import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError
from typing import Any

from edgepeel._batch.scheduler import SECONDS_TO_ANSWER, Watch
from edgepeel._batch.task import Reply, Runner, remote_reply, unpacked
from edgepeel._errors import InputError, UndecidedError
from edgepeel._graph import Graph
from edgepeel._output import note

_MOST_TRIES = 5  # for one batch
_SECONDS_A_WAIT = 0.5


@functools.lru_cache(maxsize=256)
def _task(payload: bytes, thread: int) -> Any:
    """A copy for each thread, since a task may hold a solver's process."""
    return unpacked(payload)


def _answer(payload: bytes, batch: bytes) -> Reply:
    return remote_reply(lambda data: _task(payload, threading.get_ident())(pickle.loads(data)), batch)


def _forget() -> None:
    _task.cache_clear()


class _Cluster:
    def __init__(self, client: Any, watch: Watch, payload: bytes) -> None:
        self._client, self._watch, self._payload = client, watch, payload
        self._restart_noted = False

    def width(self) -> int:
        return max(1, self._watch.threads(connected=self._client.status == "running"))

    def await_a_worker(self) -> None:
        """A batch could kill a worker of another version unseen. A task that none can take is enough to
        make an adaptive cluster start one.
        """
        demand = None
        while not self._watch.threads(connected=self._client.status == "running"):
            demand = demand or self._client.submit(int, resources={"edgepeel-nothing": 1}, pure=False)
            time.sleep(_SECONDS_A_WAIT)

    def send(self, batch: bytes) -> Any:
        """A future, or None while the client is cut off."""
        if self._client.status == "closed":
            raise self._watch.lost()
        try:
            connected = self._client.status == "running"
            return self._client.submit(_answer, self._payload, batch, pure=False) if connected else None
        except Exception:
            if self._client.status == "running":
                raise
            return None

    def reply(self, batch: bytes, future: Any) -> Reply:
        """Wait in short turns, with a look at the cluster between them: dask itself would wait for ever."""
        from distributed import KilledWorker

        tries = 1
        while tries <= _MOST_TRIES:
            self.width()
            if future is None:
                if (future := self.send(batch)) is None:
                    time.sleep(_SECONDS_A_WAIT)
                continue
            try:
                reply: Reply = future.result(timeout=None if future.done() else _SECONDS_A_WAIT)
            except TimeoutError:
                continue
            except KilledWorker:
                raise UndecidedError(
                    "one batch killed every worker that took it; is their dask the same as this machine's?"
                ) from None
            except Exception as error:
                self._watch.look(connected=self._client.status == "running")
                if not isinstance(error, CancelledError | OSError) and future.status == "error":
                    raise InputError(
                        f"the cluster cannot run a batch ({type(error).__name__}: {str(error)[:200]}); "
                        "the scheduler and every worker need the same edgepeel as this machine"
                    ) from None
                if not self._restart_noted:
                    note("the cluster was restarted; its unfinished batches are sent again")
                self._restart_noted, future, tries = True, None, tries + 1
            else:
                self._restart_noted &= tries > 1
                return reply.checked()
        raise UndecidedError(
            f"the cluster was restarted {_MOST_TRIES} times during one batch; the run is unfinished"
        )


class _Remote:
    def __init__(self, cluster: _Cluster, batch: list[Graph]) -> None:
        self._cluster = cluster
        self._batch = pickle.dumps(batch)  # as bytes, since dask would look for futures in every edge
        self._future = cluster.send(self._batch)

    def done(self) -> bool:
        return self._future is None or bool(self._future.done())

    def result(self) -> Reply:
        return self._cluster.reply(self._batch, self._future)


@contextlib.contextmanager
def cluster(payload: bytes, address: str) -> Iterator[Runner]:
    try:
        import distributed
    except ImportError:
        raise InputError("a scheduler needs dask: pip install '.[dask]' in edgepeel's folder") from None
    with _hushed():
        watch = Watch(address)
        client: Any = object.__new__(distributed.Client)
        try:
            with warnings.catch_warnings(action="ignore"):  # the versions that matter have been compared
                client.__init__(address, timeout=SECONDS_TO_ANSWER, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            client.status = "closed"  # or it stalls, then prints a traceback, as it is collected
            raise InputError(f"the dask scheduler at {address} refuses a client: {error}") from None
        try:
            remote = _Cluster(client, watch, payload)
            remote.await_a_worker()
            _Remote(remote, []).result()  # find out now whether the task loads
            yield Runner(functools.partial(_Remote, remote), remote.width)
        finally:
            with contextlib.suppress(Exception):
                if client.status == "running":
                    client.run(_forget, on_error="ignore", callback_timeout=2)
            with contextlib.suppress(Exception):
                client.close(timeout=2)


@contextlib.contextmanager
def _hushed() -> Iterator[None]:
    """Dask's client logs a traceback for each failure that is explained here in a line."""
    names = ("client", "batched", "core", "comm", "comm.tcp", "comm.core", "utils", "protocol.core")
    loggers = [logging.getLogger(f"distributed.{name}") for name in names]
    loggers += map(logging.getLogger, ("tornado.application", "asyncio"))

    def drop(record: logging.LogRecord) -> bool:
        return False

    for logger in loggers:
        logger.addFilter(drop)
    try:
        yield
    finally:
        for logger in loggers:
            logger.removeFilter(drop)
