import json
import subprocess

import pytest

from edgepeel._proved.checker import ProvedChecker
from edgepeel_certify import check


@pytest.fixture(scope="session")
def proved(proved_program):
    """The program's own verdict, with no word from the Python checker."""
    with ProvedChecker() as checker:
        yield checker.verdict


@pytest.fixture(scope="session")
def agreed(proved):
    """What both checkers establish, or None if both reject."""

    def agreed(certificate):
        python, coq = check(certificate), proved(certificate)
        assert not python.undecided and not coq.undecided
        found = [(verdict.accepted, verdict.established, verdict.value) for verdict in (python, coq)]
        assert found[0] == found[1], (python.reason, coq.reason, certificate)
        return coq.established

    return agreed


@pytest.fixture
def on_a_small_stack(proved_program):
    """What the program prints with 256 kB of stack, a thirty-second of the default."""

    def run(certificate):
        command = ["sh", "-c", 'ulimit -s 256 && exec "$0" -', proved_program]
        done = subprocess.run(command, input=json.dumps(certificate), capture_output=True, text=True)
        return done.stdout + done.stderr

    return run
