"""A scene as LaTeX: a tikzpicture, wrapped in a document only where TikZ is not loaded yet."""

from edgepeel._drawing.scene import (
    FONT_SIZE,
    INK,
    PAPER,
    Again,
    Box,
    Dots,
    Edge,
    Group,
    Pen,
    Scene,
    Shape,
    Words,
)
from edgepeel._drawing.tex import LETTER_MACRO, tex_text
from edgepeel._errors import InputError

_POINTS_A_PIXEL = 0.7
_WIDEST, _TALLEST = 340, 500  # points: the text of an article, with room for a caption
PAGE = 560  # pixels that fit in that width at a size that can be read
_FONT = 9  # points; it is scaled to the size of the SVG's
MOST_SHAPES = 12_000  # in straight edges; TeX Live's memory gives out at about 17,000

_DOCUMENT = r"""% Compile this file as it is, or \input it in a document that has \usepackage{tikz}.
\ifdefined\tikzpicture\let\edgepeelEnd\relax\else
\documentclass{article}
\usepackage[paperwidth=WIDTH,paperheight=HEIGHT,margin=0pt]{geometry}
\usepackage{tikz}
\pagestyle{empty}\parindent=0pt\topskip=0pt
\def\edgepeelEnd{\end{document}}
\begin{document}\fi
"""


def as_tikz(scene: Scene) -> str:
    writer = _Writer()
    scale = min(_POINTS_A_PIXEL, _WIDEST / scene.width, _TALLEST / scene.height)
    writer.write(Group(scene.shapes), 0, scale, "")
    width, height = scene.width * scale, scene.height * scale
    lines = [
        r"\begin{tikzpicture}[x=1pt, y=-1pt, line cap=round, line join=round,",
        rf"  every node/.style={{inner sep=0pt, font=\fontsize{{{_FONT}}}{{{_FONT}}}\selectfont}},",
        *(f"  {name}/.style={{{options}}}," for options, name in writer.styles.items()),
        "]",
        LETTER_MACRO,
        rf"\useasboundingbox (0,0) rectangle ({width:.2f},{height:.2f});",
        *writer.lines,
        r"\end{tikzpicture}%",
        "\\edgepeelEnd\n",
    ]
    head = _DOCUMENT.replace("WIDTH", f"{width + 1:.0f}pt").replace("HEIGHT", f"{height + 1:.0f}pt")
    return head + "\n".join(lines)


def _colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


class _Writer:
    """Shapes are placed on the page here, as TeX cannot count as far as a large drawing's pixels."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.styles: dict[str, str] = {}
        self._cost = 0.0

    def _style(self, name: str, options: str) -> str:
        if options not in self.styles:
            taken = name in self.styles.values()
            self.styles[options] = f"{name} ({len(self.styles)})" if taken else name
        return self.styles[options]

    def _pen(self, pen: Pen, scale: float) -> str:
        width = pen.width * scale
        dashes = " ".join(f"{'off' if i % 2 else 'on'} {n * width:.3f}pt" for i, n in enumerate(pen.dashes))
        options = f"draw={_colour(pen.colour)}, line width={width:.3f}pt"
        return self._style(pen.name, options + f", dash pattern={dashes}" * bool(dashes))

    def _add(self, line: str, cost: float = 1) -> None:
        self.lines.append(line)
        self._cost += cost
        if self._cost > MOST_SHAPES:
            raise InputError(
                "the picture is too large for TeX's memory; leave out the names, or draw it as SVG"
            )

    def write(self, shape: Shape, origin: complex, scale: float, pen: str) -> None:
        def at(x: str | float, y: str | float) -> str:
            return f"({origin.real + float(x) * scale:.3f},{origin.imag + float(y) * scale:.3f})"

        match shape:
            case Again(group, own):
                self.write(Group([group], own), origin, scale, pen)
            case Group():
                pen = self._pen(shape.pen, scale * shape.zoom) if shape.pen else pen
                for inner in shape.shapes:
                    self.write(inner, origin + shape.shift * scale, scale * shape.zoom, pen)
            case Edge(_, points, _):
                self._add(
                    rf"\draw[{pen}] {' -- '.join(at(*point) for point in points)};", 1 + (len(points) - 2) / 4
                )
            case Box(corner, size, fill, outlined):
                middle, radius = corner + size / 2, size.imag / 2
                ends = (at(middle.real + way * (size.real / 2 - radius), middle.imag) for way in (-1, 1))
                dot = f"{at(middle.real, middle.imag)} circle ({radius * scale:.3f})"
                bar = (
                    rf"\draw[draw={_colour(fill)}, line width={size.imag * scale:.3f}pt] {' -- '.join(ends)};"
                )
                self._add(rf"\path[{self._vertex(fill, 1, scale)}] {dot};" if outlined else bar)
            case Dots(dots, hollow):
                for number, centre, radius, _, special in dots:
                    outline = 2 if special else 1.2 if hollow else 0
                    style = self._vertex(special or (PAPER if hollow else INK), outline, scale)
                    disc = f"{at(*centre)} coordinate (v{number}) circle ({radius * scale:.3f})"
                    self._add(rf"\path[{style}] {disc};", 1.5)
            case Words(words, centred, halo, depths):
                options = "anchor=base" + " west" * (not centred) + ", text=black!60" * depths
                options += ", fill=white, fill opacity=0.8, text opacity=1, inner sep=0.5pt" * halo
                options += f", scale={scale * FONT_SIZE / _FONT:.4f}"
                style = self._style(
                    "face depth" if depths else "vertex name" if centred else "legend", options
                )
                for place, text, height in words:
                    resized = f", scale={height / FONT_SIZE:.3f}" * (height != FONT_SIZE)
                    content = r"\itshape " * depths + tex_text(text)
                    self._add(rf"\node[{style}{resized}] at {at(place.real, place.imag)} {{{content}}};", 3)

    def _vertex(self, fill: str, outline: float, scale: float) -> str:
        drawn = f", draw={_colour(INK)}, line width={outline * scale:.3f}pt" * bool(outline)
        return self._style("marked vertex" if outline == 2 else "vertex", f"fill={_colour(fill)}{drawn}")
