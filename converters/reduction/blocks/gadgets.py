"""The gadgets that `compact` and `paper` share. An encoding only chooses their numbers.

Arithmetic here follows the caller's Decimal context: see `arithmetic`.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from ....formats.data.jobs import ChoiceCounts, choice_job_names
from ....formats.data.psi import Pair
from ..plan import Sums
from ..series import Series


class JobKind(NamedTuple):
    """So many identical jobs."""

    name: str
    p: Decimal
    w: Decimal
    d: Decimal
    copies: int


class Selector(NamedTuple):
    """A class's jobs. The number of early `pick` jobs (x) is its selected vertex."""

    class_index: int
    anchor: JobKind
    pick: JobKind
    skip: JobKind

    def kinds(self) -> list[JobKind]:
        return [kind for kind in (self.anchor, self.pick, self.skip) if kind.copies]


def selector(index: int, choices: int, *jobs: tuple[Decimal, Decimal, Decimal]) -> Selector:
    """From (p, w, d) of x*, x and ¬x."""
    names = (f"anchor_{index + 1}", *choice_job_names(index))
    kinds = zip(names, jobs, (1, choices, choices), strict=True)
    return Selector(index, *(JobKind(name, *job, copies) for name, job, copies in kinds))


def selected(counts: ChoiceCounts, choices: int) -> int | None:
    """A class's early x jobs count out its vertex, if all of its choices are made."""
    return counts.early_picks if counts.early_picks + counts.early_skips == choices else None


@dataclass(frozen=True)
class Block:
    """Compares the selected pair of vertices with each entry of a list.

    The selectors leave a *load* of so many time units in the block. An entry's bonus twin fits
    exactly when the load is at most the entry's position. The fillers then top the load up.
    """

    pair: Pair
    large: bool
    first_vertex: int
    """What the first vertex of a class is called here: 0 or 1."""
    stride: int
    """A pair's rank is stride · first vertex + second vertex."""
    filler_copies: tuple[int, int]
    positions: Callable[[], list[int]]
    entry_numbers: range
    lengths: Series
    weights: Series
    time_unit: Decimal
    weight_unit: Decimal
    slack: Decimal
    """Room for the loads of the later blocks."""

    @property
    def top(self) -> int:
        """The full load."""
        return self.filler_copies[0] * self.stride + self.filler_copies[1]

    @property
    def entries(self) -> int:
        return len(self.entry_numbers)

    @property
    def label(self) -> str:
        return f"{self.pair[0] + 1}_{self.pair[1] + 1}"

    @property
    def twin_prefixes(self) -> tuple[str, str]:
        letter = "y" if self.large else "z"
        return f"{letter}_{self.label}_", f"not_{letter}_{self.label}_"

    def load(self, selection: Sequence[int]) -> int:
        a, b = (selection[index] + self.first_vertex for index in self.pair)
        rank = a * self.stride + b
        return rank if self.large else self.top - rank

    def advance(self) -> Decimal:
        """The time of one twin per entry, and of the full load."""
        return self.lengths.total() + self.top * self.time_unit

    def target(self) -> Decimal:
        """The weight of the same, without bonuses."""
        return self.weights.total() + self.top * self.weight_unit

    def fillers(self, start: Decimal) -> list[JobKind]:
        """f₁ and f₀, even where they have no copies."""
        letter = "f" if self.large else "g"
        due = start + self.advance() + self.slack
        return [
            JobKind(
                f"{letter}{digit}_{self.label}",
                size * self.time_unit,
                size * self.weight_unit,
                due,
                copies,
            )
            for digit, size, copies in zip(
                (1, 0), (self.stride, 1), self.filler_copies, strict=True
            )
        ]


class Shares(NamedTuple):
    """Per class, what an x job (large) and a ¬x job (small) add to the blocks: L and S."""

    large: list[Decimal]
    small: list[Decimal]


def shares(classes: int, blocks: Iterable[Block], unit: Callable[[Block], Decimal]) -> Shares:
    sums = Shares([Decimal(0)] * classes, [Decimal(0)] * classes)
    for block in blocks:
        side = sums.large if block.large else sums.small
        side[block.pair[0]] += block.stride * unit(block)
        side[block.pair[1]] += unit(block)
    return sums


@dataclass(frozen=True)
class Layout:
    """All gadgets, in due-date order."""

    selectors: list[Selector]
    blocks: list[Block]
    selector_time: Decimal
    """The time and the weight of any complete selection, without what it adds to the blocks."""
    selector_weight: Decimal
    bonus_target: int
    base: int | None = None
    """N, in an encoding whose numbers are meant to be read as digits."""

    @cached_property
    def placed_blocks(self) -> list[tuple[Block, Decimal]]:
        """Each block with the time at which it starts, loads aside."""
        placed, start = [], self.selector_time
        for block in self.blocks:
            placed.append((block, start))
            start += block.advance()
        return placed

    @cached_property
    def single_kinds(self) -> list[JobKind]:
        """All kinds of job but the twins."""
        kinds = [kind for gadget in self.selectors for kind in gadget.kinds()]
        for block, start in self.placed_blocks:
            kinds += (kind for kind in block.fillers(start) if kind.copies)
        return kinds

    def sums(self) -> Sums:
        jobs, time, weight, latest = 0, Decimal(0), Decimal(0), Decimal(0)
        for kind in self.single_kinds:
            jobs += kind.copies
            time += kind.copies * kind.p
            weight += kind.copies * kind.w
            latest = max(latest, kind.d)
        for block in self.blocks:
            jobs += 2 * block.entries
            time += 2 * block.lengths.total()
            weight += 2 * block.weights.total() + block.entries
        return Sums(jobs, time, weight, latest)
