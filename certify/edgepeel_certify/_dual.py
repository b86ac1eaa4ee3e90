"""Searches between the faces of an R node, where crossing a part costs its thickness."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import count
from typing import NamedTuple

from ._syntax import Node

FAR = 1 << 60


class Wave(NamedTuple):
    """It leaves its faces at time `start`, so it reaches any other at `start` plus the distance."""

    start: int
    faces: Collection[int]


class Dual:
    def __init__(self, node: Node, thickness: Sequence[int]) -> None:
        self.node, self.thickness = node, thickness
        self.thin = [
            tuple([node.face_of[d ^ 1] for d in walk if thickness[d // 2] == 1]) for walk in node.walks
        ]
        self.thick: dict[int, list[tuple[int, int]]] = defaultdict(list)  # by face: (thickness, face across)
        for dart, face in enumerate(node.face_of):
            if thickness[dart // 2] > 1:
                self.thick[face].append((thickness[dart // 2], node.face_of[dart ^ 1]))

    def distances(
        self, sources: Collection[int], wanted: Iterable[int], entry: int | None = None
    ) -> list[int]:
        """From the nearest source to each wanted face, not crossing the entry, which touches a source."""
        thin, thick, face_of, waiting = self.thin, self.thick, self.node.face_of, list(wanted)
        found = [FAR] * len(thin)
        for face in sources:
            found[face] = 0
        darts = [dart for face in sources for dart in self.node.walks[face] if dart // 2 != entry]
        later = [(self.thickness[dart // 2], face_of[dart ^ 1]) for dart in darts]  # (depth, face)
        heapify(later)
        level: list[int] = []
        depth = 0
        while waiting:
            if found[waiting[-1]] < FAR:
                waiting.pop()
                continue
            depth = depth + 1 if level else later[0][0]
            last, level = level, []
            for face in last:
                for other in thin[face]:
                    if found[other] == FAR:
                        found[other] = depth
                        level.append(other)
            while later and later[0][0] == depth:
                if found[other := heappop(later)[1]] == FAR:
                    found[other] = depth
                    level.append(other)
            for face in thick.keys() & level if thick else ():
                for thickness, other in thick[face]:
                    if found[other] == FAR:
                        heappush(later, (depth + thickness, other))
        return found

    def spread(self, waves: Sequence[Wave]) -> Iterator[list[int]]:
        """At time 0, 1, 2 and so on: for each face, the waves that have reached it. Wave i is bit i."""
        due: dict[int, list[tuple[int, int]]] = defaultdict(list)  # by time: (face, waves)
        for i, wave in enumerate(waves):
            due[wave.start] += [(face, 1 << i) for face in wave.faces]
        reached = [0] * len(self.thin)
        for time in count():
            for face, bits in due.pop(time, ()):
                reached[face] |= bits
            yield reached
            for face, crossings in self.thick.items():
                for thickness, other in crossings:
                    due[time + thickness].append((other, reached[face]))
            before, reached = reached, []
            for bits, neighbours in zip(before, self.thin):
                for other in neighbours:
                    bits |= before[other]
                reached.append(bits)
