"""The solver, on plain data: a graph is `n` and a list of pairs on 0..n-1, as in a certificate.

Nothing here is checked. `edgepeel.solve` passes each answer through the independent checker.
"""

from edgepeel_core._counting import rotation_factors
from edgepeel_core._planarity import NotPlanar, is_planar, kuratowski
from edgepeel_core._reduction import auxiliary_graph, lift, project
from edgepeel_core._solver import Solution, best_outer_faces, solve, solve_by_reduction

__all__ = [
    "NotPlanar",
    "Solution",
    "auxiliary_graph",
    "best_outer_faces",
    "is_planar",
    "kuratowski",
    "lift",
    "project",
    "rotation_factors",
    "solve",
    "solve_by_reduction",
]
