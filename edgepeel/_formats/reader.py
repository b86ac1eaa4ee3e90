"""From a file to its graphs: choose the reader, then say what bears on the answer."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from edgepeel._errors import InputError
from edgepeel._formats import (
    adjacency,
    codes,
    detect,
    dimacs,
    dot,
    dot_plain,
    edgelist,
    frames,
    gexf,
    gml,
    graph6,
    graphml,
    gxl,
    json_graph,
    leda,
    matrix,
    matrix_market,
    metis,
    pajek,
    planar_code,
    readings,
    steinlib,
)
from edgepeel._formats.model import MAX_UNLISTED, Caution, FileGraph, Options, check_size, line_at, quoted
from edgepeel._formats.source import Location, Source, decoded, marked_encoding, name_of, naming, opened
from edgepeel._formats.table import Table
from edgepeel._graph import Graph
from edgepeel._memory import collector_paused
from edgepeel._output import counted

_STREAM_READERS: dict[str, Callable[[Source], Iterator[FileGraph]]] = {
    "graph6": graph6.read,
    "plantri-ascii": codes.read_ascii,
    "planar_code": planar_code.read,
    **{format: partial(codes.read_binary, format) for format in codes.BINARY},
}
_LINE_CODES = ("graph6", "plantri-ascii")  # streamed, unless they were saved in some other way
_TEXT_READERS: dict[str, Callable[[str], Iterator[FileGraph]]] = {
    "graphml": graphml.read,
    "gexf": gexf.read,
    "gxl": gxl.read,
    "gml": gml.read,
    "dot": dot.read,
    "dot-plain": dot_plain.read,
    "pajek": pajek.read,
    "leda": leda.read,
    "dimacs": dimacs.read,
    "steinlib": steinlib.read,
    "metis": metis.read,
    "matrix-market": matrix_market.read,
}
_OPTION_READERS: dict[str, Callable[[str, Options], Iterator[FileGraph]]] = {
    "json": json_graph.read,
    "adjacency": adjacency.read,
    "adjlist": adjacency.read_adjlist,
}
_TABLE_READERS: dict[str, readings.Reader] = {
    **{format: reader for format, (_, reader) in readings.RIVALS.items()},
    "edgelist": edgelist.read,
    "multimatrix": matrix.read,
}
# The formats that obey each option. With any other, the option gets a note.
_OBEYED_BY = {
    "columns": {"edgelist"},
    "header": {"edgelist", "matrix", "neighbours", "faces"},
    "delimiter": {"adjacency", *_TABLE_READERS} - {"metis", "matrix-market", "lgl"},
}
_MOST_PER_BYTE = 20  # edges or lines for each packed byte
_ALIASES = {
    "csv": "edgelist",
    "sparse6": "graph6",
    "digraph6": "graph6",
    "pace": "dimacs",
    "certificate": "json",
}
FORMATS = tuple(sorted({*_STREAM_READERS, *_TEXT_READERS, *_OPTION_READERS, *_TABLE_READERS, *_ALIASES}))


def read_graphs(location: Location, *, name: str | None = None, **options: Any) -> Iterator[FileGraph]:
    """The graphs of a file, of standard input (`-`) or of bytes. `options` are the fields of `Options`."""
    chosen = Options(**options)
    if chosen.format is not None and chosen.format not in FORMATS:
        raise InputError(f"there is no format {quoted(chosen.format)}; choose from {', '.join(FORMATS)}")
    with naming(name or name_of(location)), opened(location) as source:
        count = 0
        for count, found in enumerate(_graphs(source, chosen), 1):
            check_size("too large", len(found.graph.vertices), len(found.graph.edges))
            _check_packed(source, len(found.graph.edges), "edges")
            if count == 1:
                found.notes += _unheeded(chosen, found.format)
            if found.format != "graph6":
                _settle_repeats(found, chosen.simple)
            yield found
        if not count:
            raise InputError("it holds no graph")


def _check_packed(source: Source, count: int, what: str) -> None:
    """A few packed kilobytes must not cost minutes."""
    if source.packed and count > MAX_UNLISTED + _MOST_PER_BYTE * source.packed.offset:
        raise InputError(
            f"{count:,} {what} from {source.packed.offset:,} packed bytes are over the limit; "
            "if you trust the file, unpack it first"
        )


def _unheeded(options: Options, format: str) -> list[str]:
    flags = [
        "--no-header" if getattr(options, name) is False else f"--{name}"
        for name, formats in _OBEYED_BY.items()
        if getattr(options, name) is not None and format not in formats
    ]
    flags += ["--encoding"] if options.encoding and format in ("planar_code", *codes.BINARY) else []
    return [Caution(f"{flag} is not used, for this file is read as {format}") for flag in flags]


def _graphs(source: Source, options: Options) -> Iterator[FileGraph]:
    kind = _ALIASES.get(options.format or "", options.format)
    if kind is None and (options.encoding is None or source.peek(2) == b">>"):
        kind = detect.streamed_format(source)
    resaved = kind in _LINE_CODES and (
        options.encoding or marked_encoding(source.peek(4)) not in (None, "utf-8")
    )
    if kind in _STREAM_READERS and not resaved:
        yield from _STREAM_READERS[kind](source)
        return
    text, guessed = decoded(source.read_all(), options.encoding)
    _check_packed(source, text.count("\n"), "lines")
    graphs = _text_graphs(text, kind, options)
    while True:
        with collector_paused():
            found = next(graphs, None)
        if found is None:
            return
        if guessed and not all(str(name).isascii() for name in found.graph.vertices):
            guess = "not UTF-8, so names are read as Windows-1252; --encoding sets another"
            found.notes.append(Caution(guess))
        yield found


def _text_graphs(text: str, kind: str | None, options: Options) -> Iterator[FileGraph]:
    if not text or text.isspace():
        raise InputError("it is empty")
    if "\0" in text:
        raise InputError(
            f"{line_at(text, text.index(chr(0)))}: a zero byte; it is damaged, or needs --encoding"
        )
    if kind is None and (rows := frames.printed_rows(text)):
        text = rows
    else:
        kind = kind or detect.text_format(text)
    if kind is None:
        yield from readings.read(text, options)
    elif kind in _LINE_CODES:
        with opened(text.encode("utf-8" if kind == "graph6" else "latin-1", errors="replace")) as source:
            yield from _STREAM_READERS[kind](source)
    elif kind in _TEXT_READERS:
        yield from _TEXT_READERS[kind](text)
    elif kind in _OPTION_READERS:
        yield from _OPTION_READERS[kind](text, options)
    else:
        yield from _TABLE_READERS[kind](Table(frames.as_table(text), options.delimiter), options)


def _settle_repeats(found: FileGraph, simple: bool) -> None:
    """Report parallel edges and loops, or remove them."""
    edges = found.graph.edges
    loops = sum(u == v for u, v in edges)
    n = len(found.graph.vertices)
    pairs = {u * n + v if u < v else v * n + u for u, v in edges if u != v}
    parallel = len(edges) - loops - len(pairs)
    if not loops and not parallel:
        return
    counts = [(parallel, "parallel edge"), (loops, "loop")]
    what = " and ".join(counted(count, noun) for count, noun in counts if count)
    if simple:
        first = {(min(edge), max(edge)): e for e, edge in reversed(list(enumerate(edges)))}
        _keep_edges(found, sorted(e for (u, v), e in first.items() if u != v))
        found.notes.append(f"--simple removed {what}")
        return
    arcs = set(found.arcs) if parallel else set()
    if opposite := sum(u < v and (v, u) in arcs for u, v in arcs):
        both_ways = f"{counted(opposite, 'pair')} of vertices joined in both directions"
        found.notes.append(
            Caution(f"{both_ways}: each arc is an edge, which can raise the answer; --simple merges them")
        )
    if parallel > opposite or loops:
        found.notes.append(f"{what} kept; --simple merges parallel edges and drops loops")


def _keep_edges(found: FileGraph, kept: list[int]) -> None:
    renumbered = {old: new for new, old in enumerate(kept)}
    found.graph, found.arcs = Graph(found.graph.vertices, [found.graph.edges[e] for e in kept]), ()
    found.routes = {renumbered[e]: route for e, route in found.routes.items() if e in renumbered}
    if found.rotation is not None:
        found.rotation = [
            [2 * renumbered[d >> 1] + (d & 1) for d in darts if d >> 1 in renumbered]
            for darts in found.rotation
        ]
