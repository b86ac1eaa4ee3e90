"""Adjacency matrices, dense or sparse."""

from collections.abc import Sequence
from typing import Any

from edgepeel._errors import InputError
from edgepeel._graph.kinds import caution
from edgepeel._graph.model import Directed, Graph


def from_matrix(matrix: Any, names: Sequence[Any] | None = None, called: str = "matrix") -> Graph:
    """An entry that is not 0 is an edge: one for each pair if the matrix is symmetric, and else an arc.

    `called` is the expression by which advice gets this matrix from the caller's object.
    """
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
    if (odd := np.flatnonzero(~np.isfinite(found.data))).size:
        place = f"row {found.row[odd[0]]}, column {found.col[odd[0]]}"
        raise InputError(f"the matrix has {found.data[odd[0]]} at {place}; put 0 where there is no edge")
    symmetric = not (abs(entries - entries.T) > 1e-9 * abs(entries)).nnz
    _refuse_other_readings(found, symmetric, called, sparse=issparse(matrix), named=names is not None)
    vertices = list(range(entries.shape[0]) if names is None else names)
    arcs = list(zip(found.row.tolist(), found.col.tolist()))
    if symmetric:
        return Graph(vertices, [(u, v) for u, v in arcs if u <= v])
    if not set(arcs).isdisjoint((v, u) for u, v in arcs if u != v):
        caution("the matrix is not symmetric, so each entry is an arc, and opposite arcs are parallel edges")
    return Directed(vertices, arcs)


def _refuse_other_readings(found: Any, symmetric: bool, called: str, *, sparse: bool, named: bool) -> None:
    import numpy as np

    values, on_diagonal, kind = found.data, found.row == found.col, "Graph" if symmetric else "DiGraph"
    array, source = (called, "scipy_sparse") if sparse else (f"numpy.array({called})", "numpy")
    if 0 < np.count_nonzero(values > 0) < len(values) and np.array_equal(values > 0, on_diagonal):
        raise InputError("the matrix has the signs of a Laplacian; set its diagonal to 0, or that is loops")
    if (values > 1).any() and np.array_equal(values, abs(values.round())):
        first = (values > 1).argmax()
        doubled = symmetric and on_diagonal.any() and not (values[on_diagonal] % 2).any()
        raise InputError(
            f"the matrix has {values[first]:g} at row {found.row[first]}, column {found.col[first]}. If that "
            f"is a weight, pass {called if named else array} != 0; if it counts parallel edges, pass the "
            f"multigraph itself, or nx.from_{source}_array({array}.astype(int), True, nx.Multi{kind})"
            + ", but first halve the diagonal if each loop counts twice, as in igraph"
            * bool(doubled)
        )
    two_ends = any(
        (np.bincount(side, minlength=found.shape[0]) == 2).all() for side in (found.row, found.col)
    )
    if two_ends and on_diagonal.any() and found.shape[0] > 2 and (abs(values) == 1).all():
        raise InputError(
            "this could be an incidence matrix: pass the two ends of each edge; for an adjacency matrix with "
            f"loops, pass nx.{kind}({array})"
        )


def shows_a_matrix(square: Any) -> bool:
    """Whether a table has a mark of an adjacency matrix; two marks, if its rows are as short as edges."""
    import numpy as np

    cells = np.asarray(square)
    marks = ((cells == 0) | (cells == 1)).all(), (cells == cells.T).all(), (cells.diagonal() == 0).all()
    return sum(map(bool, marks)) >= (2 if len(cells) <= 3 else 1)
