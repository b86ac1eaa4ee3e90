"""Counterexample search: state a claim, get the smallest graph that breaks it."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from edgepeel._output import counted
from edgepeel._search.report import Counterexample, SearchReport, UndecidedSearchError

__all__ = ["Counterexample", "SearchReport", "search"]

DEFAULT_TIMEOUT = 60.0

_Formula = str | Callable[[Any], Any]
_Path = str | os.PathLike[str]


def search(
    graphs: _Path | Iterable[Any] | None = None,
    *,
    vertices: int | None = None,
    edges: int | None = None,
    random: int | None = None,
    generator: str | Sequence[str] | None = None,
    suite: bool = False,
    seed: int | None = None,
    expect: int | None = None,
    shard: tuple[int, int] | str | None = None,
    claim: _Formula | None = None,
    where: _Formula | None = None,
    tally: _Formula | Iterable[_Formula] | Mapping[str, _Formula] | None = None,
    minimal: bool = False,
    shrink: bool = True,
    timeout: float = DEFAULT_TIMEOUT,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: _Path | None = None,
    save: _Path | None = None,
) -> SearchReport:
    """Test a claim on many planar graphs, and return the first one that breaks it, shrunk and confirmed.

    The source is one of:

    - `graphs`: a path, or an iterable of graphs; `expect` is how many it must hold;
    - `generator`: the output of a program, which must succeed;
    - `suite`: the standard suite of `verify`, from `seed`;
    - `vertices`: all connected simple planar graphs on 2 to so many vertices (beyond 7, through nauty);
    - `edges`: all connected planar multigraphs with 1 to so many edges;
    - `random`: so many random graphs from `seed`, each on exactly `vertices` vertices.

    `claim`, `where` (a filter) and `tally` (values to count) are expressions, or callables that get one
    object with the invariants as attributes, the networkx graph as `.graph` and an optimal embedding as
    `.result`. With `minimal`, the search goes on to the end and lists every counterexample that survives no
    edge deletion and no smoothing. With `shrink=False`, a counterexample stays as it was found.

    `timeout` is the seconds allowed for one invariant of one graph. `jobs` is the number of processes
    (default: all cores), `scheduler` the address of a dask scheduler to use instead, and `shard` a part
    `(res, mod)` of the source. A run resumes from the file `checkpoint`. `save` is a folder for each
    counterexample's graph, certificates, pictures and explanations.

    Raises UndecidedError if graphs that ran out of time leave the answer open; its `report` has the rest.

    >>> report = search(vertices=5, claim="eop <= 2", jobs=1)
    >>> report.counterexample.values
    {'n': 5, 'm': 9, 'eop': 3}
    >>> search(vertices=5, tally="eop", where=lambda g: g.bipartite, jobs=1).tallies
    {'eop': {1: 9, 2: 1}}
    """
    from edgepeel._batch import saving, sources
    from edgepeel._search import conduct

    stream = sources.stream_of(graphs, generator)
    source = sources.choose(
        stream,
        vertices=vertices,
        edges=edges,
        random=random,
        suite=suite,
        seed=seed,
        expect=expect,
        shard=shard,
    )
    question = conduct.pose(source, claim=claim, where=where, tally=tally, minimal=minimal, timeout=timeout)
    if save is not None:
        saving.check_folder(save)
    report = conduct.conduct(
        source, question, jobs=jobs, scheduler=scheduler, checkpoint=checkpoint, shrink=shrink
    )
    if save is not None:
        report = conduct.with_files(report, save)
    if report.outcome == "undecided":
        graph, reason = report.first_undecided[0]
        count = counted(report.undecided, "graph")
        raise UndecidedSearchError(f"no answer on {count}; the first is {graph[:200]} ({reason})", report)
    return report
