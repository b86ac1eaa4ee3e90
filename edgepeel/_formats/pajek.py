"""Pajek's networks and projects.

networkx's reader is right only for files like its own: it merges vertices with equal labels, and takes a
second section of edges, or lists of neighbours, for other edges.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from edgepeel._errors import InputError
from edgepeel._formats.model import (
    Edges,
    FileGraph,
    Route,
    all_points,
    check_size,
    from_lists,
    labels_or_ids,
    natural,
    numbered_graph,
    numbered_lines,
    point,
    quoted,
    vertex_index,
)
from edgepeel._graph import Graph

_WORD = re.compile(r'"([^"]*+)"|(\S++)')
_CURVED = frozenset({"a1", "a2", "k1", "k2", "h1", "h2"})
_NOT_NETWORKS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")

_Rows = list[tuple[int, list[str]]]


@dataclass
class _Network:
    line: int
    order: int
    first_mode: int  # of a two-mode network, the number of vertices of the first kind
    vertices: _Rows
    edges: Edges = field(default_factory=list)
    arcs: Edges = field(default_factory=list)
    routes: dict[int, Route] = field(default_factory=dict)


def read(text: str) -> Iterator[FileGraph]:
    network, in_network = None, True
    for number, words, rows in _sections(text):
        if (key := words[0].lower()) == "*network" or key in _NOT_NETWORKS:
            in_network = key == "*network"
        elif not in_network:
            continue
        elif key == "*vertices":
            if network:
                yield _graph(network)
            n, first_mode = (natural(word, number, "a count") for word in [*(words[1:] or [""]), "0"][:2])
            check_size(f"line {number}", vertices=n)
            network = _Network(number, n, first_mode, rows)
        elif network and key in ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"):
            _add_edges(network, key, rows, number)
        else:
            raise InputError(
                f"line {number}: expected *Vertices, then *Edges, *Arcs or *Matrix, found {quoted(words[0])}"
            )
    if network:
        yield _graph(network)


def _sections(text: str) -> Iterator[tuple[int, list[str], _Rows]]:
    section: tuple[int, list[str], _Rows] | None = None
    for number, line in numbered_lines(text):
        if not (line := line.strip()) or line.startswith(("%", "#", "/*")):
            continue
        words = ["".join(groups) for groups in _WORD.findall(line)] if '"' in line else line.split()
        if line[0] == "*":
            yield from [section] if section else []
            section = number, words, []
        elif section:
            section[2].append((number, words))
        else:
            raise InputError(f"line {number}: expected *Vertices, found {quoted(line)}")
    yield from [section] if section else []


def _index(network: _Network) -> dict[str, int]:
    """networkx writes a node's own `id` for its number, so a full list of vertices may use any."""
    ids = {words[0]: v for v, (_, words) in enumerate(network.vertices)}
    own = len(ids) == len(network.vertices) == network.order and ids.keys() != set(
        map(str, range(1, network.order + 1))
    )
    return ids if own and not any(name.startswith(("+", "00")) for name in ids) else {}


def _add_edges(network: _Network, key: str, rows: _Rows, start: int) -> None:
    n, index = network.order, _index(network)

    def vertex(word: str, number: int) -> int:
        return (
            index[word] if word in index else vertex_index(word.removeprefix("-"), number, 0 if index else n)
        )

    edges: Edges = []
    if key == "*matrix":
        offset = network.first_mode
        width, values = n - offset, [point(word, 0) for _, words in rows for word in words]
        if len(values) != (offset or n) * width or None in values:
            raise InputError(f"line {start}: the matrix does not have {offset or n:,} by {width:,} numbers")
        entries = [(i // width, offset + i % width) for i, value in enumerate(values) if value != (0, 0)]
        found = from_lists(list(range(n if entries else 0)), entries, "pajek")
        network.edges += found.graph.edges
        network.arcs += found.arcs
        return
    for number, words in rows:
        words = words[words[0].endswith(":") :]  # the number of a relation
        if len(words) < (1 if key.endswith("list") else 2):
            raise InputError(f"line {number}: an edge needs two ends; is the file cut short?")
        if not key.endswith("list") and not _CURVED.isdisjoint(words):
            network.routes[len(network.edges) + len(edges)] = Route("unknown")
        u = vertex(words[0], number)
        edges += [(u, vertex(word, number)) for word in (words[1:] if key.endswith("list") else words[1:2])]
    network.edges += edges
    network.arcs += edges if key.startswith("*arcs") else []


def _graph(network: _Network) -> FileGraph:
    n, index = network.order, _index(network)
    ids = list(index) or numbered_graph(f"line {network.line}", n, network.edges).vertices
    rows: list[list[str]] = [[]] * n
    for number, words in network.vertices:
        if rows[v := index[words[0]] if index else vertex_index(words[0], number, n)]:
            raise InputError(f"line {number}: vertex {words[0]} comes a second time")
        rows[v] = words
    notes: list[str] = []
    names = labels_or_ids([row[1] if len(row) > 1 else "" for row in rows], ids, notes)
    found = FileGraph(Graph(names, network.edges), "pajek", notes, arcs=network.arcs)
    points = [point(row[2], row[3]) if len(row) > 3 else None for row in rows]
    if len(set(points)) > 1:  # networkx puts every vertex at 0 0 if it knows no better
        found.coordinates, found.routes = all_points(points, notes), network.routes
    return found
