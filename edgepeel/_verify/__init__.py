"""Holding the solver, the oracles and a user's own solver against each other."""

import os
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from edgepeel._batch.sources import stream_of
from edgepeel._graph import is_one_graph
from edgepeel._verify.checks import DEFAULT_TIMEOUT
from edgepeel._verify.report import VerifyReport
from edgepeel._verify.run import Observer, Run, source_of

__all__ = ["VerifyReport", "verify"]

_Path = str | os.PathLike[str]


def verify(
    graphs: Iterable[Any] | _Path | None = None,
    *,
    vertices: int | None = None,
    edges: int | None = None,
    random: int | None = None,
    generator: str | Sequence[str] | None = None,
    suite: bool = False,
    seed: int | None = None,
    expect: int | None = None,
    shard: tuple[int, int] | str | None = None,
    measure: str | None = None,
    only: Iterable[str] | str | None = None,
    solver: Callable[[Any], Any] | str | None = None,
    solver_command: _Path | Sequence[_Path] | None = None,
    timeout: float | None = DEFAULT_TIMEOUT,
    jobs: int | None = None,
    scheduler: str | None = None,
    shrink: bool = True,
    output: _Path | None = None,
) -> VerifyReport:
    """Hold every method, and a solver of yours, against proved optima: by default, on the standard suite.

    The other sources, `shard`, `jobs` and `scheduler` are those of `search`; `graphs` may also be one graph.
    `measure` is "eop" or "depth"; the default is both. `only` names the checks to run beside "direct", and
    lifts their size limits. Each method has `timeout` seconds for each graph.

    `solver` is one more method, for eop unless `measure` is "depth". It takes a networkx MultiGraph on
    0..n-1 and returns a value, or an embedding in any form that `audit` takes. Given as "module:function" it
    runs in a process of its own, which is stopped at the timeout; a function runs in this process, to its
    end. `solver_command` is a program instead, which reads DIMACS and prints its answer. A solver gets one
    graph at a time, unless `jobs` or `scheduler` spreads it over the workers.

    The report is true only if nothing disagreed and nothing was undecided. Graphs that show a disagreement
    are shrunk, and written to the folder `output` if one is given. An exception that cuts a run short, such
    as KeyboardInterrupt, has what was found so far as its `report`.

    >>> verify(vertices=4).outcome
    'agreed'
    >>> verify(vertices=4, only="direct", solver=lambda graph: 1).outcome
    'disagreed'
    """
    source = source_of(
        stream_of([graphs] if is_one_graph(graphs) else graphs, generator),
        is_file=isinstance(graphs, str | os.PathLike),
        vertices=vertices,
        edges=edges,
        random=random,
        suite=suite,
        seed=seed,
        expect=expect,
        shard=shard,
    )
    run = Run(
        source,
        measure=measure,
        only=only,
        solver=solver,
        solver_command=solver_command,
        timeout=timeout,
        output=output,
    )
    try:
        run.conduct(jobs=jobs, scheduler=scheduler, shrink=shrink, observer=Observer())
    except (Exception, KeyboardInterrupt) as stop:
        vars(stop)["report"] = run.report(stop)
        raise
    return run.report()
