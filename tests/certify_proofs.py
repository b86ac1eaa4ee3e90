"""Writing proofs for the checker's tests: a short notation, and a plain model of docs/certificate.md."""

import random
from itertools import count, permutations
from math import inf

import edgepeel
from edgepeel._graph import Graph
from edgepeel_certify import Rejected
from edgepeel_certify._proof import check_proof
from edgepeel_certify._work import Work


def node(kind, *parts, **fields):
    """A part is a tuple (u, v) for a new real edge, or as in a certificate."""
    return {"kind": kind, "parts": list(parts), **fields}


def block(top, bound, *nodes):
    return {"top": top, "bound": bound, "nodes": list(nodes)}


def realise(blocks):
    """Number the new real edges and embed the R nodes, in place. Returns the edges."""
    edges = []
    for each in (each for one in blocks for each in one["nodes"]):
        if each["kind"] == "R" and "rotation" not in each:
            each["rotation"] = plane_rotation([part[:2] for part in each["parts"]])
        for i, part in enumerate(each["parts"]):
            if isinstance(part, tuple):
                each["parts"][i] = len(edges)
                edges.append(list(part))
    return edges


def plane_rotation(pairs):
    import networkx as nx

    dart = {
        ends: 2 * i + back for i, (u, v) in enumerate(pairs) for back, ends in enumerate([(u, v), (v, u)])
    }
    embedding = nx.check_planarity(nx.Graph(list(dart)))[1]
    return [[dart[u, v] for v in embedding.neighbors_cw_order(u)] for u in embedding]


def objection(edges, blocks, measure="eop", value=0, limit=None):
    """Why the proof fails to show `value`, or None. It needs no embedding."""
    tails = [v for edge in edges for v in edge]
    try:
        check_proof({"blocks": blocks}, max(tails) + 1, tails, int(measure == "eop"), value, Work(limit))
    except Rejected as error:
        return str(error)
    return None


class Known:
    def __init__(self, epsilon, thickness, claims=()):
        self.epsilon, self.t, self.claims = epsilon, thickness, {claim[0]: claim[1] for claim in claims}

    def at(self, g):
        assert 0 <= g <= self.t
        return max((self.t + g + self.epsilon) // 2, self.claims.get(0, 0), self.claims.get(g, 0))

    def between(self, a, b):
        return min(a, b) + self.at(abs(a - b))


def best_packing(sides, gap):
    """Try every order and every middle."""
    best, span = inf, gap + sum(side.t for side in sides)
    for order in set(permutations(sides)):
        before = [sum(side.t for side in order[:i]) for i in range(len(order))]
        after = [span - a - side.t for a, side in zip(before, order)]
        for i, middle in enumerate(order):
            if abs(before[i] - after[i]) <= middle.t:
                loads = zip(before[:i] + after[i + 1 :], order[:i] + order[i + 1 :])
                costs = [load + side.at(side.t) for load, side in loads]
                best = min(best, max([middle.between(before[i], after[i]), *costs]))
    return best


class Model:
    """One node, with the sides beyond its parts."""

    def __init__(self, data, edges, weight, edge):
        self.data, self.kind, self.weight, self.epsilon = data, data["kind"], weight, edge.epsilon
        self.ends = [part[:2] if isinstance(part, list) else edges[part] for part in data["parts"]]
        self.links = {i: part[2] for i, part in enumerate(data["parts"]) if isinstance(part, list)}
        self.sides = [edge] * len(self.ends)
        self.vertices = sorted({v for ends in self.ends for v in ends})
        self.terms = [["part", i] for i in range(len(self.ends))] + [["vertex", v] for v in self.vertices]
        if self.kind == "R":
            after = {
                d: darts[(i + 1) % len(darts)] for darts in data["rotation"] for i, d in enumerate(darts)
            }
            self.face = {}
            for first in after:
                dart = first
                while dart not in self.face:
                    self.face[dart], dart = first, after[dart ^ 1]

    def away_from(self, i, terms):
        return [term for term in terms if term not in (["part", i], *(["vertex", v] for v in self.ends[i]))]

    def faces_at(self, v):
        return {face for dart, face in self.face.items() if self.ends[dart // 2][dart % 2] == v}

    def depths(self, start, entry=None):
        depth = dict.fromkeys(self.face.values(), inf) | start
        for _ in depth:
            for dart, face in self.face.items():
                if dart // 2 != entry:
                    depth[face] = min(depth[face], depth[self.face[dart ^ 1]] + self.sides[dart // 2].t)
        return depth

    def value(self, term, depth):
        kind, i = term
        if kind == "vertex":
            return self.weight(i) + min(depth[face] for face in self.faces_at(i))
        return self.sides[i].between(depth[self.face[2 * i]], depth[self.face[2 * i + 1]])

    def thickness(self, entry):
        others = [side.t for i, side in enumerate(self.sides) if i != entry]
        if self.kind == "R":
            return self.depths({self.face[2 * entry]: 0}, entry)[self.face[2 * entry + 1]]
        return min(others) if self.kind == "S" else sum(others)

    def best_claim(self, entry, gap):
        terms = self.away_from(entry, self.terms)
        if self.kind == "P":
            return [gap, best_packing(self.sides[:entry] + self.sides[entry + 1 :], gap)]
        if self.kind == "S":
            values = [self.weight(i) if kind == "vertex" else self.sides[i].at(gap) for kind, i in terms]
            return [gap, *max(zip(values, terms))]
        left, right = self.face[2 * entry], self.face[2 * entry + 1]
        flips = [self.depths(start, entry) for start in ({left: 0, right: gap}, {left: gap, right: 0})]
        (x, first), (y, second) = (max((self.value(term, depth), term) for term in terms) for depth in flips)
        return [gap, min(x, y), first, second]

    def enter(self, entry, keep):
        thickness = self.thickness(entry)
        claims = [self.best_claim(entry, gap) for gap in range(thickness + 1) if keep("claim")]
        return claims, Known(self.epsilon, thickness, claims)

    def own_faces(self, top):
        if self.kind == "S":
            return max(side.at(min(side.t for side in self.sides)) for side in self.sides)
        if self.kind == "P":
            return best_packing(self.sides, 0)
        allowed = set(self.face.values()) if top is None else self.faces_at(top)
        depths = [self.depths({face: 0}) for face in allowed]
        return min((max(self.value(term, d) for term in self.data["cover"]) for d in depths), default=inf)

    def by_witness(self, i):
        if self.kind != "R":
            return 0
        depth = self.depths({self.face[2 * i]: 1, self.face[2 * i + 1]: 1})
        return max((self.value(term, depth) for term in self.away_from(i, self.data["cover"])), default=0)


def by_beyond(a, b):
    near = [1 if g == a.t else max(1, -((g - b.t) // 2)) for g in range(min(a.t, b.t) + 1)]
    return min(depth + a.at(g) for g, depth in enumerate(near))


def prove(edges, blocks, measure="eop", keep=lambda step: True):
    """Fill in the greatest claims and bounds that the rules allow. `keep` may leave steps out."""
    edge = Known(int(measure == "eop"), 1)
    for one in reversed(blocks):
        top = one["top"]
        hung = [(other["top"], other["bound"]) for other in blocks if other["top"] != top]

        def weight(v, hung=hung):
            return max((bound for at, bound in hung if at == v), default=0)

        models = [Model(data, edges, weight, edge) for data in one["nodes"]]
        for i, model in reversed(list(enumerate(models))[1:]):
            ((entry, parent),) = ((p, j) for p, j in model.links.items() if j < i)
            (position,) = (p for p, j in models[parent].links.items() if j == i)
            model.entry = entry
            model.data["down"], models[parent].sides[position] = model.enter(entry, keep)
        bound, visits = inf, [0]
        for i in visits:
            model = models[i]
            witnesses = [term for term in model.terms if keep("witness")] or model.terms
            model.data.update(cover=witnesses if model.kind == "R" else [], up=[])
            bound = min(bound, model.own_faces(top))
            for position, j in model.links.items():
                if j < i:
                    continue
                child, closings = models[j], [model.by_witness(position)]
                if top not in (None, *model.ends[position]) or (child.kind, len(child.links)) == ("S", 1):
                    closings.append(inf)
                if keep("up"):
                    claims, child.sides[child.entry] = model.enter(position, keep)
                    model.data["up"].append({"parts": [position], "claims": claims})
                    closings.append(by_beyond(child.sides[child.entry], model.sides[position]))
                    if keep("visit"):
                        visits.append(j)
                        closings.append(inf)
                bound = min(bound, max(closings))
        heaviest = max(weight(v) for model in models for v in model.vertices)
        one["bound"] = max(bound, heaviest)
        if heaviest >= bound:
            for data in one["nodes"]:
                data.pop("cover", None)
                data.pop("up", None)
    return blocks


K4 = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]
PRISM = [(0, 1), (0, 2), (1, 2), (3, 4), (4, 5), (3, 5), (0, 3), (1, 4), (2, 5)]
WHEEL = [(0, 1), (0, 2), (0, 3), (0, 4), (1, 2), (2, 3), (3, 4), (4, 1)]
OCTAHEDRON = [*WHEEL, (5, 1), (5, 2), (5, 3), (5, 4)]


def random_blocks(seed, size=8, thick=0.0):
    """A random decomposition: one block of several nodes, with bundles and loops hung on it."""
    rng, fresh = random.Random(seed), count(2)
    nodes, waiting, vertices, bundles = [], [(None, None, 0, 1)], {0, 1}, set()
    for index, (parent, parent_kind, u, v) in enumerate(waiting):
        if index in bundles:
            nodes.append(node("P", [u, v, parent], *[(u, v)] * rng.randint(2, 4)))
            continue
        kind = rng.choice("SSR" if parent_kind == "P" else "SPPR")
        if kind == "S":
            length = rng.randint(3, 4)
            shape = [(i, (i + 1) % length) for i in range(length)]
        else:
            shape = (
                [(0, 1)] * rng.randint(3, 5)
                if kind == "P"
                else rng.choice([K4, K4, WHEEL, PRISM, OCTAHEDRON])
            )
        names = [u, v, *(next(fresh) for _ in range(max(map(max, shape)) - 1))]
        vertices.update(names)
        parts = [] if parent is None else [[u, v, parent]]
        for a, b in shape[len(parts) :]:
            ends = (names[a], names[b])[:: rng.choice([1, -1]) if parts else 1]
            grows = len(waiting) - len(bundles) < size and rng.random() < 2 / len(shape)
            if not grows and kind != "P" and rng.random() < thick:
                bundles.add(len(waiting))
            if grows or len(waiting) in bundles:
                parts.append([*ends, len(waiting)])
                waiting.append((index, kind, *ends))
            else:
                parts.append(ends)
        if kind != "S":
            rng.shuffle(parts)
        nodes.append(node(kind, *parts))
    blocks = [block(None, 0, *nodes)]
    for top in rng.choices(sorted(vertices), k=rng.randint(0, 5)):
        width = rng.randint(0, 6)
        hung = node("P", *[(top, next(fresh))] * width) if width else node("S", (top, top))
        blocks.append(block(top, 0, hung))
    return blocks, next(fresh)


def rules_used(certificate):
    """The names of the steps in a proof. A child that needs closing counts as `witness` or `beyond`."""
    blocks, used = certificate.get("optimality", {}).get("blocks"), set()
    if blocks is not None:
        used.add("conclusion " + ("1" if not blocks else "2" if blocks[0]["top"] is None else "3"))
    for one in blocks or []:
        nodes, top = one["nodes"], one["top"]
        used.add("heavy vertex" if "cover" not in nodes[0] else "no top" if top is None else "top")
        for i, each in enumerate(nodes):
            kind, ups = each["kind"], each.get("up", [])
            for way, claims in [("down", each.get("down", [])), *(("up", item["claims"]) for item in ups)]:
                for claim in claims:
                    used |= {f"{kind} {way}", *(f"{kind} claim by {term[0]}" for term in claim[2:])}
            if "cover" not in each:
                continue
            used |= {f"{kind} cover", *(f"{term[0]} witness" for term in each["cover"])}
            used |= {"shared up" for item in ups if len(item["parts"]) > 1}
            for position, part in enumerate(each["parts"]):
                if isinstance(part, list) and part[2] > i:
                    child = nodes[part[2]]
                    ways = {
                        "visited": "cover" in child,
                        "away": top not in (None, *part[:2]),
                        "path": child["kind"] == "S"
                        and sum(isinstance(p, list) for p in child["parts"]) == 1,
                        "beyond": any(position in item["parts"] for item in ups),
                        "witness": True,
                    }
                    used.add(next(way for way, holds in ways.items() if holds))
    return used


def overstated(certificate, value):
    """A valid embedding of the given value, with the same proof. The graph gains a vertex with nested loops.

    Set apart, the loops have value 1, so they leave any other optimum as it was.
    """
    n, start = len(certificate["vertices"]), 2 * len(certificate["edges"])
    darts = range(start, start + 2 * value)
    return certificate | {
        "value": value,
        "vertices": [*certificate["vertices"], "loops"],
        "edges": [*certificate["edges"], *[[n, n]] * value],
        "rotation": [*certificate["rotation"], [*darts[::2], *darts[::-2]]],
        "outer": [*certificate["outer"], start],
    }


def solved(n, edges, measure):
    """The solver's certificate for a graph on 0..n-1."""
    return edgepeel.solve(Graph(list(range(n)), list(map(tuple, edges))), measure).certificate()
