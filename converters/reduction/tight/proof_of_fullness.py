"""Steps 1 and 2 of docs/tight.md, as lines of a proof: a better schedule is full."""

from collections.abc import Sequence
from itertools import groupby
from math import isqrt

from ....formats.text.integers import exact, to_int
from ...proof.derivation import TRUE, Derivation, Fact, Premise
from ...proof.forms import COUNT, TIME, WEIGHT, ZERO, Form, at, over, total, weighted_sum
from .rows import Row, Schedule
from .units import Units


class Span:
    """A row of the job table: the jobs after `start`, through `end`."""

    def __init__(self, proof: Derivation, row: Row, start: int, pays_in_time: bool) -> None:
        self.row, self.start, self.end = row, start, start + row.values.count
        self.low = to_int(str(row.low))
        self.values = row.values.between(0, row.values.count)
        self.count = over(COUNT, start, self.end)
        self.full = 0 if row.role == "picks" else row.values.count - bool(row.table)
        """Its early jobs in a full schedule that picks nothing."""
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


class Stage:
    def __init__(
        self, proof: Derivation, spans: list[Span], step: int, scale: int, paid: bool
    ) -> None:
        self.spans, self.step = spans, step
        self.start, self.end = spans[0].start, spans[-1].end
        self.table = next(it for it in spans if it.row.table)
        self.full_time = step * sum(it.row.steps * it.full for it in spans)
        self.excess = weighted_sum((it.row.steps, it.count - it.full) for it in spans)
        """Its own part of Δ."""
        self.values = paid * sum(max(0, sum(it.values)) for it in spans)
        """What its values take from the real time."""
        plain = weighted_sum((step * it.row.steps + it.low, it.count) for it in spans)
        self.spends = proof.show(over(TIME, self.start, self.end) - scale * plain + self.values)
        self.at_least = self.at_most = TRUE
        """Its excess is 0, once that is shown."""


class Fullness:
    def __init__(self, proof: Derivation, units: Units) -> None:
        self._proof, self._units, self._paid = proof, units, units.pays_in_time
        self.scale = units.scale if self._paid else 1
        self._t, self.spans = to_int(str(units.step)), list[Span]()
        with exact():
            for row in Schedule(units).rows():
                start = self.spans[-1].end if self.spans else 0
                self.spans.append(Span(proof, row, start, self._paid))
        self.picks: list[list[Span]] = [[] for _ in units.sizes]
        for span in self.spans:
            if span.row.role == "picks":
                self.picks[span.row.classes[0]].append(span)
        self.picked = [total(it.count for it in spans) for spans in self.picks]  # S
        self.closers = {it.row.classes[0]: it for it in self.spans if it.row.role == "closers"}
        proof.step = "full"
        self.stages = [
            Stage(proof, list(spans), self._t + number * self._paid, self.scale, self._paid)
            for number, spans in groupby(self.spans, key=lambda it: it.row.stage)
            if number
        ]
        # Δ is a long form, so it is written once per stage. The rest is done in runs of stages.
        length = isqrt(len(self.stages)) // 2 + 1
        earlier = self.stages[:-1]
        runs = [earlier[at : at + length] for at in range(0, len(earlier), length)]
        *caps, (last_cap,) = self._cap_each_stage([*runs, self.stages[-1:]])
        run_caps = [proof.add(*it) for it in caps]
        reached, self.settled, digits = self._spend_the_objective(proof.add(*run_caps), last_cap)
        self._pin_each_stage(
            [*runs, self.stages[-1:]],
            [*caps, [last_cap]],
            [*proof.each_zero(run_caps, reached[0]), reached[1]],
        )
        self.filled = self._fill_each_digit(*digits)

    def _cap_each_stage(self, runs: Sequence[Sequence[Stage]]) -> list[list[Fact]]:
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
                premises += (stage.spends, (scale * self._paid, cap))
                cap = proof.show(shortfall, proof.due(stage.end), *premises, per=scale * stage.step)
                caps[-1].append(cap)
            last = run[-1]
            spent = proof.show(
                at(TIME, last.end) + scale * last.step * shortfall - clock, *premises
            )
        return caps

    def _spend_the_objective(
        self, capped: Fact, last_cap: Fact
    ) -> tuple[tuple[Fact, Fact], list[Premise], tuple[Fact, Fact]]:
        """Gives Σ_(g<G) Δ_g ≥ 0 and Δ_G ≥ 0; the budget's premises; that the digits are full."""
        proof, units, t = self._proof, self._units, self._t
        scale, stages, coarse = units.scale, len(self.stages), units.dropped
        low = weighted_sum((it.low // coarse, it.count) for it in self.spans) - (t // coarse - 1)
        last, earlier = -last_cap.form, -capped.form
        bracket = t // coarse * last + low
        due = proof.due(self.spans[-1].end)
        if self._paid:
            room = proof.show(earlier - bracket - stages * last, due, per=scale)
            at_least = proof.show(bracket, proof.better, per=units.kept_pairs + 1)
            top = proof.show(last, at_least, per=t)
            reached = proof.add(room, at_least, (stages, top))
            at_most = proof.add(room, (stages, top), capped)
            settled: list[Premise] = [proof.due(len(proof.jobs)), (units.kept_pairs + 1, at_most)]
            settled += ((scale, at_least), (scale * stages, top), (scale, capped))
        else:
            at_most = proof.show(-bracket, due, per=coarse)
            enough = proof.show(bracket + earlier, proof.better, per=scale)
            at_least, reached = proof.add(enough, capped), proof.add(enough, at_most)
            top = proof.show(last, at_least, per=t // coarse)
            settled = [(scale, at_most), (scale, capped)]
        digits = (
            proof.add(at_least, (t // coarse, last_cap)),
            proof.add(at_most, (t // coarse, top)),
        )
        return (reached, top), settled, digits

    def _pin_each_stage(
        self, runs: Sequence[Sequence[Stage]], caps: list[list[Fact]], reached: list[Fact]
    ) -> None:
        """Δ is 0 where a run starts, so within the run it is a short form."""
        proof, cap, reach = self._proof, TRUE, TRUE
        for run, long_caps, enough in zip(runs, caps, reached, strict=True):
            below = [proof.add(it, reach) for it in long_caps]
            above = proof.each_zero(below, proof.add(enough, (len(run), cap)))
            for place, stage in enumerate(run):
                stage.at_least = proof.add(above[place], below[place - 1] if place else TRUE)
                stage.at_most = proof.add(below[place], above[place - 1] if place else TRUE)
            cap, reach = long_caps[-1], proof.add(above[-1], reach)

    def _fill_each_digit(self, at_least: Fact, at_most: Fact) -> dict[int, Fact]:
        """From the lowest up: digit + base·rest = 0 with |digit| < base, so both are 0."""
        proof, units = self._proof, self._units
        filled = dict.fromkeys(self.closers, TRUE)
        for c in reversed(self.closers):
            if top := units.digit_top(c):
                digit = self.picked[c] + units.copies[c] * self.closers[c].count - top
                rest = (at_least.form - digit) // (top + 1)
                rest_at_least = proof.show(rest, at_least, per=top + 1)
                at_most = proof.show(-rest, at_most, per=top + 1)
                filled[c], at_least = proof.add(at_least, (top + 1, at_most)), rest_at_least
        return filled
