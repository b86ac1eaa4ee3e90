"""Outer faces as people name them: by an edge, by a walk round them, or by their edges."""

from collections import Counter, defaultdict
from collections.abc import Sequence, Set
from typing import Any

from edgepeel._audit.submission import Names, walk_text
from edgepeel._errors import InputError
from edgepeel._formats.model import quoted
from edgepeel._graph import component_leaders
from edgepeel._plane import Face
from edgepeel._sweep import Arrangement, NotAnEmbedding


def named_darts(arranged: Arrangement, outer: Any, on_the_right: bool) -> list[int]:
    """A dart of each face that `outer` names: one face, or a list with one for each of some components."""
    faces, outer = _Faces(arranged, on_the_right), outer.tolist() if hasattr(outer, "tolist") else outer
    if not isinstance(outer, list | tuple | Set) or (isinstance(outer, Set) and not faces.is_nested(outer)):
        raise InputError(f"outer must be a list of vertices, or of such lists, not {quoted(outer)}")
    leader = component_leaders(len(arranged.graph.vertices), arranged.graph.edges)
    by_component = defaultdict(list)
    for item in outer if faces.is_nested(outer) and not isinstance(outer, Face) else [outer]:
        if isinstance(item, Face):
            item = item.edges
        is_edges = bool(item) and faces.is_nested(item)
        by_component[leader[faces.ends(next(iter(item)) if is_edges else item)[0]]].append((is_edges, item))
    darts = []
    for (is_edges, first), *others in by_component.values():
        if not others:
            darts.append(faces.bounded_by(list(first)) if is_edges else faces.walked(list(first)))
        elif not any(nested or len(item) > 3 for nested, item in [(is_edges, first), *others]):
            second = f"; if each names a face, ({walk_text(list(others[0][1]))}) is a second outer face"
            darts.append(faces.bounded_by([first, *(item for _, item in others)], second))
        else:
            raise NotAnEmbedding(f"({walk_text(list(others[0][1]))}) is a second outer face in its component")
    return darts


class _Faces:
    """The faces of a plane rotation system. Each method answers with a dart that has the face on its left."""

    def __init__(self, arranged: Arrangement, on_the_right: bool) -> None:
        graph, self._on_the_right = arranged.graph, on_the_right
        self._names = Names(graph)
        self._tail = [v for edge in graph.edges for v in edge]
        self._keys = [name[2:] for name in graph.edge_names()]
        self._after = {darts[i - 1]: dart for darts in arranged.rotation for i, dart in enumerate(darts)}
        self._between = defaultdict(list)
        for dart, v in enumerate(self._tail):
            self._between[v, self._tail[dart ^ 1]].append(dart)

    def is_nested(self, items: Any) -> bool:
        """Whether these are lists, as edges and walks are, and not vertices."""
        return all(isinstance(item, list | tuple | Set) and self._names.find(item) is None for item in items)

    def ends(self, edge: Any) -> list[int]:
        return self._corners(list(edge)[:2])

    def _corners(self, names: list[Any]) -> list[int]:
        if len(names) < 2:
            raise InputError("an outer face needs two vertices or more: an edge of it, or its whole walk")
        corners = [corner for corner in map(self._names.find, names) if corner is not None]
        if len(corners) < len(names):
            stranger = next(name for name in names if self._names.find(name) is None)
            raise NotAnEmbedding(f"the outer face names {quoted(stranger)}, which is not a vertex")
        return corners[::-1] if self._on_the_right else corners

    def _walk(self, start: int) -> list[int]:
        walk = [start]
        while (dart := self._after[walk[-1] ^ 1]) != start:
            walk.append(dart)
        return walk

    def walked(self, names: list[Any]) -> int:
        """Two vertices are an edge. More are a whole walk, which may run either way and repeat its start."""
        corners = self._corners(names)
        found = self._between[corners[0], corners[1]]
        if len(corners) > 2:
            found = self._along(corners) or self._along(corners[::-1])
        if not found:
            kind = "an edge" if len(corners) == 2 else "a face of this rotation"
            raise NotAnEmbedding(f"the outer face is given as ({walk_text(names)}), which is not {kind}")
        return self._only(found, walk_text(names))

    def _along(self, corners: list[int]) -> list[int]:
        forms: Sequence[list[int]] = (corners, corners[:-1]) if corners[0] == corners[-1] else (corners,)
        darts = self._between[corners[0], corners[1]]
        return [dart for dart in darts if [self._tail[d] for d in self._walk(dart)] in forms]

    def bounded_by(self, edges: list[Any], otherwise: str = "") -> int:
        """All the edges of a face, in any order and direction. One that it meets twice may stand once."""
        copies = [self._copies(edge) for edge in edges]
        label = {dart >> 1: min(darts) >> 1 for darts in sorted(copies, key=len)[::-1] for dart in darts}
        wanted = Counter(label[darts[0] >> 1] for darts in copies)

        def fits(dart: int) -> bool:
            met = [d >> 1 for d in self._walk(dart)]
            return wanted in (Counter(map(label.get, met)), Counter(map(label.get, set(met))))

        text = ", ".join("–".join(map(quoted, list(edge)[:2])) for edge in edges[:12])
        text += ", ..." * (len(edges) > 12)
        found = [dart for dart in [*copies[0], *(dart ^ 1 for dart in copies[0])] if fits(dart)]
        if not found:
            raise NotAnEmbedding(f"the edges ({text}) are not those of a face of this rotation{otherwise}")
        is_cycle = all(self._after[self._after[d]] == d != self._after[d] for d in self._walk(found[0]))
        return found[0] if is_cycle else self._only(found, text)  # a cycle's two faces are alike

    def _copies(self, edge: Any) -> list[int]:
        """The darts that an edge may mean: one if it has its key, and not some other label."""
        u, v = self.ends(edge)
        if len(edge) > 3 or not (darts := self._between[u, v]):
            raise NotAnEmbedding(f"the outer face names ({walk_text(list(edge))}), which is not an edge")
        return [dart for dart in darts if self._keys[dart >> 1] == tuple(edge)[2:]] or darts

    def _only(self, darts: list[int], text: str) -> int:
        if not set(darts) <= set(self._walk(darts[0])):
            raise InputError(
                f"ambiguous: because of parallel edges or loops, ({text}) names more than one face; name the "
                "outer face by another edge, by its whole walk, by its keyed edges, or in a certificate"
            )
        return darts[0]
