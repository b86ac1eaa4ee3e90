"""A checked proof of optimality, read for its numbers. The terms are those of docs/certificate.md.

The proof is about a graph whose edges are links: paths of the subgraph that is explained.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from edgepeel._obstruction import Path
from edgepeel._plane import face_darts

Json = dict[str, Any]
_LARGE = 2000  # parts, from which scipy is worth its import


def ends_of(link: Path) -> tuple[int, int]:
    return link.vertices[0], link.vertices[-1]


@dataclass(eq=False)
class Side:
    """A link, or all that lies beyond the part `entry` of a node."""

    ends: tuple[int, int]
    thickness: int = 1
    size: int = 1  # in edges
    link: Path | None = None
    node: "Node | None" = None
    entry: int = -1
    claims: list[list[Any]] = field(default_factory=list)

    @property
    def parts(self) -> list["Side"]:
        return self.node.others(self.entry) if self.node else []

    @cached_property
    def path(self) -> list[int] | None:
        """Its vertices in order, if it is just a path."""
        if self.node is None:
            return self.link.vertices if self.link else None
        if self.node.kind != "S" or any(part.node for part in self.parts):
            return None
        start = self.entry + 1
        path = [self.node.vertices[start % len(self.node.sides)]]
        for part in self.node.sides[start:] + self.node.sides[: self.entry]:
            stretch = part.path or []
            path += stretch[1:] if stretch[0] == path[-1] else stretch[-2::-1]
        return path

    def edges(self) -> Iterator[int]:
        sides = [self]
        for side in sides:
            sides += side.parts
            yield from side.link.edges if side.link else ()


class Node:
    def __init__(self, item: Json, links: list[Path], block: "Block") -> None:
        self.item, self.kind, self.block = item, item["kind"], block
        self.sides = [
            Side(ends_of(links[part]), 1, len(links[part].edges), links[part])
            if isinstance(part, int)
            else Side((part[0], part[1]))
            for part in item["parts"]
        ]
        self.tails = [v for side in self.sides for v in side.ends]  # by dart
        self.children: list[int] = []  # positions

    def others(self, entry: int) -> list[Side]:
        return [side for i, side in enumerate(self.sides) if i != entry]

    @cached_property
    def vertices(self) -> list[int]:
        """In an S node they are in order, and part i sets out from vertex i."""
        if self.kind != "S":
            return sorted(set(self.tails))
        ring = [self.tails[0]]
        for side in self.sides[:-1]:
            ring.append(sum(side.ends) - ring[-1])
        return ring

    @cached_property
    def faces(self) -> list[list[int]]:
        """The darts round each face of an R node."""
        darts = sorted(range(len(self.tails)), key=lambda dart: (self.tails[dart], self.tails[dart ^ 1]))
        return face_darts(self.item["rotation"], darts)

    @cached_property
    def face_of(self) -> dict[int, int]:
        return {dart: f for f, face in enumerate(self.faces) for dart in face}

    def beside(self, position: int) -> list[int]:
        return [self.face_of[2 * position], self.face_of[2 * position + 1]]

    def at(self, vertex: int) -> list[int]:
        return [self.face_of[dart] for dart, v in enumerate(self.tails) if v == vertex]

    @cached_property
    def _across(self) -> list[list[tuple[int, int]]]:
        """For each face, the face beyond each of its parts, and that part's position."""
        return [[(self.face_of[dart ^ 1], dart >> 1) for dart in face] for face in self.faces]

    def distances(self, sources: list[int], entry: int = -1) -> list[int]:
        """From the nearest of some faces to each face, not crossing the entry."""
        across, sides, distance = self._across, self.sides, [-1] * len(self.faces)
        far, waiting = 0, defaultdict(list, {0: sources})  # the faces that are found so far away
        while waiting:
            for face in waiting.pop(far, ()):
                if distance[face] < 0:
                    distance[face] = far
                    for other, position in across[face]:
                        if distance[other] < 0 and position != entry:
                            waiting[far + sides[position].thickness].append(other)
            far += 1
        return distance

    def searcher(self) -> Callable[[list[int]], list[int]]:
        """`distances`, for many searches."""
        if len(self.sides) < _LARGE:
            return self.distances
        from scipy.sparse import csr_matrix
        from scipy.sparse.csgraph import dijkstra

        tails, heads, lengths = zip(
            *((f, g, float(self.sides[i].thickness)) for f, row in enumerate(self._across) for g, i in row)
        )
        arcs = csr_matrix((lengths, (tails, heads)))
        return lambda sources: dijkstra(arcs, indices=sources, min_only=True).astype(int).tolist()

    def entered(self, entry: int, claims: list[list[Any]]) -> Side:
        parts = self.others(entry)
        if self.kind == "R":
            left, right = self.beside(entry)
            thickness = self.distances([left], entry)[right]
        else:
            thicknesses = [part.thickness for part in parts]
            thickness = min(thicknesses) if self.kind == "S" else sum(thicknesses)
        size = sum(part.size for part in parts)
        return Side(self.sides[entry].ends, thickness, size, None, self, entry, sorted(claims))

    def seen_from(self, position: int) -> Side:
        """The side that this visited node shows to a child, which from then on has it as a part."""
        rest = self.entered(position, next(up["claims"] for up in self.item["up"] if position in up["parts"]))
        child = self.sides[position]
        if child.node:
            child.node.sides[child.entry] = rest
        return rest


class Block:
    def __init__(self, item: Json, links: list[Path]) -> None:
        self.top: int | None = item["top"]
        self.bound: int = item["bound"]
        self.hung: dict[int, Block] = {}  # the costliest block that hangs on each vertex
        nodes = [Node(node, links, self) for node in item["nodes"]]
        self.root = nodes[0]
        self.links = [side.link for node in nodes for side in node.sides if side.link]
        self.edges = [e for link in self.links for e in link.edges]
        self.vertices = sorted({v for link in self.links for v in link.vertices})
        entries: dict[int, int] = {}
        for index, node in reversed(list(enumerate(nodes))):
            for position, part in enumerate(node.item["parts"]):
                if isinstance(part, list) and part[2] < index:
                    entries[index] = position
                elif isinstance(part, list):
                    child = nodes[part[2]]
                    node.sides[position] = child.entered(entries[part[2]], child.item.get("down", []))
                    node.children.append(position)

    def essence(self) -> "Block":
        """The first block from here on whose bound is its own, and not just that of one that hangs on it."""
        block = self
        while "cover" not in block.root.item:
            block = max(block.hung.values(), key=lambda below: below.bound)
        return block

    def branch_edges(self) -> list[int]:
        blocks = [self]
        for block in blocks:
            blocks += block.hung.values()
        return [e for block in blocks for e in block.edges]


def leading_blocks(proof: Json, links: list[Path]) -> list[Block]:
    """The block that bounds the value, or the two with one top that do so together."""
    blocks = [Block(item, links) for item in proof["blocks"]]
    costliest = {block.top: block for block in sorted(blocks, key=lambda block: block.bound)}
    for block in blocks:
        block.hung = {v: costliest[v] for v in block.vertices if v in costliest and v != block.top}
    return blocks[:1] if blocks[0].top is None else blocks[:2]
