"""WCNF as before 2022: a `p wcnf` header, and a top weight in place of `h`."""

from collections.abc import Iterator
from decimal import Decimal

from ..data.jobs import Header, Instance
from ..data.profile import Profile
from ..errors import TardygenError
from ..options.writing import WriteOptions
from ..scheduling import advice
from ..text.integers import to_int
from . import wcnf

_TOP_BITS = 63


def review(header: Header, options: WriteOptions) -> list[str]:
    if not options.decision and Decimal(header.totals.w) >= 2**_TOP_BITS - 1:
        raise TardygenError(
            f"wcnf-legacy holds a total weight below 2^{_TOP_BITS} − 1. Write cnf with "
            f"{WriteOptions.decision}, which is exact at any size"
            f"{advice.for_width(header, _TOP_BITS - 1)}"
        )
    return []


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    total = 0 if options.decision else to_int(instance.header.totals.w)
    return wcnf.write(instance, options, top=total + 1)


def predict_size(profile: Profile, options: WriteOptions) -> int:
    digits = 1 if options.decision else profile.weight_digits
    return wcnf.predict_size(profile, options, mark_length=digits + 1)
