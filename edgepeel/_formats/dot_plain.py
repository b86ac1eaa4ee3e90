"""The drawings that Graphviz writes with -Tplain and -Tplain-ext."""

import re
from collections.abc import Iterator
from decimal import Decimal

from edgepeel._errors import InputError
from edgepeel._formats.dot import html_end, unescaped
from edgepeel._formats.model import Edges, FileGraph, all_points, line_at, natural, quoted, typed_names
from edgepeel._formats.splines import ARROW, POINTS_PER_INCH, edge_route, node_point
from edgepeel._graph import Graph

_WORD = re.compile(r'[^\S\n]*+(?:(\n|\Z)|"((?:[^"\\]|\\[\s\S])*+)"|(<)|([^\s"]++))')
_PORT = re.compile(r'(?:"(?:[^"\\]|\\[\s\S])*+"|[^\s"])*+')  # all that clings to the name of an end
_INCHES = re.compile(r"-?\d{1,20}(?:\.\d{0,30})?(?:e[-+]\d\d?)?")


def read(text: str) -> Iterator[FileGraph]:
    nodes: dict[str, dict[str, str]] = {}
    splines: list[tuple[str, str, str]] = []
    is_open = False
    for line, (kind, *words) in _statements(text):
        if kind == "graph" and not is_open:
            nodes, splines, is_open = {}, [], True
        elif kind == "node" and is_open and len(words) >= 5:
            nodes[words[0]] = {"pos": _point(words[1:3], line), "width": words[3], "height": words[4]}
        elif kind == "edge" and is_open and len(words) >= 3:
            count = natural(words[2], line, "a number of points")
            if len(words) < 3 + 2 * count:
                raise InputError(f"line {line}: the edge has too few points; is the file cut short?")
            pos = " ".join(_point(words[i : i + 2], line) for i in range(3, 3 + 2 * count, 2))
            splines.append((_end(words[0], nodes, line), _end(words[1], nodes, line), pos))
        elif kind == "stop" and is_open:
            yield _graph(nodes, splines)
            is_open = False
        else:  # of an edge that it has merged with another, Graphviz writes just the style
            raise InputError(f"line {line}: {quoted(kind)} starts no whole node or edge; use dot's -Tdot")
    if is_open:
        raise InputError(f"{line_at(text, len(text.rstrip()))}: there is no 'stop'; is the file cut short?")


def _statements(text: str) -> Iterator[tuple[int, list[str]]]:
    """A label in quotes or in HTML may run over several lines."""
    words: list[str] = []
    at = start = 0
    line = 1
    while True:
        if not (match := _WORD.match(text, at)):
            raise InputError(f"{line_at(text, at)}: the quotes never end")
        at = match.end()
        if match[1] is not None:
            yield from [(line, words)] if words and not words[0].startswith("#") else []
            if not match[1]:
                return
            words, line, start = [], line + text.count("\n", start, at), at
        elif match[3]:
            end = html_end(text, at)
            words.append(text[at : end - 1])
            at = end
        else:
            words.append(match[4] or unescaped(match[2]))
        if len(words) in (2, 3) and words[0] == "edge" and (port := _PORT.match(text, at)):
            at = port.end()


def _end(word: str, nodes: dict[str, dict[str, str]], line: int) -> str:
    if (name := word if word in nodes else word.partition(":")[0]) not in nodes:  # a port is no vertex
        raise InputError(f"line {line}: there is no node {quoted(name)}")
    return name


def _point(inches: list[str], line: int) -> str:
    """In points, as -Tdot has it, and with no rounding: straight drawings are judged exactly."""
    if not all(map(_INCHES.fullmatch, inches)):
        raise InputError(f"line {line}: expected two coordinates, found {quoted(' '.join(inches))}")
    return ",".join(str(Decimal(word) * POINTS_PER_INCH) for word in inches)


def _graph(nodes: dict[str, dict[str, str]], splines: list[tuple[str, str, str]]) -> FileGraph:
    index = {name: v for v, name in enumerate(nodes)}
    edges: Edges = [(index[u], index[v]) for u, v, _ in splines]
    found = FileGraph(Graph(typed_names(index), edges), "dot-plain", arcs=edges)
    found.coordinates = all_points((node_point(node["pos"]) for node in nodes.values()), found.notes)
    # The splines stop where the arrows start, and those are left out.
    found.routes = {
        e: edge_route(pos, nodes[u], nodes[v], gap=ARROW) for e, (u, v, pos) in enumerate(splines)
    }
    return found
