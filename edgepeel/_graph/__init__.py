"""The caller's graph, from whatever object holds it."""

from edgepeel._graph.model import EdgeName, Graph, component_leaders, spelled
from edgepeel._graph.objects import as_graph, is_one_graph

_spelled = spelled

__all__ = ["EdgeName", "Graph", "_spelled", "as_graph", "component_leaders", "is_one_graph", "spelled"]
