"""The kinds of graph that solvers get wrong, so that a report can say which of them a run has met."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import edgepeel_core
from edgepeel._graph import Graph, component_leaders

Edges = list[tuple[int, int]]

_MOST_EDGES = 5000  # beyond these, nobody asks whether a feature decides: it takes one more solution


class Kind(NamedTuple):
    """`without` gives the edges that a solver would see if it overlooked the feature; it may add vertices."""

    name: str
    present: Callable[["_Parts"], object]
    without: Callable[["_Parts"], Edges] | None = None


class _Parts:
    def __init__(self, graph: Graph, value: int) -> None:
        import networkx as nx

        self.n, self.edges, self.value = len(graph.vertices), graph.edges, value
        self.copies = Counter((min(edge), max(edge)) for edge in self.edges if edge[0] != edge[1])
        self.leader = component_leaders(self.n, self.edges)
        self.component_sizes = Counter(self.leader[u] for u, _ in self.edges)
        self.blocks: list[Edges] = [
            [edge for edge in block for _ in range(self.copies[min(edge), max(edge)])]
            for block in nx.biconnected_component_edges(nx.Graph(list(self.copies)))
        ]
        self.loops = [edge for edge in self.edges if edge[0] == edge[1]]

    def apart(self, blocks: list[Edges]) -> Edges:
        name: dict[tuple[int, int], int] = {}
        ends = [
            name.setdefault((b, v), len(name)) for b, block in enumerate(blocks) for e in block for v in e
        ]
        return list(zip(ends[::2], ends[1::2]))

    def has_cut_vertex(self) -> bool:
        return len(self.blocks) > len({self.leader[block[0][0]] for block in self.blocks})

    def largest_component(self) -> Edges:
        ((largest, _),) = self.component_sizes.most_common(1)
        return [edge for edge in self.edges if self.leader[edge[0]] == largest]


KINDS = (
    Kind("no edge", lambda g: not g.edges),
    Kind("isolated vertices", lambda g: len(set(g.leader)) > len(g.component_sizes)),
    Kind("loops", lambda g: g.loops, lambda g: list(g.copies.elements())),
    Kind("parallel edges", lambda g: g.copies.total() > len(g.copies), lambda g: [*g.copies, *g.loops]),
    Kind(
        "bridges",
        lambda g: any(len(block) == 1 for block in g.blocks),
        lambda g: [edge for block in g.blocks if len(block) > 1 for edge in block] + g.loops,
    ),
    Kind("cut vertices", _Parts.has_cut_vertex, lambda g: g.apart([*g.blocks, g.loops])),
    Kind("several components", lambda g: len(g.component_sizes) > 1, _Parts.largest_component),
    Kind("a bundle of 8 edges or more", lambda g: max(g.copies.values(), default=0) >= 8),
    Kind("an optimum of 6 or more", lambda g: g.value >= 6),
    Kind("100 edges or more", lambda g: len(g.edges) >= 100),
)


def kinds_of(graph: Graph, measure: str, value: int) -> dict[str, bool]:
    """The kinds of a planar graph, and for each whether overlooking it would change the optimum, `value`."""
    parts = _Parts(graph, value)

    def decides(kind: Kind) -> bool:
        if kind.without is None or len(graph.edges) > _MOST_EDGES:
            return False
        edges = kind.without(parts)
        return edgepeel_core.solve(1 + max(map(max, edges), default=0), edges, measure).value != value

    return {kind.name: decides(kind) for kind in KINDS if kind.present(parts)}
