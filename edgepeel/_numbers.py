"""Numbers as callers have them. In Sage even a literal is no `int`, and numpy has its own kinds too."""

import operator
import re
from typing import Any

NUMBER = re.compile(r"[-+]?(?:\d++[.,]?\d*+|[.,]\d++)(?:[eE][-+]?\d++)?")  # as a table spells one


def whole_number(number: Any) -> int | None:
    """An integer of any library as an `int`; None for anything else, such as True or 2.0."""
    try:
        return None if isinstance(number, bool) else operator.index(number)
    except TypeError:
        return None


def plain(data: Any, levels: int) -> Any:
    """`data` with lists for its sequences and arrays, so many levels deep, and `int` for its integers."""
    if type(data) is int:
        return data
    if levels and (isinstance(data, list | tuple | range) or getattr(data, "ndim", 0)):
        return [plain(item, levels - 1) for item in data]
    return data if (number := whole_number(data)) is None else number
