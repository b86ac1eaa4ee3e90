"""The options of every command that draws, and the saving of its picture."""

import argparse
from pathlib import Path

from edgepeel._drawing import STYLES, Look, Subject, render
from edgepeel._drawing.subject import style_named
from edgepeel._errors import InputError
from edgepeel._output import whole_file

_TIKZ = (".tex", ".tikz")
_OTHER_PICTURES = (".png", ".pdf", ".jpg", ".jpeg", ".gif", ".eps", ".ps", ".webp", ".svgz")


def add_picture_options(parser: argparse.ArgumentParser, *, panels: bool = True) -> None:
    add = parser.add_argument_group("the picture").add_argument
    if panels:
        add("--panels", action="store_true", help="show the peeling, one panel a round")
    add("--no-names", action="store_true", help="leave out the vertex names")
    add("--no-legend", action="store_true", help="leave out the caption and the key")
    add("--style", type=style_named, choices=STYLES, default="colour", help="grey survives printing in grey")
    add("--tikz", action="store_true", help="write TikZ, not SVG; a file named .tex or .tikz implies it")


def is_picture_path(path: str | None) -> bool:
    return Path(path or "").suffix.lower() in (".svg", *_TIKZ, *_OTHER_PICTURES)


def check_picture_path(path: str | None) -> None:
    if (suffix := Path(path or "").suffix.lower()) in _OTHER_PICTURES:
        raise InputError(
            f"a picture is SVG or TikZ, not {suffix}: name the file .svg or .tex, and convert it"
        )


def save_picture(subjects: list[Subject], path: str, args: argparse.Namespace) -> None:
    look = Look(getattr(args, "panels", False), not args.no_names, not args.no_legend, args.style)
    picture = render(subjects, look, tikz=args.tikz or Path(path).suffix.lower() in _TIKZ)
    with whole_file(path) as stream:
        stream.write(picture.encode())
