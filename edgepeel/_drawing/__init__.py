"""Pictures: a plane drawing of an embedding, or a graph with a subgraph marked, as SVG or TikZ."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from edgepeel._drawing.subject import STYLES, Look, Subject, subject_of

__all__ = ["STYLES", "Layout", "Look", "Pictured", "Subject", "layout", "render", "subject_of", "svg"]

Point = tuple[float, float]
_MOST_EDGES_SHOWN = 5000  # in a notebook, unasked; more would hold up the cell


@dataclass(frozen=True)
class Layout:
    """`points` by vertex index, and a polyline from tail to head by edge index. y is up."""

    points: tuple[Point, ...]
    paths: tuple[tuple[Point, ...], ...]


class Pictured:
    """Something that can be drawn."""

    def _subjects(self) -> list[Subject]:
        raise NotImplementedError

    def svg(
        self, *, panels: bool = False, names: bool = True, legend: bool = True, style: str = "colour"
    ) -> str:
        """A self-contained SVG document. `panels` shows the peeling, and the style `grey` suits print."""
        return render(self._subjects(), Look(panels, names, legend, style))

    def tikz(
        self, *, panels: bool = False, names: bool = True, legend: bool = True, style: str = "colour"
    ) -> str:
        """The same picture as LaTeX, which compiles alone or is input by a document that loads TikZ."""
        return render(self._subjects(), Look(panels, names, legend, style), tikz=True)

    def _repr_svg_(self) -> str | None:
        subjects = self._subjects()
        small = sum(len(subject.edges) for subject in subjects) <= _MOST_EDGES_SHOWN
        return render(subjects, Look()) if small else None


def layout(certificate: Mapping[str, Any]) -> Layout:
    """Coordinates with the certificate's rotation and outer faces. An edge is about 1 long."""
    from edgepeel._drawing.placement import place

    drawing = place(subject_of(certificate))
    points = list(zip((drawing.x / drawing.unit).tolist(), (drawing.y / drawing.unit).tolist()))
    paths = tuple(tuple(points[node] for node in chain) for chain in drawing.chains)
    return Layout(tuple(points[: drawing.vertices]), paths)


def render(subjects: list[Subject], look: Look, *, tikz: bool = False) -> str:
    """One picture of the subjects, side by side."""
    from edgepeel._drawing.as_svg import as_svg
    from edgepeel._drawing.as_tikz import PAGE, as_tikz
    from edgepeel._drawing.picture import picture

    return (
        as_tikz(picture(subjects, replace(look, display=PAGE))) if tikz else as_svg(picture(subjects, look))
    )


def svg(certificate: Mapping[str, Any], *, panels: bool = False) -> str:
    return render([subject_of(certificate)], Look(panels))
