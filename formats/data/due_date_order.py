"""Jobs in due-date order, under the numbers that they have in stream order."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, pairwise, starmap
from operator import le
from typing import NamedTuple

from .. import limits
from .jobs import Instance


class NumberedKind(NamedTuple):
    """The identical jobs numbered `first` to `first + copies − 1`."""

    first: int
    copies: int
    name: str
    p: str
    w: str
    d: str

    @property
    def jobs(self) -> range:
        return range(self.first, self.first + self.copies)


def numbered(instance: Instance) -> Iterator[NumberedKind]:
    first = 1
    for name, p, w, d, copies in instance.rows():
        yield NumberedKind(first, copies, name, p, w, d)
        first += copies


class DueDateOrder:
    """Can be iterated many times. Input that is out of order is sorted in memory."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance.stored()
        self._sorted: list[NumberedKind] | None = None
        due_dates = chain.from_iterable(batch.d for batch in self._instance.batches())
        if not all(starmap(le, pairwise(map(Decimal, due_dates)))):
            limits.require_within(len(instance), limits.JOBS_IN_MEMORY, "jobs out of order")
            self._sorted = sorted(numbered(self._instance), key=lambda kind: Decimal(kind.d))

    def __iter__(self) -> Iterator[NumberedKind]:
        return numbered(self._instance) if self._sorted is None else iter(self._sorted)

    def with_last_of_due_date(self) -> Iterator[tuple[NumberedKind, bool]]:
        """Only the last kind with each due date needs a constraint."""
        for kind, following in pairwise(chain(self, [None])):
            assert kind is not None
            yield kind, following is None or following.d != kind.d
