import random

import pytest

from edgepeel._formats import Route
from format_samples import cautions, multiset, pairs, read_all, read_one, refusal, spelled

CASES = [
    ("graph{a--b--c}", "a-b b-c"),
    ("/* x */ // y\n# 1 z\nDiGraph G\n{\n a -> b // c -> d\n /* e -> f */ }", "a-b"),
    ("digraph { a -> {b c} -> d }", "a-b a-c b-d c-d"),
    ("digraph { a, b -> c }", "a-c b-c"),
    ("graph { a -- { b -- c; {d} } }", "b-c a-b a-c a-d"),
    ("graph { subgraph s {a} subgraph s {b} -- c }", "a-c b-c"),
    ("graph { subgraph cluster_0 { label=x; node [shape=box]; a -- b } }", "a-b"),
    ('digraph { a:f1:n -> b:"f 2"; "a:f1" -> a }', "a-b a:f1-a"),
    ('graph { "a" + "b" -- "a\\\nb"; "x\\"y" -- "z\\\\" }', 'ab-ab x"y-z\\\\'),
    ('graph { a [label=<<i>--</i> "> ][x="] -- c"]; a -- "node" }', "a-node"),
    ("graph { 1--2; -1 -- .5; 01 -- 1 }", "1-2 -1-.5 01-1"),
    ("graph { é -- 日本 }", "é-日本"),
    ("graph { a -- b; b -- a; a -- a }", "a-b b-a a-a"),
    ("strict graph { a -- b; b -- a; a -- a; a -- a }", "a-b a-a"),
    ("strict digraph { a -> b; b -> a; a -> b }", "a-b b-a"),
    ("graph { a -- b [key=0]; a -- b [key=1]; b -- a [key=0] }", "a-b a-b"),
    ('graph "my graph" { graph [rankdir=LR]; a; b }', ""),
    ("graph {}", ""),
]


@pytest.mark.parametrize(("text", "edges"), CASES)
def test_reads(text, edges):
    found = read_one(text)
    assert (found.format, spelled(found)) == ("dot", edges)


def test_agrees_with_graphviz():
    pygraphviz = pytest.importorskip("pygraphviz")
    rng = random.Random(2)

    def end(depth):
        if depth and rng.random() < 0.3:
            return rng.choice(["", "subgraph ", "subgraph s ", "subgraph t "]) + body(depth - 1)
        return rng.choice(["a", "b", '"b"', "c:p", "d, e", "1", "f"])

    def body(depth):
        chains = [" -> ".join(end(depth) for _ in range(rng.randint(1, 3))) for _ in range(rng.randrange(3))]
        return "{" + "; ".join(chains) + "}"

    texts = [rng.choice(["digraph ", "strict digraph "]) + body(2) for _ in range(300)]
    for text in [text for text, _ in CASES] + texts:
        theirs, ours = pygraphviz.AGraph(string=text), read_one(text)
        assert list(map(str, ours.graph.vertices)) == theirs.nodes(), text
        assert multiset([*map(str, e)] for e in pairs(ours)) == multiset(
            [*map(str, e)] for e in theirs.edges()
        ), text


def test_merged_and_opposite_edges_are_reported():
    assert "1 repeated edge merged" in read_one("strict graph { a -- b -- a }").notes[0]
    assert "--simple" in cautions(read_one("digraph { a -> b -> a }"))
    assert not cautions(read_one("graph { a -- b -- a }"))


def test_many_graphs():
    assert [spelled(g) for g in read_all("graph { a -- b }\ndigraph { c -> d };")] == ["a-b", "c-d"]


def test_positions():
    found = read_one('graph { a [pos="1,-2.5!"]; b [pos="3,4,5"]; a -- b [pos="1,2 3,4 5,6 7,8"] }')
    assert found.coordinates == [(1, -2.5), (3, 4)]
    assert found.routes == {0: Route("bezier", ((1, 2), (3, 4), (5, 6), (7, 8)))}


def test_routes_have_their_arrows_and_run_from_the_tail():
    spline = "s,1,0 e,900,0 2,0 3,0 4,0 \\\n5,0"
    text = (
        f'strict graph {{ a [pos="0,0"]; node [width=9]; b [pos="1200,0"]; b -- a; a -- b [pos="{spline}"] }}'
    )
    assert [x for x, _ in read_one(text).routes[0].points] == [900, 900, 5, 5, 4, 3, 2, 2, 1, 1]
    assert read_one(text.replace("node [width=9]", "{node [width=9]}")).routes == {0: Route("unknown")}


def test_a_default_position_holds_for_the_later_nodes_of_its_subgraph():
    text = 'graph { node [pos="1,1"]; a; subgraph s { node [pos="2,2"]; a; b } c; subgraph s { {d} } }'
    assert read_one(text).coordinates == [(1, 1), (2, 2), (1, 1), (2, 2)]


def test_sets_of_ends_cannot_make_a_small_file_huge():
    def joined(tails, heads):
        return "graph {{ {{{}}} -- {{{}}} }}".format(*(" ".join(map(str, ends)) for ends in (tails, heads)))

    assert "more edges than the limit" in refusal(joined(range(3100), range(3100, 6200)))
    assert "more edges than the limit" in refusal(f"graph {{ {'a,' * 299}a -- {'b,' * 299}b }}" * 3)
    assert len(read_one(joined(range(520), range(520, 1040))).graph.edges) == 270_400
    assert len(read_one(joined("ab", range(9000))).graph.edges) == 18_000


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("graph {\n a -- b\n", "line 2: expected a statement or '}', found the end"),
        ("graph {\n a -> b }", "line 2: expected '--' in this kind of graph"),
        ("graph { a -- ; }", "the other end of an edge"),
        ('graph { "a -- b }', "never ends"),
        ("graph { a /* b }", "never ends"),
        ("graph { a -- 1b }", "'1b' needs quotes"),
        ("graph { a-b -- c }", "needs quotes"),
        ("graph { a } b -- c", "expected 'graph' or 'digraph'"),
    ],
)
def test_refuses(text, message):
    assert message in refusal(text)
