"""Each bound and each way of searching, by itself, against a plain dynamic program.

`solve` as a whole would hide their faults, since its first schedule is often the best already.
"""

import tracemalloc
from fractions import Fraction
from functools import cache
from itertools import product
from math import floor
from random import Random
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import settings

from tardygen.converters.solver import alike, band, bit_set, descent, search, state_bounds, widening
from tardygen.converters.solver.budget import Budget, LimitReachedError, UnsuitableError
from tardygen.converters.solver.counting import counting_proves_optimal
from tardygen.converters.solver.items import Incumbent, Item, divided, weight_of
from tardygen.converters.solver.prices import Prices
from tardygen.converters.solver.relaxation import FRACTION_BITS, Relaxation
from tardygen.converters.solver.sweep import sweep
from tests.oracles import most_early_weight, most_weight_if_split, tardy_weight

AMPLE = Budget(None, 10**9)
DRAWS = settings().max_examples // 25
# The bits of the total time and of the total weight. With 0, the numbers are small and often tie.
SHORT = [(0, 0)] * 12 + [(12, 12), *product([0, 12], [29, 30, 31, 32, 33, 34, 47, 48])]
LONG = [*product([0, 31, 32, 61, 62, 63, 64, 90], [0, 31, 61, 62, 63, 64, 90])]
WEIGHTS = [
    lambda p, draw: draw(1, 9),
    lambda p, draw: p + 3,
    lambda p, draw: p * draw(1, 3),
    lambda p, draw: max(1, p + draw(-2, 1)),
]


# So that small instances reach what is meant for large ones.
EAGER = [
    (band, "_LEAST_ROOM", 0),
    (band, "_ITEMS_PER_TURN", 2),
    (alike, "_FEWEST_ALIKE", 3),
    (alike, "_STEPS_PER_ITEM", 1),
    (descent, "_DEAR", 1),
    (widening, "_FIRST_WIDTH", 1),
    (widening, "_WIDENING", 2),
    (widening, "_COUNT_FROM_WIDTH", 8),
    (widening, "_STEPS_TO_PREPARE_AN_ITEM", 0),
]


def widened(numbers, bits, draw):
    """Their sum gets so many bits, near either end of that range. Also gives the factor."""
    if not bits:
        return numbers, 1
    largest, least = (2**bits - 3 * len(numbers)) // sum(numbers), 2 ** (bits - 1) // sum(numbers)
    factor = largest if draw(0, 2) else least + 1
    return [number * factor + draw(0, 2) for number in numbers], factor


@cache
def drawn(place, time_bits, weight_bits):
    """Items in due-date order, and the most weight that is early."""
    draw = Random(f"{place} {time_bits} {weight_bits}").randint
    copies = [max(1, draw(-4, 2)) for _ in range(draw(3, 10))]
    singles, weight = [draw(1, 8) for _ in copies], WEIGHTS[draw(0, 3)]
    times = [p * count for p, count in zip(singles, copies, strict=True)]
    due_dates = [draw(max(times), max(*times, sum(times) * 3 // 4)) for _ in range(draw(1, 5))]
    weights = [weight(p, draw) * count for p, count in zip(singles, copies, strict=True)]
    (times, factor), (weights, _) = (
        widened(times, time_bits, draw),
        widened(weights, weight_bits, draw),
    )
    items = []
    for group, (p, w, count) in enumerate(zip(times, weights, copies, strict=True)):
        d = due_dates[draw(0, len(due_dates) - 1)] * factor + draw(0, 6) * (factor > 1)
        items.append(Item(p, w - w % count, max(p, d), group, count))
    items.sort(key=lambda item: item.d)
    return items, most_early_weight(jobs_of(items))


def instances(sizes):
    return [drawn(place, *bits) for place, bits in enumerate(sizes * DRAWS)]


@cache
def drawn_alike(place, is_proportional):
    """Many items of few kinds, and the most weight that is early."""
    draw = Random(place).randint
    times = [draw(1, 9) * draw(1, 3) for _ in range(draw(1, 9 if is_proportional else 3))]
    kinds = [(2 * p, 3 * p if is_proportional else p + draw(0, 4)) for p in times]
    jobs = [kinds[draw(0, len(kinds) - 1)] for _ in range(draw(1, 24))]
    total = sum(p for p, _ in jobs)
    due_dates = [draw(total // 5, total) for _ in range(draw(1, len(jobs)))]
    items = [
        Item(p, w, max(p, due_dates[draw(0, len(due_dates) - 1)]), group, 1)
        for group, (p, w) in enumerate(jobs)
    ]
    items.sort(key=lambda item: item.d)
    return items, most_early_weight(jobs_of(items))


def of_few_kinds(is_proportional=False):
    return [drawn_alike(place, is_proportional) for place in range(15 * DRAWS)]


def finished(turns):
    while True:
        try:
            assert next(turns) >= 0
        except StopIteration as end:
            return end.value


def jobs_of(items):
    return [item[:3] for item in items]


def weight_of_schedule(early, items):
    """It must be one: each item at most once, and on time by its own due date."""
    own = {item.group: item for item in items}
    chosen = sorted((own.pop(item.group) for item in early), key=lambda item: item.d)
    assert tardy_weight((item.p, 1, item.d) for item in chosen) == 0
    assert sorted((it.p, it.w, it.copies) for it in chosen) == sorted(
        (it.p, it.w, it.copies) for it in early
    )
    return weight_of(chosen)


def test_dividing_by_common_factors_changes_no_choice():
    for items, most in instances(SHORT[:12]):
        for time, weight in ((1, 1), (60, 1), (1, 2), (2, 7)):
            scaled = [
                item._replace(p=item.p * time, w=item.w * weight, d=(item.d + 1) * time - 1)
                for item in items
            ]
            small, unit = divided(scaled)
            assert unit * most_early_weight(jobs_of(small)) == weight * most
            assert small == divided(items).items


@pytest.mark.parametrize("parts", [2, 3, 12])
def test_a_set_of_bits_finds_the_best_schedule(parts, monkeypatch):
    monkeypatch.setattr(bit_set, "_MOST_PARTS", parts)
    for items, most in of_few_kinds(is_proportional=True):
        assert bit_set.are_proportional(items)
        assert weight_of_schedule(finished(bit_set.longest_schedule(items, AMPLE)), items) == most
        wide = [item._replace(w=item.w << 70) for item in (*items, items[0])]
        for place in (0, -1):
            wide[place] = wide[place]._replace(w=wide[place].w + 1 - 2 * (place < 0))
            assert not bit_set.are_proportional(wide)


def test_a_set_of_bits_gives_its_schedule_within_the_memory():
    items = [Item(p, p, 7_000_001, p, 1) for p in range(200_000, 200_100, 2)]
    most = weight_of(items[-34:])
    tracemalloc.start()
    try:
        early = finished(bit_set.longest_schedule(items, Budget(None, 16_000_000)))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert weight_of_schedule(early, items) == most
    assert peak <= 16_000_000
    with pytest.raises(UnsuitableError):
        finished(bit_set.longest_schedule(items, Budget(None, 4_000_000)))


def test_alike_items_are_settled_rightly_by_any_true_bound(monkeypatch):
    """Rounding can make the LP's bound a little higher for one range than for a wider one."""
    draw = Random(1).randrange

    def loose_prices(items, budget):
        return SimpleNamespace(most=Prices(items, budget).most + draw(2) * 50)

    monkeypatch.setattr(alike, "_FEWEST_ALIKE", 2)
    monkeypatch.setattr(alike, "Prices", loose_prices)
    none_of_one_kind = [Item(2, w, 4, group, 1) for group, w in enumerate([1, 1, 1, 9, 9])]
    for items, most in of_few_kinds() + [(none_of_one_kind, 18)] * 30:
        core = alike.settle_alike(items, most, AMPLE)
        assert weight_of(core.early) + most_early_weight(jobs_of(core.items)) == most


def test_a_core_is_solved_though_the_items_outside_it_already_pass_the_goal():
    for items, most in instances(SHORT[:12]):
        early = finished(descent._Cores(AMPLE).best(items, -2 * most))
        assert weight_of_schedule(early, items) == most


def test_settling_alike_items_keeps_a_best_schedule(monkeypatch):
    monkeypatch.setattr(alike, "_FEWEST_ALIKE", 2)
    before = after = 0
    for items, most in of_few_kinds():
        for needed in (0, most, most + 3):
            if (core := alike.settle_alike(items, needed, AMPLE)) is None:
                assert needed > most
                continue
            reached = weight_of_schedule(core.early, items)
            reached += most_early_weight(jobs_of(core.items)) if core.items else 0
            assert reached == most if needed <= most else reached <= most
            if needed == most:
                before, after = before + len(items), after + len(core.items)
    assert after < before / 3


def test_prices_bound_every_rest_from_every_time():
    for items, most in instances(SHORT + LONG):
        prices = Prices(items, AMPLE)
        assert weight_of_schedule(prices.whole, items) <= most <= prices.most
        assert 0 <= prices.most - floor(most_weight_if_split(jobs_of(items))) <= 1
        for place, start in product(range(len(items)), (0, items[0].d)):
            bound = prices.bounds[place] - prices.prices[place] * start
            assert bound >= most_early_weight(jobs_of(items[place:]), start) << prices.shift


def test_a_core_loses_no_schedule_that_is_good_enough_and_allows_no_late_one():
    fixed = 0
    for items, most in instances(SHORT * 4 + LONG):
        prices = Prices(items, AMPLE)
        for needed in (0, most - 2, most, most + 1, prices.most + 1):
            if (core := prices.core(needed, AMPLE)) is None:
                assert needed > most
                continue
            reached = weight_of_schedule(core.early, items) + most_early_weight(jobs_of(core.items))
            assert reached == most if needed <= most else reached <= most
            assert [item.d for item in core.items] == sorted(item.d for item in core.items)
            fixed += bool(core.early and core.items)
    assert fixed > 100


def test_the_relaxation_is_the_linear_program_rounded_up():
    for items, _ in instances(SHORT + LONG):
        relaxation, exact = Relaxation(items, AMPLE), most_weight_if_split(jobs_of(items))
        assert 0 <= Fraction(relaxation.whole(), 1 << FRACTION_BITS) - exact < Fraction(1, 1000)
        is_short = max(items[-1].d, weight_of(items)).bit_length() <= state_bounds.WORD_BITS
        for place, curve in enumerate(relaxation.curves()):
            due, rest = items[place].d, jobs_of(items[place + 1 :])
            times = sorted({0, due // 3, due - 1, due})
            exact = [floor(most_weight_if_split(rest, time)) for time in times]
            for kind in (object, np.int64)[: 1 + is_short]:
                weights = np.arange(len(times)).astype(kind)
                gains = state_bounds.bounds_of(np.array(times, kind), weights, curve) - weights
                assert all(0 <= int(it) - low <= 1 for it, low in zip(gains, exact, strict=True))


@pytest.mark.parametrize("least_room", [0, 1024])
def test_a_band_finds_the_best_schedule_if_that_is_enough(least_room, monkeypatch):
    monkeypatch.setattr(band, "_LEAST_ROOM", least_room)
    for items, most in instances(SHORT * 2):
        for needed in (-5, most - 1, most, most + 1):
            found = weight_of_schedule(finished(band.Bands(AMPLE).best(items, needed)), items)
            assert found == most or needed > most


@pytest.mark.parametrize("bits", [0, 23, 40])
def test_a_band_that_no_price_narrows_holds_whole_numbers_that_do_not_overflow(bits, monkeypatch):
    monkeypatch.setattr(band, "_LEAST_ROOM", 0)
    times = [64, 32, 16, 8, 4, 2, 1, 1]
    for due in range(120, 128):
        items = [Item(p, p << bits, due, group, 1) for group, p in enumerate(times)]
        assert weight_of(finished(band.Bands(AMPLE).best(items, due << bits))) == due << bits
    (one := band._Band(items, 0, AMPLE)).make_room(1)
    assert one._weights.dtype.kind == "i"


def test_a_band_gives_up_just_where_its_sums_could_pass_a_word():
    def trimmed(w):
        return band._Band([Item(1, w, 1, group, 1) for group in range(2)], 0, AMPLE).trim(0)

    assert trimmed(2**61 // 3 - 1)
    with pytest.raises(UnsuitableError):
        trimmed(2**61 // 3)


def test_no_time_outside_a_band_takes_its_item():
    choices = band._Choices(5, 8, np.packbits([True] * 8))
    assert list(filter(choices.takes_it, range(20))) == list(range(5, 13))


@pytest.mark.parametrize("width", [1, 2, 5000])
def test_a_sweep_finds_the_best_schedule_or_owns_up_to_what_it_dropped(width, monkeypatch):
    monkeypatch.setattr(state_bounds, "_AT_ONCE", 3)
    missed = 0
    for items, most in instances(SHORT + LONG):
        for needed in (-1, most):
            swept = sweep(items, needed, width, AMPLE)
            found = weight_of_schedule(swept.early, items)
            assert found == most or swept.most_dropped >= most
            missed += found < most
    assert bool(missed) == (width < 5000)


def test_a_sweep_takes_all_if_all_is_needed():
    items = [Item(1, 1, 2, group, 1) for group in range(2)]
    for count in (1, 2):
        assert weight_of(sweep(items[:count], count, 1, AMPLE).early) == count


def test_counting_proves_the_best_weight_at_times_and_never_a_lower_one():
    beyond_the_prices = 0
    for items, most in instances(SHORT * 2 + LONG[:7]):
        assert not counting_proves_optimal(items, most - 1, AMPLE)
        if counting_proves_optimal(items, most, AMPLE):
            beyond_the_prices += Prices(items, AMPLE).most > most
    assert beyond_the_prices > 10


def test_counting_sees_the_last_unit_of_a_wide_weight():
    items = [Item(2, 2**55 + 1, 6, group, 1) for group in range(5)]
    most = weight_of(items[:3])
    assert [counting_proves_optimal(items, most - it, AMPLE) for it in (0, 1)] == [True, False]


def test_counting_settles_what_sweeps_have_no_room_for(monkeypatch):
    monkeypatch.setattr(widening, "_COUNT_FROM_WIDTH", 1)
    items = [Item(p, p + 100, 39, p, 1) for p in range(10, 18)]
    (best := Incumbent(weight_of(items), 0)).offer(items[2:5])
    by_sweeps(items, best, Budget(None, 1))
    assert best.most == best.weight == most_early_weight(jobs_of(items))


class Watched(Incumbent):
    """A false bound fails at once, though a later schedule would have hidden it."""

    def __init__(self, items, most, at_least):
        super().__init__(weight_of(items), at_least)
        self._items, self._true_most = items, most

    def offer(self, early):
        weight_of_schedule(early, self._items)
        super().offer(early)

    def limit_to(self, most):
        super().limit_to(most)
        assert self.most >= self._true_most


def by_descent(items, best, budget):
    finished(descent.descend(items, Prices(items, budget), best, budget))


def by_sweeps(items, best, budget):
    finished(widening.widen(items, Prices(items, budget), best, budget))


@pytest.mark.parametrize(
    ("way", "sizes", "memory"),
    [
        (by_descent, SHORT, 10**9),
        (by_descent, [], 2000),
        (by_sweeps, SHORT + LONG[::5], 10**9),
        (by_sweeps, SHORT, 400),
        (search.search, SHORT[:12] + LONG[::11], 900),
        (search.search, SHORT[8:16], 10**9),
    ],
)
def test_each_way_reaches_the_optimum_with_true_bounds_all_along(way, sizes, memory, monkeypatch):
    for setting in EAGER:
        monkeypatch.setattr(*setting)
    few_kinds = [] if way is by_sweeps else of_few_kinds()[::2] + of_few_kinds(True)[::4]
    for items, most in instances(sizes) + few_kinds:
        for at_least in (0, most - 1, most + 1):
            best = Watched(items, most, at_least)
            try:
                way(items, best, Budget(None, memory, 10**6))
            except (LimitReachedError, UnsuitableError):
                assert memory < 10**9
            else:
                assert best.weight == best.most == most or most <= best.most <= at_least
