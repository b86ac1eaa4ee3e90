"""A scene as a self-contained SVG document, on a white card."""

import hashlib
from html import escape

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

_ID = "\0"  # no text holds this


def as_svg(scene: Scene) -> str:
    shared: dict[Group, int] = {}
    body = _spelled(Group(scene.shapes), shared)
    if shared:
        definitions = [line for group, i in shared.items() for line in _group(group, {}, f' id="{_ID}{i}"')]
        body = ["<defs>", *definitions, "</defs>", *body]
    lines = [
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img"'
        f' width="{scene.width / scene.zoom:.0f}" height="{scene.height / scene.zoom:.0f}"'
        f' viewBox="0 0 {scene.width} {scene.height}" stroke-linecap="round" stroke-linejoin="round"'
        f' fill="none" font-family="Helvetica, Arial, sans-serif" font-size="{FONT_SIZE}">',
        f"<title>{escape(scene.title)}</title>",
        f'<rect width="{scene.width}" height="{scene.height}" rx="{8 * scene.zoom:.0f}" fill="{PAPER}"/>',
        *body,
        "</svg>\n",
    ]
    # Character references survive whatever encoding the text is then saved in.
    text = "\n".join(lines).encode("ascii", "xmlcharrefreplace")
    # Pictures that share a web page share its ids.
    return text.decode().replace(_ID, f"p{hashlib.sha256(text).hexdigest()[:8]}-")


def _spelled(shape: Shape, shared: dict[Group, int]) -> list[str]:
    match shape:
        case Group():
            return _group(shape, shared)
        case Again(group, pen):
            return [f'<use xlink:href="#{_ID}{shared.setdefault(group, len(shared))}"{_stroke(pen)}/>']
        case Edge(number, points, title):
            listed = " ".join(map(",".join, points))
            return [f'<polyline data-edge="{number}" points="{listed}">{_title(title)}</polyline>']
        case Box(corner, size, fill, outlined):
            place = f'x="{corner.real:.1f}" y="{corner.imag:.1f}"'
            place += f' width="{size.real:.3g}" height="{size.imag:.3g}"'
            outline = f' stroke="{INK}"' * outlined
            return [f'<rect {place} rx="{min(size.real, size.imag) / 2:.3g}" fill="{fill}"{outline}/>']
        case Dots():
            return _dots(shape)
        case Words():
            return _words(shape)


def _group(group: Group, shared: dict[Group, int], attributes: str = "") -> list[str]:
    attributes += "".join(f' data-{key}="{value}"' for key, value in group.data.items()) + _stroke(group.pen)
    if group.shift or group.zoom != 1:
        scale = f" scale({group.zoom:.4g})" * (group.zoom != 1)
        attributes += f' transform="translate({group.shift.real:.0f} {group.shift.imag:.0f}){scale}"'
    return [f"<g{attributes}>", *(line for shape in group.shapes for line in _spelled(shape, shared)), "</g>"]


def _stroke(pen: Pen | None) -> str:
    if pen is None:
        return ""
    dashes = " ".join(f"{length * pen.width:.3g}" for length in pen.dashes)
    return f' stroke="{pen.colour}" stroke-width="{pen.width:.3g}"' + f' stroke-dasharray="{dashes}"' * bool(
        dashes
    )


def _title(text: str) -> str:
    return f"<title>{escape(text)}</title>" * bool(text)


def _dots(shape: Dots) -> list[str]:
    lines = [f'<g fill="{PAPER}" stroke="{INK}" stroke-width="1.2">' if shape.hollow else f'<g fill="{INK}">']
    for number, (x, y), radius, title, fill in shape.dots:
        special = f' fill="{fill}" stroke="{INK}" stroke-width="2"' if fill else ""
        place = f'cx="{x}" cy="{y}" r="{radius:.3g}"'
        lines.append(f'<circle data-vertex="{number}" {place}{special}>{_title(title)}</circle>')
    return [*lines, "</g>"]


def _words(shape: Words) -> list[str]:
    texts = []
    for place, text, size in shape.words:
        resized = f' font-size="{size:.3g}"' * (size != FONT_SIZE)
        texts.append(f'<text x="{place.real:.1f}" y="{place.imag:.1f}"{resized}>{escape(text)}</text>')
    style = ' text-anchor="middle"' * shape.centred
    style += ' fill="#666666" font-style="italic" data-depths=""' if shape.depths else f' fill="{INK}"'
    halo = f'<g fill="{PAPER}" stroke="{PAPER}" stroke-width="3" stroke-opacity="0.85" aria-hidden="true">'
    return [f"<g{style}>", *([halo, *texts, "</g>"] if shape.halo else []), *texts, "</g>"]
