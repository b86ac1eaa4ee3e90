"""Each forgery breaks one condition and claims a false optimum.

The test shows that it is rejected for that reason, that a better embedding exists, and that the checker
would accept it with that one condition taken out.
"""

from collections import namedtuple
from copy import deepcopy
from functools import cache

import pytest

from certify_patching import without_condition
from certify_proofs import K4, block, node, overstated, plane_rotation, prove, realise, solved
from edgepeel_certify import Rejected, check
from edgepeel_certify._check import judge

Forgery = namedtuple("Forgery", "reason value blocks measure fill liftable")
FORGERIES = {}


def forge(name, reason, value, *blocks, measure="eop", fill=False, liftable=True):
    """With `fill`, the model writes the steps. Unless `liftable`, later code needs the condition to run."""
    FORGERIES[name] = Forgery(reason, value, blocks, measure, fill, liftable)


def bridge(top, end, bound=1):
    return block(top, bound, node("P", (top, end)))


def heavy(vertex, weight=2):
    """A true block that gives the vertex this weight in eop."""
    return block(vertex, weight, node("P", *[(vertex, vertex + 20)] * (2 * weight - 1), cover=[]))


def loop(vertex):
    return block(vertex, 1, node("S", (vertex, vertex), cover=[]))


def path(middle, parent, u=0, v=1, **fields):
    return node("S", [u, v, parent], (v, middle), (middle, u), **fields)


def heavy_path(middle, parent, weight=2, **poles):
    return path(middle, parent, down=[[0, weight, ["vertex", middle]]], **poles)


def bundle(count, parent, u=0, v=1, **fields):
    return node("P", [u, v, parent], *[(u, v)] * count, **fields)


def fan(count, **fields):
    """A first node of virtual edges to the next nodes."""
    return node("P", *([0, 1, i + 1] for i in range(count)), **fields)


def triangle(**fields):
    """A first node whose one child lies between vertices 0 and 1."""
    return node("S", [0, 1, 1], (1, 2), (2, 0), **{"cover": [], **fields})


def up(*claims, parts=(0,)):
    return [{"parts": list(parts), "claims": list(claims)}]


def root(bound, *nodes):
    return block(None, bound, *nodes)


# Structure

forge(
    "an edge used twice",
    "block 0, node 0: edge 0 is used twice",
    2,
    root(2, node("P", (0, 1), 0, 0, cover=[])),
)
forge(
    "an edge named again by a negative index",
    "a real edge must be an integer, at least 0 and below 4, not -4",
    2,
    root(2, node("P", (0, 1), (0, 1), -4, cover=[])),
)
forge(
    "blocks that lend each other their bounds",
    "block 2, node 0: vertex 0 is not fresh",
    2,
    *(bridge(0, 1, 2), bridge(0, 2, 2), bridge(1, 0, 2), bridge(2, 0, 2)),
)
forge(
    "nodes that share a vertex",
    "block 0, node 2: vertex 1 is not fresh",
    2,
    root(
        2,
        node("S", [0, 1, 1], [1, 2, 3], [2, 3, 2], (3, 0)),
        bundle(2, 0),
        node("S", [2, 3, 0], (3, 1), (1, 2)),
        node("R", [1, 2, 0], (1, 6), (2, 4), (6, 5), (1, 4), (2, 5), (4, 5), (6, 2)),
    ),
    measure="depth",
    fill=True,
)
forge(
    "a top outside its block, so that no face is allowed",
    "block 2, node 0: the block's top is not a vertex of its first node",
    3,
    bridge(0, 1, 3),
    bridge(0, 2, 3),
    block(1, 3, node("R", *[(u + 3, v + 3) for u, v in K4], cover=[])),
    block(2, 3, node("R", *[(u + 7, v + 7) for u, v in K4], cover=[])),
)


def interleaved(*between):
    """Four strands in two P nodes, whose only good order takes from the two in turn."""
    inner = 5 + len(between)
    thick = node("S", [0, 1, 0], [1, 3, 3], [3, 0, 4]), bundle(2, 2, 1, 3), bundle(2, 2, 3, 0)
    strands = node("P", [0, 1, inner - 1 if between else 0], (0, 1), [0, 1, inner + 1]), path(4, inner)
    first = node("P", [0, 1, 1], [0, 1, 2], [0, 1, 5])
    return root(4, first, path(2, 0), *thick, *between, *strands), heavy(2), heavy(3, 3), heavy(4, 3)


forge("adjacent P nodes", "block 0, node 0: it and node 5 are adjacent P nodes", 4, *interleaved(), fill=True)
forge(
    "an S node of two parts between P nodes",
    "block 0, node 5: a node with a virtual edge needs three parts, not 2",
    4,
    *interleaved(node("S", [0, 1, 0], [0, 1, 6])),
    fill=True,
)
forge(
    "one child counted three times",
    "part 1 is a second virtual edge to node 1",
    2,
    root(2, node("P", [0, 1, 1], [0, 1, 1], [0, 1, 1], cover=[]), path(2, 0)),
)
forge(
    "virtual edges that stand for nothing",
    "block 0, node 0: it has a virtual edge to itself",
    2,
    root(2, node("P", (0, 1), [0, 1, 0], [0, 1, 0], cover=[])),
)
forge(
    "a child with other poles",
    "block 0, node 2: it must have exactly one virtual edge back: [0, 1, 0]",
    2,
    root(2, fan(3, cover=[]), path(2, 0), path(3, 0, u=0, v=5), path(4, 0, u=6, v=7)),
)
forge(
    "an S node that jumps",
    "S is not a cycle: part 1 does not go on from vertex 1",
    3,
    root(3, node("S", [0, 1, 1], (2, 0), (2, 0)), bundle(4, 0)),
    fill=True,
)
forge(
    "an S node that does not close",
    "S is not a cycle: it sets out from vertex 0 and ends at vertex 1",
    3,
    root(3, node("S", [0, 1, 1], (1, 2), (2, 1)), bundle(4, 0)),
    fill=True,
)
forge(
    "an S node that passes a pole twice",
    "block 0, node 1: S is not a cycle: it passes a vertex twice",
    2,
    root(2, fan(3), *(node("S", [0, 1, 0], (1, v), (v, 1), (1, 0)) for v in (2, 3, 4))),
    *map(loop, (2, 3, 4)),
    measure="depth",
    fill=True,
)
for name, parts in {
    "a star": [(0, 1), (0, 2), (0, 3)],
    "loops at one vertex": [(0, 0)] * 3,
    "loops at both poles": [(0, 1), (0, 0), (1, 1)],
}.items():
    forge(f"a P node that is {name}", "P is not a bond", 2, root(2, node("P", *parts, cover=[])))
forge(
    "an R node with a separation pair",
    "R is not 3-connected: two faces share two vertices 14 times, for 8 edges",
    3,
    root(
        3,
        node(
            "R",
            *[(pole, v) for v in (2, 3, 4, 5) for pole in (0, 1)],
            rotation=[[0, 4, 8, 12], [14, 10, 6, 2], [1, 3], [5, 7], [9, 11], [13, 15]],
        ),
    ),
    *(heavy(2), heavy(4)),
    fill=True,
)
forge(
    "an R node of three nested triangles at a cut vertex",
    "R is not 3-connected: a face passes vertex 0 twice",
    2,
    root(
        2,
        node(
            "R",
            *[part for v in (1, 3, 5) for part in [(0, v), (v, v + 1), (v + 1, 0)]],
            rotation=[[0, 6, 12, 17, 11, 5], [1, 2], [3, 4], [7, 8], [9, 10], [13, 14], [15, 16]],
        ),
    ),
    fill=True,
)
TWO_K4 = [*K4, *[(u + 4, v + 4) for u, v in K4]]
forge(
    "an R node in two pieces",
    "R is not connected",
    3,
    root(3, node("R", *TWO_K4, rotation=plane_rotation(TWO_K4), cover=[["part", 0], ["part", 6]])),
    liftable=False,
)

# Claims. Vertex 2 weighs 2, which truly closes the child; the child's false claim then covers the triangle.

BEYOND = up([0, 2, ["vertex", 2]])
for name, reason, child in [
    ("S, by a part", "S claim at gap 1: part 1 has value 1, not 3", path(3, 0, down=[[1, 3, ["part", 1]]])),
    (
        "S, by a vertex",
        "S claim at gap 1: vertex 3 has value 0, not 3",
        path(3, 0, down=[[1, 3, ["vertex", 3]]]),
    ),
    ("P", "P claim at gap 1, entered by part 0: the parts pack within 2", bundle(2, 0, down=[[1, 3]])),
]:
    forge(f"a false claim in {name}", reason, 3, root(3, triangle(up=BEYOND), child), heavy(2))
for flip, vertex in ("first", 4), ("second", 3):
    child = node(
        "R",
        *([0, 1, 0], (0, 3), (0, 4), (1, 3), (1, 4), (3, 4)),
        rotation=[[0, 2, 4], [1, 8, 6], [3, 7, 10], [5, 11, 9]],
        down=[[1, 3, ["vertex", vertex], ["vertex", vertex]]],
    )
    reason = f"R claim at gap 1, {flip} flip: vertex {vertex} has value 2, not 3"
    forged = root(3, triangle(up=BEYOND), child), heavy(2), heavy(vertex)
    forge(f"a claim in R that fails in the {flip} flip", reason, 3, *forged)

# Three paths side by side, two of them with a heavy vertex. Only the face between those two is optimal,
# and it lies inside the child, so each way to pass over the child gives a false optimum.


def trap(first, *more, weight=2, **fields):
    down = [[0, weight], [1, weight + 1], [2, weight + 1]]
    child = node("P", [0, 1, 0], [0, 1, 2], [0, 1, 3], down=down, **fields)
    paths = heavy_path(3, 1, weight), heavy_path(4, 1, weight)
    return root(weight + 1, first, child, *paths), heavy(3, weight), heavy(4, weight), *more


OPEN = "block 0, node 0: part 0 is not closed: no rule bounds the outer faces in node 1"
forge("a child left open", OPEN, 3, *trap(triangle()))
forge("too little beyond", "beyond gives 1 + 1 at gap 0, not 3", 3, *trap(triangle(up=up())))
forge(
    "a false claim on the way up",
    "up from part 0: S claim at gap 0: part 1 has value 1, not 2",
    3,
    *trap(triangle(up=up([0, 2, ["part", 1]]))),
)
forge(
    "a circular claim, which rests on its entry",
    "rests on part 0, which is the entry or one of its ends",
    3,
    *trap(triangle(up=up([0, 2, ["part", 0]]))),
)
forge(
    "the entry named by a negative position",
    "a term's position must be an integer, at least 0 and below 3, not -3",
    3,
    *trap(triangle(up=up([0, 2, ["part", -3]]))),
)
for pole in 0, 1:
    forge(
        f"a claim that rests on pole {pole}",
        f"rests on vertex {pole}, which is the entry or one of its ends",
        3,
        *trap(triangle(up=up([0, 2, ["vertex", pole]])), heavy(pole)),
    )
forge(
    "a claim that rests on a vertex of another node",
    "a term names vertex 3, which is not in the node",
    3,
    *trap(triangle(up=up([0, 2, ["vertex", 3]]))),
)
forge("a false cover in P", "node 1: P cover: the parts pack within 2", 3, *trap(triangle(up=up()), cover=[]))
forge(
    "a claim lent to a different side",
    "up from part 1: part 0 differs in thickness or claims",
    3,
    root(
        3,
        node("P", [0, 1, 1], [0, 1, 5], (0, 1), cover=[], up=up([0, 2], parts=[1, 0])),
        node("S", [0, 1, 0], (1, 2), [0, 2, 2], down=[[0, 2, ["part", 2]], [1, 3, ["part", 2]]]),
        node("P", [0, 2, 1], [0, 2, 3], [0, 2, 4], down=[[0, 2], [1, 3]]),
        *(heavy_path(3, 2, v=2), heavy_path(4, 2, v=2), path(5, 0)),
    ),
    *(heavy(3), heavy(4)),
)
forge(
    "an S node with children, passed over as a path",
    OPEN,
    3,
    root(
        3,
        triangle(),
        node("S", [0, 1, 0], (1, 5), [0, 5, 2], down=[[1, 3, ["part", 2]]]),
        node("P", [0, 5, 1], [0, 5, 3], [0, 5, 4], down=[[1, 3]]),
        *(heavy_path(3, 2, v=5), heavy_path(4, 2, v=5)),
    ),
    *(heavy(3), heavy(4)),
)
forge(
    "beyond, where the deeper face is reached across the outside",
    "beyond gives 1 + 2 at gap 1, not 4",
    4,
    root(
        4,
        triangle(up=BEYOND),
        node("P", [0, 1, 0], [0, 1, 2], [0, 1, 3], (0, 1), (0, 1), down=[[1, 4]]),
        *(heavy_path(3, 1, 3), heavy_path(4, 1, 3)),
    ),
    *(heavy(2), heavy(3, 3), heavy(4, 3)),
)


for name, pole in ("its own part", []), ("a part that ends at it", [1]):
    cover = [["part", 0], *(["vertex", v] for v in pole)]
    first = node("R", [0, 1, 1], (0, 2), (0, 5), (1, 2), (1, 5), (2, 5), cover=cover)
    forged = trap(first, *(heavy(v, 3) for v in pole), weight=3)
    forge(f"a witness that closes {name}", f"{OPEN} by 4", 4, *forged)

# Covers and the conclusion

forge(
    "a false cover in S",
    "S cover: at gap 1 the best part has value 1, not 2",
    2,
    root(2, node("S", (0, 1), (1, 0), cover=[])),
)
forge(
    "an uncovered face",
    "block 0, node 0: R cover: no witness has value 3 when the face of dart 0 is outer",
    3,
    root(3, node("R", *K4, cover=[["vertex", 0]])),
    heavy(0),
)
forge(
    "no cover at all",
    "with bound 2 and greatest weight 0, it must have a cover",
    2,
    root(2, node("P", (0, 1))),
)
forge(
    "blocks that count the weight of their own top",
    "block 1: with bound 2 and greatest weight 0, it must have a cover",
    2,
    *(bridge(0, 1, 2), bridge(0, 2, 2)),
)
forge(
    "a weight from a block of bound 0",
    "S claim at gap 0: vertex 4 has value 0, not 1",
    2,
    root(2, fan(3, cover=[]), *(heavy_path(v, 0, 1) for v in (2, 3, 4))),
    *(loop(2), loop(3), block(4, 0, node("P", (4, 5)))),
    measure="depth",
)


def twice(one, *hung):
    """The blocks, and a copy that shares the first top."""

    def name(v):
        return v if v == one["top"] else v + 10

    def moved(value):
        value = deepcopy(value)
        value["top"] = name(value["top"])
        for each in value["nodes"]:
            each["parts"] = [type(part)([name(part[0]), name(part[1]), *part[2:]]) for part in each["parts"]]
            for claim in each.get("down", []):
                claim[2:] = [[kind, name(i) if kind == "vertex" else i] for kind, i in claim[2:]]
        return value

    return one, moved(one), *hung, *map(moved, hung)


first, *hung = trap(triangle())
forge(
    "a child at the top, passed over as away",
    OPEN.removeprefix("block 0"),
    3,
    *twice({**first, "top": 0}, *hung),
)

# With vertex 2 on the outer face this block truly costs 3; with the outer face elsewhere it costs 2.
BRANCH = {**first, "top": 2}, *hung
forge(
    "a first block with a vertex as heavy as its bound",
    "conclusion: the first block has a vertex of weight 3, not below its bound 3",
    3,
    root(3, node("P", (2, 9))),
    *BRANCH,
)
forge(
    "a first block alone at its top",
    "the second must have the same one",
    3,
    block(
        0,
        3,
        node("R", (0, 1), [0, 3, 2], (5, 4), (2, 5), (4, 1), (1, 2), (0, 2), (4, 3), [3, 5, 1]),
        *(bundle(2, 0, 3, 5), bundle(2, 0, 0, 3)),
    ),
    fill=True,
)
forge(
    "two first blocks with different tops",
    "the second must have the same one",
    3,
    *(bridge(9, 2, 3), *BRANCH),
)
LIGHT = block(2, 1, node("P", (2, 9), cover=[]))
LOW = "conclusion: the proof gives a lower bound of 1, but the value is 3"
forge("a light second block", LOW, 3, BRANCH[0], LIGHT, *hung)
forge("a light first block", LOW, 3, LIGHT, *BRANCH)
forge("a true proof of less", "lower bound of 1, but the value is 2", 2, root(1, node("P", (0, 1), cover=[])))
forge("no blocks", "lower bound of 0, but the value is 2", 2)


@cache
def certificates(name):
    """The forgery, and a better embedding of its graph."""
    _, value, blocks, measure, fill, _ = FORGERIES[name]
    blocks = deepcopy(list(blocks))
    edges = realise(blocks)
    if fill:
        prove(edges, blocks, measure)
    forgery = overstated(solved(40, edges, measure), value) | {"optimality": {"blocks": blocks}}
    return forgery, solved(41, forgery["edges"], measure) | {"optimality": {}}


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forgery_is_rejected_for_its_one_fault(name):
    forgery, better = certificates(name)
    assert check({**forgery, "optimality": {}}).value > check(better).value

    verdict = check(forgery)
    assert not verdict and not verdict.optimal and not verdict.undecided
    assert FORGERIES[name].reason in verdict.reason

    if FORGERIES[name].liftable:
        with pytest.raises(Rejected) as rejection:
            judge(forgery, None, True, None, None)
        with without_condition(rejection.value):
            assert check(forgery).optimal, check(forgery).reason
