"""An argument as lines of text: whole, or cut to a screenful."""

import itertools
import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from edgepeel._output import counted, printable

SCREEN_LINES, _WIDTH = 30, 100
TIE = "\xa0"  # a space at which no line breaks; `printable` leaves none in a name


class Line(NamedTuple):
    """A sentence, round a list that may be cut short."""

    head: str
    items: Sequence[str] = ()
    tail: str = ""
    separator: str = ", "


@dataclass
class Step:
    """What it is about, the pieces that it is the first to name, its cases, and what follows from them."""

    opening: list[Line]
    pieces: list[Line] = field(default_factory=list)
    lead: list[Line] = field(default_factory=list)
    cases: list[Line] = field(default_factory=list)
    closing: list[Line] = field(default_factory=list)
    noun: str = "case"

    def sentences(self) -> list[Line]:
        return [*self.opening, *self.pieces, *self.lead, *self.cases, *self.closing]


class Names:
    """The user's vertex names, quoted where one could pass for two, or two for one."""

    def __init__(self, vertices: list[str | int]) -> None:
        spellings = Counter(map(str, vertices))

        def unclear(name: str) -> bool:
            listlike = "," in name and not (name.startswith("(") and name.endswith(")"))
            return listlike or "--" in name or name != name.strip() or not name or spellings[name] > 1

        quoted = (f'"{name}"' if isinstance(name, str) and unclear(name) else name for name in vertices)
        self._names = [printable(name).replace(" ", TIE) for name in quoted]

    def __getitem__(self, vertex: int) -> str:
        return self._names[vertex]

    def each(self, vertices: Iterable[int]) -> list[str]:
        return [self._names[v] for v in vertices]

    def path(self, vertices: Sequence[int], most: int | None = 7) -> str:
        names = self.each(vertices)
        if most and len(names) > most:
            names[most - 3 : -2] = ["..."]
        return f"{TIE}--{TIE if len(names) <= 5 else ' '}".join(names)

    def path_line(self, vertices: Sequence[int], count: int = 1) -> Line:
        return Line("", self.each(vertices[:-1]), f" -- {self[vertices[-1]]}{_times(count)}", " -- ")

    def face(self, corners: Sequence[int]) -> str:
        """Three corners are enough to tell a face of a 3-connected graph."""
        names = self.each(corners) if len(corners) <= 8 else [*self.each(corners[:4]), "..."]
        return "(" + f",{TIE}".join(names) + ")"


def listed(items: Sequence[str], word: str = "and") -> str:
    return f"{', '.join(items[:-1])} {word} {items[-1]}" if len(items) > 1 else "".join(items)


def _times(count: int) -> str:
    return f"{TIE}({count:,}{TIE}times)" * (count > 1)


def tallied(paths: Iterable[str]) -> list[str]:
    return [path + _times(count) for path, count in Counter(paths).items()]


def ranges(numbers: Sequence[int]) -> str:
    """As in "0, 2 to 5 or 7"."""
    words = []
    for _, pairs in itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in pairs]
        words += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else run
    return listed(words, "or")


@dataclass
class Text:
    opening: list[Line]
    steps: list[Step]
    closing: list[Line]

    def whole(self) -> str:
        return "\n".join(self._lines(len(self.steps), None, None))

    def screenful(self) -> str:
        """Long lists go first, then the later steps, and then cases of the first."""
        sentences = [*self.opening, *(line for step in self.steps for line in step.sentences())]
        if (
            len(sentences) <= SCREEN_LINES
            and sum(len(line.items) for line in sentences) < SCREEN_LINES * _WIDTH
        ):
            lines = self._lines(len(self.steps), None, None)
            if len(lines) <= SCREEN_LINES:
                return "\n".join(lines)
        tries = [(count, 12) for count in range(min(len(self.steps), 12), 0, -1)]
        for count, most in [*tries, *((1, most) for most in range(11, 0, -1))]:
            if len(lines := self._lines(count, most, _WIDTH)) < SCREEN_LINES:
                break
        rest = len(self.steps) - count
        left_out = f", without {counted(rest, 'more step')}" if rest > 0 else ""
        return "\n".join(
            [*lines, f"This is a summary{left_out}: --full, or full_text in Python, gives the rest."]
        )

    def _lines(self, steps: int, most: int | None, room: int | None) -> list[str]:
        """The first `steps`, each with the `most` pieces and cases, and with lists that fill the `room`."""

        def paragraph(sentences: list[Line], indent: str) -> list[str]:
            return [text for line in sentences for text in _wrapped(line, indent, indent + "  ", room)]

        def listing(items: list[Line], noun: str, indent: str) -> list[str]:
            shown = items if most is None or len(items) <= most + 1 else items[:most]
            hidden = [Line(f"... and {counted(len(items) - len(shown), f'more {noun}')}")] * (
                shown is not items
            )
            return paragraph(shown + hidden, indent + "  ")

        gap = [""] * (len(self.opening) > 1)
        lines = paragraph(self.opening, "") + gap
        for number, step in enumerate(self.steps[:steps], 1):
            label = f"({number}) " * (len(self.steps) > 1)
            indent = " " * len(label)
            first, *others = paragraph(step.opening, indent)
            lines += [label + first.lstrip(), *others, *listing(step.pieces, "piece", indent)]
            lines += paragraph(step.lead, indent) + listing(step.cases, step.noun, indent)
            lines += paragraph(step.closing, indent)
        return lines + gap + paragraph(self.closing, "")


def _wrapped(line: Line, first: str, later: str, room: int | None) -> list[str]:
    items = line.items
    if room is not None:
        spare = max(room - len(first + line.head + line.tail) - 14, room // 3)
        widths = itertools.accumulate(len(item + line.separator) for item in items)
        count = max(1, sum(1 for _ in itertools.takewhile(spare.__ge__, widths)))
        if len(items) > count + 1:
            items = [*items[:count], f"...{TIE}({len(items) - count:,}{TIE}more)"]
    text = (line.head + line.separator.join(items) + line.tail).replace(">= ", f">={TIE}")
    wrapper = textwrap.TextWrapper(_WIDTH, first, later, break_long_words=False, break_on_hyphens=False)
    return [part.replace(TIE, " ") for part in wrapper.wrap(text)]
