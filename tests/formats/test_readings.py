"""Files that do not name their format: the reading must be borne out, and a doubt must be told."""

import csv
import re
from pathlib import Path

import numpy as np
import pytest
import scipy.spatial

from edgepeel import InputError
from edgepeel._formats import read_graphs
from format_samples import SAMPLES, cautions, pairs, read_all, read_one, refusal, rows, spelled

MISREADS = Path(__file__).with_name("misreads")
EXPECTED = list(csv.DictReader((MISREADS / "expected.tsv").read_text().splitlines(), delimiter="\t"))


def lines(text):
    return text.replace("/", "\n") + "\n"


def sizes(graphs):
    return " ".join(f"{len(found.graph.vertices)}/{len(found.graph.edges)}" for found in graphs)


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_files_that_were_once_misread(row):
    try:
        assert sizes(read_graphs(MISREADS / row["file"], name="file")) == row["graphs"]
    except InputError as error:
        assert row["or_refused_naming"] and row["or_refused_naming"] in str(error)


@pytest.mark.parametrize(
    ("text", "format", "edges"),
    [
        ("a b c/a 0 1 1/b 1 0 0/c 1 0 0", "matrix", "a-b a-c"),
        (",c,a,b/a,1,,1/b,,1/c,,1,", "matrix", "a-c a-b"),
        ('"","V1","V2","V3"/"1",0,1,1/"2",1,0,0/"3",1,0,0', "matrix", "1-2 1-3"),
        ("[0 1 1]/[1 0 0]/[1 0 0]", "matrix", "0-1 0-2"),
        ("[[0, 1, 1], [1, 0, 0], [1, 0, 0]]", "matrix", "0-1 0-2"),
        ("False True True/True False False/True False False", "matrix", "0-1 0-2"),
        ("2 -1 -1/-1 1 0/-1 0 1", "matrix", "0-1 0-2"),
        ("My graph/3/0 1 1/1 0 0/1 0 0", "matrix", "0-1 0-2"),
        ("3/0 1 1/1 0 0/1 0 0/2/0 1/1 0", "matrix", "0-1 0-2, 0-1"),
        ("011/100/100//01/10", "matrix", "0-1 0-2, 0-1"),
        ("1) 2 3/2) 1 3/3) 1 2 4/4) 3", "neighbours", "1-2 1-3 2-3 3-4"),
        ("0 -> 1 2/1 -> 0/2 -> 0", "neighbours", "0-1 0-2"),
        ("2 3/1 3/1 2 4/3", "neighbours", "1-2 1-3 2-3 3-4"),
        ("4/3 1 2 3/1 0/1 0/1 0", "neighbours", "0-1 0-2 0-3"),
        ("[[], [2, 3], [1], [1], []]", "neighbours", "1-2 1-3"),
        ("node,adj/a,b;c/b,a;c/c,a;b", "neighbours", "a-b a-c b-c"),
        ("id,friends/1,2 3/2,3 4/3,4/4,", "neighbours", "1-2 1-3 2-3 2-4 3-4"),
        (
            "Old Mill: East End, Quay/East End: Old Mill/Quay: Old Mill",
            "neighbours",
            "Old Mill-East End Old Mill-Quay",
        ),
        ("1: 2 3 0/2: 1 0/3: 1 0", "adjacency", "1-2 1-3"),
        ("0 4 shapes id/a 2/b c/b 1/a/c 1/a/d 0/", "gal", "a-b a-c"),
        ("# a/b/c/# b/c", "lgl", "a-b a-c b-c"),
        ("My graph,,/1E+00,2,3,1,1/2E+00,3,4,4,3", "transposed", "1-2 2-3 3-4 1-4 1-3"),
        ('My graph,/,/neighbors,node/-,/"[1, 2]",0/[0],1/[0],2', "neighbours", "0-1 0-2"),
        ("from,to,km/-,-,-/1,2,5/2,3,5", "edgelist", "1-2 2-3"),
        ("node,neighbour/1,2/2,1/2,3", "edgelist", "1-2 2-1 2-3"),
        ("source,0,0,1/target,1,2,2", "transposed", "0-1 0-2 1-2"),
        ("2/3 2/1 2/2 3/4 4/1 2/2 3/3 4/4 1", "counted", "1-2 2-3, 1-2 2-3 3-4 4-1"),
        ("3 2  0 1 2 1 2 1", "counted", "0-1 0-1 1-2"),
        ("0 1 2 3/0 3 4 5/0 5 6 1/1 6 7 2", "faces", "0-1 1-2 2-3 0-3 3-4 4-5 0-5 5-6 1-6 6-7 2-7"),
        ("1.0e+00 2.0e+00/2.0e+00 3.0e+00", "edgelist", "1-2 2-3"),
        (",0,1/0,1,2/1,2,3/2,3,4/3,4,5", "edgelist", "1-2 2-3 3-4 4-5"),
        ("1,2.0/2,3.0", "edgelist", "1-2 2-3"),
        ("0 2 {}/0 3 {}/0 4 {}/1 2 {}/1 3 {}/1 4 {}", "edgelist", "0-2 0-3 0-4 1-2 1-3 1-4"),
        ("5 4/5 3/5 2/5 1/4 3/4 2/4 1/2 1", "edgelist", "5-4 5-3 5-2 5-1 4-3 4-2 4-1 2-1"),
        ("weight,to,from,/5,b,a,0/7,c,b,1", "edgelist", "a-b b-c"),
        ("10/11/1 2/2 3/3 4", "edgelist", "1-2 2-3 3-4"),
        ("My graph,/,/0,1/ash,elm/elm,fir", "edgelist", "ash-elm elm-fir"),
        ("#/# GMT x/# /0|1|2/1|2/2", "adjlist", "0-1 0-2 1-2"),
        ("#/# GMT x/# /0:1:2/1:2/2", "adjlist", "0-1 0-2 1-2"),
        ("#/# GMT x/# /a-b/b", "adjlist", "a-b"),
        ("4,2,0,0,3,1,1/5,6,3,4,6,5,7", "transposed", "4-5 2-6 0-3 0-4 3-6 1-5 1-7"),
        (",0,1,2,3/0,1,2.0,3.0,4.0/1,0,,,/2,0,,,/3,0,,,/4,0,,,", "neighbours", "0-1 0-2 0-3 0-4"),
        (',a,b,c/a,0,"1,234.5",0/b,"1,234.5",0,2/c,0,2,0', "matrix", "a-b b-c"),
        ("# edges/0,1/1,2", "edgelist", "0-1 1-2"),
        ("11/1 5/1 9/2 5", "edgelist", "1-5 1-9 2-5"),
        ("v2 v0/v1 v0", "edgelist", "v2-v0 v1-v0"),
        ("from,to,home,away/1,2,P,Q/2,3,Q,R", "edgelist", "1-2 2-3"),
        ('{"source": [0, 1], "target": [1, 2]}', "edgelist", "0-1 1-2"),
        ('{"a": ["x", "y"], "b": ["y"]}', "json", "a-x a-y b-y"),
    ],
)
def test_reads(text, format, edges):
    graphs = read_all(lines(text))
    assert (graphs[0].format, ", ".join(map(spelled, graphs))) == (format, edges)


def test_floats_become_integers_only_if_no_two_names_merge():
    assert pairs(read_one("1.0 2.0\n2.0 -3.0\n")) == [(1, 2), (2, -3)]
    assert pairs(read_one("1.0 2.0\n1.00 2.0\n")) == [("1.0", "2.0"), ("1.00", "2.0")]


def test_a_line_of_counts_keeps_the_vertices_with_no_edge():
    assert read_one("5 2\n1 2 0.5\n2 4 0.5\n").graph.vertices == [1, 2, 4, 3, 5]


@pytest.mark.parametrize(
    ("text", "format", "edges"),
    [
        ("4/1 2 3/1 3 4/1 4 2/2 4 3", "faces", "1-2 2-3 1-3 3-4 1-4 2-4"),
        ("a,b,c/1,2,3/1,3,4/1,4,2/2,4,3", "faces", "1-2 2-3 1-3 3-4 1-4 2-4"),
        ("4 3 0/1 1 2 3/2 1 3 4/3 1 4 2/4 2 4 3", "faces", "1-2 2-3 1-3 3-4 1-4 2-4"),
        ("[[1, 2, 3], [1, 3, 4], [1, 4, 2], [2, 4, 3]]", "faces", "1-2 2-3 1-3 3-4 1-4 2-4"),
        ("1) 2 3/2) 3 4/3) 4/4)", "adjlist", "1-2 1-3 2-3 2-4 3-4"),
        ('x,y/1,"[2, 3]"/2,[3]', "neighbours", "1-2 1-3 2-3"),
        ("1 2 1 3/2 3 3 4", "transposed", "1-2 2-3 1-3 3-4"),
        ("i,j,k/1,2,3/1,3,4/1,4,2/2,4,3", "faces", "1-2 2-3 1-3 3-4 1-4 2-4"),
        ("0,1,2/1,2,3/1,3,4/1,4,2/2,4,3", "faces", "1-2 2-3 1-3 3-4 1-4 2-4"),
        ("1 2 1 3 4/2 3 3 4 1/7 8 9 7 6", "transposed", "1-2 2-3 1-3 3-4 4-1"),
        ("3 3/0 1/1 2/2 0/0 0", "counted", "0-1 1-2 2-0"),
        ("# 0/1 3.42/3 8.99/# 2/3 1.34", "lgl", "0-1 0-3 2-3"),
        ("0 2 1/2 0 1/1 1 0", "matrix", "0-1 0-2 1-2"),
        ("0 5 0/0 0 2/3 0 0", "matrix", "0-1 1-2 2-0"),
    ],
)
def test_where_two_readings_fit_it_asks_and_each_offer_reads(text, format, edges):
    offers = re.findall(r"--format ([\w-]+)", refusal(lines(text)))
    assert offers[0] == format
    assert spelled(read_one(lines(text), format=format)) == edges
    assert all(read_one(lines(text), format=offer).graph.edges for offer in offers)


@pytest.mark.parametrize(
    ("text", "caution"),
    [
        ("0 1/1 0", "--format matrix"),
        ("2 -1 -1/-1 2 -1/-1 -1 2", "--format edgelist"),
        ("0,1/0,1/1,2", "--header"),
        ("0,0,1/1,0,2/2,0,3", "--columns 2,3"),
        ("1 2/2 3/3 1//1 2/2 3/3 4", "line 5"),
        ("name,age/ann,31/bob,42/cy,55", "no two of these edges meet"),
        ("1 1 0 0/0 1 1 0/0 0 1 1/1 0 0 1", "incidence matrix"),
        ("1 1 0/1 0 1/0 1 1", "incidence matrix"),
        ("1 2 4/2 3 4", "--format faces"),
        ("4/1 3/0 2/1 3/0 2", "--format neighbours"),
        ("1 1 3/2 2 3/3 2 4", "--columns 2,3"),
        ('[["Thun", "Bern"], ["THUN", "Chur"]]', "different vertices"),
    ],
)
def test_a_less_likely_reading_is_a_caution(text, caution):
    assert caution in cautions(read_one(lines(text)))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("0 1/0 2/1 2", "--header"),
        ("0 1 2/0 2 7/1 2 2", "--header"),
        ("10 20 30/30 45 50/45 60 70/70 80 10", "--format faces"),
        ("a c d/b a d", "--format faces"),
        ("1 2 15/2 3 17/3 4 11", "--columns 2,3"),
        ("1 2/2 3//1 3/3 4/2 4", "line 4"),
    ],
)
def test_a_remote_reading_is_a_note_and_no_warning(text, note):
    found = read_one(lines(text))
    assert found.format == "edgelist" and note in " ".join(found.notes) and not cautions(found)


@pytest.mark.parametrize("ends", ["0,2/1,2/3,2", "oak,elm/oak,fir/oak,ash"])
def test_years_are_not_taken_for_ends(ends):
    body = [f"{pair},{1990 + i // 2},2005" for i, pair in enumerate(ends.split("/"))]
    assert "which two columns" in refusal(lines("/".join(["a,b,start,end", *body])))


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("1 1 0 0/0 1 1 0/1 0 1 0/0 0 1 1/1 0 0 1", "incidence matrix"),
        (",x,y,z/a,1,0,1/b,0,1,1/c,1,1,0", "biadjacency"),
        ("0 1 1 0/1 0 1 0/1 1 0 1", "cut short"),
        (",a,b,c,Remarks/a,0,1.5,2,ok/b,1.5,0,0,ok/c,2,0,0,ok", "no square of numbers"),
        ("0/1 0/1 1 0/0 1 1 0", "line 2"),
        ("4 3  0 3 2 1 3 1 2 3 1/4 3  0 3 2 1 3 1", "line 2"),
        ("3 2/1 0.0 0.5/2 1.0 0.5/3 0.5 1.0/1 2/2 3", "line 2"),
        ("a: b(3) c(4)/b: a(3)/c: a(4)", "remove the weights"),
        ("Old Mill Quay {}/Quay East End {}", "Names with spaces"),
        ("t # 0/v 0 1/v 1 1/e 0 1 1", "gSpan"),
        (
            "graph 1 0.75 1.5/node a 0.3 1.2 0.7 0.5 a solid ellipse black lightgrey/ solid black/stop",
            "-Tdot",
        ),
        ("0/0 0/1 1 0", "fill it up with zeros"),
        ("0 1 2 2 1/0 1 2 1 4/0 1 1 1 1", "gentreeg"),
        ("  (0, 1)\t1/  (1, 2)\t1", "mmwrite"),
        ("<COOrdinate sparse array of dtype 'int64'/ with 2 stored elements and shape (3, 3)>", "mmwrite"),
        ("a -> b -> c/c -> a", "line 1"),
        ("flowchart LR/A-->B", "Mermaid"),
        ("a:/- b/- c", "YAML"),
        ("DL n=3/format = edgelist1/data:/1 2", "UCINET"),
        ("4 ABC ADE CFD BEF 4 AEB BFC CDA DFE", "without -T"),
        ("G = Graph([(0, 1)])", "program text"),
        ('<graph label="g"><node id="1"></node></graph>', "XGMML"),
    ],
)
def test_what_no_flag_would_read_rightly_is_refused_with_no_flag(text, word):
    message = refusal(text if text[0] == "<" else lines(text))
    assert word in message
    assert not re.search(r"--\w", message)


def test_a_wide_table_is_no_edge_list_unasked():
    assert "which two columns" in refusal("NaN,2,3,1,1,4\n2,3,4,4,3,5\n")
    assert spelled(read_one("NaN,2,3,1,1,4\n2,3,4,4,3,5\n", columns="2,3")) == "2-3 3-4"


def test_a_large_triangulation_in_any_order_is_read_as_faces():
    points = np.random.default_rng(1).random((3000, 2))
    mesh = scipy.spatial.Delaunay(points)
    found = read_one(rows("{} {} {}", np.random.default_rng(2).permutation(mesh.simplices)))
    assert len(found.graph.edges) == 3 * len(points) - 3 - len(mesh.convex_hull)


def test_points_are_not_edges():
    assert "coordinates" in refusal("0.5 0.25\n1.5 2.25\n3.5 0.75\n")
    assert "remove any other lines" in refusal("v 1 2 3\nv 2 3 4\nv 3 4 5\nf 1 2 3\n", format="faces")


def test_the_delimiter_is_obeyed_in_lists_and_matrices():
    assert spelled(read_one("a b;c,d\nc,d\n", format="adjlist", delimiter=";")) == "a b-c,d"
    assert spelled(read_one("a b: c d\nc d: a b\n", format="adjacency", delimiter=",")) == "a b-c d"
    assert spelled(read_one("0/1/1\n1/0/0\n1/0/0\n", delimiter="/")) == "0-1 0-2"


@pytest.mark.parametrize("format", ["graph6", "gml", "json", "dimacs", "pajek", "matrix-market"])
@pytest.mark.parametrize(
    ("options", "flag"),
    [
        ({"delimiter": ","}, "--delimiter"),
        ({"columns": "1,2"}, "--columns"),
        ({"header": False}, "--no-header"),
    ],
)
def test_an_option_that_does_not_apply_gets_a_note(format, options, flag):
    assert f"{flag} is not used" in cautions(read_one(SAMPLES[format], **options))
