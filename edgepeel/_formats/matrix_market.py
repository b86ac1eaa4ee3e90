"""Matrix Market: the graph of a square matrix, with one edge where (i, j) or (j, i) is not zero."""

import re
from collections.abc import Iterator
from itertools import islice

from edgepeel._errors import InputError
from edgepeel._formats import metis
from edgepeel._formats.model import (
    Caution,
    FileGraph,
    Options,
    check_size,
    is_natural,
    natural,
    numbered_graph,
    quoted,
    vertex_index,
    whole,
    worded_lines,
)
from edgepeel._formats.table import Table
from edgepeel._graph.kinds import Fit
from edgepeel._output import counted

BANNER = re.compile(r"(?:.*\n){0,5}?\s*+\S{0,9}?% ?Matrix ?Market\b(.*)", re.IGNORECASE)


def is_marked(text: str) -> bool:
    """A banner, and not a comment that starts with the same words above something else."""
    if not (match := BANNER.match(text)):
        return False
    if re.search(r"(?i)\b(?:coordinate|array)\b", match[1]):
        return True
    size = next(worded_lines(text[match.end() :]), (0, []))[1]
    below = next(islice(worded_lines(text[match.end() :]), 1, None), (0, []))[1]
    return len(size) == 3 and size[0] == size[1] and bool(below) and not _is_metis(text)


def _is_metis(text: str) -> bool:
    try:
        return not next(metis.read(text)).notes
    except InputError:
        return False


def read_unmarked(table: Table, options: Options) -> Iterator[FileGraph]:
    """Matrix Market with no banner as a rival of the edge list, if the first line could be its size."""
    size = next(worded_lines(table.text), (0, []))[1]
    if options.header is not None or options.delimiter or len(size) != 3 or not all(map(is_natural, size)):
        return
    if size[0] == size[1] and int(size[2]) > 1:
        for found in read(table.text):
            found.fit = Fit.FAINT if any("announces" in note for note in found.notes) else Fit.SURE
            found.notes.append(metis.COUNTS_NOT_EDGE)
            yield found


def read(text: str) -> Iterator[FileGraph]:
    banner = []
    if match := BANNER.match(text):
        banner = re.findall("[a-z-]+", match[1].lower())
        text = "\n" * match[0].count("\n") + text[match.end() :]
    lines = worded_lines(text)
    start, words = next(lines, (1, []))
    dense = "array" in banner
    if len(words) != (2 if dense else 3):
        raise InputError(f"line {start}: expected the size of the matrix, found {quoted(' '.join(words))}")
    n, columns, *stored = (natural(word, start, "a count") for word in words)
    check_size(f"line {start}", vertices=n)
    if n != columns:
        raise InputError(f"line {start}: a {n} by {columns} matrix is not square, so it is not a graph's")
    gap = 1 if "skew-symmetric" in banner else 0 if {"symmetric", "hermitian"} & {*banner} else None
    announced = stored[0] if stored else n * n if gap is None else (n - gap) * (n - gap + 1) // 2
    check_size(f"line {start}", edges=(announced - n) // 2)
    cells = ((i, j) for j in range(n) for i in range(0 if gap is None else j + gap, n))
    pairs: dict[tuple[int, int], None] = {}
    count = diagonal = zeros = 0
    counts = True  # are all values whole, and so perhaps numbers of edges?
    several = False
    if dense and "complex" not in banner:  # its values may share lines
        lines = ((number, [word]) for number, words in lines for word in words)
    for count, (number, words) in enumerate(lines, 1):
        if dense and count > announced:
            raise InputError(f"line {number}: more entries than the matrix has room for")
        if not dense and len(words) < 2:
            raise InputError(f"line {number}: an entry needs a row and a column")
        i, j = next(cells) if dense else (vertex_index(word, number, n) for word in words[:2])
        values = words if dense else [] if "pattern" in banner else words[2:]
        if values and all(_is_zero(value, number) for value in values):
            zeros += 1
        elif i == j:
            diagonal += 1
        else:
            pairs[(i, j) if i < j else (j, i)] = None
            if counts and values and values[0] != "1":
                times = whole(values[0].replace("E", "e").replace("e", "e+").replace("++", "+")) or 0
                counts, several = times > 0, several or times > 1
    claim = f"line {start} announces {counted(announced, 'entry', 'entries')}, but the file has {count:,}"
    if count < announced:
        raise InputError(f"{claim}: it is cut short, or that count needs correcting")
    notes: list[str] = [Caution(f"{claim}; all are read")] if count > announced else []
    if diagonal:
        notes.append(f"the diagonal is no edge: {counted(diagonal, 'entry', 'entries')} left out")
    if merged := count - zeros - diagonal - len(pairs):
        notes.append(f"(i, j) and (j, i) are one edge: {counted(merged, 'entry', 'entries')} merged")
    if zeros and not dense:
        notes.append(Caution(f"a stored zero is no edge: {counted(zeros, 'entry', 'entries')} left out"))
    if counts and several:
        notes.append("the values are taken for weights, not for numbers of parallel edges")
    yield FileGraph(numbered_graph(f"line {start}", n, list(pairs)), "matrix-market", notes)


def _is_zero(value: str, line: int) -> bool:
    # By its digits, for 1e-400 is no zero; Fortran writes 1.0D+00.
    if not (
        match := re.fullmatch(r"[-+]?(?:([\d.,]+)(?:[ed][-+]?\d+|[-+]\d+)?|nan|inf(?:inity)?)", value, re.I)
    ):
        raise InputError(f"line {line}: expected a number, found {quoted(value)}")
    return bool(match[1]) and not match[1].strip("0.,")
