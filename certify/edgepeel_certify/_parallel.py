"""The rules of a P node: no order of its parts keeps within a bound."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property, partial

from ._data import Rejected
from ._sides import Side, Skeleton
from ._syntax import Claim
from ._work import Work


class Parallel(Skeleton):
    @cached_property
    def kinds(self) -> Counter[Side]:
        """Equal sides counted together, in the order of stacking."""
        return Counter(sorted(self.sides, key=lambda side: side.overhang, reverse=True))

    @cached_property
    def total(self) -> int:
        return sum(side.thickness for side in self.sides)

    @cached_property
    def asked(self) -> set[tuple[Side | None, int, int]]:
        return set()

    def thickness(self, entry: int) -> int:
        return self.total - self.sides[entry].thickness

    def check_claims(self, entry: int, claims: list[Claim]) -> None:
        for gap, bound, _ in claims:
            self.put_off(f"P claim at gap {gap}, entered by part {entry}", self.sides[entry], gap, bound)

    def check_cover(self, bound: int, top: int | None, unclosed: set[int]) -> set[int]:
        if (self.total + self.sides[0].epsilon) // 2 < bound:
            self.put_off("P cover", None, 0, bound)
        return unclosed

    def put_off(self, rule: str, entry: Side | None, gap: int, bound: int) -> None:
        """Packings run last, so that a look at their kinds is paid for first. Equal ones run once."""
        if (entry, gap, bound) not in self.asked:
            if not self.asked:
                self.work.charge(sum(side.thickness + 1 for side in self.kinds))  # for `floor`
            self.asked.add((entry, gap, bound))
            self.work.charge(2 * len(self.kinds))
            task = partial(require_no_packing, self.kinds, entry, gap, bound, self.work)
            self.work.put_off.append((f"{self.place}: {rule}", task))


def require_no_packing(kinds: Counter[Side], entry: Side | None, gap: int, bound: int, work: Work) -> None:
    parts = [(side, left) for side, count in kinds.items() if (left := count - (side == entry))]
    span = gap + sum([side.thickness * count for side, count in parts])
    for middle, _ in parts:
        both = span - middle.thickness  # the sum of the depths on its two sides
        if both + middle.floor[both % 2] < 2 * bound:  # otherwise it fits nowhere
            work.charge(3 * (middle.thickness + 1))
            fitting = middle_depths(middle, gap, both, bound - 1)
            if fitting and fitting & left_depths(parts, middle, gap, bound - 1, work):
                raise Rejected(f"the parts pack within {bound - 1}, so they need not cost {bound}")


def middle_depths(middle: Side, gap: int, both: int, most: int) -> int:
    """The left depths a at which the middle fits, as a set of bits: a + b = `both`, a >= 0 and b >= `gap`."""
    low, high = max(0, (both - middle.thickness + 1) // 2), min(both - gap, (both + middle.thickness) // 2)
    bits = ["01"[middle.between(a, both - a) <= most] for a in reversed(range(low, high + 1))]
    return int("0" + "".join(bits), 2) << low


def left_depths(parts: list[tuple[Side, int]], middle: Side, gap: int, most: int, work: Work) -> int:
    """The depths at which the left stack can end, as a set of bits."""
    reached, both, stacked = 1, gap, 0
    for side, count in parts:
        deadline = max(0, most - side.overhang)  # the greatest depth at which such a part may end
        for lot in lots(count - (side is middle)):
            both += lot * side.thickness
            left = (reached << lot * side.thickness) & ((2 << deadline) - 1)
            least = max(0, both - deadline)
            reached = left | (reached >> least << least)
            stacked += 1
        if not reached:
            break
    work.charge(stacked * (3 + most // 2000))
    return reached


def lots(count: int) -> Iterator[int]:
    """1, 2, 4, ... and a remainder: every number up to `count` is the sum of some of them."""
    size = 1
    while count > 0:
        yield min(size, count)
        count -= size
        size *= 2
