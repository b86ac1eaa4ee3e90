"""A progress line on standard error, shown only on a terminal."""

import contextlib
import sys
import threading
from collections.abc import Iterator
from time import monotonic
from typing import Any

from edgepeel._output import printable

_QUIET_SECONDS = 0.7  # short runs show nothing, and never import rich
_LINE = threading.Lock()  # there is one, and a run within a run leaves it to the outer


class Progress:
    """What a long run is doing. Assign to `label`, `done` and `total`; the display reads them."""

    def __init__(self, label: str, total: int | None = None) -> None:
        self.label = label
        self.total = total
        self.done = 0
        self._live: Any = None
        self._lock = threading.Lock()

    def line(self, seconds: float) -> str:
        count = f"{self.done:,}" + (f" of {self.total:,}" if self.total else "")
        detail = f": {count}, {self.done / seconds:,.0f} a second" if self.done else ""
        return printable(f"{self.label}{detail} ({seconds:.0f} s)")

    def print(self, text: str) -> None:
        """Print a result without running it into the progress line."""
        with self._lock:
            if self._live is not None and sys.stdout.isatty():
                self._hide()
            print(text)

    def _hide(self) -> None:
        self._live.stop()
        self._live = None

    def _show(self, finished: threading.Event) -> None:
        start = monotonic()
        if finished.wait(_QUIET_SECONDS):
            return
        from rich.console import Console
        from rich.live import Live
        from rich.spinner import Spinner
        from rich.text import Text

        spinner, console = Spinner("line"), Console(stderr=True)
        while True:
            with self._lock:
                spinner.update(text=Text(self.line(monotonic() - start)))
                if self._live is None:
                    self._live = Live(
                        spinner, console=console, transient=True, auto_refresh=False, redirect_stdout=False
                    )
                    self._live.start()
                self._live.refresh()
            if finished.wait(0.2):
                break
        if self._live is not None:
            self._hide()


@contextlib.contextmanager
def progress(label: str, total: int | None = None) -> Iterator[Progress]:
    state = Progress(label, total)
    if sys.stderr is None or not sys.stderr.isatty() or not _LINE.acquire(blocking=False):
        yield state
        return
    finished = threading.Event()
    display = threading.Thread(target=state._show, args=(finished,), daemon=True)
    display.start()
    try:
        yield state
    finally:
        finished.set()
        _LINE.release()
        display.join()
