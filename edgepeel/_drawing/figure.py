"""A drawing's edges, vertices, names and depths as shapes, in pixels with y down."""

import math
from collections.abc import Iterable

import numpy as np

from edgepeel._drawing import labels
from edgepeel._drawing.depths import face_centres
from edgepeel._drawing.placement import Drawing
from edgepeel._drawing.scene import FONT_SIZE, Dot, Dots, Edge, Shape, Word, Words
from edgepeel._drawing.subdivision import segments_of
from edgepeel._drawing.subject import Look, Subject
from edgepeel._output import printable

_DOT = 4  # the radius of a vertex whose name stands beside it
_WIDEST_DISC = 28
_MOST_DISCS = 150
_PADDING = 8
_BETWEEN_STRANDS = 9


class Figure:
    """Coordinates are the drawing's integers times an exact decimal, so no rounding can add a crossing."""

    def __init__(self, subject: Subject, drawing: Drawing, look: Look, tight: bool) -> None:
        """A `tight` figure takes no more room than it needs."""
        self._subject, self._chains, self._named = subject, drawing.chains, look.names
        self._names = [printable(name) * look.names for name in subject.names]
        self._labels = [labels.shortened(name) for name in self._names]
        widths = np.array([labels.text_width(label) for label in self._labels])
        short = len(widths) <= _MOST_DISCS and widths.max(initial=0) + 5 <= _WIDEST_DISC
        self._discs = look.names and short and not drawing.crowded
        beside = look.names and not self._discs
        radius = max(9.5, widths.max(initial=0) / 2 + 2.5) if self._discs else _DOT
        wanted = _pixels_a_unit(drawing, radius, np.percentile(widths, 75) if beside else 0, tight)
        self._digits = 1 - math.floor(math.log10(wanted / drawing.unit))
        factor = math.ceil(wanted / drawing.unit * 10**self._digits)
        self.unit = drawing.unit * factor / 10**self._digits

        self.widest_stroke = max(2.5, 0.4 * self.unit * np.median(np.append(drawing.clearance, 0.5)))
        points = (drawing.x - 1j * drawing.y) * (self.unit / drawing.unit)
        centres = points[: drawing.vertices]
        self._radii = np.minimum(radius, 0.85 * self.unit * drawing.clearance[: drawing.vertices])
        self._places = centres
        with_depths = subject.plane if subject.shows_depths and not look.panels else None
        faces = face_centres(with_depths, points, drawing.chains, self._radii) if with_depths else []
        if beside:
            segments = points[segments_of(drawing.chains)]
            self._places = labels.beside(centres, self._radii, widths, segments, [face[0] for face in faces])
        half = np.maximum(widths / 2, radius) + 1j * max(FONT_SIZE / 2, radius)
        extremes = np.concatenate([points, centres + radius * (1 + 1j), centres - radius * (1 + 1j)])
        extremes = np.concatenate([extremes, self._places - half, self._places + half, [0]])
        left, top = (math.floor(part.min()) - _PADDING for part in (extremes.real, extremes.imag))
        self.width = math.ceil(extremes.real.max()) + _PADDING - left
        self.height = math.ceil(extremes.imag.max()) + _PADDING - top
        self._places = self._places - complex(left, top)
        self.depths: list[Shape] = []
        if with_depths:
            words = [_fitted(place - complex(left, top), room, depth) for place, room, depth in faces]
            self.height += FONT_SIZE
            outer = Word(complex(_PADDING, self.height - 2), "0")
            self.depths.append(Words([outer, *words], centred=True, depths=True))
        self._x = [self._decimal(x * factor - left * 10**self._digits) for x in drawing.x.tolist()]
        self._y = [self._decimal(-y * factor - top * 10**self._digits) for y in drawing.y.tolist()]

    def _decimal(self, scaled: int) -> str:
        whole, fraction = divmod(scaled, 10**self._digits)
        return f"{whole}.{fraction:0{self._digits}}".rstrip("0").rstrip(".")

    def edges(self, chosen: Iterable[int], remark: str) -> list[Edge]:
        shapes = []
        for e in chosen:
            ends = " – ".join(self._names[v] for v in self._subject.edges[e]) * self._named
            points = [(self._x[node], self._y[node]) for node in self._chains[e]]
            shapes.append(Edge(e, points, ": ".join(filter(None, [ends, remark]))))
        return shapes

    def vertices(self, chosen: Iterable[int], fills: dict[int, str]) -> list[Shape]:
        """The vertices, and their names above them. Those in `fills` stand out."""
        dots, names = [], []
        for v in chosen:
            radius = max(self._radii[v], 6 * (v in fills))
            dots.append(Dot(v, (self._x[v], self._y[v]), radius, self._names[v], fills.get(v)))
            names += [Word(self._places[v] + 0.35j * FONT_SIZE, self._labels[v])] * self._named
        halo = not self._discs and len(self._names) <= 2000
        return [Dots(dots, hollow=self._discs), Words(names, centred=True, halo=halo)]


def _fitted(centre: complex, room: float, depth: int) -> Word:
    size = round(float(np.clip(2 * (room - 1) / len(str(depth)) ** 0.5, 3, FONT_SIZE)), 1)
    return Word(centre + 0.35j * size, str(depth), size)


def _pixels_a_unit(drawing: Drawing, radius: float, name_width: float, tight: bool) -> float:
    """Enough for nearly every vertex and parallel edge to stand clear, and for the names to fit."""
    if not drawing.vertices:
        return 1
    room = drawing.clearance.clip(1e-9)
    needed = (radius + 4) / np.percentile(room[: drawing.vertices], 3 * (drawing.vertices > _MOST_DISCS))
    if len(room) > drawing.vertices:
        needed = max(needed, _BETWEEN_STRANDS / np.percentile(room[drawing.vertices :], 10))
    least = max(44, 36 + 0.6 * name_width, 4 * radius)
    extent = max(np.ptp(drawing.x), np.ptp(drawing.y)) / drawing.unit
    ample = 0 if tight else min(100, 520 / (extent + 1))  # a small graph can afford more
    return float(np.clip(needed, max(least, ample), (5 if extent < 30 else 12) * least))
