"""Lists of neighbours.

`adjacency` is `v: a b c` with each edge at both ends, as the Planarity Suite, nauty's showg and the
House of Graphs write it. `adjlist` is networkx's `v a b c`, in which every entry is an edge.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from edgepeel._errors import InputError
from edgepeel._formats.darts import rotation_of
from edgepeel._formats.model import (
    Caution,
    Edges,
    FileGraph,
    Options,
    check_size,
    listed_twice,
    numbered_lines,
    quoted,
    typed_names,
)
from edgepeel._formats.table import SPACE, Table, delimiter_named
from edgepeel._graph import Graph
from edgepeel._graph.kinds import Fit
from edgepeel._numbers import NUMBER

HEADING = re.compile(r"N ?= ?([0-9]{1,30})|Graph [0-9]+, order ([0-9]{1,30})\.")
ROW = re.compile(r"(?!\S*?\|\{)([^\s:,;]++)\s*+:(?!//)([^:]*)")
_MARKED = re.compile(
    r"\[?([^\s\[\]()]+?)(?:[\])]|(?<=\d)\.|\s*+(?:--?>|--|=>|[=→])|\s++\|)(?:\s++|$)([^|>]*)"
)
_WRITTEN_BY_NETWORKX = re.compile(r"\s*+#.*+\s++#\sGMT\s")
_SAMPLE = 500
_NAME = re.compile(r"""(?:\([^()]*+\)|"[^"]*+"|'[^']*+')(?![^\s,;])|[^\s,;]+""")


@dataclass
class _Block:
    """The lists of one graph."""

    order: int | None = None
    terminated: bool = False  # the Planarity Suite ends each list with a number that is no vertex
    rows: list[tuple[int, str, list[str]]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    wraps: bool = False  # showg runs a list over several lines, up to a `;`


def read(text: str, options: Options) -> Iterator[FileGraph]:
    for block in _blocks(text, options.delimiter, colons=True):
        names, arcs, lines = _arcs(block)
        if weighted := next((name for name in names[len(lines) :] if re.search(r".\(.*\)$|=", name)), None):
            raise InputError(
                f"{quoted(weighted)} has no list; if it is a neighbour with a weight, remove the weights"
            )
        loops = Counter(u for u, v in arcs if u == v)
        links = [(u, v) for u, v in arcs if u != v]
        if links and set(links).isdisjoint((v, u) for u, v in links):
            block.notes.append(Caution("no edge is listed at both ends, so every entry is read as an edge"))
            yield FileGraph(Graph(typed_names(names), arcs), "adjlist", block.notes)
            continue
        try:
            edges = listed_twice(links, names, lines.__getitem__)
        except InputError as error:
            raise InputError(f"{error}. If every entry is an edge, use --format adjlist") from None
        if loops:
            ends = 1 if any(count % 2 for count in loops.values()) else 2
            edges += [(v, v) for v, count in loops.items() for _ in range(count // ends)]
            block.notes.append(Caution(f"each loop is taken to be listed {'once' if ends == 1 else 'twice'}"))
        found = FileGraph(Graph(typed_names(names), edges), "adjacency", block.notes)
        if block.terminated and block.order is not None and not loops and len(set(edges)) == len(edges):
            lists: list[list[int]] = [[] for _ in names]
            for u, v in arcs:
                lists[u].append(v)
            found.rotation = rotation_of(lists, edges)
        yield found


def is_from_networkx(text: str) -> bool:
    return bool(_WRITTEN_BY_NETWORKX.match(text))


def read_adjlist(text: str, options: Options) -> Iterator[FileGraph]:
    delimiter, notes = options.delimiter, list[str]()
    if delimiter is None and is_from_networkx(text):
        # networkx gives each vertex one line, and only the right separator bears that out.
        marks = Counter(re.findall(r"[^\w \n\"#%]", text[:9000].split("\n", 3)[-1])).most_common(6)
        delimiter = _separator(text, [None, *(mark for mark, _ in marks)])
        if delimiter == "":
            doubt = "not every vertex starts one line: the file is cut short, or names hold the separator"
            if options.format is None:
                raise InputError(
                    f"{doubt}. If it was written with another separator, give that as --delimiter"
                )
            delimiter, notes = None, [Caution(doubt)]
    for block in _blocks(text, delimiter, colons=False):
        names, arcs, _ = _arcs(block)
        yield FileGraph(Graph(typed_names(names), arcs), "adjlist", block.notes + notes, arcs=arcs)


def _separator(text: str, candidates: list[str | None]) -> str | None:
    """One that gives each vertex one line, or "". Any absent one does so too, but finds fewer edges."""
    sizes = {}
    for mark in candidates:
        rows = [row for block in _blocks(text, mark, colons=False) for row in block.rows]
        owners = {name for _, name, _ in rows}
        if len(owners) == len(rows) and all(owners.issuperset(around) for _, _, around in rows):
            sizes[mark] = sum(len(around) for _, _, around in rows)
    return max(sizes, key=sizes.__getitem__, default="")


def read_unmarked(table: Table, options: Options) -> Iterator[FileGraph]:
    """`adjlist` as a rival of the edge list: no vertex starts two lines, and all words are vertices."""
    owners, ends, more, widths, marked = set[str](), set[str](), set[str](), set[int](), True
    plain = True
    for _, line in table.lines():
        words = _names(line, options.delimiter)
        if row := _MARKED.fullmatch(line.strip()):
            words = [row[1], *_names(row[2], options.delimiter)]
        if not words or words[0] in owners or "->" in words or "--" in words:
            return
        owners.add(words[0])
        ends.update(words[:2])
        more.update(words[2:])
        widths.add(len(words))
        if len(owners) == _SAMPLE and len(widths) == 1 and 2 * len(more) < _SAMPLE:
            return  # few values in a last column: weights
        marked, plain = marked and bool(row), plain and len(set(words)) == len(words)
    apart = more.isdisjoint(ends) if more else widths != {1, 2}
    if apart and not (plain and more and (len(widths) > 1 or max(widths) > len(owners) + 2)):
        return
    varied = plain and more <= ends and 2 * len(more) >= len(owners)
    one_kind = len({bool(NUMBER.fullmatch(word)) for word in ends | more}) == 1
    if one_kind and not table.has_data and (len(widths) > 1 or marked or apart or varied):
        for found in read_adjlist(table.text, options):
            found.fit = Fit.EQUAL if marked and len(widths) > 1 else Fit.REMOTE if apart else Fit.FAINT
            yield found


def _blocks(text: str, delimiter: str | None, *, colons: bool) -> Iterator[_Block]:
    block, after_blank, in_extra, unfinished = _Block(), False, False, False
    counted = re.match(r"\s*+[0-9]{1,9}\s*\n\s*+[0-9]+ : .*(?:;|\n  )", text)  # listg -q gives just the order
    for number, line in numbered_lines(text):
        line = line.strip()
        heading = HEADING.fullmatch(
            f"Graph 1, order {line}." if counted and not unfinished and line.isdigit() else line
        )
        if in_extra or (block.terminated and line.startswith("<")):  # <DrawPlanar> ... </DrawPlanar>
            in_extra = "</" not in line
        elif not line or line[0] in "#%":
            after_blank = after_blank or not line
        elif heading:
            if block.rows or block.order is not None:
                yield block
            order = int(heading[1] or heading[2])
            check_size(f"line {number}", vertices=order)
            block = _Block(order, terminated=bool(heading[1]), wraps=not heading[1])
        elif unfinished and ":" not in line:
            block.rows[-1][2].extend(_names(line, delimiter))
            unfinished = not line.endswith(";")
        elif words := _words(line, number, delimiter, colons, block):
            if colons and after_blank and block.rows and words[0] == block.rows[0][1]:
                yield block
                block = _Block()
            block.rows.append((number, words[0], words[1:]))
            after_blank = False
            unfinished = block.wraps and not line.endswith(";")
    if unfinished:
        raise InputError(f"line {block.rows[-1][0]}: the list has no closing ';'; is the file cut short?")
    if block.rows or block.order is not None:
        yield block


def _words(line: str, number: int, delimiter: str | None, colons: bool, block: _Block) -> list[str]:
    if delimiter and not colons and delimiter_named(delimiter) in line.partition(": ")[0].rstrip(":"):
        return _names(line, delimiter)
    if row := ROW.fullmatch(line) or (not colons and _MARKED.fullmatch(line)):
        return [row[1], *_names(row[2], delimiter)]
    if delimiter and ": " in line + " ":
        name, _, around = (line + " ").partition(": ")
        return [name.strip(), *_names(around, delimiter)]
    if not colons:
        return _names(line, delimiter)
    if block.rows or block.notes or block.order is not None:
        raise InputError(f"line {number}: expected 'VERTEX: NEIGHBOURS', found {quoted(line)}")
    block.notes.append(f"line {number} is skipped as a title: {quoted(line)}")
    return []


def _names(text: str, delimiter: str | None) -> list[str]:
    text = text.partition(" # ")[0].strip().rstrip(",;")
    text = text[1:-1] if text[:1] + text[-1:] in ("[]", "{}") else text
    if delimiter is None:
        names = _NAME.findall(text)
    elif (mark := delimiter_named(delimiter)) == SPACE:
        names = text.split()
    else:
        names = [name for name in map(str.strip, text.split(mark)) if name]
    return [name[1:-1] if len(name) > 2 and name[0] == name[-1] in "'\"" else name for name in names]


def _arcs(block: _Block) -> tuple[list[str], Edges, list[str]]:
    index: dict[str, int] = {}
    places = []
    for number, name, _ in block.rows:
        if name not in index:
            index[name] = len(index)
            places.append(f"line {number}")
    if block.order is not None and len(index) != block.order:
        where = f"line {block.rows[-1][0]}: " if block.rows else ""
        raise InputError(f"{where}{block.order:,} vertices are announced, but {len(index):,} have a list")
    if block.order is None and len(block.rows) > 2:  # the same lists with no heading
        lasts = {words[-1] if words else "" for _, _, words in block.rows}
        block.terminated = lasts in ({"0"}, {"-1"}) and lasts.isdisjoint(index)
        if block.terminated:
            block.notes.append(Caution(f"the {min(lasts)} that ends each list is taken for no vertex"))
    arcs = []
    for number, name, words in block.rows:
        if block.terminated:
            if not words or words[-1] in index or not re.fullmatch(r"0|-[0-9]+", words[-1]):
                raise InputError(f"line {number}: the list does not end with 0 or -1; is it cut short?")
            words = [word.removeprefix("+") for word in words[:-1]]
        for word in words:
            if word not in index and (block.order is not None or word.startswith("{")):
                raise InputError(f"line {number}: {quoted(word)} is not a vertex")
            arcs.append((index[name], index.setdefault(word, len(index))))
    return list(index), arcs, places
