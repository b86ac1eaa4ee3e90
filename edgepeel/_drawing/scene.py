"""A picture as shapes, which SVG and TikZ both spell out. Lengths are in pixels, with y down."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

FONT_SIZE = 12
INK = "#222222"
PAPER = "#ffffff"

Place = tuple[str, str]  # exact decimals


class Pen(NamedTuple):
    name: str
    colour: str
    width: float
    dashes: tuple[float, ...] = ()  # on and off by turns, in widths; each dash gains a round cap at both ends

    def scaled(self, factor: float) -> "Pen":
        return self._replace(width=self.width * factor)


class Edge(NamedTuple):
    number: int
    points: list[Place]
    title: str


class Dot(NamedTuple):
    number: int
    centre: Place
    radius: float
    title: str
    fill: str | None  # if it stands out


class Dots(NamedTuple):
    dots: list[Dot]
    hollow: bool


class Box(NamedTuple):
    corner: complex
    size: complex
    fill: str
    outlined: bool = False


class Word(NamedTuple):
    place: complex  # on the baseline
    text: str
    size: float = FONT_SIZE


class Words(NamedTuple):
    words: list[Word]
    centred: bool = False
    halo: bool = False  # a pale outline lifts them off the edges
    depths: bool = False  # they are the depths of faces, and must not pass for names


@dataclass(frozen=True, eq=False)
class Group:
    """Its edges take its pen, or that of a group round it."""

    shapes: Sequence["Shape"]
    pen: Pen | None = None
    shift: complex = 0
    zoom: float = 1
    data: dict[str, object] = field(default_factory=dict)


class Again(NamedTuple):
    """A group that stands in the picture many times."""

    group: Group
    pen: Pen | None = None


Shape = Edge | Dots | Box | Words | Group | Again


class Scene(NamedTuple):
    shapes: list[Shape]
    width: int
    height: int
    zoom: float  # it is shown this many times smaller
    title: str
