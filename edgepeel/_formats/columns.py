"""Where the edges of a table are: below which titles and header, and in which two columns."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations

from edgepeel._errors import InputError
from edgepeel._formats.model import Caution, Options, is_natural, plain_number, quoted, whole
from edgepeel._formats.table import NUMBER, Row, counts_up
from edgepeel._numbers import whole_number

_MOST_TITLES = 12
_END_WORDS = [
    pair.split("/")
    for pair in (
        *("source/target", "source/destination", "source/dest", "source/sink", "src/dst", "src/dest"),
        *("src/tgt", "src/trg", "src/target", "from/to", "origin/destination", "tail/head", "start/end"),
        *("parent/child", "u/v", "i/j", "first/second", "left/right", "fnode/tnode", "init/term"),
    )
]
_VERTEX = r"(?:node|vertex|vert|v|n|id|end|endpoint|point|station|city|name|person|protein|gene|atom|bus)"
_FILLER = re.compile(r"(?:node|vertex|id|name)s?")
_NOT_ENDS = re.compile(r"|w|(?:edge)?(?:weight|cost|length|dist(?:ance)?|capacity|label|colou?r|type|key)s?")
_SPANS = re.compile(r"from|start|first|left|init")  # words that head the start of a range as well
_WHEN = re.compile(r"(?:1[5-9]|20)\d\d(?:[-/]\d\d?.*)?|\d\d?(?::\d\d|[-/.]\d\d?[-/.]\d\d).*")


class UnclearError(InputError):
    """The table may well hold edges, but in which columns?"""


@dataclass
class Layout:
    skipped: int = 0  # rows before the first edge
    header: list[str] | None = None
    ends: tuple[int, int] = (0, 1)
    width: int | None = None  # of every row, where only that makes the ends clear
    notes: list[str] = field(default_factory=list)


def layout_of(sample: list[Row], comment: list[str], options: Options) -> Layout:
    """`sample` is the first rows, and `comment` the fields of the last comment above them."""
    wanted = _wanted(options.columns)
    layout = _preamble(sample, options.header, [name for name in wanted if isinstance(name, str)])
    body = sample[layout.skipped :]
    if not body:
        raise InputError("there are no edges" + (" below the header" if layout.header else ""))
    width = _usual_width(body)
    if layout.header is None and options.header is None and len(comment) == width:
        named = [name for name in wanted if isinstance(name, str)]
        if _holds(comment, named) if named else named_ends(comment):
            layout.header = comment
    if wanted:
        if layout.header and len(layout.header) < width and str in map(type, wanted) and _is_indexed(body):
            raise UnclearError(f"line {body[0][0]}: {_SHORT_HEADER}")
        u, v = (_position(column, layout.header, body) for column in wanted)
        if u == v:
            raise InputError("--columns names one column twice")
        layout.ends = u, v
        return layout
    names = layout.header if layout.header and not _is_numbering(layout.header) else None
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
    elif (
        not layout.header
        and width > 2
        and counts_up(row[0] for _, row in body)
        and _could_follow_an_index(body)
    ):
        layout.notes.append(
            Caution("the ends are in columns 1 and 2; if column 1 numbers the rows, use --columns 2,3")
        )
    elif width > 2:
        layout.notes.append("the ends are in columns {} and {}".format(*(i + 1 for i in layout.ends)))
    return layout


_SHORT_HEADER = (
    "the header has fewer fields than the rows. If each row starts with its name or number, as from R or "
    "pandas, and the ends follow, use --columns 2,3; otherwise give their numbers with --columns"
)


def _is_numbering(row: list[str]) -> bool:
    """Is it pandas' default header, with or without a corner above the index?"""
    numbers = row[not row[0] :]
    return len(numbers) > 1 and counts_up(numbers)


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


def _preamble(sample: list[Row], header: bool | None, named: list[str]) -> Layout:
    rows = [fields for _, fields in sample]
    stop = min(len(rows), _MOST_TITLES)
    at = next((i for i in range(stop) if named and _holds(rows[i], named)), None)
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
    if _is_numbering(row) and later and i == 0 and _stands_apart(row, later):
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


def _usual_width(rows: list[Row]) -> int:
    return Counter(max(len(fields), 2) for _, fields in reversed(rows)).most_common(1)[0][0]


def _spelled(fields: list[str]) -> str:
    return quoted(" ".join(filter(None, fields)))


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


def _holds(row: list[str], names: list[str]) -> bool:
    return {name.casefold() for name in names} <= {name.casefold() for name in row}


def named_ends(row: list[str]) -> tuple[int, int] | None:
    """The columns that a header calls the ends, if one pair is plainly meant."""
    if len(row) > 200:
        return None
    keys = [_key(name) for name in row]
    pairs = []
    for cores in (keys, [_FILLER.sub("", key) for key in keys]):
        for first, second in _END_WORDS:
            if first in cores and second in cores:
                if cores.count(first) > 1 or cores.count(second) > 1:
                    return None
                pairs.append((cores.index(first), cores.index(second)))
    for i, key in enumerate(keys):
        if numbered := re.fullmatch(f"({_VERTEX}(?:id)?)([1a])(id)?", key):
            second, third = (numbered[1] + chr(ord(numbered[2]) + k) + (numbered[3] or "") for k in (1, 2))
            if second in keys and third not in keys:
                pairs.append((i, keys.index(second)))
    if pairs and ([keys[i] for i in pairs[0]] == ["source", "target"] or len(set(pairs)) == 1):
        return pairs[0]
    return None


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
        if _could_be_a_range(header, [fields for _, fields in body if len(fields) == len(header)], ends):
            raise _unclear(body[0][0], header)
        return ends
    left = [i for i, name in enumerate(header) if len(header) == 2 or not _NOT_ENDS.fullmatch(_key(name))]
    if len(left) != 2:
        if len(header) > 3 and all(len(fields) == len(header) for _, fields in body):
            _refuse_other_matrices(
                body[0][0], [list(column) for column in zip(*(fields for _, fields in body))]
            )
        raise _unclear(body[0][0], header)
    return left[0], left[1]


def _could_be_a_range(header: list[str], rows: list[list[str]], ends: tuple[int, int]) -> bool:
    """`start` and `end` head years and distances too, and then two other columns hold the ends."""
    others = [
        i for i, name in enumerate(header[:30]) if i not in ends and not _NOT_ENDS.fullmatch(_key(name))
    ]
    values = [row[i] for row in rows for i in ends]
    if not _SPANS.search(_key(header[ends[0]])) or len(others) < 2 or not rows:
        return False
    dates = all(map(_WHEN.fullmatch, values))
    if not dates and not all(map(NUMBER.fullmatch, values)):
        return False
    recur = len(set(values)) < len(values)
    for a, b in combinations(others, 2):
        names = [row[i] for row in rows for i in (a, b)]
        if recur and len(set(zip(values, names))) == len(set(values)):
            continue  # these columns describe the ends, as their names or their places
        words = not any(map(NUMBER.fullmatch, names))
        twins = _key(header[a])[:-1] == _key(header[b])[:-1]
        meet = not set(names[::2]).isdisjoint(names[1::2])
        if (dates and (words or (meet and twins))) or (meet and (words or (twins and not recur))):
            return True
    return False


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
