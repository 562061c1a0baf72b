"""The job table of docs/tight.md, row by row, before a parameter turns it into numbers."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

from ....formats.data.jobs import choice_job_names
from .units import Units
from .values import Odd, Ranks, Same, Squares, Values

Role = Literal["picks", "agreement", "edges", "fillers", "closers", "tokens", "lone"]


class TableGrid(NamedTuple):
    """How a table's due dates move from one entry to the next. Its positions form a grid."""

    width: int
    along: Decimal
    to_next_line: Decimal
    origin: Decimal
    """The due date that an entry before the first would have."""


class JobRow(NamedTuple):
    """One row of the job table: jobs that differ only in their values and due dates."""

    role: Role
    name: str
    classes: tuple[int, ...]
    """Whose selected vertices decide which of its jobs are early."""
    stage: int
    """0 outside the stages."""
    steps: int
    low: Decimal
    values: Values
    due: Decimal
    """The plain due date of its last job."""
    table: TableGrid | None = None

    @property
    def early_when_full(self) -> int:
        """How many of its jobs are early in a full schedule that picks nothing."""
        if self.role == "picks":
            return 0
        return self.values.count - 1 if self.table else self.values.count


class Schedule:
    """Walks the classes in order, and keeps the clock C."""

    def __init__(self, units: Units) -> None:
        self._units = units
        self._clock = Decimal(0)
        self._stage = 0

    @property
    def due(self) -> Decimal:
        """C + t − 1"""
        return self._clock + self._units.step - 1

    def rows(self) -> Iterator[JobRow]:
        units = self._units
        for c in units.with_digit:
            if not units.earlier[c]:
                yield self._picks(c, steps=0)
        for c in units.with_digit:
            if units.copies[c] > 1:
                self._stage += 1
                yield self._agreement(c)
            for j in units.later[c]:
                self._stage += 1
                yield self._picks(j, steps=1)
                yield self._edges(c, j)
                yield self._fillers(c, j)
            if c != units.unclosed:
                yield self._closers(c)

    def _picks(self, c: int, steps: int) -> JobRow:
        units, count = self._units, self._units.sizes[c] - 1
        values = Odd(count) if units.copies[c] > 1 else Same(0, count)
        due = self.due + count * steps * units.stage_step(self._stage)
        name = choice_job_names(c)[0]
        return JobRow("picks", name, (c,), self._stage, steps, units.unit[c], values, due)

    def _agreement(self, c: int) -> JobRow:
        values = Squares(self._units.sizes[c], self._units.copies[c])
        return self._table("agreement", f"agree_{c + 1}", (c,), 1, values)

    def _edges(self, c: int, j: int) -> JobRow:
        values = Ranks(self._units.later[c][j])
        return self._table("edges", f"pair_{c + 1}_{j + 1}", (c, j), self._units.sizes[j], values)

    def _table(
        self, role: Role, name: str, classes: tuple[int, ...], span: int, values: Values
    ) -> JobRow:
        """It has `span` lines of positions, a step apart, with one per vertex of the class."""
        units, c = self._units, classes[0]
        step, z, width = units.stage_step(self._stage), units.vertex_unit(c), units.sizes[c]
        origin = self.due + (span - 1) * step
        table = TableGrid(width, span * step - z, (span - 1) * step + (width - 1) * z, origin)
        advance = (values.count - 1) * span * step
        self._clock += advance
        due = origin + advance
        return JobRow(role, name, classes, self._stage, span, Decimal(0), values, due, table)

    def _fillers(self, c: int, j: int) -> JobRow:
        units = self._units
        values = Same(-units.sizes[c], units.sizes[j] - 1)
        self._clock += values.count * units.stage_step(self._stage)
        name = f"fill_{c + 1}_{j + 1}"
        return JobRow("fillers", name, (j,), self._stage, 1, Decimal(0), values, self.due)

    def _closers(self, c: int) -> JobRow:
        units = self._units
        values = Same(-len(units.later[c]), units.sizes[c] - 1)
        return JobRow(
            "closers", f"close_{c + 1}", (c,), 0, 0, units.vertex_unit(c), values, self.due
        )
