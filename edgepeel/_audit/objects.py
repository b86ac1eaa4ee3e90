"""Submissions from Python objects: certificates, dicts, networkx graphs and results."""

import numbers
import sys
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import edgepeel_certify
from edgepeel._audit.neighbours import from_document, from_lists
from edgepeel._audit.submission import Submission, stated_value
from edgepeel._errors import InputError
from edgepeel._formats.model import quoted
from edgepeel._graph import Graph, as_graph
from edgepeel._numbers import plain
from edgepeel._solve import MEASURES


def from_object(embedding: Any, pos: Mapping[Any, Any] | None = None) -> Submission:
    networkx = sys.modules.get("networkx")
    if networkx and isinstance(embedding, networkx.PlanarEmbedding) and pos is None:
        return _from_planar_embedding(embedding)
    if networkx and isinstance(embedding, networkx.Graph):
        return _from_drawing(embedding, pos)
    if getattr(embedding, "_fields", None) == ("n", "edges", "rotation", "outer"):
        return _from_darts(*plain(embedding, 3))  # by its fields, as importing its class needs Hypothesis
    if callable(getattr(embedding, "certificate", None)):
        embedding = embedding.certificate()
    if not isinstance(embedding, Mapping):
        raise InputError(
            "an embedding is a certificate, an nx.PlanarEmbedding, a dict of neighbour lists, "
            f"a networkx graph with pos, or a path, not {type(embedding).__name__}"
        )
    return _from_certificate(dict(embedding)) if is_certificate(embedding) else from_document(embedding)


def is_certificate(document: Mapping[Any, Any]) -> bool:
    """With "edges" beside it, a list of lists holds darts, and must never be read as neighbours."""
    rotation = document.get("rotation")
    holds_darts = isinstance(rotation, list) and any(isinstance(darts, list) for darts in rotation)
    return document.get("format") == "edgepeel-certificate" or ("edges" in document and holds_darts)


def _from_certificate(certificate: dict[str, Any]) -> Submission:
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


def _from_darts(n: Any, edges: Any, rotation: Any, outer: Any) -> Submission:
    if type(n) is not int or not isinstance(rotation, list) or len(rotation) != n:
        raise InputError("an Embedding's rotation must be n lists of darts, one for each vertex")
    if not _is_graph(names := list(range(n)), edges):
        raise InputError(f"an Embedding's edges must be pairs of integers from 0 to {n - 1}")
    graph = Graph(names, [(u, v) for u, v in edges])
    return Submission("Embedding", graph, rotation=rotation, outer_darts=outer, nameless=True)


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


def _from_drawing(drawing: Any, pos: Mapping[Any, Any] | None) -> Submission:
    if pos is not None and not isinstance(pos, Mapping):
        raise InputError(f"pos must be a dict from vertex to (x, y), not {type(pos).__name__}")
    graph, points = as_graph(drawing), []
    for name in graph.vertices:
        point = drawing.nodes[name].get("pos") if pos is None else pos.get(name)
        if point is None:
            raise InputError(
                f"vertex {quoted(name)} has no pos: a graph is audited by its coordinates. "
                "Give them all, or an nx.PlanarEmbedding; edgepeel.solve takes a plain graph"
            )
        try:
            x, y = map(_exact, point.rstrip("!").split(",") if isinstance(point, str) else point)
        except (TypeError, ValueError, ArithmeticError):
            raise InputError(
                f"the pos of {quoted(name)} is not two finite numbers: {quoted(point)}"
            ) from None
        points.append((x, y))
    return Submission("straight-line drawing", graph, points=points)


def _exact(number: Any) -> Fraction:
    if isinstance(number, numbers.Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if isinstance(number, str | Decimal):  # Graphviz gives text
        number = Decimal(number)
        if abs(number.adjusted()) > 1000:
            raise ValueError
    if not hasattr(number, "as_integer_ratio"):
        raise TypeError
    return Fraction(*number.as_integer_ratio())
