"""The few sums from which each format predicts its size."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from operator import mul, ne

from ..text.integers import bit_length, exact
from .jobs import Instance, Origin

_CHEAP_DIGITS = 2000


@dataclass
class ColumnSize:
    """One of p, w and d."""

    kind_digits: int = 0
    job_digits: int = 0
    live_bits: int = 0
    """Summed over kinds, without the low zero bits: a limb that is zero is not written."""
    one_bits: int = 0
    """Summed over kinds."""

    def add_bits(self, sample: Sequence[Decimal], kinds: int) -> None:
        """For so many kinds, whose numbers are like those of the sample."""
        live, ones = map(sum, zip(*map(_bit_counts, sample), strict=True))
        self.live_bits += live * kinds // len(sample)
        self.one_bits += ones * kinds // len(sample)


@dataclass
class Profile:
    """An instance's counts and digits, without its jobs."""

    jobs: int = 0
    kinds: int = 0
    due_dates: int = 0
    name_characters: int = 0
    time_bits: int = 0
    weight_bits: int = 0
    time_digits: int = 1
    weight_digits: int = 1
    origin: Origin | None = None
    p: ColumnSize = field(default_factory=ColumnSize)
    w: ColumnSize = field(default_factory=ColumnSize)
    d: ColumnSize = field(default_factory=ColumnSize)

    @property
    def job_digits(self) -> int:
        return self.p.job_digits + self.w.job_digits + self.d.job_digits

    @property
    def kind_digits(self) -> int:
        return self.p.kind_digits + self.w.kind_digits + self.d.kind_digits

    def set_totals(self, time: Decimal, weight: Decimal) -> None:
        """In the caller's Decimal context."""
        self.time_bits, self.time_digits = bit_length(time), time.adjusted() + 1
        self.weight_bits, self.weight_digits = bit_length(weight), weight.adjusted() + 1


def digits_for(bits: int) -> int:
    return bits * 30_103 // 100_000 + 1


def digits_up_to(count: int) -> int:
    """The length of the numbers 1 to `count`, written one after another."""
    return sum(max(0, count - 10**place + 1) for place in range(len(str(count))))


def _bit_counts(number: Decimal) -> tuple[int, int]:
    if number.adjusted() > _CHEAP_DIGITS or not number.same_quantum(1):
        bits = number.adjusted() * 3322 // 1000
        return bits, bits // 2
    value = int(number)
    live = value.bit_length() - (value & -value).bit_length() + 1 if value else 0
    return live, value.bit_count()


def profile_of(instance: Instance) -> Profile:
    header = instance.header
    profile = Profile(jobs=header.jobs, origin=header.origin)
    with exact():
        profile.set_totals(Decimal(header.totals.p), Decimal(header.totals.w))
    for batch in instance.batches():
        profile.kinds += len(batch.names)
        profile.due_dates += 1 + sum(map(ne, batch.d, batch.d[1:]))
        profile.name_characters += sum(map(len, batch.names))
        _measure(profile.p, batch.p, batch.copies)
        _measure(profile.w, batch.w, batch.copies)
        _measure(profile.d, batch.d, batch.copies)
    return profile


def _measure(size: ColumnSize, column: Sequence[str], copies: Sequence[int]) -> None:
    lengths = list(map(len, column))
    size.kind_digits += sum(lengths)
    size.job_digits += sum(map(mul, lengths, copies))
    # An odd step, because twins alternate.
    sample = column[:: len(column) // 64 * 2 + 1]
    size.add_bits(list(map(Decimal, sample)), len(column))
