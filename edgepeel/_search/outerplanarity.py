"""Exact vertex outerplanarity, by a search over embeddings. It takes exponential time.

A round deletes the vertices of the outer face, which then takes in every face at them. Components lie side
by side, and loops, parallel edges and pendant trees can be drawn where they hide nothing.
"""

from collections.abc import Callable, Iterator
from typing import Any

import edgepeel_core

Faces = list[tuple[int, ...]]  # an embedding of a connected graph, as the vertices of each face walk


def outerplanarity(graph: Any, poll: Callable[[], None]) -> int:
    """Of a simple planar networkx graph on 0..n-1; 0 if it has no vertex. `poll` may raise to stop it."""
    import networkx as nx

    n = len(graph)
    if edgepeel_core.is_planar(n + 1, [*graph.edges, *((v, n) for v in graph)]):  # one face has them all
        return min(n, 1)
    rounds, core = 2, nx.k_core(graph, 2)
    for part in nx.connected_components(core):
        rounds = _least_rounds(core.subgraph(part).copy(), rounds, poll)
    return rounds


def _least_rounds(graph: Any, enough: int, poll: Callable[[], None]) -> int:
    """Draw the edges one by one, in every way. More edges never need fewer rounds, which cuts the search."""
    import networkx as nx

    embedding, walked = nx.check_planarity(graph)[1], set[tuple[int, int]]()
    some = [tuple(embedding.traverse_face(*dart, walked)) for dart in embedding.edges if dart not in walked]
    best = _rounds(some, len(graph), poll)
    factors = edgepeel_core.rotation_factors(1 + max(graph), list(graph.edges))
    if best <= enough or [factor for factor in factors if factor > 1] == [2]:  # it has only a mirror image
        return max(best, enough)
    first, *edges = _closing_cycles_early(graph, poll)
    stack: list[Iterator[Faces]] = [iter([[first]])]
    while stack and best > enough:
        faces = next(stack[-1], None)
        if faces is None:
            stack.pop()
        elif (rounds := _rounds(faces, best, poll)) < best:
            if len(stack) > len(edges):
                best = rounds
            else:
                stack.append(_with_edge(faces, *edges[len(stack) - 1]))
    return max(best, enough)


def _closing_cycles_early(graph: Any, poll: Callable[[], None]) -> list[tuple[int, int]]:
    """The edges, each from a vertex that is drawn. The next vertex is the one most tied to the drawing."""
    ties = dict.fromkeys(graph, 0)
    edges = []
    while ties:
        poll()
        v = max(ties, key=lambda v: (ties[v], graph.degree(v)))
        del ties[v]
        for u in graph[v]:
            if u in ties:
                ties[u] += 1
            else:
                edges.append((u, v))
    return edges


def _with_edge(faces: Faces, u: int, v: int) -> Iterator[Faces]:
    """From each corner at u: to a new vertex v, or across the face to each corner at v."""
    new = not any(v in face for face in faces)
    for f, face in enumerate(faces):
        for i in (i for i, corner in enumerate(face) if corner == u):
            walk, others = face[i:] + face[:i], faces[:f] + faces[f + 1 :]
            if new:
                yield [*others, (u, v, *walk)]
            for j in (j for j, corner in enumerate(walk) if corner == v):
                yield [*others, walk[: j + 1], (*walk[j:], u)]


def _rounds(faces: Faces, most: int, poll: Callable[[], None]) -> int:
    """The fewest rounds over all choices of the outer face, or `most` if that is less."""
    everything = set().union(*faces)
    for outer in faces:
        gone, rounds = set(outer), 1
        while rounds < most and len(gone) < len(everything):
            poll()
            gone = gone.union(*(face for face in faces if not gone.isdisjoint(face)))
            rounds += 1
        most = min(most, rounds)
    return most
