"""Lists of neighbours that nothing marks as such. The proof is that each edge stands at both its ends."""

import re
from collections.abc import Iterator
from itertools import chain, islice, product, tee

from edgepeel._errors import InputError
from edgepeel._formats.model import (
    FileGraph,
    Options,
    from_lists,
    is_natural,
    plain_number,
    quoted,
    typed_names,
)
from edgepeel._formats.table import SPACE, Row, Table, counts_up
from edgepeel._graph.headings import named_ends
from edgepeel._graph.kinds import Fit

_WORD = re.compile(r"""[^\s,;:|=→\[\]{}()"']++""")
_ARROW = re.compile(r"--?>|=>|--")
_ITEM = re.compile(r"""'([^']*+)'|"([^"]*+)"|(\([^()]*+\)|[^\s,;|][^,;|]*+)""")
_NUMPY = re.compile(r"np\.\w+\(([^()]*+)\)")
_HEADED = re.compile(r"\s*+([^:,]+?)(?:: |:$| ?-> ?| ?→ ?)(.*)")
_COLUMN = re.compile(r"(?i).{0,20}(?:neighbou?r|adjacen).{0,20}|adj(?:.?list)?|nbrs|successors|children")
_SAMPLE = 200
_MOST_TITLES = 12
# Who owns a list: its first word, its second (after pandas' index), or its place from 0 or from 1.
_OWNERS = [("word", 0), ("word", 1), ("row", 0), ("row", 1), ("line", 0), ("line", 1)]


def read(table: Table, options: Options) -> Iterator[FileGraph]:
    best = _in_a_column(table, options.header)
    splittings: list[Iterator[Row]] = [] if options.delimiter else [_loose_rows(table)]
    splittings += [table.rows()] if table.delimiter != SPACE or options.delimiter else []
    skips = {None: (0, 1), True: (1,), False: (0,)}[options.header]
    ways = list(product(skips, _OWNERS, (False, True)))
    for rows in splittings:
        for way, copy in zip(ways, tee(rows, len(ways))):
            if best and best.fit is Fit.SURE:
                break
            if (found := _mutual(copy, *way)) and (not best or found.fit > best.fit):
                best = found
    if not best or not best.graph.edges:
        raise InputError("these are not lists of neighbours that hold each edge at both ends")
    yield best


def _loose_rows(table: Table) -> Iterator[Row]:
    for number, line in table.lines():
        words = _WORD.findall(_ARROW.sub(" ", line).replace(". ", " ", 1))
        if words or line.strip('" ') in ("", "[]"):
            yield number, words


def _mutual(rows: Iterator[Row], skip: int, owner: tuple[str, int], degrees: bool) -> FileGraph | None:
    """The graph, if each list names just those earlier vertices that named it."""
    (by, offset), top = owner, list(islice(rows, skip))
    index: dict[str, int] = {}
    owed: dict[str, list[str]] = {}
    lists, start = [], top[0][0] + 1 if top else 1
    for position, (number, fields) in enumerate(rows):
        if by == "word":
            if len(fields) <= offset or (offset and fields[0] != str(position)):
                return None
            name, fields = plain_number(fields[offset]), fields[offset + 1 :]
        else:
            name = str(offset + (position if by == "row" else number - start))
        if degrees and (not fields or plain_number(fields[0]) != str(len(fields) - 1)):
            return None
        around = [word for word in map(plain_number, fields[degrees:]) if word not in ("", "-1")]
        if name in index or (by != "word" and (name in around or not all(map(is_natural, around)))):
            return None
        if sorted(word for word in around if word in index) != sorted(owed.pop(name, [])):
            return None
        for blank in range(len(index) + offset, int(name)) if by == "line" else ():
            index[str(blank)] = len(index)
        index[name] = len(index)
        for word in around:
            if word not in index:
                owed.setdefault(word, []).append(name)
        lists.append((index[name], around))
    heading = top[0][1] if top else []
    counts = heading[:1] == [str(len(index))] and len(heading) <= 2
    words = index.keys().isdisjoint(heading) and not any(map(is_natural, heading)) and not named_ends(heading)
    if owed or not (counts or words or counts_up(filter(None, heading))):
        return None
    arcs = [(v, index[word]) for v, around in lists for word in around]
    found = from_lists(typed_names(index), arcs, "neighbours")
    if by != "word":
        found.notes.append(f"the lists belong to the vertices {offset}, {offset + 1} and so on")
    if top:
        found.notes.append(f"line {top[0][0]} is skipped: {quoted(' '.join(heading))}")
    # Pairs, and pairs with a weight, agree in this way by chance.
    widths = {len(around) + degrees + (by == "word") for _, around in lists}
    odd = len(set(arcs)) < len(arcs) or any(u == v for u, v in arcs)
    if all(u == v for u, v in arcs) or (widths == {2} and (by == "word" or odd or (top and not counts))):
        found.fit = Fit.NONE
    elif widths == {2} or len(arcs) < 4 or (odd and max(widths) <= 3):
        found.fit = Fit.FAINT
    elif len(widths) == 1 and len(index) < 6 and any(u == v for u, v in arcs):  # a few numbered faces
        found.fit = Fit.EQUAL
    return found


def _items(cell: str, *, spaced_names: bool) -> list[str]:
    cell = _NUMPY.sub(r"\1", cell.strip())
    if cell[:1] + cell[-1:] in ("[]", "{}", "()") or cell == "set()":
        cell = cell.removeprefix("set")[1:-1]
    if not spaced_names and "," not in cell and "'" not in cell:
        cell = ",".join(cell.split())
    return [plain_number("".join(groups).strip()) for groups in _ITEM.findall(cell)]


def _cells(table: Table) -> Iterator[list[str]]:
    top = [line for _, line in islice(table.lines(), _SAMPLE)]
    if all(map(_HEADED.fullmatch, top)) and any("," in line for line in top):
        return (list(m.groups()) if (m := _HEADED.fullmatch(line)) else [line] for _, line in table.lines())
    return (fields for _, fields in table.rows())


def _in_a_column(table: Table, header: bool | None) -> FileGraph | None:
    """A vertex, and a whole list in one field: `0,"[1, 2]"`, `a,b;c` or `Old Mill: East End, Quay`."""
    rows = _cells(table)
    sample = list(islice(rows, _SAMPLE))
    named = (
        i for i, row in enumerate(sample[:_MOST_TITLES]) if len(row) > 1 and any(map(_COLUMN.fullmatch, row))
    )
    if header is not False and (at := next(named, 0)) and all(len(row) == 1 for row in sample[:at]):
        del sample[:at]  # titles
    if not sample:
        return None
    top, width = sample[0], max(map(len, sample))
    if len(top) + 1 == width == 3 and counts_up(row[0] for row in sample[1:]):  # no name above the index
        top.insert(0, "")
    titled = [
        i for i, name in enumerate(top) if len(top) > 1 and header is not False and _COLUMN.fullmatch(name)
    ]
    own = int(width > 2 and (not top[0] or (not titled and counts_up(row[0] for row in sample))))
    column = titled[0] if titled else own + 1
    own += own == column
    if width > own + 2 and len(titled) != 1:
        return None

    def pair(row: list[str]) -> list[str]:
        return [row[i] if i < len(row) else "" for i in (own, column)]

    names = "".join(pair(row)[0] for row in sample[len(sample) > 1 :])
    cells = "".join(pair(row)[1] for row in sample)
    if not (mark := next((mark for mark in "[{(;|, " if mark in cells and mark not in names), None)):
        return None
    lists = [
        (plain_number(name), _items(cell, spaced_names=" " in names))
        for name, cell in map(pair, chain(sample, rows))
    ]
    if header is None:
        recurs = any(lists[0][0] in items or name in lists[0][1] for name, items in lists[1:])
        plain_top = bool(lists[0][1]) and mark not in pair(top)[1]
        header = bool(titled) or (plain_top and (mark in "[{" or not recurs))
    del lists[: int(header)]
    index = {name: v for v, name in enumerate(dict.fromkeys(name for name, _ in lists))}
    owners = set(index)
    arcs = [(index[name], index.setdefault(item, len(index))) for name, items in lists for item in items]
    if "" in index or not arcs or (mark not in "[{" and all(len(items) == 1 for _, items in lists)):
        return None
    found = from_lists(typed_names(index), arcs, "neighbours")
    if (
        (not titled or mark == " ") and found.arcs and (len(index) > len(owners) or mark == "(")
    ):  # nothing proves the lists
        meets = any(len(items) > 1 and not owners.isdisjoint(items) for _, items in lists)
        if mark in "[{" or (mark in ";|," and meets) or (mark != "(" and all(map(is_natural, index))):
            found.fit = Fit.EQUAL
        else:
            found.fit = Fit.FAINT if meets and mark == "(" else Fit.NONE
    return found
