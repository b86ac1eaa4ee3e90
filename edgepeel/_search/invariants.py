"""The named invariants of one planar graph, each computed when first asked for."""

import math
from collections import Counter
from collections.abc import Callable
from typing import Any, Generic, TypeVar

import edgepeel
import edgepeel_core
from edgepeel._deadline import watch
from edgepeel._errors import UndecidedError
from edgepeel._graph import Graph, is_simple
from edgepeel._result import Result
from edgepeel._search import shape
from edgepeel._search.arithmetic import MAX_BITS
from edgepeel._search.outerplanarity import outerplanarity
from edgepeel._search.treewidth import treewidth

NUMBERS = (
    *("n", "m", "eop", "depth", "depth_h", "min_degree", "max_degree", "connectivity"),
    *("edge_connectivity", "components", "girth", "diameter", "loops", "embeddings"),
    *("radius", "faces", "outerplanarity", "treewidth"),
)
TRUTHS = ("bipartite", "connected", "simple")
NAMES = NUMBERS + TRUTHS

_T = TypeVar("_T")


class _Lazy(Generic[_T]):
    """`functools.cached_property` without the lock, which Python 3.11 shares among all instances."""

    def __init__(self, compute: Callable[[Any], _T]) -> None:
        self.compute = compute
        self.__doc__ = compute.__doc__

    def __get__(self, instance: Any, owner: type | None = None) -> _T:
        if instance is None:
            return self  # type: ignore[return-value]
        try:
            value = instance.__dict__[self.compute.__name__] = self.compute(instance)
        except UndecidedError as error:
            raise UndecidedError(f"{self.compute.__name__}: {error}") from None
        return value


class Invariants:
    """What a callable claim receives: the invariants as attributes, and the graph itself as `graph`."""

    def __init__(self, graph: Graph, timeout: float) -> None:
        self._graph = graph
        self._timeout = timeout
        self._results: dict[str, Result] = {}

    def __repr__(self) -> str:
        return f"<invariants of a graph with n={len(self._graph.vertices)}, m={len(self._graph.edges)}>"

    def _optimum(self, name: str, graph: Graph, measure: str) -> int:
        return self._result(name, graph, measure).value

    def _result(self, name: str, graph: Graph, measure: str) -> Result:
        if name not in self._results:
            self._results[name] = edgepeel.solve(graph, measure, timeout=self._timeout)
        return self._results[name]

    @_Lazy
    def result(self) -> Result:
        """An embedding of least eop, as `edgepeel.solve` gives it."""
        return self._result("eop", self._graph, "eop")

    @_Lazy
    def depth_result(self) -> Result:
        """An embedding of least face depth."""
        self.depth  # noqa: B018  # so that a counterexample reports it, and certifies it
        return self._result("depth", self._graph, "depth")

    @_Lazy
    def graph(self) -> Any:
        """A networkx Graph, or a MultiGraph if there are loops or parallel edges."""
        return shape.to_networkx(self._graph)

    @_Lazy
    def n(self) -> int:
        return len(self._graph.vertices)

    @_Lazy
    def m(self) -> int:
        return len(self._graph.edges)

    @_Lazy
    def eop(self) -> int:
        """The fewest rounds of peeling over all embeddings."""
        return self._optimum("eop", self._graph, "eop")

    @_Lazy
    def depth(self) -> int:
        """The least face depth over all embeddings."""
        return self._optimum("depth", self._graph, "depth")

    @_Lazy
    def depth_h(self) -> int:
        """The least face depth of the auxiliary graph H(G)."""
        n, edges = edgepeel_core.auxiliary_graph(len(self._graph.vertices), self._graph.edges)
        return self._optimum("depth_h", Graph(list(range(n)), edges), "depth")

    @_Lazy
    def degrees(self) -> tuple[int, ...]:
        """The degrees, largest first. A loop counts twice."""
        return tuple(sorted(map(len, shape.neighbours(self._graph)), reverse=True))

    @_Lazy
    def min_degree(self) -> int:
        return min(self.degrees, default=0)

    @_Lazy
    def max_degree(self) -> int:
        return max(self.degrees, default=0)

    @_Lazy
    def components(self) -> int:
        return self._components

    @_Lazy
    def connected(self) -> bool:
        return self._components == 1

    @_Lazy
    def simple(self) -> bool:
        return is_simple(self._graph)

    @_Lazy
    def loops(self) -> int:
        return self._loops

    @_Lazy
    def connectivity(self) -> int:
        """The fewest vertices whose removal disconnects the graph or leaves one vertex."""
        import networkx as nx

        if self._components != 1 or len(self._weighted) < 2:
            return 0
        if not nx.is_biconnected(self._weighted):
            return 1
        return int(nx.node_connectivity(self._weighted))

    @_Lazy
    def edge_connectivity(self) -> int:
        import networkx as nx

        if self._components != 1 or len(self._weighted) < 2:
            return 0
        return int(nx.stoer_wagner(self._weighted)[0])

    @_Lazy
    def girth(self) -> float:
        """The length of a shortest cycle: 1 with a loop, 2 with parallel edges, inf for a forest."""
        import networkx as nx

        length: float = 1 if self._loops else nx.girth(self._weighted) if is_simple(self._graph) else 2
        return length

    @_Lazy
    def diameter(self) -> float:
        """The greatest distance between two vertices, or inf if the graph is not connected."""
        import networkx as nx

        return int(nx.diameter(self._weighted, usebounds=True)) if self._components == 1 else math.inf

    @_Lazy
    def radius(self) -> float:
        """The least eccentricity of a vertex, or inf if the graph is not connected."""
        import networkx as nx

        return int(nx.radius(self._weighted, usebounds=True)) if self._components == 1 else math.inf

    @_Lazy
    def faces(self) -> int:
        """The number of faces of any embedding, the outer one included."""
        return len(self._graph.edges) - len(self._graph.vertices) + self._components + 1

    @_Lazy
    def outerplanarity(self) -> int:
        """The fewest rounds of deleting the outer face's vertices, over all embeddings."""
        return outerplanarity(self._weighted, watch(self._timeout))

    @_Lazy
    def treewidth(self) -> int:
        return treewidth(self._weighted, watch(self._timeout))

    @_Lazy
    def bipartite(self) -> bool:
        import networkx as nx

        return not self._loops and bool(nx.is_bipartite(self._weighted))

    @_Lazy
    def embeddings(self) -> int:
        """The number of planar rotation systems. Mirror images count apart; no outer face is chosen."""
        count = 1
        for choices in edgepeel_core.rotation_factors(len(self._graph.vertices), self._graph.edges):
            if (count := count * choices).bit_length() > MAX_BITS:
                raise UndecidedError(f"there are more than 2**{MAX_BITS}, which is the limit for a number")
        return count

    # Invariants build on private ones only, so that a report lists just those that the claim used.

    @_Lazy
    def _components(self) -> int:
        return len(shape.components(self._graph))

    @_Lazy
    def _loops(self) -> int:
        return sum(u == v for u, v in self._graph.edges)

    @_Lazy
    def _weighted(self) -> Any:
        """The underlying simple graph, weighted by multiplicity. A claim that edits `graph` spares it."""
        import networkx as nx

        copies = Counter((min(edge), max(edge)) for edge in self._graph.edges if edge[0] != edge[1])
        graph = nx.empty_graph(len(self._graph.vertices))
        graph.add_weighted_edges_from((u, v, count) for (u, v), count in copies.items())
        return graph
