"""Edge-disjoint paths between two vertices: the shortest of all reasons for a lower bound."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from edgepeel._obstruction import Around, Edges, Path, adjacency

_MOST_WORK = 3_000_000  # edges searched, over all the pairs that are tried


def disjoint_paths(
    edges: Edges, chosen: Sequence[int], count: int, poll: Callable[[], None]
) -> list[Path] | None:
    """So many paths with the same ends and no common edge. In a large graph they may be overlooked."""
    around = adjacency(edges, (e for e in chosen if edges[e][0] != edges[e][1]))
    # Only vertices of one group can be the ends. A pair that fails splits its group along a small cut.
    groups = [sorted((v for v in around if len(around[v]) >= count), key=lambda v: (-len(around[v]), v))]
    work = 0
    while groups and work < _MOST_WORK:
        if len(group := groups.pop()) < 2:
            continue
        flow = _Flow(around, group[0], set(group[1:]), poll)
        if sum(1 for _ in islice(flow.paths(adding=True), count)) == count:
            return sorted(flow.paths(adding=False), key=lambda path: (len(path.edges), path.vertices))
        work += flow.work + len(group)
        groups += [[v for v in group if v not in flow.level], [v for v in group if v in flow.level]]
    return None


class _Flow:
    """Dinic's algorithm, from `start` to the nearest of `ends`."""

    def __init__(self, around: Around, start: int, ends: set[int], poll: Callable[[], None]) -> None:
        self._around, self._start, self._ends, self._poll = around, start, ends, poll
        self._leaves: dict[int, int] = {}  # for each edge that carries flow, the end that it leaves
        self.level: dict[int, int] = {}  # of the vertices that the last search reached
        self.work = 0

    def paths(self, adding: bool) -> Iterator[Path]:
        """Shortest paths, each added to the flow or else taken out of it."""
        while self._levelled(adding):
            self._poll()
            untried = {v: iter(self._around[v]) for v in self.level}
            path = Path([self._start], [])
            while path.vertices:
                v = path.vertices[-1]
                if v in self._ends:
                    for tail, e in zip(*path):
                        if self._leaves.pop(e, None) is None:
                            self._leaves[e] = tail
                    yield path
                    path = Path([self._start], [])
                    continue
                for w, e in untried[v]:
                    if self.level.get(w) == self.level[v] + 1 and (self._leaves.get(e) == v) != adding:
                        path.vertices.append(w)
                        path.edges.append(e)
                        break
                else:
                    del path.vertices[-1], path.edges[-1:]

    def _levelled(self, adding: bool) -> bool:
        self.level, queue = {self._start: 0}, [self._start]
        for v in queue:
            if v in self._ends:
                self._ends = {v}
                return True
            self.work += len(self._around[v])
            for w, e in self._around[v]:
                if w not in self.level and (self._leaves.get(e) == v) != adding:
                    self.level[w] = self.level[v] + 1
                    queue.append(w)
        return False
