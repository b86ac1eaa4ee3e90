"""Time `edgepeel check --proved` beside `edgepeel check`, on the same file in the same run.

    python benchmarks/proved.py families     the eleven families, at 100,000 edges
    python benchmarks/proved.py spheres      closed meshes, whose proofs have many witnesses
    python benchmarks/proved.py traps        graphs built to find quadratic behaviour, at 20,000 edges

Run `edgepeel build-checker` first. Times are CPU seconds of the whole command, with the program that it
starts: the median of `--repeat` runs. Memory is the peak of Python plus the peak of the program.
"""

import argparse
import json
import random
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import edgepeel
from families import FAMILIES, SPHERES, TRAPS, shuffled
from speed import apart

SUITES = {"families": (FAMILIES, 100_000), "spheres": (SPHERES, 100_000), "traps": (TRAPS, 20_000)}
SHAPES = FAMILIES | SPHERES | TRAPS

MEASURED = """
import resource, sys
from edgepeel._cli import main
status = main(sys.argv[1:])
used = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
print(sum(one.ru_utime + one.ru_stime for one in used), sum(one.ru_maxrss for one in used) / 1024)
sys.exit(status)
"""


def write_certificate(name, size, measure, path):
    edges = shuffled(SHAPES[name](size), random.Random(1))
    path.write_text(json.dumps(edgepeel.solve(edges, measure).certificate(), separators=(",", ":")))
    return len(edges)


def cost(path, *options):
    """Seconds and megabytes."""
    command = [sys.executable, "-c", MEASURED, "check", path, "--require-optimal", *options]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return tuple(map(float, done.stdout.splitlines()[-1].split()))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("suite", choices=SUITES)
    parser.add_argument("--edges", type=int)
    parser.add_argument("--measure", choices=["eop", "depth"], default="eop")
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--only", action="append", choices=SHAPES, metavar="FAMILY")
    args = parser.parse_args()
    names, size = SUITES[args.suite]
    print("| family | edges | `check` | `check --proved` | ratio | memory |\n|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as directory:
        path = Path(directory, "certificate.json")
        for name in args.only or names:
            edges = apart(write_certificate, name, args.edges or size, args.measure, path)
            runs = [(*cost(path), *cost(path, "--proved")) for _ in range(args.repeat)]
            python, _, proved, memory = map(statistics.median_low, zip(*runs))
            times = f"{python:.2f} s | {proved:.2f} s | {proved / python:.1f}×"
            print(f"| {name} | {edges:,} | {times} | {memory:,.0f} MB |", flush=True)


if __name__ == "__main__":
    main()
