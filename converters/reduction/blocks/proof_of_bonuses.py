"""From docs/compact.md, as lines of a proof: full schedules are selections.

The comment above a step is the inequality that it shows, in the letters of that page.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from itertools import accumulate

from ....formats.data.psi import PSI, Pair, Relation
from ...proof.cases import Case, CaseSplit
from ...proof.derivation import TRUE, Derivation, Fact, Premise
from ...proof.forms import EARLY, WEIGHT, Form, at, over, total
from .gadgets import Layout
from .proof_of_fullness import BlockFullness, BlockSpan


class _Bonuses:
    """A bonus twin is tardy once the load passes its position."""

    def __init__(self, proof: Derivation, span: BlockSpan) -> None:
        self._proof, self._span = proof, span
        plain_weights = (job.w for job in proof.jobs[span.start + 1 : span.middle : 2])
        self._weights = list(accumulate(plain_weights, initial=0))
        count, positions = span.block.entries, span.block.positions()
        self._positions = sorted(positions)
        # Positions rise in a large block and fall in a small one, so each part is a range.
        order = range(1, count + 1) if span.block.large else range(count, 0, -1)
        self.lost = self._lost(0, count)
        late, rest = [TRUE], [TRUE]
        for entry in reversed(order):
            # This entry and those of higher positions lose ≥ 0.
            rest.append(proof.add(rest[-1], self._loses(entry, TRUE)))
        for place, entry in enumerate(order):
            past = proof.split(span.load, self._positions[place])[1]
            earlier = late[-1]
            if place:
                # The entries of lower positions lose ≥ 1 each, if the load passes this one.
                earlier = proof.discharge(earlier, span.load, self._positions[place - 1], past)
            # So does this entry.
            late.append(proof.add(earlier, self._loses(entry, self._is_tardy(entry, past))))
        # Item k: the block loses ≥ k bonuses, if the load passes k positions.
        self._at_least = list(map(proof.add, late, reversed(rest)))

    def _lost(self, start: int, end: int) -> Form:
        """In a full schedule, the bonuses that the entries after `start` through `end` lose."""
        first = self._span.start
        tardy = over(WEIGHT, first + 2 * start, first + 2 * end)
        return tardy - (self._weights[end] - self._weights[start])

    def _is_tardy(self, entry: int, past: Fact) -> Fact:
        span, job = self._span, self._span.start + 2 * entry - 1
        before = span.spent[entry - 1], (span.lengths[entry - 1], span.reached[entry - 1])
        premises = self._proof.due(job), span.clock, (span.time_unit, past), *before
        # x ≤ 0 for the bonus twin, by its due date.
        return self._proof.show(-at(EARLY, job), *premises, per=span.lengths[entry])

    def _loses(self, entry: int, is_tardy: Fact) -> Fact:
        span, weight = self._span, self._weights[entry] - self._weights[entry - 1]
        one_twin = (weight, span.caps[entry]), (weight, span.reached[entry - 1])
        least = 0 if is_tardy is TRUE else 1
        # The entry loses ≥ 1 if its bonus twin is tardy, and else ≥ 0: only one twin is early.
        goal = self._lost(entry - 1, entry) - least
        return self._proof.show(goal, is_tardy, *one_twin)

    def lost_at(self, load: int, *premises: Premise) -> Fact:
        """The premises show that the load is at least this."""
        passed = bisect_left(self._positions, load)
        if not passed:
            return self._at_least[0]
        position = self._positions[passed - 1]
        # The block loses ≥ the positions below the load.
        return self._proof.discharge(self._at_least[passed], self._span.load, position, *premises)


class _Pair:
    """Its excess is the bonuses that it loses, beyond those that an edge would lose."""

    def __init__(
        self, proof: Derivation, relation: Relation, spans: Sequence[BlockSpan], mirror: Fact
    ) -> None:
        self._proof, self._relation, self._mirror = proof, relation, mirror
        self._large, self._small = (_Bonuses(proof, span) for span in spans)
        unavoidable = len(relation.listed) - 1 + relation.inverted
        self.excess = self._large.lost + self._small.lost - unavoidable
        ends = {end for rank in relation.listed for end in (rank - 1, rank)}
        tops = sorted((ends | {relation.size - 1}) - {-1})

        def in_case(ranks: Case) -> Fact:
            lowest = tops[ranks.place - 1] + 1 if ranks.place else 0
            return self.between(lowest, [ranks.at_least], tops[ranks.place], [ranks.at_most])

        # Excess ≥ 0, wherever the rank lies among the listed ones.
        self.floor = CaseSplit(proof, spans[0].load, tops).prove(self.excess, in_case)

    def between(
        self, lowest: int, above: list[Premise], highest: int, below: list[Premise]
    ) -> Fact:
        """The premises put the selected pair's rank between these two."""
        small = self._small.lost_at(self._relation.size - 1 - highest, self._mirror, *below)
        # Both blocks lose ≥ the listed ranks below the lowest and above the highest.
        return self._proof.add(self._large.lost_at(lowest, *above), small)


class CompactArgument:
    """Derives that a better schedule's bonuses are those of a selection."""

    def __init__(self, proof: Derivation, psi: PSI, layout: Layout, parameter: str) -> None:
        self._proof, self._sizes = proof, psi.sizes
        self._full = full = BlockFullness(proof, layout, parameter)
        self._choices: dict[int, CaseSplit] = {}
        self._pairs: dict[Pair, _Pair] = {}
        proof.step = "bonus"
        for spans in zip(full.spans[::2], full.spans[1::2], strict=True):
            i, j = pair = spans[0].block.pair
            # Large load + small load ≥ R − 1
            mirror = proof.add((self._sizes[j], full.chosen[i]), full.chosen[j])
            self._pairs[pair] = _Pair(proof, psi.pairs[pair], spans, mirror)

    def choice(self, c: int) -> CaseSplit:
        if c not in self._choices:
            self._choices[c] = CaseSplit(self._proof, self._full.picks[c], range(self._sizes[c]))
        return self._choices[c]

    def budget(self, too_many: int) -> Fact:
        goal = too_many - 1 - total(part.excess for part in self._pairs.values())
        # Σ excesses ≤ too_many − 1
        return self._proof.show(goal, self._proof.better, *self._full.settled)

    def floors(self, missing: Sequence[Pair]) -> list[Fact]:
        return [part.floor for pair, part in self._pairs.items() if pair not in missing]

    def losses(self, missing: Sequence[Pair], chosen: Mapping[int, Case]) -> list[Fact]:
        losses = []
        for i, j in missing:
            a, b, n = chosen[i], chosen[j], self._sizes[j]
            rank = a.place * n + b.place
            above: list[Premise] = [(n, a.at_least), b.at_least]
            # Excess ≥ 1, since this rank is no edge.
            losses.append(self._pairs[i, j].between(rank, above, rank, [(n, a.at_most), b.at_most]))
        return losses
