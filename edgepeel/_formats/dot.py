"""Graphviz's DOT language. Edges keep the order of the file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import NoReturn

from edgepeel._errors import InputError
from edgepeel._formats.model import (
    MAX_EDGES,
    Edges,
    FileGraph,
    Route,
    all_points,
    check_depth,
    check_size,
    line_at,
    quoted,
    typed_names,
)
from edgepeel._formats.splines import UNKNOWN, edge_route, node_point
from edgepeel._graph import Graph
from edgepeel._output import counted

SPACE = r"(?:\s|//.*|\#.*|/\*[\s\S]*?\*/)*+"
_TOKEN = re.compile(
    SPACE
    + r"""(?: (?P<sign>--|->|[{}\[\];,:=+]|\Z)
            | (?P<name>[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*+)
            | (?P<number>-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?+)(?![\w.]))
            | "(?P<string>(?:[^"\\]|\\[\s\S])*+)"
            | (?P<html><)
            | (?P<stray>[\w.]+|\S+) )""",
    re.VERBOSE,
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_ESCAPE = re.compile(r"\\[\s\S]")
_ANGLE = re.compile("[<>]")
SPLINE = re.compile(r"[\d.]\s*,\s*[-+\d.]")  # without a point in it, as in "left", an edge's pos is no spline
_SPARE_EDGES = 250_000  # beyond one for each character, since `{a b c} -- {d e f}` multiplies
_DENSE_RATE = 8  # a graph that is not planar is answered so much sooner

_Ends = list[int] | set[int]


def unescaped(string: str) -> str:
    return _ESCAPE.sub(lambda pair: {'\\"': '"', "\\\n": ""}.get(pair[0], pair[0]), string)


def html_end(text: str, start: int) -> int:
    """Just past the `>` that closes the `<` before `start`."""
    depth = 1
    for angle in _ANGLE.finditer(text, start):
        if not (depth := depth + (1 if angle[0] == "<" else -1)):
            return angle.end()
    raise InputError(f"{line_at(text, start - 1)}: '<' never ends")


class _Tokens:
    """`kind` is "id", a keyword, a sign, or "" at the end."""

    def __init__(self, text: str) -> None:
        self.text, self.end, self.kind, self.value = text, 0, "", ""
        self.edges_left = len(text) + _SPARE_EDGES
        self.advance()

    def place(self) -> str:
        return line_at(self.text, self.end - 1)

    def fail(self, wanted: str) -> NoReturn:
        found = quoted(self.value) if self.kind else "the end; is the file cut short?"
        raise InputError(f"{self.place()}: expected {wanted}, found {found}")

    def advance(self) -> None:
        match = _TOKEN.match(self.text, self.end)
        if not match or match.lastgroup in (None, "stray"):
            self.end, stray = (match.end(), match["stray"]) if match else (self.end, "")
            cause = "never ends" if stray.startswith(('"', "/*")) else "needs quotes, or is not DOT"
            raise InputError(f"{self.place()}: {quoted(stray)} {cause}")
        group = str(match.lastgroup)
        self.kind, self.value, self.end = "id", match[group], match.end()
        if group == "sign":
            self.kind = self.value
        elif group == "name":
            self.value = self.value.rstrip()
            if self.value.lower() in _KEYWORDS:
                self.kind = self.value.lower()
        elif group == "string":
            self.value = unescaped(self.value)
        elif group == "html":
            start, self.end = self.end, html_end(self.text, self.end)
            self.value = self.text[start : self.end - 1]

    def take(self, *kinds: str) -> bool:
        if taken := self.kind in kinds:
            self.advance()
        return taken

    def expect(self, kind: str) -> None:
        if not self.take(kind):
            self.fail(f"'{kind}'")

    def name(self) -> str:
        parts: list[str] = []
        while not parts or self.take("+"):
            if self.kind != "id":
                self.fail("a name")
            parts.append(self.value)
            self.advance()
        return "".join(parts)

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name()
                found[key] = self.name() if self.take("=") else "true"
                self.take(",", ";")
        return found


@dataclass
class _Scope:
    """A graph or subgraph, with the ends of its unfinished statement."""

    members: set[int] = field(default_factory=set)
    fresh: list[int] = field(default_factory=list)  # the members that the graph around it has yet to get
    defaults: dict[str, dict[str, str]] = field(default_factory=dict)  # its own, for "node" and "edge"
    named: dict[str, "_Scope"] = field(default_factory=dict)  # a subgraph can be opened again
    chain: list[_Ends] = field(default_factory=list)

    def admit(self, v: int) -> None:
        if v not in self.members:
            self.members.add(v)
            self.fresh.append(v)


class _Parser:
    def __init__(self, tokens: _Tokens) -> None:
        self.tokens = tokens
        self.strict = tokens.take("strict")
        self.directed = tokens.kind == "digraph"
        if not tokens.take("graph", "digraph"):
            tokens.fail("'graph' or 'digraph'")
        if tokens.kind == "id":
            tokens.name()
        tokens.expect("{")
        self.stack = [_Scope()]
        self.index: dict[str, int] = {}
        self.edges: Edges = []
        self.keyed: dict[tuple[int, int, str | None], int] = {}
        self.nodes: list[dict[str, str]] = []  # attributes, shared until they differ
        self.splines: dict[int, str] = {}  # by edge
        self.inherited: list[dict[str, dict[str, str]]] = [{"node": {}, "edge": {}}]  # beside the stack
        self.stated, self.laid_out = 0, False

    def graph(self) -> FileGraph:
        while self.stack:
            self.step()
        found = FileGraph(Graph(typed_names(self.index), self.edges), "dot")
        found.arcs = self.edges if self.directed else ()
        if merged := self.stated - len(self.edges):
            why = "the graph is strict" if self.strict else "their keys are equal"
            found.notes.append(f"{counted(merged, 'repeated edge')} merged as in Graphviz, for {why}")
        found.coordinates = all_points((node_point(node.get("pos")) for node in self.nodes), found.notes)
        if found.coordinates and self.splines:
            found.routes = self.routes()
        return found

    def routes(self) -> dict[int, Route]:
        """Where Graphviz has routed the edges, one with no spline has been merged into another."""
        routes = dict.fromkeys(range(len(self.edges)), UNKNOWN) if self.laid_out else {}
        for e, pos in self.splines.items():
            routes[e] = edge_route(pos, *(self.nodes[v] for v in self.edges[e]))
        return routes

    def set_defaults(self, kind: str, attributes: dict[str, str]) -> None:
        self.laid_out |= kind == "graph" and "bb" in attributes
        for defaults in (self.stack[-1].defaults, self.inherited[-1]):
            defaults[kind] = defaults.get(kind, {}) | _drawn(attributes)

    def step(self) -> None:
        """Read a short statement, or one end of an edge."""
        tokens, scope = self.tokens, self.stack[-1]
        if tokens.kind == "id":
            name = tokens.name()
            if not scope.chain and tokens.take("="):
                self.set_defaults("graph", {name: tokens.name()})
                return
            ends = [self.vertex(name)]
            while tokens.take(","):
                ends.append(self.vertex(tokens.name()))
            self.after_end(ends)
        elif tokens.kind in ("subgraph", "{"):
            inner = _Scope()
            if tokens.take("subgraph") and tokens.kind == "id":
                inner = scope.named.setdefault(tokens.name(), inner)
            tokens.expect("{")
            self.stack.append(inner)
            self.inherited.append(
                {k: old | inner.defaults.get(k, {}) for k, old in self.inherited[-1].items()}
            )
            check_depth(len(self.stack), tokens.place)
        elif scope.chain:
            tokens.fail("the other end of an edge")
        elif (kind := tokens.kind) and tokens.take("graph", "node", "edge"):
            if tokens.kind != "[":
                tokens.fail("'['")
            self.set_defaults(kind, tokens.attributes())
        elif tokens.take("}"):
            del self.stack[-1], self.inherited[-1]
            if self.stack:
                while scope.fresh:
                    self.stack[-1].admit(scope.fresh.pop())
                self.after_end(scope.members)
        elif not tokens.take(";"):
            tokens.fail("a statement or '}'")

    def vertex(self, name: str) -> int:
        while self.tokens.take(":"):  # a port is no vertex
            self.tokens.name()
        v = self.index.setdefault(name, len(self.index))
        if v == len(self.nodes):
            self.nodes.append(self.inherited[-1]["node"])
        self.stack[-1].admit(v)
        return v

    def after_end(self, ends: _Ends) -> None:
        tokens, scope = self.tokens, self.stack[-1]
        scope.chain.append(ends)
        sign = "->" if self.directed else "--"
        if tokens.take(sign):
            return
        if tokens.kind in ("->", "--"):
            tokens.fail(f"'{sign}' in this kind of graph")
        chain, scope.chain, attributes = scope.chain, [], tokens.attributes()
        # A spline that is meant for many edges fits none for certain.
        is_single = len(chain) == 2 and len(chain[0]) == len(chain[1]) == 1
        pos = attributes.get("pos", self.inherited[-1]["edge"].get("pos", ""))
        pos = "" if not SPLINE.search(pos) else pos if is_single and "pos" in attributes else "many"
        for tails, heads in zip(chain, chain[1:]):  # noqa: RUF007
            if tails and heads:
                self.join(tails, heads, attributes.get("key"), pos)
        if len(chain) == 1 and isinstance(ends, list) and (drawn := _drawn(attributes)):
            for v in ends:
                self.nodes[v] = self.nodes[v] | drawn

    def join(self, tails: _Ends, heads: _Ends, key: str | None, pos: str) -> None:
        tokens, count = self.tokens, len(tails) * len(heads)
        self.stated += count
        is_dense = count >= 36 and min(len(set(tails)), len(set(heads))) >= 6  # so it holds a K3,3
        tokens.edges_left -= count // _DENSE_RATE if is_dense else count
        if tokens.edges_left < 0:
            raise InputError(
                f"{tokens.place()}: joining sets of vertices makes more edges than the limit, which is "
                f"{_SPARE_EDGES:,} and one for each character of the file, or {_DENSE_RATE} times that "
                "between large sets; write the edges out one by one"
            )
        if self.stated > MAX_EDGES:
            check_size(tokens.place(), edges=self.stated)
        for u, v in product(_ordered(tails), _ordered(heads)):
            e = len(self.edges)
            if self.strict or key is not None:
                low, high = (u, v) if self.directed or u < v else (v, u)
                e = self.keyed.setdefault((low, high, None if self.strict else key), e)
            if e == len(self.edges):
                self.edges.append((u, v))
            if pos:
                self.splines[e] = pos


def _drawn(attributes: dict[str, str]) -> dict[str, str]:
    return {name: attributes[name] for name in ("pos", "width", "height") if name in attributes}


def _ordered(ends: _Ends) -> list[int]:
    return ends if isinstance(ends, list) else sorted(ends)


def read(text: str) -> Iterator[FileGraph]:
    tokens = _Tokens(text)
    while tokens.kind:
        yield _Parser(tokens).graph()
        tokens.take(";")
