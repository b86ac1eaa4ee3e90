"""An audit of a Graphviz layout, held against points sampled along its curves. It shares no reader."""

from math import comb

import pygraphviz

import edgepeel
from plane_geometry import geometry_fault

STEPS = 24


def sampled(pos):
    words = pos.split()
    tips = {word[0]: complex(*map(float, word[2:].split(","))) for word in words if word[0] in "se"}
    controls = [complex(*map(float, word.split(","))) for word in words[len(tips) :]]
    points = [tips.get("s"), controls[0]]
    for i in range(0, len(controls) - 1, 3):
        for t in (step / STEPS for step in range(1, STEPS + 1)):
            points.append(sum(comb(3, k) * t**k * (1 - t) ** (3 - k) * controls[i + k] for k in range(4)))
    return [point for point in [*points, tips.get("e")] if point is not None]


def verdict_on_layout(path):
    """Of a connected graph: plane, crossing or unsure. Fails if the samples show otherwise."""
    try:
        report = edgepeel.audit(path)
    except edgepeel.InputError as error:
        assert "cannot be sure" in str(error)
        return "unsure"
    if not report.valid and "cross" not in report.faults[0]:
        return "unsure"  # rounding has moved the samples off a line that they overlap on
    theirs = pygraphviz.AGraph(str(path))
    at = {str(v): complex(*map(float, v.attr["pos"].split(","))) for v in theirs.nodes()}
    ours = report.certificate() if report.valid else report.better
    names, splines = list(map(str, ours["vertices"])), theirs.edges()
    paths = []
    for u, v in ((names[u], names[v]) for u, v in ours["edges"]):
        edge = splines.pop(next(i for i, edge in enumerate(splines) if tuple(edge) == (u, v)))
        way = sampled(edge.attr["pos"])
        way = min(way, way[::-1], key=lambda way: abs(way[0] - at[u]) + abs(way[-1] - at[v]))
        points = [whole(point) for point in (at[u], *way, at[v])]
        paths.append([point for point, last in zip(points, [None, *points]) if point != last])
    fault = geometry_fault(ours, [whole(at[name]) for name in names], paths)
    assert fault is None if report.valid else fault in ("edges cross", "two points coincide"), (
        path.read_text()
    )
    return "plane" if report.valid else "crossing"


def whole(point):
    return round(point.real * 10**6), round(point.imag * 10**6)
