"""A Kuratowski subgraph: made short, and put in words."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import edgepeel_core
from edgepeel._graph import Graph
from edgepeel._output import printable

Edges = Sequence[tuple[int, int]]
Around = dict[int, list[tuple[int, int]]]  # at each vertex, the neighbours and the edges to them
Tree = dict[int, tuple[int, int]]  # the vertex and the edge before each vertex; the root has the edge -1

_MOST_WORK = 400_000  # edges put to the planarity test, in the search for a smaller obstruction


class Path(NamedTuple):
    vertices: list[int]
    edges: list[int]

    @classmethod
    def traced(cls, tree: Tree, end: int) -> "Path":
        """From the root of the tree to `end`."""
        vertices, edges = [end], []
        while (step := tree[vertices[-1]])[1] >= 0:
            vertices.append(step[0])
            edges.append(step[1])
        return cls(vertices[::-1], edges[::-1])


def adjacency(edges: Edges, chosen: Iterable[int]) -> Around:
    around: Around = defaultdict(list)
    for e in chosen:
        u, v = edges[e]
        around[u].append((v, e))
        around[v].append((u, e))
    return around


def threads(edges: Edges, chosen: Sequence[int]) -> list[Path]:
    """The chosen edges, joined into paths and cycles at the vertices of degree two."""
    around, used, found = adjacency(edges, chosen), set(), []
    for start in sorted(around, key=lambda v: (len(around[v]) == 2, v)):
        for v, e in around[start]:
            if e not in used:
                path = Path([start, v], [e])
                while v != start and len(others := around[v]) == 2:
                    v, e = others[others[0][1] == e]
                    path.vertices.append(v)
                    path.edges.append(e)
                used.update(path.edges)
                found.append(path)
    return found


class Obstruction:
    """A subdivision of K5 or K3,3: its branch vertices, in one side or two, and the paths between them."""

    def __init__(self, edges: Edges, chosen: Sequence[int]) -> None:
        self.paths = sorted(threads(edges, chosen), key=lambda path: (path.vertices[0], path.vertices[-1]))
        corners = sorted({path.vertices[end] for path in self.paths for end in (0, -1)})
        far = [path.vertices[-1] for path in self.paths[:3]]
        self.shape = "K5" if len(corners) == 5 else "K3,3"
        self.sides = [corners] if len(corners) == 5 else [[v for v in corners if v not in far], far]


def describe(graph: Graph, obstruction: list[int]) -> tuple[str, list[list[str]]]:
    """What the checked subdivision is, and the names along each of its paths."""

    def named(vertices: list[int]) -> list[str]:
        return [printable(graph.vertices[v]) for v in vertices]

    found = Obstruction(graph.edges, obstruction)
    sides = " and ".join(", ".join(named(side)) for side in found.sides)
    summary = f"a subdivision of {found.shape} {'on' if found.shape == 'K5' else 'between'} {sides}"
    return summary, [named(path.vertices) for path in found.paths]


def shortened(graph: Graph, obstruction: list[int]) -> list[int]:
    """A subdivision with no more edges, none of whose paths has a shorter way that avoids the others.

    Small ones are looked for, but the smallest is not promised.
    """
    if len(obstruction) == 9:
        return obstruction
    search = _Search(graph.edges)
    best = search.improved(obstruction)
    for corner in [v for side in Obstruction(graph.edges, best).sides for v in side]:
        if len(best) > 9 and (near := search.near(corner)):
            best = min(best, search.improved(near), key=len)
    return best


class _Search:
    def __init__(self, edges: Edges) -> None:
        self._edges, self._around = edges, adjacency(edges, range(len(edges)))
        self._work = 0

    def improved(self, obstruction: list[int]) -> list[int]:
        """Straighten the paths and drop vertices, for as long as either helps."""
        while True:
            obstruction = self._straightened(obstruction)
            vertices = list(adjacency(self._edges, obstruction))
            tries = (self._within(vertices[:i] + vertices[i + 1 :]) for i in range(len(vertices)))
            smaller = next((found for found in tries if found and len(found) < len(obstruction)), None)
            if smaller is None:
                return obstruction
            obstruction = smaller

    def near(self, centre: int) -> list[int] | None:
        """An obstruction among the vertices nearest to `centre`, with as few of them as it takes."""
        order, low, high = list(self._tree(centre, None, set())), 4, 8
        while not (found := self._within(order[:high])) and high < len(order):
            low, high = high, 2 * high
        while found and high - low > 1:
            middle = (low + high) // 2
            closer = self._within(order[:middle])
            low, high, found = (low, middle, closer) if closer else (middle, high, found)
        return found

    def _within(self, vertices: list[int]) -> list[int] | None:
        """An obstruction in the subgraph that they induce. None also once the work is spent."""
        if self._work > _MOST_WORK:
            return None
        number = {v: i for i, v in enumerate(vertices)}
        own = [
            (e, (i, number[w])) for v, i in number.items() for w, e in self._around[v] if number.get(w, 0) > i
        ]
        self._work += sum(len(self._around[v]) for v in vertices) // 2
        found = edgepeel_core.kuratowski(len(number), [ends for _, ends in own])
        return found and sorted(own[i][0] for i in found)

    def _straightened(self, obstruction: list[int]) -> list[int]:
        paths = Obstruction(self._edges, obstruction).paths
        taken = {v for path in paths for v in path.vertices}
        turn = settled = 0
        while settled < len(paths):
            turn, settled = (turn + 1) % len(paths), settled + 1
            (start, *inner, end), edges = paths[turn]
            taken -= {*inner, end}
            path = Path.traced(self._tree(start, end, taken), end)
            if len(path.edges) < len(edges):
                paths[turn], settled = path, 1
            taken.update(paths[turn].vertices)
        return sorted(e for path in paths for e in path.edges)

    def _tree(self, start: int, end: int | None, taken: set[int]) -> Tree:
        """The way back from each vertex of a breadth-first search, which stops on reaching `end`."""
        tree, queue = {start: (start, -1)}, [start]
        for v in queue:
            for w, e in self._around[v]:
                if w not in tree and w not in taken:
                    tree[w] = v, e
                    queue.append(w)
            if end in tree:
                break
        return tree
