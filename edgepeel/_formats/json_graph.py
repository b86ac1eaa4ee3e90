"""JSON: networkx's node-link, adjacency, Cytoscape and tree forms, certificates, and plain lists of edges."""

import json
import re
from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import chain
from typing import Any

from edgepeel._errors import InputError
from edgepeel._formats import frames, readings
from edgepeel._formats.edgelist import spelling_notes
from edgepeel._formats.model import (
    Caution,
    Edges,
    FileGraph,
    Options,
    Point,
    Route,
    all_points,
    could_be_route,
    from_lists,
    is_natural,
    labels_or_ids,
    line_at,
    listed_twice,
    point,
    quoted,
    typed_names,
)
from edgepeel._formats.splines import edge_route, node_point
from edgepeel._graph import Graph

_CONTENT = re.compile(r"\S")
_COMMENTS = re.compile(r"(?:\s*+(?://.*|#.*|/\*[\s\S]*?\*/))++")  # above the JSON
_END_KEYS = (("source", "target"), ("from", "to"), ("u", "v"), ("src", "dst"))
_ROUTE_KEYS = ("bends", "bendPoints", "points", "pos", "geometry", "route", "path", "sections", "vertices")
_PARTS = {"vertices", "arcs", "faces", "names", "labels", "weights", "data"}  # keys that are no vertices
_MOST_PAIRS_WEIGHED = 1000
_FORMS = "'nodes' with 'links', 'edges' or 'adjacency', a list of pairs, or a list of neighbours for each key"


def read(text: str, options: Options) -> Iterator[FileGraph]:
    values = _values(text)
    for start, value in values:
        try:
            if frames.is_record(value) and "id" not in value:  # a table with a row a line
                value = [value, *(row for _, row in values)]
            yield from _graphs(value, options)
        except InputError as error:
            raise InputError(f"JSON from {line_at(text, start)}: {error}") from None


def _values(text: str) -> Iterator[tuple[int, Any]]:
    decoder = json.JSONDecoder(object_pairs_hook=_object, strict=False)
    end = comments.end() if (comments := _COMMENTS.match(text)) else 0
    while content := _CONTENT.search(text, end):
        try:
            value, end = decoder.raw_decode(text, content.start())
        except json.JSONDecodeError as error:
            cut = error.msg.startswith("Unterminated") or not _CONTENT.search(text, error.pos)
            cause = "the JSON is cut short" if cut else f"bad JSON: {error.msg}"
            raise InputError(f"line {error.lineno}, column {error.colno}: {cause}") from None
        except RecursionError:
            raise InputError(f"{line_at(text, content.start())}: JSON nested deeper than the limit") from None
        except ValueError as error:
            cause = str(error) if isinstance(error, InputError) else "a number has too many digits"
            raise InputError(f"JSON from {line_at(text, content.start())}: {cause}") from None
        yield content.start(), value


def _graphs(value: Any, options: Options) -> Iterator[FileGraph]:
    """A table is weighed like any other; the forms that name their parts need no weighing."""
    own = (_graph(document) for document in _documents(value))
    first = value[0] if isinstance(value, list) and value else None
    pairs = isinstance(first, list) and all(isinstance(row, list) and len(row) == 2 for row in value)
    named = isinstance(first, dict) and any(set(keys) <= first.keys() for keys in _END_KEYS)
    plain = options.columns is None and (named or (pairs and len(value) > _MOST_PAIRS_WEIGHED))
    if plain or (first is not None and options.format) or (table := frames.as_csv(value)) is None:
        try:
            yield from own
        except RecursionError:
            raise InputError("nested deeper than the limit") from None
    else:
        rows = isinstance(first, list)
        header = options.header if rows else True
        weighing = replace(options, format=None, delimiter=None, header=header)
        for found in readings.read(table, weighing, own if rows else None):
            if options.delimiter and found.format != "json":
                found.notes.append(Caution("--delimiter is not used, for this table is in JSON"))
            yield found


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        for key, value in pairs:
            matters = isinstance(value, list | dict) or key == "id" or any(key in ends for ends in _END_KEYS)
            if matters and value != result[key]:
                raise InputError(f"an object has two values for {quoted(key)}")
    return result


def _documents(value: Any) -> list[Any]:
    """The graphs in a list of graphs or in the JSON Graph Format's wrapper; else the value itself."""
    if isinstance(value, dict) and not _is_document(value):
        inner = value.get("graphs", [value.get("graph")])
        if isinstance(inner, list) and inner and all(map(_is_document, inner)):
            return inner
    return value if isinstance(value, list) and value and all(map(_is_document, value)) else [value]


def _is_document(value: Any) -> bool:
    return isinstance(value, dict) and any(
        key in value for key in ("_subgraph_cnt", "links", "edges", "adjacency", "elements")
    )


def _graph(value: Any) -> FileGraph:
    if isinstance(value, list):
        return _node_link({"edges": value})
    if not isinstance(value, dict) or not value:
        raise InputError(f"expected {_FORMS}")
    if value.get("format") == "edgepeel-certificate":
        return _certificate(value)
    if "_subgraph_cnt" in value:
        return _graphviz(value)
    if "adjacency" in value:
        return _adjacency(value)
    if "elements" in value:
        return _cytoscape(value)
    if "links" in value or "edges" in value:
        return _node_link(value)
    if "id" in value and "children" in value:
        return _tree(value)
    if "nodes" not in value and all(isinstance(around, list | dict) for around in value.values()):
        return _neighbours(value)
    raise InputError(f"expected {_FORMS}; the keys are {quoted(', '.join(value))}")


def _list(value: Any, what: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{what} is not a list")
    return value


def _name(value: Any) -> Hashable:
    """Strings and whole numbers as they are, networkx's tuples as tuples, and all else as its JSON text."""
    if type(value) in (str, int):
        return value  # type: ignore[no-any-return]
    if type(value) is float and value.is_integer() and abs(value) < 2**53:  # from an array of floats
        return int(value)
    if isinstance(value, list) and all(type(item) in (str, int) for item in value):
        return tuple(value)
    return json.dumps(value)


def _nodes(nodes: Any) -> tuple[dict[Hashable, int], list[Point | None]]:
    if isinstance(nodes, dict):
        nodes = [{**(node if isinstance(node, dict) else {}), "id": key} for key, node in nodes.items()]
    nodes = [node if isinstance(node, dict) else {"id": node} for node in _list(nodes, "'nodes'")]
    key = next((key for key in ("id", "key", "name") if any(key in node for node in nodes)), None)
    if key == "name" and len({_name(node.get(key)) for node in nodes}) < len(nodes):
        key = None
    index: dict[Hashable, int] = {}
    for i, node in enumerate(nodes):
        if key and key not in node:
            raise InputError(f"nodes[{i}] has no '{key}'")
        if index.setdefault(name := _name(node[key]) if key else i, i) != i:
            raise InputError(f"nodes[{i}]: a second node has the {key} {quoted(name)}")
    return index, [_position(node) for node in nodes]


def _position(node: dict[str, Any]) -> Point | None:
    given = node.get("pos", node.get("position", node))
    if isinstance(given, dict):
        return point(given["x"], given.get("y")) if "x" in given else None
    return point(*given) if isinstance(given, list) and len(given) == 2 else None


def _ends(link: Any, place: str) -> list[Any]:
    if isinstance(link, list) and len(link) >= 2:
        extra = link[2:-1] if isinstance(link[-1], dict) else link[2:]
        if len(extra) <= 1:  # a key or a weight
            return link[:2]
    for keys in _END_KEYS if isinstance(link, dict) else ():
        if link.get(keys[0]) is not None and link.get(keys[1]) is not None:
            # d3 replaces each end by its node.
            return [link[key].get("id") if isinstance(link[key], dict) else link[key] for key in keys]
    hint = "; lists of neighbours must hold each edge at both ends" * isinstance(link, list)
    raise InputError(f"{place} is neither a pair nor an object with 'source' and 'target'{hint}")


def _node_link(value: dict[str, Any]) -> FileGraph:
    if value.get("links") and value.get("edges"):
        raise InputError("there are both 'links' and 'edges'; remove the one that is not the graph's")
    key = "links" if value.get("links") or "edges" not in value else "edges"
    links = _list(value[key], f"'{key}'")
    pairs = [[*map(_name, _ends(link, f"{key}[{e}]"))] for e, link in enumerate(links)]
    index, points = _nodes(value.get("nodes", value.get("vertices", [])))
    notes: list[str] = []
    if any(isinstance(link, list) and len(link) > 2 and not isinstance(link[2], dict) for link in links):
        notes.append(Caution("the third item of each edge is taken for a weight or a key, not a vertex"))
    if not index:
        edges = [(index.setdefault(u, len(index)), index.setdefault(v, len(index))) for u, v in pairs]
        notes += spelling_notes(name for name in index if isinstance(name, str))
    elif all(u in index and v in index for u, v in pairs):
        edges = [(index[u], index[v]) for u, v in pairs]
    else:
        edges = _by_position(pairs, index, key)
        notes.append(Caution("the ends of the edges are not ids, so they are taken as positions in 'nodes'"))
    found = FileGraph(Graph(list(index), edges), "json", notes, coordinates=all_points(points, notes))
    found.arcs = edges if value.get("directed", True) else ()
    if found.coordinates:
        # networkx writes an undirected edge from either end, whichever way its bends run.
        ordered = value.get("directed") or "multigraph" not in value
        found.routes = {e: route for e, link in enumerate(links) if (route := _route(link, ordered))}
    return found


def _route(link: Any, ordered: bool) -> Route | None:
    data = link[-1] if isinstance(link, list) and link else link
    keys = [key for key in _ROUTE_KEYS if could_be_route(data.get(key))] if isinstance(data, dict) else []
    if not keys:
        return None
    bends = data[keys[0]]
    if (
        keys not in (["bends"], ["bendPoints"])
        or not isinstance(bends, list)
        or (len(bends) > 1 and not ordered)
    ):
        return Route("unknown")
    return Route.through([_position({"pos": bend}) for bend in bends])


def _graphviz(value: dict[str, Any]) -> FileGraph:
    """The output of `dot -Tjson`. Subgraphs come first among the objects, and ends are positions there."""
    skipped, objects = value["_subgraph_cnt"], _list(value.get("objects", []), "'objects'")
    links = _list(value.get("edges", []), "'edges'")
    if type(skipped) is not int or skipped < 0 or not all(isinstance(item, dict) for item in objects + links):
        raise InputError("this is not the JSON that Graphviz writes")
    nodes, edges, notes = objects[skipped:], [], list[str]()
    for e, link in enumerate(links):
        if not all(
            type(v := link.get(end)) is int and skipped <= v < len(objects) for end in ("tail", "head")
        ):
            raise InputError(f"edges[{e}] does not join two of Graphviz's nodes")
        edges.append((link["tail"] - skipped, link["head"] - skipped))
    names = labels_or_ids([str(node.get("name", "")) for node in nodes], range(len(nodes)), notes)
    found = FileGraph(Graph(names, edges), "json", notes, arcs=edges if value.get("directed") else ())
    found.coordinates = all_points((node_point(node.get("pos")) for node in nodes), notes)
    if found.coordinates and any("pos" in link for link in links):
        routes = (edge_route(str(link.get("pos")), nodes[u], nodes[v]) for link, (u, v) in zip(links, edges))
        found.routes = dict(enumerate(routes))
    return found


def _by_position(pairs: list[list[Any]], index: dict[Hashable, int], key: str) -> Edges:
    """d3 and networkx 1 number the nodes from 0."""
    if all(type(end) is int and 0 <= end < len(index) for pair in pairs for end in pair):
        return [(u, v) for u, v in pairs]
    e, end = next((e, end) for e, pair in enumerate(pairs) for end in pair if end not in index)
    raise InputError(f"{key}[{e}]: no node has the id {quoted(json.dumps(end))}")


def _adjacency(value: dict[str, Any]) -> FileGraph:
    index, points = _nodes(value.get("nodes"))
    lists = _list(value["adjacency"], "'adjacency'")
    if len(lists) != len(index):
        raise InputError(f"there are {len(index):,} nodes, but 'adjacency' has {len(lists):,} lists")
    arcs = []
    for v, around in enumerate(lists):
        for entry in _list(around, f"adjacency[{v}]"):
            if (name := _name(entry.get("id") if isinstance(entry, dict) else entry)) not in index:
                raise InputError(f"adjacency[{v}]: no node has the id {quoted(name)}")
            arcs.append((v, index[name]))
    names, directed = list(index), value.get("directed")
    edges = arcs if directed else listed_twice(arcs, names, lambda v: f"adjacency[{v}]")
    found = FileGraph(Graph(names, edges), "json", arcs=edges if directed else ())
    found.coordinates = all_points(points, found.notes)
    if found.coordinates:
        routed = {frozenset(arc) for arc, entry in zip(arcs, chain(*lists)) if _route(entry, False)}
        found.routes = {e: Route("unknown") for e, edge in enumerate(edges) if frozenset(edge) in routed}
    return found


def _cytoscape(value: dict[str, Any]) -> FileGraph:
    elements = value["elements"]
    if isinstance(elements, dict):
        elements = _list(elements.get("nodes", []), "'nodes'") + _list(elements.get("edges", []), "'edges'")
    nodes: list[Any] = []
    edges: list[Any] = []
    for i, element in enumerate(_list(elements, "'elements'")):
        if not isinstance(element, dict) or not isinstance(element.get("data"), dict):
            raise InputError(f"element {i} has no 'data'")
        data = {**element, **element["data"]}
        (edges if "source" in data and "target" in data else nodes).append(data)
    if stray := next((node for node in nodes if node.get("group") == "edges" or "id" not in node), None):
        raise InputError(f"an element is neither a node nor an edge: {quoted(json.dumps(stray['data']))}")
    # networkx turns a node's id into text, but its edges name its value.
    if all("value" in node and str(_name(node["value"])) == node["id"] for node in nodes):
        values = {_name(node["value"]) for node in nodes}
        if all(_name(edge["source"]) in values for edge in edges):
            nodes = [{**node, "id": node["value"]} for node in nodes]
    return _node_link({"nodes": nodes, "edges": edges, "directed": value.get("directed", True)})


def _tree(root: dict[str, Any]) -> FileGraph:
    nodes, edges = [root], []
    for v, node in enumerate(nodes):
        for child in _list(node.get("children", []), "'children'"):
            edges.append((v, len(nodes)))
            nodes.append(child if isinstance(child, dict) else {"id": child})
    index, points = _nodes(nodes)
    notes: list[str] = []
    return FileGraph(Graph(list(index), edges), "json", notes, coordinates=all_points(points, notes))


def _neighbours(value: dict[str, Any]) -> FileGraph:
    """networkx's dict of lists or of dicts. JSON has made text of the keys."""
    index = {name: v for v, name in enumerate(value)}
    entries = [
        (name, str(entry if str(entry) in index else _name(entry)), entry)
        for name, around in value.items()
        for entry in around
    ]
    # A leaf needs no key, if the lists plainly hold vertices and are not the columns of a table.
    if strays := [(name, other) for name, other, _ in entries if other not in index]:
        simple = all(type(entry) in (str, int) for _, _, entry in entries) and _PARTS.isdisjoint(
            map(str.lower, value)
        )
        alike = len({is_natural(name) for pair in strays for name in pair}) == 1
        if not simple or (len(strays) == len(entries) and not alike):
            name, other = strays[0]
            raise InputError(
                f"expected {_FORMS}; {quoted(name)} lists {quoted(other)}, which is no key. "
                "If it is a vertex, give it a key with an empty list"
            )
    arcs = []
    for name, other, entry in entries:
        data = value[name][entry] if isinstance(value[name], dict) else None
        keyed = isinstance(data, dict) and all(isinstance(item, dict) for item in data.values())
        arcs += [(index[name], index.setdefault(other, len(index)))] * (len(data) if data and keyed else 1)
    return from_lists(typed_names(index), arcs, "json")


def _certificate(value: dict[str, Any]) -> FileGraph:
    if (version := value.get("version")) != 1:
        raise InputError(f"this release reads certificates of version 1, not {quoted(json.dumps(version))}")
    names = _list(value.get("vertices"), "'vertices'")
    if not all(type(name) in (str, int) for name in names) or len(set(names)) < len(names):
        raise InputError("'vertices' must be strings and integers, all different")
    edges = []
    for e, pair in enumerate(_list(value.get("edges"), "'edges'")):
        if len(_list(pair, f"edges[{e}]")) != 2 or not all(
            type(v) is int and 0 <= v < len(names) for v in pair
        ):
            raise InputError(f"edges[{e}] is not a pair of positions in 'vertices'")
        edges.append((pair[0], pair[1]))
    return FileGraph(Graph(names, edges), "certificate")
