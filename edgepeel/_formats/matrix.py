"""Adjacency matrices: plain or labelled, one or several, and as nauty's `listg -a` writes them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from edgepeel._errors import InputError
from edgepeel._formats.adjacency import HEADING
from edgepeel._formats.model import (
    Caution,
    Edges,
    FileGraph,
    Options,
    check_size,
    check_unlisted,
    is_natural,
    plain_number,
    quoted,
    typed_names,
)
from edgepeel._formats.table import GROUPED_NUMBER, MISSING, Row, Table, counts_up
from edgepeel._graph import Graph
from edgepeel._graph.headings import named_ends
from edgepeel._graph.kinds import Fit
from edgepeel._graph.square import Cells, Square
from edgepeel._numbers import NUMBER

WEIGHTS = "entries are taken for weights; --format multimatrix makes them numbers of edges"
_BITS = re.compile(r"[01]{2,}")
_WORDS = {"true": 1.0, "false": 0.0, "": 0.0, "-": 0.0, ".": 0.0, "inf": 0.0, "infinity": 0.0}
_MOST_TITLES = 3


@dataclass
class _Matrix(Square):
    labels: list[str] | None
    rows: int  # how many of the file's it takes
    fit: Fit


def read(table: Table, options: Options) -> Iterator[FileGraph]:
    rows, ahead = table.rows(), list[Row]()
    fit, titles, title_width, first = Fit.FAINT, list[str](), 0, True

    def look(count: int) -> list[list[str]]:
        ahead.extend(islice(rows, max(count - len(ahead), 0)))
        return [fields for _, fields in ahead[:count]]

    while top := look(2):
        number, spelled = ahead[0][0], " ".join(top[0])
        heading = HEADING.fullmatch(spelled)
        if (order := int(heading[1] or heading[2]) if heading else _count(top)) is not None:
            check_size(f"line {number}", vertices=order)
            del ahead[0]
        width = order if order is not None else len(_unpacked(top[0]))
        matrix = max(
            _layouts(look(width + 2), order, options.header), key=lambda m: (m.fit, m.rows), default=None
        )
        if matrix is None:
            if order is not None or len(titles) == _MOST_TITLES or all(_value(x) is not None for x in top[0]):
                raise InputError(
                    f"line {number}: no square matrix starts here; is it cut short, or an incidence matrix?"
                )
            titles.append(f"line {number} is skipped as a title: {quoted(spelled)}")
            title_width = len(ahead.pop(0)[1])
            continue
        is_plain = matrix.is_symmetric and not matrix.diagonal
        if matrix.labels and titles and title_width - matrix.order in (0, 1) and not is_plain:
            raise InputError(f"line {number}: the rows and the columns of this matrix have different names")
        del ahead[: matrix.rows]
        own = Fit.SURE if heading else matrix.fit
        chance = own < Fit.SURE or (
            matrix.order == 3 and not heading and matrix.diagonal and not matrix.is_symmetric
        )
        if chance and (titles or (matrix.order > 2 and (look(1) or not first))):
            own = Fit.NONE
        fit = fit if fit in (Fit.NONE, Fit.SURE) else own
        found = _graph(matrix, f"line {number}", options.format)
        found.notes[:0], found.fit, titles, first = titles, fit, [], False
        yield found
    if titles:
        raise InputError(f"line {number}: no square matrix starts here")


def _count(top: list[list[str]]) -> int | None:
    """The order, if the first row gives it: `n`, `n n` or `n m`."""
    if len(top) < 2 or len(top[0]) > 2 or not all(map(is_natural, top[0])) or top[0][0][0] == "0":
        return None
    order, width = int(top[0][0]), len(_unpacked(top[1]))
    if len(top[0]) == 2:
        return order if order == width > 2 else None
    return order if abs(order - width) <= 1 else None


def _unpacked(row: list[str]) -> list[str]:
    return list(row[0]) if len(row) == 1 and _BITS.fullmatch(row[0]) else row


@lru_cache(maxsize=256)
def _value(word: str) -> float | None:
    if NUMBER.fullmatch(word):
        return float(word.replace(",", "."))
    if grouped := GROUPED_NUMBER.fullmatch(word):
        return float(re.sub(r"\D", "", grouped[1]) + "." + (grouped[3] or ""))
    return 0.0 if MISSING.fullmatch(word) else _WORDS.get(word.lower())


def _cells(rows: list[list[str]], order: int, *, padded: bool = False) -> Cells | None:
    """None unless the rows are a square of numbers. Empty cells may end a `padded` row early."""
    if len(rows) != order or any(len(row) > order or (len(row) < order and not padded) for row in rows):
        return None
    cells = {}
    for i, row in enumerate(rows):
        for j, word in enumerate(row):
            if word != "0" and (value := _value(word)) != 0:
                if value is None:
                    return None
                cells[i, j] = value
        check_size("too large", edges=len(cells) // 2)
    return cells


def _layouts(rows: list[list[str]], order: int | None, header: bool | None) -> Iterator[_Matrix]:
    """Each way in which a matrix can start at the first of these rows."""
    if order == 0 or not rows:
        yield from [_Matrix(order, {}, None, 0, Fit.FAINT)] if order in (0, 1) else []
        return
    if rows[1:] and all(len(row) > 1 and not row[0] for row in rows):  # a table in Markdown
        rows = [row[1:] for row in rows]
    found = list(_without_header(rows, order)) if rows[0][0] and (not header or order is not None) else []
    found += [] if header is False else _with_header(rows)
    yield from (matrix for matrix in found if order in (None, matrix.order))


def _without_header(rows: list[list[str]], order: int | None) -> Iterator[_Matrix]:
    plain = list(map(_unpacked, rows))
    n = len(plain[0])
    if len({len(row) for row in rows[:n]}) == 1 and (cells := _cells(plain[:n], n)) is not None:
        packed = n > len(rows[0]) and (n > 2 or Square(n, cells).marks == 3)  # 10 above 11 may be counts
        yield _Matrix(n, cells, None, n, Fit.SURE if packed else _fit(cells, n))
    labels = [row[0] for row in rows[: n - 1]]
    if len(set(labels)) == n - 1 > 1 and (cells := _cells([r[1:] for r in rows[: n - 1]], n - 1)) is not None:
        fit = _fit(cells, n - 1)
        if fit is Fit.FAINT and not (n == 3 and _numbered(labels)):
            fit = Fit.EQUAL if n == 3 and not NUMBER.fullmatch(labels[0]) else Fit.NONE
        yield _Matrix(n - 1, cells, labels, n - 1, fit)
    if order == 1 and n != 1:
        yield _Matrix(1, {}, None, 0, Fit.FAINT)
    if order == n + 1 and [len(row) for row in plain[:n]] == list(range(n, 0, -1)):  # the upper triangle
        full = [["0"] * (order - len(row)) + row for row in [*plain[:n], []]]
        if (cells := _cells(full, order)) is not None:
            cells |= {(j, i): value for (i, j), value in cells.items()}
            yield _Matrix(
                order, cells, None, n, Fit.SURE if n > 2 and set(cells.values()) <= {1} else Fit.FAINT
            )


def _with_header(rows: list[list[str]]) -> Iterator[_Matrix]:
    top, below = list(map(plain_number, rows[0])), rows[1:]
    for columns in (top[1:], top):  # with and without a corner above the rows' labels
        n = len(columns)
        if not n or len(set(columns)) < n or len(below) < n:
            continue
        labels = [plain_number(row[0]) for row in below[:n]]
        named = set(labels) == set(columns)
        widest = max(map(len, below[:n]))
        padded = named and (widest > n if columns is top else widest > 1 and not NUMBER.fullmatch(top[0]))
        cells = _cells([row[1:] for row in below[:n]], n, padded=padded)
        if cells is None or len(set(labels)) < n:
            continue
        fit = _fit(cells, n)
        if named:
            row_of = {label: i for i, label in enumerate(labels)}
            cells = {(i, row_of[columns[j]]): value for (i, j), value in cells.items()}
            fit = _fit(cells, n)
            # pandas numbers a table of two or three edges in the same way.
            if columns is top or not NUMBER.fullmatch(top[0]):
                plain = n > 3 or not (counts_up(columns) or (n == 1 and top[0]))
                fit = Fit.SURE if plain else Fit.NONE if n == 1 and top[0] and cells else max(fit, Fit.FAINT)
            elif fit < Fit.SURE:
                continue
            yield _Matrix(n, cells, labels, n + 1, fit)
        elif fit is Fit.SURE and Square(n, cells).is_symmetric and _numbered(columns):  # R's V1, V2 ...
            yield _Matrix(n, cells, labels, n + 1, fit)
    n = len(top)
    if (
        len(set(top)) == n
        and all(top)
        and not (n < 4 and named_ends(top))
        and (cells := _cells(below[:n], n)) is not None
    ):
        fit = _fit(cells, n)
        if fit is Fit.SURE or _numbered(top) or not all(map(NUMBER.fullmatch, top)):
            yield _Matrix(n, cells, top, n + 1, Fit.NONE if fit is Fit.FAINT and n == 3 else fit)


def _numbered(columns: list[str]) -> bool:
    numbers = [name.lstrip("VX") for name in columns]
    return counts_up(numbers) or counts_up(numbers, 1)


def _fit(cells: Cells, n: int) -> Fit:
    """A few edges with their weights make a square too, but seldom one like these."""
    square = Square(n, cells)
    loops, zeros, symmetric = len(square.diagonal), n * n - len(cells), square.is_symmetric
    if n <= 2:
        return Fit.FAINT if square.is_binary or not loops else Fit.NONE
    if square.is_binary or square.is_laplacian or square.marks + (n > 3) >= 2:
        return Fit.SURE
    if not loops or n > 5 or (symmetric and (0, 0) not in cells) or (n > 3 and 2 * zeros >= n * n):
        return Fit.EQUAL
    return Fit.FAINT if symmetric or 2 * loops < n or 3 * zeros >= n * n else Fit.NONE


def _graph(matrix: _Matrix, place: str, format: str | None) -> FileGraph:
    square: Square = matrix
    notes: list[str] = []
    if square.order == 1 and square.cells:
        notes.append(Caution("the whole matrix is one number; is the file cut short?"))
    if square.is_laplacian:
        square = Square(square.order, {(i, j): -value for (i, j), value in square.cells.items() if i != j})
        notes.append(Caution("the matrix is taken for a Laplacian, whose diagonal is no edge"))
    if not square.is_symmetric:
        notes.append("the matrix is not symmetric, so each entry is an arc")
    if square.could_be_incidences:
        notes.append(Caution("this could be an incidence matrix; if so, write its edges one a line"))
    cells = square.edges()
    edges: Edges = list(cells)
    if format == "multimatrix":
        if not square.could_count_edges:
            raise InputError(f"{place}: this matrix has an entry that is no number of edges")
        if (ends := 1 + square.could_count_loops_twice) == 2:
            notes.append(Caution("each loop is taken to count twice on the diagonal"))
        check_unlisted(place, sum(map(int, cells.values())) - len(cells), "parallel edges")
        edges = [
            (i, j) for (i, j), value in cells.items() for _ in range(int(value) // (ends if i == j else 1))
        ]
    elif square.could_count_edges and not square.is_binary:
        notes.append(WEIGHTS if format else Caution(WEIGHTS))
    names = typed_names(map(plain_number, matrix.labels)) if matrix.labels else list(range(matrix.order))
    if len(set(names)) < len(names):
        raise InputError(f"{place}: two rows of this matrix have the same name")
    return FileGraph(Graph(names, edges), "matrix", notes, arcs=() if square.is_symmetric else edges)
