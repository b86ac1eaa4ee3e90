"""What `solve` returns: an optimal embedding, in the caller's own names."""

from collections.abc import Hashable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import edgepeel_certify
import edgepeel_core
from edgepeel._deadline import watch
from edgepeel._drawing import Layout, Pictured, Point, Subject, layout, subject_of
from edgepeel._errors import InputError, InternalError
from edgepeel._graph import EdgeName, Graph
from edgepeel._memory import collector_paused
from edgepeel._plane import Face, PlaneGraph

__all__ = ["Face", "Result"]

if TYPE_CHECKING:
    from edgepeel._explain import Explanation


class Result(Pictured):
    """An embedding that is optimal in `measure`, found by `method`. Its `value` has passed the checker.

    Only `solve` makes these.
    """

    def __init__(
        self,
        graph: Graph,
        measure: str,
        method: str,
        value: int,
        rotation: list[list[int]],
        outer: list[int],
        solution: edgepeel_core.Solution | None,
    ) -> None:
        self.measure, self.method, self.value = measure, method, value
        self._graph, self._solution = graph, solution
        try:
            self._plane = PlaneGraph(graph, rotation, outer, measure)
        except edgepeel_certify.Rejected as reason:
            raise InternalError(f"the embedding from method {method} is rejected: {reason}") from None
        if (actual := self._plane.value) != value:
            raise InternalError(
                f"method {method} gave {measure} {value} and an embedding of {measure} {actual}"
            )

    def __repr__(self) -> str:
        return f"<Result: {self.measure} {self.value}, {len(self._graph.edges)} edges, method {self.method}>"

    def __getstate__(self) -> dict[str, Any]:
        # The solution's trees are too deep for pickle, and it can be found again.
        return {**self.__dict__, "_solution": None}

    @property
    def rounds(self) -> dict[EdgeName, int]:
        """The round, from 1, in which each edge is peeled, in the order of the edges.

        An edge is named `(u, v)`, or `(u, v, key)` in a multigraph. Indexing takes its ends in either order.
        """
        return self._plane.rounds

    @property
    def faces(self) -> list[Face]:
        """The faces, shallowest first. Each component has its own walk round the outer face, of depth 0."""
        return self._plane.faces

    def dual(self) -> Any:
        """The dual graph, as a new `nx.MultiGraph`. Node i is `faces[i]`, and node 0 is the outer face.

        A node has its `depth`, and the `walks` that bound it: one for each component that touches it. An
        edge has the edge that it crosses as its key, and that edge's `round`.
        """
        return self._plane.dual()

    def certificate(self, *, proof: bool = True, timeout: float | None = None) -> dict[str, Any]:
        """A new JSON object with the embedding and, unless `proof` is false, a proof that none is better.

        The proof is always written by the direct method. `edgepeel.check` replays it. Raises
        UndecidedError if it is not written within `timeout` seconds.
        """
        poll = watch(timeout)
        with collector_paused():
            certificate = self._plane.certificate()
            if proof:
                graph = self._graph
                solution = self._solution or edgepeel_core.solve(
                    len(graph.vertices), graph.edges, self.measure, poll=poll
                )
                if solution.value != self.value:
                    raise InternalError(
                        f"method {self.method} gave {self.value}, and direct {solution.value}"
                    )
                certificate["optimality"] = solution.proof(poll=poll)
        return certificate

    def explain(self, *, timeout: float | Literal["auto"] | None = "auto") -> "Explanation":
        """A subgraph that alone forces the value, and why it does. `timeout` is as in `edgepeel.explain`."""
        from edgepeel._explain import explain_optimum

        return explain_optimum(self._plane, timeout)

    def planar_embedding(self) -> Any:
        """The embedding of a simple graph as an `nx.PlanarEmbedding`.

        Its `graph["outer"]` lists one half-edge `(u, v)` for each component that has an edge, such that
        `traverse_face(u, v)` walks round the outer face.
        """
        import networkx as nx

        embedding = nx.PlanarEmbedding()
        embedding.add_nodes_from(self._graph.vertices)
        for v, darts in zip(self._graph.vertices, self._plane.rotation):
            previous = None
            for dart in darts:
                w = self._plane.tail(dart ^ 1)
                if w == v or embedding.has_edge(v, w):
                    raise InputError(
                        f"an nx.PlanarEmbedding cannot hold loops or parallel edges, as at {v!r} and {w!r};"
                        " use the result's faces or its certificate"
                    )
                embedding.add_half_edge(v, w, ccw=previous)
                previous = w
        # networkx takes the face to the right of a half-edge, and a dart's face is to its left.
        embedding.graph["outer"] = [
            (self._plane.tail(dart ^ 1), self._plane.tail(dart)) for dart in self._plane.outer
        ]
        return embedding

    def _subjects(self) -> list[Subject]:
        return [subject_of(self._plane)]

    def positions(self) -> dict[Hashable, Point]:
        """A point for each vertex, for `nx.draw`. Straight edges then draw a simple graph's embedding."""
        return dict(zip(self._graph.vertices, self._layout.points))

    def edge_paths(self) -> dict[EdgeName, list[Point]]:
        """A polyline for each edge between `positions`, which keeps loops and parallel edges apart."""
        return {name: list(path) for name, path in zip(self._graph.edge_names(), self._layout.paths)}

    @cached_property
    def _layout(self) -> Layout:
        return layout(self.certificate(proof=False))
