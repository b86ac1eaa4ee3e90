"""Time edgepeel beside networkx's planarity test, on the same shuffled graphs in the same run.

    python benchmarks/speed.py families     the eleven families, at 10,000 and 100,000 edges
    python benchmarks/speed.py spheres      closed meshes, at the same sizes
    python benchmarks/speed.py traps        graphs built to find quadratic behaviour
    python benchmarks/speed.py million      1,000,000 edges of a Delaunay graph, or of each --only
    python benchmarks/speed.py small        every connected planar graph on 9 vertices (needs nauty)

Each family is measured in a process of its own. Times are CPU seconds, the median of `--repeat` runs.
Memory is the peak of what Python and numpy allocate in `solve`, traced in a further run.
"""

import argparse
import gc
import json
import multiprocessing
import random
import resource
import statistics
import time
import tracemalloc

import networkx as nx
import scipy.sparse.csgraph  # noqa: F401  (loaded now, so that no timing pays for it)

import edgepeel
from edgepeel._generate import connected_planar_graphs
from edgepeel._solve import proven_certificate
from families import FAMILIES, SPHERES, TRAPS, shuffled

ALL = FAMILIES | SPHERES | TRAPS


def timed(action, *arguments):
    gc.collect()
    start = time.process_time()
    result = action(*arguments)
    return time.process_time() - start, result


def graph_of(family, size):
    edges = shuffled(ALL[family](size), random.Random(1))
    simple = nx.Graph(edges)
    return simple if simple.number_of_edges() == len(edges) else nx.MultiGraph(edges)


def measure(family, size, repeat, trace):
    """Rows for a tenth of the size and for the size. Their runs alternate, as a machine's speed drifts."""
    graphs = [graph_of(family, size // 10), graph_of(family, size)]
    runs = [[], []]
    for which in [0, 1, 0] * repeat:
        networkx = timed(nx.check_planarity, graphs[which])[0]
        solve, result = timed(edgepeel.solve, graphs[which])
        proof, certificate = timed(proven_certificate, result)
        size = len(json.dumps(certificate, separators=(",", ":")))
        runs[which].append(
            {"networkx": networkx, "solve": solve, "proof": proof, "eop": result.value, "bytes": size}
        )
        runs[which][-1]["witnesses"] = witnesses(certificate)
        del result, certificate
    rows = [{key: statistics.median_low(run[key] for run in some) for key in some[0]} for some in runs]
    for row, graph in zip(rows, graphs):
        row["edges"] = graph.number_of_edges()
        if trace:
            tracemalloc.start()
            edgepeel.solve(graph)
            row["memory"] = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
    return rows


def apart(function, *arguments):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(function, arguments)


def table(names, size, repeat, trace):
    growths = ["solve", "proof", "bytes", *["memory"] * trace]
    head = [
        "family",
        "edges",
        "eop",
        "witnesses",
        "networkx",
        "solve",
        "proof",
        *(f"{name} ×" for name in growths),
    ]
    print("| " + " | ".join(head) + " |\n" + "|---" * len(head) + "|")
    ratios = []
    for name in names:
        small, large = apart(measure, name, size, repeat, trace)
        ratios.append(large["solve"] / large["networkx"])
        cells = [name, f"{large['edges']:,}", *(f"{large[k]:,}" for k in ("eop", "witnesses"))]
        cells.append(f"{large['networkx']:.2f} s")
        cells += [f"{large[k]:.2f} s ({large[k] / large['networkx']:.2f}×)" for k in ("solve", "proof")]
        cells += [f"{large[k] / small[k]:.1f}" for k in growths]
        print("| " + " | ".join(cells) + " |", flush=True)
    print(
        f"\nsolve / networkx: geometric mean {statistics.geometric_mean(ratios):.2f}, worst {max(ratios):.2f}"
    )


def million(family, size):
    graph = graph_of(family, size)
    seconds, result = timed(edgepeel.solve, graph)
    print(f"{family}, {graph.number_of_edges():,} edges, eop {result.value}")
    print(f"solved in {seconds:.0f} s, {peak()}", flush=True)
    seconds, certificate = timed(proven_certificate, result)
    print(
        f"proof of {witnesses(certificate):,} witnesses written and checked in {seconds:.0f} s, {peak()}",
        flush=True,
    )


def witnesses(certificate):
    blocks = certificate["optimality"]["blocks"]
    return sum(len(node.get("cover", [])) for block in blocks for node in block["nodes"])


def peak():
    return f"peak of the process so far {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20:.2f} GB"


def small():
    seconds, count = {nx.check_planarity: 0.0, edgepeel.solve: 0.0}, 0
    for found in connected_planar_graphs(9):
        graph, count = nx.Graph(found.edges), count + 1
        for function in seconds:
            start = time.process_time()
            function(graph)
            seconds[function] += time.process_time() - start
    theirs, ours = (1e6 * total / count for total in seconds.values())
    print(f"{count:,} graphs: networkx {theirs:.0f} µs, solve {ours:.0f} µs each ({ours / theirs:.2f}×)")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("suite", choices=["families", "spheres", "traps", "million", "small"])
    parser.add_argument("--edges", type=int, help="the larger size; the smaller is a tenth of it")
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--only", action="append", choices=ALL, metavar="FAMILY")
    parser.add_argument("--no-memory", action="store_true", help="skip the slow run that traces memory")
    args = parser.parse_args()
    if args.suite == "families":
        table(args.only or FAMILIES, args.edges or 100_000, args.repeat, not args.no_memory)
    elif args.suite == "spheres":
        table(args.only or SPHERES, args.edges or 100_000, args.repeat, False)
    elif args.suite == "traps":
        table(args.only or TRAPS, args.edges or 20_000, args.repeat, False)
    elif args.suite == "million":
        for family in args.only or ["delaunay"]:
            apart(million, family, args.edges or 1_000_000)
    else:
        small()


if __name__ == "__main__":
    main()
