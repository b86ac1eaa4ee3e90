import contextlib
import functools
import json
import math
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from edgepeel import InputError, UndecidedError, search
from edgepeel._search.fingerprint import fingerprint
from search_support import (
    atlas_stream,
    children,
    counted_in,
    is_running,
    needs_proc,
    start_search,
    wait_until,
)
from support import run_cli

STORED = Path(__file__).parent / "checkpoints"
QUESTION = {"claim": "eop <= 2", "minimal": True, "tally": ["eop", "m / n, girth"], "jobs": 1}
ARGUMENTS = ["-", "--claim", "eop <= 1", "--minimal", "--no-save", "--tally", "eop", "--json"]


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("vertices", {"vertices": 6}),
        ("edges", {"edges": 6}),
        ("random", {"random": 40, "vertices": 7, "seed": 2}),
    ],
)
def test_stored_version_1_checkpoints_resume(name, source, tmp_path):
    path = Path(shutil.copy(STORED / f"version-1-{name}.json", tmp_path))
    whole = search(**source, **QUESTION)
    assert whole.graphs / 2 < counted_in(path) < whole.graphs
    assert search(**source, **QUESTION, checkpoint=path) == whole
    assert counted_in(path) == whole.graphs


@contextlib.contextmanager
def running_search(path):
    """A search that is kept from finishing, once it has two workers and has saved some findings."""
    lines = atlas_stream(4, 5, 6).splitlines(keepends=True)
    with start_search(*ARGUMENTS, "--jobs", 2, "--checkpoint", path) as process:
        fed = []

        def feed():
            fed.extend(burst := lines[len(fed) % 120 :][:5])
            process.stdin.write(b"".join(burst))
            process.stdin.flush()
            time.sleep(0.1)
            return counted_in(path) and len(children(process.pid)) == 2

        try:
            wait_until(feed)
            yield process, children(process.pid), b"".join(fed + lines)
        finally:
            process.kill()


@needs_proc
@pytest.mark.parametrize("sign", [signal.SIGKILL, signal.SIGINT])
def test_a_killed_or_interrupted_run_leaves_no_worker_and_resumes(sign, tmp_path):
    path = tmp_path / "checkpoint.json"
    with running_search(path) as (process, workers, stream):
        os.killpg(process.pid, sign)
        process.wait(60)
        if sign == signal.SIGINT:
            assert process.returncode == 130 and not any(map(is_running, workers))
        wait_until(lambda: not any(map(is_running, workers)))
        said = process.stderr.read().decode()
        assert process.stdout.read() == b"" and "Traceback" not in said
    done = counted_in(path)
    assert (f"the checkpoint {path} holds {done:,} graph" in said) == (sign == signal.SIGINT)
    assert 0 < done < stream.count(b"\n")
    resumed = run_cli("search", *ARGUMENTS, "--jobs", 1, "--checkpoint", path, stdin=stream)
    assert f"resuming after {done:,} graph" in resumed.stderr
    assert resumed.stdout == run_cli("search", *ARGUMENTS, "--jobs", 1, stdin=stream).stdout != ""


@needs_proc
def test_a_busy_worker_does_not_outlive_a_killed_parent(tmp_path):
    script = """
import edgepeel, os
def spin(g):
    open(f"{os.getpid()}.pid", "w").close()
    while True: pass
edgepeel.search(edges=1, claim=spin, jobs=2)
"""
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path) as process:
        try:
            wait_until(lambda: list(tmp_path.glob("*.pid")))
            workers = children(process.pid)
        finally:
            process.kill()
    assert workers
    wait_until(lambda: not any(map(is_running, workers)))


def cut_short(graphs, count):
    yield from graphs[:count]
    raise KeyboardInterrupt


def test_a_resumed_run_examines_only_the_rest_and_forgets_nothing(tmp_path, capsys):
    def kind(g):
        print(g.n)
        if g.n == 2:
            raise UndecidedError("too hard")
        return [None, "a", True, Fraction(1, 3), math.inf, (0.5, "b")][g.n % 6]

    def report(graphs, **options):
        with pytest.raises(UndecidedError) as caught:
            search(graphs, tally=kind, jobs=1, **options)
        return caught.value.report

    path = tmp_path / "checkpoint.json"
    graphs = [nx.complete_graph(5), *map(nx.path_graph, range(1, 41))]
    with pytest.raises(KeyboardInterrupt):
        search(cut_short(graphs, 35), tally=kind, jobs=1, checkpoint=path)
    done = counted_in(path)
    assert 9 < done <= 35
    capsys.readouterr()
    resumed = report(graphs, checkpoint=path)
    assert capsys.readouterr().out.split() == list(map(str, range(done, 41)))
    assert repr(resumed) == repr(report(graphs))


def test_a_finished_search_gives_the_same_report_again(tmp_path):
    for claim in ("eop <= 2", "eop <= 3"):
        options = {"vertices": 5, "claim": claim, "tally": "m", "jobs": 1}
        path = tmp_path / f"{claim}.json"
        assert search(**options, checkpoint=path) == search(**options, checkpoint=path) == search(**options)


@pytest.mark.parametrize(
    ("change", "part"),
    [
        ({"vertices": 5}, "source"),
        ({"random": 9}, "source"),
        ({"shard": (0, 2)}, "shard"),
        ({"claim": "m < 8"}, "claim"),
        ({"claim": lambda g: g.m < 9}, "claim"),
        ({"where": "n > 2"}, "where"),
        ({"tally": "n"}, "tally"),
        ({"minimal": True}, "minimal"),
    ],
)
def test_another_search_s_checkpoint_is_refused_and_kept(change, part, tmp_path):
    path = tmp_path / "checkpoint.json"
    options = {"vertices": 4, "claim": "m < 9", "jobs": 1, "checkpoint": path}
    search(**options)
    before = path.read_bytes()
    with pytest.raises(InputError, match=f"belongs to another search: its {part}"):
        search(**options | change)
    assert path.read_bytes() == before
    assert search(**options | {"claim": "m<9", "timeout": 5})


def test_another_input_s_checkpoint_is_refused_and_kept(tmp_path):
    path, file = tmp_path / "checkpoint.json", tmp_path / "graphs.g6"
    file.write_bytes(atlas_stream(4, 5))
    search(file, jobs=1, checkpoint=path)
    before = path.read_bytes()
    for other, how in ((atlas_stream(5, 4), "they differ"), (atlas_stream(4), "this one is shorter")):
        file.write_bytes(other)
        with pytest.raises(
            InputError, match=f"belongs to another input: it has counted 26 graphs, and {how}"
        ):
            search(file, jobs=1, checkpoint=path)
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:-40], "not whole JSON"),
        (lambda text: text.replace('"selected":9', '"selected":8'), "checksum does not match"),
        (lambda text: text.replace('"version":1', '"version":2'), "has version 2, and this edgepeel reads 1"),
        (lambda text: "my notes", "not a search checkpoint"),
        (lambda text: json.dumps({"format": "edgepeel-certificate"}), "not a search checkpoint"),
    ],
)
def test_a_damaged_or_foreign_file_is_refused_and_kept(damage, message, tmp_path):
    path = tmp_path / "checkpoint.json"
    search(vertices=4, jobs=1, checkpoint=path)
    path.write_text(text := damage(path.read_text()))
    with pytest.raises(InputError, match=message):
        search(vertices=4, jobs=1, checkpoint=path)
    assert path.read_text() == text


def test_a_checkpoint_that_cannot_be_written_fails_before_any_graph(tmp_path):
    for path, message in ((tmp_path / "no" / "c.json", "cannot write"), (tmp_path, "regular"), ("-", "path")):
        with pytest.raises(InputError, match=message):
            search(vertices=4, claim=lambda g: 1 / 0, jobs=1, checkpoint=path)


def defined(source):
    namespace = {"__name__": "script", "functools": functools, "np": np, "nx": nx, "threading": threading}
    exec(source, namespace)
    return namespace["claim"]


@pytest.mark.parametrize(
    "source",
    [
        "claim = lambda g: g.n < {}",
        "claim = lambda g, k={}: g.n < k",
        "claim = (lambda k: lambda g: g.n < k)({})",
        "k = {}\nclaim = lambda g: any(d < k for d in g.degrees)",
        "def f(k): return f(k - 1) if k else {}\nclaim = lambda g: f(g.n)",
        "@functools.cache\ndef f(k): return {}\nclaim = lambda g: f(g.n)",
        "claim = functools.partial(lambda k, g: g.n < k, {})",
        "class C:\n def __call__(s, g): return {}\nclaim = C()",
        "class C:\n def f(s, g): return s.k\nc = C(); c.k = {}; claim = c.f",
        "k = np.array([{}])\nclaim = lambda g: g.n < k[0]",
        "k = nx.path_graph({})\nclaim = lambda g: nx.is_isomorphic(g.graph, k)",
        "k = [threading.Lock(), {{'a', 'b', {}}}]\nclaim = lambda g: g.n in k[1]",
    ],
)
def test_callables_are_told_apart_by_what_they_do_and_not_by_where_they_stand(source):
    one, moved, other = map(defined, (source.format(3), "\n\n" + source.format(3), source.format(4)))
    assert fingerprint(one) == fingerprint(moved) != fingerprint(other)


def test_a_callable_s_checkpoint_resumes_in_another_process(tmp_path):
    script = """
import edgepeel
names = {"n", "m", "loops"}
claim = lambda g: all(getattr(g, name) < 9 for name in names) and g.n not in {"a", "b", "c"}
print(edgepeel.search(edges=2, claim=claim, jobs=1, checkpoint="c.json").graphs)
"""
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        assert (
            subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment) == b"6\n"
        )
