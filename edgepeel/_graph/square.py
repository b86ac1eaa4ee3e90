"""What the entries of a square matrix say, whether a file or an object holds it."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

Cells = dict[tuple[int, int], float]  # the entries that are not zero


@dataclass
class Square:
    order: int
    cells: Cells

    @cached_property
    def diagonal(self) -> list[float]:
        return [value for (i, j), value in self.cells.items() if i == j]

    @cached_property
    def is_symmetric(self) -> bool:
        return all(math.isclose(self.cells.get((j, i), 0), value) for (i, j), value in self.cells.items())

    @property
    def is_binary(self) -> bool:
        return all(value == 1 for value in self.cells.values())

    @property
    def marks(self) -> int:
        """How many of the three marks of an adjacency matrix it has."""
        return self.is_binary + self.is_symmetric + (not self.diagonal)

    @property
    def is_laplacian(self) -> bool:
        signs = ((value > 0) == (i == j) for (i, j), value in self.cells.items())
        return 0 < len(self.diagonal) < len(self.cells) and all(signs)

    @property
    def could_count_edges(self) -> bool:
        return all(value > 0 and value.is_integer() for value in self.cells.values())

    @property
    def could_count_loops_twice(self) -> bool:
        return self.is_symmetric and bool(self.diagonal) and not any(value % 2 for value in self.diagonal)

    @property
    def could_be_incidences(self) -> bool:
        """Has each row, or each column, just two ends? With no loop, that is a plain union of cycles."""
        if self.order < 3 or not self.diagonal or any(abs(value) != 1 for value in self.cells.values()):
            return False
        return any(list(Counter(side).values()) == [2] * self.order for side in zip(*self.cells))

    def edges(self) -> Cells:
        """An edge for each pair if the matrix is symmetric, and else an arc for each entry."""
        return {(i, j): value for (i, j), value in self.cells.items() if i <= j or not self.is_symmetric}
