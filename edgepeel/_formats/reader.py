"""From a file to its graphs: choose the reader, then say what bears on the answer."""

from collections.abc import Callable, Iterator
from typing import Any

from edgepeel._errors import InputError
from edgepeel._formats import (
    adjacency,
    detect,
    dimacs,
    dot,
    edgelist,
    gml,
    graph6,
    graphml,
    json_graph,
    matrix_market,
    metis,
    planar_code,
    steinlib,
)
from edgepeel._formats.model import Caution, FileGraph, Options, check_size, line_at, quoted
from edgepeel._formats.source import Location, Source, decoded, marked_encoding, name_of, naming, opened
from edgepeel._graph import Graph
from edgepeel._memory import collector_paused
from edgepeel._output import counted

_TEXT_READERS: dict[str, Callable[[str], Iterator[FileGraph]]] = {
    "graphml": graphml.read,
    "gml": gml.read,
    "dot": dot.read,
    "json": json_graph.read,
    "dimacs": dimacs.read,
    "steinlib": steinlib.read,
    "metis": metis.read,
    "matrix-market": matrix_market.read,
    "adjacency": adjacency.read,
    "adjlist": adjacency.read_adjlist,
}
_ALIASES = {
    "csv": "edgelist",
    "sparse6": "graph6",
    "digraph6": "graph6",
    "pace": "dimacs",
    "certificate": "json",
}
FORMATS = tuple(sorted(["edgelist", "graph6", "planar_code", *_TEXT_READERS, *_ALIASES]))


def read_graphs(location: Location, *, name: str | None = None, **options: Any) -> Iterator[FileGraph]:
    """The graphs of a file, of standard input (`-`) or of bytes. `options` are the fields of `Options`."""
    chosen = Options(**options)
    if chosen.format is not None and chosen.format not in FORMATS:
        raise InputError(f"there is no format {quoted(chosen.format)}; choose from {', '.join(FORMATS)}")
    with naming(name or name_of(location)), opened(location) as source:
        found = None
        for found in _graphs(source, chosen):
            check_size("too large", len(found.graph.vertices), len(found.graph.edges))
            if found.format != "graph6":
                _settle_repeats(found, chosen.simple)
            yield found
        if found is None:
            raise InputError("it holds no graph")


def _graphs(source: Source, options: Options) -> Iterator[FileGraph]:
    kind = _ALIASES.get(options.format or "", options.format)
    if kind is None and options.encoding is None:
        kind = detect.streamed_format(source)
    if kind == "planar_code":
        yield from planar_code.read(source)
    elif kind == "graph6" and not options.encoding and marked_encoding(source.peek(4)) in (None, "utf-8"):
        yield from graph6.read(source)
    else:
        text, guessed = decoded(source.read_all(), options.encoding)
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
    tabular = (options.columns, options.header, options.delimiter) != (None, None, None)
    kind = kind or detect.text_format(text) or ("edgelist" if tabular else None)
    if kind == "graph6":
        with opened(text.encode(errors="replace")) as source:
            yield from graph6.read(source)
    elif kind == "edgelist":
        yield from edgelist.read(text, options)
    elif kind:
        yield from _TEXT_READERS[kind](text)
    else:
        yield _unmarked(text, options)


def _unmarked(text: str, options: Options) -> FileGraph:
    """METIS or a matrix with no banner, if the text bears out its first line; else an edge list."""
    doubt = ""
    if kind := detect.counted_format(text):
        try:
            found = next(_TEXT_READERS[kind](text))
            if not any("announces" in note for note in found.notes):
                if kind != "metis" or len(found.graph.edges) == len(found.graph.vertices):
                    advice = "--format edgelist reads each line as an edge"
                    found.notes.append(Caution(f"the first line is taken for the counts of {kind}; {advice}"))
                return found
            doubt = f". It also reads with --format {kind}, but for its counts"
        except InputError as error:
            doubt = f". As {kind}: {error}"
    try:
        return next(edgelist.read(text, options))
    except InputError as error:
        raise InputError(str(error) if "--header" in str(error) else f"{error}{doubt}") from None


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
