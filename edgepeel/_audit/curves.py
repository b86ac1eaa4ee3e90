"""Polylines that show the same embedding as a drawing's cubic curves.

A curve lies within a strip about its chord. Curves are halved until the strips of every two are apart, and
then the chords stand for them; or until two strips cut right through each other, and then the curves cross.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise, product, starmap

# The coordinates are scaled to at most 1.
_NARROWEST = 1e-8
_ROUNDING = 1e-12
_SMOOTH = 0.025
_SPLIT = 0.4623  # symmetric drawings cross at a half


class Piece:
    """A cubic curve of an edge, by its four control points. One that is not `drawn` is hidden in a vertex."""

    def __init__(self, points: Sequence[complex], edge: int, drawn: bool) -> None:
        self.points, self.edge, self.drawn = points, edge, drawn
        self.start, self.end = points[0], points[-1]
        self.length = abs(self.end - self.start)
        self.direction = (self.end - self.start) / self.length if self.length else 1
        own = list(map(self.placed, points))
        self.width = max(abs(p.imag) for p in own)
        self.advances = all(q.real > p.real - _ROUNDING for p, q in pairwise(own))  # so it cannot meet itself
        if not self.advances or not self.length:
            self.width = max(map(abs, own))

    def placed(self, point: complex) -> complex:
        """How far the point is along the chord and, as the imaginary part, to its left."""
        return (point - self.start) * self.direction.conjugate()

    @cached_property
    def halves(self) -> tuple["Piece", ...]:
        rows = [self.points]
        while len(rows[-1]) > 1:  # de Casteljau
            rows.append([p + (q - p) * _SPLIT for p, q in pairwise(rows[-1])])
        first, second = [row[0] for row in rows], [row[-1] for row in rows[::-1]]
        return Piece(first, self.edge, self.drawn), Piece(second, self.edge, self.drawn)

    def parts(self) -> Iterator["Piece"]:
        """In order, the parts that it has been cut into; cut on until their chords look like the curve."""
        pending = [self]
        while pending:
            piece = pending.pop()
            if "halves" in vars(piece) or piece.width > max(_SMOOTH * piece.length, _NARROWEST):
                pending += piece.halves[::-1]
            else:
                yield piece

    def distance(self, point: complex) -> float:
        """From the chord."""
        placed = self.placed(point)
        return abs(placed - min(max(placed.real, 0), self.length))

    def separates(self, other: "Piece", margin: float) -> bool:
        """Whether the other's ends are on opposite sides of the chord's line, and so far from it."""
        low, high = sorted(self.placed(end).imag for end in (other.start, other.end))
        return low < -margin and high > margin


class _Joined(Piece):
    """Two pieces in a row, as one curve. Where they meet, neither alone is seen to cross another."""

    def __init__(self, first: Piece, second: Piece) -> None:
        super().__init__([*first.points, *second.points], first.edge, drawn=True)
        self._pieces = first, second

    @cached_property
    def halves(self) -> tuple[Piece, ...]:
        (start, before), (after, end) = (piece.halves for piece in self._pieces)
        return start, end, _Joined(before, after)


def advancing(piece: Piece) -> list[Piece]:
    """Cut so that each part advances along its chord, but at a cusp."""
    pending, parts = [piece], []
    while pending:
        part = pending.pop()
        if part.width > _NARROWEST and not (part.advances and part.length):
            pending += part.halves[::-1]
        else:
            parts.append(part)
    return parts


def clash(pieces: list[Piece]) -> tuple[Piece, Piece, bool] | None:
    """Two pieces that may meet, and whether they surely cross in plain view. With none, `parts` are safe."""
    doubt = next(((piece, piece, False) for piece in pieces if not piece.advances), None)
    joined: dict[Piece, list[Piece]] = defaultdict(list)
    for first, second in pairwise(pieces):
        if first.edge == second.edge and first.drawn and second.drawn:
            joined[first].append(both := _Joined(first, second))
            joined[second].append(both)
    for first, second in _near_pairs(pieces):
        crosses = _crosses(first, second)
        ends_meet = joined[first] and joined[second] and {first.start, first.end} & {second.start, second.end}
        if first.edge != second.edge and (crosses is None or ends_meet):
            pairs = product([*joined[first], first], [*joined[second], second])
            crosses = any(starmap(_crosses, pairs)) or crosses
        if crosses and first.drawn and second.drawn:
            return first, second, True
        if crosses is not False:
            doubt = doubt or (first, second, False)
    return doubt


def _near_pairs(pieces: list[Piece]) -> Iterator[tuple[Piece, Piece]]:
    """Those whose boxes meet, with neither wholly to one side of the other. Two hidden ones are straight."""
    import numpy as np

    pieces = sorted(pieces, key=lambda piece: min(p.real for p in piece.points))
    points = np.array([piece.points for piece in pieces])
    direction, width, drawn = (
        np.array([getattr(piece, name) for piece in pieces]) for name in ("direction", "width", "drawn")
    )
    low, high = points.imag.min(axis=1) - _NARROWEST, points.imag.max(axis=1)
    stops = np.searchsorted(points.real.min(axis=1), points.real.max(axis=1) + _NARROWEST)
    for i, (piece, stop) in enumerate(zip(pieces, stops)):
        later = slice(i + 1, stop)
        meets = (low[later] <= high[i]) & (high[later] >= low[i]) & (drawn[later] | piece.drawn)
        near = i + 1 + np.flatnonzero(meets)
        if len(near) > 8:  # else the arrays cost more than they save
            theirs = ((points[near] - piece.start) * direction[i].conjugate()).imag
            ours = ((points[i] - points[near, :1]) * direction[near, None].conjugate()).imag
            gaps = [np.maximum(side.min(axis=1), -side.max(axis=1)) for side in (theirs, ours)]
            near = near[np.maximum(gaps[0] - width[i], gaps[1] - width[near]) <= _NARROWEST]
        yield from ((piece, pieces[j]) for j in near.tolist())


def _crosses(first: Piece, second: Piece) -> bool | None:
    """None if they touch, overlap or come too close to tell."""
    pending, undecided = [(first, second)], 0
    while (
        pending and undecided < 16
    ):  # a few touches may lie beside a crossing; an overlap has no end of them
        wide, thin = sorted(pending.pop(), key=lambda piece: -piece.width)
        if _apart(wide, thin):
            continue
        if wide.separates(thin, wide.width + _ROUNDING) and thin.separates(wide, thin.width + _ROUNDING):
            return True
        if wide.width > _NARROWEST:
            pending += [(half, thin) for half in wide.halves]
        else:
            undecided += 1
    return None if undecided else False


def _apart(a: Piece, b: Piece) -> bool:
    """Whether they have nothing in common, but perhaps one end."""
    for joint in {a.start, a.end} & {b.start, b.end}:
        ours, theirs = (piece.direction * (1 if piece.start == joint else -1) for piece in (a, b))
        across = (ours - theirs).conjugate()  # points to a's side of the line that halves their angle
        return all(
            side * ((p - joint) * across).real > _ROUNDING * abs(p - joint)
            for side, piece in ((1, a), (-1, b))
            for p in piece.points
            if p != joint
        )
    if a.separates(b, 0) and b.separates(a, 0):
        return False
    gap = min(a.distance(b.start), a.distance(b.end), b.distance(a.start), b.distance(a.end))
    return gap > a.width + b.width + _ROUNDING
