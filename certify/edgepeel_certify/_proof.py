"""The lower bound: no embedding has a smaller value. See proofs_notes/proof_rules.md for why."""

from ._data import Rejected, within
from ._parallel import Parallel
from ._rigid import Rigid, entry_steps
from ._series import Series
from ._sides import Side, Skeleton
from ._structure import check_structure
from ._syntax import Block, Claim, Node, Reader
from ._work import Work

SKELETONS: dict[str, type[Series | Parallel | Rigid]] = {"S": Series, "P": Parallel, "R": Rigid}


def check_proof(proof: object, n: int, tails: list[int], epsilon: int, value: int, work: Work) -> None:
    blocks = Reader(n, tails).proof(proof)
    work.watch_clock()
    check_structure(blocks)
    weights = weigh(blocks)
    with within("conclusion"):
        check_conclusion(blocks, weights, value)
    edge = Side(epsilon, 1)
    work.charge(sum(entry_steps(node) for block in blocks for node in block.nodes if node.kind == "R"))
    for b in reversed(range(len(blocks))):
        check_block(f"block {b}", blocks[b], weights[b], edge, work)
    for place, task in work.put_off:
        work.watch_clock()
        with within(place):
            task()


def weigh(blocks: list[Block]) -> list[dict[int, int]]:
    """For each block, the weight of each of its vertices."""
    hung: dict[int | None, int] = {}
    for block in blocks:
        hung[block.top] = max(block.bound, hung.get(block.top, 0))
    return [
        {v: 0 if v == block.top else hung.get(v, 0) for node in block.nodes for v in node.vertices}
        for block in blocks
    ]


def check_conclusion(blocks: list[Block], weights: list[dict[int, int]], value: int) -> None:
    if not blocks:
        bound = 0
    elif blocks[0].top is None:
        bound = blocks[0].bound
        if (heaviest := max(weights[0].values())) >= bound:
            raise Rejected(f"the first block has a vertex of weight {heaviest}, not below its bound {bound}")
    else:
        bound = min(block.bound for block in blocks[:2])
        if len(blocks) == 1 or blocks[0].top != blocks[1].top:
            raise Rejected("the first block has a top, so the second must have the same one")
    if bound < value:
        raise Rejected(f"the proof gives a lower bound of {bound}, but the value is {value}")


def check_block(name: str, block: Block, weights: dict[int, int], edge: Side, work: Work) -> None:
    down: dict[int, Side] = {}  # by node: the node, entered from its parent
    up: dict[int, Side] = {}  # by node: its parent, entered from it

    def skeleton(index: int) -> Skeleton:
        work.watch_clock()
        node = block.nodes[index]
        sides = [edge] * node.size
        for position, child in node.children.items():
            sides[position] = down[child]
        for position in node.parents:
            sides[position] = up.get(index, edge)  # on the way down this is the entry, which no rule uses
        return SKELETONS[node.kind](node, sides, weights, work, f"{name}, node {index}")

    for i in reversed(range(1, len(block.nodes))):
        with within(f"{name}, node {i}: down"):
            (entry,) = block.nodes[i].parents
            down[i] = enter(skeleton(i), entry, block.nodes[i].down)
    heaviest = max(weights.values())
    if (block.nodes[0].cover is None) != (heaviest >= block.bound):
        should = "must not" if heaviest >= block.bound else "must"
        raise Rejected(
            f"{name}: with bound {block.bound} and greatest weight {heaviest}, it {should} have a cover"
        )
    for i, node in enumerate(block.nodes):
        if node.cover is not None:
            with within(f"{name}, node {i}"):
                if i > 0 and i not in up:
                    raise Rejected("it is visited, but its parent does not list it in up")
                visit(skeleton(i), block, up)


def enter(skeleton: Skeleton, entry: int, claims: list[Claim]) -> Side:
    """The side that a node makes when entered by one of its parts."""
    thickness = skeleton.thickness(entry)
    for gap, _, terms in claims:
        if gap > thickness:
            raise Rejected(f"a claim has gap {gap}, but the side has thickness {thickness}")
        for term in terms:
            if skeleton.node.touches(term, entry):
                raise Rejected(
                    f"the claim at gap {gap} rests on {term}, which is the entry or one of its ends"
                )
    bounds = {claim.gap: claim.bound for claim in claims}
    if len(bounds) != len(claims):
        raise Rejected("two claims have the same gap")
    skeleton.check_claims(entry, claims)
    return Side(skeleton.sides[entry].epsilon, thickness, frozenset(bounds.items()))


def visit(skeleton: Skeleton, block: Block, up: dict[int, Side]) -> None:
    """Bound every outer face in this skeleton, and in each child that is not visited in its turn."""
    node, sides = skeleton.node, skeleton.sides
    for positions, claims in node.up:
        with within(f"up from part {positions[0]}"):
            for position in positions:
                if position not in node.children:
                    raise Rejected(f"part {position} does not lead to a child")
                if sides[position] != sides[positions[0]]:
                    raise Rejected(f"part {position} differs in thickness or claims")
            side = enter(skeleton, positions[0], claims)
            for position in positions:
                if node.children[position] in up:
                    raise Rejected(f"part {position} is listed twice")
                up[node.children[position]] = side
    unclosed = {
        p for p, child in node.children.items() if needs_bound(block.nodes[child], block.top, node.ends(p))
    }
    for position in sorted(skeleton.check_cover(block.bound, block.top, unclosed)):
        with within(f"part {position} is not closed"):
            if (child := node.children[position]) in up:
                close_beyond(up[child], sides[position], block.bound)
            else:
                raise Rejected(f"no rule bounds the outer faces in node {child} by {block.bound}")


def needs_bound(child: Node, top: int | None, poles: list[int]) -> bool:
    visited = child.cover is not None
    away = top is not None and top not in poles
    path = child.kind == "S" and not child.children
    return not (visited or away or path)


def close_beyond(outside: Side, inside: Side, bound: int) -> None:
    """An outer face within one side leaves the other side deep enough, whatever the gap."""
    for gap in range(min(outside.thickness, inside.thickness) + 1):
        near = 1 if gap == outside.thickness else max(1, (inside.thickness - gap + 1) // 2)
        if near + outside.known(gap) < bound:
            raise Rejected(f"beyond gives {near} + {outside.known(gap)} at gap {gap}, not {bound}")
