"""The errors that edgepeel raises on purpose."""

import os
from typing import Any


class EdgepeelError(Exception):
    """The base of every error here."""


class InputError(EdgepeelError, ValueError):
    """A file, graph or option cannot be used. The message names the cause and the place."""


class UndecidedError(EdgepeelError):
    """A method ran out of its budget. This is neither a yes nor a no."""


class InternalError(EdgepeelError):
    """The checker rejected edgepeel's own answer, which is therefore withheld. Please report it."""


class NotPlanarError(EdgepeelError):
    """The graph has no plane embedding.

    `certificate` is the checked proof, and `edges` names the edges of its subdivision of K5 or K3,3.
    """

    def __init__(self, message: str, certificate: dict[str, Any], edges: list[Any]) -> None:
        super().__init__(message, certificate, edges)
        self.certificate = certificate
        self.edges = edges

    def __str__(self) -> str:
        return str(self.args[0])


def raised(error: BaseException) -> str:
    """An exception that nobody expected, in one line: its type, its text and where it was raised."""
    import traceback

    text = f"{type(error).__name__}: {error}" if str(error) else type(error).__name__
    frames = traceback.extract_tb(error.__traceback__)
    return text + "".join(f" ({os.path.basename(f.filename)}, line {f.lineno})" for f in frames[-1:])
