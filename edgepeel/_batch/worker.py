"""A worker process on this machine.

It is a fresh interpreter behind pipes, not a `multiprocessing` child. So it never imports the caller's
script, needs no `__main__` guard, works from a notebook, and exits when a killed parent's pipe closes.
"""

import contextlib
import math
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import weakref
from collections.abc import Mapping
from typing import IO, Any, cast

from edgepeel._batch.child import Child
from edgepeel._batch.task import Reply, remote_reply, unpacked
from edgepeel._generate.programs import ending

_START = f"import sys; sys.path[:] = sys.argv[1:]; del sys.argv[1:]; from {__name__} import serve; serve()"
_ENDED = object()


class Died(Exception):
    """The text says how: "was killed by signal 9"."""


class Worker:
    """The first request is a packed task, which answers all later ones."""

    def __init__(self, defaults: Mapping[str, str] | None = None) -> None:
        """`defaults` are environment variables, for those that the user has not set."""
        self._child = Child(
            [sys.executable, "-u", "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**(defaults or {}), **os.environ},
        )
        self.stop = weakref.finalize(self, _stop, self._child)
        self._replies: queue.SimpleQueue[Any] = queue.SimpleQueue()
        threading.Thread(target=_listen, args=(self._child.stdout, self._replies), daemon=True).start()
        threading.Thread(target=_mourn, args=(self._child, self._replies), daemon=True).start()

    def ask(self, request: Any, timeout: float = math.inf) -> Reply:
        """After Died or TimeoutError, the worker is of no more use."""
        with contextlib.suppress(OSError, ValueError):  # if it has died, the wait below tells how
            _send(request, cast(IO[bytes], self._child.stdin))
        try:
            reply: Reply = self._replies.get(timeout=min(timeout, threading.TIMEOUT_MAX / 2))
        except queue.Empty:
            raise TimeoutError from None
        if reply is _ENDED:
            self._replies.put(_ENDED)
            raise Died(ending(self._child.returncode))
        return reply.checked()


def _stop(child: Child) -> None:
    child.stop()
    with contextlib.suppress(OSError):
        cast(IO[bytes], child.stdin).close()


def _mourn(child: Child, replies: queue.SimpleQueue[Any]) -> None:
    """A death shows here, and not as the end of the pipe, which a forked child may hold open."""
    child.wait()
    replies.put(_ENDED)


def _listen(pipe: IO[bytes], messages: queue.SimpleQueue[Any]) -> None:
    with pipe, contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            messages.put(pickle.load(pipe))


def _send(message: Any, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def serve() -> None:
    """A worker's whole life: load the task, then answer until the parent goes."""
    # A user's code may print and read as it likes, from Python or from C: the pipes move out of its way.
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    requests: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def listen() -> None:
        _listen(incoming, requests)
        with contextlib.suppress(AttributeError):  # even in the middle of a long request
            os.killpg(0, signal.SIGKILL)
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    with contextlib.suppress(BrokenPipeError):
        loaded = remote_reply(unpacked, requests.get())
        _send(loaded._replace(value=None), outgoing)
        while True:
            _send(remote_reply(loaded.value, requests.get()), outgoing)
    os._exit(0)
