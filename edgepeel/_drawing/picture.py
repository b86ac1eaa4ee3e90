"""The scene: for each subject a figure, or a panel for each round, above a legend."""

import math
from typing import NamedTuple

from edgepeel._drawing import legend
from edgepeel._drawing.figure import Figure
from edgepeel._drawing.labels import text_width
from edgepeel._drawing.placement import place
from edgepeel._drawing.scene import FONT_SIZE, Again, Group, Pen, Scene, Shape, Word, Words
from edgepeel._drawing.subject import Look, Subject
from edgepeel._errors import InputError
from edgepeel._output import counted

MOST_PANELS = 200
_MARGIN = 16
_ROOMY = 520  # pixels for a figure
_LEGEND_WIDTH = 420  # at which it may wrap, under a narrow figure


class _Part(NamedTuple):
    shapes: list[Shape]
    width: float
    height: float


def picture(subjects: list[Subject], look: Look) -> Scene:
    count = max(max(_rounds(subject), default=0) for subject in subjects)
    if look.panels and count > MOST_PANELS:
        raise InputError(f"{count:,} rounds are too many for panels (at most {MOST_PANELS}); draw it without")
    pens = legend.pens(count, look.style)
    parts, entries = [], legend.round_entries(pens, look.style)
    for subject in subjects:
        figure = Figure(
            subject, place(subject), look, tight=look.display < _ROOMY * (len(subjects) + look.panels)
        )
        if subject.marks:
            parts.append(_marked(subject, figure, look, entries))
        elif look.panels and subject.edges:
            parts.append(_panels(subject, figure, look, pens))
        else:
            parts.append(_by_round(subject, figure, look, pens))
    if any(subject.shows_depths for subject in subjects) and not look.panels:
        entries.append(([], 0, "a number in a face is its depth"))
    body = _side_by_side(parts, list(map(_heading, subjects)), look)
    caption = _caption(subjects)
    zoom = look.reduction(body.width, body.height)
    key, size = (
        legend.strip([caption], entries, max(body.width / zoom, _LEGEND_WIDTH)) if look.legend else ([], 0j)
    )
    margin, inner = _MARGIN * zoom * look.legend, max(body.width, zoom * size.real)
    shapes: list[Shape] = [
        Group(body.shapes, shift=complex(margin + (inner - body.width) / 2, margin)),
        Group(key, shift=complex(margin, body.height + 1.5 * margin), zoom=zoom),
    ]
    height = body.height + 2 * margin + size.imag * zoom
    return Scene(shapes, math.ceil(inner + 2 * margin), math.ceil(height), zoom, caption)


def _rounds(subject: Subject) -> list[int]:
    return subject.plane.edge_rounds if subject.plane and not subject.marks else []


def _outcome(subject: Subject) -> str:
    if subject.marks or not subject.plane:
        return subject.remark
    rounds = counted(max(_rounds(subject), default=0), "round")
    return rounds + f", face depth {subject.plane.value}" * (subject.plane.measure == "depth")


def _heading(subject: Subject) -> str:
    return subject.heading and f"{subject.heading}: {_outcome(subject)}"


def _caption(subjects: list[Subject]) -> str:
    first = subjects[0]
    sizes = f"{counted(len(first.names), 'vertex', 'vertices')}, {counted(len(first.edges), 'edge')}"
    return sizes if first.heading else f"{sizes}, {_outcome(first)}"


def _stroke(figure: Figure, look: Look, width: float, height: float) -> float:
    """Thicker in a reduced picture, so that the colours still show, and more so for tones and dashes."""
    least = 2 if look.style == "grey" else 1.3
    return min(max(2.5, least * look.reduction(width, height)), figure.widest_stroke)


def _label(text: str, zoom: float) -> Group:
    return Group([Words([Word(complex(8, FONT_SIZE), text)])], zoom=zoom)


def _side_by_side(parts: list[_Part], headings: list[str], look: Look) -> _Part:
    zoom = look.reduction(sum(part.width for part in parts), max(part.height for part in parts))
    shapes: list[Shape] = []
    width = height = 0.0
    for part, heading in zip(parts, headings):
        gap, top = 2 * _MARGIN * zoom * bool(shapes), legend.LINE_HEIGHT * zoom * bool(heading)
        corner = complex(0, height + gap) if look.panels else complex(width + gap, 0)
        label = [_label(heading, zoom)] if heading else []
        shapes.append(Group([*label, Group(part.shapes, shift=top * 1j)], shift=corner))
        width = max(width, corner.real + max(part.width, (text_width(heading) + 8) * zoom))
        height = max(height, corner.imag + top + part.height)
    return _Part(shapes, width, height)


def _layers(subject: Subject, figure: Figure) -> list[Group]:
    by_round: list[list[int]] = [[] for _ in range(max(_rounds(subject), default=0))]
    for e, number in enumerate(_rounds(subject)):
        by_round[number - 1].append(e)
    return [
        Group(figure.edges(edges, f"round {i}"), data={"round": i}) for i, edges in enumerate(by_round, 1)
    ]


def _by_round(subject: Subject, figure: Figure, look: Look, pens: list[Pen]) -> _Part:
    stroke = _stroke(figure, look, figure.width, figure.height)
    layers = zip(_layers(subject, figure), pens)
    lines = [Group(layer.shapes, pen.scaled(stroke), data=layer.data) for layer, pen in layers]
    return _Part(
        [*lines, *figure.vertices(range(len(subject.names)), {}), *figure.depths], figure.width, figure.height
    )


def _panels(subject: Subject, figure: Figure, look: Look, pens: list[Pen]) -> _Part:
    """Panel i shows what is left before round i, with that round's edges standing out."""
    layers = _layers(subject, figure)
    count = len(layers)
    columns = min(
        range(1, count + 1), key=lambda c: max(c * figure.width / 1.6, -(-count // c) * figure.height)
    )
    rows = -(-count // columns)
    zoom = look.reduction(columns * figure.width, rows * figure.height)
    cell = max(figure.width, 150 * zoom if columns < 10 else 0) + _MARGIN * zoom, figure.height + 36 * zoom
    stroke = _stroke(figure, look, columns * cell[0], rows * cell[1])
    last = [1] * len(subject.names)
    for (u, v), number in zip(subject.edges, _rounds(subject)):
        last[u], last[v] = max(last[u], number), max(last[v], number)
    leaving = [
        Group(figure.vertices([v for v, n in enumerate(last) if n == i + 1], {})) for i in range(count)
    ]
    panels: list[Shape] = []
    for i, (layer, pen) in enumerate(zip(layers, pens)):
        heading = f"round {i + 1}" + (f": {counted(len(layer.shapes), 'edge')}" if columns < 10 else "")
        left: list[Shape] = [
            Group(list(map(Again, layers[i + 1 :])), legend.FAINT.scaled(stroke)),
            Again(layer, pen.scaled(1.3 * stroke)),
            *map(Again, leaving[i:]),
        ]
        corner = complex(i % columns * cell[0], i // columns * cell[1])
        panels.append(
            Group([_label(heading, zoom), Group(left, shift=20j * zoom)], shift=corner, data={"panel": i + 1})
        )
    return _Part(panels, columns * cell[0] - _MARGIN * zoom, rows * cell[1] - 16 * zoom)


def _marked(subject: Subject, figure: Figure, look: Look, entries: list[legend.Entry]) -> _Part:
    """The marks in bold within the faint graph. Their meanings join `entries`."""
    stroke = _stroke(figure, look, figure.width, figure.height)
    bold = max(1.4 * stroke, 2.5 * look.reduction(figure.width, figure.height))
    marked = {e for mark in subject.marks for e in mark.members}
    rest = figure.edges((e for e in range(len(subject.edges)) if e not in marked), "")
    shapes: list[Shape] = [Group(rest, legend.FAINT.scaled(stroke))]
    for i, (mark, pen) in enumerate(
        zip(subject.marks, legend.pens(len(subject.marks), look.style, "marked")), 1
    ):
        data: dict[str, object] = (
            {"obstruction": subject.obstruction.shape} if subject.obstruction else {"marked": i}
        )
        shapes.append(Group(figure.edges(mark.members, mark.meaning), pen.scaled(bold), data=data))
        entries += [legend.edge_entry(pen, mark.meaning)] * bool(mark.members)
    fills = {}
    for mark, fill in zip(subject.marked_vertices, legend.VERTEX_FILLS[look.style]):
        fills.update(dict.fromkeys(mark.members, fill))
        entries.append(legend.vertex_entry(fill, mark.meaning))
    return _Part([*shapes, *figure.vertices(range(len(subject.names)), fills)], figure.width, figure.height)
