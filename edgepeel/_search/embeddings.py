"""The number of planar rotation systems."""

from edgepeel._errors import UndecidedError
from edgepeel._graph import Graph
from edgepeel._search.arithmetic import MAX_BITS
from edgepeel_core import rotation_factors


def count_embeddings(graph: Graph) -> int:
    """The graph must be planar."""
    count = 1
    for choices in rotation_factors(len(graph.vertices), graph.edges):
        count *= choices
        if count.bit_length() > MAX_BITS:
            raise UndecidedError(f"there are more than 2**{MAX_BITS}, which is the limit for a number")
    return count
