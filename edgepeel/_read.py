"""Graph files as networkx graphs."""

import os
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from edgepeel._errors import InputError

if TYPE_CHECKING:
    from edgepeel._formats import FileGraph


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    simple: bool = False,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Iterator[Any]:
    """Iterate the graphs of a file, or of standard input for `-`, as networkx MultiGraphs.

    The format is chosen by content unless `format` names it. `simple` merges parallel edges and drops
    loops. `columns` (two names, or numbers from 1), `header` and `delimiter` settle an edge list that is
    not clear. Each option does what the command line's flag of that name does.

    `graph.graph["format"]` and `graph.graph["notes"]` say how a graph was read; notes that bear on the
    answer are also warnings. Coordinates are the node attribute `pos`, and bends the edge attribute `route`.
    A file that cannot be read raises `InputError` when the iteration reaches the fault.
    """
    from edgepeel._formats import read_graphs
    from edgepeel._formats.model import Caution
    from edgepeel._formats.source import name_of

    if not isinstance(path, str | os.PathLike):
        raise InputError(f"read takes the path of a file, not {type(path).__name__}")
    for found in read_graphs(
        path,
        format=format,
        simple=simple,
        columns=columns,
        header=header,
        delimiter=delimiter,
        encoding=encoding,
    ):
        graph = found.graph.to_networkx()
        graph.graph.update(format=found.format, notes=[str(note) for note in found.notes])
        for name, position in zip(found.graph.vertices, found.coordinates or ()):
            graph.nodes[name]["pos"] = position
        _keep_routes(found, graph)
        for note in found.notes:
            if isinstance(note, Caution):
                warnings.warn(f"{name_of(path)}: {note}", stacklevel=2)
        yield graph


def _keep_routes(found: "FileGraph", graph: Any) -> None:
    """Each route becomes an attribute of its edge, and runs from the end that comes first in the graph."""
    names, keys = found.graph.vertices, Counter[frozenset[int]]()
    for e, (u, v) in enumerate(found.graph.edges if found.routes else ()):
        if route := found.routes.get(e):
            points = route.points
            if route.kind == "polyline" and found.coordinates:  # its ends show which way it runs
                points = (found.coordinates[u], *points, found.coordinates[v])
            data = graph[names[u]][names[v]][keys[frozenset((u, v))]]
            data["route"] = replace(route, points=points[::-1] if u > v else points)
        keys[frozenset((u, v))] += 1
