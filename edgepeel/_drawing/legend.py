"""The pens that tell edges apart, and the strip that explains them. Lengths are in pixels as displayed."""

import itertools
from collections.abc import Iterator

import numpy as np

from edgepeel._drawing.labels import text_width
from edgepeel._drawing.scene import FONT_SIZE, Box, Pen, Shape, Word, Words

LINE_HEIGHT = 22
FAINT = Pen("faint", "#b4b8bd", 0.6)  # a pen's width is relative here
VERTEX_FILLS = {"colour": ("#f6c08a", "#9fd3f2"), "grey": ("#989898", "#dadada")}

# Okabe and Ito's colours tell a few rounds apart; viridis, less its palest end, orders many.
_DISTINCT = [(0, 114, 178), (230, 159, 0), (0, 158, 115), (204, 121, 167), (86, 180, 233), (213, 94, 0)]
_VIRIDIS = [
    (68, 1, 84),
    (70, 50, 126),
    (54, 92, 141),
    (39, 127, 142),
    (31, 161, 135),
    (74, 193, 109),
    (160, 218, 57),
]
_SHADES = [1, 0.75, 0.5]  # of each run of six rounds
_DASHES = [(), (3, 2.5), (4, 2, 0, 2), (0, 2)]
_GREYS = [("#000000", 1.0), ("#909090", 1.25), ("#404040", 0.7)]
_MOST_LISTED = len(_DISTINCT) * len(_SHADES)
_SWATCH = 30
_BAR_WIDTH = 320

Entry = tuple[list[Box], float, str]  # a sample, its width, and what it means


def round_colours(count: int) -> list[str]:
    if count <= _MOST_LISTED:
        colours = [np.multiply(colour, shade) for shade in _SHADES for colour in _DISTINCT][:count]
    else:
        places, anchors = np.linspace(0, 1, count), np.linspace(0, 1, len(_VIRIDIS))
        colours = list(np.transpose([np.interp(places, anchors, channel) for channel in zip(*_VIRIDIS)]))
    return ["#" + bytes(colour.round().astype(np.uint8)).hex() for colour in colours]


def pens(count: int, style: str, kind: str = "round") -> list[Pen]:
    """Pens that follow each other differ in tone and dashes, in hue, or else in width."""
    if style == "grey":  # three tones and four dashes make a dozen
        strokes = [(*_GREYS[i % len(_GREYS)], _DASHES[i % len(_DASHES)]) for i in range(count)]
    elif count <= _MOST_LISTED:
        strokes = [(colour, 1, _DASHES[i // len(_DISTINCT)]) for i, colour in enumerate(round_colours(count))]
    else:
        strokes = [(colour, 0.5 if i % 2 else 1.2, ()) for i, colour in enumerate(round_colours(count))]
    return [Pen(f"{kind} {i}", *stroke) for i, stroke in enumerate(strokes, 1)]


def edge_entry(pen: Pen, meaning: str) -> Entry:
    width = 2.5 * pen.width
    lengths = itertools.cycle([length * width for length in pen.dashes] or [_SWATCH - width, _SWATCH])
    boxes, x = [], 0.0
    while x + (dash := next(lengths)) + width <= _SWATCH:  # a dash that is cut short would pass for a dot
        boxes.append(Box(complex(x, 8 - width / 2), complex(dash + width, width), pen.colour))
        x += dash + next(lengths)
    return boxes, _SWATCH + 6, meaning


def vertex_entry(fill: str, meaning: str) -> Entry:
    return [Box(2j, 12 + 12j, fill, outlined=True)], 18, meaning


def round_entries(by_round: list[Pen], style: str) -> list[Entry]:
    dozen = len(_GREYS) * len(_DASHES)
    if style == "grey" and len(by_round) > dozen:
        return [*round_entries(by_round[:dozen], style), ([], 0, f"and again from round {dozen + 1}")]
    if len(by_round) <= _MOST_LISTED:
        return [edge_entry(pen, pen.name) for pen in by_round]
    bands = min(len(by_round), 40)
    step = _BAR_WIDTH // bands
    shown = [by_round[band * (len(by_round) - 1) // (bands - 1)] for band in range(bands)]
    bar = [Box(complex(i * step - 12, 4), complex(step + 6, 8), pen.colour) for i, pen in enumerate(shown)]
    return [([], 0, by_round[0].name), (bar, bands * step, f"round {len(by_round):,}; even rounds are thin")]


def strip(lines: list[str], entries: list[Entry], room: float) -> tuple[list[Shape], complex]:
    """Lines of text above rows of entries, and the size of it all."""
    words = [Word(complex(0, i * LINE_HEIGHT + FONT_SIZE), line) for i, line in enumerate(lines)]
    width, count = max(map(text_width, lines)), len(lines)
    boxes: list[Shape] = []
    for (sample, indent, meaning), x, row in _flowed(entries, max(room, width)):
        corner = complex(x, (len(lines) + row) * LINE_HEIGHT)
        boxes += [box._replace(corner=box.corner + corner) for box in sample]
        words.append(Word(corner + complex(indent, FONT_SIZE), meaning))
        width, count = max(width, x + indent + text_width(meaning)), len(lines) + row + 1
    return [*boxes, Words(words)], complex(width, count * LINE_HEIGHT)


def _flowed(entries: list[Entry], room: float) -> Iterator[tuple[Entry, float, int]]:
    x, row = 0.0, 0
    for entry in entries:
        width = entry[1] + text_width(entry[2])
        if x and x + width > room:
            x, row = 0.0, row + 1
        yield entry, x, row
        x += width + 14
