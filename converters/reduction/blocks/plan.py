"""The plan of either encoding: its gadgets, behind the interface that all encodings share."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from ....formats.data.jobs import Batch
from ....formats.data.profile import Profile
from ....formats.data.psi import PSI
from . import sizes, stream, witness
from .gadgets import Layout

if TYPE_CHECKING:
    from ..commentary import Commentary


class BlockPlan(Layout):
    """A compact instance, or one of the paper's, in closed form."""

    @property
    def gadgets(self) -> int:
        return len(self.selectors) + len(self.blocks)

    @property
    def kept_pairs(self) -> int:
        return len(self.blocks) // 2

    def threshold(self) -> Decimal:
        """The total weight, less the early weight of a selection with no missing edge."""
        blocks = sum(block.target() for block in self.blocks)
        return self.sums().weight - (self.selector_weight + blocks + self.bonus_target)

    def profile(self) -> Profile:
        return sizes.profile_of(self)

    def distinct(self, exact: bool) -> tuple[int, int]:
        return sizes.distinct(self) if exact else sizes.most_distinct(self)

    def batches(self) -> Iterator[Batch]:
        return stream.batches(self)

    def early_flags(self, selection: Sequence[int]) -> bytes:
        return witness.early_flags(self, selection)

    def commentary(self, psi: PSI, selection: Sequence[int]) -> "Commentary":
        from .explanation import commentary

        return commentary(self, psi, selection)
