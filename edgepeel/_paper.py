"""The constructions of Yu's paper, on plain data as in a certificate, with their arguments checked."""

import reprlib
from collections.abc import Sequence

import edgepeel_certify
import edgepeel_core
from edgepeel._errors import InputError
from edgepeel._numbers import plain

Edges = Sequence[Sequence[int]]
Rotation = list[list[int]]


def auxiliary_graph(n: int, edges: Edges) -> tuple[int, list[tuple[int, int]]]:
    """H(G), for G on 0..n-1: subdivide each edge, and hang a marker triangle on the new vertex by a bridge.

    Edge e = uv becomes the edges 6e..6e + 5, which are us, sv, st, ta, ab and bt, where s, t, a and b are the
    vertices n + 4e..n + 4e + 3.
    """
    return edgepeel_core.auxiliary_graph(*_graph(n, edges))


def lift(n: int, edges: Edges, rotation: Rotation, outer: list[int]) -> tuple[Rotation, list[int]]:
    """Lemma 5.1: from an embedding of G, one of H(G) whose depth is its eop."""
    (n, pairs), rotation, outer = _graph(n, edges), plain(rotation, 2), plain(outer, 1)
    _require_embedding("G", n, pairs, rotation, outer)
    return edgepeel_core.lift(n, pairs, rotation, outer)


def project(n: int, edges: Edges, rotation: Rotation, outer: list[int]) -> tuple[Rotation, list[int]]:
    """Lemma 6.2: from an embedding of H(G), one of G (`n`, `edges`) whose eop is at most its depth."""
    (n, pairs), rotation, outer = _graph(n, edges), plain(rotation, 2), plain(outer, 1)
    _require_embedding("H(G)", *edgepeel_core.auxiliary_graph(n, pairs), rotation, outer)
    return edgepeel_core.project(n, pairs, rotation, outer)


def _graph(n: int, edges: Edges) -> tuple[int, list[tuple[int, int]]]:
    if type(n := plain(n, 0)) is not int or n < 0:
        raise InputError(f"n is the number of vertices, not {reprlib.repr(n)}")
    pairs = []
    for e, edge in enumerate(edges):
        match plain(edge, 1):
            case [int(u), int(v)] if 0 <= u < n and 0 <= v < n:
                pairs.append((u, v))
            case _:
                raise InputError(
                    f"edge {e} is not a pair of integers from 0 to {n - 1}: {reprlib.repr(edge)}"
                )
    return n, pairs


def _require_embedding(name: str, n: int, edges: Edges, rotation: Rotation, outer: list[int]) -> None:
    try:
        edgepeel_certify.evaluate(n, edges, rotation, outer)
    except edgepeel_certify.Rejected as reason:
        raise InputError(f"this is not a plane embedding of {name}: {reason}") from None
