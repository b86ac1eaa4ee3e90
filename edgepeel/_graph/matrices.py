"""Adjacency matrices, dense or sparse."""

import math
from collections.abc import Sequence
from typing import Any

from edgepeel._errors import InputError
from edgepeel._graph.kinds import caution
from edgepeel._graph.model import Directed, Graph
from edgepeel._graph.square import Square


def from_matrix(matrix: Any, names: Sequence[Any] | None = None, called: str = "matrix") -> Graph:
    """An entry that is not 0 is an edge: one for each pair if the matrix is symmetric, and else an arc.

    `called` is the expression by which advice gets this matrix from the caller's object.
    """
    square = _square(matrix)
    if odd := next((cell for cell, value in square.cells.items() if not math.isfinite(value)), None):
        raise InputError(f"the matrix has {_entry(square, odd)}; put 0 where there is no edge")
    _refuse_other_readings(square, called, sparse=hasattr(matrix, "tocoo"), named=names is not None)
    vertices, edges = list(range(square.order) if names is None else names), list(square.edges())
    if square.is_symmetric:
        return Graph(vertices, edges)
    if any((v, u) in square.cells for u, v in edges if u != v):
        caution("the matrix is not symmetric, so each entry is an arc, and opposite arcs are parallel edges")
    return Directed(vertices, edges)


def shows_a_matrix(numbers: Any) -> bool:
    """Whether a square has a mark of an adjacency matrix; two marks, if its rows are as short as edges."""
    return _square(numbers).marks >= (2 if len(numbers) <= 3 else 1)


def _square(matrix: Any) -> Square:
    import numpy as np
    from scipy.sparse import csr_array, issparse

    try:
        entries = matrix if issparse(matrix) else np.asarray(matrix if len(matrix) else np.empty((0, 0)))
        if entries.dtype.kind not in "biufO":
            raise TypeError
        entries = csr_array(entries.astype(float))
    except (TypeError, ValueError, OverflowError):
        raise InputError("an adjacency matrix must hold real numbers, and nothing else") from None
    if entries.ndim != 2 or entries.shape[0] != entries.shape[1]:
        raise InputError(f"an adjacency matrix must be square, and this has the shape {entries.shape}")
    entries.sum_duplicates()
    entries.eliminate_zeros()
    found = entries.tocoo()
    cells = zip(found.row.tolist(), found.col.tolist())
    return Square(entries.shape[0], dict(zip(cells, found.data.tolist())))


def _entry(square: Square, cell: tuple[int, int]) -> str:
    return f"{square.cells[cell]:g} at row {cell[0]}, column {cell[1]}"


def _refuse_other_readings(square: Square, called: str, *, sparse: bool, named: bool) -> None:
    kind = "Graph" if square.is_symmetric else "DiGraph"
    array, source = (called, "scipy_sparse") if sparse else (f"numpy.array({called})", "numpy")
    if square.is_laplacian:
        raise InputError("the matrix has the signs of a Laplacian; set its diagonal to 0, or that is loops")
    if square.could_count_edges and not square.is_binary:
        first = next(cell for cell, value in square.cells.items() if value > 1)
        raise InputError(
            f"the matrix has {_entry(square, first)}. If that is a weight, pass {called if named else array} "
            "!= 0; if it counts parallel edges, pass the multigraph itself, or "
            f"nx.from_{source}_array({array}.astype(int), True, nx.Multi{kind})"
            + ", but first halve the diagonal if each loop counts twice, as in igraph"
            * square.could_count_loops_twice
        )
    if square.could_be_incidences:
        raise InputError(
            "this could be an incidence matrix: pass the two ends of each edge; for an adjacency matrix with "
            f"loops, pass nx.{kind}({array})"
        )
