"""What is known of a side, and what every kind of skeleton must be able to show."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

from ._syntax import Claim, Node
from ._work import Work


@dataclass(frozen=True)
class Side:
    epsilon: int  # 1 for eop, 0 for depth
    thickness: int
    claims: frozenset[tuple[int, int]] = frozenset()  # (gap, bound)

    @cached_property
    def claimed(self) -> dict[int, int]:
        return dict(self.claims)

    def known(self, gap: int) -> int:
        return max(
            (self.thickness + gap + self.epsilon) // 2, self.claimed.get(0, 0), self.claimed.get(gap, 0)
        )

    def between(self, a: int, b: int) -> int:
        return min(a, b) + self.known(abs(a - b))

    @cached_property
    def flat(self) -> bool:
        """Whether `known` is the same at every gap."""
        return all(self.known(gap) == self.known(0) for gap in (self.thickness, *self.claimed))

    @cached_property
    def overhang(self) -> int:
        """How far a stacked part's cost lies beyond the depth at which it ends."""
        return self.known(self.thickness) - self.thickness

    @cached_property
    def floor(self) -> tuple[int, int]:
        """The least of 2 between(a, b) - (a + b), when a + b is even and when it is odd."""
        excess = [2 * self.known(gap) - gap for gap in range(self.thickness + 1)]
        return min(excess[::2]), min(excess[1::2])


@dataclass
class Skeleton(ABC):
    """A node with the side beyond each part. A method that fails to show its bound raises `Rejected`."""

    node: Node
    sides: list[Side]
    weights: dict[int, int]
    work: Work
    place: str

    @abstractmethod
    def thickness(self, entry: int) -> int: ...

    @abstractmethod
    def check_claims(self, entry: int, claims: list[Claim]) -> None: ...

    @abstractmethod
    def check_cover(self, bound: int, top: int | None, unclosed: set[int]) -> set[int]:
        """Bound the skeleton's own faces. Returns those of the given parts that no witness closes."""
