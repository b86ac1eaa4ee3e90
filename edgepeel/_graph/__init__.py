"""The caller's graph, from whatever object holds it."""

from edgepeel._graph.kinds import kinds_of, type_name
from edgepeel._graph.model import EdgeName, Graph, component_leaders, is_simple, spelled
from edgepeel._graph.objects import as_graph, is_embedding, is_one_graph

__all__ = [
    "EdgeName",
    "Graph",
    "as_graph",
    "component_leaders",
    "is_embedding",
    "is_one_graph",
    "is_simple",
    "kinds_of",
    "spelled",
    "type_name",
]
