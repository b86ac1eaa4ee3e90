"""Submissions from files."""

import os
import re
from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import Any

import edgepeel_certify
from edgepeel._audit.neighbours import has_rotation
from edgepeel._audit.objects import from_object, is_certificate
from edgepeel._audit.routes import as_written, drawing
from edgepeel._audit.submission import Submission
from edgepeel._errors import InputError
from edgepeel._formats import FileGraph, decode_text, read_bytes, read_graphs
from edgepeel._formats.source import name_of
from edgepeel._graph import is_one_graph, kinds_of
from edgepeel._numbers import whole_number
from edgepeel._output import counted

_GRAPH_KEYS = ("nodes", "links", "edges", "adjacency", "elements", "graph", "graphs", "children")


def submitted(embedding: Any, pos: Any = None, index: int | None = None) -> Submission:
    """From an object, a path, or the bytes that a program printed."""
    if pos is not None and (
        isinstance(embedding, Mapping) or not (is_one_graph(embedding) or type(embedding) is list)
    ):
        raise InputError("pos goes with a networkx graph, one of another library, or a list of edges")
    if "pygraphviz.AGraph" in kinds_of(embedding):
        embedding = embedding.string().encode()
    if isinstance(embedding, str | os.PathLike | bytes):
        return _one_of_file(embedding, index)
    return from_object(embedding, pos)


def _one_of_file(path: str | os.PathLike[str] | bytes, index: int | None) -> Submission:
    if index is not None and not 0 < (index := whole_number(index) or 0) < 2**62:
        raise InputError("index must be a whole number, from 1")
    data, name = read_bytes(path), "the output" if isinstance(path, bytes) else name_of(path)
    entries = entries_of(data, name, lambda: read_graphs(data, name=name))
    if index is None:
        entry, *others = islice(entries, 2)
        if others:
            advice = "" if isinstance(path, bytes) else ": pick one with index=, from 1"
            raise InputError(f"{name} holds several embeddings{advice}")
    else:
        entry = picked(entries, index, name)
    submission = from_entry(entry)
    if isinstance(entry, FileGraph):
        submission.notes += map(str, entry.notes)
    return submission


def picked(entries: Iterator[Any], index: int, name: str) -> Any:
    count = 0
    for count, entry in enumerate(entries, 1):
        if count == index:
            return entry
    raise InputError(f"{name} holds {counted(count, 'graph')}, so there is no number {index:,}")


def entries_of(data: bytes, name: str, graphs: Callable[[], Iterator[FileGraph]]) -> Iterator[Any]:
    """The JSON objects of a file of embeddings; of any other file, what `graphs` reads."""
    documents = json_documents(data, name)
    first = next(documents, None)
    if not isinstance(first, dict) or not _is_embedding(first):
        yield from graphs()
        return
    yield first
    yield from documents


def json_documents(data: bytes, name: str) -> Iterator[Any]:
    """The documents of a JSON file, with lists of objects flattened; nothing for other files."""
    if not re.match(rb'[\s\0\xef\xbb\xbf\xfe\xff]*(\[[\s\0]*)?\{[\s\0]*"', data):
        return
    text = decode_text(data, name)
    started = False
    try:
        for document in edgepeel_certify.loads(text.encode()):
            started = True
            yield from document if isinstance(document, list) else [document]
    except ValueError as error:
        # The graph readers allow more, such as NaN in an attribute, and have their own messages.
        if started or not _is_graph_file(text):
            raise InputError(f"{name}: {error}") from None


def _is_graph_file(text: str) -> bool:
    embedding = '"edgepeel-certificate"' in text or re.search(r'"rotation"\s*:\s*[\[{]', text)
    return not embedding and any(f'"{key}"' in text for key in _GRAPH_KEYS)


def _is_embedding(document: dict[str, Any]) -> bool:
    return is_certificate(document) or has_rotation(document) or not any(k in document for k in _GRAPH_KEYS)


def from_entry(entry: Any) -> Submission:
    if not isinstance(entry, FileGraph):
        if not isinstance(entry, dict):
            raise InputError("an embedding in JSON must be an object")
        return from_object(entry)
    if entry.rotation is not None:
        return Submission(entry.format, entry.graph, rotation=entry.rotation, nameless=True)
    if entry.coordinates is not None:
        return drawing(entry.graph, list(map(as_written, entry.coordinates)), entry.routes)
    for note in entry.notes:
        if reason := note.partition("without its embedding: ")[2]:
            raise InputError(f"the embedding is ambiguous: {reason}")
    if entry.format == "adjacency" and len(set(entry.graph.edges)) < len(entry.graph.edges):
        raise InputError(
            "ambiguous: lists do not say which end of a parallel edge meets which; use a certificate"
        )
    raise InputError(
        f"this {entry.format} graph comes with no embedding: it has no rotation, and not every vertex has "
        "coordinates. To find an optimal embedding, use solve"
    )
