"""The caller's graph as numbered vertices and edges, with the names to answer in."""

import numbers
import reprlib
import sys
from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

EdgeName = tuple[Hashable, ...]


@dataclass(frozen=True)
class Graph:
    """A multigraph. `edges` holds indices into `vertices`; `keys` holds networkx's edge keys, if any."""

    vertices: list[Any]
    edges: list[tuple[int, int]]
    keys: list[Hashable] | None = None

    def edge_names(self) -> list[EdgeName]:
        """`(u, v)` for each edge, or `(u, v, key)` throughout a multigraph, as networkx has it."""
        names, keys = self.vertices, self.keys
        if keys is None:
            pairs = [(u, v) if u < v else (v, u) for u, v in self.edges]
            if len(set(pairs)) == len(pairs):
                return [(names[u], names[v]) for u, v in self.edges]
            seen: Counter[tuple[int, int]] = Counter()
            keys = []
            for pair in pairs:
                keys.append(seen[pair])
                seen[pair] += 1
        return [(names[u], names[v], key) for (u, v), key in zip(self.edges, keys)]

    def json_names(self) -> list[str | int]:
        """The vertex names as a certificate holds them: strings and integers, all different."""
        if all(type(name) is int or type(name) is str for name in self.vertices):
            return list(self.vertices)
        taken = {name for name in self.vertices if isinstance(name, str)}
        names: list[str | int] = []
        clashes: Counter[str] = Counter()
        for name in self.vertices:
            if isinstance(name, str):
                names.append(str.__str__(name))
            elif isinstance(name, numbers.Integral):
                names.append(int(name))
            else:
                text = spelling = spelled(name)
                while text in taken:
                    clashes[spelling] += 1
                    text = f"{spelling}#{clashes[spelling]}"
                taken.add(text)
                names.append(text)
        return names

    def to_networkx(self) -> Any:
        import networkx as nx

        graph = nx.MultiGraph()
        graph.add_nodes_from(self.vertices)
        graph.add_edges_from((self.vertices[u], self.vertices[v]) for u, v in self.edges)
        return graph


class Directed(Graph):
    """No arc is repeated, so opposite arcs have names of their own and need no keys."""

    def edge_names(self) -> list[EdgeName]:
        return [(self.vertices[u], self.vertices[v]) for u, v in self.edges]


class _Speller(reprlib.Repr):
    """A repr that depends on neither the hash seed nor memory addresses."""

    def __init__(self) -> None:
        super().__init__()
        self.maxlevel = 20
        self.maxtuple = self.maxstring = self.maxlong = sys.maxsize

    def repr_frozenset(self, x: frozenset[Any], level: int) -> str:
        return "{" + ", ".join(sorted(self.repr1(item, level - 1) for item in x)) + "}"

    def repr_instance(self, x: Any, level: int) -> str:
        if isinstance(x, tuple):
            return self.repr_tuple(x, level)
        if isinstance(x, numbers.Number):
            return str(x)
        text = repr(x)
        return f"<{type(x).__name__}>" if " at 0x" in text else text


spelled = _Speller().repr


def is_simple(graph: Graph) -> bool:
    return len({(u, v) if u < v else (v, u) for u, v in graph.edges if u != v}) == len(graph.edges)


def component_leaders(n: int, edges: Iterable[tuple[int, int]]) -> list[int]:
    """For each vertex, the lowest vertex that these edges connect it to."""
    leader = list(range(n))

    def find(v: int) -> int:
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    for edge in edges:
        low, high = sorted(map(find, edge))
        leader[high] = low
    return [find(v) for v in range(n)]


def with_ends(pairs: Iterable[Any], vertices: Iterable[Hashable] = ()) -> Graph:
    """The graph of these pairs of names. Its vertices are `vertices`, and then the others as they come."""
    index = {name: v for v, name in enumerate(vertices)}
    edges = [(index.setdefault(u, len(index)), index.setdefault(v, len(index))) for u, v in pairs]
    return Graph(list(index), edges)


def with_arcs(graph: Graph) -> Graph:
    """The same graph, with its edges named as arcs."""
    distinct = graph.keys is None and len(set(graph.edges)) == len(graph.edges)
    return Directed(graph.vertices, graph.edges) if distinct else graph
