"""The processing times or weights of a block's entries, held in closed form."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate, repeat

from ...formats.text.integers import EXACT
from .arithmetic import quotient

_SAMPLES = 64


@dataclass(frozen=True)
class Arithmetic:
    """Runs from `first` in equal steps."""

    first: Decimal
    step: Decimal
    count: int

    @property
    def is_constant(self) -> bool:
        return self.count == 1 or not self.step

    def values(self) -> Iterator[Decimal]:
        return accumulate(repeat(self.step, self.count - 1), EXACT.add, initial=self.first)

    def total(self) -> Decimal:
        return self.first * self.count + self.step * (self.count * (self.count - 1) // 2)

    def middle(self) -> Decimal:
        return self.first + self.step * (self.count // 2)

    def digits(self) -> int:
        """Of all values together; sampled where their length changes."""
        if self.first.adjusted() == (self.first + self.step * (self.count - 1)).adjusted():
            return (self.first.adjusted() + 1) * self.count
        samples = min(self.count, _SAMPLES)
        places = (self.count * (2 * sample + 1) // (2 * samples) for sample in range(samples))
        lengths = sum((self.first + self.step * place).adjusted() + 1 for place in places)
        return lengths * self.count // samples


@dataclass(frozen=True)
class Geometric:
    """Runs from `first` to `last`, up or down, by the factor `ratio`."""

    first: Decimal
    last: Decimal
    ratio: int
    count: int

    @property
    def is_constant(self) -> bool:
        return self.count == 1

    def values(self) -> Iterator[Decimal]:
        step = EXACT.multiply if self.first < self.last else EXACT.divide_int
        return accumulate(repeat(self.ratio, self.count - 1), step, initial=self.first)

    def total(self) -> Decimal:
        least, greatest = sorted((self.first, self.last))
        return quotient(greatest * self.ratio - least, self.ratio - 1)

    def middle(self) -> Decimal:
        return min(self.first, self.last) * Decimal(self.ratio) ** (self.count // 2)

    def digits(self) -> int:
        return (self.first.adjusted() + self.last.adjusted() + 2) * self.count // 2


Series = Arithmetic | Geometric


def constant(value: Decimal, count: int) -> Series:
    return Arithmetic(value, Decimal(0), count)
