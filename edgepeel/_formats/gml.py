"""GML: nested lists of keys and values."""

import html
import re
from collections.abc import Iterator
from itertools import count
from typing import Any

from edgepeel._errors import InputError
from edgepeel._formats.model import (
    Caution,
    FileGraph,
    Point,
    Route,
    all_points,
    check_depth,
    could_be_route,
    labels_or_ids,
    line_at,
    point,
    quoted,
    whole,
)
from edgepeel._graph import Graph

# Some writers leave a value out, so a word on a later line is the next key.
_ITEM = r"""(?x) (?:\s|\#.*)*+ (?:
    (?P<close>\]) | (?P<end>\Z)
  | (?P<key>[^\W\d][^\s\[\]"\#]*+) (?:
        (?:\s|\#.*)*+ (?: (?P<open>\[) | "(?P<string>STRING)" )
      | (?: [^\S\n]++ (?!\#) | (?:\s|\#.*)++ (?=[-+.\d]) )
        (?P<word> [-+.\d]++ (?=\#) | [^\s\[\]"]++ ) )?
  | (?P<stray>\S+) )"""
_PLAIN = re.compile(_ITEM.replace("STRING", r'[^"]*+'))
_ESCAPED = re.compile(_ITEM.replace("STRING", r'(?:[^"\\]|\\[\s\S])*+'))
_ENTITY = re.compile(r"&#?\w{1,10};")
_KEPT = frozenset({"id", "label", "source", "target", "directed", "x", "y", "pos", "_pos", "type", "bb"})
_PORTS = frozenset({"xSource", "ySource", "xTarget", "yTarget"})  # yEd's ends that are off a node's centre
_ROUTES = frozenset({"bends", "points", "geometry", "pos", "_pos", "route"})  # in forms that we do not know

_Block = dict[str, Any]  # the keys that matter, with "@" for the offset


def read(text: str) -> Iterator[FileGraph]:
    try:
        graphs = _parse(text, _PLAIN)
    except InputError:
        if '\\"' not in text:
            raise
        graphs = _parse(text, _ESCAPED)  # GML has no backslash escapes, but some writers do
    for graph in graphs:
        yield _graph(graph, text)


def _parse(text: str, items: re.Pattern[str]) -> list[_Block]:
    graphs = []
    stack: list[tuple[str, _Block]] = [("", {})]
    for match in items.finditer(text):
        kind, block = match.lastgroup, stack[-1][1]
        if kind in ("word", "string"):
            if (key := match["key"]) in _KEPT or key in _PORTS or key in _ROUTES:
                if (
                    key in block
                    and key in ("id", "source", "target")
                    and len(stack) == 3
                    and stack[2][0] in ("node", "edge")
                ):
                    raise InputError(f"{line_at(text, match.end())}: a second {key} in one {stack[-1][0]}")
                if key in _ROUTES and stack[-1][0] == "edge":
                    block[key] = (
                        f"{block.get(key, '')[-30:]} {match[kind]}"  # a list is one key after another
                    )
                elif key == "pos" and kind == "word":  # networkx writes a list as one key after another
                    block.setdefault("y" if "x" in block else "x", match[kind])
                else:
                    block.setdefault(key, match[kind])
        elif kind == "open":
            stack.append((match["key"].lower(), {"@": match.end()}))
            check_depth(len(stack) - 1, lambda: line_at(text, stack[-1][1]["@"]))
        elif kind == "close" and len(stack) > 1:
            name, _ = stack.pop()
            if name == "graph" and len(stack) == 1:
                graphs.append(block)
            elif name in ("node", "edge") and (len(stack), stack[-1][0]) != (2, "graph"):
                if "source" not in block and "id" not in block:
                    continue
                if stack[-1][0] in ("", "graph"):
                    raise InputError(f"{line_at(text, block['@'])}: this {name} is not directly in a graph")
                if len(stack) > 2 and stack[2][0] in ("node", "edge"):  # perhaps a bracket is out of place
                    stack[1][1].setdefault("inner", block["@"])
            elif name in _ROUTES and stack[-1][0] == "edge":
                stack[-1][1]["nested route"] = True
            elif name in ("node", "edge", "graphics", "center", "line", "point", "edgeanchor"):
                stack[-1][1].setdefault(name, []).append(block)
        elif kind in ("close", "stray"):
            raise InputError(f"{line_at(text, match.end())}: expected a key, found {quoted(match[kind])}")
    if len(stack) > 1:
        name, block = stack[-1]
        raise InputError(f"{line_at(text, block['@'])}: {quoted(name + ' [')} never ends; is it cut short?")
    return graphs


def _graph(graph: _Block, text: str) -> FileGraph:
    nodes = graph.get("node", [])
    index: dict[str, int] = {}
    for v, node in enumerate(nodes):
        if "id" in node and index.setdefault(node["id"], v) != v:
            raise InputError(f"{line_at(text, node['@'])}: a second node has the id {quoted(node['id'])}")
    by_value = {
        value: v for name, v in index.items() if (value := whole(name)) is not None
    }  # +1 and 01 are 1
    if len(by_value) < sum(whole(name) is not None for name in index):
        by_value = {}
    unused = (name for name in map(str, count(max(by_value, default=-1) + 1)) if name not in index)
    for v, node in enumerate(nodes):
        if (
            "id" not in node
            and index.setdefault(node.setdefault("id", node.get("label") or next(unused)), v) != v
        ):
            node["id"] = next(unused)
            index[node["id"]] = v

    def end_of(edge: _Block, end: str) -> int:
        name = edge.get(end, "")
        v = index.get(name)
        if v is None and (value := whole(name)) is not None:
            v = by_value.get(value)
        if v is None or end not in edge:
            fault = f"{quoted(name)} is no node's id" if end in edge else "is missing"
            raise InputError(f"{line_at(text, edge['@'])}: this edge's {end} {fault}")
        return v

    edges = [(end_of(edge, "source"), end_of(edge, "target")) for edge in graph.get("edge", [])]
    labels = [_ENTITY.sub(lambda match: html.unescape(match[0]), node.get("label", "")) for node in nodes]
    notes: list[str] = []
    found = FileGraph(
        Graph(labels_or_ids(labels, (node["id"] for node in nodes), notes), edges), "gml", notes
    )
    if "inner" in graph:
        notes.append(
            Caution(f"{line_at(text, graph['inner'])}: a node or edge within another is passed over")
        )
    found.arcs = edges if graph.get("directed", "0") != "0" else ()
    found.coordinates = all_points(map(_position, nodes), notes)
    if found.coordinates:
        routes = (_route(edge, from_graphviz="bb" in graph) for edge in graph.get("edge", []))
        found.routes = {e: route for e, route in enumerate(routes) if route}
    return found


def _route(edge: _Block, *, from_graphviz: bool) -> Route | None:
    graphics, ports = _part(edge, "graphics"), _part(edge, "edgeanchor")
    points = [point(p.get("x"), p.get("y")) for p in _part(graphics, "line").get("point", [])]
    off_centre = any(point(ports.get(key, 0), 0) != (0, 0) for key in _PORTS)
    foreign = "nested route" in edge or any(could_be_route(edge.get(key)) for key in _ROUTES)
    if off_centre or graphics.get("type", "line") != "line" or foreign:
        return Route("unknown")
    return Route.through(points, "bezier" if from_graphviz else "polyline")


def _part(block: _Block, *path: str) -> _Block:
    for name in path:
        block = block.get(name, [{}])[0]
    return block


def _position(node: _Block) -> Point | None:
    for block in (_part(node, "graphics"), _part(node, "graphics", "center"), node):
        if found := point(block.get("x"), block.get("y")):
            return found
    parts = str(node.get("pos", node.get("_pos"))).strip("()[]").split(",")
    return point(*parts) if len(parts) == 2 else None
