"""What the tests of the search share."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import networkx as nx
import pytest

from edgepeel._generate import connected_planar_graphs
from support import run_cli

GENG = shutil.which("nauty-geng") or shutil.which("geng")
PLANARG = shutil.which("nauty-planarg") or shutil.which("planarg")
needs_nauty = pytest.mark.skipif(
    not (GENG and PLANARG), reason="nauty's geng and planarg are not on the PATH"
)
needs_proc = pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="finding workers needs /proc")


def graph6(*graphs):
    return b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)


def atlas_stream(*orders):
    return graph6(*(nx.Graph(g.to_networkx()) for n in orders for g in connected_planar_graphs(n)))


def search_json(*arguments, **options):
    done = run_cli("search", "--json", *arguments, **options)
    assert done.stdout, done.stderr
    return done.returncode, json.loads(done.stdout)


def start_search(*arguments):
    """A search in a process group of its own, as a shell would start it."""
    return subprocess.Popen(
        [sys.executable, "-m", "edgepeel", "search", *map(str, arguments)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    )


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return value


def counted_in(checkpoint):
    return json.loads(checkpoint.read_text())["findings"]["graphs"] if checkpoint.exists() else 0


def _state_and_parent(pid):
    try:
        state, parent = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[:2]
    except (OSError, ValueError):
        return "Z", 0
    return state, int(parent)


def children(pid):
    return [int(name) for name in os.listdir("/proc") if name.isdigit() and _state_and_parent(name)[1] == pid]


def is_running(pid):
    return _state_and_parent(pid)[0] != "Z"


def is_waiting(pid):
    return _state_and_parent(pid)[0] == "S"
