"""The pass over a source. Its findings are always those of a prefix, and a checkpoint is just these."""

import itertools
import time

from edgepeel._batch.order import answers
from edgepeel._batch.saving import sparse6
from edgepeel._batch.sources import Source
from edgepeel._batch.task import Runner
from edgepeel._errors import InputError
from edgepeel._graph import Graph
from edgepeel._output import counted
from edgepeel._progress import progress
from edgepeel._search.checkpoint import Checkpoint, InputDigest, Position
from edgepeel._search.question import Findings, Question

_SECONDS_BETWEEN_SAVES = 1.0


class Scan:
    def __init__(self, source: Source, question: Question, checkpoint: Checkpoint | None) -> None:
        self._source = source
        self._question = question
        self._checkpoint = checkpoint
        self._digest = InputDigest()
        # Only ever replaced whole, so that Ctrl-C cannot leave a batch half counted.
        self.position = Position(Findings(), self._digest.value())

    def resume(self) -> int:
        """Skip the graphs that the checkpoint has counted, if they are the same ones. Returns how many."""
        if self._checkpoint is None:
            return 0
        if stored := self._checkpoint.load():
            count = stored.findings.graphs
            with progress("finding the checkpoint's place", count) as shown:
                for graph in itertools.islice(self._source.graphs, count):
                    self._digest.add(graph)
                    shown.done += 1
            if self._digest.value() != stored.digest:
                how = "this one is shorter" if shown.done < count else "they differ from this one's"
                raise self._checkpoint.refusal(
                    f"belongs to another input: it has counted {counted(count, 'graph')}, and {how}"
                )
            self.position = stored
        self._save()  # a path that cannot be written should fail now
        return self.position.findings.graphs

    def run(self, runner: Runner) -> tuple[Findings, Graph | None]:
        """The findings up to the first counterexample, and that graph; or all of them, and None."""
        total, saved = self._source.total, time.monotonic()
        try:
            with progress("searching", total and total - self.position.findings.graphs) as shown:
                for batch, answer in answers(self._source.graphs, runner):
                    if answer.error:
                        self._raise_again(*answer.error)
                    findings = self.position.findings + answer.findings
                    if answer.counterexample:
                        return findings, answer.counterexample
                    for graph in batch if self._checkpoint else ():
                        self._digest.add(graph)
                    self.position = Position(findings, self._digest.value())
                    shown.done += answer.findings.graphs
                    if time.monotonic() - saved > _SECONDS_BETWEEN_SAVES:
                        self._save()
                        saved = time.monotonic()
        finally:
            self._save()
        return self.position.findings, None

    def how_to_resume(self) -> str:
        count = counted(self.position.findings.graphs, "graph")
        if self._checkpoint is None:
            return f"stopped after {count}; with a checkpoint, a search can be resumed"
        held = f"holds {count}" if self.position.findings.graphs else "is kept"
        return f"the checkpoint {self._checkpoint.path} {held}; run the same search again to resume"

    def _save(self) -> None:
        if self._checkpoint:
            self._checkpoint.save(self.position)

    def _raise_again(self, graph: Graph, message: str) -> None:
        """Meet a worker's error here, so that the caller gets the real exception and its traceback."""
        self._question.examine(graph, Findings())
        raise InputError(f"the graph {sparse6(graph)[:200]} raised an error once, but not again: {message}")
