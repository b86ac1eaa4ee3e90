"""A task is a callable that is copied to another process, and answers requests there."""

import importlib
import pickle
import secrets
import time
from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

import edgepeel
from edgepeel._errors import EdgepeelError, InputError, InternalError, raised
from edgepeel._graph import Graph

Task = Callable[[Any], Any]


class CannotTravel(Exception):
    """The task cannot be sent to another process, or cannot be loaded there."""


class Reply(NamedTuple):
    value: Any
    seconds: float = 0.0
    error: Exception | None = None

    def checked(self) -> "Reply":
        if self.error is not None:
            raise self.error
        return self


class Pending(Protocol):
    def done(self) -> bool: ...
    def result(self) -> Reply: ...


class Runner(NamedTuple):
    submit: Callable[[list[Graph]], Pending]
    width: Callable[[], int]  # how many batches run at once


def packed(task: Task) -> bytes:
    """The token keeps a worker that outlives this run from answering the next with stale code."""
    cloudpickle = importlib.import_module("cloudpickle")
    try:
        body = cloudpickle.dumps(task)
    except Exception as error:
        raise CannotTravel(f"{type(error).__name__}: {error}") from None
    return pickle.dumps((edgepeel.__version__, secrets.token_bytes(8), body))


def unpacked(payload: bytes) -> Task:
    version, _, body = pickle.loads(payload)
    if version != edgepeel.__version__:
        raise InputError(f"a worker has edgepeel {edgepeel.__version__}, and this run needs {version}")
    try:
        task: Task = pickle.loads(body)
    except Exception as error:
        raise CannotTravel(f"{type(error).__name__}: {error}") from None
    return task


def timed(task: Task, request: Any) -> Reply:
    start = time.perf_counter()
    return Reply(task(request), time.perf_counter() - start)


def remote_reply(task: Task, request: Any) -> Reply:
    """An error goes back in the reply, as a type that any process can load."""
    try:
        return timed(task, request)
    except (EdgepeelError, CannotTravel, OSError, MemoryError) as error:
        return Reply(None, error=error)
    except ImportError as error:
        return Reply(None, error=ImportError(f"in a worker: {error}"))
    except Exception as error:
        return Reply(None, error=InternalError(f"in a worker: {raised(error)}"))
