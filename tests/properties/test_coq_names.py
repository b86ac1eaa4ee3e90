"""The notes cite only names that the Coq files and the checker define."""

import pkgutil
import re

import pytest

from support import ROOT

DECLARATION = r"\b(?:Definition|Fixpoint|Inductive|with|Record|Lemma|Theorem|Example) (\w+)|\{ (\w+) :"


def note(name):
    return (ROOT / "proofs_notes" / name).read_text(encoding="utf-8")


def declared_in(place):
    """In the files or the folder of that name."""
    paths = [
        path for path in (ROOT / "certify" / "coq").rglob("*.v") if place in (path.stem, path.parent.name)
    ]
    text = "".join(path.read_text(encoding="utf-8") for path in paths)
    return {name or field for name, field in re.findall(DECLARATION, text)}


@pytest.mark.parametrize("name", ["paper.md", "definitions.md", "proof_rules.md"])
def test_each_cited_name_is_declared(name):
    cited = re.findall(r"`([A-Z]\w+)\.(\w\w+)`", note(name))
    assert cited
    assert [(place, name) for place, name in cited if name not in declared_in(place)] == []


def test_each_cited_rule_is_in_the_python_checker():
    cited = re.findall(r"`(_\w+\.\w+)`", note("proof_rules.md"))
    assert cited
    assert all(callable(pkgutil.resolve_name(f"edgepeel_certify.{name}")) for name in cited)
