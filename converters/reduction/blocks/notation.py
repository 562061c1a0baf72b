"""A gadget's numbers as sums of named units: for `paper`, exactly as the paper writes them."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ....formats.text.integers import exact, to_int, to_text
from .gadgets import Block, Layout, Selector

Unit = tuple[str, int]
"""A name and its value."""


def as_sum(number: int, units: Sequence[Unit]) -> str:
    """Takes as many of each unit in turn as fit, so the sum is right whatever the units are."""
    terms = []
    for name, value in units:
        count, number = divmod(number, value) if value else (0, number)
        if count:
            terms.append(name if count == 1 else f"{count}·{name}")
    return " + ".join([*terms, to_text(number)] if number or not terms else terms)


def _whole(number: Decimal) -> int:
    return to_int(f"{number:f}")


def _pair(block: Block) -> str:
    return f"{{{block.pair[0] + 1},{block.pair[1] + 1}}}"


class CompactNotation:
    """Its numbers are short, so only the few processing times gain from a formula."""

    def __init__(self) -> None:
        self.units = {
            "X": "The unit of the selectors. It is larger than all loads together.",
            "L(c), S(c)": "What an x job of class c adds to the large blocks, and a not_x job to "
            "the small ones.",
            "Y, t": "A block's two units: t for its load, and Y, just above a full load, for its "
            "twins. The t of one block is the Y of the next.",
        }

    def job_names(self, gadget: Selector | Block) -> Iterator[str]:
        return iter(())

    def spell(self, gadget: Selector | Block, column: str, number: int) -> str | None:
        if column != "p":
            return None
        if isinstance(gadget, Block):
            unit = _whole(gadget.time_unit)
            units = [("Y", (gadget.top + 1) * unit), ("t", unit)]
        else:
            unit, c = _whole(gadget.anchor.p), gadget.class_index + 1
            shares = {f"L({c})": gadget.pick, f"S({c})": gadget.skip}
            units = [
                ("X", unit),
                *((name, _whole(share.p) - unit) for name, share in shares.items()),
            ]
        return f"{as_sum(number, units)} = {to_text(number)}"


class PaperNotation:
    """Spells numbers with the paper's letters, and in its base N."""

    def __init__(self, layout: Layout, base: int) -> None:
        self._layout, self._base = layout, base
        # From the lowest digit up: the count, m + 2 digits for each block, and one for each class.
        self._lowest_digit: dict[tuple[tuple[int, int], bool], int] = {}
        digit = 1
        for block in reversed(layout.blocks):
            self._lowest_digit[block.pair, block.large] = digit
            digit += block.entries + 2
        self._first_class_digit = digit
        self._powers = [(_power(lower), base**lower) for lower in range(digit - 1, 0, -1)]
        self._class_units = [
            (f"X_{c + 1}", base ** (digit + c)) for c in reversed(range(len(layout.selectors)))
        ]
        with exact():
            self._starts = {
                (block.pair, block.large): _whole(at) for block, at in layout.placed_blocks
            }
        self.units = self._legend()

    def _legend(self) -> dict[str, str]:
        layout = self._layout
        n = layout.selectors[0].pick.copies + 1
        m = max((block.entries for block in layout.blocks), default=1)
        tops = (
            f"{self._twin_units(block)[0][0]} = N^{self._top_digit(block)}"
            for block in layout.blocks
        )
        lowest = (
            f"{'F' if large else 'G'}({i + 1},{j + 1}) = {digit}"
            for ((i, j), large), digit in self._lowest_digit.items()
        )
        return {
            "N": f"{self._base}, one more than the jobs, so that no sum carries in base N. Classes "
            f"have n = {n} vertices, and pairs of classes m = {m} edges, with any padding.",
            "X_i": f"N^({self._first_class_digit - 1} + i), the digit of class i.",
            "F, G": f"The lowest digit of each large and small block: {', '.join(lowest)}.",
            "Y, Z": f"Their highest: {', '.join(tops)}.",
            "L(i), S(i)": "A 1 in each large, or small, block of class i: at N^(F+1) or N^(G+1) "
            "where i is the pair's first class, and else at N^F or N^G.",
            "P_V": "n·ΣX_i, the time of the selectors without their L and S.",
            "P^L, P^S, P_L": "The full time of the large blocks, or the small ones, before this "
            "one; and of all large blocks.",
            "totals": "Digits in base N, with a bar between the classes, each block and the count.",
        }

    def job_names(self, gadget: Selector | Block) -> Iterator[str]:
        if isinstance(gadget, Selector):
            yield from (f"{name}_{gadget.class_index + 1}" for name in ("x*", "x", "¬x"))
            return
        twin, filler = "yf" if gadget.large else "zg"
        for entry in gadget.entry_numbers:
            yield from (f"{sign}{twin}^{_pair(gadget)}_{entry}" for sign in ("", "¬"))
        yield from (f"{filler}^{_pair(gadget)}_{digit}" for digit in (1, 0))

    def spell(self, gadget: Selector | Block, column: str, number: int) -> str:
        if isinstance(gadget, Block):
            gadget_units = self._time_before(gadget) + self._twin_units(gadget)
        else:
            gadget_units = self._class_units + ([] if column == "d" else self._shares(gadget))
        return as_sum(number, gadget_units + self._powers)

    def _shares(self, gadget: Selector) -> list[Unit]:
        c = gadget.class_index + 1
        unit = self._base ** (self._first_class_digit + gadget.class_index)
        return [
            (f"L({c})", _whole(gadget.pick.p) - unit),
            (f"S({c})", _whole(gadget.skip.p) - unit),
        ]

    def _top_digit(self, block: Block) -> int:
        return self._lowest_digit[block.pair, block.large] + block.entries + 1

    def _twin_units(self, block: Block) -> list[Unit]:
        name, top = f"{'Y' if block.large else 'Z'}_{_pair(block)}", self._top_digit(block)
        return [
            (f"{name}/{_power(down)}" if down else name, self._base ** (top - down))
            for down in range(block.entries)
        ]

    def _time_before(self, block: Block) -> list[Unit]:
        selectors, start = _whole(self._layout.selector_time), self._starts[block.pair, block.large]
        if block.large:
            return [("P_V", selectors), (f"P^L_{_pair(block)}", start - selectors)]
        first_small = min(at for (_, large), at in self._starts.items() if not large)
        small = f"P^S_{_pair(block)}", start - first_small
        return [("P_V", selectors), ("P_L", first_small - selectors), small]


def _power(exponent: int) -> str:
    return "N" if exponent == 1 else f"N^{exponent}"


Notation = CompactNotation | PaperNotation
