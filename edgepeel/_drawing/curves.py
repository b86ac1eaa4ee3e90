"""Turn the bent edges into smooth curves, by halving their segments again and again or cutting corners."""

import numpy as np

from edgepeel._drawing.arrays import Array, cross, nearest_on_segment
from edgepeel._drawing.mesh import Mesh, anticlockwise
from edgepeel._drawing.subdivision import segments_of

_MOST_SEGMENTS = 40_000
_CLEAR = 0.25  # of a vertex, by a corner that is cut


def smooth(
    points: Array, chains: list[list[int]], mesh: Mesh | None
) -> tuple[Array, list[list[int]], Mesh | None]:
    """The new points, chains and mesh. A mesh, if there is one, holds the curves back from crossing."""
    chains = list(chains)
    bent = [e for e, chain in enumerate(chains) if len(chain) > 2]
    for _ in range(3):
        segments = segments_of([chains[e] for e in bent])
        if not 0 < len(segments) <= _MOST_SEGMENTS:
            break
        bulges = np.concatenate([_bulges(points[chains[e]]) for e in bent])
        count = len(points)
        if mesh is None:
            points = np.concatenate([points, points[segments].mean(axis=1) + bulges])
        else:
            finer = mesh.split(segments)
            if not anticlockwise(finer.points[finer.triangles]).all():
                break
            mesh, step = finer, np.concatenate([np.zeros(count), bulges])
            for _ in range(2):
                mesh.flip(30)
                mesh.points = mesh.points + mesh.allowed(step / 2)
            points = mesh.points
        for e in bent:
            chain = chains[e]
            chains[e] = [*(v for i, node in enumerate(chain[:-1]) for v in (node, count + i)), chain[-1]]
            count += len(chain) - 1
    return points, chains, mesh


def rounded(points: Array, chains: list[list[int]], corners: range) -> tuple[Array, list[list[int]]]:
    """Cut each corner as widely as the other points allow, so that a crossing cannot pass for a vertex."""
    extra: list[complex] = []
    shown = np.unique([node for chain in chains for node in chain])
    cut = []
    for chain in chains:
        cut.append(chain[:1])
        for before, node, after in zip(chain, chain[1:], chain[2:]):
            if node not in corners:
                cut[-1].append(node)
                continue
            arms = [(points[end] - points[node]) / (2 if end in corners else 1) for end in (before, after)]
            whole = before not in corners and after not in corners
            others = points[shown[~np.isin(shown, [before, node, after])]] - points[node]
            arc = (points[node] + _arc(arms[0], arms[1], others, whole)).tolist()
            cut[-1] += range(len(points) + len(extra), len(points) + len(extra) + len(arc))
            extra += arc
        cut[-1].append(chain[-1])
    return np.append(points, extra), cut


def _arc(start: Array, end: Array, others: Array, line: bool) -> Array:
    """Points between two arms from the origin: a parabola, or a line if that is wanted and clear."""
    steps = np.linspace(0, 1, 9)[1:-1]
    for reach, straight in (1, line), (1, False), (0.7, False), (0.45, False), (0.25, False):
        a, b = reach * start, reach * end
        arc: Array = a + (b - a) * steps if straight else a * (1 - steps) ** 2 + b * steps**2
        outline = np.concatenate([[a], arc, [b]])
        ring = np.append(outline, 0)
        inward = cross(np.roll(ring, -1) - ring, others[:, None] - ring) * cross(a, b) > 0
        within = inward[:, -2:].all(axis=1) & inward[:, :-2].any(axis=1)
        gaps = abs(nearest_on_segment(others[:, None], outline[:-1], outline[1:])[1])
        if not within.any() and gaps.min(initial=_CLEAR) >= _CLEAR:
            break
    return arc


def _bulges(path: Array) -> Array:
    """From the middle of each segment to the curve, by the four-point scheme with parabolic ends."""
    turns = 2 * path[1:-1] - path[:-2] - path[2:]
    bulges: Array = (np.append(turns[0], turns) + np.append(turns, turns[-1])) / 16
    return bulges
