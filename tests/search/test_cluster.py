"""A real dask scheduler and two workers, all on loopback."""

import contextlib
import importlib.util
import json
import os
import socket
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from edgepeel import InputError, UndecidedError, search, verify
from search_support import counted_in, search_json, start_search, wait_until
from support import CENSUS, run_cli

needs_dask = pytest.mark.skipif(not importlib.util.find_spec("distributed"), reason="dask is not installed")

SCHEDULER = ["distributed.cli.dask_scheduler", "--port", "0"]
WORKER = ["distributed.cli.dask_worker", "--no-nanny", "--nthreads", "1"]
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextlib.contextmanager
def started(role, folder):
    command = [sys.executable, "-m", *role, *LOOPBACK, "--scheduler-file", folder / "scheduler.json"]
    environment = os.environ | {"DASK_TEMPORARY_DIRECTORY": str(folder)}
    with subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def address_in(path):
    with contextlib.suppress(OSError, ValueError):
        return json.loads(path.read_text())["address"]


@needs_dask
def test_a_cluster_survives_a_killed_worker_and_reports_a_killed_scheduler(tmp_path, monkeypatch):
    with (
        started(SCHEDULER, tmp_path) as scheduler,
        started(WORKER, tmp_path) as victim,
        started(WORKER, tmp_path) as survivor,
    ):
        address = wait_until(lambda: address_in(tmp_path / "scheduler.json"))
        assert address.startswith("tcp://127.0.0.1:")
        wait_until(lambda: len(search(edges=3, tally=pid_slowly(), scheduler=address).tallies["pid"]) == 2)

        victim_pid, marks = victim.pid, str(tmp_path / "marks")

        def eop(g):
            """The victim answers five graphs, and is killed with the sixth in its hands."""
            time.sleep(0.01)
            if os.getpid() == victim_pid:
                with open(marks, "a") as stream:
                    stream.write(".")
                if Path(marks).stat().st_size > 5:
                    os.kill(victim_pid, 9)
            return g.eop

        report = search(vertices=6, tally=eop, scheduler=address)
        assert victim.wait(10) == -9 and survivor.poll() is None
        expected = {n: {int(k): count for k, count in CENSUS[n]["eop"].items()} for n in range(2, 7)}
        assert report.graphs == 128 and report.tallies_by_vertices["eop"] == expected

        arguments = ["--edges", 5, "--claim", "eop <= 2", "--tally", "eop", "--no-save"]
        assert search_json(*arguments, "--scheduler", address) == search_json(*arguments, "--jobs", 1)

        lock = threading.Lock()
        with pytest.raises(InputError, match="cannot be sent to the workers"):
            search(vertices=3, claim=lambda g: lock, scheduler=address)

        def graphs():
            yield from [[(0, 1)]] * 100
            monkeypatch.setattr("edgepeel._batch.scheduler.SECONDS_TO_ANSWER", 1)
            scheduler.kill()
            yield from [[(0, 1)]] * 10_000

        with pytest.raises(UndecidedError, match="the scheduler was lost"):
            search(graphs(), tally="n", scheduler=address, checkpoint=tmp_path / "checkpoint.json")
        assert counted_in(tmp_path / "checkpoint.json") > 0


@needs_dask
@pytest.mark.long
def test_a_restart_is_survived_and_the_last_worker_s_death_is_reported(tmp_path, capfd, monkeypatch):
    import distributed

    with started(SCHEDULER, tmp_path), started(WORKER, tmp_path) as first, contextlib.ExitStack() as later:
        address = wait_until(lambda: address_in(tmp_path / "scheduler.json"))
        options = {"edges": 4, "only": "direct", "solver_command": "echo 1"}
        assert verify(**options, scheduler=address).to_dict() == verify(**options, jobs=1).to_dict()
        workers = [first]

        def graphs(event):
            yield from [[(0, 1)]] * 30
            event()
            yield from [[(0, 1)]] * 30

        def restart():
            with distributed.Client(address, set_as_default=False) as client:
                client.restart(wait_for_workers=False)
            workers.append(later.enter_context(started(WORKER, tmp_path)))

        assert search(graphs(restart), tally=pid_slowly(), scheduler=address).graphs == 60
        assert "the cluster was restarted" in capfd.readouterr().err

        monkeypatch.setattr("edgepeel._batch.scheduler._SECONDS_OF_PATIENCE", 1)
        with pytest.raises(UndecidedError, match="every worker has left"):
            search(graphs(workers[-1].kill), tally=pid_slowly(), scheduler=address)
        assert "no worker is left" in capfd.readouterr().err


@needs_dask
@pytest.mark.long
def test_losing_the_scheduler_takes_two_lines(tmp_path):
    with started(SCHEDULER, tmp_path) as scheduler, started(WORKER, tmp_path):
        address, path = wait_until(lambda: address_in(tmp_path / "scheduler.json")), tmp_path / "c.json"
        with start_search(
            "--random", 10**9, "--vertices", 9, "--scheduler", address, "--checkpoint", path
        ) as run:
            try:
                wait_until(lambda: counted_in(path))
                scheduler.kill()
                lines = run.communicate(timeout=90)[1].decode().splitlines()
            finally:
                run.kill()
    lost, resume = (line for line in lines if not line.startswith("waiting for a worker"))
    assert run.returncode == 3 and "the scheduler was lost" in lost and f"checkpoint {path} holds" in resume


@needs_dask
@pytest.mark.long
@pytest.mark.parametrize("odd", [SCHEDULER, WORKER], ids=["scheduler", "worker"])
def test_another_version_of_dask_is_named(tmp_path, odd):
    def disguised(role):
        if role is not odd:
            return role
        (tmp_path / "disguised.py").write_text(
            "import runpy, distributed.versions as v\n"
            "real = v.get_package_info\n"
            "v.get_package_info = lambda names: real(names) | {'distributed': '2020.1.0'}\n"
            f"runpy.run_module({role[0]!r}, run_name='__main__')"
        )
        return ["disguised", *role[1:]]

    with started(disguised(SCHEDULER), tmp_path), started(disguised(WORKER), tmp_path):
        address = wait_until(lambda: address_in(tmp_path / "scheduler.json"))
        who = "scheduler" if odd is SCHEDULER else "worker"
        with pytest.raises(
            InputError, match=f"the {who} at .* has distributed 2020.1.0, and this machine has"
        ):
            search(random=10**9, vertices=9, scheduler=address)


@needs_dask
@pytest.mark.long
def test_an_adaptive_cluster_starts_its_first_worker(tmp_path):
    import distributed

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": str(tmp_path)}
    with distributed.LocalCluster(n_workers=0, threads_per_worker=1, **options) as cluster:
        cluster.adapt(maximum=1, wait_count=10)
        assert search(edges=3, scheduler=cluster.scheduler_address).graphs == 17


def pid_slowly():
    return {"pid": lambda g: time.sleep(0.05) or os.getpid()}


@needs_dask
def test_a_scheduler_that_is_not_there(monkeypatch):
    monkeypatch.setattr("edgepeel._batch.scheduler.SECONDS_TO_ANSWER", 0.2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="cannot reach a dask scheduler"):
            search(vertices=3, scheduler=f"tcp://127.0.0.1:{closed.getsockname()[1]}")
        done = run_cli("search", "--vertices", 3, "--scheduler", f"tls://127.0.0.1:{closed.getsockname()[1]}")
    assert done.returncode == 2 and done.stderr.count("\n") == 1 and "TLS" in done.stderr


@needs_dask
@pytest.mark.parametrize(
    "address", ["", 7, "127.0.0.1", "127.0.0.1:x", "127.0.0.1:99999", "no://127.0.0.1:1"]
)
def test_a_malformed_address(address):
    with pytest.raises(InputError, match="looks like tcp://"):
        search(vertices=3, scheduler=address)


def test_without_dask_the_message_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"pip install .\.\[dask\]"):
        search(vertices=3, scheduler="tcp://127.0.0.1:1")
