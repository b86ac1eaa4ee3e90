"""An embedding as it was handed in, whatever its form."""

import numbers
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from edgepeel._errors import InputError
from edgepeel._formats.model import Route, quoted
from edgepeel._graph import Graph
from edgepeel._numbers import whole_number
from edgepeel._solve import MEASURES

OTHER_GRAPH = "not an embedding of the graph given"


@dataclass
class Submission:
    """One of `fault`, `rotation` and `points` is set. Nothing here is known to be right."""

    form: str
    graph: Graph | None  # None where the neighbour lists do not even agree on the edges
    fault: str | None = None
    rotation: Any = None  # darts
    points: list[tuple[Any, Any]] | None = None  # exact numbers
    routes: Mapping[int, Route] = field(default_factory=dict)  # with `points`, by edge
    nameless: bool = False  # its form can only number the vertices
    outer_darts: Any = None  # a certificate's
    outer_walks: Any = None  # by name
    faces_on_the_right: bool = False  # networkx's convention
    measure: str | None = None
    value: int | None = None
    certificate: dict[str, Any] | None = None
    notes: list[str] = field(default_factory=list)


def stated_measure(measure: Any) -> str | None:
    if measure is None or (isinstance(measure, str) and measure in MEASURES):
        return measure
    raise InputError(f"the measure must be 'eop' or 'depth', not {quoted(measure)}")


def stated_value(value: Any) -> int | None:
    if value is None:
        return None
    if (number := whole_number(value)) is None or not 0 <= number < 2**63:
        kind = "" if number is not None else f", not {type(value).__name__}"
        raise InputError(f"the claimed value must be a whole number from 0 to 2^63{kind}")
    return number


class Names:
    """Vertices by name. Files and command lines hold text, so "1" stands for 1, and "(0, 1)" for (0, 1)."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._exact = {name: v for v, name in enumerate(graph.vertices)}

    @cached_property
    def _spelled(self) -> dict[str, int]:
        return {str(name): v for v, name in enumerate(self._graph.json_names())}

    def find(self, name: Any) -> int | None:
        try:
            if not isinstance(name, bool) and name in self._exact:
                return self._exact[name]
        except TypeError:
            return None
        return self._spelled.get(str(name)) if _is_word(name) else None


def _is_word(name: Any) -> bool:
    return isinstance(name, str | numbers.Integral) and not isinstance(name, bool)


def walk_text(names: list[Any]) -> str:
    return ", ".join(map(quoted, names[:12])) + (f", ... ({len(names):,} in all)" if len(names) > 12 else "")
