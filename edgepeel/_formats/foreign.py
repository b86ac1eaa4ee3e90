"""Formats that are known and not read, each with a way to one that is."""

import re

from edgepeel._errors import InputError
from edgepeel._formats import graph6
from edgepeel._formats.model import is_natural, worded_lines

_EDGES = "write its edges one a line, as two names and nothing else"
_FACES = "write its faces one a line, as vertex numbers and nothing else, and use --format faces"
_CSV = "save it as CSV"
_MMWRITE = "and write it with scipy.io.mmwrite"
_PRINTED_SPARSE = "a sparse matrix as Python prints it: write it with scipy.io.mmwrite"

_BINARY = {
    f"a NumPy or SciPy archive: load it, {_MMWRITE}": rb"(?s)PK\x03\x04.{26}\w+\.npy",
    f"a zip archive or a spreadsheet: unpack it, or {_CSV}": rb"PK\x03\x04",
    f"an Office document: {_CSV}": rb"\xd0\xcf\x11\xe0",
    "a NumPy array: load it, and write it with numpy.savetxt": rb"\x93NUMPY",
    f"a MATLAB file: load it with scipy.io.loadmat, {_MMWRITE}": rb"MATLAB \d\.\d MAT",
    "a Python pickle: if you trust it, load it for edgepeel.solve": rb"\x80[\x02-\x05][\x95c\]}(]",
    f"a table in Parquet, Arrow, HDF5 or SQLite: {_CSV}": rb"PAR1\x15|ARROW1\0|\x89HDF|SQLite format 3\0",
    "packed with zstd: unpack it": rb"\x28\xb5\x2f\xfd",
    "packed twice: unpack it": rb"\x1f\x8b",
    "a tar archive: unpack it": rb"(?s).{257}ustar",
    "a picture or a document, not a graph: use its source": rb"%PDF-|%!PS|\x89PNG|\xff\xd8\xff|GIF8[79]a",
    "a code that is not read; use planar_code": rb">>(?!graph6|sparse6|digraph6)\w+( le| be)?<<",
}
# Each is matched at the start of the text, without its comments and with single spaces.
_TEXT = {
    "UCINET's DL: export it for Pajek": r"(?i:dl[\s,]+n[rc]? ?=)",
    "NetDraw's VNA: export it for Pajek": r"(?i:\*(?:node|tie) data)",
    "Tulip's TLP: export it as GML": r"\(tlp\b",
    "GDF: export it from Gephi as GraphML": r"nodedef>",
    f"Mermaid: {_EDGES}": (
        r"(?:---\n(?:.*\n){1,9}?---\n)?(?:(?:graph|flowchart) (?:T[DB]|BT|LR|RL)\b|flowchart$|stateDiagram)"
    ),
    f"PlantUML: {_EDGES}": r"@startuml",
    "TNTP: keep the first two columns of the rows below the line that starts with ~": r"<NUMBER OF|<END OF",
    "dreadnaut's input: convert it with nauty's dretog": (
        r"(?:!.*\n)*;? ?n ?= ?\d+ (?:\$ ?= ?\d+ )?(?:d )?g\b"
    ),
    "nauty's listg -c, which dretog does not read: run it without -c": r";n\d+(?:\$\d+)?d?g[\d;. ]*$",
    "TSPLIB or HCP: keep the pairs of its EDGE_DATA_SECTION, each edge once": (
        r"(?:.*\n){0,9}?DIMENSION ?: ?\d+\n(?:.*\n){0,9}?\w+_SECTION$"
    ),
    "gSpan's format: keep one graph's lines that start with e, without the e": r"t # \S+.*\nv \d",
    "a tree decomposition: use the .gr file of its graph": r"s td \d+ \d+ \d+$",
    f"a mesh: {_FACES}": (
        r"(?:[CN]*OFF(?: \d+ \d+ \d+)?|ply|\$MeshFormat|MeshVersionFormatted \d)$|solid\b.*\nfacet normal"
        r"|.*\n(?:ASCII|BINARY)\nDATASET "
    ),
    f"a mesh in OBJ: {_FACES}": (
        r"(?:(?:mtllib|usemtl|[ogs]) .*\n)*v(?: [-+.\deE]+){3,7}\n(?:v[tn]?(?: [-+.\deE]+){2,7}\n){2}"
    ),
    "a molecule in MOL or SDF: keep the first two columns of its bonds": r"(?:.*\n){0,3}.* V[23]000$",
    f"a Harwell-Boeing matrix: load it with scipy.io.hb_read, {_MMWRITE}": (
        r"(?:.*\n){2}[RCPI][SUHZR][AE] \d+ \d+ \d+"
    ),
    f"RDF: {_EDGES}": r"@(?:prefix|base) |<\w+:[^ >]+> <\w+:[^ >]+> .* \.$",
    f"LEMON's LGF: {_EDGES}": r"@(?:nodes|arcs|edges)$",
    "igraph's summary: save the graph with write_graphml": r"IGRAPH [\w -]*[UD][N-][W-][B-] \d+ \d+",
    f"TeX: {_EDGES}": r"\\(?:begin|documentclass|tikz|graph|draw|node)\b",
    "YAML: write it as JSON": r"(?:---\n)?(?:[\w\"' -]+:.*\n){0,9}[\w\"' -]+:\n-[ \n]|- [\[-]|- \w+: ",
    "plantri's double code: run it again without -T": r"\d+ (?:[A-Z]{2,} ){2,}\d+(?: [A-Z]{2,}){2,}$",
    "nauty's counts of a graph, without its edges: use the graph6 file": r"Graph \d+ has \d+ vertices",
    f"program text: write it as JSON, or {_EDGES}": (
        r"\w+ ?:?= ?(?:Graph|Matrix|\[|\{)|(?:Di)?Graph[\[(]|(?:CREATE|MERGE) \("
        r"|\[ ?\(|\{ ?(?:'|\{|\d+ ?:)|\{$"
    ),
    "rich text: save it as plain text": r"\{\\rtf",
    "a Git LFS pointer: fetch the file with git lfs pull": r"version https://git-lfs",
}
_XML = {
    "graph": "XGMML: export it from Cytoscape as GraphML",
    "svg": "a picture in SVG: use its source, such as the output of dot -Tdot",
    "mxfile": f"a draw.io diagram: {_EDGES}",
    "osm": "OpenStreetMap data: load it with OSMnx, and save it as GraphML",
    "html": f"a web page: download the raw file, or if it is a table, {_CSV}",
    "table": f"a table in HTML: {_CSV}",
    "data": f"a table in XML: {_CSV}",
    "compressed": _PRINTED_SPARSE,
    "coordinate": _PRINTED_SPARSE,
}


def refuse_binary(head: bytes) -> None:
    for what, mark in _BINARY.items():
        if re.match(mark, head):
            raise InputError(f"this is {what}")


def refuse_xml(root: str) -> None:
    if root in _XML:
        raise InputError(f"this looks like {_XML[root]}")


def refuse_text(rows: list[list[str]]) -> None:
    """`rows` are the words of the first lines."""
    top = "".join(" ".join(words)[:200] + "\n" for words in rows)
    for what, mark in _TEXT.items():
        if re.match(mark, top, re.MULTILINE):
            raise InputError(f"this looks like {what}")


def _is_tree_code(words: list[str]) -> bool:
    return all(is_natural(word) and min(i, 1) <= int(word) <= i for i, word in enumerate(words))


def refuse_lookalikes(head: str, rows: list[list[str]]) -> None:
    """These would read as an edge list, and wrongly."""
    firsts = [re.split("[,;]", words[0])[0] for words in rows]
    if not all(map(str.isalpha, firsts)) and all(graph6.is_graph(f.encode(errors="replace")) for f in firsts):
        raise InputError("this looks like graph6 with more fields on each line: remove them")
    if len(rows) > 1 and all(len(words) == len(rows[0]) > 3 and _is_tree_code(words) for words in rows):
        raise InputError("this looks like gentreeg's parents or levels: run it without -p and -l")
    if re.match(r"(?:  \(\d+, \d+\)\t\S+\n){2}", head):
        raise InputError(f"this looks like {_PRINTED_SPARSE}")
    if split := re.search(r"(?m)^#[ \t]*\n", head):
        ids = [words[0] for _, words in worded_lines(head[: split.start()])]
        ends = {
            end
            for _, words in worded_lines(head[split.end() :][:5000].rpartition("\n")[0])
            for end in words[:2]
        }
        if ends and len(set(ids)) == len(ids) and ends <= set(ids):
            raise InputError(
                "this looks like the Trivial Graph Format: keep the lines below the #, "
                "or save it from yEd as GraphML"
            )
