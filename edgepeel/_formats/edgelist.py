"""Edge lists and CSV: one edge a row."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise

from edgepeel._errors import InputError
from edgepeel._formats.columns import layout_of
from edgepeel._formats.headers import Layout
from edgepeel._formats.model import (
    Caution,
    Edges,
    FileGraph,
    Options,
    check_unlisted,
    is_natural,
    numbered_lines,
    quoted,
    typed_names,
    whole,
)
from edgepeel._formats.table import MISSING, SPACE, Row, Table, counts_up
from edgepeel._graph import Graph
from edgepeel._graph.headings import named_ends
from edgepeel._numbers import NUMBER
from edgepeel._output import counted

_SAMPLE = 500
_LONE_WORD = "; another separator needs --delimiter"
_LONE_NUMBER = "; if it counts something of a second graph, start each graph with a line 'VERTICES EDGES'"


def read(table: Table, options: Options) -> Iterator[FileGraph]:
    if table.doubt:
        raise InputError(table.doubt)
    counts, notes = _counts(table, options.header)
    rows = islice(table.rows(), bool(counts), None)
    sample = list(islice(rows, _SAMPLE))
    _restore_blank_headings(table, sample)
    above = [line for number, line in table.comments if sample and number < sample[0][0]]
    comment = table.split(above[-1].lstrip("#%/ ")) if above else []
    if table.has_data and table.delimiter == SPACE and options.columns is None:
        _refuse_spaced_names(sample)
    layout = layout_of(sample, comment, Options(columns=options.columns) if counts else options)
    body: Iterable[Row] = chain(sample[layout.skipped :], rows)
    if re.match(r"% ?bip\b", table.text):
        layout.notes.append("KONECT numbers the two sides apart, so the names start with L and R")
        body = ((number, [*map("".join, zip("LR", fields)), *fields[2:]]) for number, fields in body)
    index, edges = _edges(
        body, layout, spaced=table.delimiter == SPACE, advice=_ragged_advice(sample, layout)
    )
    notes += [*layout.notes, *table.notes, *_comment_notes(table, index)]
    if options.header is None:
        notes += _first_row_notes(sample, layout, index, edges)
        above_is_text = not any(is_natural(fields[0]) for _, fields in sample[: layout.skipped])
        if not counts and not layout.header and above_is_text and not table.has_data:
            notes += _numbering_notes(sample[layout.skipped :], edges, commented=bool(above))
    if options.columns is None:
        notes += _support_notes(list(index), edges, sample[layout.skipped][0])
    notes += _gap_notes(sample[layout.skipped :], edges)
    names = typed_names(index)
    if isinstance(names[0], str):
        names, edges = _as_integers(names, edges) or (names, edges)
    if isinstance(names[0], str):
        notes += _name_notes(names)
    elif counts and counts[1] == len(edges):
        names += _isolated(names, counts[0])
    yield FileGraph(Graph(names, edges), "edgelist", notes, arcs=edges)


def _restore_blank_headings(table: Table, sample: list[Row]) -> None:
    """In `from,to,` above three fields it is the last column that has no name, and not the first."""
    if len(sample) > 1 and table.delimiter != SPACE and named_ends(header := sample[0][1]):
        line = next(line for number, line in numbered_lines(table.text) if number == sample[0][0]).rstrip(" ")
        blanks = len(line) - len(line.rstrip(table.delimiter))
        header += [""] * min(blanks, max(len(fields) for _, fields in sample) - len(header))


def _ragged_advice(sample: list[Row], layout: Layout) -> str:
    """For rows of different lengths, offer --columns only if those columns hold ends all the way down."""
    a, b = layout.ends
    rows = [fields for _, fields in sample[layout.skipped :]]
    widths = [len(fields) for _, fields in sample]
    if len(widths) > 2 and {w - v for v, w in pairwise(widths)} in ({1}, {-1}):
        return ". If this is a triangle of an adjacency matrix, fill it up with zeros to a square"
    if min(map(len, rows)) <= max(a, b) or not all(any(map(str.isalnum, row[b])) for row in rows):
        return ""
    if len({row[b] for row in rows}) == 1 and not is_natural(rows[0][b]):  # a kind of edge, as in SIF
        return ""
    if any(
        len({(whole(row[i]) is None, bool(NUMBER.fullmatch(row[i]))) for row in rows}) > 1 for i in (a, b)
    ):
        return ""
    return f". If each row is an edge, with its ends in the same columns, use --columns {a + 1},{b + 1}"


def _gap_notes(rows: list[Row], edges: Edges) -> list[str]:
    """Blank lines may part several graphs, and then the later ones repeat vertices or edges of the first."""
    gaps = [i for i in range(1, len(rows)) if rows[i][0] > rows[i - 1][0] + 1]
    if not gaps or gaps[0] == 1 or 2 * len(gaps) >= len(rows):
        return []
    text = f"all rows are one graph; if another starts at line {rows[gaps[0]][0]}, give each its own file"
    first, later = set(edges[: gaps[0]]), set(edges[gaps[0] : _SAMPLE])
    if first & later:
        return [Caution(text)]
    fewer, more = sorted((set(chain(*first)), set(chain(*later))), key=len)
    return [text] if len(fewer) > 2 and fewer <= more else []


def _refuse_spaced_names(sample: list[Row]) -> None:
    for number, fields in sample:
        if len(fields) > 2 and not all(map(NUMBER.fullmatch, fields)):
            raise InputError(
                f"line {number}: where does one name end in {quoted(' '.join(fields))}? "
                "Names with spaces need quotes, or a file with another separator, such as a comma"
            )


def _as_integers(names: list[str], edges: Edges) -> tuple[list[int], Edges] | None:
    """Whole numbers written as floats. Two spellings are one vertex only if each has a column to itself."""
    if not any("." in name or "e+" in name.lower() for name in names):
        return None
    values = []
    for name in names:
        if (value := whole(name)) is None or (name.isdigit() and name != str(value)):
            return None
        values.append(value)
    if len(set(values)) == len(values):
        return values, edges
    for column in map(set, zip(*edges)):
        if (
            len({values[v] for v in column}) < len(column)
            or len({names[v].lstrip("-").isdigit() for v in column}) > 1
        ):
            return None
    index = {value: v for v, value in enumerate(dict.fromkeys(values))}
    return list(index), [(index[values[u]], index[values[v]]) for u, v in edges]


def _isolated(names: list[int], n: int) -> list[int]:
    """The vertices that a line of counts announces, and no edge names."""
    first = 0 if 0 in names else 1
    if not all(first <= name < n + first for name in names):
        return []
    check_unlisted("the line of counts", n - len(names), "vertices with no edge")
    return sorted(set(range(first, n + first)).difference(names))


def _numbering_notes(sample: list[Row], edges: Edges, *, commented: bool) -> list[str]:
    """pandas heads its columns `0,1`, and nothing tells that from an edge."""
    number, fields = sample[0]
    if not counts_up(fields) or len(edges) < 2:
        return []
    text = f"line {number} is read as an edge; if it is pandas' header, --header skips it"
    below = [row for _, row in sample[1:]]
    unlike = len(fields) > 2 and not any(is_natural(row[2]) for row in below if len(row) > 2)
    if unlike or edges.count((0, 1)) + edges.count((1, 0)) > 1:
        return [Caution(text)]
    return [] if commented and any(0 in edge for edge in islice(edges, 1, None)) else [text]


def _support_notes(names: list[str], edges: Edges, line: int) -> list[str]:
    """Refuse two columns that hold something other than vertices."""
    advice = "if they are the names of vertices, confirm it with --columns"
    for column in map(set, zip(*edges[:_SAMPLE])) if len(edges) > 1 else ():
        words = [names[v] for v in column]
        if 2 * sum(map(_is_fragment, words)) > len(words):
            raise InputError(
                f"line {line}: fields such as {quoted(max(words, key=_is_fragment))} "
                f"look like program text; {advice}"
            )
    if len(edges) < 3 or len(names) < 2 * len(edges):
        return []
    if all(map(NUMBER.fullmatch, names)) and any(whole(name) is None for name in names):
        raise InputError(f"line {line}: these look like measurements or coordinates, not edges; {advice}")
    return [Caution("no two of these edges meet: check that each row is meant as an edge")]


def _is_fragment(word: str) -> bool:
    return word in ("-", "*", "=", ":") or sum(map(word.count, "([{")) != sum(map(word.count, ")]}"))


def _edges(rows: Iterable[Row], layout: Layout, *, spaced: bool, advice: str) -> tuple[dict[str, int], Edges]:
    index: dict[str, int] = {}
    edges: Edges = []
    (a, b), width, header = layout.ends, layout.width, layout.header
    last, repeats = max(a, b), 0
    for number, fields in rows:
        if len(fields) <= last or not (u := fields[a]) or not (v := fields[b]):
            raise InputError(
                f"line {number}: an edge needs two ends, found {quoted(' '.join(fields))}"
                + ("" if len(fields) > 1 else _LONE_NUMBER if is_natural(fields[0]) and edges else _LONE_WORD)
            )
        # Under a header, empty cells may end a row early. Otherwise the fields may have shifted.
        if width and len(fields) != width and (not header or len(fields) > width or (spaced and last > 1)):
            raise InputError(
                f"line {number} has {len(fields)} fields, not {width}: {quoted(' '.join(fields))}. "
                f"A name that holds the separator needs quotes{advice}"
            )
        if fields == header and not is_natural(fields[0]):
            repeats += 1
            continue
        edges.append((index.setdefault(u, len(index)), index.setdefault(v, len(index))))
    if repeats:
        layout.notes.append(f"the header comes again on {counted(repeats, 'line')}, skipped too")
    if not edges:
        raise InputError("there are no edges below the header")
    return index, edges


def _counts(table: Table, header: bool | None) -> tuple[tuple[int, int] | None, list[str]]:
    """The first row, if it is `n m` and no edge, and what to say about it."""
    rows = table.rows()
    number, first = next(rows, (0, []))
    if header is False or len(first) != 2 or not all(map(is_natural, first)):
        return None, []
    line = f"line {number}: {quoted(' '.join(first))}"
    n, m = map(int, first)
    if header and not counts_up(first):
        return (n, m), [f"{line} is skipped as the header"]
    names, found, wider = set[str](), 0, True
    for _, fields in rows:
        if len(fields) < 2 or not all(is_natural(end) and int(end) <= n for end in fields[:2]):
            return None, []
        names.update(fields[:2])
        found, wider = found + 1, wider and len(fields) > 2
    counts = "the numbers of vertices and edges"
    if not 0 < found <= m or len(names) > n:
        return None, []
    if found == m and (wider or m > n + 1):
        return (n, m), [Caution(f"{line} is skipped as {counts}; --no-header reads it as an edge")]
    if found == m and len(names) > n / 2:
        raise InputError(f"{line} could be an edge or {counts}; say which with --no-header or --header")
    if found < m and (wider or m < n or m == n + 1):
        return None, []
    cut = " of a file that is cut short" if found < m else ""
    return None, [Caution(f"{line} is read as an edge, but could be {counts}{cut}; --header skips it")]


def _comment_notes(table: Table, index: dict[str, int]) -> list[str]:
    edge_like = []
    for number, line in table.comments:
        fields = line.split() if table.delimiter == SPACE else table.split(line)
        if fields and fields[0] in index:
            raise InputError(
                f"line {number}: {quoted(fields[0])} is a vertex, but starts a comment here; quote it"
            )
        if len(fields) > 1 and fields[0].lstrip("#%/") and fields[1] in index:
            edge_like.append(number)
    if edge_like:
        how_many = counted(len(edge_like), "comment")
        return [Caution(f"{how_many} skipped that could be edges, first on line {edge_like[0]}")]
    return [f"{counted(len(table.comments), 'comment line')} skipped"] if table.comments else []


def _first_row_notes(sample: list[Row], layout: Layout, index: dict[str, int], edges: Edges) -> list[str]:
    """The layout came from a sample. Hold it against all the edges."""
    for number, fields in sample[: layout.skipped]:
        ends = [fields[i] for i in layout.ends if i < len(fields)]
        recurs = len(ends) == 2 and any(end in index and not NUMBER.fullmatch(end) for end in ends)
        if recurs and len(sample) == _SAMPLE:
            raise InputError(
                f"line {number}: {quoted(' '.join(fields))} could be a header or an edge; "
                "say which with --header or --no-header"
            )
    number, fields = sample[layout.skipped]
    alone = len(edges) > 2 and edges[0] == (0, 1) and all(min(edge) > 1 for edge in islice(edges, 1, None))
    if alone and not layout.header and not any(NUMBER.fullmatch(fields[i]) for i in layout.ends):
        text = f"line {number} is read as an edge that meets no other: {quoted(' '.join(fields))}"
        return [Caution(f"{text}; --header skips it")]
    return []


def _name_notes(names: list[str]) -> list[str]:
    """Names that are probably slips: two spellings of one name, or a word among numbers."""
    notes = spelling_notes(names)
    if listed := next((name for name in names if name[0] == "[" and "," in name), None):
        notes.append(Caution(f"{quoted(listed)} is read as one name, not as a list of neighbours"))
    if remarked := next((name for name in names if " # " in name), None):
        notes.append(Caution(f"{quoted(remarked)} is read as one name, with its #"))
    words = [name for name in names if not NUMBER.fullmatch(name)]
    if missing := next(filter(MISSING.fullmatch, words), None):
        notes.append(Caution(f"{quoted(missing)} is read as a vertex, not as a missing value"))
    elif 0 < len(words) <= 2 and len(names) > 2 * len(words):
        notes.append(Caution(f"{quoted(words[0])} is read as a vertex, though most names are numbers"))
    return notes


def spelling_notes(names: Iterable[str]) -> list[str]:
    seen: dict[str | float, str] = {}
    for name in names:
        if (other := seen.setdefault(_loosely(name), name)) != name:
            return [Caution(f"{quoted(other)} and {quoted(name)} are different vertices")]
    return []


def _loosely(name: str) -> str | float:
    if not name.isascii():
        name = "".join(c for c in unicodedata.normalize("NFKC", name) if unicodedata.category(c) != "Cf")
    name = " ".join(name.casefold().strip('",;:()[]{}').rstrip(".").split())
    if is_natural(name):
        return int(name)
    return float(name) if "," not in name and NUMBER.fullmatch(name) else name
