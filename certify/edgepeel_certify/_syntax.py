"""An optimality proof as typed records. Reading checks forms and ranges, and nothing else."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from ._data import Rejected, array, below, choice, record, within


class Term(NamedTuple):
    kind: str  # "part" or "vertex"
    number: int

    def __str__(self) -> str:
        return f"{self.kind} {self.number}"


class Claim(NamedTuple):
    gap: int
    bound: int
    terms: list[Term]


class Up(NamedTuple):
    positions: list[int]
    claims: list[Claim]


@dataclass(slots=True)
class Node:
    kind: str
    tails: list[int] = field(default_factory=list)  # part i joins tails[2i] and tails[2i + 1]
    vertices: set[int] = field(default_factory=set)
    edges: list[int] = field(default_factory=list)  # the real ones
    children: dict[int, int] = field(default_factory=dict)  # the later node at each such position
    parents: dict[int, int] = field(default_factory=dict)  # the same for other nodes; one at most is valid
    rotation: list[list[int]] = field(default_factory=list)
    down: list[Claim] = field(default_factory=list)
    cover: list[Term] | None = None
    up: list[Up] = field(default_factory=list)
    # The faces of an R node, traced when its structure is checked.
    face_of: list[int] = field(default_factory=list)
    walks: list[list[int]] = field(default_factory=list)
    faces_at: dict[int, set[int]] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return len(self.tails) // 2

    def ends(self, position: int) -> list[int]:
        return self.tails[2 * position : 2 * position + 2]

    def beside(self, position: int) -> list[int]:
        return self.face_of[2 * position : 2 * position + 2]

    def faces(self, term: Term) -> Collection[int]:
        return self.beside(term.number) if term.kind == "part" else self.faces_at[term.number]

    def touches(self, term: Term, position: int) -> bool:
        """Whether the term is this part or one of its ends."""
        return term.number == position if term.kind == "part" else term.number in self.ends(position)


class Block(NamedTuple):
    top: int | None
    bound: int
    nodes: list[Node]


class Reader:
    def __init__(self, n: int, tails: list[int]) -> None:
        self.n, self.m, self.tails = n, len(tails) // 2, tails

    def proof(self, value: object) -> list[Block]:
        blocks = []
        for b, block in enumerate(array(record(value, "optimality", ["blocks"], [])["blocks"], "blocks")):
            with within(f"block {b}"):
                fields = record(block, "a block", ["top", "bound", "nodes"], [])
                top = None if fields["top"] is None else below(fields["top"], "the top", self.n)
                blocks.append(Block(top, below(fields["bound"], "the bound", self.m + 1), []))
                nodes = array(fields["nodes"], "nodes", empty=False)
            for i, node in enumerate(nodes):
                with within(f"block {b}, node {i}"):
                    blocks[b].nodes.append(self.node(node, i, len(nodes)))
        return blocks

    def node(self, value: object, index: int, count: int) -> Node:
        fields = record(value, "a node", ["kind", "parts"], None)
        node = Node(choice(fields["kind"], "kind", "S", "P", "R"))
        needed = ["kind", "parts"] + ["rotation"] * (node.kind == "R")
        record(fields, "this node", needed, ["cover"] + ["down"] * (index > 0) + ["up"] * ("cover" in fields))
        for position, part in enumerate(array(fields["parts"], "parts", empty=False)):
            if isinstance(part, list | tuple):
                *ends, other = array(part, "a virtual edge", 3)
                node.tails += [below(end, "an end of a virtual edge", self.n) for end in ends]
                (node.children if below(other, "a node", count) > index else node.parents)[position] = other
            else:
                node.edges.append(below(part, "a real edge", self.m))
                node.tails += self.tails[2 * part : 2 * part + 2]
        node.vertices = set(node.tails)
        for darts in array(fields.get("rotation", []), "rotation"):
            darts = array(darts, "a list of the rotation", empty=False)
            node.rotation.append([below(dart, "a dart", 2 * node.size) for dart in darts])
        node.down = [self.claim(claim, node) for claim in array(fields.get("down", []), "down")]
        node.up = [self.up(item, node) for item in array(fields.get("up", []), "up")]
        if "cover" in fields:
            cover = array(fields["cover"], "cover", None if node.kind == "R" else 0)
            node.cover = [self.term(term, node) for term in cover]
            if len(set(node.cover)) != len(cover):
                raise Rejected("cover lists a witness twice")
        return node

    def up(self, value: object, node: Node) -> Up:
        fields = record(value, "an item of up", ["parts", "claims"], [])
        length = None if node.kind == "P" else 1
        listed = array(fields["parts"], "the parts of an item of up", length, empty=False)
        claims = [self.claim(claim, node) for claim in array(fields["claims"], "claims")]
        return Up([below(position, "a position", node.size) for position in listed], claims)

    def claim(self, value: object, node: Node) -> Claim:
        gap, bound, *terms = array(value, f"a claim in {node.kind}", {"P": 2, "S": 3, "R": 4}[node.kind])
        gap, bound = below(gap, "a gap", self.m + 1), below(bound, "a claim's bound", self.m + 1)
        return Claim(gap, bound, [self.term(term, node) for term in terms])

    def term(self, value: object, node: Node) -> Term:
        kind, number = array(value, "a term", 2)
        if choice(kind, "the kind of a term", "part", "vertex") == "part":
            return Term(kind, below(number, "a term's position", node.size))
        if below(number, "a term's vertex", self.n) not in node.vertices:
            raise Rejected(f"a term names vertex {number}, which is not in the node")
        return Term(kind, number)
