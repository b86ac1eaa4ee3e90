"""Watching a dask scheduler and its workers, by plain requests that every version of dask answers."""

import asyncio
import math
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from edgepeel._errors import InputError, UndecidedError
from edgepeel._output import note

SECONDS_TO_ANSWER = 10.0
_SECONDS_OF_PATIENCE = 30.0  # with no worker left, or with a scheduler that is connected but silent
_SECONDS_BETWEEN_LOOKS = 1.0


class Watch:
    """Raises as soon as waiting for the cluster is hopeless."""

    def __init__(self, address: str) -> None:
        _check_address(address)
        self._address = address
        self._compared: set[str] = set()
        self._threads: int | None = None
        self._deadline = math.inf  # the first worker may be long in a queue
        self._looked = self._heard = time.monotonic()
        try:
            versions = self._ask("versions")
        except Exception as error:
            reason = str(error) or f"no answer within {SECONDS_TO_ANSWER:g} s"
            raise InputError(f"cannot reach a dask scheduler at {address}: {reason}") from None
        _compare(f"the scheduler at {address}", versions)
        self.look(connected=False)

    def threads(self, *, connected: bool) -> int:
        if time.monotonic() - self._looked > _SECONDS_BETWEEN_LOOKS:
            self.look(connected=connected)
        return self._threads or 0

    def look(self, *, connected: bool) -> None:
        try:
            workers = self._ask("ncores")
        except Exception:
            if not connected or time.monotonic() - self._heard > _SECONDS_OF_PATIENCE:
                raise self.lost() from None
        else:
            self._heard = time.monotonic()
            self._count(sum(workers.values()))
            self._compare_workers(sorted(set(workers) - self._compared))
        self._looked = time.monotonic()

    def lost(self) -> UndecidedError:
        return UndecidedError(f"the scheduler was lost at {self._address}, so the run is unfinished")

    def _count(self, threads: int) -> None:
        if threads:
            self._deadline = math.inf
        elif self._threads is None:
            note(f"waiting for a worker to join {self._address}")
        elif self._threads:
            note(f"no worker is left at {self._address}; waiting {_SECONDS_OF_PATIENCE:g} s for another")
            self._deadline = time.monotonic() + _SECONDS_OF_PATIENCE
        elif time.monotonic() > self._deadline:
            raise UndecidedError(f"every worker has left {self._address}, so the run is unfinished")
        self._threads = threads

    def _compare_workers(self, new: list[str]) -> None:
        if not new:
            return
        try:
            found = self._ask("broadcast", msg={"op": "versions"}, workers=new, on_error="ignore")
        except Exception:  # they are asked again at the next look
            return
        for worker, versions in found.items():
            _compare(f"the worker at {worker}", versions)
            self._compared.add(worker)

    def _ask(self, question: str, **details: Any) -> Any:
        import distributed

        async def ask() -> Any:
            security = distributed.Security().get_connection_args("client")  # type: ignore[no-untyped-call]
            rpc: Any = distributed.rpc
            async with rpc(self._address, timeout=SECONDS_TO_ANSWER, connection_args=security) as scheduler:
                return await asyncio.wait_for(getattr(scheduler, question)(**details), SECONDS_TO_ANSWER)

        thread = ThreadPoolExecutor(1)  # in a notebook, this thread has an event loop already
        try:
            return thread.submit(asyncio.run, ask()).result()
        finally:
            thread.shutdown(wait=False)


def _compare(who: str, versions: Any) -> None:
    from distributed.versions import get_versions

    ours = get_versions()["packages"]
    for name, parts in (("python", 2), ("dask", None), ("distributed", None)):
        theirs, own = (".".join(str(v.get(name)).split(".")[:parts]) for v in (versions["packages"], ours))
        if theirs != own:
            raise InputError(f"{who} has {name} {theirs}, and this machine has {own}; they must be the same")


def _check_address(address: str) -> None:
    """Dask's client would start a cluster of its own if it were given no address."""
    from distributed.comm.addressing import get_address_host_port

    try:
        host, port = get_address_host_port(address)
    except (ValueError, TypeError, NotImplementedError):
        host, port = "", 0
    if not host or not 0 < port < 2**16:
        raise InputError(f"a scheduler's address looks like tcp://HOST:PORT, not {address!r}")
