"""DIMACS, PACE, SteinLib, METIS, Matrix Market and lists of neighbours."""

import io

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from format_samples import cautions, multiset, read_all, read_one, refusal, spelled

MATRIX = "%%MatrixMarket matrix coordinate real general\n"
STEINER = "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 5\n"


@pytest.mark.parametrize(
    ("text", "format", "n", "edges", "note"),
    [
        ("c\nc x: y\np col 4 2\nn 1 5\ne 1 2\nc z\ne 2 3 7\n", "dimacs", 4, "1-2 2-3", ""),
        ("p edge 3 1\ne 0 1\ne 1 2\n", "dimacs", 3, "0-1 1-2", "announces 1 edge, but the file has 2"),
        ("p edge 3 3\ne 0 1\ne 1 2\n", "dimacs", 3, "0-1 1-2", "or the file is cut short"),
        ("p sp 2 2\na 1 2 9\na 2 1 9\n", "dimacs", 2, "1-2 2-1", "--simple"),
        ("p tdp 3 2\n1 2\n1 2\n", "pace", 3, "1-2 1-2", "1 parallel edge"),
        ("p ocr 1 2 1\n1 3\n", "pace", 3, "1-3", ""),
        (
            "33D32945 STP File\nSection Comment\nRemark 'E 1 3'\nEnd\n"
            + STEINER
            + "e 2 3 1\nEND\nSECTION Tree Decomposition\n1 3\nEND\nEOF\n",
            "steinlib",
            3,
            "1-2 2-3",
            "",
        ),
        ("SECTION Graph\nNodes 2\nArcs 2\nA 1 2 1\nA 2 1 1\nEND\n", "steinlib", 2, "1-2 2-1", "--simple"),
        ("% x\n4 2\n3\n\n% y\n1 4\n3\n", "metis", 4, "1-3 3-4", ""),
        ("3 1\n2\n1", "metis", 3, "1-2", ""),
        ("3 2\n\n2\n\n1 3\n\n2\n", "metis", 3, "1-2 2-3", ""),
        ("3 3\n2 3\n1 3\n1 2\n", "metis", 3, "1-2 1-3 2-3", "--format edgelist"),
        ("3 2 1\n2 9\n1 9 3 8\n2 8\n", "metis", 3, "1-2 2-3", ""),
        ("3 2 010\n7 2\n7 1 3\n7 2\n", "metis", 3, "1-2 2-3", ""),
        ("2 1 111 2\n5 6 7 2 9\n5 6 7 1 9\n", "metis", 2, "1-2", ""),
        (MATRIX + "3 3 3\n1 2 1\n2 1 1\n3 2 1e-400\n", "matrix-market", 3, "1-2 2-3", "1 entry merged"),
        (MATRIX + "2 2 2\n1 1 1\n1 2 1.0D+00\n", "matrix-market", 2, "1-2", "the diagonal is no edge"),
        (MATRIX + "3 3 2\n1 2 1\n1 3 -0.0\n", "matrix-market", 3, "1-2", "a stored zero is no edge"),
        ("%MatrixMarket my graph\n3 3 1\n1 2\n\n", "matrix-market", 3, "1-2", ""),
        ("Title\n" + MATRIX + "3 3 1\n1 2 1\n", "matrix-market", 3, "1-2", ""),
        ("3 3 2\n1 2\n2 3\n", "matrix-market", 3, "1-2 2-3", "--format edgelist"),
        ("a: b c\nb: a\nc: a\nd:\n", "adjacency", 4, "a-b a-c", ""),
        ("My graph\n0 : [1, 2]\n1 : [0]\n2 : [0]\n", "adjacency", 3, "0-1 0-2", "title"),
        ("1: 2 2\n2: 1 1\n", "adjacency", 2, "1-2 1-2", "1 parallel edge"),
        ("1: 2 1 1\n2: 1\n", "adjacency", 2, "1-2 1-1", "listed twice"),
        ("1: 2 1\n2: 1\n", "adjacency", 2, "1-2 1-1", "listed once"),
        ("N=2\n0: 1 -1\n1: 0 -1\n<DrawPlanar>\n0: 0 0 1\n</DrawPlanar>\n", "adjacency", 2, "0-1", ""),
        ("N=3\n1: 2 3 0\n2: 3 0\n3: 0\n", "adjlist", 3, "1-2 1-3 2-3", "every entry is read as an edge"),
    ],
)
def test_reads(text, format, n, edges, note):
    found = read_one(text)
    assert (found.format, len(found.graph.vertices), spelled(found)) == (format, n, edges)
    assert note in " ".join(found.notes) if note else not found.notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p edge 3 2\ne 1 2\n", "line 1 announces 2 edges, but the file has 1: it is cut short"),
        ("p tw 3 2\n1 2\n2", "line 3: expected an edge, found '2'"),
        ("p tw 3 1\n1 4\n", "line 2: there is no vertex 4"),
        ("p edge 3 2\ne 0 1\ne 1 3\n", "both 0 and 3"),
        ("p tw 2 2\n1 2\np tw 2 1\n1 2\n", "line 1 announces 2 edges"),
        ("p cnf 2 1\n1 -2 0\n", "something other than a graph"),
        (STEINER, "line 1: this section has no END"),
        (STEINER + "END\n", "line 3 announces 2 edges, but the file has 1"),
        (STEINER + "E 2 4 1\nEND\n", "line 5: there is no vertex 4"),
        (STEINER + "E 2 3 1\nEND\nE 1 3 1\n", "line 7: an edge outside SECTION Graph"),
        ("4 6\n2 3 4\n1 3 4\n1 2 4\n", "cut short: line 1 announces 4 vertices, but 3 lists follow"),
        ("3 2\n2\n1 3\n1\n", "line 3: vertex '2' lists '3', but '3' does not list '2'"),
        (MATRIX + "2 3 1\n1 2 1\n", "line 2: a 2 by 3 matrix is not square"),
        (MATRIX + "3 3 2\n1 2 1\n", "announces 2 entries, but the file has 1"),
        (MATRIX + "3 3 1\n0 2 1\n", "line 3: there is no vertex 0"),
        ("1: 2 3\n2: 1 3\n", "--format adjlist"),
        ("N=3\n1: 2 0\n2: 1 0\n", "3 vertices are announced, but 2 have a list"),
        ("N=2\n1: 2 0\n2: 1", "line 3: the list does not end with 0"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3: there is no vertex 3"),
        ("4 bcd,adc,abd\n", "line 1: these are not the lists of 4 vertices"),
        (b"PK\x03\x04\x14\0\0\0", "save it as CSV"),
    ],
)
def test_refuses(text, message):
    assert message in refusal(text)


def test_a_false_count_is_a_caution():
    assert "announces 1 edge" in cautions(read_one("p tw 3 1\n1 2\n2 3\n"))
    doubled = "p edge 61 120\n" + "".join(f"e {v} 61\n" for v in range(1, 61))
    assert "announces 120 edges, but the file has 60" in cautions(read_one(doubled))


def test_many_lists_of_neighbours():
    assert [spelled(g) for g in read_all("1: 2\n2: 1\n\n1: 3\n2:\n3: 1\n")] == ["1-2", "1-3"]


@pytest.mark.parametrize("store", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize("mirrored", [0, 1, -1, 1j])
def test_what_scipy_writes(store, mirrored):
    upper, stream = np.array([[0, 1, 0, 2], [0, 0, 0, 0], [0, 0, 0, 3], [0, 0, 0, 0]]), io.BytesIO()
    scipy.io.mmwrite(stream, store(upper + mirrored * upper.T))
    assert multiset(read_one(stream.getvalue()).graph.edges) == multiset([(0, 1), (0, 3), (2, 3)])
