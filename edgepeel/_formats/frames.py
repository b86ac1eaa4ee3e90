"""Tables in JSON or in brackets, as pandas and numpy write them, turned into rows of text."""

import csv
import io
import json
import re
from collections.abc import Iterable
from typing import Any

from edgepeel._errors import InputError
from edgepeel._formats.model import is_natural
from edgepeel._formats.table import counts_up
from edgepeel._graph.headings import named_ends

_PRINTED = re.compile(r"\s*+(?:array\(|tensor\(|matrix\()?\[((?:\s*+\[[^\[\]]*+\],?)++)\s*+\][^\[\]\n]*+\s*+")


def _is_flat(values: Iterable[Any]) -> bool:
    return not any(isinstance(value, list | dict) for value in values)


def is_record(value: Any) -> bool:
    return isinstance(value, dict) and len(value) > 1 and _is_flat(value.values())


def _rows(value: Any) -> list[list[Any]] | None:
    if isinstance(value, list) and value:
        if all(isinstance(row, list) and _is_flat(row) for row in value):
            return value
        if all(is_record(row) and row.keys() == value[0].keys() for row in value):
            return [list(value[0]), *([row[key] for key in value[0]] for row in value)]
    if not isinstance(value, dict) or not value:
        return None
    if value.keys() == {"schema", "data"} and (rows := _rows(value["data"])):
        return [["" if name == "index" else name for name in rows[0]], *rows[1:]]
    if {"columns", "data"} <= value.keys() <= {"columns", "index", "data"}:
        rows, labels, columns = _rows(value["data"]), value.get("index"), value["columns"]
        if not rows or not isinstance(columns, list):
            return None
        return _labelled(columns, labels, rows) if isinstance(labels, list) else [columns, *rows]
    outer, first = list(value), next(iter(value.values()))
    if all(
        isinstance(cells, list) and _is_flat(cells) and len(cells) == len(first) for cells in value.values()
    ):
        listed = {cell for cells in value.values() for cell in cells}
        return (
            [outer, *map(list, zip(*value.values()))]
            if named_ends(outer) and listed.isdisjoint(outer)
            else None
        )
    if not all(
        isinstance(c, dict) and c and _is_flat(c.values()) and c.keys() == first.keys()
        for c in value.values()
    ):
        return None
    inner = list(first)
    cells = [[value[a][b] for b in inner] for a in outer]
    turned = [list(row) for row in zip(*cells)]
    if set(inner) == set(outer) and (len(outer) > 3 or not counts_up(outer) or cells == turned):
        return _labelled(inner, outer, cells)  # a matrix, whichever way it is turned
    numbers = [all(map(is_natural, keys)) for keys in (outer, inner)]
    if all(numbers) and max(len(outer), len(inner)) <= 3 and min(len(outer), len(inner)) > 1:
        numbers = [
            all(len({type(cell) for cell in column}) == 1 for column in table) for table in (turned, cells)
        ]
        if numbers[0] == numbers[1]:
            raise InputError(
                "either set of keys could number the rows; have pandas write it with orient='split'"
            )
    elif all(numbers):  # the longer side has the rows, unless there is only one
        numbers[0] = len(outer) == 1 or len(outer) > max(len(inner), 3)
    if numbers[0]:
        return _labelled(inner, outer, cells)
    return _labelled(outer, inner, turned) if numbers[1] else None


def _labelled(columns: list[Any], labels: list[Any], rows: list[list[Any]]) -> list[list[Any]]:
    return [["", *columns], *([label, *row] for label, row in zip(labels, rows))]


def as_csv(value: Any) -> str | None:
    """A list of rows, or a DataFrame in any orientation; None for other JSON."""
    if (rows := _rows(value)) is None:
        return None
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC).writerows(
        row or ["[]"] for row in rows
    )
    return stream.getvalue()


def printed_rows(text: str) -> str | None:
    """The rows of an array as numpy prints it, one a line, unless that is JSON."""
    if not (match := _PRINTED.fullmatch(text)) or "..." in text:
        return None
    try:
        json.loads(text)
    except (ValueError, RecursionError):
        rows = re.findall(r"\[([^\]]*+)\]", match[1])
        return "".join(" ".join(row.replace(",", " ").split()) + "\n" for row in rows)
    return None


def as_table(text: str) -> str:
    """The text as rows, for a reader of tables that the user has named."""
    if text.lstrip()[:1] in ("[", "{"):
        try:
            return as_csv(json.loads(text)) or text
        except (ValueError, RecursionError):
            pass
    return printed_rows(text) or text
