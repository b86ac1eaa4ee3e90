"""Why a piece that lies between faces of known depths reaches a goal: a clause, and the steps behind it.

Every depth is a lower bound. The numbers are worked out anew, and a step that falls short is an error.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from typing import Any

from edgepeel._errors import InternalError
from edgepeel._explain.pieces import Pieces
from edgepeel._explain.proof import Block, Node, Side
from edgepeel._explain.text import TIE, Line, Names, Step, ranges
from edgepeel._graph import Graph
from edgepeel._output import counted

Reason = Callable[[], str]  # putting it in words names its pieces, and calls for its steps


class Claims:
    def __init__(self, graph: Graph, measure: str, poll: Callable[[], None]) -> None:
        self._edges, self._eop, self._names = graph.edges, measure == "eop", Names(graph.vertices)
        self._pieces, self._poll = Pieces(graph.edges, self._names), poll
        self._numbers: dict[Hashable, int] = {}
        self._agenda: list[Callable[[], Step]] = []
        self._rules: set[str] = set()  # those that the reader must be told

    def _branch(self, block: Block) -> str:
        """The step that bounds a block and all that hangs on it."""
        raise NotImplementedError

    def _step(self, key: Hashable, write: Callable[[], Step]) -> str:
        if key not in self._numbers:
            self._agenda.append(write)
            self._numbers[key] = len(self._agenda)
        return f"see{TIE}({self._numbers[key]})"

    def _reaches(self, goal: object) -> str:
        return f"reaches {'round' if self._eop else 'depth'}{TIE}{goal}"

    def _face(self, node: Node, face: int) -> str:
        return self._names.face([node.tails[dart] for dart in node.faces[face]])

    def _term(self, node: Node, term: list[Any], goal: int, depths: Sequence[int]) -> Reason | None:
        """`depths` are those beside a part, or those at a vertex."""
        if term[0] == "vertex":
            return self._hung(node.block, term[1], min(depths), goal)
        if node.kind == "R" and not self._eop and max(depths) >= goal:
            face = node.beside(term[1])[depths[1] > depths[0]]
            return lambda: f"the face {self._face(node, face)} has depth >= {goal}"
        return self._why(node.sides[term[1]], min(depths), max(depths), goal)

    def _hung(self, block: Block, vertex: int, depth: int, goal: int) -> Reason | None:
        branch = block.hung[vertex].essence()
        own = block.hung[vertex].bound
        if depth + own < goal:
            return None

        def reason() -> str:
            self._rules.add("branch")
            gain = counted(own, "round") if self._eop else own
            deep = f"all faces at {self._names[vertex]} have depth >= {goal - own}"
            name = self._pieces.branch(branch, vertex)
            return f"{deep}, and {name} lies in one and adds {gain}: {self._branch(branch)}"

        return reason

    def _why(self, side: Side, low: int, high: int, goal: int) -> Reason | None:
        """Why the side reaches the goal between faces of these depths, if the proof knows."""
        if (low + high + side.thickness + self._eop) // 2 >= goal:
            return partial(self._by_thickness, side, goal)
        for gap, bound, *terms in side.claims:
            least = max(0, goal - bound)
            if side.node and least <= low and least + gap <= high:
                if side.node.kind == "S":  # all its parts lie between the same two faces
                    self._pieces.note_series(side, terms[0])
                    return self._term(side.node, terms[0], goal, [low, high])
                return partial(self._by_claim, side, least, least + gap, terms, goal)
        return None

    def _by_thickness(self, side: Side, goal: int) -> str:
        if side.thickness > 1:
            self._rules.add("between")
            name, total = self._pieces.name(side), 2 * goal - self._eop - side.thickness
            return f"{name} lies between depths that sum to >= {total}, so it {self._reaches(goal)}"
        while side.node:
            side = min(side.parts, key=lambda part: part.thickness)
        edge = self._pieces.name(side)
        if self._eop:
            return f"both sides of {edge} have depth >= {goal - 1}"
        return f"one side of {edge} has depth >= {goal}"

    def _by_claim(self, side: Side, low: int, high: int, terms: list[Any], goal: int) -> str:
        step = self._step((side, low, high, goal), partial(self._claim, side, low, high, terms, goal))
        place = f"lies between depths >= {low} and >= {high}" if high else "does not hold the outside"
        return f"{self._pieces.name(side)} {place}: {step}"

    def _claim(self, side: Side, low: int, high: int, terms: list[Any], goal: int) -> Step:
        if (node := side.node) is None:
            raise InternalError("an explanation has a claim on an edge")
        if node.kind == "P":
            step = self._orders(node, side.entry, low, high, goal)
            if low < high:
                step.lead.append(Line(f"Let the face of depth >= {low} be on the left."))
        else:
            step = self._flips(node, side.entry, low, high, terms, goal)
        place = f"Between depths >= {low} and >= {high}" if high else "Unless it holds the outside"
        step.opening.insert(0, Line(f"{place}, {self._pieces.name(side)} {self._reaches(goal)}."))
        return step

    def _flips(self, node: Node, entry: int, low: int, high: int, terms: list[Any], goal: int) -> Step:
        self._pieces.name_all(node.others(entry))
        borders = node.beside(entry)
        left, right = (node.distances([face], entry) for face in borders)
        whys = []
        for term, (a, b) in zip(terms, [(low, high), (high, low)][: 1 + (low < high)]):
            faces = node.at(term[1]) if term[0] == "vertex" else node.beside(term[1])
            depths = [min(a + left[face], b + right[face]) for face in faces]
            whys.append(first([self._term(node, term, goal, depths)])())
        tail = ". An edge between its ends would make them 3-connected, so it can only be flipped."
        opening = Line("Its corners are ", self._names.each(node.vertices), tail)
        if len(set(whys)) == 1:
            return Step([opening], cases=[Line(f"either way: {whys[0]}")])
        cases = [
            Line(f"with depth >= {high} along {self._face(node, face)}: {why}")
            for face, why in zip(borders[::-1], whys)
        ]
        return Step([opening], cases=cases)

    def _orders(self, node: Node, entry: int, low: int, high: int, goal: int) -> Step:
        """Parts side by side: the places in which each reaches the goal, and that no order avoids them."""
        parts = node.others(entry)
        total, (u, v) = sum(part.thickness for part in parts), self._names.each(sorted(parts[0].ends))
        head = f"From {u} to {v}, side by side in any order and {total} thick in all, run "
        step = Step([Line(head, self._pieces.strands(parts), ".")])
        self._rules.add("thick")
        if (low + high + total + self._eop) // 2 >= goal:
            self._rules.add("between")
            step.closing.append(
                Line(f"So thick a piece {self._reaches(goal)} between depths {low} and {high}.")
            )
            return step
        reasons: dict[Side, dict[int, Reason | None]] = {}
        depth = [min(low + y, high + total - y) for y in range(total + 1)]  # by the thickness on the left
        for part in (part for part in parts if part.claims):
            self._poll()
            reasons[part] = {}
            for left in _sums(other.thickness for other in parts if other is not part):
                a, b = depth[left], depth[left + part.thickness]
                reasons[part][left] = self._why(part, a, b, goal) if a < b else self._why(part, b, a, goal)
        safe = {part: [left for left, reason in own.items() if not reason] for part, own in reasons.items()}
        culprits, closing = self._clash(safe, total)
        for part in culprits:
            places = defaultdict(list)
            for left, reason in reasons[part].items():
                if reason:
                    places[reason()].append(left)
            name = self._pieces.name(part)
            step.cases += [
                Line(f"{name} with thickness {ranges(some)} on its left: {why}")
                for why, some in places.items()
            ]
        step.closing.append(closing)
        return step

    def _clash(self, safe: dict[Side, list[int]], total: int) -> tuple[list[Side], Line]:
        """As few parts as are plainly enough that cannot all have safe places, and why not."""
        name = self._pieces.name
        if nowhere := [part for part, places in safe.items() if not places][:1]:
            return nowhere, Line("It has no other place.")
        if len(left := [part for part, places in safe.items() if places == [0]][:2]) == 2:
            return left, Line("To avoid this, both would have to be leftmost.")
        ends = [part for part, places in safe.items() if set(places) <= {0, total - part.thickness}][:3]
        if len(ends) == 3:
            return ends, Line("To avoid this, all three would have to be leftmost or rightmost.")
        limited = [part for part, places in safe.items() if len(places) <= total - part.thickness]
        places = [f"{ranges(safe[part])} for {name(part)}" for part in limited]
        return limited, Line(
            "No order avoids this: the thickness on the left would have to be ", places, ".", "; "
        )


def first(reasons: Iterable[Reason | None]) -> Reason:
    if (found := next(filter(None, reasons), None)) is None:
        raise InternalError("a step of an explanation does not reach its bound")
    return found


def _sums(numbers: Iterable[int]) -> list[int]:
    """What some of them add up to."""
    reachable = 1
    for number in numbers:
        reachable |= reachable << number
    return [total for total, bit in enumerate(bin(reachable)[:1:-1]) if bit == "1"]
