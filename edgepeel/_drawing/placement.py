"""From an embedding to integer coordinates that are checked, exactly, to draw it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from edgepeel._drawing.arrays import Array, centred, cross, largest, nearest_on_segment, sums
from edgepeel._drawing.crossings import planarized
from edgepeel._drawing.curves import rounded, smooth
from edgepeel._drawing.given import given_drawing
from edgepeel._drawing.mesh import Mesh, exactly_anticlockwise
from edgepeel._drawing.plane import exact_drawing, plane_drawing
from edgepeel._drawing.stress import stress_drawing
from edgepeel._drawing.subdivision import Subdivision, face_walks, segments_of, subdivide
from edgepeel._drawing.subject import Subject
from edgepeel._errors import InputError, InternalError
from edgepeel._obstruction import Obstruction
from edgepeel._plane import PlaneGraph

_GAP = 1.2  # between components
_CROWDED = 0.15
_ASPECT = 1.7  # of the rows that they are packed in


@dataclass(frozen=True)
class Drawing:
    """Node i is at (x[i], y[i]) / unit. The unit is a power of two, so these quotients are exact floats."""

    vertices: int
    x: Array
    y: Array
    unit: int
    chains: list[list[int]]
    clearance: Array  # from each vertex and bend to the nearest thing that it must not touch, in units
    crowded: bool = False  # the user's own points are closer than that, and no size would part them


def place(subject: Subject) -> Drawing:
    n, edges = len(subject.names), subject.edges
    if subject.plane:
        return _as_drawn(subject.plane) or _plane(subject.plane)
    if subject.obstruction and (crossed := planarized(n, edges, subject.obstruction)):
        drawing = _plane(crossed.plane)
        chains = [
            [u, *(node for e in way for node in drawing.chains[e][1:])]
            for (u, _), way in zip(edges, crossed.stretches)
        ]
        corners = range(n, drawing.vertices)
        points, chains = rounded((drawing.x + 1j * drawing.y) / drawing.unit, chains, corners)
        points[corners] = points[0]  # no longer drawn
        x, y = (np.rint(part * drawing.unit).astype(np.int64) for part in (points.real, points.imag))
        return Drawing(n, x, y, drawing.unit, chains, drawing.clearance)
    graph = subdivide(n, edges)
    return _first(graph, [(stress_drawing(graph, _untangled(subject)), graph.component, None)])


def _untangled(subject: Subject) -> dict[int, complex]:
    """Places for the vertices of the obstruction, as it is drawn alone."""
    chosen = [subject.edges[e] for e in subject.marks[0].members]
    number = {v: i for i, v in enumerate({v for ends in chosen for v in ends})}
    edges = [(number[u], number[v]) for u, v in chosen]
    crossed = planarized(len(number), edges, Obstruction(edges, range(len(edges))))
    if crossed is None:
        return {}
    drawing = _plane(crossed.plane)
    return dict(zip(number, (drawing.x + 1j * drawing.y) / drawing.unit))


def _as_drawn(plane: PlaneGraph) -> Drawing | None:
    if given := given_drawing(plane):
        grid, unit, chains = given
        n, (x, y) = len(plane.graph.vertices), grid.T
        graph = Subdivision(n, n, chains, segments_of(chains), np.zeros(n), 1)
        room = _clearance(graph, (x + 1j * y) / unit, None)
        return Drawing(n, x, y, unit, chains, room.clip(_CROWDED), crowded=bool(room.min() < _CROWDED))
    if plane.nested:
        raise InputError(
            "a component lies inside another, and the coordinates are too uneven to draw as they are"
        )
    return None


def _plane(plane: PlaneGraph) -> Drawing:
    graph = subdivide(len(plane.graph.vertices), plane.graph.edges)
    return _first(graph, _candidates(plane, graph))


def _first(graph: Subdivision, candidates: Iterable[tuple[Array, Array, Mesh | None]]) -> Drawing:
    for points, component, mesh in candidates:
        if drawing := _arranged(graph, points, component, mesh):
            return drawing
    raise InternalError("the drawing is not plane")


def _candidates(plane: PlaneGraph, graph: Subdivision) -> Iterator[tuple[Array, Array, Mesh | None]]:
    """Points, their components and the mesh that keeps them plane: the best first, the surest last."""
    outer, inner = face_walks(graph, plane.rotation, plane.outer)
    lone_ends = [walk[1] for walk in outer if len(walk) == 2]  # a single edge needs no mesh
    outer = [walk for walk in outer if len(walk) > 2]
    component = np.append(graph.component, np.repeat(graph.component[[walk[0] for walk in outer]], 3))
    offsets = np.zeros(len(component), dtype=complex)
    offsets[lone_ends] = 1
    if not outer:
        yield offsets, component, None
        return
    if mesh := plane_drawing(outer, inner, component, graph.vertices):
        mesh.points += offsets
        yield mesh.points, component, mesh
    mesh = exact_drawing(outer, inner, graph.nodes)
    mesh.points += offsets
    yield mesh.points, component, mesh


def _arranged(graph: Subdivision, points: Array, component: Array, mesh: Mesh | None) -> Drawing | None:
    """Curve the bends, turn and pack the components, and round to the coarsest grid that stays plane."""
    clearance = _clearance(graph, points, mesh)
    points, chains, mesh = smooth(points, graph.chains, mesh)
    component = np.resize(component, len(points))
    shown = np.arange(len(points)) < graph.nodes
    for chain in chains:
        if len(chain) > 2:
            component[chain], shown[chain] = component[chain[0]], True
    points = points * _levelling(graph, points[: graph.nodes])[component]
    points += _packing(points[shown], component[shown], graph.components)[component]
    unit = 256
    while unit * abs(points).max(initial=0) < 2**52:
        x, y = (np.rint(part * unit).astype(np.int64) for part in (points.real, points.imag))
        if mesh is None or exactly_anticlockwise(x[mesh.triangles], y[mesh.triangles]):
            return Drawing(graph.vertices, x * shown, y * shown, unit, chains, clearance)
        unit *= 4
    return None


def _levelling(graph: Subdivision, points: Array) -> Array:
    """For each component, a turn: a long one lies flat, a round one on its longest edge, a grid square."""
    count, offsets = graph.components, centred(points, graph.component, graph.components)
    tail, head = np.array([(chain[0], chain[-1]) for chain in graph.chains], dtype=int).reshape(-1, 2).T
    owner, span = graph.component[tail], offsets[head] - offsets[tail]
    base, by_length = np.ones(count, dtype=complex), np.argsort(abs(span).round(2), kind="stable")
    base[owner[by_length]] = np.where(cross(span, -offsets[tail]) < 0, -span, span)[by_length]
    spread = sums(graph.component, offsets**2, count)
    long = abs(spread) > 0.15 * np.bincount(graph.component, abs(offsets) ** 2, count)
    turn: Array = np.exp(-1j * np.where(long, np.angle(spread) / 2, np.angle(base)))
    directions = np.exp(4j * np.angle(span * turn[owner])) * (tail != head)
    squareness = sums(owner, directions, count) / np.bincount(owner, minlength=count).clip(1)
    turn *= np.where(abs(squareness) > 0.6, np.exp(-0.25j * np.angle(squareness)), 1)
    return turn


def _packing(points: Array, component: Array, count: int) -> Array:
    """For each component, the shift to its place: rows from the top, the tallest first."""
    x, y = points.real, points.imag
    left, top = -largest(component, -x, count), largest(component, y, count)
    width, height = largest(component, x, count) - left, top + largest(component, -y, count)
    row_width = max(np.sqrt(_ASPECT * ((width + _GAP) * (height + _GAP)).sum()), 8)
    corners = np.zeros(count, dtype=complex)
    across = down = row_height = 0.0
    for c in np.argsort(-height.round(1), kind="stable").tolist():
        if across and across + width[c] / 2 > row_width:
            across, down, row_height = 0.0, down + row_height + _GAP, 0.0
        row_height = max(row_height, height[c])
        corners[c] = complex(across, -down - (row_height - height[c]) / 2)
        across += width[c] + _GAP
    shifts: Array = corners - left - 1j * (top - down - row_height)
    return shifts


def _clearance(graph: Subdivision, points: Array, mesh: Mesh | None) -> Array:
    """The distance to the segments that face a vertex, or half that to the next vertex."""
    from scipy.spatial import KDTree

    clearance = np.full(len(points), _GAP / 2)
    if mesh is not None:
        corners = mesh.tail[[mesh.behind, np.arange(len(mesh.tail)), mesh.ahead]][:, mesh.solid]
        np.minimum.at(clearance, corners[0], abs(nearest_on_segment(*points[corners])[1]))
    own = points[: graph.vertices]
    if len(own) > 1:
        apart = np.column_stack([own.real, own.imag, graph.component[: len(own)] * _GAP])
        nearest = KDTree(apart).query(apart, [2])[0][:, 0]
        clearance[: len(own)] = np.minimum(clearance[: len(own)], nearest / 2)
    return clearance[: graph.nodes]
