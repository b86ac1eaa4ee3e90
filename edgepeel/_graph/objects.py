"""Which reading an object gets. Other libraries are known by their classes' names, and never imported."""

import contextlib
import re
from collections.abc import Callable, Iterable, Mapping
from itertools import chain
from typing import Any

from edgepeel._errors import InputError
from edgepeel._graph.kinds import kinds_of, type_name
from edgepeel._graph.matrices import from_matrix
from edgepeel._graph.model import Graph, with_arcs, with_ends
from edgepeel._graph.neighbours import from_dict
from edgepeel._graph.rows import from_rows
from edgepeel._graph.tables import from_array, from_frame
from edgepeel._numbers import plain

_GRAPH_LIKE = re.compile(r"(?!_).*(?:vert(?:ex|ices)|node|neighbo|adjacen|hasse).*|adj|(?:get_|iter_?)?edges")
_COUNT = re.compile(r"^(?:n|num|number)_|count")


def as_graph(graph: Any) -> Graph:
    """Every arc is one edge. An object with no sure reading raises `InputError`, with advice."""
    if isinstance(graph, Graph):
        return graph
    if reader := _reader(graph):
        return reader(graph)
    if isinstance(graph, str | bytes) or hasattr(graph, "__fspath__"):
        raise InputError(f"a graph is wanted, not {type_name(graph)}; edgepeel.read(path) reads a file")
    if isinstance(graph, Iterable) and type(graph).__module__.partition(".")[0] != "networkx":  # its nodes
        if not _is_graph_like(graph):
            return from_rows(graph)
        if _are_its_edges(graph, items := list(graph)):
            return from_rows(items)
    raise InputError(
        "a graph is one of networkx, Sage, igraph or rustworkx, a matrix, a dict of lists, or a list of "
        f"edges, not {type_name(graph)}; pass its edges as a list of pairs"
    )


def is_one_graph(graph: Any) -> bool:
    """Whether its type says that this is a graph, whatever iterating over it may give."""
    return isinstance(graph, Graph) or _reader(graph) is not None


def is_embedding(thing: Any) -> bool:
    """A `strategies.Embedding`, by its fields: importing its class needs Hypothesis."""
    return getattr(thing, "_fields", None) == ("n", "edges", "rotation", "outer")


def _reader(graph: Any) -> Callable[[Any], Graph] | None:
    if type(graph) is list:
        return None
    if known := next((_READERS[kind] for kind in kinds_of(graph) if kind in _READERS), None):
        return known
    if hasattr(graph, "__array__") and len(getattr(graph, "shape", ())) == 2:
        return from_array
    if is_embedding(graph):
        return _from_embedding
    return from_dict if isinstance(graph, Mapping) and "networkx.NodeView" not in kinds_of(graph) else None


def _is_graph_like(thing: Any) -> bool:
    """Iterating over a graph gives its vertices as often as its edges, and vertices may be pairs."""
    names = filter(_GRAPH_LIKE.fullmatch, [*dir(type(thing)), *getattr(thing, "__dict__", ())])
    return not all(_COUNT.search(name) for name in names)


def _are_its_edges(graph: Any, items: list[Any]) -> bool:
    """Whether its own `edges` are these items, or its own vertices are their ends."""
    for name in () if any(isinstance(item, str) for item in items) else ("edges", "vertices", "nodes"):
        with contextlib.suppress(AttributeError, TypeError):
            own = getattr(graph, name)
            own = list(own() if callable(own) else own)
            if own == items if name == "edges" else set(own) >= set(chain.from_iterable(items)):
                return True
    return False


def _from_networkx(graph: Any) -> Graph:
    if graph.is_multigraph():
        return _keyed(graph.edges(keys=True), graph)
    found = with_ends(graph.edges(), graph)
    return with_arcs(found) if graph.is_directed() else found


def _keyed(edges: Iterable[Any], vertices: Iterable[Any] = ()) -> Graph:
    listed = list(edges)
    found = with_ends((edge[:2] for edge in listed), vertices)
    return Graph(found.vertices, found.edges, [edge[2] for edge in listed])


def _from_half_edges(embedding: Any) -> Graph:
    for u, v in embedding.edges():
        if not embedding.has_edge(v, u):
            raise InputError(f"the PlanarEmbedding has a half-edge from {u!r} to {v!r}, and none back")
    both = with_ends(embedding.edges(), embedding)
    return Graph(both.vertices, [(u, v) for u, v in both.edges if u <= v])


def _from_edge_view(view: Any) -> Graph:
    """`G.edges`, or what calling it gives. Only the view knows whether its third items are keys or data."""
    owner = getattr(getattr(view, "_viewer", view), "_graph", None)
    if "Multi" in type(view).__name__ and (isinstance(view, Mapping) or view.keys):
        return _keyed(view)
    found = with_ends(edge[:2] for edge in view)
    if "networkx.PlanarEmbedding" in kinds_of(owner):
        _from_half_edges(owner)
        return Graph(found.vertices, list({frozenset(edge): edge for edge in found.edges}.values()))
    return with_arcs(found) if isinstance(view, Mapping) and owner and owner.is_directed() else found


def _from_sage(graph: Any) -> Graph:
    found = with_ends(graph.edge_iterator(labels=False), graph.vertices(sort=False))
    return with_arcs(found) if graph.is_directed() else found


def _from_sage_matrix(matrix: Any) -> Graph:
    if matrix.ncols() == 2 != matrix.nrows():
        return with_ends(matrix)
    return from_matrix([list(map(float, row)) for row in matrix])


def _from_igraph(graph: Any) -> Graph:
    """Vertices go by name if each has its own, and else by index."""
    vertices = list(range(graph.vcount()))
    for attribute in filter(graph.vertex_attributes().count, ("_nx_name", "name")):
        names = graph.vs[attribute]
        if all(name is not None and name.__hash__ for name in names) and len(set(names)) == len(names):
            vertices = names
    found = Graph(vertices, graph.get_edgelist())
    return with_arcs(found) if graph.is_directed() else found


def _from_rustworkx(graph: Any) -> Graph:
    """Vertices go by index, as in rustworkx: their payloads need be neither distinct nor hashable."""
    found = with_ends(graph.edge_list(), graph.node_indices())
    return with_arcs(found) if "rustworkx.PyDiGraph" in kinds_of(graph) else found


def _from_graphviz(graph: Any) -> Graph:
    found = with_ends(((str(u), str(v)) for u, v in graph.edges()), map(str, graph.nodes()))
    return with_arcs(found) if graph.is_directed() else found


def _from_embedding(embedding: Any) -> Graph:
    n, edges, rotation = plain(embedding[:3], 3)
    if type(n) is not int or not isinstance(rotation, list) or len(rotation) != n:
        raise InputError("an Embedding's rotation must be n lists of darts, one for each vertex")
    if not isinstance(edges, list) or not all(
        isinstance(edge, list) and len(edge) == 2 and all(type(v) is int and 0 <= v < n for v in edge)
        for edge in edges
    ):
        raise InputError(f"an Embedding's edges must be pairs of integers from 0 to {n - 1}")
    return Graph(list(range(n)), [(u, v) for u, v in edges])


_READERS: dict[str, Callable[[Any], Graph]] = {
    "networkx.Graph": _from_networkx,
    "networkx.PlanarEmbedding": _from_half_edges,
    "networkx.OutEdgeView": _from_edge_view,
    "networkx.OutEdgeDataView": _from_edge_view,
    "sage.GenericGraph": _from_sage,
    "sage.EdgesView": lambda view: with_ends(edge[:2] for edge in view),
    "sage.Matrix": _from_sage_matrix,
    "igraph.Graph": _from_igraph,
    "igraph.EdgeSeq": lambda edges: with_ends(edge.tuple for edge in edges),
    "igraph.Matrix": lambda matrix: from_matrix(matrix.data, called="matrix.data"),
    "rustworkx.PyGraph": _from_rustworkx,
    "rustworkx.PyDiGraph": _from_rustworkx,
    "rustworkx.WeightedEdgeList": lambda edges: with_ends(edge[:2] for edge in edges),
    "pygraphviz.AGraph": _from_graphviz,
    "scipy._spbase": from_matrix,
    "pandas.DataFrame": from_frame,
}
