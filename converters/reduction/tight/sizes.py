"""What the priced rows say of the files' sizes and of the distinct values."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import ROUND_DOWN, Decimal
from functools import cache
from heapq import merge

from ....formats.data.profile import Profile
from ..arithmetic import rough
from ..plan import Sums
from ..series import Arithmetic
from .pricing import Jobs
from .units import Units
from .values import Ranks, Same, Values


def profile_of(rows: Sequence[Jobs], sums: Sums, pays_in_time: bool) -> Profile:
    profile = Profile(jobs=sums.jobs)
    profile.set_totals(sums.time, sums.weight)
    profile.due_dates = len({row.due for row in rows}) + sum(
        row.kinds - 1 for row in rows if row.table
    )
    for jobs in rows:
        kinds, values = jobs.kinds, jobs.row.values
        profile.kinds += kinds
        profile.name_characters += kinds * len(jobs.row.name)
        # Near enough for their lengths: values and due dates as if they moved evenly.
        first, last = _ends(values)
        p = (jobs.p - first, jobs.p - last) if pays_in_time else (jobs.p, jobs.p)
        w = (jobs.w, jobs.w) if pays_in_time else (jobs.w + first, jobs.w + last)
        d = (
            min(jobs.table.origin + jobs.table.along, jobs.due) if jobs.table else jobs.due,
            jobs.due,
        )
        for column, ends in ((profile.p, p), (profile.w, w), (profile.d, d)):
            step = Decimal(0) if kinds == 1 else _share(ends[1] - ends[0], kinds - 1)
            series = Arithmetic(ends[0], step, kinds)
            column.kind_digits += (digits := series.digits())
            column.job_digits += digits * (values.count // kinds)
            column.add_bits([*ends, series.middle()], kinds)
    return profile


def _ends(values: Values) -> tuple[int, int]:
    if isinstance(values, Ranks):
        # Within 1, and without a look at the edges.
        return values.count - 1, 0
    return values.between(0, 1)[0], values.between(values.count - 1, values.count)[0]


def _share(distance: Decimal, parts: int) -> Decimal:
    """Rounded, which the exact context would refuse."""
    with rough():
        return (distance / parts).to_integral_value(ROUND_DOWN)


def distinct(rows: Sequence[Jobs], units: Units) -> tuple[int, int]:
    """A valued number is a multiple of M and a value below M, so it is counted by multiple."""
    scale, sign = units.scale, -1 if units.pays_in_time else 1
    by_multiple: defaultdict[Decimal, set[Values]] = defaultdict(set)
    for jobs in rows:
        base, values = jobs.p if units.pays_in_time else jobs.w, jobs.row.values
        if isinstance(values, Same):
            number = base + sign * values.value
            values = Same(sign * int(number % scale) % scale, 1)
            base = number - sign * values.value
        by_multiple[base].add(values)
    count = cache(_count_values)
    many = sum(count(frozenset(group)) for group in by_multiple.values())
    few = len({jobs.w if units.pays_in_time else jobs.p for jobs in rows})
    return (many, few) if units.pays_in_time else (few, many)


def most_distinct(rows: Sequence[Jobs], units: Units) -> tuple[int, int]:
    many = sum(jobs.kinds for jobs in rows)
    few = min(many, 3 * len(units.sizes) + 1)
    return (many, few) if units.pays_in_time else (few, many)


def _count_values(group: frozenset[Values]) -> int:
    count = reach = 0
    for start, stop in merge(*(values.spans() for values in group)):
        count += max(0, stop - max(start, reach))
        reach = max(reach, stop)
    return count
