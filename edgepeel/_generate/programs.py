"""Running outside generators so that a death part-way is an error, never a short list."""

import contextlib
import os
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from typing import IO, cast

from edgepeel._errors import InputError

_Stage = tuple[subprocess.Popen[bytes], str, IO[bytes]]  # the process, its name, its standard error
_SECONDS_TO_EXIT = 0.5
_SIGPIPE = 13
LAST_WORDS = 300  # bytes


@contextlib.contextmanager
def output_of(*commands: Sequence[str]) -> Iterator[IO[bytes]]:
    """The output of a pipeline, to be read to its end. Raises InputError if any stage fails."""
    with contextlib.ExitStack() as stack:
        stages: list[_Stage] = []
        output = None
        for command in commands:
            log = stack.enter_context(tempfile.TemporaryFile())
            try:
                process = subprocess.Popen(
                    command, stdin=output or subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log
                )
            except OSError as error:
                raise InputError(f"cannot run {command[0]}: {error.strerror or error}") from None
            stack.enter_context(process)
            stack.callback(process.kill)
            if output:
                output.close()  # or the earlier stage would outlive the later one
            output = process.stdout
            stages.append((process, os.path.basename(command[0]), log))
        try:
            yield cast(IO[bytes], output)
        except InputError:  # output that breaks off is best explained by the death behind it
            _raise_for_failure(stages, _SECONDS_TO_EXIT)
            raise
        _raise_for_failure(stages, None)


def _raise_for_failure(stages: list[_Stage], patience: float | None) -> None:
    for process, _, _ in stages:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(patience)
    failed = [stage for stage in stages if stage[0].returncode]
    if failed:
        process, name, log = min(failed, key=lambda stage: stage[0].returncode == -_SIGPIPE)
        log.seek(max(0, log.seek(0, os.SEEK_END) - LAST_WORDS))
        code = process.returncode
        how = ending(code) if code < 0 else f"failed with exit status {code}"
        raise InputError(
            f"{name} {how}, so its list of graphs is incomplete{last_words(log.read())}"
        ) from None


def ending(code: int) -> str:
    return f"was killed by signal {-code}" if code < 0 else f"exited with status {code}"


def last_words(log: bytes) -> str:
    """The last line of a program's standard error, to end a message with."""
    lines = log[-LAST_WORDS:].decode(errors="replace").strip().splitlines()
    return f"; it said: {lines[-1]}" if lines else ""
