"""planar_code's kin, each read a graph at a time: plantri's ASCII code and edge_code, and multicode."""

import re
from collections.abc import Callable, Iterator

from edgepeel._errors import InputError
from edgepeel._formats import graph6, planar_code
from edgepeel._formats.model import Edges, FileGraph, check_size, quoted
from edgepeel._formats.source import Source
from edgepeel._graph import Graph

_ASCII = re.compile(rb"([1-9][0-9]{0,2})[ \t]+([,a-\xff]*+)")
_FIRST_LETTER = ord("a")

Parser = Callable[[Source], tuple[FileGraph, int]]  # the next graph and its size, with nothing consumed


def read_ascii(source: Source) -> Iterator[FileGraph]:
    """`4 bcd,adc,abd,acb`: the clockwise neighbours of a, of b, and so on."""
    number = 0
    while whole := source.read_through(graph6.LINE_END):
        number += 1
        if line := graph6.bare(whole):
            yield _ascii(line, f"line {number}")


def _ascii(line: bytes, place: str) -> FileGraph:
    if not (match := _ASCII.fullmatch(line)):
        raise InputError(
            f"{place}: expected plantri's ASCII code, such as '3 bc,ac,ab', found {quoted(line)}"
        )
    n, lists = int(match[1]), [[byte - _FIRST_LETTER for byte in word] for word in match[2].split(b",")]
    if len(lists) != n or any(w >= n for around in lists for w in around):
        raise InputError(f"{place}: these are not the lists of {n} vertices; is the line cut short?")
    return planar_code.embedded(lists, planar_code.edges_of(lists, place), "plantri-ascii")


def is_ascii(line: bytes) -> bool:
    """Is it a graph in that code, or too like one to be an edge?"""
    try:
        return len(_ascii(line, "").graph.vertices) > 1
    except InputError:
        return bool((match := _ASCII.fullmatch(line)) and match[2].count(b",") > 1)


def _edge_code(source: Source) -> tuple[FileGraph, int]:
    """A size, then for each vertex the numbers of its edges, clockwise, with a byte 255 between vertices."""
    place = f"the graph at byte {source.offset}"
    size, width, start = source.peek(1)[0], 1, 1
    if not size:  # a second byte gives the widths of the size and of an edge's number
        digits, width = divmod((source.peek(1, 1) or b"\0")[0], 16)
        size, start = int.from_bytes(source.peek(digits, 2)), 2 + digits
    check_size(place, edges=size // (3 * width or 1))
    if not width or len(body := source.peek(size, start)) < size or len(source.peek(start)) < start:
        raise InputError(f"{place} is cut short or damaged")
    lists: list[list[int]] = [[]]
    for entry in re.findall(rb"(?s)\xff|.{1,%d}" % width, body):
        if entry == b"\xff":
            lists.append([])
        else:
            lists[-1].append(int.from_bytes(entry))
    ends: dict[int, list[int]] = {}
    darts = [
        [(label, _append(ends.setdefault(label, []), v)) for label in around]
        for v, around in enumerate(lists)
    ]
    if odd := [label for label, pair in ends.items() if len(pair) != 2]:
        raise InputError(f"{place}: edge {odd[0]} does not have two ends")
    edge = {label: e for e, label in enumerate(sorted(ends))}
    edges = [(ends[label][0], ends[label][1]) for label in edge]
    found = FileGraph(Graph(list(range(1, len(lists) + 1)), edges), "edge_code")
    found.rotation = [[2 * edge[label] + side for label, side in around] for around in darts]
    return found, start + size


def _append(items: list[int], item: int) -> int:
    items.append(item)
    return len(items) - 1


def _multicode(source: Source) -> tuple[FileGraph, int]:
    """n, then for each vertex but the last its higher neighbours, ended by 0."""
    place = f"the graph at byte {source.offset}"
    if not (n := source.peek(1)[0]):
        raise InputError(
            f"{place}: multicode is read only up to 255 vertices, for it does not give its byte order"
        )
    edges: Edges = []
    v, size = 0, 1
    while v < n - 1:
        if not (entry := source.peek(1, size)):
            raise InputError(f"{place} is cut short")
        size += 1
        if not entry[0]:
            v += 1
        elif v + 1 < entry[0] <= n:
            edges.append((v, entry[0] - 1))
        else:
            raise InputError(f"{place} has {n} vertices, but {v + 1} lists {entry[0]}")
    return FileGraph(Graph(list(range(1, n + 1)), edges), "multicode"), size


BINARY: dict[str, tuple[bytes, Parser]] = {
    "edge_code": (b">>edge_code<<", _edge_code),
    "multicode": (b">>multi_code<<", _multicode),
}


def read_binary(format: str, source: Source) -> Iterator[FileGraph]:
    header, parse = BINARY[format]
    while source.peek(1):
        if source.peek(2) == b">>" and source.peek(len(header)) == header:  # joined files repeat it
            source.read(len(header))
        else:
            found, size = parse(source)
            source.read(size)
            yield found


def starts_with(format: str, source: Source) -> bool:
    try:
        return bool(BINARY[format][1](source)[0].graph.edges)
    except InputError:
        return False
