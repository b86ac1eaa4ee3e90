"""What a picture shows, taken from a checked embedding or certificate, and how it is to look."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import edgepeel_certify
from edgepeel._errors import InputError
from edgepeel._graph import Graph
from edgepeel._obstruction import Obstruction
from edgepeel._plane import PlaneGraph

STYLES = ("colour", "grey")
_SPELLINGS = {"color": "colour", "gray": "grey"}


def style_named(name: str) -> str:
    return _SPELLINGS.get(name, name)


@dataclass
class Look:
    panels: bool = False
    names: bool = True
    legend: bool = True
    style: str = "colour"
    display: int = 1800  # pixels; a larger picture is shown reduced, but for its legend and its strokes

    def __post_init__(self) -> None:
        if self.style not in (*STYLES, *_SPELLINGS):
            raise InputError(f"unknown style {self.style!r}; the styles are {', '.join(STYLES)}")
        self.style = style_named(self.style)

    def reduction(self, width: float, height: float) -> float:
        return max(1, max(width, height) / self.display)


class Mark(NamedTuple):
    """Edges or vertices that stand out, and what the legend calls them."""

    meaning: str
    members: Sequence[int]


@dataclass(frozen=True)
class Subject:
    """Edges are told apart by round, unless there are `marks`."""

    names: list[str | int]
    edges: list[tuple[int, int]]
    plane: PlaneGraph | None
    obstruction: Obstruction | None = None  # exactly where there is no `plane`
    marks: Sequence[Mark] = ()
    marked_vertices: Sequence[Mark] = ()
    heading: str = ""
    remark: str = ""  # ends the caption

    @property
    def shows_depths(self) -> bool:
        return self.plane is not None and self.plane.measure == "depth" and not self.marks


def subject_of(source: PlaneGraph | Mapping[str, Any], heading: str = "") -> Subject:
    """A certificate is checked, but for its optimality proof: no picture of one claims to be optimal."""
    if isinstance(source, PlaneGraph):
        return Subject(source.graph.json_names(), source.graph.edges, source, heading=heading)
    if not isinstance(source, Mapping):
        raise InputError(f"a certificate is a JSON object, not {type(source).__name__}")
    verdict = edgepeel_certify.check({key: item for key, item in source.items() if key != "optimality"})
    if not verdict:
        raise InputError(f"cannot draw a certificate that is rejected: {verdict.reason}")
    graph = Graph(source["vertices"], [(u, v) for u, v in source["edges"]])
    if "kuratowski" not in source:
        return subject_of(PlaneGraph(graph, source["rotation"], source["outer"], source["measure"]), heading)
    found = Obstruction(graph.edges, source["kuratowski"])
    marks = [Mark(f"a subdivision of {found.shape}", source["kuratowski"])]
    sides = ["its branch vertices"] if found.shape == "K5" else ["one side", "the other side"]
    corners = list(map(Mark, sides, found.sides))
    return Subject(graph.vertices, graph.edges, None, found, marks, corners, heading, "not planar")
