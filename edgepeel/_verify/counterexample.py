"""Shrinking a graph that shows a disagreement, and saving it with the command that shows it again."""

import contextlib
import hashlib
import os
import shlex
import time
from dataclasses import replace
from typing import Any, NamedTuple

from edgepeel._batch.saving import dimacs, save
from edgepeel._errors import InputError
from edgepeel._graph import Graph
from edgepeel._shrink import oddities, shrink
from edgepeel._verify.checks import DEFAULT_TIMEOUT, PLANARITY, Check, Trial, numbered, proof_of
from edgepeel._verify.outcome import Outcome
from edgepeel._verify.report import ShrunkGraph
from edgepeel._verify.solver import Solver

_SECONDS_TO_SHRINK = 60.0
_SECONDS_A_TRY = 5.0


class Failure(NamedTuple):
    number: int  # of `found_as` in the source
    found_as: Graph
    graph: Graph
    outcome: Outcome
    recurs: bool | None = None  # until it is tried


class _OutOfTime(Exception):
    pass


def shrunk(failure: Failure, check: Check, timeout: float, may_shrink: bool) -> Failure:
    """The least graph found that shows the same fault, and is no odder a graph than the one it came from."""
    deadline = time.monotonic() + _SECONDS_TO_SHRINK
    allowed, fault = oddities(failure.graph), failure.outcome.fault

    def still_fails(smaller: Graph) -> bool:
        nonlocal failure
        if time.monotonic() > deadline:
            raise _OutOfTime
        if not oddities(smaller) <= allowed:
            return False
        trial = Trial(numbered(smaller), min(timeout, _SECONDS_A_TRY))
        if not trial.concerns(check) or (found := trial.run(check)).fault != fault:
            return False
        failure = failure._replace(graph=trial.graph, outcome=found)
        return True

    if may_shrink:
        with contextlib.suppress(_OutOfTime):
            least = shrink(failure.graph, still_fails)
            arcs = set(least.edges)
            if any(u < v and (v, u) in arcs for u, v in arcs):  # a file with both would look directed
                still_fails(Graph(least.vertices, [(min(edge), max(edge)) for edge in least.edges]))
    check.reset()  # the fault may lie in state that earlier graphs left behind
    return failure._replace(recurs=Trial(failure.graph, timeout).run(check).fault == fault)


def saved(
    failure: Failure, check: Check, folder: str | None, timeout: float, *, in_haste: bool
) -> ShrunkGraph:
    """In haste, as after Ctrl-C, the graph goes without its certificate, picture and explanation."""
    graph, detail = failure.graph, failure.outcome.detail
    found_as = None if failure.found_as is graph else failure.found_as
    example = ShrunkGraph(
        *check.key,
        detail,
        failure.number,
        len(graph.vertices),
        graph.edges,
        failure.recurs,
        shrunk=bool(found_as),
    )
    if folder is None:
        return example
    digest = hashlib.sha256(dimacs(graph).strip().encode()).hexdigest()  # so no other graph is overwritten
    path = os.path.join(folder, f"{check.measure}-{check.name}-{digest[:8]}.dimacs")
    command = _command(check, os.path.join(os.curdir, path) if path.startswith("-") else path, timeout)
    remarks = [f"{check.measure}, {check.name}: {detail}", *([command] if command else [])]
    try:
        files = save(path, graph, found_as, {} if in_haste else _proof(graph, check, timeout), remarks)
    except InputError as error:  # the verdict matters more than the file
        return replace(example, not_saved=str(error))
    return replace(example, path=path, command=command, files=list(files))


def _proof(graph: Graph, check: Check, timeout: float) -> dict[str, dict[str, Any]]:
    try:
        certificate = proof_of(graph, check.measure, timeout)[1]
    except Exception:  # the direct solver may be the very method at fault
        return {}
    return {certificate["measure"]: certificate}


def _command(check: Check, path: str, timeout: float) -> str | None:
    words = ["edgepeel", "verify", path]
    if check.measure != PLANARITY:
        words += ["--measure", check.measure]
    if not isinstance(check.method, Solver):
        words += ["--only", check.name]
    elif check.method.options:
        words += ["--only", "direct", *check.method.options]
    else:
        return None
    if timeout != DEFAULT_TIMEOUT:
        words += ["--timeout", f"{timeout:g}"]
    return shlex.join(words)
