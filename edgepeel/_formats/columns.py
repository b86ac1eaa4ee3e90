"""Which two columns of a table hold the ends of its edges, if any do."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from edgepeel._errors import InputError
from edgepeel._formats.headers import Layout, holds, is_numbering, preamble
from edgepeel._formats.model import Caution, Options, is_natural, plain_number, quoted, whole
from edgepeel._formats.table import Row, counts_up
from edgepeel._graph.headings import could_be_a_range, named_ends, possible_ends
from edgepeel._numbers import NUMBER, whole_number

_SHORT_HEADER = (
    "the header has fewer fields than the rows. If each row starts with its name or number, as from R or "
    "pandas, and the ends follow, use --columns 2,3; otherwise give their numbers with --columns"
)


class UnclearError(InputError):
    """The table may well hold edges, but in which columns?"""


def layout_of(sample: list[Row], comment: list[str], options: Options) -> Layout:
    """`sample` is the first rows, and `comment` the fields of the last comment above them."""
    if not (wanted := _wanted(options.columns)) and sample:
        _refuse_labelled_matrix(sample)
    layout = preamble(sample, options.header, [name for name in wanted if isinstance(name, str)])
    body = sample[layout.skipped :]
    if not body:
        raise InputError("there are no edges" + (" below the header" if layout.header else ""))
    width = _usual_width(body)
    if layout.header is None and options.header is None and len(comment) == width:
        named = [name for name in wanted if isinstance(name, str)]
        if holds(comment, named) if named else named_ends(comment):
            layout.header = comment
    if wanted:
        if layout.header and len(layout.header) < width and str in map(type, wanted) and _is_indexed(body):
            raise UnclearError(f"line {body[0][0]}: {_SHORT_HEADER}")
        u, v = (_position(column, layout.header, body) for column in wanted)
        if u == v:
            raise InputError("--columns names one column twice")
        layout.ends = u, v
        return layout
    names = layout.header if layout.header and not is_numbering(layout.header) else None
    if names:
        layout.ends, layout.width = _by_header(names, body), len(names)
    elif layout.header:  # pandas' numbers say nothing of the columns, except where its index is
        index = int(not layout.header[0] or len(layout.header) < width)
        if width - index < 2:
            raise InputError(f"line {body[0][0]}: an edge needs two ends, but the table has one column")
        u, v = _by_content([(number, fields[index:]) for number, fields in body], width - index, index)
        layout.ends, layout.width = (u + index, v + index), max(width, len(layout.header))
    else:
        layout.ends, layout.width = _by_content(body, width), width
    if names and len(names) > 2:
        layout.notes.append("the ends are in " + " and ".join(quoted(names[i]) for i in layout.ends))
    elif not layout.header and width > 2 and _is_indexed(body) and _could_follow_an_index(body):
        text = "the ends are in columns 1 and 2; if column 1 numbers the rows, use --columns 2,3"
        is_path = all(row[1] == below[0] for (_, row), (_, below) in pairwise(body))
        likely = any(row[0] == row[1] for _, row in body) or (body[0][1][0] == "0" and not is_path)
        layout.notes.append(Caution(text) if likely else text)
    elif width > 2:
        layout.notes.append("the ends are in columns {} and {}".format(*(i + 1 for i in layout.ends)))
    return layout


def _is_indexed(body: list[Row]) -> bool:
    firsts = [fields[0] for _, fields in body]
    return counts_up(firsts) or counts_up(firsts, 1)


def _could_follow_an_index(body: list[Row]) -> bool:
    return all(
        len(row) > 2 and is_natural(row[1]) and is_natural(row[2]) and row[1] != row[2] for _, row in body
    )


def _wanted(columns: str | Sequence[str | int] | None) -> list[str | int]:
    if columns is None:
        return []
    if isinstance(columns, str):
        columns = [int(word) if is_natural(word) else word for word in map(str.strip, columns.split(","))]
    given = columns if isinstance(columns, Sequence) else ()
    wanted = [name if isinstance(name, str) else whole_number(name) for name in given]
    if len(wanted) != 2 or wanted[0] is None or wanted[1] is None:
        raise InputError("--columns takes two names or numbers, such as from,to or 2,3")
    return [wanted[0], wanted[1]]


def _usual_width(rows: list[Row]) -> int:
    return Counter(max(len(fields), 2) for _, fields in reversed(rows)).most_common(1)[0][0]


def _position(column: str | int, header: list[str] | None, body: list[Row]) -> int:
    if isinstance(column, int):
        found = [column - 1] if 1 <= column <= max(len(fields) for _, fields in body) else []
    else:
        found = [i for i, name in enumerate(header or ()) if name == column]
        found = found or [i for i, name in enumerate(header or ()) if name.casefold() == column.casefold()]
    if len(found) != 1:
        fault = "more than one column" if found else "no column"
        raise InputError(
            f"there is {fault} {quoted(column)}; the columns are {_listed(header or body[0][1])}"
        )
    return found[0]


def _listed(fields: list[str]) -> str:
    shown = ", ".join(f"{i} {quoted(name)}" for i, name in enumerate(fields[:30], 1))
    return shown + (" and more" if len(fields) > 30 else "")


def _unclear(line: int, fields: list[str], advice: str = "") -> InputError:
    return UnclearError(
        f"line {line}: which two columns hold the ends? They are {_listed(fields)}. "
        f"If each row is an edge, say so with --columns A,B, by name or number{advice}"
    )


def _by_header(header: list[str], body: list[Row]) -> tuple[int, int]:
    if _usual_width(body) > len(header):  # R leaves the column of row names out of its header
        raise UnclearError(f"line {body[0][0]}: {_SHORT_HEADER}")
    if ends := named_ends(header):
        if could_be_a_range(header, [fields for _, fields in body if len(fields) == len(header)], ends):
            raise _unclear(body[0][0], header)
        return ends
    left = [0, 1] if len(header) == 2 else possible_ends(header)
    if len(left) != 2:
        if len(header) > 3 and all(len(fields) == len(header) for _, fields in body):
            _refuse_other_matrices(
                body[0][0], [list(column) for column in zip(*(fields for _, fields in body))]
            )
        raise _unclear(body[0][0], header)
    return left[0], left[1]


def _refuse_labelled_matrix(sample: list[Row]) -> None:
    (line, top), *below = sample
    if len(top) > (5 if is_numbering(top) else 2) and not NUMBER.fullmatch(top[0]) and len(below) > 2:
        for labels in ({row[0] for _, row in below}, {row[-1] for _, row in below}):
            numbers = sum(bool(NUMBER.fullmatch(word)) for word in below[-1][1])
            if 3 * len(labels & {*top}) >= 2 * len(below) and numbers > 2:
                raise InputError(
                    f"line {line}: this looks like an adjacency matrix, but is no square of numbers "
                    "with each row's name before it and the same names above; remove other rows and columns"
                )


def _refuse_other_matrices(line: int, columns: list[list[str]]) -> None:
    values = [{whole(word) for word in column} for column in columns]
    labelled = len(columns) > 3 and len(set(columns[0])) == len(columns[0])
    if all(column <= {-1, 0, 1} for column in values[labelled:]) and max(map(len, values[2:])) > 1:
        raise InputError(
            f"line {line}: this looks like an incidence matrix, a biadjacency matrix, or one cut short. "
            "Only an adjacency matrix is read: a square, with the same names for its rows and columns"
            + "; if these are weighted edges on two vertices, use --columns 1,2"
            * (len(columns) == 3)
        )


def _by_content(body: list[Row], width: int, index: int = 0) -> tuple[int, int]:
    """`index` is the number of columns that were taken off the start of the rows."""
    rows = [fields for _, fields in body if len(fields) == width]
    used = [i for i in range(width) if any(row[i] for row in rows)]
    if len(used) <= 2:
        return (used[0], used[1]) if len(used) == 2 else (0, 1)
    columns = [[row[i] for row in rows] for i in used]
    if all("." in word for word in columns[0] + columns[1]):  # numpy writes all columns as floats
        columns = [list(map(plain_number, column)) for column in columns]
    _refuse_other_matrices(body[0][0], columns)
    if len(rows) == len(body) and not _first_two_are_ends(columns):
        raise _unclear(
            body[0][0], ["index"] * index + body[0][1], "; a name that holds the separator needs quotes"
        )
    return used[0], used[1]


def _within(columns: list[set[str]], ends: set[str]) -> bool:
    return 2 * sum(len(column & ends) for column in columns) > sum(map(len, columns))


def _first_two_are_ends(columns: list[list[str]]) -> bool:
    first, second, *extra = map(set, columns)
    numeric, natural = ([all(map(test, c)) for c in columns] for test in (NUMBER.fullmatch, is_natural))
    if all(re.fullmatch(r"\W*\d+[.):\]]", word) for word in first):
        return False  # `1)` or `1.` numbers a row
    rows = len(columns[0])
    varied = [column for column in extra if len(column) > 1]
    if (rows == 1 and len(extra) > 1) or (
        len(varied) > 1 and all(column <= first | second for column in varied)
    ):
        return False  # lists of neighbours, or faces
    if len(extra) > 2 and (
        (rows < len(extra) and len(varied) > 2)
        or (len(varied) > 2 and all(natural) and _within(varied, first | second))
    ):
        return False  # more numbers than an edge has use for
    if any(not is_number and column & (first | second) for column, is_number in zip(extra, numeric[2:])):
        return False
    if natural[0] and rows > 2 and len(first) == rows and not second.isdisjoint(extra[0]):
        numbers = list(map(int, columns[0]))
        counting = numbers == sorted(numbers) and numbers[-1] - numbers[0] < 2 * rows
        if counting and columns[1][:-1] != columns[0][1:]:  # the edges' own numbers, but for a path
            return False
    if first & second:
        return True
    # No name is in both columns: a bipartite graph, or a column of ids, weights or kinds.
    alike = numeric[0] == numeric[1] and natural[0] == natural[1]
    return all(numeric[2:]) and (alike or not (natural[2] and (natural[0] or natural[1])))
