"""Where the proved checker's sources are, and where the program built from them is kept."""

import functools
import hashlib
import os
import platform
from pathlib import Path

_HERE = Path(__file__).resolve().parent
SOURCES = _HERE / "coq" if (_HERE / "coq").is_dir() else _HERE.parents[1] / "certify" / "coq"
PROGRAM = "edgepeel-proved"


def source_files() -> dict[str, bytes]:
    """Each Coq and OCaml file, by its path in the development."""
    paths = sorted([*SOURCES.rglob("*.v"), *SOURCES.glob("ocaml/*.ml")])
    return {path.relative_to(SOURCES).as_posix(): path.read_bytes() for path in paths}


@functools.cache
def installed_key() -> str:
    return key_of(source_files())


def key_of(files: dict[str, bytes]) -> str:
    # A home directory may be shared by machines of several kinds.
    return hashlib.sha256(repr((platform.system(), platform.machine(), files)).encode()).hexdigest()[:20]


def kept_in(key: str) -> Path:
    cache = os.environ.get("XDG_CACHE_HOME", "")
    return Path(cache if os.path.isabs(cache) else os.path.expanduser("~/.cache"), "edgepeel", key)


def program() -> Path | None:
    """The program built from these very sources, if there is one."""
    path = kept_in(installed_key()) / PROGRAM
    return path if os.path.isfile(path) else None
