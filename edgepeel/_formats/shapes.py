"""Tables whose rows are not edges: two rows of ends, and lists of faces."""

from collections.abc import Iterable, Iterator
from itertools import chain, dropwhile, islice

from edgepeel._errors import InputError
from edgepeel._formats.model import Caution, FileGraph, Options, plain_number, quoted, typed_names, whole
from edgepeel._formats.table import Row, Table, counts_up
from edgepeel._graph import Graph
from edgepeel._graph.faces import Faces
from edgepeel._graph.headings import could_head_corners, named_ends
from edgepeel._graph.kinds import Fit
from edgepeel._numbers import NUMBER

_SAMPLE = 500


def _kinds(words: Iterable[str]) -> set[str]:
    return {"word" if not NUMBER.fullmatch(w) else "fraction" if whole(w) is None else "whole" for w in words}


def read_transposed(table: Table, _: Options) -> Iterator[FileGraph]:
    """A row of first ends above a row of second ends, perhaps with pandas' header and labels, or weights."""
    rows = list(islice(dropwhile(lambda fields: len(fields) == 1, (row for _, row in table.rows())), 4))
    indexed = len(rows) == 3 and not rows[0][0] and counts_up(rows[0][1:])
    if numbered := indexed or (len(rows) == 3 and counts_up(rows[0]) and len(rows[0]) == len(rows[1])):
        del rows[0]
    if weighted := len(rows) == 3 and len(rows[2]) == len(rows[0]) > 3 and "word" not in _kinds(rows[2][1:]):
        del rows[2]
    if len(rows) != 2 or len(rows[0]) != len(rows[1]):
        raise InputError("expected two rows of the same length, with the two ends of an edge in each column")
    labelled = bool(named_ends([rows[0][0], rows[1][0]])) and all(
        r[0] not in rows[0][1:] + rows[1][1:] for r in rows
    )
    tails, heads = (list(map(plain_number, row[indexed or labelled :])) for row in rows)
    if not all(tails + heads):
        raise InputError("an edge needs two ends, but a column has an empty cell")
    index: dict[str, int] = {}
    edges = [(index.setdefault(u, len(index)), index.setdefault(v, len(index))) for u, v in zip(tails, heads)]
    # Two edges with their weights have the same shape, but then few of the fields recur.
    m, dense, loops = len(edges), len(index) <= len(edges) + 1, sum(u == v for u, v in edges)
    if labelled and (m > 2 or (m and len(rows[0][0]) > 2)):
        fit = Fit.SURE
    elif m < 2 or table.has_data or _kinds(index) not in ([{"whole"}] if loops else [{"word"}, {"whole"}]):
        fit = Fit.NONE
    elif m == 2:
        as_loop = not loops and (tails[0] == tails[1]) != (heads[0] == heads[1])
        fit = Fit.FAINT if indexed and tails[1] == heads[0] else Fit.REMOTE if as_loop else Fit.NONE
    elif weighted:
        fit = Fit.NONE if loops or len(index) == 2 * m else Fit.EQUAL if m > 4 and dense else Fit.FAINT
    elif m == 3 or (m == 4 and (loops or not dense)):
        fit = Fit.FAINT if (dense or not numbered) and not (loops and m == 3) else Fit.NONE
    else:
        fit = Fit.SURE if m > 4 and (dense or m > 12) and 10 * loops < m else Fit.EQUAL
    note = Caution("each column is read as an edge, with its ends in the first two rows")
    yield FileGraph(Graph(typed_names(index), edges), "transposed", [note], arcs=edges, fit=fit)


def read_faces(table: Table, options: Options) -> Iterator[FileGraph]:
    """A face a row. Two faces that have a side in common share that edge."""
    rows = table.rows()
    sample = list(islice(rows, _SAMPLE))
    notes: list[str] = [Caution("each row is read as a face, and its sides as edges")]
    most = _skip_headings(sample, options.header, notes)
    if not sample or (not options.format and (not most or table.has_data)):
        return
    firsts = [fields[0] for _, fields in sample]
    sized = all(fields[0] == str(len(fields) - 1) for _, fields in sample)
    indexed = counts_up(firsts) or counts_up(firsts, 1)
    lead = all(len(fields) > 3 for _, fields in sample) and (sized or indexed)
    index: dict[str, int] = {}
    corners: list[list[int]] = []
    for number, fields in chain(sample, rows):
        corners.append(face := [index.setdefault(plain_number(word), len(index)) for word in fields[lead:]])
        if len(set(face)) != len(face) or len(face) < 3 or "" in index:
            raise InputError(f"line {number}: a face needs three or more vertices, all different")
        if len(corners) == _SAMPLE and not options.format and not _could_go_on(corners, list(index)):
            most = min(most, Fit.FAINT)
            break
    if _kinds(index) not in ({"word"}, {"whole"}):
        raise InputError("faces are rows of vertices, all whole numbers or all words; remove any other lines")
    faces = Faces(corners, names := typed_names(index))
    few = len(corners) < 5 and faces.is_surface  # too few to show much, and a note costs little
    fit = max(faces.fit(), Fit.FAINT if lead and sized else Fit.REMOTE if few else Fit.NONE)
    if indexed and not lead:  # it may be pandas' index before two ends
        most = min(most, Fit.FAINT)
    if counts_up(sample[0][1]) and len(sample) > 1 and options.header is None:
        notes.append(f"line {sample[0][0]} is read as a face; if it is pandas' header, --header skips it")
    yield FileGraph(Graph(names, list(faces.sides)), "faces", notes, fit=min(fit, most))


def _could_go_on(corners: list[list[int]], names: list[str]) -> bool:
    """Could these be the start of a surface? If not, a long list of edges is spared the rest."""
    varied = len({face[-1] for face in corners}) >= 50
    return varied and len(_kinds(names)) == 1 and Faces(corners, names).is_surface


def _skip_headings(sample: list[Row], header: bool | None, notes: list[str]) -> Fit:
    """Take counts, a title or the names of the columns off the sample. What fit do they leave possible?"""
    most = Fit.SURE
    for skipped in range(2):
        if not sample or not ((header and not skipped) or _is_heading(sample, header)):
            break
        number, fields = sample.pop(0)
        if fields[0] in ("OFF", "ply"):
            raise InputError(f"line {number}: a mesh lists its points too; keep only the lines of its faces")
        if not fields[0] and len(fields) <= 3:  # pandas' index, and two ends
            most = Fit.NONE
        elif named_ends(fields):
            most = Fit.EQUAL if could_head_corners(fields) else Fit.NONE
        note = f"line {number} is skipped: {quoted(' '.join(fields))}"
        doubtful = header is None and len(fields) > 2 and counts_up(fields)
        notes.append(Caution(f"{note}; --no-header reads it as a face") if doubtful else note)
        if len(fields) > 2 and (not fields[0] or doubtful):
            break  # pandas has one header
    return most


def _is_heading(sample: list[Row], header: bool | None) -> bool:
    top, *below = (fields for _, fields in sample)
    if len(top) < 3:
        return True
    if header is False or not below:
        return False
    if top[1:] == ["3", "0"] and len(below[0]) == 4:  # Triangle's .ele
        return True
    if counts_up(top[1:]) and not top[0]:  # pandas' header above its index
        return True
    if counts_up(top):  # pandas' header, unless it is a face that fits in among the others
        rows = [set(map(plain_number, row)) for row in below]
        beside = max(sum({a, b} <= row for row in rows) for a, b in zip(top, top[1:] + top[:1]))
        absent = len(sample) < _SAMPLE and sum(map(set().union(*rows).__contains__, top)) < 1
        return beside > 1 or set(top) in rows or absent or _kinds(below[0]) == {"word"}
    return _kinds(filter(None, top)) == {"word"} and all(set(top).isdisjoint(row) for row in below)
