"""Steps 3 to 5 of docs/tight.md, as lines of a proof: each missing edge adds to the loss.

The comment above a step is the inequality that it shows, in the letters of that page.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from ....formats.data.psi import PSI, Pair
from ....formats.text.integers import exact, to_int
from ...proof.cases import Case, CaseSplit
from ...proof.derivation import TRUE, Derivation, Fact, Premise
from ...proof.forms import COUNT, TIME, Form, at, over, total
from .proof_of_fullness import RowSpan, StageSpan, TightFullness
from .units import Units


class _Table:
    """A table reads the running time: past an entry's position, it loses a value at least."""

    def __init__(
        self, proof: Derivation, stage: StageSpan, load: Fact, scale: int, pays_in_time: bool
    ) -> None:
        self._proof, self._load, self.span = proof, load, stage.table
        span = self.span
        self._length = scale * stage.step * span.row.steps
        self._sums = list(accumulate(span.values, initial=0))
        # Early entries ≤ m − 1, since the stage has no excess.
        self.one_left_out = proof.show(span.full - span.count, stage.at_most, per=span.row.steps)
        self._time_through, self._loss_through = self._bound_each_beginning(pays_in_time)
        self._loss_after = self._bound_each_end()

    def _bound_each_beginning(self, pays_in_time: bool) -> tuple[list[Fact], list[Fact]]:
        """For each ℓ, the least time and the least loss of the first ℓ entries."""
        proof, span, start = self._proof, self.span, self.span.start
        times, losses, tardy_floor = [TRUE], [TRUE], TRUE
        for number, value in enumerate(span.values, 1):
            early, values = over(COUNT, start, start + number), self._sums[number]
            # Their time ≥ length·(early ones), less their values where those are paid in time.
            time = over(TIME, start, start + number) - self._length * early
            times.append(proof.show(time + (values if pays_in_time else 0), times[-1]))
            # Their loss ≥ (value of entry ℓ)·(tardy ones), since values fall.
            loss = span.lost(start, start + number, values) - value * (number - early)
            drop = span.values[number - 2] - value if number > 1 else 0
            losses.append(proof.show(loss, losses[-1], (drop, tardy_floor)))
            # Tardy ones ≥ 0
            tardy_floor = proof.show(number - early, tardy_floor)
        return times, losses

    def _bound_each_end(self) -> list[Fact]:
        span, sums = self.span, self._sums
        losses = [TRUE] * len(sums)
        for number in reversed(range(1, len(span.values))):
            # The loss of the entries after ℓ ≥ 0.
            loss = span.lost(span.start + number, span.end, sums[-1] - sums[number])
            losses[number] = self._proof.show(loss, losses[number + 1])
        return losses

    def loses(self, number: int, *load: Premise) -> list[tuple[int, Fact]]:
        """Premises that add up to: the table's loss ≥ the value of this entry.

        `load` must put the load past the next entry's position.
        """
        proof, span, left_out = self._proof, self.span, self.one_left_out
        if number < len(span.values):
            job = span.start + number
            premises = proof.due(job), self._time_through[number], self._load, *load
            # Early ones among the first ℓ entries ≤ ℓ − 1, by the due date of entry ℓ.
            left_out = proof.show(
                number - 1 - over(COUNT, span.start, job), *premises, per=self._length
            )
        return [
            (1, self._loss_through[number]),
            (span.values[number - 1], left_out),
            (1, self._loss_after[number]),
        ]


class _Pair:
    """Its excess is what it loses beyond n_c·n_j − 1: at least 0, and 1 at a non-edge."""

    def __init__(self, owner: "TightArgument", stage: StageSpan, table: _Table) -> None:
        proof, full = owner.proof, owner.full
        self._owner, self._table, self._step = owner, table, full.scale * stage.step
        self.picks, _, fillers = stage.spans
        self._c, j = table.span.row.classes
        self._relation = owner.units.later[self._c][j]
        closers = full.closers[self._c].count
        self.excess = table.span.loss + fillers.loss + closers - (self._relation.size - 1)
        # Early picks + early fillers ≥ n_j − 1
        self._enough = proof.add(stage.at_least, (self._relation.columns, table.one_left_out))
        self._copy = CaseSplit(proof, self.picks.count, range(self._relation.columns))
        self._known: dict[Pair, Fact] = {}
        # Excess ≥ 0, whatever the two vertices.
        self.floor = owner.choice(self._c).prove(
            self.excess, lambda a: self._copy.prove(self.excess, lambda b: self.at(a, b.place))
        )

    def at(self, a: Case, vertex: int) -> Fact:
        """Where its copy of the later class's choice is this vertex."""
        if (a.place, vertex) not in self._known:
            owner, relation, b = self._owner, self._relation, self._copy.case(vertex)
            copies, n = owner.units.copies[self._c], relation.rows
            load = (self._step, b.at_least), (owner.unit(self._c), a.at_least)
            premises = self._table.loses(relation.size - vertex * n - a.place, *load)
            premises += ((n, self._enough), (n, b.at_most))
            scaled: list[Premise] = [(copies * factor, fact) for factor, fact in premises]
            missed = 0 if relation.joins(a.place, vertex) else 1
            # Excess ≥ 1 if the two vertices are not joined, and else ≥ 0.
            self._known[a.place, vertex] = owner.proof.show(
                self.excess - missed,
                *scaled,
                owner.full.filled[self._c],
                a.at_most,
                per=copies,
            )
        return self._known[a.place, vertex]


class TightArgument:
    """Derives that a better schedule's loss is that of a selection."""

    def __init__(self, proof: Derivation, psi: PSI, parameter: str) -> None:
        with exact():
            self.units = units = Units(psi, parameter)
        self.proof, self.full = proof, TightFullness(proof, units)
        self._choices: dict[int, CaseSplit] = {}
        self._pairs: dict[Pair, _Pair] = {}
        self._agreements: dict[int, tuple[Fact, list[Fact]]] = {}
        """For a class with copies: its excess is at least 0, and what it is for each vertex."""
        for stage, load in self._loads():
            proof.step = "table"
            table = _Table(proof, stage, load, self.full.scale, units.pays_in_time)
            proof.step = "loss"
            c, *later = table.span.row.classes
            if later:
                self._pairs[c, later[0]] = _Pair(self, stage, table)
            else:
                self._agreements[c] = self._agree(c, table)

    def unit(self, c: int) -> int:
        """Of the class's digit, in real time."""
        return self.full.scale * to_int(str(self.units.unit[c]))

    def choice(self, c: int) -> CaseSplit:
        if c not in self._choices:
            copies = self.units.copies[c]
            tops = range(0, self.units.digit_top(c) + 1, copies)
            self._choices[c] = CaseSplit(self.proof, self.full.picked[c], tops)
        return self._choices[c]

    def _loads(self) -> Iterator[tuple[StageSpan, Fact]]:
        """At a table, the earlier stages and digits are full, and its class's digit holds S."""
        proof, full, scale = self.proof, self.full, self.full.scale
        clock, before, reached = 0, None, TRUE
        everything: list[Premise] = []
        since: list[Premise] = []
        for stage in full.stages:
            c = stage.table.row.classes[0]
            if before is not None and c != before:
                clock += self.unit(before) * self.units.digit_top(before)
                since.append((self.unit(before), full.filled[before]))
            everything += since
            # A new class's picks lie all over the earlier stages.
            premises = everything if c != before and self.units.sizes[c] > 1 else [reached, *since]
            digits = self.unit(c) * full.picked[c] + clock
            # The time before the stage ≥ the clock + U_c·S_c.
            load = reached = proof.show(at(TIME, stage.start) - digits, *premises)
            if (picks := stage.spans[0]).end == stage.table.start > picks.start:
                paid = sum(picks.values) if self.units.pays_in_time else 0
                picked = scale * stage.step * picks.count - paid
                # The time before the table ≥ that, plus a step for each early pick of the stage.
                load = proof.show(at(TIME, picks.end) - digits - picked, reached)
            yield stage, load
            clock += scale * stage.full_time - stage.values
            # The stage's time ≥ that of a full one.
            before, since = c, [proof.add(stage.spends, (scale * stage.step, stage.at_least))]

    def _disagreement(self, picks: RowSpan, vertex: int) -> Form:
        """The bounds of x alone put it at |early picks − vertex| or more."""
        last = len(picks.values)
        return picks.loss + 2 * (last - vertex) * picks.count - (last**2 - vertex**2)

    def _agree(self, c: int, table: _Table) -> tuple[Fact, list[Fact]]:
        proof, groups, n = self.proof, self.full.picks[c], self.units.sizes[c]
        excess = total(span.loss for span in (table.span, *groups)) - len(groups) * (n - 1) ** 2
        choice, by_vertex = self.choice(c), []
        for a in map(choice.case, range(n)):
            goal = excess - total(self._disagreement(span, a.place) for span in groups)
            premises = table.loses(n - a.place, (self.unit(c), a.at_least))
            # Excess ≥ the disagreements of all copies with this vertex.
            by_vertex.append(proof.show(goal, *premises, (2 * (n - 1 - a.place), a.at_most)))
        # Excess ≥ 0, whatever the vertex.
        return choice.prove(excess, lambda a: proof.show(excess, by_vertex[a.place])), by_vertex

    def budget(self, too_many: int) -> Fact:
        loss = total(span.loss for span in self.full.spans)
        goal = self.units.least_loss + too_many - 1 - loss
        # Loss ≤ L + too_many − 1
        return self.proof.show(goal, self.proof.better, *self.full.settled)

    def floors(self, missing: Sequence[Pair]) -> list[Fact]:
        later = {j for _, j in missing}
        others = [part.floor for pair, part in self._pairs.items() if pair not in missing]
        return others + [
            agreement[0] for c, agreement in self._agreements.items() if c not in later
        ]

    def _pays(self, pair: _Pair, a: Case, b: int, j: int) -> Fact:
        """A missing edge costs the pair 1, or its copy of the choice disagrees."""
        if j not in self._agreements:
            return pair.at(a, b)
        proof, goal = self.proof, pair.excess + self._disagreement(pair.picks, b) - 1
        tops = sorted({b - 1, b, len(pair.picks.values)} - {-1})

        def in_case(copy: Case) -> Fact:
            """Excess + disagreement ≥ 1, where the copy is below b, at b, or above it."""
            if tops[copy.place] == b:
                return proof.show(goal, pair.at(a, b))
            return proof.show(
                goal, pair.floor, copy.at_most if tops[copy.place] < b else copy.at_least
            )

        return CaseSplit(proof, pair.picks.count, tops).prove(goal, in_case)

    def losses(self, missing: Sequence[Pair], chosen: Mapping[int, Case]) -> list[Fact]:
        premises = [
            self._pays(self._pairs[c, j], chosen[c], chosen[j].place, j) for c, j in missing
        ]
        later = sorted({j for _, j in missing} & self._agreements.keys())
        return premises + [self._agreements[j][1][chosen[j].place] for j in later]
