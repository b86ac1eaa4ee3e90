import random

import networkx as nx
import pytest

from format_samples import cautions, multiset, pairs, read_one, refusal, rows, spelled

TRIANGLE = [(7, 2), (2, 5), (5, 7)]
LETTERS = [("a", "b"), ("b", "c"), ("c", "a")]
FORMS = [
    ("", "{} {}"),
    ("", "  {}   {}  "),
    ("", "{}\t{}"),
    ("", "{}\t\t{}"),
    ("", "{},{}"),
    ("", "{}, {},,"),
    ("", ",{},{}"),
    ("", "{};{};0,5"),
    ("", "{} {} 0,5"),
    ("", "{}|{}"),
    ("", "{} {};"),
    ("", "{} {} 1.5e-3"),
    ("", "{} {} red"),
    ("", "{} {} # a remark, with a comma"),
    ("", "{} {} {{}}"),
    ("", "{} {} {{'weight': 2, 'colour': 'a b'}}"),
    ("", "{},{},{{'weight': 2, 'colour': 'a'}}"),
    ("", '"{}","{}"'),
    ("", '"{}" , "{}" '),
    ("", '"{}" "{}"'),
    ("", "({}, {})"),
    ("", "{{{},{}}},"),
    ("", "{} -- {}"),
    ("", "{} -> {};"),
    ("", "{}->{}"),
    ("", "{} - {}"),
    ("", "{}-{}"),
    ("", "{}\xa0{}"),
    ("", "{},{}\n,\n"),
    ("# Nodes: 3\n# FromNodeId\tToNodeId\n", "{}\t{}"),
    ("% sym unweighted\n", "{} {}"),
    ("sep=;\n", "{};{}"),
    ("source target\n", "{} {}"),
    ("u,v\n", "{},{}"),
    ("node_1,node_2\n", "{},{}"),
    ("Id,Target,Source,Type\n", "9,{1},{0},Undirected"),
    ("# weight, source, target\n", "9,{},{}"),
    ("from_node_id;to_node_id;note\n", '{};{};"a; b"'),
    (",0,1\n", "9,{},{}"),
    (",source,target\n", "9,{},{}"),
    ("Roads\n\nfrom,to\n", "{},{}"),
    ("My roads\nfrom to\n", "{} {}"),
    ("Roads of the north, 2020,,\n,,\nfrom,to,km\n", "{},{},3"),
    ("Roads of the north\n", "{} {}"),
    ("Roads of the north\n", "{},{}"),
    ("Roads of the north\n", "{}\t{}"),
    ("Roads\n=====\n", "{} {}"),
    ("von,nach,Weight\n", "{},{},3"),
    ("| from | to |\n|---|---|\n", "| {} | {} |"),
    ("3\n3\n", "{} {} 0.25"),
]


@pytest.mark.parametrize("edges", [TRIANGLE, LETTERS])
@pytest.mark.parametrize(("top", "row"), FORMS)
def test_forms(top, row, edges):
    found = read_one(top + rows(row, edges))
    assert (found.format, pairs(found)) == ("edgelist", edges)
    assert len(found.graph.vertices) == 3


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("a b", [("a", "b")]),
        ("u v\n", [("u", "v")]),
        ("1 0\n", [(1, 0)]),
        ("u v\nv w\n", [("u", "v"), ("v", "w")]),
        ("v1 v2\nv2 v3\n", [("v1", "v2"), ("v2", "v3")]),
        ("source a\na sink\n", [("source", "a"), ("a", "sink")]),
        ("von nach\n1 2\n2 3\n", [(1, 2), (2, 3)]),
        ("1 2 5\n2 3 1\n3 1 2\n", [(1, 2), (2, 3), (3, 1)]),
        ("0 1 2\n0 2 3\n0 3 1\n", [(0, 1), (0, 2), (0, 3)]),
        ("a 1\nb 1\nb 2\n", [("a", "1"), ("b", "1"), ("b", "2")]),
        ("-1 0\n0 1\n", [(-1, 0), (0, 1)]),
        ("1 2\n2\t3\n3 1\n", [(1, 2), (2, 3), (3, 1)]),
        ("New York,Boston\nBoston,St. Paul\n", [("New York", "Boston"), ("Boston", "St. Paul")]),
        ("New York\tBoston\nBoston\tSt. Paul\n", [("New York", "Boston"), ("Boston", "St. Paul")]),
        ("New York -> Boston\nBoston -> St. Paul\n", [("New York", "Boston"), ("Boston", "St. Paul")]),
        ("Doe, J;Roe, R\nRoe, R;Poe, E\n", [("Doe, J", "Roe, R"), ("Roe, R", "Poe, E")]),
        ('"a,b","c ""d"""\n"a,b",#e\n', [("a,b", 'c "d"'), ("a,b", "#e")]),
        ("a-1 b-2\nb-2 c-3\n", [("a-1", "b-2"), ("b-2", "c-3")]),
        ("a' b'\nb' c'\n", [("a'", "b'"), ("b'", "c'")]),
        ("0,0 0,1\n0,1 1,1\n", [("0,0", "0,1"), ("0,1", "1,1")]),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", [("(0, 0)", "(0, 1)"), ("(0, 1)", "(1, 1)")]),
        ("(0, 0),(0, 1)\n(0, 1),(1, 1)\n", [("(0, 0)", "(0, 1)"), ("(0, 1)", "(1, 1)")]),
        ("chr1:5 chr2:7\nchr2:7 chr3:1\n", [("chr1:5", "chr2:7"), ("chr2:7", "chr3:1")]),
        ("<a> <b>\n<b> <c>\n", [("<a>", "<b>"), ("<b>", "<c>")]),
        ("from,to,w\n1,2,\n2,3,4\nfrom,to,w\n3,1,4\n", [(1, 2), (2, 3), (3, 1)]),
        ("% bip unweighted\n1 1\n1 2\n", [("L1", "R1"), ("L1", "R2")]),
        ("4 3\n1 2 9\n2 3 9\n3 4 9\n", [(1, 2), (2, 3), (3, 4)]),
    ],
)
def test_reads(text, edges):
    assert pairs(read_one(text)) == edges


@pytest.mark.parametrize(
    ("text", "message", "options", "edges"),
    [
        ("a,b,c\n1,2,3\n4,3,5\n", "1 'a', 2 'b', 3 'c'", {"columns": "b,C"}, "2-3 3-5"),
        ("0 5 6\n1 6 7\n2 7 5\n", "--columns", {"columns": "2,3"}, "5-6 6-7 7-5"),
        ("e1,a,b\ne2,b,c\n", "--columns", {"columns": (2, 3)}, "a-b b-c"),
        ("e 1 2\ne 2 3\n", "--columns", {"columns": "2,3"}, "1-2 2-3"),
        ("a pp b\nb pp c\n", "--columns", {"columns": "1,3"}, "a-b b-c"),
        ("0.5 1 2\n0.7 2 3\n", "--columns", {"columns": "2,3"}, "1-2 2-3"),
        ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n', "fewer fields", {"columns": "2,3"}, "a-b b-c"),
        ("1 2\n2 3 5\n3 1\n", "line 2 has 3 fields", {"columns": "1,2"}, "1-2 2-3 3-1"),
        ("1 2 3\n2 3\n3\n", "--format adjlist", {"format": "adjlist"}, "1-2 1-3 2-3"),
        ("3 2\n1 2\n1 3\n", "--no-header or --header", {"header": True}, "1-2 1-3"),
        ("3 2\n1 2\n1 3\n", "--no-header or --header", {"header": False}, "3-2 1-2 1-3"),
        ("a b x,y\nb c x,z\n", "--delimiter", {"delimiter": "space"}, "a-b b-c"),
        ("a/b\nb/c\n", "--delimiter", {"delimiter": "/"}, "a-b b-c"),
        ("0 1 2\n0 2 3\n0 3 1\n1 3 2\n", "--format edgelist", {"format": "edgelist"}, "0-1 0-2 0-3 1-3"),
        ("1 a\n2 b\n#\n1 2\n", "Trivial Graph Format", {"format": "edgelist"}, "1-a 2-b 1-2"),
    ],
)
def test_what_is_unclear_names_the_option_that_settles_it(text, message, options, edges):
    assert message in refusal(text)
    assert spelled(read_one(text, **options)) == edges


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("1 2\n2 3\n3", {}, "line 3: an edge needs two ends"),
        ("a,b,w\n1,2,3\n2,,4\n", {}, "line 3: an edge needs two ends"),
        ("1\t2\t5\n2\t\t4\n3\t1\t4\n", {}, "line 2: an edge needs two ends"),
        ("1 2 {}\n2 3 {'col", {}, "line 2: the { never ends"),
        ('from,to,note\n1,2,"x\n2,3,y\n', {}, "line 2: the quotes do not pair off"),
        ("a,#b\n#b,c\n", {}, "line 2: '#b' is a vertex"),
        ("source,target\n", {}, "no edges below the header"),
        ("# nothing\n", {}, "no edges"),
        ("a,b\n1,2\n", {"columns": "a,z"}, "no column 'z'; the columns are 1 'a', 2 'b'"),
        ("1,2\n", {"columns": "1,3"}, "no column '3'"),
        ("1,2\n", {"columns": "1,1"}, "one column twice"),
        ("1,2\n", {"columns": "1"}, "two names or numbers"),
        ("1,2\n", {"delimiter": "ab"}, "one character"),
        ("D?{ 1\nD|C 2\n", {}, "graph6 with more fields"),
        ("(1,2),(2,3),(3,1)\n", {}, "line 1"),
        ("{'a': ['b'], 'b': ['a']}\n", {}, "program text"),
        ("0,1,0,1\n0,0,1,1\n1,0,0,0\n", {}, "incidence matrix"),
        ("1-2 2-3 3-1\n", {}, "line 1"),
        ("u v\n" + "1 2\n" * 600 + "v 1\n", {}, "could be a header or an edge"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refuses(text, options, message):
    assert message in refusal(text, **options)


@pytest.mark.parametrize(
    ("text", "edges", "caution"),
    [
        ("1 2\n01 2\n", "1-2 01-2", "'1' and '01' are different vertices"),
        ("1 2\n2.0 3\n", "1-2 2.0-3", "'2' and '2.0' are different vertices"),
        ("\xe9 a\ne\u0301 a\n", "\xe9-a e\u0301-a", "are different vertices"),
        ("1 2\n2 1\n", "1-2 2-1", "--simple"),
        ("v1 v2\nv3 v4\nv4 v5\n", "v3-v4 v4-v5", "--no-header"),
        ("0 1 2\n0 2 3\n0 3 1\n", "0-1 0-2 0-3", "--format faces"),
        ("1 2\n2E+00 3\n", "1-2 2E+00-3", "different vertices"),
        ("a,b\n#N/A,b\n", "a-b #N/A-b", "missing value"),
        ("4 6\n1 2\n1 3\n1 4\n", "4-6 1-2 1-3 1-4", "cut short"),
        ("a,b\nb,c # x\n", "a-b b-c # x", "one name"),
        ("von nach\na b\nb c\n", "von-nach a-b b-c", "--header skips it"),
        ("1,2\n2,3\nTotal,2\n", "1-2 2-3 Total-2", "'Total' is read as a vertex"),
        ("a,b\nb,NA\n", "a-b b-NA", "missing value"),
        ("a,b\n#c,a\n", "a-b", "could be edges, first on line 2"),
        ('from,to,note\n1,2,"x\n2,3,y"\n', "1-2", "lines 2 to 3 are one row"),
        ("3 5\n1 2\n1 2\n2 3\n2 3\n1 3\n", "1-2 1-2 2-3 2-3 1-3", "numbers of vertices and edges"),
    ],
)
def test_cautions(text, edges, caution):
    found = read_one(text)
    assert spelled(found) == edges
    assert caution in cautions(found)


def test_header_option_skips_a_header_that_nothing_marks():
    assert spelled(read_one("von nach\na b\nb c\n", header=True)) == "a-b b-c"
    assert spelled(read_one("from to\na b\n", header=False)) == "from-to a-b"


def test_random_edge_lists_are_read_rightly_or_refused_but_never_misread():
    rng, refused = random.Random(1), []
    for _ in range(1500):
        n = rng.randint(2, 9)
        names = rng.choice([range(n), range(1, n + 1), "abcepuvij"[:n], [f"v{i}" for i in range(n)]])
        edges = [(rng.choice(names), rng.choice(names)) for _ in range(rng.randint(1, 14))]
        weight = rng.choice([lambda: [], lambda: [], lambda: [rng.randint(1, 9)], lambda: [rng.random()]])
        gap = rng.choice(" \t,;")
        text = "".join(gap.join(map(str, [*edge, *weight()])) + "\n" for edge in edges)
        try:
            found = read_one(text)
        except ValueError as error:
            refused.append(str(error))
            continue
        assert pairs(found) == edges or "line 1" in " ".join(found.notes), text
    assert all("--" in message for message in refused)
    assert len(refused) < 45


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.les_miserables_graph(), nx.path_graph(5)])
@pytest.mark.parametrize("write", [nx.write_edgelist, nx.write_weighted_edgelist, nx.write_adjlist])
def test_what_networkx_writes(graph, write, tmp_path):
    write(graph, tmp_path / "g")
    assert multiset(pairs(read_one((tmp_path / "g").read_bytes()))) == multiset(graph.edges)
