"""What GraphML, GEXF and GXL share: nodes and edges in XML, read with expat, which fetches nothing."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NoReturn
from xml.parsers import expat

from edgepeel._errors import InputError
from edgepeel._formats.model import (
    Caution,
    FileGraph,
    Point,
    Route,
    all_points,
    check_depth,
    line_at,
    point,
    quoted,
    typed_names,
)
from edgepeel._graph import Graph
from edgepeel._output import counted

# Where a DOCTYPE names an outside DTD, expat drops an unknown entity from an attribute without a word.
_ENTITY_IN_ID = re.compile(
    r"""<!--(?s:.*?)(?:-->|\Z)|<!\[CDATA\[(?s:.*?)(?:\]\]>|\Z)|<\?(?s:.*?)(?:\?>|\Z)|"""
    r"""(\s(?:id|source|target|node|from|to)\s*=\s*(?:"[^"<]*|'[^'<]*)&(?!amp;|lt;|gt;|quot;|apos;|#))"""
)


@dataclass
class Draft:
    nodes: dict[str, dict[str, Any]] = field(default_factory=dict)  # each with its x and y, if any
    edges: list[tuple[str, str, bool]] = field(default_factory=list)
    bends: dict[int, list[Point | None]] = field(default_factory=dict)


class XmlReader(ABC):
    format: str

    def __init__(self) -> None:
        self.parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._open
        parser.EndElementHandler = lambda _: self.end(*self.stack.pop())
        parser.EntityDeclHandler = lambda name, *_: self.fail(f"XML entities are refused: {quoted(name)}")
        self.skipped_lines = 0
        self.done: list[Draft] = []
        self.draft = Draft()
        self.stack: list[tuple[str, dict[str, str]]] = []

    @abstractmethod
    def start(self, tag: str, attributes: dict[str, str]) -> None:
        """The element is on the stack by now."""

    @abstractmethod
    def end(self, tag: str, attributes: dict[str, str]) -> None:
        """The element is off the stack by now."""

    def position(self, node: dict[str, Any]) -> Point | None:
        return point(node.get("x"), node.get("y"))

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2].lower()
        self.stack.append((tag, attributes))
        check_depth(len(self.stack), self.place)
        self.start(tag, attributes)

    def place(self) -> str:
        return f"line {self.parser.CurrentLineNumber + self.skipped_lines}"

    def fail(self, cause: str) -> NoReturn:
        raise InputError(f"{self.place()}: {cause}")

    def needed(self, attribute: str) -> str:
        tag, attributes = self.stack[-1]
        if attribute not in attributes:
            self.fail(f"<{tag}> has no {attribute}")
        return attributes[attribute]

    def add_node(self) -> None:
        if (name := self.needed("id")) in self.draft.nodes:
            self.fail(f"a second node has the id {quoted(name)}")
        self.draft.nodes[name] = {}

    def finish_graph(self) -> None:
        self.done.append(self.draft)
        self.draft = Draft()

    def graph(self, draft: Draft) -> FileGraph:
        index = {name: i for i, name in enumerate(draft.nodes)}
        trimmed = {name.strip(): i for name, i in index.items()}  # the schemas ignore space round an id

        def vertex(name: str) -> int:
            if name not in index and len(trimmed) == len(draft.nodes) and name.strip() in trimmed:
                return trimmed[name.strip()]
            return index.setdefault(name, len(index))

        edges = [(vertex(u), vertex(v)) for u, v, _ in draft.edges]
        found = FileGraph(Graph(typed_names(index), edges), self.format)
        found.arcs = [edge for edge, (_, _, directed) in zip(edges, draft.edges) if directed]
        if added := list(index)[len(draft.nodes) :]:
            how_many = counted(len(added), "vertex", "vertices")
            found.notes.append(Caution(f"edges add {how_many} with no <node>, such as {quoted(added[0])}"))
        found.coordinates = all_points((self.position(draft.nodes.get(v, {})) for v in index), found.notes)
        if found.coordinates:
            found.routes = {e: route for e, points in draft.bends.items() if (route := Route.through(points))}
        return found

    def read(self, text: str) -> Iterator[FileGraph]:
        if "<!DOCTYPE" in text and "<!ENTITY" not in text:
            for entity in _ENTITY_IN_ID.finditer(text):
                if entity[1]:
                    raise InputError(
                        f"{line_at(text, entity.end())}: XML entities are refused, and a name holds one"
                    )
        body = text.lstrip()
        self.skipped_lines = text.count("\n", 0, len(text) - len(body))
        piece = 2**20
        for start in range(0, len(body) + piece, piece):
            last = start >= len(body)
            try:
                self.parser.Parse(body[start : start + piece], last)
            except expat.ExpatError as error:
                cause = "the XML is cut short" if last else f"bad XML: {expat.ErrorString(error.code)}"
                raise InputError(f"line {error.lineno + self.skipped_lines}: {cause}") from None
            drafts, self.done = self.done, []
            yield from map(self.graph, drafts)
