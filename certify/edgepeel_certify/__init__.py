"""The checker of edgepeel certificates. It needs only the standard library, and trusts no solver."""

from ._check import Verdict, check, require_graph
from ._data import Rejected
from ._embedding import Evaluation, evaluate
from ._json import loads
from ._work import DEFAULT_MAX_WORK, auto_max_work

__all__ = [
    "DEFAULT_MAX_WORK",
    "Evaluation",
    "Rejected",
    "Verdict",
    "auto_max_work",
    "check",
    "evaluate",
    "loads",
    "require_graph",
]
