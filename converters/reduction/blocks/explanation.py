"""Follows one selection through the selectors and blocks, as the paper's worked examples do."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate

from ....formats.data.psi import PSI
from ....formats.text.integers import to_int
from ..commentary import Commentary, Gadget, Meaning
from .gadgets import Block, Layout, Selector
from .notation import CompactNotation, Notation, PaperNotation
from .witness import block_choice

_TERMS = {
    "selector": "A class's jobs: an anchor, which is always early, and jobs x and not_x, of which "
    "half fit. The number of early x jobs is the selected vertex, counted from 0.",
    "block": "A range of digits in the running time. Each edge of the pattern has a large and a "
    "small one.",
    "load": "What the selectors leave in a block. In the large one it spells the selected pair of "
    "vertices, and in the small one its complement.",
    "twins": "Two jobs for each listed pair of vertices, of which one is early. The bonus twin "
    "(y, or z in a small block) fits only if the load does not pass its pair.",
    "bonus": "The 1 that a bonus twin weighs more than its plain twin. The two blocks of a "
    "pattern edge earn one bonus more if the selected pair is an edge.",
    "filler": "A job that tops a block's load up, so that the next block starts at a known time.",
}
_IN_THE_PAPER = {
    "selector": "A class's vertex selection jobs: x*, which is always early, and jobs x and ¬x, of "
    "which half fit. The early x* and x jobs together count out the selected vertex, from 1.",
}


def commentary(layout: Layout, psi: PSI, selection: Sequence[int]) -> Commentary:
    earned = [sum(block_choice(block, selection).bonuses) for block in layout.blocks]
    bonuses = list(accumulate([0] * len(layout.selectors) + earned))
    plain = [_selector(selector, psi, selection) for selector in layout.selectors]
    plain += (
        _block(layout, *block_and_bonus, psi)
        for block_and_bonus in zip(layout.blocks, earned, strict=True)
    )
    notation = PaperNotation(layout, layout.base) if layout.base else CompactNotation()
    parts: list[Selector | Block] = [*layout.selectors, *layout.blocks]
    gadgets = [_in_notation(*twins, notation) for twins in zip(plain, parts, strict=True)]
    titles = [_title(block) for block in layout.blocks]
    account = f"Bonuses: {bonuses[-1]} of the {layout.bonus_target} that the threshold asks for."

    def loads(place: int, time: int, weight: int) -> dict[str, list[str]]:
        done = max(0, place + 1 - len(layout.selectors))
        left = [_load(block, time) for block in layout.blocks[done:]]
        return {"time": [*["full"] * done, *left, str(bonuses[place])]}

    if not (base := layout.base):
        legend = "The running time, split into the load left in each block, and the bonuses so far:"
        return Commentary(
            _TERMS, gadgets, legend, [*titles, "bonuses"], loads, account, notation.units
        )
    digits = partial(_digits, layout, base)
    return Commentary(
        terms=_TERMS | _IN_THE_PAPER,
        gadgets=gadgets,
        legend=f"Running totals of the early jobs, as digits in base N = {base}:",
        columns=["classes", *titles, "count"],
        read_out=lambda place, time, weight: {"time": digits(time), "weight": digits(weight)},
        account=account,
        units=notation.units,
        spell_total=lambda total: "|".join(digits(total)),
    )


def _in_notation(gadget: Gadget, part: Selector | Block, notation: Notation) -> Gadget:
    names = notation.job_names(part)
    meanings = [meaning._replace(name=next(names, None)) for meaning in gadget.meanings]
    return gadget._replace(meanings=meanings, spell=partial(notation.spell, part))


def _title(block: Block) -> str:
    return f"({block.pair[0] + 1},{block.pair[1] + 1}) {'large' if block.large else 'small'}"


def _selector(gadget: Selector, psi: PSI, selection: Sequence[int]) -> Gadget:
    index = gadget.class_index
    vertex, picks = psi.classes[index][selection[index]], selection[index]
    note = f"early x jobs: {picks} of {gadget.pick.copies}, which selects vertex {vertex}"
    meanings = [Meaning(role) for role in ("anchor", "counts 1", "counts 0")]
    return Gadget(f"class {index + 1}", note, meanings[: len(gadget.kinds())])


def _block(layout: Layout, block: Block, earned: int, psi: PSI) -> Gadget:
    strict = layout.base is None and psi.pairs[block.pair].inverted
    side = "after" if block.large else "before"
    note = (
        f"{earned} of {block.entries} "
        f"{f'non-edges come {side}' if strict else f'edges come at or {side}'} "
        "the selected pair, and earn a bonus"
    )
    pairs = _listed_pairs(block, psi, strict)
    meanings = [Meaning(pair, has_bonus) for pair in pairs for has_bonus in (True, False)]
    meanings += (Meaning("filler") for copies in block.filler_copies if copies)
    return Gadget(_title(block), note, meanings)


def _listed_pairs(block: Block, psi: PSI, strict: bool) -> Iterator[str]:
    rows, columns = (psi.classes[index] for index in block.pair)
    for position in block.positions():
        rank = position + strict if block.large else block.top - position - strict
        a, b = (vertex - block.first_vertex for vertex in divmod(rank, block.stride))
        yield "padding" if a < 0 else f"{'non-edge' if strict else 'edge'} {rows[a]}–{columns[b]}"


def _load(block: Block, time: int) -> str:
    load = time // to_int(str(block.time_unit)) % (block.top + 1)
    return "{},{}".format(*divmod(load, block.stride))


def _digits(layout: Layout, base: int, number: int) -> list[str]:
    def take(count: int) -> str:
        nonlocal number
        digits = []
        for _ in range(count):
            number, digit = divmod(number, base)
            digits.append(str(digit))
        return ("" if max(map(len, digits)) == 1 else ".").join(reversed(digits))

    blocks = [take(1)]
    for block in reversed(layout.blocks):
        load = take(2)
        blocks.append(f"{take(block.entries)} {load}")
    return [take(len(layout.selectors)), *reversed(blocks)]
