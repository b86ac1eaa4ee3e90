"""The number of planar rotation systems, from the blocks and their SPQR trees."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from edgepeel_core._blocks import blocks_by_component
from edgepeel_core._darts import Edge
from edgepeel_core._spqr import spqr_tree


def rotation_factors(n: int, edges: Sequence[Edge]) -> Iterator[int]:
    """Small numbers whose product, which can be huge, counts the planar rotation systems of a planar graph.

    >>> list(rotation_factors(2, [(0, 1)] * 4))
    [2, 3]
    """
    degrees_at: defaultdict[int, list[int]] = defaultdict(list)  # a vertex's degree in each of its blocks
    for blocks in blocks_by_component(n, edges):
        for block in blocks:
            for skeleton in spqr_tree(block, edges):
                if skeleton.kind == "R":  # itself or its mirror image
                    yield 2
                elif skeleton.kind == "P":  # a cyclic order of its parts
                    yield from range(2, len(skeleton.edges))
            for v, degree in Counter(v for e in block.edges for v in edges[e]).items():
                degrees_at[v].append(degree)
    # k cyclic orders of sizes d1..dk, with sum d, merge without crossing in d1···dk (d-1)!/(d-k+1)! ways.
    for degrees in degrees_at.values():
        if len(degrees) > 1:
            total = sum(degrees)
            yield from degrees
            yield from range(total - len(degrees) + 2, total)
