"""Large numbers as digits in base 2^bits, and when that is safe."""

from collections.abc import Iterator
from decimal import Decimal

from ..data.jobs import Header
from ..data.profile import ColumnSize, digits_for
from ..errors import TardygenError
from ..options.writing import DEFAULT_LIMB_BITS, RAW, WriteOptions
from ..scheduling import advice
from ..text.integers import bit_length, exact, to_int


class Limbs:
    """Splits numbers of up to `total_bits` bits. The top limb takes whatever remains."""

    def __init__(self, total_bits: int, limb_bits: int) -> None:
        self.count = 1 if limb_bits == RAW else max(1, -(-total_bits // limb_bits))
        self.base = 1 << limb_bits
        self.digits = digits_for(total_bits if limb_bits == RAW else limb_bits)
        self._bits = limb_bits

    def split(self, number: int) -> list[int]:
        """Least significant first."""
        return self._split(number, self.count)

    def _split(self, number: int, count: int) -> list[int]:
        # Halving first keeps long numbers from taking quadratic time.
        if count > 64:
            shift = count // 2 * self._bits
            low = self._split(number & ((1 << shift) - 1), count // 2)
            return low + self._split(number >> shift, count - count // 2)
        limbs = [number >> place * self._bits & self.base - 1 for place in range(count - 1)]
        return [*limbs, number >> (count - 1) * self._bits]

    def shortfall_form(self, target: int) -> list[int]:
        """Limbs of `target` that are at most 0 below the top, so that no carry is negative."""
        low_bits = (self.count - 1) * self._bits
        padding = -target % (1 << low_bits)
        return [-limb for limb in self.split(padding)[:-1]] + [(target + padding) >> low_bits]

    def nonzero_in(self, column: ColumnSize, kinds: int) -> int:
        """About how many limbs of a column are not zero."""
        if self.count == 1:
            return kinds
        return min(kinds * self.count, (column.live_bits + kinds * (self._bits - 2)) // self._bits)


def early_weight_needed(header: Header) -> int:
    """The threshold as a weight of early jobs, cut to the range in which it can matter."""
    assert header.threshold is not None
    total = to_int(header.totals.w)
    return min(max(0, total - to_int(header.threshold)), total + 1)


def review_objective(header: Header, options: WriteOptions, format: str, most_bits: int) -> int:
    """Returns the bits of the objective."""
    with exact():
        bits = 0 if options.decision else bit_length(Decimal(header.totals.w))
    if bits > most_bits:
        raise TardygenError(
            f"the objective needs {bits} bits, but solvers of {format} hold {most_bits} exactly. "
            f"Pass {WriteOptions.decision}, which splits the weights too, or write opb, smt2 or cnf"
            f"{advice.for_width(header, most_bits)}"
        )
    return bits


def review_width(header: Header, options: WriteOptions) -> Iterator[str]:
    bits = header.totals.bits
    if options.limb_bits == RAW:
        yield (
            f"raw coefficients, in an instance of {bits} bits: solvers may round or overflow and "
            "answer wrongly without notice. Run `tardygen check` on every answer"
        )
    elif min(options.limb_bits, bits) > DEFAULT_LIMB_BITS:
        yield f"limbs wider than {DEFAULT_LIMB_BITS} bits are not shown safe: check every answer"
