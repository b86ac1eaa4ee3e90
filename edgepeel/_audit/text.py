"""An audit's report in words."""

from collections import Counter, defaultdict
from typing import Any

from edgepeel._audit.findings import Findings
from edgepeel._audit.submission import OTHER_GRAPH, walk_text
from edgepeel._output import counted, printable
from edgepeel._plane import PlaneGraph

MOST_EDGES_SHOWN = 40

_Rows = list[tuple[str, str]]


def verdict(report: Findings) -> str:
    if report:
        return "valid, truthful and optimal"
    if not report.valid:
        return OTHER_GRAPH if report.faults[0].startswith(OTHER_GRAPH) else "not a plane embedding"
    failures = ["not truthful"] * (not report.truthful) + ["not optimal"] * (not report.optimal)
    return "valid, but " + " and ".join(failures)


def described(report: Findings, plane: PlaneGraph | None, *, faces: bool = False) -> list[str]:
    """With `faces`, the faces and rounds of a large embedding are listed too."""
    rows = [("fault", fault) for fault in _faults(report)]
    if report.vertex_count is not None and report.edge_count is not None:
        sizes = counted(report.vertex_count, "vertex", "vertices"), counted(report.edge_count, "edge")
        rows.append(("graph", ", ".join(sizes)))
    if report.valid:
        claim = "none claimed" if report.claimed is None else f"{report.claimed} claimed"
        best = str(report.best_for_rotation)
        if report.best_outer and (report.best_for_rotation != report.value or not report.outer_given):
            walks = "; ".join(walk_text(list(walk)) for walk in report.best_outer[:3])
            best += f", with outer face ({walks}{'; ...' * (len(report.best_outer) > 3)})"
        rows += [(report.measure, f"{report.value} ({claim})"), ("best for this rotation", best)]
    if report.planar is not None:
        proved = f"{report.measure} {report.optimum} (proof checked)"
        rows.append(("optimum", proved if report.planar else "none: the graph is not planar (proof checked)"))
    if plane and (faces or len(plane.graph.edges) <= MOST_EDGES_SHOWN):
        rows += _peeling(plane)
    if report.better and len(report.better["edges"]) <= MOST_EDGES_SHOWN:
        rows += _block("a better embedding", _lists(report.better))
    rows += [("note", note) for note in report.notes]
    width = max(len(label) for label, _ in rows)
    return [f"{report.form}: {verdict(report)}", *(printable(f"  {a:{width}}  {b}") for a, b in rows)]


def one_line(report: Findings) -> str:
    facts = _faults(report)
    if report.valid:
        judged = "" if report.outer_given else " with the best outer face"
        facts.append(f"{report.measure} {report.value}{judged}, optimum {report.optimum}")
    return printable(f"{verdict(report)}: {'; '.join(facts)}")


def _faults(report: Findings) -> list[str]:
    return [fault.removeprefix(f"{OTHER_GRAPH}: ") for fault in report.faults]


def _block(label: str, lines: list[str]) -> _Rows:
    return [("" if i else label, line) for i, line in enumerate(lines)]


def _peeling(plane: PlaneGraph) -> _Rows:
    names, peeled = plane.graph.vertices, defaultdict(list)
    for (u, v), tag, number in zip(plane.graph.edges, _tags(plane.graph.edges), plane.edge_rounds):
        peeled[number].append(f"{names[u]} -- {names[v]}{tag}")
    faces = [f"depth {face.depth}: {', '.join(map(str, face.vertices))}" for face in plane.faces]
    return _block("faces", faces) + [(f"round {k}", ", ".join(peeled[k])) for k in sorted(peeled)]


def _tags(edges: Any) -> list[str]:
    """Parallel edges and loops carry their edge's number."""
    copies = Counter(map(frozenset, edges))
    return [f"#{e}" if u == v or copies[frozenset((u, v))] > 1 else "" for e, (u, v) in enumerate(edges)]


def _lists(certificate: dict[str, Any]) -> list[str]:
    """Clockwise neighbours."""
    names, edges, tags = certificate["vertices"], certificate["edges"], _tags(certificate["edges"])

    def head(dart: int) -> str:
        return f"{names[edges[dart >> 1][~dart & 1]]}{tags[dart >> 1]}"

    rotation = certificate["rotation"]
    lines = [f"{name}: {', '.join(map(head, darts))}" for name, darts in zip(names, rotation) if darts]
    outer = ", ".join(f"{names[edges[dart >> 1][dart & 1]]} → {head(dart)}" for dart in certificate["outer"])
    return [*lines, f"outer face: left of {outer}"]
