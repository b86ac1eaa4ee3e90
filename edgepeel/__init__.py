"""Planar embeddings that peel in the fewest rounds, with proofs."""

import importlib
from typing import TYPE_CHECKING, Any

from edgepeel._errors import EdgepeelError, InputError, InternalError, NotPlanarError, UndecidedError
from edgepeel._paper import auxiliary_graph, lift, project
from edgepeel._read import read
from edgepeel._result import Face, Result
from edgepeel._solve import check, solve
from edgepeel_certify import Verdict

if TYPE_CHECKING:
    from edgepeel._audit import AuditReport, audit
    from edgepeel._explain import Explanation, explain
    from edgepeel._search import Counterexample, SearchReport, search
    from edgepeel._verify import VerifyReport, verify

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

# Imported when first used, so that solving a small graph starts quickly.
_LATE = {
    "AuditReport": "_audit",
    "audit": "_audit",
    "Explanation": "_explain",
    "explain": "_explain",
    "Counterexample": "_search",
    "SearchReport": "_search",
    "search": "_search",
    "VerifyReport": "_verify",
    "verify": "_verify",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _LATE:
            raise AttributeError(f"module 'edgepeel' has no attribute {name!r}")
        return getattr(importlib.import_module(f"edgepeel.{_LATE[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
