"""Which format a file is in, by its content alone."""

import re
from itertools import islice

from edgepeel._errors import InputError
from edgepeel._formats import adjacency, codes, dot, foreign, graph6, matrix_market, planar_code
from edgepeel._formats.model import numbered_lines
from edgepeel._formats.source import CHUNK, Source, marked_encoding

_SIX_BIT = re.compile(rb"[:;&]?[?-~]+")
_PIPED = re.compile(r"\w+(?:\|\w+)+(?:\|\{\})?")  # an edge, in characters that graph6 has too
_REMARKS = ("#", "%", ">A", ">Z")
_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19]")
_XML_ROOT = re.compile(r"<!--(?s:.*?)(?:-->|\Z)|<[?!][^<>]*+|<(?:[\w.-]++:)?([\w.-]++)")
_DOT_STRING = rf'"(?:[^"\\]|\\.)*+"{dot.SPACE}(?:\+{dot.SPACE})?'
_DOT_NAME = rf"(?:{_DOT_STRING})++|<[^{{]*>|[^\s{{\[/#]*+"
_MARKED = {
    "xml": r"\s*+<(?:[?!]|(?!NUMBER OF|END OF META)[A-Za-z][\w:]*+(?:\s|>(?![ \t,]+<))"
    r"|(?i:(?:\w+:)?(?:graphml|gexf|gxl)))",
    "json": dot.SPACE + r'(?:\{\s*["}]|\[\s*(?:[\[{\]]|\Z)|\{\s*\Z)',
    "dot-plain": r"(?:\s|#.*)*+graph(?:[ \t]++[\d.e+-]++){3}\s++(?:node|stop)\b",
    "dot": rf"{dot.SPACE}(?i:strict\b{dot.SPACE}(?:di)?graph\b|digraph\s|"
    rf"(?:di)?graph{dot.SPACE}(?:{_DOT_NAME}){dot.SPACE}\{{)",
}
_MARKED_LINE = {
    "steinlib": r"(?i:33d32945\b|section[ \t]+(?:graph|comments?)[ \t]*(?:#.*)?$)",
    "pajek": r"(?i:\*(?:vertices[ \t]+\d|network\b))",
    "leda": r"LEDA\.GRAPH[ \t]*$",
    "gml": r'(?:[A-Za-z]\w*+[ \t]++(?:"[^"\n]*+"[ \t]*+|[-+.\d]++[ \t]++)){0,9}'
    r'(?i:graph)(?:\s|#.*)*+\[|Creator[ \t]+"',
    "dimacs": r"[pP][ \t]+[A-Za-z]{2,}[ \t]+\+?\d+[ \t]+\+?\d+",
}


def streamed_format(source: Source) -> str | None:
    """The format, if the first bytes show one that is read a graph at a time."""
    head = source.head(lambda data: len(_first_lines(data)) > 2 or (len(data) > 20 and b"\0" in data))
    if head.startswith(b">>planar_c"):
        return "planar_code"
    for format, (header, _) in codes.BINARY.items():
        if head.startswith(header):
            return format
    foreign.refuse_binary(head)
    if marked_encoding(head) not in (None, "utf-8"):
        return None
    if _BINARY.search(head) and planar_code.starts_with_graph(source):
        return "planar_code"
    for format in codes.BINARY if b"\0" in head else ():
        if codes.starts_with(format, source):
            return format
    if (zero := head.find(0)) >= 0:
        raise InputError(
            f"byte {zero} is zero, so this is not text, nor does it start with a whole graph in planar_code; "
            "--format or --encoding may help"
        )
    lines = [line for line in _first_lines(head) if line][:2]
    if graph6.HEADER.match(head):
        return "graph6"
    if lines and all(map(_SIX_BIT.fullmatch, lines)) and (graph6.is_graph(lines[0]) or _endless(lines[0])):
        return "graph6"
    if lines and all(map(codes.is_ascii, lines)):
        return "plantri-ascii"
    return None


def _first_lines(head: bytes) -> list[bytes]:
    """Up to two lines that hold something, and whatever follows the last line end."""
    *whole, rest = head.replace(b"\r", b"\n").split(b"\n")
    return [*islice(filter(None, map(graph6.bare, whole)), 2), graph6.bare(rest)]


def _endless(line: bytes) -> bool:
    return len(line) > CHUNK // 2 and line[:1] in b"~:&"


def text_format(text: str) -> str | None:
    """The format, if the text has its marks. What is left is for `readings` to weigh."""
    head = text[: 2**20]
    if matrix_market.is_marked(text):
        return "matrix-market"
    worded = (line.split() for _, line in numbered_lines(head))
    rows = list(islice((words for words in worded if words and not words[0].startswith(_REMARKS)), 50))
    lines = [" ".join(words) for words in rows]
    bare = [graph6.bare(line.encode(errors="replace")) for line in lines]
    if bare and graph6.is_graph(bare[0]) and all(map(_could_be_code, bare)):
        return "graph6"
    for name, mark in _MARKED.items():
        if re.match(mark, head):
            return _xml_format(head) if name == "xml" else name
    for name, mark in _MARKED_LINE.items():
        if re.search(rf"(?m)^[ \t]*+(?:{mark})", head):
            return name
    if not rows:
        return None
    if all(map(codes.is_ascii, bare[:2])):
        return "plantri-ascii"
    foreign.refuse_text(rows)
    if heading := adjacency.HEADING.fullmatch(lines[0]):
        return _listed_format(heading, rows)
    if all(map(adjacency.ROW.fullmatch, lines[len(lines) > 1 :])):
        return "adjacency"
    if sum(bool(re.match(r"[^\s:,;|]+ ?:( |$)", line)) for line in lines) > max(2, len(lines) / 2):
        return "adjacency"
    if re.match(r"\s*+[0-9]++\s*\n\s*+[01] : .*(?:;|\n  )", head):  # listg -q
        return "adjacency"
    if adjacency.is_from_networkx(head):
        multiline = any("{" in line for line in lines) or (
            len(rows) > 1 and all(r[1:] == ["0"] for r in rows)
        )
        return "multiline-adjlist" if multiline else "adjlist"
    if all(map(_SIX_BIT.fullmatch, bare)) and not all(map(_PIPED.fullmatch, lines[-2:])):
        return None if re.match(r"\s*+# \S++\s*\n", head) and not graph6.is_graph(bare[0]) else "graph6"
    foreign.refuse_lookalikes(head, rows)
    return None


def _xml_format(head: str) -> str:
    root = next((match[1].lower() for match in _XML_ROOT.finditer(head) if match[1]), "")
    foreign.refuse_xml(root)
    return root if root in ("gexf", "gxl") else "graphml"


def _listed_format(heading: re.Match[str], rows: list[list[str]]) -> str:
    """nauty's listg heads lists, edges and matrices alike."""
    below = next((row for row in rows if not adjacency.HEADING.fullmatch(" ".join(row))), [":"])
    if heading[1] or ":" in "".join(below):
        return "adjacency"
    return "counted" if below is rows[1] and len(below) == 2 and below[0] == heading[2] else "matrix"


def _could_be_code(line: bytes) -> bool:
    return not re.search(rb"[ ,]|.[;:|].", line) or graph6.is_graph(line)
