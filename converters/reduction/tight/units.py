"""The digits of the running time, and the constants that follow from the pattern."""

from decimal import Decimal

from ....formats.data.psi import PSI, Relation
from ..arithmetic import quotient


class Units:
    """The letters are those of docs/tight.md. Lists are by class."""

    def __init__(self, psi: PSI, parameter: str) -> None:
        self.sizes = sizes = psi.sizes
        self.pays_in_time = parameter == "w"
        self.empty_pairs = psi.empty_pairs
        self.later: list[dict[int, Relation]] = [{} for _ in sizes]
        self.earlier = [0] * len(sizes)
        least_loss = 0
        for (i, j), relation in psi.pairs.items():
            if relation.listed_count:
                self.later[i][j] = relation
                self.earlier[j] += 1
                least_loss += relation.size - 1
        self.kept_pairs = sum(self.earlier)  # P
        self.copies = [max(1, count) for count in self.earlier]  # D
        agreeing = [c for c, copies in enumerate(self.copies) if copies > 1]
        least_loss += sum(self.copies[c] * (sizes[c] - 1) ** 2 for c in agreeing)
        self.least_loss = least_loss  # L
        self.scale = least_loss + self.kept_pairs + 1  # M
        self.stages = self.kept_pairs + len(agreeing)  # G

        self.with_digit = [c for c in range(len(sizes)) if self.later[c] or self.copies[c] > 1]
        self.unit = [Decimal(0)] * len(sizes)  # U
        self.step = Decimal(1)  # t
        for c in reversed(self.with_digit):
            self.unit[c] = self.step
            self.step *= self.digit_top(c) + 1

        self.unclosed: int | None = None
        self.dropped = 1  # Q
        if self.with_digit and not self.pays_in_time and not self.later[self.with_digit[-1]]:
            self.unclosed = self.with_digit[-1]
            self.dropped = self.digit_top(self.unclosed) + 1

    def digit_top(self, c: int) -> int:
        return self.copies[c] * (self.sizes[c] - 1)

    def vertex_unit(self, c: int) -> Decimal:
        """z: what one vertex further on adds to the digit, over all copies."""
        return self.copies[c] * self.unit[c]

    def stage_step(self, stage: int) -> Decimal:
        """s"""
        return self.step + stage if self.pays_in_time else self.step

    def coarse(self, number: Decimal) -> Decimal:
        """⌊number / Q⌋, for a multiple of Q or a number below it."""
        return quotient(number, self.dropped) if number >= self.dropped else Decimal(0)
