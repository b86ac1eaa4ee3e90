"""Submissions from graph objects with coordinates, and with the routes that their edges carry."""

import math
import numbers
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from edgepeel._audit.routes import drawing
from edgepeel._audit.submission import Submission
from edgepeel._errors import InputError
from edgepeel._formats.dot import SPLINE
from edgepeel._formats.model import Point, Route, quoted
from edgepeel._formats.splines import UNKNOWN, edge_route
from edgepeel._graph import Graph, as_graph, kinds_of


def from_drawing(drawn: Any, pos: Any) -> Submission:
    graph, kinds = as_graph(drawn), kinds_of(drawn)
    own = _own_positions(drawn, graph, kinds)
    if pos is not None and not hasattr(pos, "items"):
        order = graph.vertices if "igraph.Graph" in kinds else range(len(graph.vertices))
        if not hasattr(pos, "__len__") or len(pos) != len(order) or set(order) != set(graph.vertices):
            raise InputError(f"pos must be a dict from vertex to (x, y), not {type(pos).__name__}")
        pos = dict(zip(order, pos))
    given = own if pos is None else dict(pos.items())
    points = [_point(name, given.get(name), as_written=False) for name in graph.vertices]
    routes = {}
    if "networkx.Graph" in kinds:
        is_own = pos is None or all(map(_is_at, map(own.get, graph.vertices), points))
        routes = _routes(drawn, graph, points, is_own)
    if routes:  # their bends are taken as written, and must meet the vertices
        points = [_point(name, given[name], as_written=True) for name in graph.vertices]
    return drawing(graph, points, routes)


def _own_positions(drawn: Any, graph: Graph, kinds: list[str]) -> Mapping[Any, Any]:
    if "networkx.Graph" in kinds:
        return dict(drawn.nodes(data="pos"))
    if "sage.GenericGraph" in kinds:
        return drawn.get_pos() or {}
    if "igraph.Graph" in kinds and {"x", "y"} <= set(drawn.vertex_attributes()):
        return dict(zip(graph.vertices, zip(drawn.vs["x"], drawn.vs["y"])))
    return {}


def _point(name: Any, point: Any, *, as_written: bool) -> tuple[Fraction, Fraction]:
    if point is None:
        raise InputError(
            f"vertex {quoted(name)} has no pos: a graph is audited by its coordinates. "
            "Give them all, or an nx.PlanarEmbedding; edgepeel.solve takes a plain graph"
        )
    try:
        parts = _unquoted(point).rstrip("!").split(",") if isinstance(point, str) else point
        x, y = (_exact(str(part) if as_written and isinstance(part, float) else part) for part in parts)
    except (TypeError, ValueError, ArithmeticError):
        raise InputError(f"the pos of {quoted(name)} is not two finite numbers: {quoted(point)}") from None
    return x, y


def _unquoted(text: str) -> str:
    """pydot leaves an attribute as the file had it."""
    return text.strip('"').replace("\\\r\n", "").replace("\\\n", "")


def _exact(number: Any) -> Fraction:
    if isinstance(number, numbers.Integral):
        return Fraction(int(number))
    if isinstance(number, str | Decimal):  # Graphviz gives text
        number = Decimal(number)
        if abs(number.adjusted()) > 1000:
            raise ValueError
    if hasattr(number, "as_integer_ratio"):
        return Fraction(*map(int, number.as_integer_ratio()))
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    return Fraction(float(number))  # such as Sage's sqrt(3)


def _is_at(pos: Any, point: tuple[Fraction, Fraction]) -> bool:
    try:
        return _point(None, pos, as_written=False) == point
    except InputError:
        return False


def _routes(drawn: Any, graph: Graph, points: list[Any], is_own: bool) -> dict[int, Route]:
    """Routes belong to the positions that came with them; between any others, edges are straight."""
    routes, lines = {}, {}
    for e, ((u, v), (*_, data)) in enumerate(zip(graph.edges, drawn.edges(data=True))):
        if is_own and isinstance(route := data.get("route"), Route):
            routes[e] = Route(route.kind, _from_tail(route, points[u], points[v]))
        elif is_own and isinstance(data.get("pos"), str) and SPLINE.search(data["pos"]):
            routes[e] = edge_route(_unquoted(data["pos"]), *(_node(drawn, graph.vertices[w]) for w in (u, v)))
        elif hasattr(data.get("geometry"), "geom_type"):
            lines[e] = _line_route(data["geometry"], points[u], points[v])
    if routes and "bb" in drawn.graph.get("graph", ()):  # Graphviz has merged any edge that has no spline
        routes = dict.fromkeys(range(len(graph.edges)), UNKNOWN) | routes
    return routes | lines if is_own or set(lines.values()) != {UNKNOWN} else routes


def _node(drawn: Any, name: Any) -> dict[str, Any]:
    attributes = {**drawn.graph.get("node", {}), **drawn.nodes[name]}
    if not isinstance(attributes["pos"], str):
        attributes["pos"] = ",".join(map(str, attributes["pos"]))
    return {key: _unquoted(str(value)) for key, value in attributes.items()}


def _from_tail(route: Route, tail: Point, head: Point) -> tuple[Point, ...]:
    """An undirected graph may give an edge's ends in either order."""
    way = route.points
    if not way:
        return way
    ahead, back = (math.dist(way[0], u) + math.dist(way[-1], v) for u, v in ((tail, head), (head, tail)))
    return way[::-1] if back < ahead and (route.kind == "bezier" or back == 0) else way


def _line_route(line: Any, tail: Point, head: Point) -> Route:
    """A shapely LineString, as street networks have them."""
    way = tuple((x, y) for x, y, *_ in line.coords) if line.geom_type == "LineString" else ()
    for points in (way, way[::-1]) if way else ():
        if all(map(math.isclose, (*points[0], *points[-1]), (*tail, *head))):
            return Route("polyline", points[1:-1])
    return UNKNOWN
