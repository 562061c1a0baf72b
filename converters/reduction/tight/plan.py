"""The tight encoding behind the interface that all encodings share."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from ....formats.data.jobs import Batch
from ....formats.data.profile import Profile
from ....formats.data.psi import PSI
from ..plan import Sums
from . import sizes, stream, witness
from .pricing import priced
from .units import Units

if TYPE_CHECKING:
    from ..commentary import Commentary


class TightPlan:
    """A tight instance in closed form."""

    def __init__(self, psi: PSI, parameter: str) -> None:
        self._units = Units(psi, parameter)
        self._rows = priced(self._units)
        self.gadgets = len(self._rows)
        self.kept_pairs = self._units.kept_pairs

    def sums(self) -> Sums:
        jobs, values, time, weight = 0, 0, Decimal(0), Decimal(0)
        for row, p, w, _, _ in self._rows:
            jobs += row.values.count
            values += row.values.total()
            time += row.values.count * p
            weight += row.values.count * w
        if self._units.pays_in_time:
            return Sums(jobs, time - values, weight, self._rows[-1].due)
        return Sums(jobs, time, weight + values, self._rows[-1].due)

    def threshold(self) -> Decimal:
        """The total weight, less the target."""
        units = self._units
        # W, with the tokens of parameter w.
        target = Decimal(units.empty_pairs)
        for row, _, w, _, _ in self._rows:
            target += row.early_when_full * w
        if not units.pays_in_time:
            target += sum(max(0, jobs.row.values.total()) for jobs in self._rows) - units.least_loss
        return self.sums().weight - target

    def profile(self) -> Profile:
        return sizes.profile_of(self._rows, self.sums(), self._units.pays_in_time)

    def distinct(self, exact: bool) -> tuple[int, int]:
        return (sizes.distinct if exact else sizes.most_distinct)(self._rows, self._units)

    def batches(self) -> Iterator[Batch]:
        return stream.batches(self._rows, self._units.pays_in_time)

    def early_flags(self, selection: Sequence[int]) -> bytes:
        return b"".join(
            witness.early_flags(jobs.row, self._units, selection) for jobs in self._rows
        )

    def commentary(self, psi: PSI, selection: Sequence[int]) -> "Commentary":
        from .explanation import commentary

        return commentary(self._rows, self._units, psi, selection)
