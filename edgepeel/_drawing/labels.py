"""Where vertex names go. Lengths are in pixels, with y down."""

import unicodedata

import numpy as np

from edgepeel._drawing.arrays import Array
from edgepeel._drawing.scene import FONT_SIZE

_LONGEST_NAME = 32
_CELL = 3
_MOST_CELLS = 30_000_000
_MOST_NAMES = 6_000
_DIRECTIONS = np.exp(-2j * np.pi * np.array([2, 0, 4, 6, 8, 14, 12, 10, 1, 3, 5, 7, 9, 11, 13, 15]) / 16)


def shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def text_width(text: str) -> float:
    """A generous estimate, as the viewer chooses the font."""
    return FONT_SIZE * sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in "mwMW@…" or unicodedata.east_asian_width(letter) in "WF":
        return 1
    return 0.35 if letter in "iljftI.,:;'()[] -" else 0.72 if letter.isupper() else 0.63


def beside(centres: Array, radii: Array, widths: Array, segments: Array, taken: list[complex]) -> Array:
    """The centre of each name: next to its vertex, where it covers the least.

    `segments` holds end points, and `taken` the places of other writing.
    """
    half = widths[:, None] / 2 + 1j * FONT_SIZE / 2
    reach = (1.6 * _DIRECTIONS.real).clip(-1, 1) * half.real + 1j * (1.6 * _DIRECTIONS.imag).clip(
        -1, 1
    ) * half.imag
    options = np.hstack([centres[:, None] + _DIRECTIONS * (radii[:, None] + gap) + reach for gap in (2, 13)])
    remoteness = [0] * len(_DIRECTIONS) + [3] * len(_DIRECTIONS)
    chosen: Array = options[:, 0].copy()
    if not 0 < len(centres) <= _MOST_NAMES:
        return chosen
    everything = np.concatenate([(options - half).ravel(), (options + half).ravel(), segments.ravel()])
    origin = complex(everything.real.min(), everything.imag.min())
    size = [int(np.ptp(part) / _CELL) + 2 for part in (everything.real, everything.imag)]
    if size[0] * size[1] > _MOST_CELLS or abs(np.diff(segments)).sum() > _MOST_CELLS:
        return chosen

    def cells(middle: complex, extent: complex) -> tuple[slice, slice]:
        low, high = (middle - extent - origin) / _CELL, (middle + extent - origin) / _CELL
        return slice(int(low.real), int(high.real) + 1), slice(int(low.imag), int(high.imag) + 1)

    ink = np.zeros(size, dtype=np.uint8)
    trace = (_along(segments) - origin) / _CELL
    ink[trace.real.astype(int), trace.imag.astype(int)] = 1
    for centre, radius in zip(centres.tolist(), radii.tolist()):
        ink[cells(centre, 0.7 * radius * (1 + 1j))] = 8
    for place in taken:
        ink[cells(place, FONT_SIZE / 2 * (1 + 1j))] = 8
    for v, (places, extent) in enumerate(zip(options.tolist(), half.ravel().tolist())):
        costs = [int(ink[cells(place, extent)].sum()) + far for place, far in zip(places, remoteness)]
        chosen[v] = places[costs.index(min(costs))]
        ink[cells(chosen[v], extent)] = 4
    return chosen


def _along(segments: Array) -> Array:
    """Points on the segments, less than a cell apart."""
    spans = segments[:, 1] - segments[:, 0]
    counts = (abs(spans) / _CELL).astype(int) + 1
    owner = np.repeat(np.arange(len(segments)), counts)
    rank = np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts)
    points: Array = segments[owner, 0] + spans[owner] * rank / counts[owner]
    return points
