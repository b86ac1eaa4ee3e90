"""Graphviz's attributes for a drawing: where a node is, and how an edge runs."""

import re
from collections.abc import Mapping
from typing import Any

from edgepeel._formats.model import Point, Route, point

UNKNOWN = Route("unknown")
POINTS_PER_INCH = 72
ARROW = 12  # points
_SLACK = 8  # points by which an edge may stop short of its node


def node_point(pos: Any) -> Point | None:
    x, y, *_ = [*str(pos).rstrip("! ").split(","), None]
    return point(x, y)


def spline_route(pos: str) -> Route:
    """An edge's `pos`, with a straight piece for each arrow. The splines of merged edges are unknown."""
    words = re.sub(r"\s*,\s*", ",", pos).strip("; ").split()
    tips = {word[0]: word[2:] for word in words[:2] if word.startswith(("s,", "e,"))}
    words = words[len(tips) :]
    if ";" in pos.strip("; ") or len(words) < 4 or len(words) % 3 != 1:
        return UNKNOWN
    if "s" in tips:
        words[:0] = tips["s"], tips["s"], words[0]
    if "e" in tips:
        words += words[-1], tips["e"], tips["e"]
    points = tuple(filter(None, map(node_point, words)))
    return Route("bezier", points) if len(points) == len(words) else UNKNOWN


def edge_route(pos: str, tail: Mapping[str, Any], head: Mapping[str, Any], *, gap: float = 0) -> Route:
    """The route between nodes with these attributes. A spline may run either way, but must reach both."""
    route = spline_route(pos)
    ways = [route.points, route.points[::-1]] if route.points else []
    for way in sorted(ways, key=lambda way: _distance(way[0], tail) + _distance(way[-1], head)):
        if _reaches(way[0], tail, gap) and _reaches(way[-1], head, gap):
            return Route("bezier", way)
    return UNKNOWN


def _distance(end: Point, node: Mapping[str, Any]) -> float:
    x, y = node_point(node.get("pos")) or end
    return abs(end[0] - x) + abs(end[1] - y)


def _reaches(end: Point, node: Mapping[str, Any], gap: float) -> bool:
    centre = node_point(node.get("pos"))
    size = point(node.get("width") or 0.75, node.get("height") or 0.5)
    return bool(centre and size) and all(
        abs(at - middle) <= inches * POINTS_PER_INCH / 2 + _SLACK + gap + abs(middle) * 1e-4  # five digits
        for at, middle, inches in zip(end, centre or (), size or ())
    )
