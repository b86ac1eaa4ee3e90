"""GXL. Graphviz's gv2gxl writes it, but its gxl2gv does not read all of that back."""

from collections.abc import Iterator

from edgepeel._formats.model import FileGraph, labels_or_ids, quoted
from edgepeel._formats.xml_graph import Draft, XmlReader
from edgepeel._graph import Graph


class _Reader(XmlReader):
    format = "gxl"

    def __init__(self) -> None:
        super().__init__()
        self.parser.CharacterDataHandler = self.characters

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent, inherited = self.stack[-2] if len(self.stack) > 1 else ("", {})
        if not parent and tag != "gxl":
            self.fail(f"this XML is not GXL: it starts with {quoted(f'<{tag}>')}")
        elif tag in ("node", "edge") and parent != "graph":
            self.fail(f"<{tag}> is not directly in a <graph>")
        elif tag == "node":
            self.add_node()
        elif tag == "graph" and parent == "node":
            self.draft.nodes[inherited["id"]]["is_subgraph"] = True
        elif tag == "edge":
            default = "false" if "undirected" in inherited.get("edgemode", "") else "true"
            directed = attributes.get("isdirected", default) == "true"
            self.draft.edges.append((self.needed("from"), self.needed("to"), directed))
        elif tag == "rel":
            self.fail("a <rel> is a hyperedge; write it as an <edge>")

    def characters(self, text: str) -> None:
        """Graphviz keeps a name that is no XML id in <node><attr name="name"><string>."""
        if [tag for tag, _ in self.stack[-3:]] == ["node", "attr", "string"]:
            (_, node), (_, attribute), _ = self.stack[-3:]
            if attribute.get("name") == "name":
                own = self.draft.nodes[node["id"]]
                own["name"] = own.get("name", "") + text

    def end(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "graph" and len(self.stack) == 1:
            self.finish_graph()

    def graph(self, draft: Draft) -> FileGraph:
        ends = {end for edge in draft.edges for end in edge[:2]}
        draft.nodes = {v: node for v, node in draft.nodes.items() if v in ends or "is_subgraph" not in node}
        found = super().graph(draft)
        ids = list(map(str, found.graph.vertices))
        names = labels_or_ids([draft.nodes.get(v, {}).get("name", v) for v in ids], ids, found.notes)
        found.graph = Graph(names, found.graph.edges)
        return found


def read(text: str) -> Iterator[FileGraph]:
    return _Reader().read(text)
