"""Saving a counterexample. All the files of one graph call its vertices by the same numbers."""

import json
import os
from collections.abc import Mapping, Sequence
from typing import Any

from edgepeel._errors import InputError, UndecidedError
from edgepeel._formats import write_sparse6
from edgepeel._graph import Graph
from edgepeel._output import printable, whole_file

AS_FOUND = "as-found"  # a folder of its own, so that `*.s6` and `*.eop.json` stay in step

_FIRST_VERTEX = {"s6": 0, "dimacs": 1}
_SECONDS_TO_EXPLAIN = 10.0


def check_folder(folder: Any) -> None:
    """Fail before a long run, not after it. The folder is made only when there is something to save."""
    if not isinstance(folder, str | os.PathLike) or os.fspath(folder) in ("", "-"):
        raise InputError(f"counterexamples are saved in a folder, not in {folder!r}")
    nearest = os.path.abspath(folder)
    while not os.path.lexists(nearest):
        nearest = os.path.dirname(nearest)
    if not os.path.isdir(nearest) or not os.access(nearest, os.W_OK | os.X_OK):
        raise InputError(f"cannot save in {os.fspath(folder)}: {nearest} is not a folder that can be written")


def save(
    path: str,
    graph: Graph,
    found_as: Graph | None,
    certificates: Mapping[str, dict[str, Any]],
    remarks: Sequence[str] = (),
) -> tuple[str, ...]:
    """Write the graph to `path`, which ends in .s6 or .dimacs, and the rest beside it. Returns all the paths.

    A certificate that is named for its own measure is about `graph`, and gets a picture and an explanation.
    `remarks` head the explanation, and a DIMACS file.
    """
    from edgepeel._drawing import svg

    stem, _, extension = path.rpartition(".")
    first = _FIRST_VERTEX[extension]
    graph = Graph(list(range(first, first + len(graph.vertices))), graph.edges)
    paths = [_write(path, _graph_text(graph, extension, remarks))]
    if found_as is not None:
        place = os.path.join(os.path.dirname(path), AS_FOUND, os.path.basename(path))
        paths.append(_write(place, _graph_text(found_as, extension, ())))
    for name, certificate in certificates.items():
        own = name == certificate["measure"]
        if own:
            certificate = certificate | {"vertices": graph.vertices}
        paths.append(_write(f"{stem}.{name}.json", json.dumps(certificate) + "\n"))
        if own and "kuratowski" not in certificate:
            paths.append(_write(f"{stem}.{name}.svg", svg(certificate)))
        if own:
            head = "".join(f"{printable(remark)}\n" for remark in remarks)
            paths.append(_write(f"{stem}.{name}.txt", f"{head}\n{_explanation(graph, name)}\n"))
    return tuple(paths)


def _explanation(graph: Graph, measure: str) -> str:
    from edgepeel._explain import explain

    try:
        return explain(graph, measure, timeout=_SECONDS_TO_EXPLAIN).full_text
    except UndecidedError:
        return f"No explanation within {_SECONDS_TO_EXPLAIN:g} s: edgepeel explain --timeout can take longer."


def listed(paths: Sequence[str]) -> list[str]:
    """The paths that `save` gave, in a line or two."""
    stem = paths[0].rpartition(".")[0] + "."
    endings = [path.removeprefix(stem) for path in paths if path.startswith(stem)]
    together = f"{stem}{{{','.join(endings)}}}" if len(endings) > 1 else paths[0]
    return [f"saved: {together}", *(f"saved as found: {p}" for p in paths if not p.startswith(stem))]


def sparse6(graph: Graph) -> str:
    return write_sparse6(graph).decode().strip()


def dimacs(graph: Graph) -> str:
    """Unlike sparse6, it keeps the order of the edges and of their ends."""
    edges = "".join(f"e {u + 1} {v + 1}\n" for u, v in graph.edges)
    return f"p edge {len(graph.vertices)} {len(graph.edges)}\n{edges}"


def _graph_text(graph: Graph, extension: str, remarks: Sequence[str]) -> str:
    if extension == "s6":
        return sparse6(graph) + "\n"
    return "".join(f"c {printable(remark)}\n" for remark in remarks) + dimacs(graph)


def _write(path: str, text: str) -> str:
    folder = os.path.dirname(path) or os.curdir
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror or error}") from None
    with whole_file(path) as stream:
        stream.write(text.encode())
    return path
