"""Numbers as solvers print them, some from doubles."""

import re
from decimal import Decimal
from typing import NamedTuple

from ..errors import TardygenError, quoted
from ..text.integers import NUMBER, parse_whole

_UNDER_HALF = Decimal("0.499")


class PrintedNumber(NamedTuple):
    """A number as a solver printed it."""

    value: Decimal
    tolerance: Decimal = Decimal(0)
    """How far printing may have moved it."""


def parse_decimal(text: str, what: str) -> Decimal:
    if not re.fullmatch(NUMBER, text):
        raise TardygenError(f"{what}, {quoted(text)}, is not a number")
    return Decimal(text)


def parse_double(text: str, what: str = "the objective") -> PrintedNumber:
    """Allows under half a unit, or the last printed digit if that is larger."""
    value = parse_decimal(text, what)
    exponent = value.as_tuple().exponent
    assert isinstance(exponent, int)
    return PrintedNumber(value, Decimal((0, (5,), exponent - 1)) if exponent > 0 else _UNDER_HALF)


def parse_objective(text: str) -> PrintedNumber:
    """Exact, unless it is printed as a double."""
    if re.fullmatch(NUMBER, text) and re.search(r"[eE]|\.(?![0-9]{3}$)", text):
        return parse_double(text)
    return PrintedNumber(Decimal(parse_whole(text, "the objective", signed=True)))
