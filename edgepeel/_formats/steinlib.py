"""SteinLib's STP: sections, of which `Graph` holds the edges and `Coordinates` the positions."""

from collections.abc import Iterator

from edgepeel._errors import InputError
from edgepeel._formats.model import (
    Edges,
    FileGraph,
    Point,
    all_points,
    check_size,
    edge_count_notes,
    natural,
    numbered_graph,
    point,
    quoted,
    vertex_index,
    whole,
    worded_lines,
)

_Lines = Iterator[tuple[int, list[str]]]


def read(text: str) -> Iterator[FileGraph]:
    lines = worded_lines(text)
    found = None
    points: dict[int | None, Point | None] = {}
    for number, words in lines:
        if (key := words[0].lower()) == "section":
            title, body = " ".join(words[1:]).lower(), _section(lines, number)
            if title == "graph":
                if found:
                    yield _placed(found, points)
                found, points = _graph(body, number), {}
            for _, row in body:
                if title == "coordinates" and row[0].upper() == "DD" and len(row) == 4:
                    points[whole(row[1])] = point(row[2], row[3])
        elif key in ("e", "a") and len(words) > 2 and words[1].isdigit():
            raise InputError(f"line {number}: an edge outside SECTION Graph")
    if not found:
        raise InputError("there is no SECTION Graph")
    yield _placed(found, points)


def _section(lines: _Lines, start: int) -> _Lines:
    for number, words in lines:
        if (key := words[0].lower()) == "end":
            return
        if key == "section":
            break
        yield number, words
    raise InputError(f"line {start}: this section has no END; is the file cut short?")


def _graph(lines: _Lines, start: int) -> FileGraph:
    n, announced, counted_at = None, 0, None
    edges: Edges = []
    for number, words in lines:
        key = words[0].lower()
        if key in ("e", "a") and len(words) >= 3 and n is not None:
            edges.append((vertex_index(words[1], number, n), vertex_index(words[2], number, n)))
        elif key == "nodes" and len(words) == 2 and n is None:
            n = natural(words[1], number, "a count")
            check_size(f"line {number}", vertices=n)
        elif key in ("edges", "arcs") and len(words) == 2:
            announced, counted_at = announced + natural(words[1], number, "a count"), number
            check_size(f"line {number}", edges=announced)
        elif key != "obstacles":
            wanted = "'Nodes N'" if n is None else "an edge"
            raise InputError(f"line {number}: expected {wanted}, found {quoted(' '.join(words))}")
    if n is None:
        raise InputError(f"line {start}: SECTION Graph has no 'Nodes N'")
    notes = edge_count_notes(announced, len(edges), counted_at) if counted_at else []
    return FileGraph(numbered_graph(f"line {start}", n, edges), "steinlib", notes, arcs=edges)


def _placed(found: FileGraph, points: dict[int | None, Point | None]) -> FileGraph:
    if points:
        found.coordinates = all_points((points.get(v) for v in found.graph.vertices), found.notes)
    return found
