"""A checked embedding in the caller's own names: its rounds, faces and dual graph."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import edgepeel_certify
from edgepeel._graph import EdgeName, Graph, component_leaders


class Face(NamedTuple):
    """A face, as met walking round it with the face on the left. Edge i leads from vertex i to the next."""

    vertices: list[Hashable]
    edges: list[EdgeName]
    depth: int


class _Rounds(dict[EdgeName, int]):
    def __missing__(self, edge: EdgeName) -> int:
        reverse = (edge[1], edge[0], *edge[2:]) if isinstance(edge, tuple) and len(edge) >= 2 else None
        if reverse is None or reverse not in self:
            raise KeyError(edge)
        return self[reverse]


def certificate_head(graph: Graph, measure: str) -> dict[str, Any]:
    return {
        "format": "edgepeel-certificate",
        "version": 1,
        "measure": measure,
        "vertices": graph.json_names(),
        "edges": list(map(list, graph.edges)),
    }


def face_darts(rotation: list[list[int]], first: Iterable[int] = ()) -> list[list[int]]:
    """The darts round each face, beginning with the walks from the darts `first`."""
    after = {darts[i - 1]: dart for darts in rotation for i, dart in enumerate(darts)}
    walks = []
    for dart in [*first, *range(len(after))]:
        walk = []
        while dart ^ 1 in after:
            walk.append(dart)
            dart = after.pop(dart ^ 1)
        if walk:
            walks.append(walk)
    return walks


class PlaneGraph:
    """Raises `Rejected` unless the rotation and the outer darts embed the graph in the plane.

    A drawing has `points` and, by edge, `bends`. It may nest its components: `within` then holds, for each
    outer dart, a dart of the face of an earlier component that it lies in, or None.
    """

    def __init__(
        self,
        graph: Graph,
        rotation: list[list[int]],
        outer: list[int],
        measure: str,
        within: Sequence[int | None] | None = None,
        points: list[tuple[Any, Any]] | None = None,
        bends: Mapping[int, list[tuple[Any, Any]]] | None = None,
    ) -> None:
        self.graph, self.rotation, self.outer, self.measure = graph, rotation, outer, measure
        self.within, self.points, self.bends = within or [None] * len(outer), points, bends or {}
        alone = edgepeel_certify.evaluate(len(graph.vertices), graph.edges, rotation, outer)
        self._walk_of, self._depths, self.edge_rounds = alone.face_of_dart, alone.face_depths, alone.rounds
        self.value = self._side_by_side = alone.eop if measure == "eop" else alone.depth
        self.nested = self._nest() if any(dart is not None for dart in self.within) else 0

    def _nest(self) -> int:
        """A component that lies in a face of depth d peels d rounds late. Returns how many do."""
        leader = component_leaders(len(self.graph.vertices), self.graph.edges)
        owner = [leader[v] for edge in self.graph.edges for v in edge]  # by dart
        delay: dict[int, int] = {}
        for dart, around in zip(self.outer, self.within):
            delay[owner[dart]] = 0 if around is None else delay[owner[around]] + self.depth_at(around)
        for walk, component in dict(zip(self._walk_of, owner)).items():
            self._depths[walk] += delay[component]
        self.edge_rounds = [number + delay[c] for number, c in zip(self.edge_rounds, owner[::2])]
        self.value = max(self.edge_rounds if self.measure == "eop" else self._depths)
        return sum(map(bool, delay.values()))

    def depth_at(self, dart: int) -> int:
        return self._depths[self._walk_of[dart]]

    def tail(self, dart: int) -> Any:
        return self.graph.vertices[self.graph.edges[dart >> 1][dart & 1]]

    @cached_property
    def rounds(self) -> dict[EdgeName, int]:
        return _Rounds(zip(self.graph.edge_names(), self.edge_rounds))

    @cached_property
    def walks(self) -> list[list[int]]:
        """The darts round each face, shallowest first."""
        return sorted(face_darts(self.rotation, self.outer), key=lambda walk: self.depth_at(walk[0]))

    @cached_property
    def regions(self) -> dict[int, list[int]]:
        """The positions in `walks` that bound each face, under the first. Components share some faces."""
        position = {self._walk_of[walk[0]]: i for i, walk in enumerate(self.walks)}
        host: dict[int, int] = {}
        for dart, around in zip(self.outer, self.within):
            outside = 0 if around is None else position[self._walk_of[around]]
            host[position[self._walk_of[dart]]] = host.get(outside, outside)
        shared: dict[int, list[int]] = {0: []}
        for i in range(len(self.walks)):
            shared.setdefault(host.get(i, i), []).append(i)
        return {min(members, default=0): members for members in shared.values()}

    @cached_property
    def faces(self) -> list[Face]:
        names = self.graph.edge_names()
        return [
            Face(list(map(self.tail, walk)), [names[dart >> 1] for dart in walk], self.depth_at(walk[0]))
            for walk in self.walks
        ]

    def dual(self) -> Any:
        import networkx as nx

        dual, node_at = nx.MultiGraph(), {}
        for node, members in self.regions.items():
            walks = [self.faces[i] for i in members]
            dual.add_node(node, depth=walks[0].depth if walks else 0, walks=walks)
            node_at.update({dart: node for i in members for dart in self.walks[i]})
        for e, (name, number) in enumerate(zip(self.graph.edge_names(), self.edge_rounds)):
            dual.add_edge(node_at[2 * e], node_at[2 * e + 1], key=name, round=number)
        return dual

    def certificate(self) -> dict[str, Any]:
        """Without a proof. The format cannot nest components, so it has them side by side."""
        return {
            **certificate_head(self.graph, self.measure),
            "value": self._side_by_side,
            "rotation": list(map(list, self.rotation)),
            "outer": list(self.outer),
        }
