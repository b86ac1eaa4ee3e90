"""Reads an explanation's text, and holds each of its sentences against real embeddings of the subgraph.

It sees neither the proof nor the code that wrote the text. Vertices must be numbers.
"""

import random
import re
from collections import Counter
from functools import partial
from itertools import pairwise
from unittest import mock

import networkx as nx

from edgepeel._explain import explain, subgraph

PATH = r"\d+(?: -- (?:\d+|\.\.\.))+"
THING = rf"(?:piece [A-Z]\d*|{PATH})"


def unpruned(edges, measure="eop"):
    """The explanation that is given when there is no time to delete edges."""
    with mock.patch.object(subgraph.Pruning, "run"):
        return explain(edges, measure)


def numbers(text):
    return [int(word) for word in re.findall(r"\d+", text)]


def spread(text):
    """The numbers that "0, 2 to 5 or 7" stands for."""
    return {n for a, b in re.findall(r"(\d+)(?: to (\d+))?", text) for n in range(int(a), int(b or a) + 1)}


def in_depths(step):
    """On one line, and with depths of 0 spelled out."""
    step = " ".join(step.split()).replace("does not hold the outside", "lies between depths >= 0 and >= 0")
    return step.replace("Unless it holds the outside", "Between depths >= 0 and >= 0")


def repeated(text):
    return [
        thing
        for thing, times in re.findall(rf"({THING})(?: \((\d+) times\))?", text)
        for _ in range(int(times or 1))
    ]


class Drawn:
    """One embedding of a block, with one outer face. A face is the set of its half-edges (vertex, edge)."""

    def __init__(self, around, faces, outer):
        self.around, self.outer = around, outer
        self.face_of = {half: face for face in faces for half in face}
        self.sides = {}
        for (_, e), face in self.face_of.items():
            self.sides.setdefault(e, []).append(face)
        self.depth = nx.shortest_path_length(nx.Graph(list(self.sides.values())), outer)

    def beside(self, piece):
        return {face for e in piece for face in self.sides[e] if any(other not in piece for _, other in face)}

    def is_within(self, piece):
        return all(e in piece for _, e in self.outer)


class Replay:
    def __init__(self, explanation, shuffles=4):
        certificate = explanation.certificate()
        names, self.eop = certificate["vertices"], explanation.measure == "eop"
        self.edges = [(names[u], names[v]) for u, v in certificate["edges"]]
        self.shuffles, self.seen = shuffles, Counter()
        text = explanation.full_text
        body = text.split("\n\n")[1] if "\n\n" in text else "\n".join(text.split("\n")[1:-1])
        self.steps = [in_depths(step) for step in re.split(r"(?m)^\(\d+\) ", body) if step]
        graph = nx.MultiGraph()
        graph.add_edges_from((u, v, e, {}) for e, (u, v) in enumerate(self.edges))
        self.graph = graph
        blocks = [self.among(part) for part in nx.biconnected_components(graph) if len(part) > 1]
        self.blocks = [{e for e in block if len(set(self.edges[e])) == 2} for block in blocks]
        self.pieces, self.branches = {}, {}
        for step in self.steps:
            self.define(step)
        self.done = set()
        self.check(1, explanation.value, None)
        assert {number for number, *_ in self.done} == set(range(1, len(self.steps) + 1))

    def among(self, vertices):
        return {e for e, ends in enumerate(self.edges) if set(ends) <= set(vertices)}

    def path(self, text, taken=()):
        """The edges of a path, whose middle may be left out."""
        stops, found = [None if word == "..." else int(word) for word in text.split(" -- ")], []
        if None in stops:
            gap = stops.index(None)
            rest = self.graph.subgraph(set(self.graph) - {*stops[: gap - 1], *stops[gap + 2 :]})
            block = next(b for b in self.blocks if b & self.among(stops[:2]))
            rest = nx.Graph([self.edges[e] for e in block if set(self.edges[e]) <= set(rest)])
            stops[gap - 1 : gap + 2] = nx.shortest_path(rest, stops[gap - 1], stops[gap + 1])
        for pair in pairwise(stops):
            found.append(min(e for e in self.graph[pair[0]][pair[1]] if e not in taken and e not in found))
        return found

    def thing(self, text, taken=()):
        return self.pieces[text][0] if text.startswith("piece") else set(self.path(text, taken))

    def define(self, step):
        pattern = r"(piece \w+), (\d+) thick(?: and part of (piece \w+))?, joins (\d+) and (\d+)"
        pattern += rf"(?:: ((?:{PATH}(?: \(\d+ times\))?(?:, )?)+)| by (\d+) edges through (\d+(?:, \d+)*))"
        for name, thick, host, u, v, strands, size, inner in re.findall(pattern, step):
            u, v, own = int(u), int(v), set()
            for strand in repeated(strands):
                own |= set(self.path(strand, own))
            if size:
                own = {e for e in self.among([u, v, *numbers(inner)]) if len(set(self.edges[e])) == 2}
                own -= self.among([u, v]) if len(own) > int(size) else set()
                assert len(own) == int(size), name
            flow = nx.Graph()
            for pair, count in Counter(frozenset(self.edges[e]) for e in own).items():
                flow.add_edge(*pair, capacity=count)
            assert nx.maximum_flow_value(flow, u, v) == int(thick), name
            assert not host or own < self.pieces[host][0], name
            self.pieces[name] = own, int(thick)
        for name, top, inner in re.findall(
            r"(branch \w+) hangs on (\d+).*? and (?:holds (\d+(?:, \d+)*)|is a loop)", step
        ):
            top, others = int(top), self.graph.subgraph(set(self.graph) - {int(top)})
            beyond = nx.node_connected_component(others, numbers(inner)[0]) if inner else set()
            assert set(numbers(inner)) <= beyond, name
            own = self.among([top, *beyond])
            self.branches[name] = top, own - self.among([top]) if inner else own

    def embeddings(self, block):
        chance = random.Random(0)
        for _ in range(self.shuffles):
            halves = [(v, ("edge", e)) for e in sorted(block) for v in self.edges[e]]
            chance.shuffle(halves)
            plane = nx.check_planarity(nx.Graph(halves))[1]
            for turn in (1, -1):
                around = {v: [e for _, e in plane.neighbors_cw_order(v)][::turn] for v, _ in halves}
                faces = set()
                for v, (_, e) in halves:
                    face = []
                    while (v, e) not in face:
                        face.append((v, e))
                        v = sum(self.edges[e]) - v
                        e = around[v][(around[v].index(e) + 1) % len(around[v])]
                    faces.add(frozenset(face))
                yield from (Drawn(around, faces, outer) for outer in faces)

    def check(self, number, goal, premise):
        """`premise` is what the sentence that cites this step has established."""
        if (number, goal, premise) in self.done:
            return
        self.done.add((number, goal, premise))
        step = self.steps[number - 1]
        own = (
            self.branches[premise[1]][1]
            if premise and premise[0] == "branch"
            else set(range(len(self.edges)))
        )
        if found := re.search(r"(\d+) edge-disjoint paths join (\d+) and (\d+): (.*)", step):
            return self.check_paths(found, goal, own)
        if found := re.search(rf"has the (edge|cycle) ({PATH}),", step):
            stops = numbers(found[2])
            assert goal == 1 and set(self.path(found[2])) <= own
            assert found[1] == "edge" if self.eop else stops[0] == stops[-1]
            self.seen[found[1]] += 1
            return None
        if step.startswith("Two branches"):
            (a, first), (b, second) = re.findall(
                rf"(branch \w+) then reaches \w+ {goal}: see \((\d+)\)", step
            )
            (u, one), (v, other) = self.branches[a], self.branches[b]
            assert not one & other and nx.has_path(self.graph, u, v) and premise is None
            self.seen["two branches"] += 1
            self.check(int(first), goal, ("branch", a))
            return self.check(int(second), goal, ("branch", b))
        return self.check_cases(step, goal, premise)

    def check_paths(self, found, goal, own):
        paths, used = repeated(found[4]), []
        for path in paths:
            used += self.path(path, used)
            assert (numbers(path)[0], numbers(path)[-1]) == (int(found[2]), int(found[3]))
        assert set(used) <= own and len(paths) == int(found[1]) >= 2 * goal - self.eop
        if "cuts at most two of them" in found[4] or "They make" in found[4]:
            inner = [v for path in paths for v in numbers(path)[1:-1]]
            assert len(set(inner)) == len(inner)
        self.seen["paths"] += 1

    def check_cases(self, step, goal, premise):
        kind, name, *depths = premise or ("top", None)
        top = None
        if kind == "between":
            assert step.startswith(f"Between depths >= {depths[0]} and >= {depths[1]}, {name} reaches")
        elif kind == "within":
            assert step.startswith(f"Let the outside be within {name}")
            top = depths[0]
        elif kind == "branch":
            top = self.branches[name][0]
            claim = re.match(rf"B{name[1:]}, alone, reaches \w+ (\d+) if {top} is on its outer face", step)
            assert int(claim[1]) >= goal
            goal = int(claim[1])
        assert set(re.findall(r"reaches \w+ (\d+)", step)) <= {str(goal)}
        corners = re.search(r"(?:corners(?: are)?|runs through|From) (\d+(?:(?:, | to )\d+)*)", step)
        if kind in ("between", "within"):
            block = next(block for block in self.blocks if block & self.pieces[name][0])
        else:
            block = next(
                b for b in self.blocks if set(numbers(corners[1])) <= {v for e in b for v in self.edges[e]}
            )
        cases = list(self.cases(step, goal, kind, name, depths, top))
        for drawn in self.embeddings(block):
            if top is not None and all(v != top for v, _ in drawn.outer):
                continue
            if kind == "within" and not drawn.is_within(self.pieces[name][0]):
                continue
            if kind == "between" and not self.lies_between(drawn, name, *depths):
                continue
            met = [clause for applies, clause in cases if applies(drawn)]
            assert met, f"no case applies: {step}"
            for clause in met:
                assert self.holds(clause, drawn), f"{clause}: {step}"
        for _, clause in cases:
            self.follow(clause, goal)

    def lies_between(self, drawn, name, low, high):
        piece = self.pieces[name][0]
        near, far = sorted(drawn.depth[face] for face in drawn.beside(piece))
        return not drawn.is_within(piece) and near >= low and far >= high

    def is_face(self, text, face, corners):
        named, own = set(numbers(text)), {v for v, _ in face} & corners
        return named <= own if "..." in text else named == own

    def cases(self, step, goal, kind, name, depths, top):
        """Pairs of a test for an embedding, and the clause that is then said to hold."""
        clause = (
            rf"(both sides of {PATH} have depth >= \d+|one side of {PATH} has depth >= \d+"
            r"|the face \([^)]*\) has depth >= \d+|all faces at .*?see \(\d+\)"
            r"|piece \w+ lies between depths (?:that sum to >= \d+|>= \d+ and >= \d+: see \(\d+\)))"
        )
        named = re.search(r"corners(?: are)? (\d+(?:, \d+)*)", step)
        corners = set(numbers(named[1])) if named else set()
        parts = [self.pieces[p][0] for p in re.findall(r"within (piece \w+)", step) if p != name]

        def in_skeleton(drawn):
            return not any(map(drawn.is_within, parts))

        def outside(places):
            pieces, faces = re.findall(r"piece \w+", places), re.findall(r"\([^)]*\)", places)
            return lambda drawn: (
                any(drawn.is_within(self.pieces[p][0]) for p in pieces)
                or (in_skeleton(drawn) and any(self.is_face(face, drawn.outer, corners) for face in faces))
            )

        def sides(drawn):
            return drawn.beside(self.pieces[name][0])

        def differ_by(gaps, drawn):
            a, b = map(drawn.depth.get, sides(drawn))
            return abs(a - b) in gaps

        def placed(pole, strands, text, lefts, drawn):
            orders = self.orders(drawn, pole, strands, kind, depths)
            return in_skeleton(drawn) and any(left[text] in lefts for left in orders)

        for places, said in re.findall(
            rf"outside ((?:(?:\([^)]*\)|within piece \w+)(?:, )?)+): {clause}", step
        ):
            self.seen["rigid"] += 1
            yield outside(places), (said, corners)
        for piece, number in re.findall(r"outside (?:is )?within (piece \w+)[:,] see \((\d+)\)", step):
            self.seen["within"] += 1
            self.check(int(number), goal, ("within", piece, top))
            yield outside(piece), ("", corners)
        for said in re.findall(rf"the other has depth >= \d+: {clause}", step):
            self.seen["ring"] += 1
            yield in_skeleton, (said, corners)
        for said in re.findall(rf"either way: {clause}", step):
            yield (lambda drawn: True), (said, corners)
        for high, face, said in re.findall(rf"with depth >= (\d+) along (\([^)]*\)): {clause}", step):
            self.seen["flips"] += 1
            yield (
                lambda drawn, high=int(high), face=face: any(
                    drawn.depth[side] >= high and self.is_face(face, side, corners) for side in sides(drawn)
                ),
                (said, corners),
            )
        if "lies between them" in step:
            self.seen["beyond"] += 1
            by_gap = re.findall(rf"differ by ([\d, orto]+): {clause}", step)
            for gaps, said in by_gap:
                yield partial(differ_by, spread(gaps)), (said, corners)
            if not by_gap:
                yield (lambda drawn: True), (re.search(clause, step)[1], corners)
        if found := re.search(r"From (\d+) to \d+, .*? (\d+) thick in all, run (.*?[^.])\.(?: |$)", step):
            self.seen["orders"] += 1
            strands, taken = [], set()
            for text in repeated(found[3]):
                strands.append((text, self.thing(text, taken), self.pieces.get(text, (0, 1))[1]))
                taken |= strands[-1][1]
            assert sum(thick for *_, thick in strands) == int(found[2])
            for text, lefts, said in re.findall(
                rf"({THING}) with thickness ([\d, orto]+) on its left: {clause}", step
            ):
                yield partial(placed, int(found[1]), strands, text, spread(lefts)), (said, corners)

    def orders(self, drawn, pole, strands, kind, depths):
        """The thickness on the left of each strand, read both ways round, where the depths allow."""
        ring = drawn.around[pole]
        owner = {e: i for i, (_, own, _) in enumerate(strands) for e in own}
        before = [drawn.face_of[pole, e] for e in ring]
        if kind == "between":
            start = next(i for i, e in enumerate(ring) if e in owner and ring[i - 1] not in owner)
        elif drawn.outer in before:
            start = before.index(drawn.outer)
        else:
            return
        turned = [e for e in ring[start:] + ring[:start] if e in owner]
        order = list(dict.fromkeys(owner[e] for e in turned))
        ends = [drawn.depth[before[i % len(ring)]] for i in (start, start + len(turned))]
        for way in (1, -1):
            if kind != "between" or (ends[::way][0] >= depths[0] and ends[::way][1] >= depths[1]):
                read = [strands[i] for i in order[::way]]
                yield {text: sum(thick for *_, thick in read[:i]) for i, (text, *_) in enumerate(read)}

    def holds(self, clause, drawn):
        said, corners = clause
        least = [int(n) for n in re.findall(r">= (\d+)", said)]
        if found := re.match(rf"(both|one) sides? of ({PATH})", said):
            depths = [drawn.depth[face] for face in drawn.sides[self.path(found[2])[0]]]
            return (min if found[1] == "both" else max)(depths) >= least[0]
        if found := re.match(r"the face (\([^)]*\))", said):
            faces = [face for face in drawn.depth if self.is_face(found[1], face, corners)]
            return len(faces) == 1 and drawn.depth[faces[0]] >= least[0]
        if found := re.match(r"all faces at (\d+)", said):
            return all(
                drawn.depth[drawn.face_of[int(found[1]), e]] >= least[0] for e in drawn.around[int(found[1])]
            )
        if found := re.match(r"(piece \w+) lies between depths that sum", said):
            total = sum(drawn.depth[face] for face in drawn.beside(self.pieces[found[1]][0]))
            return self.lies_between(drawn, found[1], 0, 0) and total >= least[0]
        return not said or self.lies_between(drawn, re.match(r"piece \w+", said)[0], *least)

    def follow(self, clause, goal):
        """That the clause, being true, reaches the goal."""
        said, _ = clause
        least = [int(n) for n in re.findall(r">= (\d+)", said)]
        if found := re.match(r"all faces at (\d+).*(branch \w+) lies in one and adds (\d+).*\((\d+)\)", said):
            self.seen["branch"] += 1
            assert least[0] >= 1 and least[0] + int(found[3]) >= goal
            self.check(int(found[4]), int(found[3]), ("branch", found[2]))
        elif found := re.match(r"(piece \w+) lies between depths that sum", said):
            assert (least[0] + self.pieces[found[1]][1] + self.eop) // 2 >= goal
        elif found := re.match(r"(piece \w+) .*\((\d+)\)", said):
            self.check(int(found[2]), goal, ("between", found[1], *least))
        elif said:
            assert said.startswith("both") == self.eop and least[0] + self.eop >= goal
