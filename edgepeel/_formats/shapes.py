"""Tables whose rows are not edges: two rows of ends, and lists of faces."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, dropwhile, islice

from edgepeel._errors import InputError
from edgepeel._formats.headers import named_ends
from edgepeel._formats.model import Caution, FileGraph, Fit, Options, plain_number, quoted, typed_names, whole
from edgepeel._formats.table import NUMBER, Row, Table, counts_up
from edgepeel._graph import Graph, component_leaders

_SAMPLE = 500


def _kinds(words: Iterable[str]) -> set[str]:
    return {"word" if not NUMBER.fullmatch(w) else "fraction" if whole(w) is None else "whole" for w in words}


def read_transposed(table: Table, _: Options) -> Iterator[FileGraph]:
    """A row of first ends above a row of second ends, perhaps with pandas' header and labels."""
    rows = list(islice(dropwhile(lambda fields: len(fields) == 1, (row for _, row in table.rows())), 4))
    indexed = len(rows) == 3 and not rows[0][0] and counts_up(rows[0][1:])
    if numbered := indexed or (len(rows) == 3 and counts_up(rows[0]) and len(rows[0]) == len(rows[1])):
        del rows[0]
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
        fit = Fit.FAINT if indexed and tails[1] == heads[0] else Fit.NONE
    elif m == 3 or (m == 4 and (loops or not dense)):
        fit = Fit.FAINT if (dense or not numbered) and not (loops and m == 3) else Fit.NONE
    else:
        fit = Fit.SURE if m > 4 and (dense or m > 12) and 10 * loops < m else Fit.EQUAL
    note = Caution("each column of the two rows is read as an edge")
    yield FileGraph(Graph(typed_names(index), edges), "transposed", [note], arcs=edges, fit=fit)


def read_faces(table: Table, options: Options) -> Iterator[FileGraph]:
    """A face a row. Two faces that have a side in common share that edge."""
    rows = table.rows()
    sample = list(islice(rows, _SAMPLE))
    notes: list[str] = [Caution("each row is read as a face, and its sides as edges")]
    while (
        sample and len(notes) < 3 and _is_heading(sample, options.header and len(notes) == 1, options.header)
    ):
        number, fields = sample.pop(0)
        if fields[0] in ("OFF", "ply"):
            raise InputError(f"line {number}: a mesh lists its points too; keep only the lines of its faces")
        if named_ends(fields) and not options.format:
            return
        notes.append(f"line {number} is skipped: {quoted(' '.join(fields))}")
    firsts = [fields[0] for _, fields in sample]
    sized = all(fields[0] == str(len(fields) - 1) for _, fields in sample)
    indexed = counts_up(firsts) or counts_up(firsts, 1)
    lead = all(len(fields) > 3 for _, fields in sample) and (sized or indexed)
    if indexed and not lead and len(notes) > 1 and not options.format:
        return  # a header, and pandas' index before two ends
    index: dict[str, int] = {}
    sides: Counter[tuple[int, int]] = Counter()
    count, widest, surface, firsts_two, lasts = 0, 0, True, set[int](), set[int]()
    for count, (number, fields) in enumerate(chain(sample, rows), 1):
        face = [index.setdefault(plain_number(word), len(index)) for word in fields[lead:]]
        if len(set(face)) != len(face) or len(face) < 3 or "" in index:
            raise InputError(f"line {number}: a face needs three or more vertices, all different")
        for u, v in zip(face, face[1:] + face[:1]):
            sides[side := (u, v) if u < v else (v, u)] += 1
            surface = surface and sides[side] <= 2
        widest = max(widest, len(face))
        firsts_two.update(face[:2])
        lasts.add(face[-1])
        if (
            not options.format
            and count == _SAMPLE
            and (not surface or len(lasts) < 50 or len(_kinds(index)) > 1)
        ):
            surface = False  # however it goes on
            break
    surface = surface and len({frozenset(fields[lead:]) for _, fields in sample}) == len(sample)
    connected = surface and not any(component_leaders(len(index), sides))
    shared = sum(times > 1 for times in sides.values())
    recurs = not lasts.isdisjoint(firsts_two)
    if _kinds(index) not in ({"word"}, {"whole"}):
        raise InputError("faces are rows of vertices, all whole numbers or all words; remove any other lines")
    if (
        connected
        and count > 3
        and (shared == len(sides) or (shared >= count - 1 and len(index) - len(sides) + count == 1))
    ):
        fit = (
            Fit.FAINT
            if not recurs or (indexed and not lead)
            else Fit.SURE
            if count > 11 or widest > 3
            else Fit.EQUAL
        )
    elif surface and count > 11 and shared > count:  # a surface with holes
        fit = Fit.EQUAL
    else:
        fit = Fit.FAINT if recurs and (shared or count > 2) else Fit.NONE
    yield FileGraph(Graph(typed_names(index), list(sides)), "faces", notes, fit=fit)


def _is_heading(sample: list[Row], forced: bool | None, header: bool | None) -> bool:
    """Is the first row counts, a title or the names of the columns?"""
    top, *below = (fields for _, fields in sample)
    if forced or len(top) < 3:
        return True
    if header is False or not below:
        return False
    if not top[0] or (top[1:] == ["3", "0"] and len(below[0]) == 4):  # pandas' index, or Triangle's .ele
        return True
    if counts_up(top):  # pandas' header, unless it is a face that the others leave room for
        return max(sum(a in row and b in row for row in below) for a, b in zip(top, top[1:] + top[:1])) > 1
    return _kinds(top) == {"word"} and all(set(top).isdisjoint(row) for row in below)
