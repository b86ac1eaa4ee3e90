"""The notes on the paper cite only names that the Coq files define."""

import re

import pytest

from support import ROOT

DECLARATION = r"\b(?:Definition|Fixpoint|Inductive|with|Record|Lemma|Theorem|Example) (\w+)|\{ (\w+) :"


def declared_in(module):
    (path,) = (
        path
        for folder in (".", "Plane", "Paper")
        for path in (ROOT / "certify" / "coq" / folder).glob(f"{module}.v")
    )
    return {name or field for name, field in re.findall(DECLARATION, path.read_text(encoding="utf-8"))}


@pytest.mark.parametrize("note", ["paper.md", "definitions.md"])
def test_each_cited_name_is_declared(note):
    text = (ROOT / "proofs_notes" / note).read_text(encoding="utf-8")
    cited = re.findall(r"`([A-Z]\w+)\.(\w\w+)`", text)
    assert cited
    assert [(module, name) for module, name in cited if name not in declared_in(module)] == []
