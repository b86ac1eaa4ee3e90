"""Fast searches in a dual whose parts are cut into links of length 1, as many as their thickness."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from edgepeel_core._dual import Vector

WIDTH = 256  # the searches in one sweep: numpy copies rows of up to 32 bytes fastest
_BLOCK = 16_384  # the rows handled at a time, so that they stay in the cache


class UnitDual:
    """Its points are the faces, and then the cuts within parts."""

    def __init__(self, faces: int, left: Vector, right: Vector, thickness: Vector) -> None:
        ends = np.cumsum(thickness)
        heads = faces + np.arange(ends[-1]) - np.repeat(np.arange(len(ends)), thickness)
        tails = heads - 1
        tails[ends - thickness], heads[ends - 1] = left, right
        tails, heads = np.concatenate([tails, heads]), np.concatenate([heads, tails])
        self._faces, self._points = faces, faces + int(ends[-1]) - len(ends)
        self._degrees = np.bincount(tails)
        # A clock is a path that a search enters with its sources, so that a tick ends each level.
        # After it comes the point where a search starts, whose arcs are filled in each time.
        ticks = np.arange(self._points, 2 * self._points)
        self._heads = np.concatenate([heads[np.argsort(tails, kind="stable")], ticks[1:]], dtype=np.int32)
        degrees = np.concatenate([[0], self._degrees, np.ones_like(ticks[1:]), [0, 0]])
        self._starts = np.cumsum(degrees, dtype=np.int32)
        self._lengths = np.ones(len(self._heads) + faces + 1)

    def distances(self, sources: Sequence[int]) -> Vector:
        """For each face, from the nearest of the sources."""
        return self._depths(sources)[: self._faces]

    def _depths(self, sources: Sequence[int]) -> Vector:
        start = 2 * self._points
        heads = np.concatenate([self._heads, [*sorted(set(sources)), self._points]], dtype=np.int32)
        self._starts[-1] = len(heads)
        arcs = csr_array((self._lengths[: len(heads)], heads, self._starts), shape=(start + 1, start + 1))
        order = breadth_first_order(arcs, start, return_predecessors=False)[1:]
        depths = np.empty(start, dtype=int)
        depths[order] = np.cumsum(order >= self._points)
        return depths[: self._points]

    def sweep_pays(self, searches: int, levels: int) -> bool:
        """Whether sweeps beat that many single searches. A sweep follows every arc at every level."""
        arcs, calls = self._degrees.sum(), np.unique(self._degrees).sum()
        return bool(levels * (arcs + 1000 * calls) < 6 * min(searches, WIDTH) * (arcs + 10_000))

    def sweep(self, searches: Vector, first: int) -> Iterator[tuple[int, Vector]]:
        """Each positive depth from `first` on, with a row of bits for each face: who finds it that deep.

        A search is a row of sources. Its bit is the one that `np.unpackbits` puts at its index.
        """
        row_of, blocks = self._blocks
        deep = np.tile(np.packbits(np.arange(WIDTH) < len(searches)), (self._points, 1))
        for i, faces in enumerate(searches):
            deep[row_of[faces], i >> 3] &= 255 ^ (128 >> (i & 7))
        deep = deep.view(np.uint64)
        sources = row_of[searches.ravel()]
        at_sources, deeper = deep[sources], np.empty_like(deep)
        for depth in count(1):
            if depth >= first:
                yield depth, deep.take(row_of, axis=0)
            # A point is one deeper than all its neighbours are, unless it is a source.
            for rows, neighbours in blocks:
                common = deep.take(neighbours[0], axis=0, out=deeper[rows], mode="clip")
                for others in neighbours[1:]:
                    common &= deep.take(others, axis=0, mode="clip")
            deeper[sources] &= at_sources
            deep, deeper = deeper, deep

    @cached_property
    def _blocks(self) -> tuple[Vector, list[tuple[slice, Vector]]]:
        """The row of each face, and runs of rows of one degree, each with a table of their neighbours.

        Rows go by degree and then by depth, which keeps neighbours close in memory.
        """
        points = np.lexsort((self._depths([0]), self._degrees))
        row_of, blocks, start = np.argsort(points), [], 0
        degrees = self._degrees[points]
        while start < len(points):
            degree = degrees[start]
            rows = slice(start, min(start + _BLOCK, degrees.searchsorted(degree, "right")))
            arcs = self._starts[points[rows]] + np.arange(degree)[:, None]
            blocks.append((rows, row_of[self._heads[arcs]]))
            start = rows.stop
        return row_of[: self._faces], blocks
