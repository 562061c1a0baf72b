"""Whole numbers of any size, as decimal text, Decimal or int.

Python's int prints and parses in quadratic time, and refuses past 4,300 digits. Decimal does
both in linear time, but rounds to 28 digits unless its arithmetic runs in the EXACT context.
"""

import decimal
import re
from collections.abc import Callable, Collection, Iterable, Sequence
from contextlib import AbstractContextManager
from decimal import Context, Decimal
from itertools import takewhile
from operator import eq, mul

from .. import limits
from ..errors import TardygenError, quoted

EXACT = Context(
    prec=decimal.MAX_PREC,
    Emax=decimal.MAX_EMAX,
    Emin=decimal.MIN_EMIN,
    traps=[decimal.Inexact, decimal.InvalidOperation, decimal.DivisionByZero, decimal.Overflow],
)

# Python's limit on digits can be set as low as 640.
_SHORT_DIGITS = 600
_SHORT_BITS = 1990
_FASTER_AS_INT = 150

NUMBER = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,4})?"
"""Any decimal spelling, whole or not."""

_ANY_NUMBER = re.compile(NUMBER.replace("eE", "eEdDqQ"))
_ZERO = re.compile(r"[+-]?(?:0+(?:[.,]0*)?|\.0+)(?:[eEdDqQ][+-]?[0-9]+)?")
_COUNT_LENGTHS = set(range(1, 19))
_FASTER_BY_COLUMN = 10

_PLAIN = r"([+-]?)([0-9]+)(?:[.,]0{1,2}|[.,]0{4,}|\.)?"
_GROUPED = r"[+-]?[0-9]{1,3}(?:(?:[ '’\xa0\u202f][0-9]{3})+|(?:,[0-9]{3}){2,}|(?:\.[0-9]{3}){2,})"


def are_counts(tokens: Collection[str]) -> bool:
    digits, lengths = "".join(tokens), set(map(len, tokens))
    return not tokens or (digits.isascii() and digits.isdigit() and lengths <= _COUNT_LENGTHS)


def is_number(token: str) -> bool:
    """Fortran's exponents included."""
    return _ANY_NUMBER.fullmatch(token) is not None


def is_zero(token: str) -> bool:
    return _ZERO.fullmatch(token) is not None


def exact() -> AbstractContextManager[Context]:
    """Make operators on Decimal exact. Never yield from a generator inside it."""
    return decimal.localcontext(EXACT)


def to_int(text: str) -> int:
    if len(text) <= _SHORT_DIGITS:
        return int(text)
    if text[0] == "-":
        return -to_int(text[1:])
    half = len(text) // 2
    scale: int = 5**half
    return (to_int(text[:-half]) * scale << half) + to_int(text[-half:])


def to_decimal(number: int) -> Decimal:
    if number.bit_length() <= _SHORT_BITS:
        return Decimal(number)
    half = number.bit_length() // 2
    high, low = number >> half, number & ((1 << half) - 1)
    return EXACT.fma(to_decimal(high), EXACT.power(2, half), to_decimal(low))


def to_text(number: int) -> str:
    return str(number) if number.bit_length() <= _SHORT_BITS else str(to_decimal(number))


def printer_for(largest: int) -> Callable[[int], str]:
    """`to_text`, without its test on each number."""
    return repr if largest.bit_length() <= _SHORT_BITS else to_text


def total_of(texts: Sequence[str], copies: Sequence[int] | None = None) -> Decimal:
    """Of numbers from 0 up, in the caller's Decimal context."""
    lengths = set(map(len, texts))
    if copies is None and len(lengths) == 1:
        # Numbers that differ only in their last digits are added by column, as on paper.
        length, shared = len(texts[0]), shared_start(min(texts), max(texts))
        if (rest := length - len(shared)) <= _FASTER_BY_COLUMN:
            digits, zeros = "".join(texts).encode(), ord("0") * len(texts)
            columns = (sum(digits[length - 1 - place :: length]) - zeros for place in range(rest))
            ends = sum(column * 10**place for place, column in enumerate(columns))
            return Decimal(shared + "0" * rest) * len(texts) + Decimal(ends)
    short = max(lengths) <= _FASTER_AS_INT
    values: Iterable[int | Decimal] = map(int, texts) if short else map(Decimal, texts)
    return Decimal(sum(map(mul, values, copies) if copies else values))


def shared_start(one: str, other: str) -> str:
    return one[: sum(takewhile(bool, map(eq, one, other)))]


def bit_length(number: Decimal) -> int:
    """As int.bit_length, without the conversion. Exact in an exact context."""
    bits = max(0, number.adjusted() * 3_321_928_094 // 10**9)
    power = Decimal(2) ** bits
    while power <= number:
        power *= 2
        bits += 1
    return bits


def abridged(text: str) -> str:
    """A number for a person to read. Plainly cut, so that it cannot pass for a rounded value."""
    return text if len(text) <= 90 else f"{text[:24]}...{text[-24:]} ({len(text):,} digits)"


def brief(text: str) -> str:
    """As `abridged`, for a repr."""
    return text if len(text) <= 24 else f"{text[:8]}...({len(text):,} digits)"


def parse_whole(token: str, what: str, *, signed: bool = False) -> str:
    """The plain decimal text of a whole number, however it was spelled. Never rounds."""
    if len(token) > limits.DIGITS:
        limits.require_within(len(token), limits.DIGITS, f"digits in {what}")
    if token.isascii() and token.encode().isdigit():
        return token.lstrip("0") or "0"
    token = token.strip().replace("−", "-")
    plain = re.sub(r"[^0-9+-]", "", token) if re.fullmatch(_GROUPED, token) else token
    match = re.fullmatch(_PLAIN, plain)
    if not match:
        raise TardygenError(f"{what} {quoted(token)} {_fault_of(token)}")
    digits = match[2].lstrip("0") or "0"
    if match[1] != "-" or digits == "0":
        return digits
    if not signed:
        raise TardygenError(f"{what} {quoted(token)} is negative")
    return f"-{digits}"


def parse_count(token: str, what: str) -> int:
    """A count or an index: a whole number that is small enough to be one."""
    digits = parse_whole(token, what)
    if len(digits) > 30:
        raise TardygenError(f"{what} {quoted(token)} is past every limit")
    return int(digits)


def _fault_of(token: str) -> str:
    if re.fullmatch(r"[+-]?[0-9]+([.,][0-9]*)?[eE][+-]?[0-9]+", token):
        return (
            "is in scientific notation: a spreadsheet or another program has rounded it. "
            "Use the original file, or import the column as text"
        )
    if re.fullmatch(r"[+-]?[0-9]{1,3}[.,][0-9]{3}", token):
        return "may be a fraction or have a thousands separator: write it in plain digits"
    return "is not a whole number"
