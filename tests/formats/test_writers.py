"""Random graphs through real writers: each file is read as its graph, or the message leads to that graph."""

import io
import json
import random
import re
import shutil
import subprocess
from collections import Counter
from dataclasses import dataclass, field, replace
from importlib import import_module
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse
import scipy.spatial

from edgepeel import InputError
from format_samples import read_all, rows

WORDS = [a + b for a in ("ash", "elm", "fir", "oak") for b in ("", "by", "ford", "ton")]
NAMINGS = {
    "from 0": lambda n: range(n),
    "from 1": lambda n: range(1, n + 1),
    "words": lambda n: WORDS[:n],
    "spaced": lambda n: [f"{word} tree" for word in WORDS[:n]],
}


@dataclass
class File:
    """What a writer wrote, and what its user knows of it."""

    how: str
    data: bytes | str
    graphs: list
    isolated: bool = True  # the format keeps vertices with no edge
    columns: str = "1,2"
    delimiter: str = "space"
    refused: str = ""  # a word of the refusal, where the file does not hold the graph in a form that we read
    twofold: bool = False  # its bytes have another reading, however large the graph
    instead: str = ""  # what the writer gives when asked for orient='split'
    notes: list = field(default_factory=list)


def random_graph(rng, naming="from 0", kind=nx.Graph):
    n = rng.choice([2, 3, 3, 4, 4, 5, 6, 8, 11, 16])
    shape = rng.choice(
        [
            lambda: nx.gnm_random_graph(n, rng.randint(1, 2 * n), rng),
            lambda: nx.gnm_random_graph(n, rng.randint(n, 3 * n), rng),
            lambda: nx.random_labeled_tree(n, seed=rng),
            lambda: nx.random_regular_graph(3 if n % 2 == 0 and n > 3 else min(2, n - 1), n, rng),
            lambda: rng.choice([nx.path_graph, nx.cycle_graph, nx.wheel_graph, nx.star_graph])(min(n, 15)),
        ]
    )()
    names = list(NAMINGS[naming](len(shape)))
    graph, weights = kind(), rng.choice([None, None, lambda: rng.randint(1, 9), lambda: rng.random() + 0.5])
    graph.add_nodes_from(names)
    for u, v in shape.edges:
        u, v = rng.sample([u, v], 2) if graph.is_directed() else (u, v)
        for _ in range(rng.choice([1, 1, 2]) if graph.is_multigraph() else 1):
            graph.add_edge(names[u], names[v], **({"weight": weights()} if weights else {}))
    return graph


def numbered(graph, first=0):
    return nx.convert_node_labels_to_integers(graph, first)


def written(write, *arguments, **options):
    stream = io.BytesIO()
    write(*arguments, stream, **options)
    return stream.getvalue()


def by_networkx(rng, _):
    naming = rng.choice(list(NAMINGS))
    graph = random_graph(rng, naming, rng.choice([nx.Graph, nx.Graph, nx.DiGraph, nx.MultiGraph]))
    for write in (nx.write_gml, nx.write_graphml, nx.write_gexf, nx.write_pajek):
        yield File(write.__name__, written(write, graph), [graph])
    for form in (nx.node_link_data, nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_dicts):
        options = {"edges": "edges"} if form is nx.node_link_data else {}
        yield File(form.__name__, json.dumps(form(graph, **options)), [graph])
    for mark in " ,\t;|":
        known = {"delimiter": mark, "refused": "separator" if (naming, mark) == ("spaced", " ") else ""}
        for write, options in [
            (nx.write_edgelist, {}),
            (nx.write_edgelist, {"data": False}),
            (nx.write_weighted_edgelist, {}),
            (nx.write_adjlist, {}),
            (nx.write_multiline_adjlist, {}),
        ]:
            data = written(write, graph, delimiter=mark, **options)
            yield File(
                f"{write.__name__} {mark!r} {options}", data, [graph], "adj" in write.__name__, **known
            )
    if naming != "spaced":
        yield File("generate_adjlist", "\n".join(nx.generate_adjlist(graph)), [graph], twofold=True)
    yield File("edges as JSON", json.dumps(list(graph.edges())), [graph], False)
    if type(graph) is nx.Graph:
        yield File("to_dict_of_lists", json.dumps(nx.to_dict_of_lists(graph)), [graph])
        plain = numbered(graph)
        yield File("lists", json.dumps([list(plain[v]) for v in plain]), [plain], twofold=True)
        yield File("write_graph6", nx.to_graph6_bytes(plain), [plain])
        yield File("write_sparse6", nx.to_sparse6_bytes(plain), [plain])


def by_numpy(rng, _):
    graph = random_graph(rng, kind=rng.choice([nx.Graph, nx.Graph, nx.DiGraph]))
    shifted = numbered(graph, rng.randint(0, 1))
    edges = np.array(shifted.edges)
    arrays = {
        "matrix": (nx.to_numpy_array(graph), graph),
        "0-1 matrix": (nx.to_numpy_array(graph, weight=None, dtype=int), graph),
        "edges": (edges, shifted),
        "transposed": (edges.T, shifted),
        "weighted edges": (np.array(list(shifted.edges(data="weight", default=1))), shifted),
    }
    for what, (array, expected) in arrays.items():
        forms = {"print": str(array), "repr": repr(array), "tolist": json.dumps(array.tolist())}
        for options in (
            {},
            {"delimiter": ","},
            {"fmt": "%g"},
            {"fmt": "%.2f", "delimiter": "\t", "header": "a graph"},
        ):
            stream = io.BytesIO()
            np.savetxt(stream, array, **options)
            forms[f"savetxt {options}"] = stream.getvalue()
        for how, data in (
            forms.items() if array.shape != (2, 1) and (what, array.shape) != ("transposed", (2, 2)) else ()
        ):
            yield File(f"{what} {how}", data, [expected], "matrix" in what)
    yield File("save", written(lambda stream: np.save(stream, edges)), [], refused="NumPy")
    multigraph = random_graph(rng, kind=nx.MultiGraph)
    counts = written(lambda stream: np.savetxt(stream, nx.to_numpy_array(multigraph, weight=None), fmt="%d"))
    yield File("multiplicities", counts, [multigraph], twofold=True)


def by_scipy(rng, _):
    graph = random_graph(rng, "from 1", rng.choice([nx.Graph, nx.DiGraph]))
    sparse = nx.to_scipy_sparse_array(graph)
    if graph.is_directed():  # Matrix Market's opposite entries are one edge
        graph = graph.to_undirected()
    for options in ({}, {"symmetry": "general"}, {"field": "pattern"}, {"comment": "a graph"}):
        yield File(
            f"mmwrite {options}", written(lambda s, o=options: scipy.io.mmwrite(s, sparse, **o)), [graph]
        )
    yield File("mmwrite dense", written(lambda s: scipy.io.mmwrite(s, sparse.toarray())), [graph])
    yield File("save_npz", written(lambda s: scipy.sparse.save_npz(s, sparse)), [], refused="mmwrite")
    yield File("savemat", written(lambda s: scipy.io.savemat(s, {"a": sparse})), [], refused="MATLAB")
    stream = io.StringIO()
    scipy.io.hb_write(stream, scipy.sparse.csc_matrix(sparse, dtype=float))
    yield File("hb_write", stream.getvalue(), [], refused="Harwell")


def by_qhull(rng, _):
    points = np.array([[rng.gauss(0, 1) for _ in range(3)] for _ in range(rng.choice([4, 5, 7, 12, 16]))])
    mesh = scipy.spatial.ConvexHull(points) if rng.random() < 0.3 else scipy.spatial.Delaunay(points[:, :2])
    names = rng.choice([range(16), range(1, 17), WORDS, rng.sample(range(3, 999), 16)])
    faces = [[names[v] for v in face] for face in mesh.simplices]
    graph = nx.Graph(side for face in faces for side in combinations(face, 2))
    body = rows("{},{},{}", faces)
    for top in ("", f"{len(faces)}\n", "0,1,2\n", "i,j,k\n", "u,v,w\n", "v1,v2,v3\n"):
        yield File(f"triangles below {top!r}", top + body, [graph], twofold=True)
    indexed = rows("{},{},{},{}", [(i, *face) for i, face in enumerate(faces)])
    yield File("triangles with an index", ",0,1,2\n" + indexed, [graph], twofold=True)
    yield File("triangles with their size", rows("3 {} {} {}", faces), [graph], twofold=True)
    yield File("sides", rows("{},{}", graph.edges), [graph])


def by_pandas(rng, _):
    pd = import_module("pandas")
    graph = random_graph(rng, rng.choice(list(NAMINGS)), rng.choice([nx.Graph, nx.Graph, nx.DiGraph]))
    frames = {
        "edgelist": nx.to_pandas_edgelist(graph),
        "pairs": pd.DataFrame(list(graph.edges)),
        "triples": pd.DataFrame(list(graph.edges(data="weight", default=1))),
        "adjacency": nx.to_pandas_adjacency(graph),
        "int adjacency": nx.to_pandas_adjacency(graph, weight=None, dtype=int),
        "neighbours": pd.DataFrame({"node": list(graph), "neighbors": [list(graph[v]) for v in graph]}),
    }
    for what, frame in frames.items():
        matrix, isolated = "adjacency" in what, what not in ("edgelist", "pairs", "triples")
        for index, header, sep in [(i, h, s) for i in (True, False) for h in (True, False) for s in ",\t; "]:
            data = frame.to_csv(index=index, header=header, sep=sep)
            expected = numbered(graph) if matrix and not index and not header else graph
            twofold = not isolated and (
                (index and not header) or (what != "edgelist" and header and not index)
            )
            columns = "2,3" if index else "1,2"
            yield File(
                f"{what} {index=} {header=} {sep=}", data, [expected], isolated, columns, sep, twofold=twofold
            )
        for orient in ("columns", "records", "split", "index") if what != "neighbours" else ():
            columns = "1,2" if orient == "records" else "2,3"
            yield File(
                f"{what} {orient}",
                frame.to_json(orient=orient),
                [graph],
                isolated,
                columns,
                twofold=what == "triples",
                instead=frame.to_json(orient="split"),
            )
        if " " not in str(next(iter(graph))) and what != "neighbours":
            yield File(f"{what} to_string", frame.to_string(), [graph], isolated, "2,3")
    yield File("lines", frames["edgelist"].to_json(orient="records", lines=True), [graph], False)
    yield File("table", frames["edgelist"].to_json(orient="table"), [graph], False)
    yield File("to_html", frames["edgelist"].to_html(), [], refused="HTML")


def by_igraph(rng, folder):
    igraph = import_module("igraph")
    graph = random_graph(rng, kind=rng.choice([nx.Graph, nx.Graph, nx.DiGraph, nx.MultiGraph]))
    theirs = igraph.Graph(len(graph), list(graph.edges()), directed=graph.is_directed())
    weights = [weight for *_, weight in graph.edges(data="weight")]
    if weighted := None not in weights:
        theirs.es["weight"] = weights
    named = {"names": None, "weights": "weight" if weighted else None}
    for format, options, expected in [
        ("edgelist", {}, graph),
        ("ncol", named, graph),
        ("lgl", named, graph),
        ("gml", {}, graph),
        ("dot", {}, graph),
        ("adjacency", {}, graph),
        ("graphml", {}, nx.relabel_nodes(graph, "n{}".format)),
        ("graphmlz", {}, nx.relabel_nodes(graph, "n{}".format)),
        ("pajek", {}, numbered(graph, 1)),
        ("leda", named, numbered(graph, 1)),
        ("dimacs", {"source": 0, "target": 1, "capacity": [1] * len(weights)}, numbered(graph, 1)),
        ("picklez", {}, None),
    ]:
        getattr(theirs, f"write_{format}")(str(folder / "g"), **options)
        twofold = (format == "adjacency" and graph.is_multigraph()) or (format == "lgl" and weighted)
        isolated = format not in ("edgelist", "ncol")
        yield File(
            format,
            (folder / "g").read_bytes(),
            [expected],
            isolated,
            refused="" if expected else "pickle",
            twofold=twofold,
        )


def run(tool, *arguments, stdin=b""):
    path = shutil.which(f"nauty-{tool}") or shutil.which(tool) or tool
    return subprocess.run([path, *arguments], input=stdin, capture_output=True, check=True).stdout


def by_nauty(rng, _):
    graphs = [random_graph(rng) for _ in range(rng.choice([1, 1, 2, 5]))]
    graphs += [nx.empty_graph(rng.randint(1, 4))] * (rng.random() < 0.2)
    rng.shuffle(graphs)
    codes = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)
    for flags in ("", "-a", "-A", "-e", "-t", "-at", "-At", "-q", "-aq", "-Aq", "-eq", "-el0", "-el20", "-y"):
        yield File(f"listg {flags}", run("listg", *flags.split(), stdin=codes), graphs, flags != "-y")
    yield File("dretog", run("dretog", stdin=run("listg", "-d", stdin=codes)), graphs)
    for flag in ("-p", "-l"):
        yield File(f"gentreeg {flag}", run("gentreeg", flag, "6"), [], refused="without -p and -l")
    yield File("listg -b", run("listg", "-b", stdin=codes), [numbered(graph, 1) for graph in graphs])
    for flags, word in {
        "-d": "dretog",
        "-c": "without -c",
        "-H": "HCP",
        "-M": "program",
        "-W": "program",
        "-G": "program",
    }.items():
        yield File(f"listg {flags}", run("listg", flags, stdin=codes), [], refused=word)
    small = nx.gnm_random_graph(rng.randint(2, 5), rng.randint(1, 4), rng)
    code, size = nx.to_graph6_bytes(small, header=False), small.number_of_edges()
    arcs = [found.graph.to_networkx() for found in read_all(run("directg", stdin=code))]
    for flag in ("-T", "-G"):
        yield File(f"directg {flag}", run("directg", flag, stdin=code), arcs)
    edges = f"-e{size}:{size + rng.randint(0, 2)}"
    multigraphs = []
    for line in run("multig", "-T", edges, stdin=code).splitlines():
        n, _, *rest = map(int, line.split())
        multigraphs.append(nx.empty_graph(n, nx.MultiGraph))
        multigraphs[-1].add_edges_from((u, v) for u, v, k in zip(*[iter(rest)] * 3) for _ in range(k))
    for flag in ("-T", "-G", "-A"):
        yield File(f"multig {flag}", run("multig", flag, edges, stdin=code), multigraphs)


def by_graphviz(rng, _):
    graph = random_graph(rng, rng.choice(list(NAMINGS)), rng.choice([nx.Graph, nx.DiGraph, nx.MultiGraph]))
    drawing = nx.nx_agraph.to_agraph(nx.create_empty_copy(graph))
    drawing.add_edges_from(graph.edges())
    drawing.add_subgraph(list(graph)[:2], name="cluster_a")
    source = drawing.string().encode()
    yield File("pygraphviz", source, [graph])
    for format in ("dot", "canon", "xdot", "json", "json0", "dot_json", "plain", "plain-ext"):
        yield File(format, run("dot", f"-T{format}", stdin=source), [graph])
    yield File("svg", run("dot", "-Tsvg", stdin=source), [], refused="-Tdot")
    yield File("gv2gxl", run("gv2gxl", stdin=source), [graph])


def is_right(file, found):
    def facts(vertices, edges):
        ends = Counter(tuple(sorted(map(str, edge[:2]))) for edge in edges)
        return ends, set(map(str, vertices)) if file.isolated else None

    ours = [f.graph.to_networkx() for f in found]
    return [facts(g, g.edges) for g in ours] == [facts(g, g.edges) for g in file.graphs]


def advice(file, message):
    """The options that a message offers, with the values that the file's writer would fill in."""
    yield from ({"format": name} for name in re.findall(r"--format ([\w-]+)", message))
    yield from ({"columns": pair} for pair in re.findall(r"--columns (\d,\d)", message))
    offered = {
        r"--columns(?! \d)": {"columns": file.columns},
        "--delimiter": {"delimiter": file.delimiter},
        "--header": {"header": True},
        "--no-header": {"header": False},
    }
    yield from (options for flag, options in offered.items() if re.search(flag, message))


def outcome(file, steps=2, **options):
    """`read`, `refused` or `noted`, of which the last two lead to the graph; or None."""
    try:
        found = read_all(file.data, **options)
        if not file.refused and is_right(file, found):
            return "read"
        result, message = "noted", " ".join(found[0].notes + found[-1].notes)
    except InputError as error:
        result, message = "refused", str(error)
    file.notes.append(message)
    if file.refused:
        return (
            result if result == "refused" and file.refused in message and "--format" not in message else None
        )
    if "orient='split'" in message:
        return outcome(replace(file, data=file.instead)) and result
    tries = (outcome(file, steps - 1, **options | more) for more in advice(file, message) if steps)
    return result if any(tries) else None


RUNS = [
    *((writer, 25) for writer in (by_networkx, by_numpy, by_scipy, by_qhull)),
    *(pytest.param(writer, 300, marks=pytest.mark.long) for writer in (by_networkx, by_numpy, by_qhull)),
    *(pytest.param(w, 30, marks=pytest.mark.interop) for w in (by_pandas, by_igraph, by_nauty, by_graphviz)),
]


@pytest.mark.parametrize(("writer", "rounds"), RUNS)
def test_each_file_is_read_as_its_graph_or_leads_to_it(writer, rounds, tmp_path):
    rng, tally = random.Random(rounds), Counter()
    for _ in range(rounds):
        for file in writer(rng, tmp_path):
            result = outcome(file)
            assert result, file
            # Only a few rows can be taken for something else, unless the form itself is twofold.
            small = file.refused or min(file.graphs[0].number_of_edges(), len(file.graphs[0])) <= 4
            assert result != "noted" or file.twofold or small, file
            tally[result] += not (file.refused or file.twofold)
    assert tally["read"] > 0.8 * tally.total()
