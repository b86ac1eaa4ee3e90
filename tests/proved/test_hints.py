"""The untrusted code that turns a proof into evidence: no list is too long for it, and no link too wrong."""

import itertools

import pytest

from certify_proofs import block, node, realise, solved

ACCEPTED = "certificate 1: accepted (optimal)"


def with_proof(*nodes):
    """The solver's embedding of a block, with these nodes as the proof that its depth is 1."""
    blocks = [block(None, 1, *nodes)]
    edges = realise(blocks)
    return solved(1 + max(map(max, edges)), edges, "depth") | {"optimality": {"blocks": blocks}}


def necklace(count):
    """A cycle of paths, each of which is listed in the cycle's `up`."""
    links = [[i, (i + 1) % count, i + 1] for i in range(count)]
    cycle = node("S", *links, cover=[], up=[{"parts": [i], "claims": []} for i in range(count)])
    beads = [node("S", [u, v, 0], (v, count + u), (count + u, u)) for u, v, _ in links]
    return with_proof(cycle, *beads)


def test_just_under_10000_vertices_need_little_stack(on_a_small_stack):
    """OCaml's `List.init` recurses on lists of up to 10,000 members, though not on longer ones."""
    assert on_a_small_stack(solved(9_999, [(0, 1), (1, 2), (2, 0)], "eop")).startswith(ACCEPTED)


@pytest.mark.long
def test_a_node_with_many_items_needs_little_stack(on_a_small_stack):
    assert on_a_small_stack(necklace(20_000)).startswith(ACCEPTED)


def test_a_virtual_edge_to_any_other_node_is_rejected(agreed):
    certificate = necklace(3)
    nodes = certificate["optimality"]["blocks"][0]["nodes"]
    links = [part for each in nodes for part in each["parts"] if isinstance(part, list)]
    rights = [link[2] for link in links]
    for first, second in itertools.combinations(range(len(links)), 2):
        for links[first][2], links[second][2] in itertools.product(range(len(nodes)), repeat=2):
            is_right = [link[2] for link in links] == rights
            assert agreed(certificate) == ("optimal" if is_right else None)
        links[first][2], links[second][2] = rights[first], rights[second]


def test_any_other_rotation_of_a_rigid_node_is_rejected(agreed):
    """Exchange two darts of K4, at one vertex or at two. Faces then merge or split, and may fall apart."""
    rigid = node("R", *itertools.combinations(range(4), 2), cover=[["part", i] for i in range(6)])
    certificate = with_proof(rigid)
    assert agreed(certificate) == "optimal"
    right = rigid["rotation"]
    for a, b in itertools.combinations(range(12), 2):
        rigid["rotation"] = [[{a: b, b: a}.get(dart, dart) for dart in darts] for darts in right]
        assert agreed(certificate) is None
