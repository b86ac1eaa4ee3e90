"""What the readers share: their result, the options, the limits and the rule for names."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal

from edgepeel._errors import InputError
from edgepeel._graph import Graph
from edgepeel._graph.kinds import Fit
from edgepeel._output import counted, printable

MAX_VERTICES = 10_000_000
MAX_EDGES = 10_000_000
MAX_UNLISTED = 300_000  # vertices or edges that a file only counts: a few bytes must not cost minutes
MAX_DEPTH = 200

Edges = list[tuple[int, int]]
Point = tuple[float, float]

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_DECIMAL = re.compile(r"[-+]?[0-9]{1,30}(?:\.[0-9]{0,30})?(?:[eE][-+][0-9]{1,2})?")


class LimitError(InputError):
    """The file may be sound, but it is too large."""


class Caution(str):
    """A note that bears on the answer."""


@dataclass(frozen=True)
class Route:
    """How an edge is drawn, from its first end to its second, in the axes of the coordinates.

    The edge runs straight from its first end to the first point, and from the last point to its second end.
    Between them, a `polyline` runs through the points, and a `bezier` has 3k + 1 control points for k cubic
    pieces. An `unknown` route is one that the file gives and we cannot follow.
    """

    kind: Literal["polyline", "bezier", "unknown"]
    points: tuple[Point, ...] = ()

    @staticmethod
    def through(
        points: Sequence[Point | None], kind: Literal["polyline", "bezier"] = "polyline"
    ) -> "Route | None":
        """None for no points, and an unknown route if one of them could not be read."""
        known = tuple(p for p in points if p is not None)
        if len(known) < len(points) or (known and kind == "bezier" and len(known) % 3 != 1):
            return Route("unknown")
        return Route(kind, known) if known else None


@dataclass
class FileGraph:
    """One graph of a file. `rotation` holds clockwise darts; it and `coordinates` go by vertex index."""

    graph: Graph
    format: str
    notes: list[str] = field(default_factory=list)
    rotation: list[list[int]] | None = None
    coordinates: list[Point] | None = None
    arcs: Sequence[tuple[int, int]] = ()  # the edges that the file directs
    routes: dict[int, Route] = field(default_factory=dict)  # by edge index; the other edges are straight
    fit: Fit = Fit.SURE  # of the file, up to and with this graph


@dataclass(frozen=True, kw_only=True)
class Options:
    format: str | None = None
    simple: bool = False
    columns: str | Sequence[str | int] | None = None
    header: bool | None = None
    delimiter: str | None = None
    encoding: str | None = None


def quoted(text: object) -> str:
    """A piece of the file, short and safe enough for a message."""
    spelled = text.decode("latin-1") if isinstance(text, bytes) else str(text)
    return "'" + printable(spelled if len(spelled) <= 60 else spelled[:57] + "...") + "'"


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Split at line feeds only, a piece at a time to save memory."""
    start, number = 0, 1
    while start < len(text):
        end = text.find("\n", start + 2**16) + 1 or len(text)
        lines = text[start:end].removesuffix("\n").split("\n")
        yield from enumerate(lines, number)
        start, number = end, number + len(lines)


def worded_lines(text: str, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, list[str]]]:
    """The number and the words of each line that holds any, up to a remark that starts with # or %."""
    remarks = "#" in text or "%" in text
    for number, line in numbered_lines(text):
        words = (line.partition("#")[0].partition("%")[0] if remarks else line).split()
        if words and not words[0].startswith(comments):
            yield number, words


def line_at(text: str, offset: int) -> str:
    return "line " + str(text.count("\n", 0, offset) + 1)


def check_size(place: str, vertices: int = 0, edges: int = 0) -> None:
    if vertices > MAX_VERTICES:
        raise LimitError(f"{place}: {vertices:,} vertices are over the limit of {MAX_VERTICES:,}")
    if edges > MAX_EDGES:
        raise LimitError(f"{place}: {edges:,} edges are over the limit of {MAX_EDGES:,}")


def check_unlisted(place: str, count: int, what: str) -> None:
    if count > MAX_UNLISTED:
        raise LimitError(f"{place}: {count:,} {what} are over the limit of {MAX_UNLISTED:,}")


def numbered_graph(place: str, n: int, edges: Edges, first: int = 1) -> Graph:
    """A graph whose file gives just the number of its vertices."""
    if n > MAX_UNLISTED:
        check_size(place, vertices=n)
        check_unlisted(place, n - len({end for edge in edges for end in edge}), "vertices with no edge")
    return Graph(list(range(first, first + n)), edges)


def is_natural(word: str) -> bool:
    return word.isdigit() and word.isascii() and len(word) <= 30


def whole(word: str) -> int | None:
    """The integer that a word spells, with a sign, with padding, or as numpy writes a float."""
    if is_natural(word):
        return int(word)
    if not _DECIMAL.fullmatch(word):
        return None
    value = Decimal(word)
    return int(value) if value == int(value) else None


def natural(word: str, line: int, what: str = "a vertex number") -> int:
    if (value := whole(word)) is None or value < 0:
        raise InputError(f"line {line}: expected {what}, found {quoted(word)}")
    return value


def vertex_index(word: str, line: int, n: int, first: int = 1) -> int:
    index = natural(word, line) - first
    if not 0 <= index < n:
        raise InputError(f"line {line}: there is no vertex {word}; they run from {first} to {n - 1 + first}")
    return index


def typed_names(names: Iterable[str]) -> list[Any]:
    """Integers if every name is spelled just as Python prints one, else strings. So no two names merge."""
    spelled = list(names)
    return list(map(int, spelled)) if all(map(_INTEGER.fullmatch, spelled)) else spelled


def labels_or_ids(labels: list[str], ids: Iterable[Any], notes: list[str]) -> list[Any]:
    """The labels name the vertices if every vertex has one and all differ."""
    if all(labels) and len(set(labels)) == len(labels):
        return typed_names(labels)
    if any(labels):
        notes.append("labels are missing or repeated, so ids name the vertices")
    return typed_names(map(str, ids))


def plain_number(word: str) -> str:
    """A whole number in a float's spelling as an integer's; any other word as it is."""
    return word if ("." not in word and "+" not in word[1:]) or (value := whole(word)) is None else str(value)


def edge_count_notes(announced: int, found: int, line: int) -> list[str]:
    """Too few edges mean a cut file. Too many are a false header, as in Boost's test graphs."""
    claim = f"line {line} announces {counted(announced, 'edge')}, but the file has {found:,}"
    if found < announced:
        raise InputError(f"{claim}: it is cut short, or that count needs correcting")
    return [Caution(f"{claim}; all are read")] if found > announced else []


def point(x: Any, y: Any) -> Point | None:
    """Two finite numbers, or None."""
    try:
        x, y = float(x), float(y)
    except (TypeError, ValueError, OverflowError):
        return None
    return (x, y) if x - x == 0 == y - y else None


def could_be_route(value: object) -> bool:
    """Can the value hold coordinates? An attribute called `route` or `points` is often a name or a score."""
    if isinstance(value, str):
        return bool(re.search(r"\d\.?[\s,]++[-+]?\.?\d", value))
    return isinstance(value, list | dict) and bool(value)


def all_points(points: Iterable[Point | None], notes: list[str]) -> list[Point] | None:
    """The coordinates, if every vertex has them."""
    given = list(points)
    known = [p for p in given if p is not None]
    if known and len(known) < len(given):
        notes.append(f"only {len(known):,} of {len(given):,} vertices have coordinates, so none are kept")
    return known if known and len(known) == len(given) else None


def check_depth(depth: int, place: Callable[[], str]) -> None:
    if depth > MAX_DEPTH:
        raise InputError(f"{place()}: nested deeper than the limit of {MAX_DEPTH} levels")


def listed_twice(arcs: Edges, names: Sequence[Hashable], place: Callable[[int], str]) -> Edges:
    """The edges of lists that hold each edge at both ends. A loop is listed once."""
    forward = [(u, v) for u, v in arcs if u < v]
    backward = [(v, u) for u, v in arcs if u > v]
    if sorted(forward) != sorted(backward):
        counts = Counter(arcs)
        u, v = next((u, v) for u, v in arcs if counts[u, v] > counts[v, u])
        a, b = quoted(names[u]), quoted(names[v])
        if counts[v, u]:
            raise InputError(f"{place(u)}: vertex {a} lists {b} more often than {b} lists {a}")
        raise InputError(f"{place(u)}: vertex {a} lists {b}, but {b} does not list {a}")
    return forward if 2 * len(forward) == len(arcs) else [(u, v) for u, v in arcs if u <= v]


def from_lists(names: list[Any], arcs: Edges, format: str) -> FileGraph:
    """One edge for two entries if the lists hold each edge at both ends; otherwise one for each entry."""
    try:
        return FileGraph(Graph(names, listed_twice(arcs, names, str)), format)
    except InputError:
        note = Caution("not every edge is listed at both ends, so every entry is read as an edge")
        return FileGraph(Graph(names, arcs), format, [note], arcs=arcs)
