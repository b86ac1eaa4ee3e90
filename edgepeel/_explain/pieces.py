"""Letters for the pieces and branches of an argument, each with a line that says what it is."""

import itertools
from typing import Any

from edgepeel._drawing.subject import Mark
from edgepeel._explain.proof import Block, Side
from edgepeel._explain.text import TIE, Line, Names, listed, tallied
from edgepeel._obstruction import Edges
from edgepeel._output import counted

_MOST_MARKS = 5
_MOST_NAMED = 200  # edges in a piece whose vertices are all listed; pieces nest, so more would be quadratic


class Pieces:
    def __init__(self, edges: Edges, names: Names) -> None:
        self._edges, self._names = edges, names
        self._labels: dict[Side | Block, str] = {}
        self._new: list[Line] = []
        self._first: list[Side | Block] | None = None
        self._hosts: dict[Side, Side] = {}
        self.any_thick = False

    def newly_named(self) -> list[Line]:
        self._first = list(self._labels) if self._first is None else self._first
        new, self._new = self._new, []
        return new

    @property
    def first_marks(self) -> list[Mark]:
        """The pieces that the first step names, but for those within others, if they are few."""
        marks, taken = [], set[int]()
        for piece in self._first if self._first and len(self._first) <= _MOST_MARKS else []:
            edges = self._with_branches(piece) if isinstance(piece, Side) else piece.branch_edges()
            if taken.isdisjoint(edges):
                marks.append(Mark(self._labels[piece].replace(TIE, " "), edges))
                taken.update(edges)
        return marks

    def _with_branches(self, side: Side) -> list[int]:
        edges, hung = list(side.edges()), side.node.block.hung if side.node else {}
        inner = {v for e in edges for v in self._edges[e]} - set(side.ends)
        return edges + [e for v in sorted(inner & hung.keys()) for e in hung[v].branch_edges()]

    def _label(self, piece: Side | Block, noun: str) -> str:
        turn, letter = divmod(len(self._labels), 26)
        self._labels[piece] = f"{noun}{TIE}{chr(ord('A') + letter)}{turn or ''}"
        return self._labels[piece]

    def note_series(self, host: Side, term: list[Any]) -> None:
        if host.node and term[0] == "part":
            self._hosts[host.node.sides[term[1]]] = host

    def name(self, side: Side) -> str:
        if side.path:
            return self._names.path(min(side.path, side.path[::-1]))
        if side not in self._labels:
            self.any_thick = True
            u, v = self._names.each(sorted(side.ends))
            host = (
                f" and part of {self._labels[self._hosts[side]]}"
                if self._hosts.get(side) in self._labels
                else ""
            )
            head = f"{self._label(side, 'piece')}, {side.thickness} thick{host}, joins {u} and {v}"
            if side.node and side.node.kind == "P" and all(part.path for part in side.parts):
                self._new.append(Line(f"{head}: ", self.strands(side.parts)))
            else:
                whole = side.size <= _MOST_NAMED
                edges = itertools.islice(side.edges(), None if whole else 12)
                inner = self._names.each(sorted({v for e in edges for v in self._edges[e]} - set(side.ends)))
                head += f" by {counted(side.size, 'edge')} through "
                self._new.append(Line(head, inner) if whole else Line(head + listed([*inner[:6], "others"])))
        return self._labels[side]

    def name_all(self, sides: list[Side]) -> None:
        for side in sides:
            self.name(side)

    def strands(self, sides: list[Side]) -> list[str]:
        return tallied(self.name(side) for side in sorted(sides, key=lambda side: (not side.path, side.size)))

    def branch(self, block: Block, via: int | None = None) -> str:
        if block not in self._labels:
            top = block.top or 0
            link = "" if via in (None, top) else f", which is linked to {self._names[via or 0]},"
            inner = [v for v in block.vertices if v != top]
            head = f"{self._label(block, 'branch')} hangs on {self._names[top]}{link} and "
            self._new.append(Line(head + ("holds " if inner else "is a loop"), self._names.each(inner)))
        return self._labels[block]
