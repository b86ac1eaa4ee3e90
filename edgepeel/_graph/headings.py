"""Which columns of a table or a data frame hold the ends of its edges, by their headings."""

import re
from collections.abc import Sequence
from itertools import combinations, pairwise

from edgepeel._numbers import NUMBER

_END_WORDS = [
    pair.split("/")
    for pair in (
        *("source/target", "source/destination", "source/dest", "source/sink", "src/dst", "src/dest"),
        *("src/tgt", "src/trg", "src/target", "from/to", "origin/destination", "tail/head", "start/end"),
        *("parent/child", "u/v", "i/j", "first/second", "left/right", "fnode/tnode", "init/term"),
    )
]
_VERTEX = r"(?:node|vertex|vert|v|n|id|end|endpoint|point|station|city|name|person|protein|gene|atom|bus)"
_FILLER = re.compile(r"(?:node|vertex|id|name)s?")
_NOT_ENDS = re.compile(r"|w|(?:edge)?(?:weight|cost|length|dist(?:ance)?|capacity|label|colou?r|type|key)s?")
_SPANS = re.compile(r"from|start|first|left|init")  # words that head the start of a range as well
_WHEN = re.compile(r"(?:1[5-9]|20)\d\d(?:[-/]\d\d?.*)?|\d\d?(?::\d\d|[-/.]\d\d?[-/.]\d\d).*")


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


def named_ends(header: Sequence[str]) -> tuple[int, int] | None:
    """The columns that a header calls the ends, if one pair is plainly meant."""
    if len(header) > 200:
        return None
    keys = list(map(_key, header))
    pairs = []
    for cores in (keys, [_FILLER.sub("", key) for key in keys]):
        for first, second in _END_WORDS:
            if first in cores and second in cores:
                if cores.count(first) > 1 or cores.count(second) > 1:
                    return None
                pairs.append((cores.index(first), cores.index(second)))
    for i, key in enumerate(keys):
        if numbered := re.fullmatch(f"({_VERTEX}(?:id)?)([1a])(id)?", key):
            second, third = (numbered[1] + chr(ord(numbered[2]) + k) + (numbered[3] or "") for k in (1, 2))
            if second in keys and third not in keys:
                pairs.append((i, keys.index(second)))
    if pairs and ([keys[i] for i in pairs[0]] == ["source", "target"] or len(set(pairs)) == 1):
        return pairs[0]
    return None


def could_head_corners(header: Sequence[str]) -> bool:
    """`i j k` and `u v w` head triangles as well as edges with a weight."""
    keys = list(filter(None, map(_key, header)))
    letters = len(keys) > 2 and all(len(key) == 1 for key in keys)
    return letters and all(ord(b) == ord(a) + 1 for a, b in pairwise(keys))


def possible_ends(header: Sequence[str]) -> list[int]:
    """The columns that are not called weights or the like."""
    return [i for i, name in enumerate(header) if not _NOT_ENDS.fullmatch(_key(name))]


def could_be_a_range(header: Sequence[str], rows: list[list[str]], ends: tuple[int, int]) -> bool:
    """`start` and `end` head years and distances too, and then two other columns hold the ends."""
    others = [i for i in possible_ends(header[:30]) if i not in ends]
    values = [row[i] for row in rows for i in ends]
    if not _SPANS.search(_key(header[ends[0]])) or len(others) < 2 or not rows:
        return False
    dates = all(map(_WHEN.fullmatch, values))
    if not dates and not all(map(NUMBER.fullmatch, values)):
        return False
    recur = len(set(values)) < len(values)
    for a, b in combinations(others, 2):
        names = [row[i] for row in rows for i in (a, b)]
        describe = recur and len(set(zip(values, names))) == len(set(values))
        if describe and (not dates or len(set(names)) == len(set(values))):
            continue  # these columns give the names or the places of the ends
        words = not any(map(NUMBER.fullmatch, names))
        twins = _key(header[a])[:-1] == _key(header[b])[:-1]
        meet = not set(names[::2]).isdisjoint(names[1::2])
        if dates and (words or ((meet or twins) and all(map(str.isdigit, names)))):
            return True
        if meet and (words or (twins and not recur)):
            return True
    return False
