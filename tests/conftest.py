import os
import shutil

import pytest
from hypothesis import settings

from edgepeel._proved.sources import program

settings.register_profile("quick", max_examples=60, derandomize=True, deadline=None, database=None)
settings.register_profile("long", max_examples=3000, deadline=None)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


def lacking(reason):
    (pytest.fail if os.environ.get("EDGEPEEL_REQUIRE_PROVED") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def proved_program():
    return program() or lacking("the proved checker is not built; run: edgepeel build-checker")


@pytest.fixture(scope="session")
def coq():
    return shutil.which("coqc") or lacking("Coq is not installed; edgepeel build-checker says how")
