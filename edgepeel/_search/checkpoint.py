"""Checkpoints: the findings over the first graphs of a search. docs/search.md has the format."""

import hashlib
import json
import os
from collections import Counter
from fractions import Fraction
from typing import Any, NamedTuple

from edgepeel._batch.sources import Source
from edgepeel._errors import InputError
from edgepeel._graph import Graph
from edgepeel._output import whole_file
from edgepeel._search.fingerprint import fingerprint
from edgepeel._search.question import Findings, Question

FORMAT = "edgepeel-search-checkpoint"
VERSION = 1

_COUNTS = ("graphs", "not_planar", "selected", "failing", "undecided")
_OPENING = b'{"format":"' + FORMAT.encode() + b'"'


class Position(NamedTuple):
    """How far a search has come: its findings, and the digest of the graphs behind them."""

    findings: Findings
    digest: str


class InputDigest:
    def __init__(self) -> None:
        self._hash = hashlib.sha256()

    def add(self, graph: Graph) -> None:
        self._hash.update(_compact([graph.vertices, graph.edges]) + b"\n")

    def value(self) -> str:
        return self._hash.hexdigest()


class Checkpoint:
    def __init__(self, path: str | os.PathLike[str], source: Source, question: Question) -> None:
        if not isinstance(path, str | os.PathLike) or os.fspath(path) in ("", "-"):
            raise InputError(f"a checkpoint must be the path of a file, not {path!r}")
        self.path = os.fspath(path)
        self._search = {
            "source": source.identity,
            "shard": list(source.shard),
            "claim": fingerprint(question.claim),
            "where": fingerprint(question.where),
            "tally": list(map(fingerprint, question.tallies.values())),
            "minimal": question.minimal,
        }

    def refusal(self, reason: str) -> InputError:
        return InputError(f"checkpoint {self.path} {reason}; name another file, or delete it to start again")

    def load(self) -> Position | None:
        """The stored position, or None if there is no file yet."""
        stored = self._read()
        if stored is None:
            return None
        if stored.get("version") != VERSION:
            raise self.refusal(f"has version {stored.get('version')!r}, and this edgepeel reads {VERSION}")
        if stored.pop("checksum", None) != _checksum(stored):
            raise self.refusal("is damaged: its checksum does not match")
        try:
            for key, wanted in self._search.items():
                if (found := stored["search"][key]) != wanted:
                    detail = f"its {key} is {json.dumps(found)}, not {json.dumps(wanted)}"
                    if "callable:" in detail:
                        detail = f"its {key} differs, in its code or in a value that it refers to"
                    raise self.refusal(f"belongs to another search: {detail}")
            return Position(_findings(stored["findings"]), stored["input"])
        except InputError:
            raise
        except (LookupError, TypeError, ValueError, ArithmeticError):
            raise self.refusal("is damaged: a field is missing or malformed") from None

    def _read(self) -> dict[str, Any] | None:
        if not os.path.exists(self.path):
            return None
        if not os.path.isfile(self.path):
            raise InputError(f"checkpoint {self.path} is not a regular file")
        try:
            with open(self.path, "rb") as stream:
                data = stream.read(1)
                if not data:  # as mktemp leaves it
                    return None
                data += stream.read() if data == b"{" else b""
            stored = json.loads(data)
        except OSError as error:
            raise InputError(f"cannot read checkpoint {self.path}: {error.strerror}") from None
        except (ValueError, RecursionError):
            if data.startswith(_OPENING):
                raise self.refusal("is damaged: it is not whole JSON") from None
            stored = None
        if not isinstance(stored, dict) or stored.get("format") != FORMAT:
            raise InputError(f"{self.path} is not a search checkpoint, and is left as it is")
        return stored

    def save(self, position: Position) -> None:
        findings = position.findings
        stored = {
            "format": FORMAT,
            "version": VERSION,
            "search": self._search,
            "input": position.digest,
            "findings": {name: getattr(findings, name) for name in _COUNTS}
            | {
                "first_undecided": findings.first_undecided,
                "tallies": [[i, n, _stored(value), k] for (i, n, value), k in findings.tallies.items()],
                "obstructions": [[graph.vertices, graph.edges] for graph in findings.obstructions],
            },
        }
        with whole_file(self.path) as stream:
            stream.write(_compact(stored | {"checksum": _checksum(stored)}) + b"\n")


_ENCODER = json.JSONEncoder(separators=(",", ":"), check_circular=False)


def _compact(data: Any) -> bytes:
    return _ENCODER.encode(data).encode()


def _checksum(stored: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(stored, separators=(",", ":"), sort_keys=True).encode()).hexdigest()


def _findings(stored: dict[str, Any]) -> Findings:
    return Findings(
        **{name: int(stored[name]) for name in _COUNTS},
        first_undecided=[(graph, reason) for graph, reason in stored["first_undecided"]],
        tallies=Counter({(i, n, _restored(value)): k for i, n, value, k in stored["tallies"]}),
        obstructions=[Graph(names, [(u, v) for u, v in edges]) for names, edges in stored["obstructions"]],
    )


def _stored(value: Any) -> Any:
    if isinstance(value, tuple):
        return list(map(_stored, value))
    if isinstance(value, Fraction):
        return {"fraction": [value.numerator, value.denominator]}
    return {"float": repr(value)} if isinstance(value, float) else value


def _restored(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_restored, value))
    if isinstance(value, dict):
        return Fraction(*value["fraction"]) if "fraction" in value else float(value["float"])
    return value
