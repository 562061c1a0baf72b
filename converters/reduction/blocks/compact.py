"""The compact encoding: a block takes O(log n) bits, and nothing is padded.

Claim: least tardy weight − threshold = fewest missing edges. Proof in docs/compact.md.
"""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from ....formats.data.jobs import ChoiceCounts
from ....formats.data.psi import PSI, Pair, Relation
from ....formats.text.integers import exact
from ..series import Arithmetic, Series, constant
from .gadgets import Block, selected, selector, shares
from .plan import BlockPlan

if TYPE_CHECKING:
    from ...proof.derivation import Derivation
    from ...proof.refute import Argument

UNPROVABLE = ""


class _Units(NamedTuple):
    time: Decimal
    weight: Decimal


def plan(psi: PSI, parameter: str) -> BlockPlan:
    # A complete or an empty pair is the same for every selection, so it needs no block.
    kept = {pair: relation for pair, relation in psi.pairs.items() if relation.listed_count}
    bonus_target = psi.empty_pairs + sum(
        relation.listed_count + 1 - relation.inverted for relation in kept.values()
    )
    penalty = Decimal(1 + sum(relation.listed_count + 1 for relation in kept.values()))  # K

    blocks = []
    units = _Units(Decimal(1), penalty)
    for pair, relation in reversed(kept.items()):
        for large in (False, True):
            block, units = _block(pair, relation, large, units, parameter, penalty)
            blocks.append(block)
    blocks.reverse()
    return _with_selectors(psi.sizes, blocks, units, parameter, penalty, bonus_target)


def argument(proof: "Derivation", psi: PSI, parameter: str) -> "Argument":
    from .proof_of_bonuses import CompactArgument

    with exact():
        layout = plan(psi, parameter)
    return CompactArgument(proof, psi, layout, parameter)


def decode(sizes: Sequence[int], choices: Sequence[ChoiceCounts]) -> list[int] | None:
    picks = [selected(counts, size - 1) for size, counts in zip(sizes, choices, strict=True)]
    return None if None in picks else [pick or 0 for pick in picks]


def _block(
    pair: Pair, relation: Relation, large: bool, units: _Units, parameter: str, penalty: Decimal
) -> tuple[Block, _Units]:
    """A block, and the units of the block before it."""
    entries = relation.listed_count
    span_time, span_weight = relation.size * units.time, relation.size * units.weight  # Y, R·u
    lengths: Series
    weights: Series
    if parameter == "p":
        # A twin earns K for its own stage and for each later entry of the block.
        lengths = constant(span_time, entries)
        weights = Arithmetic(span_weight + entries * penalty, -penalty, entries)
        weight_before = span_weight + (entries + 1) * penalty
    else:
        lengths = Arithmetic(span_time, span_time, entries)
        weights = constant(span_weight, entries)
        weight_before = span_weight * (entries + 1)
    block = Block(
        pair=pair,
        large=large,
        first_vertex=0,
        stride=relation.columns,
        filler_copies=(relation.rows - 1, relation.columns - 1),
        positions=partial(_positions, relation, large),
        entry_numbers=range(1, entries + 1),
        lengths=lengths,
        weights=weights,
        time_unit=units.time,
        weight_unit=units.weight,
        slack=units.time - 1,
    )
    return block, _Units(span_time, weight_before)


def _positions(relation: Relation, large: bool) -> list[int]:
    """A list of non-edges compares strictly, so that the selected non-edge earns nothing."""
    strict = int(relation.inverted)
    if large:
        return [rank - strict for rank in relation.listed]
    return [relation.size - 1 - rank - strict for rank in relation.listed]


def _with_selectors(
    sizes: list[int],
    blocks: list[Block],
    units: _Units,
    parameter: str,
    penalty: Decimal,
    bonus_target: int,
) -> BlockPlan:
    unit = units.time  # X
    time = shares(len(sizes), blocks, attrgetter("time_unit"))
    weight = shares(len(sizes), blocks, attrgetter("weight_unit"))
    if parameter == "p":
        lowest, step = units.weight, penalty
    else:
        both = zip(sizes, weight.large, weight.small, strict=True)
        lowest = step = units.weight + sum((n - 1) * (large + small) for n, large, small in both)

    selectors, elapsed, earned = [], Decimal(0), Decimal(0)
    for index, size in enumerate(sizes):
        choice_weight = lowest + 2 * (len(sizes) - 1 - index) * step
        anchor_weight = choice_weight + step
        anchor_due = elapsed + 2 * unit - 1
        elapsed += size * unit
        choice_due = elapsed + unit - 1
        anchor = (unit, anchor_weight, anchor_due)
        pick = (unit + time.large[index], choice_weight + weight.large[index], choice_due)
        skip = (unit + time.small[index], choice_weight + weight.small[index], choice_due)
        selectors.append(selector(index, size - 1, anchor, pick, skip))
        earned += anchor_weight + (size - 1) * choice_weight
    return BlockPlan(selectors, blocks, elapsed, earned, bonus_target)
