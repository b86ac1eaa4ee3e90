import pytest


@pytest.fixture(autouse=True)
def no_proved_checker(request, monkeypatch, tmp_path_factory):
    """A table's rows must not depend on whether this machine has built it."""
    if "proved_program" not in request.fixturenames:
        monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.getbasetemp() / "no-cache"))
