"""The embedding of a drawing whose edges may bend and curve."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import groupby, pairwise
from typing import Any

from edgepeel._audit.curves import Piece, advancing, clash
from edgepeel._audit.submission import Submission
from edgepeel._errors import InputError
from edgepeel._formats.model import Point, Route
from edgepeel._graph import Graph
from edgepeel._sweep import Arrangement, Exact, NotAnEmbedding, drawn_embedding, edge_text


def as_written(point: Point) -> Exact:
    """The shortest decimal of a float is the one that the file held, up to 15 digits."""
    return Fraction(repr(point[0])), Fraction(repr(point[1]))


def drawing(graph: Graph, points: list[Exact], routes: Mapping[int, Route]) -> Submission:
    kinds = {route.kind for route in routes.values()}
    is_straight = (
        "bezier" in kinds
        and "unknown" not in kinds
        and all(map(_is_straight, _scaled(graph, points, routes)[1]))
    )
    if is_straight or not routes:
        return Submission("straight-line drawing", graph, points=points)
    return Submission("drawing", graph, points=points, routes=routes)


def routed_embedding(graph: Graph, points: list[Exact], routes: Mapping[int, Route]) -> Arrangement:
    for e, route in routes.items():
        if route.kind == "unknown" or (route.kind == "bezier" and len(route.points) % 3 != 1):
            raise _unsure(f"the route of the edge {edge_text(graph, e)} cannot be followed from end to end")
    if any(route.kind == "bezier" for route in routes.values()):
        return _curved_embedding(graph, points, routes)
    return drawn_embedding(graph, points, {e: list(map(as_written, r.points)) for e, r in routes.items()})


def _scaled(
    graph: Graph, points: list[Exact], routes: Mapping[int, Route]
) -> tuple[list[complex], list[list[complex]]]:
    """The vertices, and each edge's points from end to end, with no coordinate above 1."""
    everywhere: list[Any] = [*points, *(point for route in routes.values() for point in route.points)]
    scale = Fraction(max(abs(part) for point in everywhere for part in point) or 1)

    def scaled(point: Exact | Point) -> complex:
        parts = (float(Fraction(part) / scale) for part in point)
        return complex(*(0 if abs(part) < 1e-14 else part for part in parts))  # Graphviz writes 4e-15 for 0

    at = list(map(scaled, points))
    return at, [
        [at[u], *map(scaled, routes[e].points if e in routes else ()), at[v]]
        for e, (u, v) in enumerate(graph.edges)
    ]


def _curved_embedding(graph: Graph, points: list[Exact], routes: Mapping[int, Route]) -> Arrangement:
    at, ways = _scaled(graph, points, routes)
    pieces = [
        part
        for e, way in enumerate(ways)
        for piece in _pieces(way, e, is_curve=e in routes and routes[e].kind == "bezier")
        if piece.length or piece.width
        for part in advancing(piece)
    ]
    ends = {v for edge in graph.edges for v in edge}
    if found := clash(pieces + [_line(p, p, -1, drawn=False) for v, p in enumerate(at) if v not in ends]):
        raise _fault(graph, *found)
    bends = {
        e: [_exact(part.end) for piece in own for part in piece.parts()]
        for e, own in groupby(pieces, lambda piece: piece.edge)
    }
    try:
        return drawn_embedding(graph, list(map(_exact, at)), bends)
    except NotAnEmbedding as fault:  # no curves cross, so edges touch here, or are hidden in a vertex
        raise _unsure(str(fault)) from None


def _is_straight(way: list[complex]) -> bool:
    """Graphviz writes five digits, so its straight edges stray by a unit or so of the fifth."""
    line = _line(way[0], way[-1], -1)
    return max(map(line.distance, way)) <= min(1.5e-4 * max(map(abs, way)), 0.01 * line.length)


def _line(start: complex, end: complex, e: int, *, drawn: bool = True) -> Piece:
    return Piece((start, start, end, end), e, drawn)


def _pieces(way: list[complex], e: int, *, is_curve: bool) -> list[Piece]:
    """A curve stops at the outline of a vertex, and is taken to go straight on to its centre."""
    if not is_curve:
        return [_line(start, end, e) for start, end in pairwise(way)]
    cubics = [Piece(way[i : i + 4], e, True) for i in range(1, len(way) - 2, 3)]
    return [_line(way[0], way[1], e, drawn=False), *cubics, _line(way[-2], way[-1], e, drawn=False)]


def _exact(point: complex) -> Exact:
    return Fraction(point.real), Fraction(point.imag)


def _fault(graph: Graph, first: Piece, second: Piece, surely_cross: bool) -> Exception:
    low, high = sorted((first.edge, second.edge))
    if not (first.drawn and second.drawn):
        return _unsure(
            f"the edge {edge_text(graph, (first if first.drawn else second).edge)} runs into a vertex"
        )
    if low == high:
        edge = f"the edge {edge_text(graph, low)}"
        return NotAnEmbedding(f"{edge} crosses itself") if surely_cross else _unsure(f"{edge} meets itself")
    edges = f"the edges {edge_text(graph, low)} and {edge_text(graph, high)}"
    return NotAnEmbedding(f"{edges} cross") if surely_cross else _unsure(f"{edges} touch, or run together")


def _unsure(reason: str) -> InputError:
    return InputError(f"cannot be sure of the drawing: {reason}; draw it anew, or give the embedding itself")
