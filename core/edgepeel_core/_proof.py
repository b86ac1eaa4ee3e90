"""The optimality proof, as docs/certificate.md defines it: what the search learnt and needs."""

from heapq import heapify, heappop, heappush
from typing import Any

from edgepeel_core._block_tree import Component
from edgepeel_core._darts import circle
from edgepeel_core._outer_face import BlockSearch, nearest_depths
from edgepeel_core._recurrences import Poll
from edgepeel_core._side import NO_ENTRY, Term, thickness_bound
from edgepeel_core._tree import Node, TreeSide

Json = dict[str, Any]


def write_proof(components: list[Component], poll: Poll) -> Json:
    """A proof for the costliest component. A block stands in it only if its parent leans on its weight."""
    blocks: list[Json] = []
    component = max(components, key=lambda component: component.cost, default=None)
    if component is not None and component.cost > 0:
        needed = list(component.peaks)
        for b in needed:
            search, hung = component.branches[b]
            writer = _BlockWriter(search, poll)
            blocks.append({"top": search.top, "bound": search.cost, "nodes": writer.nodes()})
            needed += [hung[v] for v in writer.vertices]
    return {"blocks": blocks}


class _BlockWriter:
    def __init__(self, search: BlockSearch, poll: Poll) -> None:
        self.search, self.poll = search, poll
        self.vertices: dict[int, None] = {}  # those whose weights the proof uses
        self.sides: list[TreeSide] = []  # those whose costs it uses
        self.covers: dict[Node, list[Term]] = {}
        self.ups: dict[Node, dict[TreeSide, list[int]]] = {}
        weights = search.root.weights
        if weights and search.cost == search.floor:
            self.vertices[max(weights, key=weights.__getitem__)] = None
        else:
            visited = [search.root]
            for node in visited:
                poll()
                visited += self._cover(node)
        self.claims: dict[TreeSide, list[list[Any]]] = {}
        unfolded: set[tuple[Node, bool]] = set()
        for side in self.sides:
            if not side.plain and side not in self.claims:
                self.claims[side] = self._claims(side)
                # A packing leans on all the parts, but on the parent's only if that is not the entry.
                key = (side.node, side.entry == side.node.parent)
                if self.claims[side] and side.node.skeleton.kind == "P" and key not in unfolded:
                    unfolded.add(key)
                    self.sides += [
                        side.node.parts[i] for i in side.node.others(side.entry if key[1] else NO_ENTRY)
                    ]

    def _cover(self, node: Node) -> list[Node]:
        """Bound the node's own faces, close its children, and return those that must be visited."""
        bound, parts = self.search.cost, node.parts
        unclosed = self.search.open_children(node)
        self.covers[node], self.ups[node] = [], {}
        if node.skeleton.kind == "S":
            gap = node.thickness(NO_ENTRY)
            self.sides.append(max(parts, key=lambda side: side.known(gap)))
        elif node.skeleton.kind == "P":
            self.sides += parts
        else:
            self.covers[node], unclosed = self._few_witnesses(node)
            for witness in self.covers[node]:
                self._use(node, witness)
        visited = []
        for position in unclosed:
            inside, outside = parts[position], node.side_above(position)
            self.ups[node].setdefault(outside, []).append(position)
            if all(near + outside.known(gap) >= bound for gap, near in nearest_depths(inside, outside)):
                self.sides.append(outside)
            else:
                visited.append(inside.node)
        return visited

    def _few_witnesses(self, node: Node) -> tuple[list[Term], list[int]]:
        """A greedy choice of witnesses that cover as much as all do, and the parts that none covers."""
        dual, places = node.dual, self.search.places(node)
        reach = {}
        for witness, reached in dual.reaches(self.search.witnesses[node], places, self.search.cost):
            self.poll()
            reach[witness] = reached
        chosen, uncovered = [], (1 << len(places.faces) + len(places.parts)) - 1
        heap = [(-reached.bit_count(), witness) for witness, reached in reach.items()]
        heapify(heap)
        while heap:
            self.poll()
            promised, witness = heappop(heap)
            gain = (reach[witness] & uncovered).bit_count()
            if gain and gain == -promised:
                chosen.append(witness)
                uncovered &= ~reach[witness]
            elif gain:
                heappush(heap, (-gain, witness))
        bits = format(uncovered >> len(places.faces), f"0{len(places.parts)}b")[::-1]
        return chosen, [part for part, bit in zip(places.parts, bits) if bit == "1"]

    def _claims(self, side: TreeSide) -> list[list[Any]]:
        """The side's known costs, but for those that the checker knows anyway."""
        claims = []
        for gap, cost in sorted(side.costs.items()):
            if cost > max(thickness_bound(side.thickness, gap, side.leaf), side.known(0) if gap else 0):
                claims.append([gap, cost, *map(_term, side.terms[gap])])
                for term in side.terms[gap]:
                    self._use(side.node, term)
        return claims

    def _use(self, node: Node, term: Term) -> None:
        if term < 0:
            self.vertices[~term] = None
        else:
            self.sides.append(node.parts[term])

    def nodes(self) -> list[Json]:
        order: list[tuple[Node, int, TreeSide | None]] = [(self.search.root, 0, None)]
        written = []
        for index, (node, parent, below) in enumerate(order):
            self.poll()
            skeleton = node.skeleton
            parts: list[Any] = list(skeleton.edges)
            if below is not None:
                parts[node.parent] = [*skeleton.ends[node.parent], parent]
            for position in node.children:
                parts[position] = [*skeleton.ends[position], len(order)]
                order.append((node.parts[position].node, index, node.parts[position]))
            item: Json = {"kind": skeleton.kind, "parts": parts}
            if skeleton.kind == "R":
                item["rotation"] = [circle(skeleton.following, dart) for dart in skeleton.first_dart.values()]
            if below is not None and self.claims.get(below):
                item["down"] = self.claims[below]
            if node in self.covers:
                item["cover"] = list(map(_term, self.covers[node]))
            if self.ups.get(node):
                item["up"] = [
                    {"parts": positions, "claims": self.claims.get(side, [])}
                    for side, positions in self.ups[node].items()
                ]
            written.append(item)
        return written


def _term(term: Term) -> list[Any]:
    return ["vertex", ~term] if term < 0 else ["part", term]
