"""Edge-disjoint paths between two vertices: the shortest of all reasons for a lower bound."""

from collections.abc import Sequence

from edgepeel._obstruction import Around, Edges, Path, Tree, adjacency

_MOST_WORK = 3_000_000  # edges searched, over all the pairs that are tried


def disjoint_paths(edges: Edges, chosen: Sequence[int], count: int) -> list[Path] | None:
    """So many paths with the same ends and no common edge. In a large graph they may be overlooked."""
    around = adjacency(edges, (e for e in chosen if edges[e][0] != edges[e][1]))
    # Only vertices of one group can be the ends. A pair that fails splits its group along a small cut.
    groups = [sorted((v for v in around if len(around[v]) >= count), key=lambda v: (-len(around[v]), v))]
    work = 0
    while groups and work < _MOST_WORK:
        group = groups.pop()
        if len(group) < 2:
            continue
        flow: dict[int, int] = {}  # for each edge that is used, the end that it leaves
        start, ends = group[0], set(group[1:])
        for _ in range(count):
            path, reached = _search(around, start, ends, flow, spare=True)
            work += 3 * len(reached)
            if path is None:
                break
            ends = {path.vertices[-1]}
            for v, e in zip(*path):
                if flow.pop(e, None) is None:
                    flow[e] = v
        else:
            return _split(around, start, ends, flow, count)
        work += len(group)
        groups += [[v for v in group if v not in reached], [v for v in group if v in reached]]
    return None


def _split(around: Around, start: int, ends: set[int], flow: dict[int, int], count: int) -> list[Path]:
    paths: list[Path] = []
    while len(paths) < count and (path := _search(around, start, ends, flow, spare=False)[0]):
        paths.append(path)
        for e in path.edges:
            del flow[e]
    return sorted(paths, key=lambda path: (len(path.edges), path.vertices))


def _search(
    around: Around, start: int, ends: set[int], flow: dict[int, int], spare: bool
) -> tuple[Path | None, Tree]:
    """A shortest path to one of `ends`, where there is capacity to `spare`, or else along the flow."""
    tree, queue = {start: (start, -1)}, [start]
    for v in queue:
        if v in ends:
            return Path.traced(tree, v), tree
        for w, e in around[v]:
            if w not in tree and (flow.get(e) == v) != spare:
                tree[w] = v, e
                queue.append(w)
    return None, tree
