"""Submissions from Python objects: certificates, dicts, graphs of other libraries, and results."""

from collections.abc import Mapping
from typing import Any

import edgepeel_certify
from edgepeel._audit.drawings import from_drawing
from edgepeel._audit.neighbours import from_document, from_lists, has_rotation
from edgepeel._audit.submission import Submission, stated_value
from edgepeel._errors import InputError
from edgepeel._formats.model import quoted
from edgepeel._graph import Graph, as_graph, is_embedding, is_one_graph, kinds_of, type_name
from edgepeel._numbers import plain
from edgepeel._solve import MEASURES


def from_object(embedding: Any, pos: Any = None) -> Submission:
    kinds = kinds_of(embedding)
    if pos is not None:
        return from_drawing(embedding, pos)
    if "networkx.PlanarEmbedding" in kinds:
        return _from_planar_embedding(embedding)
    if "sage.GenericGraph" in kinds and getattr(embedding, "_embedding", None):
        return _from_sage_embedding(embedding)
    if is_embedding(embedding):
        darts = {"rotation": plain(embedding.rotation, 2), "outer_darts": plain(embedding.outer, 1)}
        return Submission("Embedding", as_graph(embedding), nameless=True, **darts)
    if callable(getattr(embedding, "certificate", None)):
        embedding = embedding.certificate()
    if isinstance(embedding, Mapping):
        return _from_certificate(embedding) if is_certificate(embedding) else from_document(embedding)
    if is_one_graph(embedding):
        return from_drawing(embedding, None)
    raise InputError(
        "an embedding is a certificate, an nx.PlanarEmbedding, a dict of neighbour lists, "
        f"a graph with pos, or a path, not {type_name(embedding)}"
    )


def is_certificate(document: Mapping[Any, Any]) -> bool:
    """With "edges" beside it, a list of lists holds darts, and must never be read as neighbours."""
    holds_darts = has_rotation(document) and not isinstance(document["rotation"], Mapping)
    return document.get("format") == "edgepeel-certificate" or ("edges" in document and holds_darts)


def _from_certificate(given: Mapping[str, Any]) -> Submission:
    certificate = {key: item if key == "optimality" else plain(item, 2) for key, item in given.items()}
    names, edges = certificate.get("vertices"), certificate.get("edges")
    if not (
        certificate.get("format") == "edgepeel-certificate"
        and (type(certificate.get("version")), certificate.get("version")) == (int, 1)
        and certificate.get("measure") in MEASURES
        and _is_graph(names, edges)
    ):
        raise InputError(f"not a certificate that can be read: {edgepeel_certify.check(certificate).reason}")
    graph = Graph(list(certificate["vertices"]), [(u, v) for u, v in certificate["edges"]])
    submission = Submission("certificate", graph, measure=certificate["measure"], certificate=certificate)
    submission.value = stated_value(certificate.get("value"))
    if "kuratowski" in certificate:
        submission.fault = "the certificate holds no embedding: it says that the graph is not planar"
    elif certificate.get("rotation") is None:
        raise InputError("the certificate has no 'rotation'")
    else:
        submission.rotation, submission.outer_darts = certificate["rotation"], certificate.get("outer")
    return submission


def _is_graph(names: Any, edges: Any) -> bool:
    return (
        isinstance(names, list | tuple)
        and isinstance(edges, list | tuple)
        and all(type(name) in (str, int) for name in names)
        and len(set(names)) == len(names)
        and all(isinstance(edge, list | tuple) and len(edge) == 2 for edge in edges)
        and all(type(v) is int and 0 <= v < len(names) for edge in edges for v in edge)
    )


def _from_planar_embedding(embedding: Any) -> Submission:
    """Follows the "cw" links by hand: networkx's own walk never ends on some broken embeddings."""
    form, lists = "nx.PlanarEmbedding", {}
    for name, links in embedding.adjacency():
        around: dict[Any, None] = {}
        first = neighbour = next(iter(links), None)
        while neighbour in links and neighbour not in around:
            around[neighbour] = None
            neighbour = links[neighbour].get("cw")
        linked_back = all(links.get(links[w].get("cw"), {}).get("ccw") == w for w in links)
        if len(around) < len(links) or neighbour != first or not linked_back:
            return Submission(form, None, fault=f"the half-edges at {quoted(name)} do not form one cycle")
        lists[name] = list(around)
    submission = from_lists(lists, form)
    submission.outer_walks, submission.faces_on_the_right = embedding.graph.get("outer"), True
    return submission


def _from_sage_embedding(graph: Any) -> Submission:
    if graph.has_multiple_edges() or graph.has_loops():
        raise InputError("ambiguous: Sage's embedding does not say where parallel edges and loops lie")
    try:
        return from_lists(graph.get_embedding(), "Sage embedding")
    except ValueError as error:  # the graph has changed since
        return Submission("Sage embedding", None, fault=f"Sage rejects its own embedding: {error}")
