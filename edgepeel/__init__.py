"""Planar embeddings that peel in the fewest rounds, with proofs."""

import importlib
from typing import TYPE_CHECKING, Any

from edgepeel._errors import EdgepeelError, InputError, InternalError, NotPlanarError, UndecidedError

if TYPE_CHECKING:
    from edgepeel._audit import AuditReport, audit
    from edgepeel._explain import Explanation, explain
    from edgepeel._paper import auxiliary_graph, lift, project
    from edgepeel._read import read
    from edgepeel._result import Face, Result
    from edgepeel._search import Counterexample, SearchReport, search
    from edgepeel._solve import check, solve
    from edgepeel._verify import VerifyReport, verify
    from edgepeel_certify import Verdict

__version__ = "0.1.0"
__all__ = [
    "AuditReport",
    "Counterexample",
    "EdgepeelError",
    "Explanation",
    "Face",
    "InputError",
    "InternalError",
    "NotPlanarError",
    "Result",
    "SearchReport",
    "UndecidedError",
    "Verdict",
    "VerifyReport",
    "audit",
    "auxiliary_graph",
    "check",
    "explain",
    "lift",
    "project",
    "read",
    "search",
    "solve",
    "verify",
]

# Imported when first used, so that a command starts quickly, and can itself report a broken installation.
_LATE = {
    "edgepeel._audit": ("AuditReport", "audit"),
    "edgepeel._explain": ("Explanation", "explain"),
    "edgepeel._paper": ("auxiliary_graph", "lift", "project"),
    "edgepeel._read": ("read",),
    "edgepeel._result": ("Face", "Result"),
    "edgepeel._search": ("Counterexample", "SearchReport", "search"),
    "edgepeel._solve": ("check", "solve"),
    "edgepeel._verify": ("VerifyReport", "verify"),
    "edgepeel_certify": ("Verdict",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _LATE.items():
            if name in names:
                return globals().setdefault(name, getattr(importlib.import_module(module), name))
        raise AttributeError(f"module 'edgepeel' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
