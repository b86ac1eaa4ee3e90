"""Where the graphs of `search` and `verify` come from."""

import contextlib
import itertools
import os
import shlex
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator, Sized
from dataclasses import dataclass
from typing import Any, NamedTuple

from edgepeel import _generate
from edgepeel._batch.options import program, whole
from edgepeel._errors import InputError
from edgepeel._formats import FileGraph, read_graphs
from edgepeel._formats.model import Caution
from edgepeel._formats.source import name_of
from edgepeel._generate.programs import output_of
from edgepeel._generate.simple import ATLAS_VERTICES, GENG_VERTICES
from edgepeel._graph import Graph, as_graph, is_one_graph
from edgepeel._output import counted

MAX_EDGES = 16  # there are over 10**9 multigraphs by then
MAX_COUNT = 10**15
MAX_RANDOM_VERTICES = 1_000_000

Shard = tuple[int, int]
WHOLE = (0, 1)
Reader = Callable[[Any, str], Iterator[FileGraph]]  # from a path, and a name for it


class Stream(NamedTuple):
    graphs: Iterable[Any]
    name: str


@dataclass(frozen=True)
class Source:
    graphs: Generator[Graph, None, None]
    description: str  # of all shards together
    identity: dict[str, Any]  # as a checkpoint stores it
    shard: Shard
    total: int | None = None

    @property
    def kind(self) -> str:
        return str(self.identity["kind"])

    def __str__(self) -> str:
        part = "" if self.shard == WHOLE else f"shard {self.shard[0]}/{self.shard[1]} of "
        return part + self.description


def _read_with_warnings(path: Any, name: str) -> Iterator[FileGraph]:
    for found in read_graphs(path, name=name):
        for text in found.notes:
            if isinstance(text, Caution) and not _is_cut(text):
                warnings.warn(f"{name}: {text}", stacklevel=2)
        yield found


def stream_of(graphs: Any, generator: Any, read: Reader = _read_with_warnings) -> Stream | None:
    """The graphs of a path, of an iterable, or of a program's output. Nothing is read yet."""
    if generator is not None:
        if graphs is not None:
            raise InputError("give a file or a generator, not both")
        command = program("a generator", generator)
        name = f"`{shlex.join(command)}`"
        return Stream(_generated(command, name, read), name)
    if graphs is None:
        return None
    if isinstance(graphs, str | os.PathLike):
        return Stream(read(graphs, name_of(graphs)), name_of(graphs))
    if is_one_graph(graphs):
        raise InputError("graphs is a path or an iterable of graphs; put a single graph in a list")
    if not isinstance(graphs, Iterable):
        raise InputError(f"graphs is an iterable of graphs or a path, not {type(graphs).__name__}")
    return Stream(graphs, "the input")


def choose(
    stream: Stream | None,
    *,
    vertices: int | None,
    edges: int | None,
    random: int | None,
    suite: bool,
    seed: int | None,
    expect: int | None,
    shard: Any,
) -> Source:
    part = WHOLE if shard is None else _as_shard(shard)
    if random is not None and vertices is None:
        raise InputError("random graphs need a size: give vertices too")
    if seed is not None and random is None and not suite:
        raise InputError("a seed is for the standard suite or for random graphs: give random too")
    if expect is not None and stream is None:
        raise InputError("expect is for a file or a stream of graphs")
    if bool(suite) + sum(choice is not None for choice in (stream, vertices, edges)) != 1:
        raise InputError(
            "choose one source of graphs: a file (- for standard input), a generator, vertices, edges, "
            "random with vertices, or the suite"
        )
    seed = whole("seed", 0 if seed is None else seed, 0)
    if stream is not None:
        return _given(stream, part, None if expect is None else whole("expect", expect, 1, MAX_COUNT))
    if suite:
        return _standard(seed, part)
    if edges is not None:
        return _by_edges(whole("edges", edges, 1, MAX_EDGES), part)
    if random is not None:
        count = whole("random", random, 1, MAX_COUNT)
        return _at_random(count, whole("vertices", vertices, 2, MAX_RANDOM_VERTICES), seed, part)
    return _by_vertices(whole("vertices", vertices, 2, GENG_VERTICES), part)


def _by_vertices(most: int, shard: Shard) -> Source:
    lists: list[Iterable[Graph]] = [_generate.connected_planar_graphs(n, shard) for n in range(2, most + 1)]
    total = None
    if most <= ATLAS_VERTICES:
        lists = [graphs := list(_joined(lists))]
        total = len(graphs)
    description = f"all connected simple planar graphs on {_span(2, most)} vertices"
    return Source(_joined(lists), description, {"kind": "vertices", "vertices": most}, shard, total)


def _by_edges(most: int, shard: Shard) -> Source:
    graphs = _joined(map(_generate.connected_planar_multigraphs, range(1, most + 1)))
    size = f"{_span(1, most)} edge{'s' * (most > 1)}"
    description = f"all connected planar multigraphs with {size}, loops allowed"
    return Source(_sharded(graphs, shard), description, {"kind": "edges", "edges": most}, shard)


def _at_random(count: int, n: int, seed: int, shard: Shard) -> Source:
    indices = range(shard[0], count, shard[1])
    graphs = (_generate.random_planar_graph(n, seed, index) for index in indices)
    description = f"{counted(count, 'random connected simple planar graph')} on {n:,} vertices, seed {seed}"
    identity = {"kind": "random", "count": count, "vertices": n, "seed": seed}
    return Source(graphs, description, identity, shard, len(indices))


def _standard(seed: int, shard: Shard) -> Source:
    parts = _generate.standard_suite(seed)
    graphs = sorted(itertools.chain(*parts.values()), key=lambda graph: len(graph.edges))
    graphs = graphs[shard[0] :: shard[1]]  # small ones first: they fail soonest, and a slow solver meets them
    contents = ", ".join(f"{len(part)} {name}" for name, part in parts.items())
    description = f"the standard suite, seed {seed} ({contents})"
    return Source(_joined([graphs]), description, {"kind": "suite", "seed": seed}, shard, len(graphs))


def _given(stream: Stream, shard: Shard, expect: int | None) -> Source:
    count = len(stream.graphs) if isinstance(stream.graphs, Sized) else expect
    total = None if count is None else len(range(shard[0], count, shard[1]))
    graphs = _sharded(_checked(*stream, expect), shard)
    return Source(graphs, f"the graphs of {stream.name}", {"kind": "stream"}, shard, total)


def _generated(command: list[str], name: str, read: Reader) -> Iterator[FileGraph]:
    with output_of(command) as pipe:
        yield from read(f"/dev/fd/{pipe.fileno()}", name)


def _as_shard(shard: Any) -> Shard:
    """From `(res, mod)` or `"RES/MOD"`."""
    with contextlib.suppress(TypeError, ValueError):
        residue, modulus = map(int, shard.split("/")) if isinstance(shard, str) else shard
        return whole("RES", residue, 0, modulus - 1), whole("MOD", modulus, 1, 10**8)
    raise InputError(f"a shard is RES/MOD with 0 <= RES < MOD <= 10**8, such as 0/4, not {shard!r}")


def _span(least: int, most: int) -> str:
    return f"{least} to {most}" if most > least else str(least)


def _joined(lists: Iterable[Iterable[Graph]]) -> Generator[Graph, None, None]:
    for graphs in lists:
        yield from graphs  # unlike itertools.chain, this passes close() on, which stops nauty


def _sharded(graphs: Generator[Graph, None, None], shard: Shard) -> Generator[Graph, None, None]:
    with contextlib.closing(graphs):
        yield from itertools.islice(graphs, shard[0], None, shard[1])


def _is_cut(note: str) -> bool:
    return "may be cut short" in note


def _checked(graphs: Iterable[Any], name: str, expect: int | None) -> Generator[Graph, None, None]:
    count = 0
    for count, item in enumerate(graphs, 1):
        if expect is not None and count > expect:
            raise InputError(f"{name} holds more than the {counted(expect, 'graph')} expected")
        if isinstance(item, FileGraph):
            if cut := next(filter(_is_cut, item.notes), None):
                raise InputError(f"{name}: {cut}; if it is whole, end it with a line feed")
            item = item.graph
        try:
            graph = as_graph(item)
        except InputError as error:
            hint = "; for one list of edges, pass [edges]" if isinstance(item, tuple) else ""
            raise InputError(f"graph {count:,} of {name}: {error}{hint}") from None
        yield Graph(graph.json_names(), graph.edges)
    if expect is None and not count:
        raise InputError(f"{name} holds no graphs")
    if expect is not None and count < expect:
        raise InputError(f"{name} ends after {counted(count, 'graph')}, but {expect:,} were expected")
