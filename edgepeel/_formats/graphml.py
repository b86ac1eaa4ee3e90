"""GraphML. Graphs nested in nodes belong to the outermost graph."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from edgepeel._formats.model import FileGraph, Point, could_be_route, point, quoted
from edgepeel._formats.xml_graph import XmlReader
from edgepeel._output import counted

_ROUTE_KEYS = ("bends", "points", "pos", "geometry", "route", "path")
_CURVES = ("bezieredge", "splineedge", "arcedge", "quadcurveedge", "arcedgestyle", "bezieredgestyle")
_NOT_XML = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_ESCAPES = {ord(c): f"&#{ord(c)};" for c in "\t\n\r\x85\u2028"} | {
    ord(c): f"&{name};" for c, name in {"&": "amp", "<": "lt", ">": "gt", '"': "quot"}.items()
}


class _Reader(XmlReader):
    format = "graphml"

    def __init__(self) -> None:
        super().__init__()
        self.parser.CharacterDataHandler = self.characters
        self.axes: dict[str, str] = {}  # the ids of the keys for x and y
        self.route_keys: dict[str, str] = {}
        self.defaults: dict[str, str] = {}
        self.opaque_from = 0  # the depth of the open <data>, whose content is not GraphML
        self.text: list[str] | None = None
        self.endpoints: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent, inherited = self.stack[-2] if len(self.stack) > 1 else ("", {})
        if self.opaque_from:
            self.start_in_data(tag, attributes)
        elif not parent and tag != "graphml":
            self.fail(f"this XML is not GraphML: it starts with {quoted(f'<{tag}>')}")
        elif tag in ("node", "edge", "hyperedge") and parent != "graph":
            self.fail(f"<{tag}> is not directly in a <graph>")
        elif tag == "node":
            self.add_node()
        elif tag == "edge":
            default = "false" if inherited.get("edgedefault") == "undirected" else "true"
            directed = attributes.get("directed", default) in ("true", "1")
            self.draft.edges.append((self.needed("source"), self.needed("target"), directed))
        elif tag == "endpoint":
            self.endpoints.append(self.needed("node"))
        elif tag in ("data", "default"):
            self.opaque_from = len(self.stack)
            key = inherited.get("id") if parent == "key" else attributes.get("key")
            wanted = self.route_keys if parent == "edge" else self.axes if parent in ("node", "key") else {}
            self.text = [] if key in wanted else None
        elif tag == "key":
            name, owner = (
                attributes.get("attr.name", attributes.get("id", "")).lower(),
                attributes.get("for", "all"),
            )
            if name in ("x", "y") and owner in ("node", "all"):
                self.axes[self.needed("id")] = name
            elif name in _ROUTE_KEYS and owner in ("edge", "all"):
                self.route_keys[self.needed("id")] = name
        elif tag in ("locator", "include"):
            self.fail(f"<{tag}> puts part of the graph in another file, and nothing is fetched")

    def start_in_data(self, tag: str, attributes: dict[str, str]) -> None:
        owner, own = self.stack[self.opaque_from - 2]
        if owner == "node" and tag in ("geometry", "rectd"):  # yEd gives the corner of a box
            box = {key.lower(): value for key, value in attributes.items()}
            corner, size = point(box.get("x"), box.get("y")), point(box.get("width", 0), box.get("height", 0))
            if corner and size:
                self.draft.nodes[own["id"]].setdefault("box", [c + s / 2 for c, s in zip(corner, size)])
        elif owner == "edge" and tag == "point":
            self.add_bends([point(attributes.get("x"), attributes.get("y"))])
        elif owner == "edge" and tag == "bend":
            x, _, y = attributes.get("Location", "").partition(",")
            self.add_bends([point(x, y)])
        elif owner == "edge":
            ports = (attributes.get(key, 0) for key in ("sx", "sy", "tx", "ty") if tag == "path")
            if tag in _CURVES or any(point(offset, 0) != (0, 0) for offset in ports):
                self.add_bends([None])

    def add_bends(self, points: list[Point | None]) -> None:
        """None stands for a part of the route that we cannot follow."""
        self.draft.bends.setdefault(len(self.draft.edges) - 1, []).extend(points)

    def characters(self, text: str) -> None:
        if self.text is not None:
            self.text.append(text)

    def end(self, tag: str, attributes: dict[str, str]) -> None:
        if self.opaque_from > len(self.stack):
            if self.text is not None:
                owner, own = self.stack[-1]
                if owner == "key":
                    self.defaults[self.axes[own["id"]]] = "".join(self.text)
                elif owner == "edge":
                    words = "".join(self.text).replace(",", " ").split()
                    if self.route_keys[attributes["key"]] == "bends" and len(words) % 2 == 0:  # OGDF's
                        self.add_bends(list(map(point, words[::2], words[1::2])))
                    elif could_be_route(" ".join(words)):
                        self.add_bends([None])
                else:
                    self.draft.nodes[own["id"]][self.axes[attributes["key"]]] = "".join(self.text)
            self.opaque_from, self.text = 0, None
        elif self.opaque_from:
            pass
        elif tag == "hyperedge":
            if len(self.endpoints) != 2:
                self.fail(f"a hyperedge with {counted(len(self.endpoints), 'end')} is not an edge")
            self.draft.edges.append((self.endpoints[0], self.endpoints[1], False))
            self.endpoints = []
        elif tag == "graph" and all(outer != "graph" for outer, _ in self.stack):
            self.finish_graph()

    def position(self, node: dict[str, Any]) -> Point | None:
        if "box" in node:
            return point(*node["box"])
        return point(*(node.get(axis, self.defaults.get(axis)) for axis in "xy")) if self.axes else None


def read(text: str) -> Iterator[FileGraph]:
    return _Reader().read(text)


def write_graphml(certificate: Mapping[str, Any], rounds: Sequence[int] | None) -> bytes:
    """The certificate's graph with each edge's `round`, or with `obstruction` if it is not planar.

    Names are the ids if they differ as text and XML can hold them. They are always the labels.
    """
    names = [str(name) for name in certificate["vertices"]]
    labels = [_NOT_XML.sub(lambda bad: bad[0].encode("unicode_escape").decode(), name) for name in names]
    usable = labels == names and len(set(names)) == len(names)
    labels = [label.translate(_ESCAPES) for label in labels]
    ids = labels if usable else [f"n{v}" for v in range(len(names))]
    if "kuratowski" in certificate:
        obstruction = set(certificate["kuratowski"])
        key, kind, facts = "obstruction", "boolean", {}
        values = ["true" if e in obstruction else "false" for e in range(len(certificate["edges"]))]
    else:
        key, kind, values = "round", "int", [str(int(value)) for value in rounds or ()]
        facts = {"measure": "string", "value": "int"}
    keys = [("label", "node", "string"), (key, "edge", kind), *((f, "graph", facts[f]) for f in facts)]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(f'  <key id="{k}" for="{owner}" attr.name="{k}" attr.type="{of}"/>' for k, owner, of in keys),
        '  <graph edgedefault="undirected">',
        *(f'    <data key="{f}">{str(certificate[f]).translate(_ESCAPES)}</data>' for f in facts),
        *(f'    <node id="{v}"><data key="label">{label}</data></node>' for v, label in zip(ids, labels)),
        *(
            f'    <edge id="e{e}" source="{ids[u]}" target="{ids[v]}"><data key="{key}">{value}</data></edge>'
            for e, ((u, v), value) in enumerate(zip(certificate["edges"], values, strict=True))
        ),
        "  </graph>",
        "</graphml>\n",
    ]
    return "\n".join(lines).encode()
