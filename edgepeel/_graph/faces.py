"""Triples may be triangles, or edges with weights. How well do rows fit together as faces?"""

from collections.abc import Hashable, Sequence

from edgepeel._graph.kinds import Fit
from edgepeel._graph.model import component_leaders

_FEW = 11  # so many weighted edges may still form a surface by chance


class Faces:
    """Each of the rows, of which there is one at least, holds three or more different indices of `names`."""

    def __init__(self, rows: Sequence[Sequence[int]], names: Sequence[Hashable]) -> None:
        self._rows, self._names = rows, names
        self.sides: dict[tuple[int, int], int] = {}  # each with the first row that has it
        self._joints = []  # pairs of rows that share a side
        shared = set()
        for f, row in enumerate(rows):
            for u, v in zip(row, [*row[1:], row[0]]):
                if (first := self.sides.setdefault(side := (u, v) if u < v else (v, u), f)) != f:
                    self._joints.append((first, f))
                    shared.add(side)
        self.is_surface = len(shared) == len(self._joints) and len(set(map(frozenset, rows))) == len(rows)

    @property
    def is_one_sheet(self) -> bool:
        leaders = component_leaders(len(self._rows), self._joints)
        return self.is_surface and len(leaders) > 1 and not any(leaders)

    def fit(self) -> Fit:
        rows, count, joints = self._rows, len(self._rows), len(self._joints)
        ends, lasts = {v for row in rows for v in row[:2]}, {row[-1] for row in rows}
        recurs = not lasts.isdisjoint(ends)
        numbered = any(set(self._names) == set(range(first, first + len(self._names))) for first in (0, 1))
        labels = not recurs and isinstance(self._names[0], str)  # words that are never ends
        if len(lasts) == 1 < count and not numbered:  # one weight throughout would pass for the hub of a fan
            usual = labels or self._names[min(lasts)] in (0, 1)
            return Fit.REMOTE if self.is_surface and not usual else Fit.NONE
        closed = joints == len(self.sides)
        disc = joints >= count - 1 and len(self._names) - len(self.sides) + count == 1
        if self.is_surface and recurs and count > 3 and (closed or disc):
            return Fit.SURE if count > _FEW or max(map(len, rows)) > 3 else Fit.EQUAL
        if self.is_surface and count > _FEW and joints > count:  # a surface with holes
            return Fit.EQUAL
        if self.is_one_sheet if labels else 2 * joints >= count and (self.is_surface or recurs):
            return Fit.FAINT
        # Triangles that share few sides meet at corners, or all at one, or not at all.
        at_one = len({row[0] for row in rows}) == 1 and len(ends) == count + 1
        apart = len(lasts) == count and (at_one or len(ends) == 2 * count)
        joined = self.is_surface and 3 * joints >= count
        corners = numbered or 2 * len(lasts & ends) >= len(lasts)
        return Fit.REMOTE if corners or ((apart or joined) and not labels) else Fit.NONE
