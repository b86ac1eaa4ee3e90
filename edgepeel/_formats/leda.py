"""LEDA's native format. networkx's reader loses parallel edges, and vertices with equal labels."""

from collections.abc import Iterator

from edgepeel._errors import InputError
from edgepeel._formats.model import (
    FileGraph,
    check_size,
    labels_or_ids,
    natural,
    numbered_lines,
    quoted,
    vertex_index,
)
from edgepeel._graph import Graph


def read(text: str) -> Iterator[FileGraph]:
    lines = ((i, bare) for i, line in numbered_lines(text) if (bare := line.strip()) and bare[0] != "#")

    def take(what: str) -> tuple[int, str]:
        if not (line := next(lines, None)):
            raise InputError(f"line {text.rstrip().count(chr(10)) + 1}: cut short where {what} belongs")
        return line

    def count(what: str, line: tuple[int, str] | None = None) -> int:
        number, word = line or take(f"the number of {what}")
        size = natural(word, number, f"the number of {what}")
        check_size(f"line {number}", **{what: size})
        return size

    for number, line in lines:
        if line != "LEDA.GRAPH":
            raise InputError(f"line {number}: expected 'LEDA.GRAPH' or the end, found {quoted(line)}")
        take("the type of the nodes")
        take("the type of the edges")
        kind = take("the number of vertices")
        n = count("vertices", None if kind[1] in ("-1", "-2") else kind)  # older files give no direction
        labels = []
        for _ in range(n):
            number, line = take("a node")
            if not line.startswith("|{") or "}|" not in line:
                raise InputError(f"line {number}: expected a node, '|{{LABEL}}|', found {quoted(line)}")
            labels.append(line[2 : line.rindex("}|")].strip())
        edges = []
        for _ in range(count("edges")):
            number, line = take("an edge")
            if len(words := line.split()) < 3:
                raise InputError(f"line {number}: expected 'SOURCE TARGET REVERSAL', found {quoted(line)}")
            edges.append((vertex_index(words[0], number, n), vertex_index(words[1], number, n)))
        notes: list[str] = []
        names = labels_or_ids(labels, range(1, n + 1), notes)
        yield FileGraph(Graph(names, edges), "leda", notes, arcs=() if kind[1] == "-2" else edges)
