"""Asking the proved program: a certificate goes in as a line of JSON, and its verdict comes out as one."""

import json
import os
import re
import select
import signal
import subprocess
from dataclasses import replace
from math import inf
from time import monotonic
from typing import Any, Literal, Self

import edgepeel_certify
from edgepeel._errors import InputError, InternalError
from edgepeel._proved.sources import program
from edgepeel_certify import Rejected, Verdict

MaxWork = int | Literal["auto"] | None

# The format ignores all other fields, so they may hold what JSON cannot.
_FIELDS = ("format", "version", "measure", "vertices", "edges")
_FIELDS_OF_A_CLAIM = ("value", "rotation", "outer", "optimality", "kuratowski")
# The program mostly waits for memory, and large pages shorten the wait.
_ENVIRONMENT = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}
_ANSWER = re.compile(
    r"certificate \d+: (?:accepted \((?P<established>.+?)\)|(?P<word>\w+)): (?P<reason>.*)\n"
)


class ProvedChecker:
    """One process for any number of certificates. After a time-out, the next certificate starts another."""

    def __init__(self) -> None:
        if (path := program()) is None:
            raise InputError("the proved checker is not built for this edgepeel; run: edgepeel build-checker")
        self._program = str(path)
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._process is not None:
            with self._process as process:
                self._process = None
                process.kill()

    def check(
        self,
        certificate: Any,
        graph: Any = None,
        *,
        require_optimal: bool = False,
        max_work: MaxWork = "auto",
        timeout: float | None = None,
    ) -> Verdict:
        """As `edgepeel_certify.check`. Python may add a reason or refuse the graph, but never accepts."""
        deadline = monotonic() + (inf if timeout is None else timeout)
        if graph is not None:
            try:
                edgepeel_certify.require_graph(certificate, graph)
            except Rejected as error:
                return Verdict(accepted=False, reason=str(error))
        verdict = self.verdict(certificate, max_work, deadline)
        if verdict.established == "upper bound only" and require_optimal:
            return replace(verdict, accepted=False)
        if verdict or verdict.undecided:
            return verdict
        second = edgepeel_certify.check(certificate, max_work=max_work, timeout=deadline - monotonic())
        if second.undecided:
            return verdict
        says = "accepts it, so please report this" if second else f"says: {second.reason}"
        return replace(verdict, reason=f"{verdict.reason}; the Python checker {says}")

    def verdict(self, certificate: Any, max_work: MaxWork = "auto", deadline: float = inf) -> Verdict:
        """The program's own word."""
        try:
            line = _as_line(certificate)
        except (TypeError, ValueError, RecursionError):
            return _refusal("the certificate cannot be written as JSON")
        process = self._running(max_work)
        try:
            answer = _exchange(process, line, deadline)
            if said := _ANSWER.fullmatch(answer):
                return _verdict_of(said, certificate)
            status = process.wait()
        except BaseException as error:
            self.close()
            if not isinstance(error, _OutOfTime):
                raise
            return _refusal("the time ran out before the certificate was judged", undecided=True)
        self.close()
        return _after_failure(status, answer.strip())

    def _running(self, max_work: MaxWork) -> "subprocess.Popen[bytes]":
        steps = (
            "none"
            if max_work in (None, inf)
            else "auto"
            if max_work == "auto"
            else max(0, int(max_work or 0))
        )
        command = [self._program, "-", f"--max-work={steps}", f"--parent={os.getpid()}"]
        if self._process is None or self._process.args != command or self._process.poll() is not None:
            self.close()
            pipe = subprocess.PIPE
            self._process = subprocess.Popen(
                command, 0, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, env=_ENVIRONMENT
            )
        return self._process


class _OutOfTime(Exception):
    pass


def _as_line(certificate: Any) -> bytes:
    if isinstance(certificate, dict):
        certificate = {
            name: certificate[name] for name in _FIELDS + _FIELDS_OF_A_CLAIM if name in certificate
        }
        if isinstance(names := certificate.get("vertices"), list | tuple):
            # Yojson cannot read half a surrogate pair. Escaping keeps distinct names distinct.
            certificate["vertices"] = [ascii(str(name)) if isinstance(name, str) else name for name in names]
    return json.dumps(certificate, separators=(",", ":"), allow_nan=False).encode() + b"\n"


def _exchange(process: Any, line: bytes, deadline: float) -> str:
    """The next line of output, or what there is if the program ends."""
    into, out_of = process.stdin.fileno(), process.stdout.fileno()
    os.set_blocking(into, False)
    unsent, answer = memoryview(line), b""
    try:
        while unsent:
            _wait(into, select.POLLOUT, deadline)
            unsent = unsent[os.write(into, unsent) :]
    except BrokenPipeError:
        pass  # it has said why
    while not answer.endswith(b"\n"):
        _wait(out_of, select.POLLIN, deadline)
        if not (more := os.read(out_of, 65536)):
            break
        answer += more
    return answer.decode(errors="replace")


def _wait(descriptor: int, event: int, deadline: float) -> None:
    waiting = select.poll()
    waiting.register(descriptor, event)
    while (left := deadline - monotonic()) > 0:
        if waiting.poll(1000 * min(left, 3600)):
            return
    raise _OutOfTime


def _verdict_of(said: re.Match[str], certificate: Any) -> Verdict:
    if not said["established"]:
        return _refusal(said["reason"], undecided=said["word"] == "undecided")
    return Verdict(
        accepted=True,
        reason=said["reason"],
        established=said["established"],
        measure=certificate["measure"],
        value=certificate.get("value"),
        checker="proved",
    )


def _after_failure(status: int, message: str) -> Verdict:
    if status == 2 and message.startswith("error: not JSON"):
        return _refusal(message.removeprefix("error: "))
    if "out of memory" in message.lower():
        return _refusal("out of memory", undecided=True)
    if status in (130, -signal.SIGINT, -signal.SIGTERM, -signal.SIGKILL, -signal.SIGXCPU):
        return _refusal("its process was stopped, perhaps for want of memory", undecided=True)
    raise InternalError(f"the proved checker ended with status {status}: {message or 'no message'}")


def _refusal(reason: str, *, undecided: bool = False) -> Verdict:
    return Verdict(accepted=False, reason=reason, undecided=undecided, checker="proved")
