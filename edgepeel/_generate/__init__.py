"""Families of planar graphs, each in a fixed order. Checkpoints depend on that order: keep it."""

from edgepeel._generate.multigraphs import connected_planar_multigraphs
from edgepeel._generate.sampling import random_planar_graph
from edgepeel._generate.simple import connected_planar_graphs
from edgepeel._generate.suite import standard_suite

__all__ = ["connected_planar_graphs", "connected_planar_multigraphs", "random_planar_graph", "standard_suite"]
