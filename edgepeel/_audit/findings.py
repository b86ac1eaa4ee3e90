"""What an audit found."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, kw_only=True)
class Findings:
    form: str
    vertex_count: int | None
    edge_count: int | None
    measure: str
    valid: bool  # it is a plane embedding
    truthful: bool  # it is valid, and any value or proof that came with it is right
    optimal: bool  # it is valid, and its value is the optimum
    faults: tuple[str, ...]  # why it is not valid, or not truthful
    claimed: int | None
    value: int | None  # with the given outer faces, or the best ones where none is given
    outer_given: bool
    best_for_rotation: int | None  # over all outer faces
    best_outer: tuple[tuple[Any, ...], ...] = field(repr=False)  # a face walk for each component
    planar: bool | None
    optimum: int | None  # its proof has been checked
    better: dict[str, Any] | None = field(repr=False)  # an optimal certificate, unless this one is optimal
    notes: tuple[str, ...]

    def __bool__(self) -> bool:
        return self.valid and self.truthful and self.optimal
