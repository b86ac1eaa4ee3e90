"""A program that can be stopped with all that it has started, and that does not outlive this one."""

import contextlib
import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from typing import Any


class Child(subprocess.Popen[bytes]):
    """It has a session of its own: Ctrl-C is for the parent, which then stops it."""

    def __init__(self, command: Sequence[str], **options: Any) -> None:
        theirs, ours = os.pipe()
        self._tether = open(ours, "wb")  # noqa: SIM115
        try:
            inherited = [theirs] if sys.platform == "linux" else []
            super().__init__(command, start_new_session=True, pass_fds=inherited, **options)
            with contextlib.suppress(ProcessLookupError):
                _kill_when_closed(theirs, self.pid)
        except BaseException:
            self._tether.close()
            raise
        finally:
            os.close(theirs)

    def stop(self) -> None:
        if not self._tether.closed:
            with contextlib.suppress(OSError, AttributeError):  # it has ended, or there are no groups
                os.killpg(self.pid, signal.SIGKILL)
            self._tether.close()
        self.kill()
        self.wait()


def _kill_when_closed(pipe: int, group: int) -> None:
    """Linux signals a pipe's owner when the other end closes, as it does however the parent dies."""
    if sys.platform == "linux":
        import fcntl

        fcntl.fcntl(pipe, fcntl.F_SETOWN, -group)
        fcntl.fcntl(pipe, fcntl.F_SETSIG, signal.SIGKILL)
        fcntl.fcntl(pipe, fcntl.F_SETFL, os.O_ASYNC)
