"""Bytes from a file, standard input or memory, unpacked and within limits, and text from bytes."""

import codecs
import contextlib
import importlib
import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from typing import Any

from edgepeel._errors import InputError

MAX_BYTES = 2**30  # of one graph, unpacked
MAX_RATIO = 200  # of unpacked to packed bytes, once past RATIO_FROM
RATIO_FROM = 2**25
CHUNK = 2**16

Location = str | os.PathLike[str] | bytes

_PACKINGS = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)", "lzma": rb"\xfd7zXZ\x00"}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_FENCED = re.compile(r"\ufeff?```[\w-]*(\n.*\n)```\s*", re.DOTALL)
# Windows-1252, with Latin-1 in its five gaps: each byte has its own character, so no names merge.
_WESTERN = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))


class Source:
    """A stream that can be looked into before it is read. It waits for no more bytes than it needs."""

    def __init__(self, more: Callable[[], bytes], packed: "Source | None" = None) -> None:
        self._more = more
        self.packed = packed  # what this is unpacked from
        self._buffer = bytearray()
        self.offset = 0

    def _fill(self) -> bool:
        chunk = self._more()
        self._buffer += chunk
        if len(self._buffer) > MAX_BYTES:
            raise InputError(f"over the limit of {MAX_BYTES:,} bytes for one graph")
        return bool(chunk)

    def peek(self, size: int, start: int = 0) -> bytes:
        """`size` bytes from `start` bytes ahead; fewer only at the end."""
        while len(self._buffer) < start + size and self._fill():
            pass
        return bytes(self._buffer[start : start + size])

    def head(self, enough: Callable[[bytes], object]) -> bytes:
        """The first bytes, up to a chunk: those that have come by the time that they are `enough`."""
        while len(self._buffer) < CHUNK and not enough(bytes(self._buffer)) and self._fill():
            pass
        return bytes(self._buffer[:CHUNK])

    def read(self, size: int) -> bytes:
        data = self.peek(size)
        del self._buffer[:size]
        self.offset += len(data)
        return data

    def read_all(self) -> bytes:
        while self._fill():
            pass
        data, self._buffer = bytes(self._buffer), bytearray()
        return data

    def read_through(self, end: re.Pattern[bytes]) -> bytes:
        """Up to and with the first match of `end`, which is a byte or two; else all that is left."""
        searched = 0
        while not (match := end.search(self._buffer, searched)):
            searched = max(0, len(self._buffer) - 1)
            if not self._fill():
                return self.read(len(self._buffer))
        return self.read(match.end())


def name_of(location: Location) -> str:
    if isinstance(location, bytes):
        return "input"
    return "standard input" if location == "-" else os.fspath(location)


@contextlib.contextmanager
def naming(name: str) -> Iterator[None]:
    """Put the file's name before each message."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror or error}") from None


@contextlib.contextmanager
def opened(location: Location) -> Iterator[Source]:
    with contextlib.ExitStack() as stack:
        stream: Any
        if isinstance(location, bytes):
            stream = io.BytesIO(location)
        elif location == "-":
            if sys.stdin is None:
                raise InputError("it is closed")
            stream = sys.stdin.buffer
        elif "\0" in os.fspath(location):
            raise InputError("a path cannot hold a null character")
        else:
            stream = stack.enter_context(open(location, "rb"))
        source = Source(lambda: stream.read1(CHUNK))
        head = source.head(lambda data: len(data) >= 10 or b"\n" in data)
        packing = next((name for name, magic in _PACKINGS.items() if re.match(magic, head)), None)
        yield _unpacked(source, packing) if packing else source


def _unpacked(packed: Source, packing: str) -> Source:
    import lzma
    import zlib

    stream = importlib.import_module(packing).open(packed)
    label = {"bz2": "bzip2", "lzma": "xz"}.get(packing, packing)
    total = 0

    def more() -> bytes:
        nonlocal total
        try:
            chunk: bytes = stream.read1(CHUNK)
        except EOFError:
            raise InputError(f"byte {packed.offset}: the {label} data is cut short") from None
        except (OSError, zlib.error, lzma.LZMAError) as error:
            raise InputError(f"the {label} data is damaged before byte {packed.offset}: {error}") from None
        total += len(chunk)
        if total > RATIO_FROM and total > MAX_RATIO * packed.offset:
            raise InputError(
                f"the {label} data unpacks to over {MAX_RATIO} times its size, which is the limit; "
                "if you trust it, unpack it first"
            )
        return chunk

    return Source(more, packed)


def read_bytes(location: Location) -> bytes:
    """All of a file, or of standard input for `-`, unpacked."""
    with naming(name_of(location)), opened(location) as source:
        return source.read_all()


def decode_text(data: bytes, name: str) -> str:
    """The text of a file, with no byte-order mark and with line feeds for line ends."""
    with naming(name):
        return decoded(data)[0]


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[0:400:2], head[1:400:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        lone_zeros = sum(h == 0 and (c >= 32 or c in b"\t\n\r") for h, c in zip(high, low))
        if lone_zeros > len(high) / 4 and lone_zeros == high.count(0) > 4 * low.count(0):
            return encoding
    return None


def decoded(data: bytes, encoding: str | None = None) -> tuple[str, bool]:
    """The text, and whether its encoding is a guess."""
    known = encoding or marked_encoding(data[:400])
    if not known and (declared := re.match(rb"\s*<\?xml[^>]{0,99}encoding\s*=\s*[\"']([\w.-]+)", data)):
        # A wrong declaration is common after an editor has saved the file anew.
        with contextlib.suppress(LookupError, ValueError):
            if b"<?xml ".decode(name := declared[1].decode()) == "<?xml ":
                return _plain(data.decode(name)), False
    try:
        return _plain(data.decode(known or "utf-8")), False
    except LookupError:
        raise InputError(f"there is no text encoding named {known!r}") from None
    except UnicodeError as error:
        if known:
            place = f"byte {error.start}: " if isinstance(error, UnicodeDecodeError) else ""
            raise InputError(f"{place}not valid {known}: cut short, or in another --encoding") from None
    return _plain(codecs.charmap_decode(data, "strict", _WESTERN)[0]), True


def _plain(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if fenced := _FENCED.fullmatch(text):  # copied from Markdown
        text = fenced[1]
    # Joined files have marks in the middle, and DOS ends a file with Ctrl-Z.
    return text.replace("\n\ufeff", "\n").lstrip("\ufeff").removesuffix("\x1a")
