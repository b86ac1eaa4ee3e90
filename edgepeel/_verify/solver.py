"""A user's solver as one more method: a function, a function's name, or a program."""

import functools
import importlib
import os
import shlex
import sys
from collections.abc import Callable
from typing import Any

from edgepeel._batch.options import program
from edgepeel._batch.task import packed
from edgepeel._batch.worker import Died, Worker
from edgepeel._errors import InputError
from edgepeel._graph import Graph
from edgepeel._verify.answers import called, printed
from edgepeel._verify.outcome import DISAGREED, UNDECIDED, Outcome
from edgepeel._verify.program import check_runnable, output_for

_SECONDS_TO_LOAD = 120.0
_PATIENCE = 3  # time-outs in a row


class Solver:
    """A method that answers for its user's faults with an Outcome. What it raises is not the user's fault."""

    title: str
    options: tuple[str, ...] = ()  # that name it on the command line, if any can

    def __init__(self) -> None:
        self._timed_out: list[int] = []  # the edge counts of the latest run of time-outs

    def __call__(self, graph: Graph, measure: str, timeout: float) -> int | Outcome:
        size = len(graph.edges)
        if len(self._timed_out) >= _PATIENCE and size >= min(self._timed_out):
            return Outcome(UNDECIDED, f"not tried, after {_PATIENCE} time-outs in a row on a graph no larger")
        try:
            answer = self._answer(graph, measure, timeout)
        except TimeoutError:
            self._timed_out.append(size)
            return Outcome(UNDECIDED, f"did not finish in {timeout:g} s")
        self._timed_out = []
        return answer

    def _answer(self, graph: Graph, measure: str, timeout: float) -> int | Outcome:
        raise NotImplementedError

    def reset(self) -> None:
        """End its process, if it has one. It loses its state, and its time-outs are forgiven."""
        self._timed_out = []


def solver_for(solver: Any, command: Any) -> Solver | None:
    if command is not None:
        if solver is not None:
            raise InputError("give a solver or a solver command, not both")
        return _Program(program("a solver command", command))
    if isinstance(solver, str):
        return _Named(solver)
    if solver is not None and not callable(solver):
        raise InputError(f"a solver is a function or 'module:function', not {type(solver).__name__}")
    return None if solver is None else _Function(solver)


class _Function(Solver):
    """It is called in this process, so nothing stops it."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        super().__init__()
        self._function = function
        module = getattr(function, "__module__", None) or type(function).__module__
        name = getattr(function, "__qualname__", type(function).__name__)
        self.title = f"{module}:{name}"
        if module != "__main__" and getattr(sys.modules.get(module), name, None) is function:
            self.options = ("--solver", self.title)

    def _answer(self, graph: Graph, measure: str, timeout: float) -> int | Outcome:
        return called(self._function, graph, measure)


class _Program(Solver):
    def __init__(self, words: list[str]) -> None:
        super().__init__()
        check_runnable(words[0])
        self._words, self._folder = words, os.getcwd()
        self.title = shlex.join(words)
        self.options = ("--solver-command", self.title)

    def _answer(self, graph: Graph, measure: str, timeout: float) -> int | Outcome:
        output = output_for(graph, self._words, self._folder, timeout)
        return output if isinstance(output, Outcome) else printed(output, graph, measure)


class _Named(Solver):
    """It is called in a worker of its own, which can be stopped."""

    def __init__(self, name: str) -> None:
        super().__init__()
        module, _, function = name.partition(":")
        if not module or not function or module.endswith(".py") or os.sep in module:
            raise InputError(f"a solver is named as module:function, like mine:eop, not {name!r}")
        self.title, self.options, self._folder = name, ("--solver", name), os.getcwd()
        self._worker: Worker | None = self._loaded()

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_worker": None}

    def _loaded(self) -> Worker:
        worker = Worker()
        try:
            worker.ask(packed(functools.partial(_serve, self.title, self._folder)))
            worker.ask(None, _SECONDS_TO_LOAD)
        except BaseException as error:
            worker.stop()
            if not isinstance(error, Died | TimeoutError):
                raise
            how = str(error) or f"did not finish in {_SECONDS_TO_LOAD:g} s"
            raise InputError(f"cannot load the solver {self.title}: it {how}") from None
        return worker

    def _answer(self, graph: Graph, measure: str, timeout: float) -> int | Outcome:
        worker = self._worker or self._loaded()
        self._worker = None
        try:
            answer: int | Outcome = worker.ask((graph, measure), timeout).value
            self._worker = worker
            return answer
        except Died as how:
            return Outcome(DISAGREED, str(how), "died")
        finally:
            if self._worker is None:
                worker.stop()

    def reset(self) -> None:
        super().reset()
        if self._worker:
            self._worker.stop()
        self._worker = None


def _serve(name: str, folder: str, request: tuple[Graph, str] | None) -> int | Outcome | None:
    """In the solver's worker. The first request is None, and only loads the solver."""
    function = _load(name, folder)
    return None if request is None else called(function, *request)


@functools.cache
def _load(name: str, folder: str) -> Callable[[Any], Any]:
    import networkx  # noqa: F401  # now, so that neither the solver's folder nor its clock bears on it

    sys.path[:0] = [folder, os.getcwd()]  # they differ on a cluster
    module, _, attribute = name.partition(":")
    try:
        function: Callable[[Any], Any]
        function = functools.reduce(getattr, attribute.split("."), importlib.import_module(module))  # type: ignore[assignment]
        if not callable(function):
            raise TypeError(f"{attribute} is of type {type(function).__name__}, not a function")
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot load the solver {name}: {type(error).__name__}: {error}") from None
    return function
