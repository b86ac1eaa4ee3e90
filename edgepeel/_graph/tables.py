"""Arrays and data frames: an adjacency matrix, or a table with an edge in each row."""

import numbers
import re
from typing import Any

from edgepeel._errors import InputError
from edgepeel._graph.headings import could_be_a_range, could_head_corners, named_ends, possible_ends
from edgepeel._graph.kinds import caution
from edgepeel._graph.matrices import from_matrix, shows_a_matrix
from edgepeel._graph.model import Graph, spelled, with_ends
from edgepeel._graph.rows import are_neighbours, from_rows, question_pairs, question_triangles

_LISTS = re.compile(r"(?i)neighbo|adjacen|^degrees?$")
_SAMPLE = 500
_AS_MATRIX = "for an adjacency matrix, pass scipy.sparse.csr_array(table)"
_OTHER_NAMES = (
    "the rows and the columns have different names, so for an adjacency matrix, pass "
    "table.reindex(index=(names := table.index.union(table.columns)), columns=names, fill_value=0)"
)
_AS_EDGES = "pass numpy.asarray(table)[:, :2].tolist()"


def from_array(table: Any) -> Graph:
    import numpy as np

    if np.ma.is_masked(table):
        raise InputError("the array has masked entries; fill them, or leave out their rows")
    if names := getattr(table, "column_names", None) or getattr(table, "columns", None):  # a foreign frame
        return _from_columns(np.asarray(table, dtype=object), list(names))
    return _from_unnamed(np.asarray(table))


def _from_unnamed(array: Any, called: str = "matrix") -> Graph:
    height, width = array.shape
    is_matrix = height == width > 1 and _holds_numbers(array) and shows_a_matrix(array)
    if array.dtype == bool or height == width < 2 or (is_matrix and width > 2):
        return from_matrix(array, called=called)
    if width == 2:  # pairs, whatever else they may look like
        if is_matrix:
            caution(f"each row is taken for an edge; {_AS_MATRIX}")
        graph = with_ends(pairs := _pairs(array))
        question_pairs(pairs)
        return graph
    if height == width and _holds_numbers(array):
        raise InputError(f"{_AS_MATRIX}; for an edge in each row, {_AS_EDGES}")
    if width != 3 or _could_be_incidences(array):
        advice = f"for an edge in each row, {_AS_EDGES}"
        if height == 2 or (height == 3 < width):
            advice = "for an edge in each column, pass its transpose" + f"; {advice}" * (height == 3)
        raise InputError(
            f"an array of the shape {array.shape} is no square of real numbers; {advice}; "
            "for an incidence matrix, pass the two ends of each edge"
        )
    found = from_rows(
        [[*row, _whole(third)] for row, third in zip(_ends(array[:, :2]), array[:, 2].tolist())]
    )
    return Graph(found.vertices, found.edges)


def _pairs(array: Any) -> Any:
    if array.dtype.kind in "iuU":
        return array.tolist()
    pairs = _ends(array, whole=False)  # stored certificates spell floats as floats
    if array.dtype.kind == "f" and (array != array.round()).any():
        caution("each row is taken for an edge, though some ends are fractions; are they coordinates?")
    return pairs


def _could_be_incidences(array: Any) -> bool:
    """Read as edges, rows of 0 and 1 would be a graph on two vertices, with loops."""
    is_bits = len(array) > 3 and set(array.flat if _holds_numbers(array) else [2]) <= {-1, 0, 1}
    return is_bits and bool((array[:, 0] == array[:, 1]).any())


def from_frame(frame: Any, called: str = "matrix") -> Graph:
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    numbered = rows == list(range(len(rows)))
    if numbered and list(map(str, columns)) == list(map(str, range(len(columns)))):
        return _from_unnamed(frame.to_numpy(), called)
    place = {str(name): i for i, name in enumerate(columns)}  # read_csv leaves a header as text
    if len(rows) == len(columns) == len(place) and place.keys() == set(map(str, rows)):
        return _from_labelled(frame.to_numpy(), rows, [place[str(name)] for name in rows], called)
    if len(columns) == len(rows) + 1 and place.keys() - {str(columns[0])} == set(map(str, frame.iloc[:, 0])):
        return from_frame(frame.set_index(columns[0]), f"{called}.set_index({columns[0]!r})")
    if not numbered and not frame.index.is_unique and frame.index.name is not None:
        raise InputError(f"the index {frame.index.name!r} may hold ends of edges; reset_index, or drop it")
    cells = frame.to_numpy(dtype=object)
    is_pivot = frame.index.name is not None and frame.columns.name is not None
    if is_pivot and not named_ends(list(map(str, columns))):
        raise InputError(f"{_OTHER_NAMES}; for an edge in each row, name the columns source and target")
    if not numbered and are_neighbours(rows, cells.tolist()):
        advice = "for lists of neighbours, pass dict(zip(table.index, table.values.tolist()))"
        if len(columns) != 2:
            raise InputError(f"{advice}; for an edge in each row, {_AS_EDGES}")
        caution(f"each row is taken for an edge; {advice}")
    return _from_columns(cells, columns, numbered)


def _from_labelled(cells: Any, names: list[Any], column_of: list[int], called: str) -> Graph:
    """An index 0, 1, 2, ... may be pandas' own, and then the rows are in the order of the columns."""
    aligned = cells[:, column_of]
    in_order = called if column_of == sorted(column_of) else f"{called}[{called}.index]"
    if names != list(range(len(names))) or names == column_of:
        return from_matrix(aligned, names, in_order)
    readings = [(aligned, names, in_order), (cells, sorted(names, key=column_of.__getitem__), called)]
    fitting = [reading for reading in readings if (reading[0] == reading[0].T).all()]
    fitting = [reading for reading in fitting if not reading[0].diagonal().any()] or fitting
    graphs = [from_matrix(*reading) for reading in fitting]
    if len({frozenset(frozenset(edge) for edge in graph.edge_names()) for graph in graphs}) != 1:
        raise InputError("the rows and the columns of the matrix are in different orders; label both alike")
    return graphs[0]


def _from_columns(cells: Any, columns: list[Any], numbered: bool = True) -> Graph:
    header = list(map(str, columns))
    ends, others = named_ends(header), [i for i in possible_ends(header) if not _LISTS.search(header[i])]
    is_matrix = cells.shape[0] == cells.shape[1] > 1 and _holds_numbers(cells) and shows_a_matrix(cells)
    # A matrix may have vertices that are called u and v.
    if is_matrix and not (ends and (len(header) == 2 or header[ends[0]].lower() == "source")):
        if len(columns) == 2 or not numbered:
            matrix = _AS_MATRIX if numbered else _OTHER_NAMES
            raise InputError(f"{matrix}; for an edge in each row, name the columns source and target")
        return from_matrix(cells, columns)
    if ends and could_be_a_range(header, [list(map(str, row)) for row in cells[:_SAMPLE].tolist()], ends):
        ends = None
    elif not ends and len(others) == 2 and not any(map(_LISTS.search, header)):
        ends = others[0], others[1]
    if not ends:
        raise InputError(
            f"the columns {', '.join(map(repr, columns[:8]))} do not show the ends of the edges; name those "
            "two source and target, or for lists of neighbours pass a dict"
        )
    graph = with_ends(_ends(cells[:, list(ends)]))
    if graph.edges and len(header) == 3 and could_head_corners(header) and _holds_numbers(cells):
        question_triangles(cells.tolist(), f"for an edge in each row, {_AS_EDGES}")
    return graph


def _holds_numbers(cells: Any) -> bool:
    return cells.dtype.kind in "iuf" or all(isinstance(cell, numbers.Real) for cell in cells.flat)


def _ends(columns: Any, *, whole: bool = True) -> list[list[Any]]:
    rows = [list(map(_whole, row)) for row in columns.tolist()] if whole else list(map(list, columns))
    for position, row in enumerate(rows):
        for end in row:
            missing = end is None or type(end).__name__ == "NAType" or not end.__hash__ or end != end
            if missing or (whole and isinstance(end, float)):
                raise InputError(
                    f"row {position} of the table has {spelled(end)} for an end; if that is a vertex, pass "
                    "a list of pairs, and if it lists neighbours, pass a dict"
                )
    return rows


def _whole(cell: Any) -> Any:
    """A table with one float in it holds its integers as floats."""
    return int(cell) if isinstance(cell, float) and cell.is_integer() else cell
