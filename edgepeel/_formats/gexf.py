"""Gephi's GEXF. networkx's reader merges edges with equal ids, refuses mixed graphs and expands entities."""

from collections.abc import Iterator

from edgepeel._formats.model import FileGraph, quoted
from edgepeel._formats.xml_graph import XmlReader


class _Reader(XmlReader):
    format = "gexf"
    default = "undirected"

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent, inherited = self.stack[-2] if len(self.stack) > 1 else ("", {})
        if not parent and tag != "gexf":
            self.fail(f"this XML is not GEXF: it starts with {quoted(f'<{tag}>')}")
        elif tag == "graph":
            self.default = attributes.get("defaultedgetype", "undirected")
        elif tag in ("node", "edge") and all(outer != "graph" for outer, _ in self.stack):
            self.fail(f"<{tag}> is not in a <graph>")
        elif tag == "node":
            self.add_node()
        elif tag == "edge":
            directed = attributes.get("type", self.default) == "directed"
            self.draft.edges.append((self.needed("source"), self.needed("target"), directed))
        elif tag == "position" and parent == "node":
            self.draft.nodes[inherited["id"]] = attributes

    def end(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "graph" and all(outer != "graph" for outer, _ in self.stack):
            self.finish_graph()


def read(text: str) -> Iterator[FileGraph]:
    return _Reader().read(text)
