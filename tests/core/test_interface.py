"""What core offers beside the optimum."""

from itertools import count
from math import prod

import pytest

import edgepeel_core
import families
from edgepeel_brute import count_rotation_systems
from support import numbered


def test_the_factors_count_the_planar_rotation_systems():
    for seed in range(40):
        graph = numbered(families.composed(5, seed)[:7] + [(0, 0)] * (seed % 2))
        assert prod(edgepeel_core.rotation_factors(*graph)) == count_rotation_systems(*graph)


def test_a_proof_can_be_stopped_anywhere_and_asked_for_again():
    graph = numbered(families.studded(12, 1))
    polls = count()
    whole = edgepeel_core.solve(*graph).proof(poll=polls.__next__)
    total = next(polls)
    assert total > len(whole["blocks"][0]["nodes"])
    solution = edgepeel_core.solve(*graph)
    for allowed in range(total):
        with pytest.raises(IndexError):
            solution.proof(poll=list(range(allowed)).pop)
    assert solution.proof() == whole
