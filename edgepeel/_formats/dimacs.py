"""DIMACS and PACE: `p KIND n m`, then edges as `e u v`, `a u v` or `u v`."""

from collections.abc import Iterator

from edgepeel._errors import InputError
from edgepeel._formats.model import (
    Caution,
    Edges,
    FileGraph,
    check_size,
    edge_count_notes,
    natural,
    numbered_graph,
    quoted,
    vertex_index,
    worded_lines,
)

_NOT_GRAPHS = ("cnf", "wcnf", "sat", "hs", "htd", "aux")
_NOT_EDGES = frozenset("nvdxtsblf")  # weights, positions, parameters, and the lines of a solution


def read(text: str) -> Iterator[FileGraph]:
    lines = worded_lines(text, ("c", "C"))
    following: tuple[int, list[str]] | None = next(lines, (1, [""]))
    while following:
        (start, problem), following = following, None
        n, m, ordered = _problem(problem, start)
        edges, lettered = Edges(), False
        for number, words in lines:
            kind = words[0].lower()
            if kind == "p":
                following = number, words
                break
            if kind in ("e", "a") and len(words) >= 3:
                lettered = True
                del words[0]
            elif kind in _NOT_EDGES:
                continue
            elif ordered and len(words) == 1 and not edges:
                ordered -= 1
                continue
            elif not kind.lstrip("+").isdigit() or len(words) not in (2, 3):
                raise InputError(f"line {number}: expected an edge, found {quoted(' '.join(words))}")
            u, v = natural(words[0], number), natural(words[1], number)
            if u > n or v > n:
                vertex_index(str(max(u, v)), number, n)
            edges.append((u, v))
        yield _graph(edges, n, m, start, lettered=lettered)


def _graph(edges: Edges, n: int, m: int, start: int, *, lettered: bool) -> FileGraph:
    notes: list[str] = []
    first = 0 if any(0 in edge for edge in edges) else 1
    if first:
        edges = [(u - 1, v - 1) for u, v in edges]
    elif any(n in edge for edge in edges):
        raise InputError(f"line {start} announces {n:,} vertices, but the edges use both 0 and {n}")
    else:
        notes.append("the vertices are numbered from 0")
    # Boost's test graphs are from 0, with false counts, and some colouring instances count each edge twice.
    if lettered and len(edges) < m and (not first or m == 2 * len(edges) > 100):
        claim = f"line {start} announces {m:,} edges, but the file has {len(edges):,}"
        notes.append(Caution(f"{claim}: either that count is false or the file is cut short"))
    else:
        notes += edge_count_notes(m, len(edges), start)
    graph = numbered_graph(f"line {start}", n, edges, first)
    return FileGraph(graph, "dimacs" if lettered or not edges else "pace", notes, arcs=edges)


def _problem(words: list[str], number: int) -> tuple[int, int, int]:
    """The numbers of vertices, of edges, and of lines that order the vertices (`p ocr a b m WIDTH`)."""
    spelled = quoted(" ".join(words))
    if words[0].lower() != "p" or len(words) not in ((5, 6) if words[1:2] == ["ocr"] else (4,)):
        raise InputError(f"line {number}: expected 'p KIND VERTICES EDGES', found {spelled}")
    if words[1].lower() in _NOT_GRAPHS:
        raise InputError(f"line {number}: {spelled} announces something other than a graph")
    *sides, m = (natural(word, number, "a count") for word in words[2:5])
    check_size(f"line {number}", sum(sides), m)
    return sum(sides), m, sum(sides) if len(words) == 6 else 0
