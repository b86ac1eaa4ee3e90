"""From a graph that breaks the claim to a counterexample: shrunk, confirmed and saved."""

import hashlib
import json
import os
from dataclasses import replace
from typing import Any

import edgepeel
from edgepeel._batch.saving import save, sparse6
from edgepeel._errors import InputError, InternalError, UndecidedError
from edgepeel._formats import graph6
from edgepeel._graph import Graph
from edgepeel._search.expression import Expression
from edgepeel._search.invariants import NAMES, Invariants
from edgepeel._search.question import Question
from edgepeel._search.report import Counterexample
from edgepeel._search.shape import allowed_oddities
from edgepeel._shrink import oddities, shrink
from edgepeel._solve import Allowance


class _Certified(Invariants):
    """Invariants whose optima come from the checker's verdicts, not from the solver's word."""

    def __init__(self, graph: Graph, timeout: float) -> None:
        super().__init__(graph, timeout)
        self._certificates: dict[str, dict[str, Any]] = {}

    def _optimum(self, name: str, graph: Graph, measure: str) -> int:
        def checker(certificate: dict[str, Any], _: None, **options: Any) -> edgepeel.Verdict:
            return edgepeel.check(certificate, graph, **options)

        self._certificates[name] = Allowance(self._timeout).proven(
            self._result(name, graph, measure), checker
        )
        return int(self._certificates[name]["value"])


def shrunk(graph: Graph, question: Question) -> Graph:
    allowed = allowed_oddities(graph, multigraphs=question.multigraphs)

    def still_fails(smaller: Graph) -> bool:
        if not oddities(smaller) <= allowed:
            return False
        try:
            return question.is_broken_by(Invariants(smaller, question.timeout))
        except InternalError:
            raise
        except Exception:  # the claim is undecided or undefined there, so that is no counterexample
            return False

    return shrink(graph, still_fails)


def confirmed(graph: Graph, found_as: Graph, question: Question) -> Counterexample:
    try:
        return _confirmed(graph, found_as, question)
    except UndecidedError as error:
        raise UndecidedError(
            f"{sparse6(graph)} seems to break the claim, but is unconfirmed: {error}"
        ) from None


def _confirmed(graph: Graph, found_as: Graph, question: Question) -> Counterexample:
    invariants = _Certified(graph, question.timeout)
    if not question.is_broken_by(invariants):
        fault = f"the graph {sparse6(graph)} broke the claim once, but not when it was checked again"
        if all(isinstance(formula, Expression) for formula in question.formulas()):
            raise InternalError(fault)
        raise InputError(f"{fault}; a callable must depend on nothing but its graph")
    used = {"n", "m", "eop", *vars(invariants)}
    values = {name: getattr(invariants, name) for name in NAMES if name in used}
    # Mere numbers are given up when vertices go, so that they stay those of the sparse6. Names are kept.
    numbered = found_as.vertices == list(range(len(found_as.vertices)))
    names = list(range(len(graph.vertices))) if numbered else graph.vertices
    return Counterexample(
        vertices=tuple(names),
        edges=tuple((names[u], names[v]) for u, v in graph.edges),
        sparse6=sparse6(graph),
        found_as=sparse6(found_as),
        values=values,
        certificates={
            name: each | {"vertices": list(names)} if name == each["measure"] else each
            for name, each in sorted(invariants._certificates.items())
        },
    )


def saved(example: Counterexample, folder: str | os.PathLike[str]) -> Counterexample:
    """Its files get a name that only this graph has."""
    tag = hashlib.sha256(json.dumps([example.vertices, example.edges]).encode()).hexdigest()[:10]
    path = os.path.join(folder, f"n{len(example.vertices)}-m{len(example.edges)}-{tag}.s6")
    shrunk = example.found_as != example.sparse6
    found_as = graph6.parse(example.found_as.encode()).graph if shrunk else None
    files = save(path, example._indexed(), found_as, example.certificates, list(example._described()))
    return replace(example, files=files)
