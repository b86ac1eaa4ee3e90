"""Random graphs to hand over as other objects, and what edgepeel then reads."""

import random
import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from edgepeel import InputError
from edgepeel._graph import as_graph


def multiset(edges):
    return Counter(frozenset(edge) for edge in edges)


def edges_of(thing):
    graph = as_graph(thing)
    return multiset((graph.vertices[u], graph.vertices[v]) for u, v in graph.edges)


def advised_graphs(matrix):
    """What the refusal of a matrix says to pass if it holds weights, and if it holds counts."""
    with pytest.raises(InputError, match="counts parallel edges") as caught:
        as_graph(matrix)
    advice = re.search(r"pass (.* != 0);.* or (nx.*Graph\))", str(caught.value)).groups()
    return [eval(code, {"matrix": matrix, "nx": nx, "numpy": np}) for code in advice]


def random_graphs(kind, count, loops=True):
    """On 0..n-1, in a shuffled order, and with at least one edge."""
    chance = random.Random(count)
    for _ in range(count):
        n, graph = chance.randint(2, 9), kind()
        graph.add_nodes_from(chance.sample(range(n), n))
        for _ in range(chance.randint(1, 2 * n)):
            graph.add_edge(*(chance.choices if loops else chance.sample)(range(n), k=2))
        yield graph
