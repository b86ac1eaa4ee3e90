"""The rows of an edge list, whatever separates its fields."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from edgepeel._errors import InputError
from edgepeel._formats.model import Caution, numbered_lines, quoted
from edgepeel._numbers import NUMBER

Row = tuple[int, list[str]]  # a line number and the fields

MISSING = re.compile(r"(?:#N/A|#DIV/0!|#REF!|#VALUE!|#NAME\?|#NUM!|NA|N/A|n/a|NaN|nan|NULL|null)(?!\w)")
GROUPED_NUMBER = re.compile(r"(\d{1,3}([,.'\xa0\u202f])\d{3}(?:\2\d{3})*+)(?:[.,](\d++))?")  # 1,234.5
SPACE = " "

_COMMENTS = ("#", "%", "//")
_RULE = re.compile(r"[-=|+:\s]{3,}")
_DASHES = re.compile(r"-(?:[,;\t]-?)++")  # a row of units, where the columns have none
_GROUPED = re.compile(r'"[^"]*"|\([^()]*\)|\[[^\[\]]*\]')
_WORD = re.compile(
    r""""((?:[^"]|"")*+)"(?!\S)|'([^']*+)'(?!\S)|(\([^()]*+\)(?!\S)|\[[^\[\]]*+\](?!\S)|\S+)"""
)
_WRAPPED = re.compile(r"[(\[{]([^()\[\]{}]*+(?:\{[^{}]*+\})?)[)\]}][,;]?")
_ARROW = re.compile(r"<?--?>|--|[→↔—–]|(?<=\s)-(?=\s)")
_HYPHENED = re.compile(r"(\w++)-(\w++)")
_TUPLE = re.compile(r"\([-\d, .]++\)")
_DICT = re.compile(r"""[\s,;|]\{(?:\}|['"])""")


class Table:
    def __init__(self, text: str, delimiter: str | None) -> None:
        if hint := re.match(r'"?sep=(.)"?\n', text):  # Excel's
            text, delimiter = text[hint.end() - 1 :], delimiter or hint[1]
        self.text = text
        self.comments: list[tuple[int, str]] = []
        self.notes: list[str] = []
        self.doubt = ""  # about the delimiter
        self.has_data = False  # networkx's {...}, which follows exactly two names
        self.wrapped = self.arrows = self.hyphens = self.long_names = False
        sample = [line for _, line in islice(self.lines(), 200)]
        self.wrapped = _most(sample, [_WRAPPED.fullmatch(line.strip()) for line in sample])
        sample = [line for _, line in islice(self.lines(), 200)]
        if delimiter is not None:
            self.delimiter = delimiter_named(delimiter)
        else:
            self.delimiter, self.doubt = _delimiter(sample)
            if self.delimiter == SPACE:
                self.hyphens = _most(sample, (_HYPHENED.fullmatch(line.strip()) for line in sample))
                self.arrows = _most(sample, map(_has_arrow, sample))
                tails = [_ARROW.split(line)[0] for line in sample if _has_arrow(line)]
                self.long_names = any(len(_WORD.findall(tail)) > 1 for tail in tails)

    def lines(self) -> Iterator[tuple[int, str]]:
        self.comments = []
        for number, line in numbered_lines(self.text):
            if not (bare := line.strip()):
                continue
            if not bare[0].isalnum():
                if bare.startswith(_COMMENTS) and not MISSING.match(bare):
                    self.comments.append((number, bare))
                    continue
                if (_RULE.fullmatch(bare) and "---" in bare.replace("=", "-")) or _DASHES.fullmatch(bare):
                    continue
                if self.wrapped and (inside := _WRAPPED.fullmatch(bare)):
                    line = inside[1]
            if "{" in line and (data := _DICT.search(line)) and line.count('"', 0, data.start()) % 2 == 0:
                if "}" not in line[data.start() :]:
                    raise InputError(f"line {number}: the {{ never ends; is the file cut short?")
                line, self.has_data = line[: data.start()], True
            yield number, line

    def rows(self) -> Iterator[Row]:
        """The rows that hold anything, without empty fields at their ends."""
        if self.delimiter == SPACE:
            plain = not (self.arrows or self.hyphens or any(mark in self.text for mark in "\"'([#,;"))
            for number, line in self.lines():
                if fields := line.split() if plain else self.split(line):
                    yield number, fields
            return
        split = ((number, self.split(line)) for number, line in self.lines())
        for number, fields in self._quoted_rows() if '"' in self.text else split:
            if fields:
                yield number, fields

    def split(self, line: str) -> list[str]:
        if self.delimiter != SPACE:
            if "(" not in line:
                return _trimmed(line.split(self.delimiter))
            masked = _TUPLE.sub(lambda group: group[0].replace(",", "\0"), line)
            return _trimmed([field.replace("\0", ",") for field in masked.split(self.delimiter)])
        line = line.rstrip().rstrip(",;")
        if self.hyphens and (hyphened := _HYPHENED.fullmatch(line.strip())):
            return list(hyphened.groups())
        if self.arrows:
            # Blank out what is in quotes or brackets, where an arrow is part of a name.
            arrows = list(_ARROW.finditer(_GROUPED.sub(lambda group: "x" * len(group[0]), line)))
            if len(arrows) == 1:
                ends = [line[: arrows[0].start()], line[arrows[0].end() :]]
                if self.long_names:
                    return _trimmed(ends)
                line = " ".join(ends)
        fields: list[str] = []
        for double, single, plain in _WORD.findall(line):
            if plain.startswith("#") and (len(fields) >= 2 or plain == "#"):
                break
            fields.append(plain or single or double.replace('""', '"'))
        return fields

    def _quoted_rows(self) -> Iterator[Row]:
        numbers: list[int] = []
        separator = re.escape(self.delimiter)
        padding = re.compile(rf'"[^\S{separator}]++(?={separator}|$)')

        def lines() -> Iterator[str]:
            for number, line in self.lines():
                numbers.append(number)
                yield padding.sub('"', line) + "\n"

        reader = csv.reader(lines(), delimiter=self.delimiter, skipinitialspace=True, strict=True)
        while True:
            limit = csv.field_size_limit(2**31 - 1)  # a geometry column can be long
            try:
                fields = next(reader, None)
            except csv.Error as error:
                raise InputError(f"line {numbers[0]}: the quotes do not pair off ({error})") from None
            finally:
                csv.field_size_limit(limit)
            if fields is None:
                return
            if len(numbers) > 1 and not self.notes:
                span = f"lines {numbers[0]} to {numbers[-1]}"
                self.notes.append(Caution(f"{span} are one row, for a quoted field runs over them"))
            yield numbers[0], _trimmed(fields)
            numbers.clear()


def delimiter_named(name: str) -> str:
    delimiter = {"tab": "\t", "\\t": "\t", "space": SPACE}.get(name, name)
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise InputError(f"--delimiter takes one character, tab or space, not {quoted(name)}")
    return delimiter


def counts_up(words: Iterable[str], first: int = 0) -> bool:
    """Are they 0, 1, 2 and so on, as pandas numbers rows and columns?"""
    return all(word == str(i) for i, word in enumerate(words, first))


def _trimmed(fields: list[str]) -> list[str]:
    fields = list(map(str.strip, fields))
    while fields and not fields[-1]:
        fields.pop()
    return fields


def _most(sample: list[str], hits: Iterable[object]) -> bool:
    """Titles aside, do the lines have it?"""
    found = list(map(bool, hits))
    return any(found) and (2 * sum(found) > len(sample) or all(found[found.index(True) :]))


def _has_arrow(line: str) -> bool:
    """An arrow between the ends, and not one within a name or as a missing weight."""
    arrow = _ARROW.search(line := _GROUPED.sub("x", line).strip())
    if not arrow or not 0 < arrow.start() < arrow.end() < len(line):
        return False
    return line[arrow.start() - 1].isspace() or len(line.split()) == 1


def _delimiter(sample: list[str]) -> tuple[str, str]:
    """The delimiter, and the question to ask if another would do as well."""
    masked = (_GROUPED.sub("x", line).partition(" # ")[0] for line in sample)
    lines = [line for line in masked if line.strip(" \t,;|")]
    for delimiter in "\t;,|":
        rows = [[field for field in _trimmed(line.split(delimiter)) if field] for line in lines]
        if not _most(lines, (len(row) > 1 for row in rows)):
            continue
        split = [(line, row) for line, row in zip(lines, rows) if len(row) > 1]
        if delimiter == "\t" and all(line.split() == row for line, row in split):
            later = rows[rows.index(split[0][1]) :]
            return delimiter if len(later) == len(split) and len(split) > len(rows) - 2 else SPACE, ""
        if _most(lines, (any(map(_is_numbers, row[:2])) for row in rows)):
            return SPACE, ""  # as in `1 2 0,5`
        if all(" " in row[0] for _, row in split):
            words = [line.split() for line, _ in split]
            if _meet(words) and not _meet([row for _, row in split]):
                if all(len(row) == 3 and NUMBER.fullmatch(row[2]) for row in words):
                    return SPACE, ""
                return delimiter, (
                    f"either spaces or {delimiter!r} could separate the fields of {quoted(sample[-1])}; "
                    "say which with --delimiter"
                )
        return delimiter, ""
    return SPACE, ""


def _is_numbers(field: str) -> bool:
    words = field.split()
    return len(words) > 1 and all(map(NUMBER.fullmatch, words)) and not GROUPED_NUMBER.fullmatch(field)


def _meet(rows: list[list[str]]) -> bool:
    return not {row[0] for row in rows}.isdisjoint(row[1] for row in rows)
