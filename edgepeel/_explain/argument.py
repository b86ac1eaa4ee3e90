"""A checked proof as numbered steps in words. proofs_notes/proof_rules.md has the lemma behind each."""

from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cache, partial

from edgepeel._drawing.subject import Mark
from edgepeel._errors import InternalError
from edgepeel._explain.claims import Claims, first
from edgepeel._explain.paths import disjoint_paths
from edgepeel._explain.proof import Block, Json, Node, ends_of, leading_blocks
from edgepeel._explain.text import Line, Step, listed, ranges, tallied
from edgepeel._graph import Graph
from edgepeel._obstruction import Path


class Argument(Claims):
    """Why no embedding of the graph has a value less than the certificate's, which must be 1 or more.

    The certificate is about the graph with its `links` for edges.
    """

    def __init__(self, graph: Graph, links: list[Path], certificate: Json, poll: Callable[[], None]) -> None:
        super().__init__(graph, certificate["measure"], poll)
        self._value: int = certificate["value"]
        self.links = tallied(self._names.path(way, None) for way in sorted(link.vertices for link in links))
        self.pivots = Mark("", [])  # the vertices that the first step turns on
        blocks = leading_blocks(certificate["optimality"], links)
        self._step(
            "first", partial(self._two_branches, blocks) if blocks[1:] else partial(self._block, blocks[0])
        )
        self.steps: list[Step] = []
        for write in self._agenda:
            poll()
            self.steps.append(write())
            self.steps[-1].pieces = self._pieces.newly_named()
        self.marks, self.terms = self._pieces.first_marks, self._terms()

    def _terms(self) -> list[Line]:
        """The definitions and rules that the steps lean on."""
        rules = {
            "depth": "The depth of a face is the fewest edges crossed on a way to it from outside."
            + " An edge goes in round 1 + the lesser depth of its two sides." * self._eop,
            "thick": "A piece meets the rest only at its two ends. It is t thick if t edge-disjoint paths"
            " join them, so a way across it crosses at least t edges.",
            "between": f"Between faces of depths a and b, such a piece {self._reaches('(a + b + t) / 2')},"
            f" rounded {'up' if self._eop else 'down'}.",
            "branch": "A branch meets the rest only at a cut vertex, and counts with the piece that it"
            " hangs in. In a face of depth d >= 1 it has that vertex on its own outer face, and "
            + (
                "goes at least d rounds later than alone."
                if self._eop
                else "is at least d deeper than alone."
            ),
        }
        used = self._rules | ({"thick"} if self._pieces.any_thick else set())
        return [Line(text) for name, text in rules.items() if name in used]

    def _two_branches(self, blocks: list[Block]) -> Step:
        ends = [block.essence() for block in blocks]
        tops = [end.top or 0 for end in ends]
        self.pivots = Mark("cut vertex", tops)
        u, v = self._names.each(tops)
        meeting = (
            f"meet at the cut vertex {u}" if u == v else f"are linked through the cut vertices {u} and {v}"
        )
        step = Step([Line(f"Two branches {meeting}:")])
        step.lead.append(
            Line("They cannot enclose each other, so one has its cut vertex on its own outer face:")
        )
        for end in ends:
            step.cases.append(
                Line(f"{self._pieces.branch(end)} then {self._reaches(self._value)}: {self._branch(end)}")
            )
        return step

    def _branch(self, block: Block) -> str:
        return self._step(block, partial(self._block, block))

    def _block(self, block: Block) -> Step:
        goal, name = block.bound, None if block.top is None else self._pieces.branch(block)
        subject = name[0].upper() + name[1:] if name else "It"
        if goal == 1 and self._eop:
            edge = self._names.path(self._edges[block.edges[0]])
            return Step([Line(f"{subject} has the edge {edge}, which takes a round.")])
        paths = disjoint_paths(self._edges, block.edges, 2 * goal - self._eop, self._poll)
        if goal == 1:
            ring = paths[0].vertices + paths[1].vertices[-2::-1] if paths else block.links[0].vertices
            cycle = Line(
                f"{subject} has the cycle ", self._names.each(ring), ", which encloses a face.", " -- "
            )
            return Step([cycle])
        if paths:
            return self._paths(paths, name, goal)
        self._rules.add("depth")
        step = self._cover(block.root, goal)
        if block.top is None:
            self.pivots = Mark("corner", block.root.vertices)
        else:
            claim = (
                f"{subject}, alone, {self._reaches(goal)} if {self._names[block.top]} is on its outer face."
            )
            step.opening.insert(0, Line(claim))
        return step

    def _paths(self, paths: list[Path], name: str | None, goal: int) -> Step:
        ends = ends_of(paths[0])
        inner = [v for path in paths for v in path.vertices[1:-1]]
        apart = len(set(inner)) == len(inner)
        opening = f"{len(paths):,} edge-disjoint paths join {listed(self._names.each(ends))}:"
        if self._eop:
            cuts = "cuts at most two of them" if apart else "lowers the number of such paths by at most two"
            closing = f"A round {cuts}, so {goal} rounds are needed."
        else:
            they = "They" if apart else "Rerouted so that none crosses another, they"
            closing = f"{they} make a ring of {len(paths)} regions."
            closing += f" The one opposite the outside is at least {goal} crossings away."
        if name:
            spelled = tallied(self._names.path(path.vertices, None) for path in paths)
            return Step([Line(f"In {name}, {opening} ", spelled, ".")], closing=[Line(closing)])
        self.pivots = Mark("the ends of the paths", ends)
        routes = Counter(tuple(path.vertices) for path in paths)
        lines = [self._names.path_line(route, count) for route, count in routes.items()]
        return Step([Line(opening)], cases=lines, closing=[Line(closing)], noun="line")

    def _cover(self, node: Node, goal: int) -> Step:
        """The outside is in a face of this node's skeleton, or within one of its children."""
        top = node.block.top
        open_parts = [
            i for i in node.children if not node.sides[i].path and top in (None, *node.sides[i].ends)
        ]
        visited = [i for i in open_parts if (child := node.sides[i].node) and "cover" in child.item]
        unvisited = sorted(set(open_parts) - set(visited))
        if node.kind == "R":
            step, unvisited = self._rigid_cover(node, unvisited, goal)
        elif node.kind == "P":
            step = self._orders(node, -1, 0, 0, goal)
            step.lead.append(Line("If the outside lies between two of them, read them from left to right."))
        else:
            gap = min(side.thickness for side in node.sides)
            self._pieces.name_all(node.sides)
            step = Step([Line("A ring runs through ", self._names.each(node.vertices), ".")])
            reason = first(self._why(side, 0, gap, goal) for side in node.sides)
            step.cases.append(
                Line(f"outside on one side of the ring, so that the other has depth >= {gap}: {reason()}")
            )
        for position in sorted(visited + unvisited):
            name, write = (
                self._pieces.name(node.sides[position]),
                self._within if position in visited else self._beyond,
            )
            outcome = self._step((node, position), partial(write, node, position, goal))
            if node.kind == "P":
                step.closing.append(Line(f"If the outside is within {name}, {outcome}."))
            else:
                step.cases.append(Line(f"outside within {name}: {outcome}"))
        return step

    def _within(self, node: Node, position: int, goal: int) -> Step:
        piece = node.sides[position]
        rest = self._pieces.name(node.seen_from(position))
        step = self._cover(piece.node or node, goal)
        step.opening.insert(
            0, Line(f"Let the outside be within {self._pieces.name(piece)}. The rest of the block is {rest}.")
        )
        return step

    def _beyond(self, node: Node, position: int, goal: int) -> Step:
        piece, rest = node.sides[position], node.seen_from(position)
        name, other = self._pieces.name(piece), self._pieces.name(rest)
        opening = f"Let the outside be within {name}, so that both faces beside it have depth >= 1."
        opening += f" The rest of the block, {other}, lies between them."
        if reason := self._why(rest, 1, 1, goal):
            return Step([Line(opening)], cases=[Line(reason())])
        if piece.thickness > 2:
            opening += f" Unless their depths differ by {rest.thickness}, the ways to both stay in {name}"
            opening += f" and together cross it, so the depths sum to >= {piece.thickness}."
        gaps = defaultdict(list)
        for gap in range(min(piece.thickness, rest.thickness) + 1):
            self._poll()
            near = 1 if gap == rest.thickness else max(1, (piece.thickness - gap + 1) // 2)
            gaps[first([self._why(rest, near, near + gap, goal)])()].append(gap)
        return Step(
            [Line(opening)],
            cases=[Line(f"depths that differ by {ranges(some)}: {why}") for why, some in gaps.items()],
        )

    def _rigid_cover(self, node: Node, closable: list[int], goal: int) -> tuple[Step, list[int]]:
        """The cases that a witness settles, and the children that none does."""
        top = node.block.top
        self._pieces.name_all(node.sides)
        faces = list(range(len(node.faces))) if top is None else sorted(node.at(top))
        places, distances = defaultdict(list), node.searcher()
        for term in node.item["cover"]:
            self._poll()
            ends = node.at(term[1]) if term[0] == "vertex" else node.beside(term[1])
            far = [distances(ends)] if term[0] == "vertex" else [distances([end]) for end in ends]
            depths, why = list(zip(*far)), cache(partial(self._term, node, term, goal))
            for face in faces:
                if reason := why(depths[face]):
                    places[reason()].append(self._face(node, face))
            faces = [face for face in faces if not why(depths[face])]
            unsettled = []
            for position in closable:
                own = term[1] in (node.sides[position].ends if term[0] == "vertex" else [position])
                a, b = node.beside(position)
                if not own and (reason := why(tuple(1 + min(row[a], row[b]) for row in far))):
                    places[reason()].append(f"within {self._pieces.name(node.sides[position])}")
                else:
                    unsettled.append(position)
            closable = unsettled
        if faces:
            raise InternalError("an explanation leaves an outer face uncovered")
        where = "" if top is None else f" at {self._names[top]}"
        kinds = {"edges" if side.size == 1 else "paths" if side.path else "pieces" for side in node.sides}
        links = listed(sorted(kinds))
        tail = f" and the {len(node.sides):,} {links} between them form a 3-connected graph,"
        tail += " so its faces are fixed."
        step = Step([Line("The corners ", self._names.each(node.vertices), tail)])
        step.lead.append(Line(f"Whichever face{where} is outside, something {self._reaches(goal)}:"))
        step.cases += [Line("outside ", some, f": {why}") for why, some in places.items()]
        return step, closable
