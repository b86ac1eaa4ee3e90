"""The report of an audit: its findings, and the embedding that they are about."""

import copy
from collections.abc import Mapping
from dataclasses import InitVar, dataclass, fields
from typing import Any

from edgepeel._audit.findings import Findings
from edgepeel._audit.text import described
from edgepeel._drawing import Pictured, Subject, subject_of
from edgepeel._errors import InputError
from edgepeel._graph import EdgeName
from edgepeel._plane import Face, PlaneGraph


@dataclass(frozen=True, kw_only=True)
class AuditReport(Findings, Pictured):
    """True exactly for a valid, truthful and optimal embedding. None marks what could not be found.

    The faces, rounds, certificate and dual graph are those of the embedding as given. A picture shows it
    beside the better one.
    """

    # No fields, so that the fields stay plain data. `replace` reads them back by these names.
    _plane: InitVar[PlaneGraph | None] = None
    _answer: InitVar[Mapping[str, Any] | None] = None  # the graph's optimal certificate, or its obstruction

    def __post_init__(self, _plane: PlaneGraph | None, _answer: Mapping[str, Any] | None) -> None:
        vars(self).update(_plane=_plane, _answer=_answer)

    def __str__(self) -> str:
        return "\n".join(described(self, plane_of(self)))

    @property
    def rounds(self) -> dict[EdgeName, int] | None:
        """The round, from 1, in which each edge is peeled."""
        return plane.rounds if (plane := plane_of(self)) else None

    @property
    def faces(self) -> list[Face] | None:
        """The faces, shallowest first. Each component has its own walk round its outside."""
        return plane.faces if (plane := plane_of(self)) else None

    def dual(self) -> Any:
        """The dual graph as an `nx.MultiGraph`, as `Result.dual` gives it."""
        return self._valid("dual graph").dual()

    def certificate(self, *, proof: bool = True) -> dict[str, Any]:
        """A new certificate of the embedding; if that is optimal, with the `proof`.

        It has the components side by side, so its value may be less than that of a drawing that nests them.
        """
        certificate = self._valid("certificate").certificate()
        if proof and certificate["value"] == self.optimum:
            certificate["optimality"] = copy.deepcopy(vars(self)["_answer"]["optimality"])
        return certificate

    def _valid(self, wanted: str) -> PlaneGraph:
        if (plane := plane_of(self)) is None:
            raise InputError(f"the embedding is not valid, so it has no {wanted}: {self.faults[0]}")
        return plane

    def _subjects(self) -> list[Subject]:
        if not self.valid and (answer := vars(self)["_answer"]):
            return [subject_of(answer, "the one given is not valid; optimal" if self.planar else "")]
        plane = self._valid("picture")
        if self.better is None:
            return [subject_of(plane, "as given, and optimal")]
        return [subject_of(plane, "as given"), subject_of(self.better, "optimal")]

    def _repr_svg_(self) -> str | None:
        return super()._repr_svg_() if self.truthful else None  # a picture would hide the fault


def plane_of(report: AuditReport) -> PlaneGraph | None:
    plane: PlaneGraph | None = vars(report).get("_plane")
    return plane


def as_json(report: AuditReport, index: int, *, faces: bool) -> dict[str, Any]:
    found = {item.name: getattr(report, item.name) for item in fields(report)}
    if faces:
        found |= _faces_as_json(plane_of(report))
    return {"format": "edgepeel-audit", "version": 1, "index": index, "passed": bool(report), **found}


def _faces_as_json(plane: PlaneGraph | None) -> dict[str, Any]:
    if plane is None:
        return dict.fromkeys(("edges", "rounds", "faces"))
    return {
        "edges": [name[:2] for name in plane.graph.edge_names()],
        "rounds": plane.edge_rounds,
        "faces": [
            {"vertices": face.vertices, "edges": [dart >> 1 for dart in walk], "depth": face.depth}
            for face, walk in zip(plane.faces, plane.walks)
        ],
    }
