"""Steps 3 to 5 of docs/tight.md, as lines of a proof: each missing edge adds to the loss."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from ....formats.data.psi import PSI, Pair
from ....formats.text.integers import exact, to_int
from ...proof.cases import Case, CaseSplit
from ...proof.derivation import TRUE, Derivation, Fact, Premise
from ...proof.forms import COUNT, TIME, Form, at, over, total
from .proof_of_fullness import Fullness, Span, Stage
from .units import Units


class _Table:
    """A table reads the running time: past an entry's position, it loses a value at least."""

    def __init__(self, proof: Derivation, stage: Stage, load: Fact, scale: int, paid: bool) -> None:
        self._proof, self._load, self.span = proof, load, stage.table
        span, start = self.span, self.span.start
        self._length = scale * stage.step * span.row.steps
        self.one_left_out = proof.show(span.full - span.count, stage.at_most, per=span.row.steps)
        sums = list(accumulate(span.values, initial=0))
        self._time, self._paid, some = [TRUE], [TRUE], TRUE
        for number, value in enumerate(span.values, 1):
            early = over(COUNT, start, start + number)
            time = over(TIME, start, start + number) - self._length * early + paid * sums[number]
            self._time.append(proof.show(time, self._time[-1]))
            loss = span.lost(start, start + number, sums[number]) - value * (number - early)
            drop = span.values[number - 2] - value if number > 1 else 0
            self._paid.append(proof.show(loss, self._paid[-1], (drop, some)))
            some = proof.show(number - early, some)
        self._rest = [TRUE] * len(sums)
        for number in reversed(range(1, len(span.values))):
            loss = span.lost(start + number, span.end, sums[-1] - sums[number])
            self._rest[number] = proof.show(loss, self._rest[number + 1])

    def loses(self, number: int, *load: Premise) -> list[tuple[int, Fact]]:
        """The value of this entry, if the premises put the load past the next one's position."""
        proof, span, left_out = self._proof, self.span, self.one_left_out
        if number < len(span.values):
            job = span.start + number
            premises = proof.due(job), self._time[number], self._load, *load
            left_out = proof.show(
                number - 1 - over(COUNT, span.start, job), *premises, per=self._length
            )
        return [
            (1, self._paid[number]),
            (span.values[number - 1], left_out),
            (1, self._rest[number]),
        ]


class _Pair:
    """Its excess is what it loses beyond n_c·n_j − 1: at least 0, and 1 at a non-edge."""

    def __init__(self, owner: "TightArgument", stage: Stage, table: _Table) -> None:
        proof, full = owner.proof, owner.full
        self._owner, self._table, self._step = owner, table, full.scale * stage.step
        self.picks, _, fillers = stage.spans
        self._c, j = table.span.row.classes
        self._relation = owner.units.later[self._c][j]
        closers = full.closers[self._c].count
        self.excess = table.span.loss + fillers.loss + closers - (self._relation.size - 1)
        self._enough = proof.add(stage.at_least, (self._relation.columns, table.one_left_out))
        self._copy = CaseSplit(proof, self.picks.count, range(self._relation.columns))
        self._known: dict[Pair, Fact] = {}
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
            self._known[a.place, vertex] = owner.proof.show(
                self.excess - (not relation.joins(a.place, vertex)),
                *scaled,
                owner.full.filled[self._c],
                a.at_most,
                per=copies,
            )
        return self._known[a.place, vertex]


class TightArgument:
    def __init__(self, proof: Derivation, psi: PSI, parameter: str) -> None:
        with exact():
            self.units = units = Units(psi, parameter)
        self.proof, self.full = proof, Fullness(proof, units)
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

    def _loads(self) -> Iterator[tuple[Stage, Fact]]:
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
            load = reached = proof.show(at(TIME, stage.start) - digits, *premises)
            if (picks := stage.spans[0]).end == stage.table.start > picks.start:
                paid = self.units.pays_in_time * sum(picks.values)
                picked = scale * stage.step * picks.count - paid
                load = proof.show(at(TIME, picks.end) - digits - picked, reached)
            yield stage, load
            clock += scale * stage.full_time - stage.values
            before, since = c, [proof.add(stage.spends, (scale * stage.step, stage.at_least))]

    def _disagreement(self, picks: Span, vertex: int) -> Form:
        """The bounds of x alone put it at |early picks − vertex| or more."""
        last = len(picks.values)
        return picks.loss + 2 * (last - vertex) * picks.count - (last**2 - vertex**2)

    def _agree(self, c: int, table: _Table) -> tuple[Fact, list[Fact]]:
        proof, groups, n = self.proof, self.full.picks[c], self.units.sizes[c]
        excess = total(it.loss for it in (table.span, *groups)) - len(groups) * (n - 1) ** 2
        choice, by_vertex = self.choice(c), []
        for a in map(choice.case, range(n)):
            goal = excess - total(self._disagreement(it, a.place) for it in groups)
            premises = table.loses(n - a.place, (self.unit(c), a.at_least))
            by_vertex.append(proof.show(goal, *premises, (2 * (n - 1 - a.place), a.at_most)))
        return choice.prove(excess, lambda a: proof.show(excess, by_vertex[a.place])), by_vertex

    def budget(self, too_many: int) -> Fact:
        loss = total(it.loss for it in self.full.spans)
        goal = self.units.least_loss + too_many - 1 - loss
        return self.proof.show(goal, self.proof.better, *self.full.settled)

    def floors(self, missing: Sequence[Pair]) -> list[Fact]:
        later = {j for _, j in missing}
        others = [it.floor for pair, it in self._pairs.items() if pair not in missing]
        return others + [it[0] for c, it in self._agreements.items() if c not in later]

    def _pays(self, pair: _Pair, a: Case, b: int, j: int) -> Fact:
        """A missing edge costs the pair 1, or its copy of the choice disagrees."""
        if j not in self._agreements:
            return pair.at(a, b)
        proof, goal = self.proof, pair.excess + self._disagreement(pair.picks, b) - 1
        tops = sorted({b - 1, b, len(pair.picks.values)} - {-1})

        def in_case(copy: Case) -> Fact:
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
