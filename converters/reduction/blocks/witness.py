"""The best schedule for a given selection: the reduction's forward direction."""

from collections.abc import Sequence
from typing import NamedTuple

from .gadgets import Block, Layout, Selector


class BlockChoice(NamedTuple):
    """Which jobs of one block are early."""

    bonuses: list[bool]
    """Per entry, whether the bonus twin is early rather than the plain one."""
    fillers: tuple[int, int]


def selector_choice(gadget: Selector, selection: Sequence[int]) -> tuple[int, int, int]:
    """How many x*, x and ¬x jobs are early."""
    picks = selection[gadget.class_index]
    return 1, picks, gadget.skip.copies - picks


def block_choice(block: Block, selection: Sequence[int]) -> BlockChoice:
    load = block.load(selection)
    bonuses = [load <= position for position in block.positions()]
    return BlockChoice(bonuses, divmod(block.top - load, block.stride))


def early_flags(layout: Layout, selection: Sequence[int]) -> bytes:
    """One byte per job in stream order. Its tardy weight is threshold + missing edges."""
    flags = bytearray()

    def take(early: int, copies: int) -> None:
        flags.extend(b"\1" * early + b"\0" * (copies - early))

    for gadget in layout.selectors:
        kinds = (gadget.anchor, gadget.pick, gadget.skip)
        for early, kind in zip(selector_choice(gadget, selection), kinds, strict=True):
            take(early, kind.copies)
    for block in layout.blocks:
        choice = block_choice(block, selection)
        flags += b"".join([b"\1\0" if bonus else b"\0\1" for bonus in choice.bonuses])
        for early, copies in zip(choice.fillers, block.filler_copies, strict=True):
            take(early, copies)
    return bytes(flags)
