"""What stands above the edges of a table: titles, and a header with the words for the ends."""

from collections import Counter
from dataclasses import dataclass, field

from edgepeel._formats.model import Caution, is_natural, quoted
from edgepeel._formats.table import Row, counts_up
from edgepeel._graph.headings import named_ends
from edgepeel._numbers import NUMBER

_MOST_TITLES = 12


@dataclass
class Layout:
    skipped: int = 0  # rows before the first edge
    header: list[str] | None = None
    ends: tuple[int, int] = (0, 1)
    width: int | None = None  # of every row, where only that makes the ends clear
    notes: list[str] = field(default_factory=list)


def is_numbering(row: list[str]) -> bool:
    """Is it pandas' default header, with or without a corner above the index?"""
    numbers = row[not row[0] :]
    return len(numbers) > 1 and counts_up(numbers)


def preamble(sample: list[Row], header: bool | None, named: list[str]) -> Layout:
    rows = [fields for _, fields in sample]
    stop = min(len(rows), _MOST_TITLES)
    at = next((i for i in range(stop) if named and holds(rows[i], named)), None)
    start = 0 if at is None else at + 1
    while start < stop and (at is None or at < 0):
        kind = _kind(rows, start, header)
        if kind == "edge":
            break
        start += 1
        if kind == "header":
            at = start - 1
    if at is None and start and header is not False and _labels(rows[start - 1], rows[start:]):
        at = start - 1
    if at is None and header and start < len(rows):
        at, start = start, start + 1
    layout = Layout(start, None if at is None else rows[at])
    for i, (number, fields) in enumerate(sample[:start]):
        text = f"line {number} is skipped as {'the header' if i == at else 'a title'}: {_spelled(fields)}"
        doubtful = len(fields) > 1 and (i != at or (header is None and _like_an_edge(fields, rows[start:])))
        layout.notes.append(Caution(f"{text}; --no-header reads it as an edge") if doubtful else text)
    return layout


def _like_an_edge(header: list[str], below: list[list[str]]) -> bool:
    """A header such as `v1 v2` or `u v`, above names that are words too."""
    return all(len(name) <= 2 or name[-1].isdigit() for name in header) and not _labels(header, below)


def _kind(rows: list[list[str]], i: int, header: bool | None) -> str:
    row = rows[i]
    later = [other for other in rows[i + 1 :] if other != row or not named_ends(row)]
    filled = [name for name in row if name]
    if len(filled) == 1 and len(row) == 1 and NUMBER.fullmatch(row[0]) and i < 2 and later:
        return "title"  # a count of vertices or edges
    recurs = any(name in other for other in later for name in filled[:2])
    if len(filled) == 1:
        return "edge" if recurs or not later else "title"
    if header is False:
        return "edge"
    if is_numbering(row) and later and _stands_apart(row, later):
        return "header"
    if (ends := named_ends(row)) and not any(row[end] in other for other in later for end in ends):
        return "header" if later or len(row[ends[0]]) > 2 else "edge"
    if recurs or not later or all(map(NUMBER.fullmatch, filled)):
        return "edge"
    if len(later) > 1 and named_ends(later[0]) and _is_header(later):
        return "title"
    if any(map(NUMBER.fullmatch, filled[:2])) and len(filled) <= len(later[-1]):
        return "edge"
    usual = Counter(map(len, later)).most_common(1)[0][0]
    if (len(row) != usual and not NUMBER.fullmatch(row[-1])) or _labels(row, later[len(later) > 2 :]):
        return "title"
    return "edge"


def _stands_apart(numbers: list[str], below: list[list[str]]) -> bool:
    """Is `0,1` or the like unlike the rows below, and so pandas' header?"""
    if not numbers[0]:
        return all(row[0] for row in below)
    if all(len(row) == len(numbers) + 1 for row in below):
        return counts_up(row[0] for row in below)
    unlike = [all(i < len(row) and not is_natural(row[i]) for row in below) for i in range(len(numbers))]
    return unlike[0] and unlike[1]


def _is_header(rows: list[list[str]]) -> bool:
    return not any(name in other for other in rows[1:] for name in rows[0])


def _labels(row: list[str], below: list[list[str]]) -> bool:
    """Does the row have a word above a column of numbers?"""
    full = [other for other in below if len(other) == len(row)]
    return 2 * len(full) > len(below) and any(
        name and not NUMBER.fullmatch(name) and all(NUMBER.fullmatch(other[i]) for other in full)
        for i, name in enumerate(row if len(row) > 1 else ())
    )


def _spelled(fields: list[str]) -> str:
    return quoted(" ".join(filter(None, fields)))


def holds(row: list[str], names: list[str]) -> bool:
    return {name.casefold() for name in names} <= {name.casefold() for name in row}
