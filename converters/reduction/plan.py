"""What an encoding offers. The rest of tardygen knows it only through these two types.

Each keeps one claim: least tardy weight − threshold = fewest missing edges.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple, Protocol

from ...formats.data.jobs import Batch, ChoiceCounts
from ...formats.data.profile import Profile
from ...formats.data.psi import PSI
from ...formats.text.integers import bit_length

if TYPE_CHECKING:
    from ..proof.derivation import Derivation
    from ..proof.refute import Argument
    from .commentary import Commentary


class Sums(NamedTuple):
    """An instance's totals."""

    jobs: int
    time: Decimal
    weight: Decimal
    latest_due: Decimal

    @property
    def largest(self) -> Decimal:
        return max(self.time, self.weight, self.latest_due)

    @property
    def bits(self) -> int:
        return bit_length(self.largest)


class Plan(Protocol):
    """A whole instance in closed form. Its sizes follow the caller's context: see `arithmetic`."""

    @property
    def gadgets(self) -> int:
        """About how many long numbers it holds."""

    @property
    def kept_pairs(self) -> int:
        """The pattern edges that get jobs."""

    def sums(self) -> Sums: ...

    def threshold(self) -> Decimal: ...

    def profile(self) -> Profile: ...

    def distinct(self, exact: bool) -> tuple[int, int]:
        """Processing times and weights. Upper bounds, unless the plan is exact."""

    def batches(self) -> Iterator[Batch]:
        """The jobs in due-date order."""

    def early_flags(self, selection: Sequence[int]) -> bytes:
        """One byte per job. The tardy weight is the threshold + the selection's missing edges."""

    def commentary(self, psi: PSI, selection: Sequence[int]) -> "Commentary":
        """What `explain` says of that schedule."""


class Encoding(Protocol):
    """A module with these names."""

    UNPROVABLE: str
    """Why it has no `argument`, or else empty."""

    def argument(self, proof: "Derivation", psi: PSI, parameter: str) -> "Argument":
        """Derives what the search needs. The optimum is not 0."""

    def plan(self, psi: PSI, parameter: str) -> Plan: ...

    def decode(self, sizes: Sequence[int], choices: Sequence[ChoiceCounts]) -> list[int] | None:
        """The vertex that a schedule selects in each class, if it selects one in all."""
