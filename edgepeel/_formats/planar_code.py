"""plantri's planar_code: n, then the neighbours of each vertex, clockwise, from 1 and ended by 0."""

import re
import struct
from collections.abc import Iterator, Mapping
from typing import Any

from edgepeel._errors import InputError
from edgepeel._formats.darts import AmbiguousError, rotation_of
from edgepeel._formats.model import Edges, FileGraph, check_size, listed_twice
from edgepeel._formats.source import Source
from edgepeel._graph import Graph

HEADER = re.compile(rb">>planar_code(?: (le|be))?<<")
_WIDTHS = {"B": 1, "H": 2, "I": 4}


def read(source: Source) -> Iterator[FileGraph]:
    orders = "><"  # under a plain header nauty writes big-endian, and others their machine's order
    while source.peek(1):
        if source.peek(3) == b">>p":  # no graph starts so, and joined files repeat the header
            if not (header := HEADER.match(source.peek(18))):
                raise InputError(f"byte {source.offset}: the planar_code header is cut short or damaged")
            orders = {b"le": "<", b"be": ">", None: "><"}[header[1]]
            source.read(header.end())
            continue
        lists, edges, size = _in_either_order(source, orders)
        source.read(size)
        yield embedded(lists, edges, "planar_code")


def embedded(lists: list[list[int]], edges: Edges, format: str) -> FileGraph:
    found = FileGraph(Graph(list(range(1, len(lists) + 1)), edges), format)
    try:
        found.rotation = rotation_of(lists, edges)
    except AmbiguousError as reason:
        found.notes.append(f"the graph is read without its embedding: {reason}")
    return found


def starts_with_graph(source: Source) -> bool:
    try:
        return bool(_in_either_order(source, "><")[1])
    except InputError:
        return False


def _in_either_order(source: Source, orders: str) -> tuple[list[list[int]], Edges, int]:
    errors = []
    for order in orders if source.peek(1) == b"\0" else orders[0]:
        try:
            lists, size = _lists(source, order)
            return lists, edges_of(lists, f"the graph at byte {source.offset}"), size
        except InputError as error:
            errors.append(error)
    raise max(errors, key=lambda error: "cut short" in str(error))


def _lists(source: Source, order: str) -> tuple[list[list[int]], int]:
    """The next graph's lists, from 0, and its size in bytes. Nothing is consumed."""
    size = 0

    def take(count: int, code: str) -> tuple[int, ...]:
        nonlocal size
        data = source.peek(count * _WIDTHS[code], size)
        size += len(data)
        if len(data) < count * _WIDTHS[code]:
            raise InputError(f"byte {source.offset + size}: the graph from byte {source.offset} is cut short")
        return struct.unpack(f"{order}{count}{code}", data)

    for code in _WIDTHS:  # a zero for n announces wider entries
        if n := take(1, code)[0]:
            break
    else:
        raise InputError(f"byte {source.offset}: zeros where the number of vertices belongs")
    check_size(f"byte {source.offset}", vertices=n)
    lists: list[list[int]] = []
    around: list[int] = []
    while len(lists) < n:
        for entry in take(min(n - len(lists), 4096), code):  # each open list has its 0 to come
            if not entry:
                lists.append(around)
                around = []
            elif entry <= n:
                around.append(entry - 1)
            else:
                raise InputError(
                    f"the graph at byte {source.offset} has {n} vertices, but {len(lists) + 1} lists {entry}"
                )
        check_size(f"byte {source.offset}", edges=(size // _WIDTHS[code] - n) // 2 - 1)
    return lists, size


def edges_of(lists: list[list[int]], place: str) -> Edges:
    arcs = [(v, w) for v, around in enumerate(lists) for w in around if v != w]
    edges = listed_twice(arcs, range(1, len(lists) + 1), lambda _: place)
    for v, around in enumerate(lists):
        if v in around:
            loops, odd = divmod(around.count(v), 2)
            if odd:
                raise InputError(f"{place}: a loop at vertex {v + 1} has only one end")
            edges += [(v, v)] * loops
    return edges


def write_planar_code(certificate: Mapping[str, Any], header: bool = True) -> bytes:
    """The certificate's rotation, big-endian. The format has no place for names or the outer face.

    Vertices keep their order, unless there are parallel edges: plantri's rule for those needs a
    breadth-first numbering.
    """
    if "rotation" not in certificate:
        raise InputError("planar_code holds an embedding, and a graph that is not planar has none")
    edges, rotation = certificate["edges"], certificate["rotation"]
    if not (n := len(rotation)):
        raise InputError("planar_code cannot hold a graph with no vertices")
    head = [end for u, v in edges for end in (v, u)]
    links = [frozenset(edge) for edge in edges if edge[0] != edge[1]]
    darts = dict(enumerate(rotation)) if len(set(links)) == len(links) else _breadth_first(rotation, head)
    number = {v: i for i, v in enumerate(darts)}
    lists = [[number[head[dart]] for dart in around] for around in darts.values()]
    if len(links) < len(edges):
        try:
            rotation_of(lists, edges_of(lists, "the embedding"))
        except AmbiguousError:
            raise InputError(
                "planar_code cannot hold this embedding: it would not say how the ends of two loops "
                "at one vertex pair off. A certificate holds it"
            ) from None
    prefix, code = (b"", "B") if n < 2**8 else (b"\0", "H") if n < 2**16 else (b"\0\0\0", "I")
    entries = [n] + [w + 1 for around in lists for w in (*around, -1)]
    return b">>planar_code<<" * header + prefix + struct.pack(f">{len(entries)}{code}", *entries)


def _breadth_first(rotation: list[list[int]], head: list[int]) -> dict[int, list[int]]:
    """Each vertex in the order found, with its darts from the one by which it was found."""
    darts: dict[int, list[int]] = {}
    for root in range(len(rotation)):
        if root not in darts:
            darts[root] = rotation[root]
            queue = [root]
            for v in queue:
                for dart in darts[v]:
                    if (w := head[dart]) not in darts:
                        start = rotation[w].index(dart ^ 1)
                        darts[w] = rotation[w][start:] + rotation[w][:start]
                        queue.append(w)
    return darts
