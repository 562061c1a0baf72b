"""From the priced rows to jobs, a batch at a time. The iterators keep the work out of Python."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache
from itertools import accumulate, chain, cycle, islice, repeat
from operator import sub

from ....formats.data.jobs import BATCH_CHARACTERS, Batch
from ....formats.text.integers import EXACT, printer_for, to_int, to_text
from .pricing import Jobs
from .values import Ranks, Same

# From so many digits, int takes longer to print than Decimal takes to add and print.
_FASTER_AS_DECIMAL = 100
_TAIL_DIGITS = 4
_TAIL = 10**_TAIL_DIGITS


def batches(rows: Sequence[Jobs], pays_in_time: bool) -> Iterator[Batch]:
    is_large, sign = sum(jobs.kinds for jobs in rows) > 4 * _TAIL, -1 if pays_in_time else 1
    for jobs in rows:
        name, values = jobs.row.name, jobs.row.values
        copies = values.count if isinstance(values, Same) else 1
        size = 1 + BATCH_CHARACTERS // (3 * jobs.due.adjusted() + 35)
        due_dates = _due_dates(jobs, pays_in_time, size)
        base = _whole(jobs.p if pays_in_time else jobs.w)
        for start in range(0, jobs.kinds, size):
            stop = min(start + size, jobs.kinds)
            count = stop - start
            if isinstance(values, Ranks) and is_large:
                window = _counting(base + sign * (values.count - stop), sign, count + 1)
                valued = values.looked_up(start, stop, window)
            else:
                valued = [to_text(base + sign * value) for value in values.between(start, stop)]
            plain = [str(jobs.w if pays_in_time else jobs.p)] * count
            p, w = (valued, plain) if pays_in_time else (plain, valued)
            yield Batch([name] * count, p, w, list(islice(due_dates, count)), [copies] * count)


@cache
def _tails() -> list[str]:
    return [f"{tail:0{_TAIL_DIGITS}}" for tail in range(_TAIL)]


def _counting(first: int, step: int, count: int) -> list[str]:
    """Up or down by 1. Neighbours differ only in their last digits, so the rest is printed once."""
    least, texts = min(first, first + step * (count - 1)), list[str]()
    while len(texts) < count:
        head, tail = divmod(least + len(texts), _TAIL)
        tails = _tails()[tail : tail + count - len(texts)]
        start = to_text(head)
        texts += (start + f" {start}".join(tails)).split(" ") if head else map(str, map(int, tails))
    return texts[::step]


def _whole(number: Decimal) -> int:
    """Most numbers of this encoding are short, and at that length int is the faster type."""
    return to_int(str(number))


def _due_dates(jobs: Jobs, pays_in_time: bool, size: int) -> Iterator[str]:
    table, values = jobs.table, jobs.row.values
    if table is None:
        return repeat(str(jobs.due))
    if jobs.due.adjusted() > _FASTER_AS_DECIMAL and not pays_in_time:
        steps = cycle([*[table.along] * (table.width - 1), table.to_next_line])
        sums = islice(accumulate(steps, EXACT.add, initial=table.origin), 1, values.count)
        return map(str, chain(sums, [jobs.due]))
    line = [*[_whole(table.along)] * (table.width - 1), _whole(table.to_next_line)]
    moves: Iterable[int] = cycle(line)
    if pays_in_time:
        starts = range(0, values.count, size)
        paid = (values.between(start, min(start + size, values.count)) for start in starts)
        moves = map(sub, moves, chain.from_iterable(paid))
    last = _whole(jobs.due)
    dates = islice(accumulate(moves, initial=_whole(table.origin)), 1, values.count)
    return map(printer_for(last), chain(dates, [last]))
