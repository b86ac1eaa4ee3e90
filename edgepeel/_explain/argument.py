"""A checked proof as numbered steps in words. proofs_notes/proof_rules.md has the lemma behind each."""

from collections import Counter, defaultdict
from functools import partial

from edgepeel._drawing.subject import Mark
from edgepeel._errors import InternalError
from edgepeel._explain.claims import Claims, first
from edgepeel._explain.paths import disjoint_paths
from edgepeel._explain.proof import Block, Node, ends_of, leading_blocks
from edgepeel._explain.text import Line, Step, listed, ranges, tallied
from edgepeel._graph import Graph
from edgepeel._obstruction import Path, threads
from edgepeel._solve import proven_certificate, solve


class Argument(Claims):
    """Why no embedding of the graph has less than its `value`, which must be 1 or more."""

    def __init__(self, graph: Graph, measure: str) -> None:
        super().__init__(graph, measure)
        # Subdividing changes no value, and a proof with paths for edges starts where a reader would.
        links = threads(graph.edges, range(len(graph.edges)))
        certificate = proven_certificate(solve(Graph(graph.vertices, list(map(ends_of, links))), measure))
        self.value: int = certificate["value"]
        self.links = tallied(self._names.path(link.vertices, None) for link in links)
        self.pivots = Mark("", [])  # the vertices that the first step turns on
        blocks = leading_blocks(certificate["optimality"], links)
        self._step(
            "first", partial(self._two_branches, blocks) if blocks[1:] else partial(self._block, blocks[0])
        )
        self.steps: list[Step] = []
        for write in self._agenda:
            self.steps.append(write())
            self.steps[-1].pieces = self._pieces.newly_named()
        self.marks = self._pieces.first_marks

    def terms(self) -> list[Line]:
        """The definitions and rules that the steps lean on."""
        rules = {
            "depth": "The depth of a face is the fewest edges crossed on a way to it from outside."
            + " An edge goes in round 1 + the lesser depth of its two sides." * self._eop,
            "thick": "A piece is t thick if t edge-disjoint paths join its ends:"
            " a way across it crosses t edges.",
            "between": f"Between depths a and b, it {self._reaches('(a + b + t) / 2')},"
            f" rounded {'up' if self._eop else 'down'}.",
            "branch": "A piece includes the branches that hang within it. A branch that lies in a face"
            " of depth d >= 1 has its cut vertex on its own outer face, and "
            + ("goes d rounds later than alone." if self._eop else "is d deeper than alone."),
        }
        used = self._rules | ({"thick"} if self._pieces.any_thick else set())
        return [Line(" ".join(text for name, text in rules.items() if name in used))] * bool(used)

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
                Line(f"{self._pieces.branch(end)} then {self._reaches(self.value)}: {self._branch(end)}")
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
        paths = disjoint_paths(self._edges, block.edges, 2 * goal - self._eop)
        if goal == 1:
            ring = paths[0].vertices + paths[1].vertices[-2::-1] if paths else block.links[0].vertices
            return Step(
                [
                    Line(
                        f"{subject} has the cycle ",
                        self._names.each(ring),
                        ", which encloses a face.",
                        " -- ",
                    )
                ]
            )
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
        places = defaultdict(list)
        for term in node.item["cover"]:
            ends = node.at(term[1]) if term[0] == "vertex" else node.beside(term[1])
            far = [node.distances(ends)] if term[0] == "vertex" else [node.distances([end]) for end in ends]
            tries = [(face, self._term(node, term, [row[face] for row in far], goal)) for face in faces]
            faces = [face for face, reason in tries if not reason]
            for face, reason in tries:
                if reason:
                    places[reason()].append(self._face(node, face))
            for position in list(closable):
                depths = [1 + min(row[face] for face in node.beside(position)) for row in far]
                own = term[1] in (node.sides[position].ends if term[0] == "vertex" else [position])
                if not own and (reason := self._term(node, term, depths, goal)):
                    places[reason()].append(f"within {self._pieces.name(node.sides[position])}")
                    closable.remove(position)
        if faces:
            raise InternalError("an explanation leaves an outer face uncovered")
        where = "" if top is None else f" at {self._names[top]}"
        kinds = {"edges" if side.size == 1 else "paths" if side.path else "pieces" for side in node.sides}
        links = listed(sorted(kinds))
        tail = f" and the {len(node.sides):,} {links} between them are 3-connected, so their faces are fixed."
        step = Step([Line("The corners ", self._names.each(node.vertices), tail)])
        step.lead.append(Line(f"Whichever face{where} is outside, something {self._reaches(goal)}:"))
        step.cases += [Line("outside ", some, f": {why}") for why, some in places.items()]
        return step, closable
