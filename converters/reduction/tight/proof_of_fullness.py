"""Steps 1 and 2 of docs/tight.md, as lines of a proof: a better schedule is full.

The comment above a step is the inequality that it shows, in the letters of that page. A stage's
`scale` is M for parameter w, whose values are paid in time, and 1 for parameter p.
"""

from collections.abc import Sequence
from itertools import groupby
from math import isqrt
from typing import NamedTuple

from ....formats.text.integers import exact, to_int
from ...proof.derivation import TRUE, Derivation, Fact, Premise
from ...proof.forms import COUNT, TIME, WEIGHT, ZERO, Form, at, over, total, weighted_sum
from .rows import JobRow, Schedule
from .units import Units


class RowSpan:
    """A row of the job table: the jobs after `start`, through `end`."""

    def __init__(self, proof: Derivation, row: JobRow, start: int, pays_in_time: bool) -> None:
        self.row, self.start, self.end = row, start, start + row.values.count
        self.low = to_int(str(row.low))
        self.values = row.values.between(0, row.values.count)
        self.count = over(COUNT, start, self.end)
        self.full = row.early_when_full
        self._jobs, self._pays_in_time = proof.jobs, pays_in_time

    def lost(self, start: int, end: int, value: int) -> Form:
        """The value of the tardy ones among these of its jobs, whose values add up to `value`."""
        if start == end:
            return ZERO
        first, count = self._jobs[self.start], over(COUNT, start, end)
        if self._pays_in_time:
            return over(TIME, start, end) - (first.p + self.values[0]) * count + value
        return over(WEIGHT, start, end) - (first.w - self.values[0]) * (end - start - count)

    @property
    def loss(self) -> Form:
        if self.row.role in ("fillers", "closers"):
            return -sum(self.values[:1]) * self.count
        return self.lost(self.start, self.end, sum(self.values))


class StageSpan:
    """The rows of one stage."""

    def __init__(
        self, proof: Derivation, spans: list[RowSpan], step: int, scale: int, pays_in_time: bool
    ) -> None:
        self.spans, self.step = spans, step
        self.start, self.end = spans[0].start, spans[-1].end
        self.table = next(span for span in spans if span.row.table)
        self.full_time = step * sum(span.row.steps * span.full for span in spans)
        self.excess = weighted_sum((span.row.steps, span.count - span.full) for span in spans)
        """Its own part of Δ."""
        self.values = sum(max(0, sum(span.values)) for span in spans) if pays_in_time else 0
        """What its values take from the real time."""
        plain = weighted_sum((step * span.row.steps + span.low, span.count) for span in spans)
        # Its early jobs take at least scale·(their plain time) − its values.
        self.spends = proof.show(over(TIME, self.start, self.end) - scale * plain + self.values)
        self.at_least = self.at_most = TRUE
        """Its excess is 0, once that is shown."""


def _in_runs(stages: list[StageSpan]) -> list[list[StageSpan]]:
    """Cuts the stages into runs of about √G, with the last stage alone.

    Δ has a term for every earlier stage, so each line that holds it is long. Counted from the
    start of a run it is short, and the proof stays small.
    """
    length, earlier = isqrt(len(stages)) // 2 + 1, stages[:-1]
    runs = [earlier[start : start + length] for start in range(0, len(earlier), length)]
    return [*runs, stages[-1:]]


class _FromTheObjective(NamedTuple):
    """What holds because the schedule is better than the best one known."""

    earlier_floor: Fact
    """Σ_(g<G) Δ_g ≥ 0"""
    last_floor: Fact
    """Δ_G ≥ 0"""
    digits_at_least: Fact
    """Λ ≥ t/Q − 1"""
    digits_at_most: Fact
    """Λ ≤ t/Q − 1"""
    settled: list[Premise]
    """With these, the objective bounds the loss alone."""


class TightFullness:
    """Derives that a better schedule is full."""

    def __init__(self, proof: Derivation, units: Units) -> None:
        self._proof, self._units, self._pays_in_time = proof, units, units.pays_in_time
        self.scale = units.scale if units.pays_in_time else 1
        self._t = to_int(str(units.step))
        self.spans = self._spans_of_all_rows()
        self.picks: list[list[RowSpan]] = [[] for _ in units.sizes]
        for span in self.spans:
            if span.row.role == "picks":
                self.picks[span.row.classes[0]].append(span)
        self.picked = [total(span.count for span in spans) for spans in self.picks]
        """S_c: the early picks of each class."""
        self.closers = {
            span.row.classes[0]: span for span in self.spans if span.row.role == "closers"
        }
        proof.step = "full"
        self.stages = self._stages()
        runs = _in_runs(self.stages)
        *caps, (last_cap,) = self._cap_each_stage(runs)
        # Σ Δ_g ≤ 0 over each run, and then over all stages but the last.
        run_caps = [proof.add(*of_run) for of_run in caps]
        spent = self._spend_the_objective(proof.add(*run_caps), last_cap)
        self.settled = spent.settled
        # Σ Δ_g ≥ 0 over each run, and Δ_G ≥ 0.
        run_floors = [*proof.each_zero(run_caps, spent.earlier_floor), spent.last_floor]
        self._pin_each_stage(runs, [*caps, [last_cap]], run_floors)
        self.filled = self._fill_each_digit(spent.digits_at_least, spent.digits_at_most)
        """By class: its picks and closers bring its digit to the top."""

    def _spans_of_all_rows(self) -> list[RowSpan]:
        spans: list[RowSpan] = []
        with exact():
            for row in Schedule(self._units).rows():
                start = spans[-1].end if spans else 0
                spans.append(RowSpan(self._proof, row, start, self._pays_in_time))
        return spans

    def _stages(self) -> list[StageSpan]:
        stages = []
        for number, spans in groupby(self.spans, key=lambda span: span.row.stage):
            # Opening picks and closers are in no stage.
            if number:
                step = self._t + number if self._pays_in_time else self._t
                stages.append(
                    StageSpan(self._proof, list(spans), step, self.scale, self._pays_in_time)
                )
        return stages

    def _cap_each_stage(self, runs: Sequence[Sequence[StageSpan]]) -> list[list[Fact]]:
        """Δ_g ≤ 0, by rounding the stage's last due date."""
        proof, scale, caps = self._proof, self.scale, list[list[Fact]]()
        shortfall, clock, cap, spent = ZERO, 0, TRUE, TRUE
        for run in runs:
            premises: list[Premise] = [spent]
            caps.append([])
            for stage in run:
                shortfall -= stage.excess
                clock += scale * stage.full_time - stage.values
                # For parameter w a step grows by 1 per stage, so an earlier shortfall costs time.
                premises += (stage.spends, (scale if self._pays_in_time else 0, cap))
                # Δ_g ≤ 0
                cap = proof.show(shortfall, proof.due(stage.end), *premises, per=scale * stage.step)
                caps[-1].append(cap)
            last = run[-1]
            # The time through this run is at least that of a full schedule, plus scale·s·Δ_g.
            spent = proof.show(
                at(TIME, last.end) + scale * last.step * shortfall - clock, *premises
            )
        return caps

    def _spend_the_objective(self, earlier_cap: Fact, last_cap: Fact) -> _FromTheObjective:
        """The caps say Σ_(g<G) Δ_g ≤ 0 and Δ_G ≤ 0. B is the bracket of step 2."""
        proof, units = self._proof, self._units
        scale, stages, coarse = units.scale, len(self.stages), units.dropped
        digits_range = self._t // coarse
        low = weighted_sum((span.low // coarse, span.count) for span in self.spans)
        last, earlier = -last_cap.form, -earlier_cap.form
        bracket = digits_range * last + (low - (digits_range - 1))
        due = proof.due(self.spans[-1].end)
        if self._pays_in_time:
            # B + G·Δ_G ≤ Σ Δ_g, by the last due date.
            room = proof.show(earlier - bracket - stages * last, due, per=scale)
            # B ≥ 0, or the bare weight would be short by P + 1.
            at_least = proof.show(bracket, proof.better, per=units.kept_pairs + 1)
            # Δ_G ≥ 0, since the low parts cannot make up for a whole step.
            last_floor = proof.show(last, at_least, per=self._t)
            # Σ Δ_g ≥ 0
            earlier_floor = proof.add(room, at_least, (stages, last_floor))
            # B ≤ 0
            at_most = proof.add(room, (stages, last_floor), earlier_cap)
            settled: list[Premise] = [proof.due(len(proof.jobs)), (units.kept_pairs + 1, at_most)]
            settled += ((scale, at_least), (scale * stages, last_floor), (scale, earlier_cap))
        else:
            # B ≤ 0, by the last due date.
            at_most = proof.show(-bracket, due, per=coarse)
            # B + Σ Δ_g ≥ 0, or the bare weight would be short by M.
            enough = proof.show(bracket + earlier, proof.better, per=scale)
            # B ≥ 0
            at_least = proof.add(enough, earlier_cap)
            # Σ Δ_g ≥ 0
            earlier_floor = proof.add(enough, at_most)
            # Δ_G ≥ 0, since the low parts cannot make up for a whole step.
            last_floor = proof.show(last, at_least, per=digits_range)
            settled = [(scale, at_most), (scale, earlier_cap)]
        return _FromTheObjective(
            earlier_floor,
            last_floor,
            digits_at_least=proof.add(at_least, (digits_range, last_cap)),
            digits_at_most=proof.add(at_most, (digits_range, last_floor)),
            settled=settled,
        )

    def _pin_each_stage(
        self, runs: Sequence[Sequence[StageSpan]], caps: list[list[Fact]], floors: list[Fact]
    ) -> None:
        """Each stage's excess is 0. δ_g is Δ_g less the Δ at the start of its run, which is 0."""
        proof, cap, reach = self._proof, TRUE, TRUE
        for run, long_caps, enough in zip(runs, caps, floors, strict=True):
            # δ_g ≤ 0
            below = [proof.add(long_cap, reach) for long_cap in long_caps]
            # δ_g ≥ 0
            above = proof.each_zero(below, proof.add(enough, (len(run), cap)))
            for place, stage in enumerate(run):
                # δ_g − δ_(g−1) ≥ 0, and ≤ 0
                stage.at_least = proof.add(above[place], below[place - 1] if place else TRUE)
                stage.at_most = proof.add(below[place], above[place - 1] if place else TRUE)
            # Δ ≤ 0 and Δ ≥ 0 where the next run starts.
            cap, reach = long_caps[-1], proof.add(above[-1], reach)

    def _fill_each_digit(self, at_least: Fact, at_most: Fact) -> dict[int, Fact]:
        """From the lowest up: digit + base·rest = 0 with |digit| < base, so both are 0."""
        proof, units = self._proof, self._units
        filled = dict.fromkeys(self.closers, TRUE)
        for c in reversed(self.closers):
            if top := units.digit_top(c):
                digit = self.picked[c] + units.copies[c] * self.closers[c].count - top
                rest = (at_least.form - digit) // (top + 1)
                # rest ≥ 0
                rest_at_least = proof.show(rest, at_least, per=top + 1)
                # rest ≤ 0
                at_most = proof.show(-rest, at_most, per=top + 1)
                # digit ≥ 0, which is S_c + D_c·(early closers) ≥ its top.
                filled[c], at_least = proof.add(at_least, (top + 1, at_most)), rest_at_least
        return filled
