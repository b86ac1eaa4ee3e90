"""Solvers that are nearly right, each wrong in its own way. They take a networkx MultiGraph."""

import functools
import math
import random

import networkx as nx

import edgepeel_certify
import edgepeel_core
from edgepeel._generate.shapes import subdivided
from edgepeel._graph import as_graph

WRONG = []


def wrong(measure="eop"):
    def listed(solver):
        WRONG.append((measure, solver))
        return solver

    return listed


def right(graph, measure="eop"):
    given = as_graph(graph)
    return _optimum(len(given.vertices), tuple(sorted(tuple(sorted(e)) for e in given.edges)), measure)


@functools.cache
def _optimum(n, edges, measure):
    return edgepeel_core.solve(n, edges, measure).value


def greatest(graph, vertex_sets, measure="eop"):
    return max((right(graph.subgraph(vertices), measure) for vertices in vertex_sets), default=0)


def blocks(graph):
    return [*nx.biconnected_components(nx.Graph(graph)), *({v} for v in nx.nodes_with_selfloops(graph))]


def components(graph):
    return [part for part in nx.connected_components(graph) if graph.subgraph(part).edges]


def without(graph, edges):
    rest = graph.copy()
    rest.remove_edges_from(list(edges))
    return rest


def rotation_of(graph, chance=None):
    """The embedding that networkx finds, of a subdivision: as n, edges and darts."""
    edges = subdivided(as_graph(graph).edges)
    if chance:
        chance.shuffle(edges)
    dart = {ends: 2 * e + i for e, edge in enumerate(edges) for i, ends in enumerate((edge, edge[::-1]))}
    around = nx.check_planarity(nx.Graph(edges))[1].get_data()
    n = 1 + max(around, default=0)
    return n, edges, [[dart[v, w] for w in around.get(v, ())] for v in range(n)]


# Parts of the graph that are overlooked.


@wrong()
def merges_parallel_edges(graph):
    return right(nx.Graph(graph))


@wrong()
def keeps_at_most_seven_parallel_edges(graph):
    return right(without(graph, (edge for edge in graph.edges if edge[2] >= 7)))


@wrong()
def drops_loops(graph):
    return right(without(graph, nx.selfloop_edges(graph, keys=True)))


@wrong("depth")
def takes_every_loop_for_an_outer_one(graph):
    loops = list(nx.selfloop_edges(graph, keys=True))
    return max(right(without(graph, loops), "depth"), min(len(loops), 1))


@wrong()
def cuts_bridges(graph):
    return max(right(without(graph, nx.bridges(graph))), min(len(graph.edges), 1))


@wrong()
def takes_the_maximum_over_blocks(graph):
    return greatest(graph, blocks(graph))


@wrong()
def looks_only_at_blocks_that_touch(graph):
    parts = blocks(graph)
    return greatest(graph, [set().union(*(other for other in parts if other & part)) for part in parts])


@wrong()
def solves_the_first_component(graph):
    return greatest(graph, components(graph)[:1])


@wrong()
def solves_the_largest_component(graph):
    return greatest(graph, sorted(components(graph), key=lambda part: graph.subgraph(part).size())[-1:])


@wrong()
def adds_up_the_components(graph):
    return sum(right(graph.subgraph(part)) for part in components(graph))


@wrong()
def joins_the_components_by_bridges(graph):
    nx.add_path(graph, map(min, components(graph)))
    return right(graph)


@wrong()
def smooths_paths_into_one_edge(graph):
    for v in list(graph):
        if graph.degree(v) == len(graph[v]) == 2 and graph.has_edge(*graph[v]):
            graph.remove_node(v)
    return right(graph)


@wrong()
def solves_the_first_four_components(graph):
    return greatest(graph, components(graph)[:4])


@wrong("depth")
def takes_a_loop_at_vertex_0_for_an_unused_entry(graph):
    return max(right(without(graph, [(0, 0)]), "depth"), min(1, right(graph, "depth")))


# Wrong shortcuts.


@wrong()
def takes_few_edges_for_a_forest(graph):
    return right(graph) if graph.size() >= len(graph) else min(1, graph.size())


@wrong()
def says_depth_plus_one(graph):
    return right(graph, "depth") + bool(graph.edges)


@wrong()
def trusts_eop_to_be_depth_on_deep_graphs(graph):
    depth = right(graph, "depth")
    return depth if depth >= 5 else right(graph)


@wrong()
def rounds_a_thick_bundle_down(graph):
    return graph.size() // 2 if len(graph) == 2 and graph.size() > 8 else right(graph)


@wrong()
def nests_loops(graph):
    return max([right(graph), *(graph.number_of_edges(v, v) for v in graph)])


@wrong()
def needs_a_round_for_no_edge(graph):
    return max(1, right(graph))


@wrong()
def trips_over_an_isolated_vertex(graph):
    return right(graph) + 0 * sum(1 // degree for _, degree in graph.degree if graph.edges)


@wrong()
def bounds_the_answer_by_the_vertices(graph):
    return min(right(graph), 2 * len(graph))


@wrong()
def remembers_answers_by_degrees(graph, known={}):  # noqa: B006
    return known.setdefault((len(graph), *sorted(degree for _, degree in graph.degree)), right(graph))


# Too few embeddings.


@wrong()
def keeps_the_rotation_that_networkx_finds(graph):
    return edgepeel_core.best_outer_faces(*rotation_of(graph), "eop")[0]


@wrong()
def takes_the_best_of_fifty_rotations(graph):
    best, optimum, chance = math.inf, right(graph), random.Random(0)
    for _ in range(50):
        best = min(best, edgepeel_core.best_outer_faces(*rotation_of(graph, chance), "eop")[0])
        if best == optimum:
            break
    return best


@wrong()
def puts_a_longest_face_outside(graph):
    given = as_graph(graph)
    found = edgepeel_core.solve(len(given.vertices), given.edges)
    value = functools.partial(edgepeel_certify.evaluate, len(given.vertices), given.edges, found.rotation)
    if len(found.outer) != 1:
        return found.value
    face = value(found.outer).face_of_dart
    return value([max(range(len(face)), key=lambda dart: face.count(face[dart]))]).eop


@wrong()
def keeps_vertex_0_outside(graph):
    if not graph.edges:
        return 0
    optimum = right(graph)
    graph.add_edges_from([(0, "weight")] * (2 * optimum))  # costs no more exactly if 0 can be outside
    return right(graph)


@wrong()
def puts_the_outer_face_in_the_largest_block(graph):
    largest = max(blocks(graph), key=len, default=())
    degree = graph.subgraph(largest).degree
    cuts = [v for v in largest if degree(v) < graph.degree(v)]
    if len(cuts) != 1 or any(d != 2 for _, d in degree):  # only a cycle's faces are all at one vertex
        return right(graph)
    return keeps_vertex_0_outside(nx.relabel_nodes(graph, {0: cuts[0], cuts[0]: 0}))


# Limits of size.


@wrong()
def counts_rounds_in_a_byte(graph):
    return right(graph) % 256


@wrong()
def numbers_vertices_in_a_byte(graph):
    return right(graph.subgraph(range(256)))


@wrong()
def gives_up_exactness_on_large_graphs(graph):
    return right(graph) if graph.size() < 200 else keeps_the_rotation_that_networkx_finds(graph)


@wrong()
def searches_by_recursion(graph):
    if nx.dag_longest_path_length(nx.dfs_tree(graph)) > 1000:
        raise RecursionError
    return right(graph)
