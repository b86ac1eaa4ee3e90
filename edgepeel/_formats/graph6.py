"""nauty's formats, one graph a line: graph6, sparse6, incremental sparse6 and digraph6."""

import re
from collections.abc import Iterator
from itertools import compress
from math import isqrt

from edgepeel._errors import InputError
from edgepeel._formats.model import Caution, Edges, FileGraph, check_size, numbered_graph, quoted
from edgepeel._formats.source import Source
from edgepeel._graph import Graph

HEADER = re.compile(rb">>(?:graph6|sparse6|digraph6)<<")
LINE_END = re.compile(rb"\r\n?|\n")
_REMARK = re.compile(rb"#|>[AZ] |```\w{0,12}$")
_FOREIGN = re.compile(rb"[^?-~]")
_SMALL = 62
_PAIRS = [(u, v) for v in range(_SMALL) for u in range(v)]
_DIGITS = {63 + value: f"{value:06b}" for value in range(64)}
_BITS = {byte: bytes(map(int, digits)) for byte, digits in _DIGITS.items()}


def read(source: Source) -> Iterator[FileGraph]:
    number, previous = 0, None
    while whole := source.read_through(LINE_END):
        number += 1
        if not (line := bare(whole)):
            continue
        try:
            found = parse(line, previous)
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
        if found.format == "sparse6" and whole[-1] not in b"\r\n":
            found.notes.append(Caution(f"line {number} has no line end, so it may be cut short"))
        previous = found.graph
        yield found


def bare(line: bytes) -> bytes:
    """The line without space, marks and header; nothing for a comment or a message from nauty."""
    line = line.removeprefix(b"\xef\xbb\xbf").strip(b" \t\r\n\x1a")
    if header := HEADER.match(line):
        line = line[header.end() :].lstrip()
    return b"" if _REMARK.match(line) else line


def parse(line: bytes, previous: Graph | None = None) -> FileGraph:
    kind = line[:1] if line[0] in b":;&" else b""
    if foreign := _FOREIGN.search(line, len(kind)):
        raise InputError(f"graph6 and sparse6 have no character {quoted(foreign[0])}: {quoted(line)}")
    if kind == b";":
        if previous is None:
            raise InputError("incremental sparse6 (;) needs a graph before it")
        n = len(previous.vertices)
        edges = sorted(set(previous.edges) ^ set(_sparse_edges(n, line[1:])), key=lambda edge: edge[::-1])
        return FileGraph(Graph(list(range(n)), edges), "sparse6")
    n, body = _order(line[len(kind) :])
    if kind == b":":
        edges = _sparse_edges(n, body)
        found = FileGraph(numbered_graph("too large", n, edges, 0), "sparse6")
        if n == 1 and edges:
            found.notes.append(Caution("loops at a lone vertex are counted as by nauty; networkx differs"))
        return found
    if kind == b"&":
        _check_length(n, n * n, body)
        arcs = [divmod(bit, n) for bit in _set_bits(body)]
        return FileGraph(Graph(list(range(n)), arcs), "digraph6", arcs=arcs)
    _check_length(n, n * (n - 1) // 2, body)
    if n <= _SMALL:
        edges = list(compress(_PAIRS, b"".join(map(_BITS.__getitem__, body))))
    else:
        edges = [(bit - (v := (1 + isqrt(1 + 8 * bit)) // 2) * (v - 1) // 2, v) for bit in _set_bits(body)]
    return FileGraph(Graph(list(range(n)), edges), "graph6")


def is_graph(line: bytes) -> bool:
    try:
        return bool(line and parse(line))
    except InputError as error:
        return line.startswith(b":") and "with no edge" in str(error)


def _order(data: bytes) -> tuple[int, bytes]:
    if data and data[0] != 126:
        return data[0] - 63, data[1:]
    start, end = (2, 8) if data.startswith(b"~~") else (1, 4)
    if len(data) < end:
        raise InputError("cut short in the number of vertices")
    n = int("".join(map(_DIGITS.__getitem__, data[start:end])), 2)
    check_size("too large", vertices=n)
    return n, data[end:]


def _check_length(n: int, bits: int, body: bytes) -> None:
    needed = (bits + 5) // 6
    if len(body) != needed:
        fault = "cut short" if len(body) < needed else "too long"
        raise InputError(f"{fault}: {n:,} vertices take {needed:,} more characters, not {len(body):,}")
    if body and (body[-1] - 63) % (1 << -bits % 6):
        raise InputError("the last character sets bits beyond the last pair of vertices")


def _set_bits(body: bytes) -> Iterator[int]:
    check_size("too large", edges=sum(body.count(byte) * sum(bits) for byte, bits in _BITS.items()))
    for match in re.finditer(rb"[^?]", body):
        yield from compress(range(6 * match.start(), 6 * match.end()), _BITS[match[0][0]])


def _sparse_edges(n: int, body: bytes) -> Edges:
    step = max(n - 1, 0).bit_length() + 1
    check_size("too large", edges=6 * len(body) // step - n - 6)
    bits = body.decode().translate(_DIGITS)
    edges, v, used, flag = [], 0, 0, 1 << step - 1
    for end in range(step, len(bits) + 1, step):
        x = int(bits[end - step : end], 2)
        if x >= flag:
            x -= flag
            v += 1
        if v >= n or x >= n:
            break
        if x > v:
            v = x
        else:
            edges.append((x, v))
            used = end
    if len(bits) - used >= 6 or "0" in bits[used + 1 :]:
        raise InputError("sparse6 cut short or damaged: what follows the last edge is not padding")
    return edges


def write_sparse6(graph: Graph) -> bytes:
    """One line of sparse6, with its line feed. Vertices keep their order, but not their names."""
    n = len(graph.vertices)
    k = max(n - 1, 0).bit_length()
    codes, v = [], 0
    for high, low in sorted((max(edge), min(edge)) for edge in graph.edges):
        if high > v + 1:
            codes.append(1 << k | high)
        codes.append((high == v + 1) << k | low)
        v = high
    bits = "".join(f"{code:0{k + 1}b}" for code in codes)
    if n == 1 << k and v == n - 2 and -len(bits) % 6 > k:
        bits += "0"  # ones alone would read as a loop at the last vertex
    bits += "1" * (-len(bits) % 6)
    order = f"{n:06b}" if n <= 62 else "1" * 6 + f"{n:018b}" if n <= 258047 else "1" * 12 + f"{n:036b}"
    bits = order + bits
    return b":" + bytes(63 + int(bits[i : i + 6], 2) for i in range(0, len(bits), 6)) + b"\n"
