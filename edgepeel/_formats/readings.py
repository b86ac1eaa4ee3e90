"""A text that does not name its format: every reading is tried, and it must bear out the one we take."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice

from edgepeel._errors import InputError
from edgepeel._formats import (
    adjacency,
    counted,
    edgelist,
    matrix,
    matrix_market,
    metis,
    neighbours,
    records,
    shapes,
)
from edgepeel._formats.columns import UnclearError
from edgepeel._formats.model import Caution, FileGraph, LimitError, Options
from edgepeel._formats.table import Table
from edgepeel._graph.kinds import Fit
from edgepeel._output import counted as plural

Reader = Callable[[Table, Options], Iterator[FileGraph]]

# The rivals of the edge list. The first that is sure wins, so those with most to check come first.
RIVALS: dict[str, tuple[str, Reader]] = {
    "metis": ("METIS", metis.read_unmarked),
    "matrix-market": ("Matrix Market with no banner", matrix_market.read_unmarked),
    "lgl": ("LGL", records.read_lgl),
    "matrix": ("an adjacency matrix", matrix.read),
    "gal": ("GAL", records.read_gal),
    "counted": ("graphs that each start with their counts", counted.read),
    "multiline-adjlist": ("networkx's multiline lists", records.read_multiline),
    "neighbours": ("lists of neighbours", neighbours.read),
    "transposed": ("two rows of ends", shapes.read_transposed),
    "faces": ("a list of triangles or other faces", shapes.read_faces),
    "adjlist": ("a vertex and its neighbours on each line", adjacency.read_unmarked),
}
_ANNOUNCING = ("metis", "matrix-market")  # their first line says much, so their errors are worth hearing
_OVERRULING = ("neighbours", "transposed")  # their first rows may pass for a matrix, or for counted edges
_SAMPLE = 50  # graphs, by which a reading is judged


@dataclass
class _Reading:
    format: str
    what: str
    sample: list[FileGraph]
    rest: Iterator[FileGraph]
    error: InputError | None = None

    @classmethod
    def tried(cls, format: str, what: str, graphs: Iterator[FileGraph]) -> "_Reading":
        reading = cls(format, what, [], graphs)
        try:
            reading.sample.extend(islice(graphs, _SAMPLE))
        except InputError as error:
            reading.error = error
        return reading

    @property
    def fit(self) -> Fit:
        fit = self.sample[-1].fit if self.sample else Fit.NONE
        return Fit.NONE if self.error and fit < Fit.SURE else fit

    @property
    def asks(self) -> bool:
        return not self.error and any(matrix.WEIGHTS in found.notes for found in self.sample)

    @property
    def is_shaky(self) -> bool:
        """Does it break off, or rest on nothing but a square of whole numbers?"""
        return bool(self.error) or (self.asks and any(found.arcs for found in self.sample))

    def graphs(self) -> Iterator[FileGraph]:
        if self.error:
            raise self.error  # at once, for it casts doubt on the graphs before it
        yield from self.sample
        yield from self.rest

    def agrees(self, other: "_Reading") -> bool:
        if len(self.sample) != 1 or len(other.sample) != 1:
            return False
        a, b = self.sample[0].graph, other.sample[0].graph
        if len(a.edges) != len(b.edges) or set(a.vertices) != set(b.vertices):
            return False
        index = {name: v for v, name in enumerate(a.vertices)}
        renamed = [[index[b.vertices[end]] for end in edge] for edge in b.edges]
        return sorted(map(sorted, a.edges)) == sorted(map(sorted, renamed))

    def __str__(self) -> str:
        graph = self.sample[0].graph
        size = f"{plural(len(graph.vertices), 'vertex', 'vertices')} and {plural(len(graph.edges), 'edge')}"
        known = self.fit > Fit.FAINT and len(self.sample) == 1
        return f"{self.what} {f'with {size} ' * known}(--format {self.format})"


def read(text: str, options: Options, usual: Iterator[FileGraph] | None = None) -> Iterator[FileGraph]:
    """`usual` is what JSON's own reader makes of a list of lists. It stands in for the edge list."""
    table = Table(text, options.delimiter)
    if options.columns is not None:
        yield from edgelist.read(table, options)
        return
    rivals: list[_Reading] = []
    skipped = (*_ANNOUNCING, "gal", "counted", "adjlist") if usual else ()
    for format, (what, reader) in RIVALS.items():
        sure = [rival for rival in rivals if rival.fit is Fit.SURE]
        if format in skipped or (sure and not (sure[-1].is_shaky and format in _OVERRULING)):
            continue
        rivals.append(_Reading.tried(format, what, reader(table, options)))
        if isinstance(error := rivals[-1].error, LimitError) and len(next(table.rows())[1]) > 4:
            raise error  # rows so wide are no edges
    plain = _Reading.tried(
        "json" if usual else "edgelist", "an edge list", usual or edgelist.read(table, options)
    )
    fitting = sorted((rival for rival in rivals if rival.fit), key=lambda r: (-r.fit, r.is_shaky))
    if fitting and fitting[0].fit is Fit.SURE:
        if fitting[0].error and len(fitting) > 1 and fitting[1].fit is Fit.EQUAL:
            raise InputError(f"{fitting[0].error}. It could also be {fitting[1]}")
        yield from _sure(fitting[0], plain, table).graphs()
        return
    distinct = [plain]
    for rival in fitting:
        if not any(map(rival.agrees, distinct)):
            distinct.append(rival)
    offers = ", or ".join(map(str, distinct[1:]))
    if offers and distinct[1].fit is Fit.EQUAL:
        other = f", or {plain}" if plain.sample else ""
        unclear = f". {plain.error}" if isinstance(plain.error, UnclearError) else ""
        raise InputError(f"this could be {offers}{other}; say which{unclear}")
    if not plain.sample:
        near = [f"As {r.format}: {r.error}" for r in rivals if r.error and r.format in _ANNOUNCING]
        raise InputError(". ".join([str(plain.error), *near[:1], *[f"It could be {offers}"] * bool(offers)]))
    if offers:
        note = f"read as an edge list, but it could be {offers}"
        plain.sample[0].notes.append(Caution(note) if distinct[1].fit is Fit.FAINT else note)
    yield from plain.graphs()


def _sure(rival: _Reading, plain: _Reading, table: Table) -> _Reading:
    # Nobody means a wide table, or a column of lists, as an edge list that happens to fit.
    rows = islice(table.rows(), _SAMPLE)
    could_be_edges = plain.sample and all(len(row) <= 3 and "[" not in row[-1] for _, row in rows)
    advice = f"if each row is an edge after all, use --format {plain.format}"
    if rival.asks:
        raise InputError(
            "the entries of this adjacency matrix could be weights (--format matrix) or numbers of parallel "
            "edges (--format multimatrix); say which" + f", or {advice}" * bool(could_be_edges)
        )
    if not plain.sample or rival.format in _ANNOUNCING:
        return rival
    if rival.agrees(plain):
        return plain
    if could_be_edges and rival.error:
        raise InputError(f"{rival.error}. The first rows bear out {rival.what}; {advice}")
    if could_be_edges:
        rival.sample[0].notes.append(Caution(f"the rows bear out {rival.what}; {advice}"))
    return rival
