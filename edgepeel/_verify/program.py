"""Running a user's program on one graph."""

import errno
import os
import selectors
import shutil
import subprocess
import tempfile
import time
from typing import IO, cast

from edgepeel._batch.child import Child
from edgepeel._batch.saving import dimacs
from edgepeel._errors import InputError
from edgepeel._generate.programs import LAST_WORDS, ending, last_words
from edgepeel._graph import Graph
from edgepeel._verify.outcome import DISAGREED, Outcome

_SPARE_BYTES, _BYTES_AN_ELEMENT = 2**24, 2**12  # of output; no embedding or proof needs as much
_SECONDS_A_WAIT = 0.05
_NOT_STARTED = (126, 127)  # from a shell, env or the loader, when a program or a library is missing


def check_runnable(name: str) -> None:
    if shutil.which(name) is None:
        reason = "there is no such program"
        if os.path.isfile(name):
            reason = f"write ./{name}" if os.access(name, os.X_OK) else "it is not executable"
        raise InputError(f"cannot run the solver {name}: {reason}")


def output_for(graph: Graph, words: list[str], folder: str, timeout: float) -> bytes | Outcome:
    """What the program prints, or how it failed. Raises TimeoutError. `folder` may be absent on a cluster."""
    most = _SPARE_BYTES + _BYTES_AN_ELEMENT * (len(graph.vertices) + len(graph.edges))
    with tempfile.TemporaryFile() as given:
        given.write(dimacs(graph).encode())
        given.seek(0)
        try:
            child = Child(
                words,
                stdin=given,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                cwd=folder if os.path.isdir(folder) else None,
            )
        except OSError as error:
            hint = "; a script must start with #! and a program that exists"
            hint *= error.errno in (errno.ENOEXEC, errno.ENOENT) and os.path.isfile(words[0])
            raise InputError(f"cannot run the solver {words[0]}: {error.strerror}{hint}") from None
    with child:
        try:
            output, log = _collected(child, time.monotonic() + timeout, most)
        finally:
            child.stop()
    if len(output) > most:
        return Outcome(DISAGREED, f"printed more than {most:,} bytes", "flood")
    if child.returncode in _NOT_STARTED:
        raise InputError(f"cannot run the solver {words[0]}: it {ending(child.returncode)}{last_words(log)}")
    if child.returncode:
        return Outcome(DISAGREED, ending(child.returncode) + last_words(log), "died")
    return output


def _collected(child: Child, deadline: float, most: int) -> tuple[bytes, bytes]:
    """Read until the program has ended, even if something that it started still holds the pipes."""
    output, log = bytearray(), bytearray()
    with selectors.DefaultSelector() as pipes:
        pipes.register(cast(IO[bytes], child.stdout), selectors.EVENT_READ, output)
        pipes.register(cast(IO[bytes], child.stderr), selectors.EVENT_READ, log)
        while len(output) <= most:
            if ended := child.poll() is not None:
                child.stop()
            ready = pipes.select(0 if ended else _SECONDS_A_WAIT if pipes.get_map() else 0.001)
            for pipe, _ in ready:
                if chunk := os.read(pipe.fd, 2**16):
                    pipe.data.extend(chunk)
                else:
                    pipes.unregister(pipe.fd)
            del log[:-LAST_WORDS]
            if ended and not ready:
                break
            if time.monotonic() > deadline + ended:  # a second's grace for the last of the output
                raise TimeoutError
    return bytes(output), bytes(log)
