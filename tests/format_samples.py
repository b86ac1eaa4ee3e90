"""One small graph in every text format, and helpers for the tests of the readers."""

import json

import pytest

from edgepeel import InputError
from edgepeel._formats import read_graphs
from edgepeel._formats.model import Caution

# A square with a chord and a tail.
EDGES = [(1, 2), (2, 3), (3, 4), (1, 4), (1, 3), (4, 5)]
AROUND = {v: [a + b - v for a, b in EDGES if v in (a, b)] for v in range(1, 6)}


def rows(pattern, edges=EDGES):
    return "".join(pattern.format(*edge) + "\n" for edge in edges)


def lists(pattern):
    return rows(pattern, [(v, " ".join(map(str, around))) for v, around in AROUND.items()])


NODES = [(v,) for v in AROUND]
SAMPLES = {
    "edgelist": rows("{} {}"),
    "csv": "source,target,weight\n" + rows('{},{},"0.5"'),
    "graph6": "D|C\n",
    "sparse6": ":Da@_j\n",
    "graphml": '<?xml version="1.0"?>\n<graphml>\n<key id="a" for="node" attr.name="x"/>\n<graph>\n'
    + rows('<node id="{}"><data key="a">1</data></node>', NODES)
    + rows('<edge source="{}" target="{}"/>')
    + "</graph>\n</graphml>\n",
    "gml": "graph [\n"
    + rows('  node [ id {0} label "{0}" graphics [ x 1 y {0} ] ]', NODES)
    + rows("  edge [\n    source {}\n    target {}\n  ]")
    + "]\n",
    "dot": 'graph G {\n  1 [pos="1,2", label=<<b>x</b>>];\n  subgraph s { 2 }\n'
    + rows("  {} -- {};")
    + "}\n",
    "json": json.dumps(
        {"nodes": [{"id": v} for v in AROUND], "links": [{"source": u, "target": v} for u, v in EDGES]},
        indent=1,
    )
    + "\n",
    "certificate": json.dumps(
        {
            "format": "edgepeel-certificate",
            "version": 1,
            "vertices": list(AROUND),
            "edges": [[u - 1, v - 1] for u, v in EDGES],
        }
    )
    + "\n",
    "dimacs": "c a comment\np edge 5 6\n" + rows("e {} {}"),
    "pace": "p tw 5 6\n" + rows("{} {}"),
    "steinlib": "SECTION Graph\nNodes 5\nEdges 6\n" + rows("E {} {} 1") + "END\n\nEOF\n",
    "metis": "5 6\n" + lists("{1}"),
    "matrix-market": "%%MatrixMarket matrix coordinate real symmetric\n5 5 6\n" + rows("{1} {0} 2.5"),
    "adjacency": "N=5\n" + lists("{}: {} 0"),
    "gexf": '<gexf xmlns="http://gexf.net/1.3">\n<graph>\n<nodes>\n'
    + rows('<node id="{}"/>', NODES)
    + "</nodes>\n<edges>\n"
    + rows('<edge source="{}" target="{}"/>')
    + "</edges>\n</graph>\n</gexf>\n",
    "gxl": '<gxl>\n<graph edgemode="undirected">\n'
    + rows('<node id="N_{0}"><attr name="name"><string>{0}</string></attr></node>', NODES)
    + rows('<edge from="N_{}" to="N_{}"/>')
    + "</graph>\n</gxl>\n",
    "dot-plain": "graph 1 6 6\n"
    + rows("node {0} {0} 1 0.75 0.5 {0} solid ellipse black lightgrey", NODES)
    + rows("edge {0} {1} 4 {0} 1 {0} 2 {1} 2 {1} 1 solid black")
    + "stop\n",
    "pajek": "*Vertices 5\n" + rows('{0} "{0}" 0.5 0.{0}', NODES) + "*Edges\n" + rows("{} {} 1"),
    "leda": "LEDA.GRAPH\nint\nvoid\n-2\n5\n" + rows("|{{{}}}|", NODES) + "6\n" + rows("{} {} 0 |{{}}|"),
    "plantri-ascii": "5 bcd,ac,abd,ace,d\n",
    "matrix": ",1,2,3,4,5\n"
    + "".join(f"{v}," + ",".join(str(int(w in AROUND[v])) for w in AROUND) + "\n" for v in AROUND),
    "counted": "Graph 1, order 5.\n5 6\n1 2  2 3  3 4  1 4\n1 3  4 5\n",
    "gal": "5\n" + "".join(f"{v} {len(ws)}\n{' '.join(map(str, ws))}\n" for v, ws in AROUND.items()),
    "lgl": "# 1\n2 7\n4 7\n3 8\n# 2\n3 9\n# 3\n4 7\n# 4\n5 8\n",
    "neighbours": lists("{}) {}"),
    "transposed": "1 2 3 1 1 4\n2 3 4 4 3 5\n",
    "multiline-adjlist": "1 3\n2 {}\n4 {}\n3 {}\n2 1\n3 {}\n3 1\n4 {}\n4 1\n5 {}\n5 0\n",
    "adjlist": "#\n# GMT Thu Jan  1 00:00:00 1970\n# \n1 2 4 3\n2 3\n3 4\n4 5\n5\n",
}


def read_all(data, **options):
    return list(read_graphs(data.encode() if isinstance(data, str) else data, **options))


def read_one(data, **options):
    (found,) = read_all(data, **options)
    return found


def pairs(found):
    """The edges by name, in order."""
    names = found.graph.vertices
    return [(names[u], names[v]) for u, v in found.graph.edges]


def spelled(found):
    return " ".join(f"{u}-{v}" for u, v in pairs(found))


def multiset(edges):
    return sorted(sorted(map(repr, edge[:2])) for edge in edges)


def cautions(found):
    return " ".join(note for note in found.notes if isinstance(note, Caution))


def refusal(data, **options):
    with pytest.raises(InputError) as caught:
        read_all(data, **options)
    return str(caught.value)
