"""From docs/compact.md, as lines of a proof: a better schedule is full.

The comment above a step is the inequality that it shows, in the letters of that page. A block's
`gap` is its load plus its early fillers, less R − 1. A full schedule has no gap and no surplus.
"""

from itertools import accumulate

from ....formats.text.integers import to_int
from ...proof.derivation import TRUE, Derivation, Fact, Premise
from ...proof.forms import COUNT, TIME, Form, at, over, total
from .gadgets import Block, Layout


class BlockSpan:
    """A block's jobs: twins after `start` through `middle`, then fillers through `end`."""

    def __init__(self, proof: Derivation, block: Block, start: int, counts: list[Form]) -> None:
        self.block, self.start, self.size = block, start, block.top + 1
        self.middle = start + 2 * block.entries
        coarse_end = self.middle + block.filler_copies[0]
        self.end = coarse_end + block.filler_copies[1]
        self.time_unit, self.weight_unit = (
            to_int(str(unit)) for unit in (block.time_unit, block.weight_unit)
        )
        self.load = block.stride * counts[block.pair[0]] + counts[block.pair[1]]
        self.fillers = block.stride * over(COUNT, self.middle, coarse_end) + over(
            COUNT, coarse_end, self.end
        )
        self.gap = self.load + self.fillers - block.top
        entries = range(block.entries + 1)
        self.surplus = [over(COUNT, start, start + 2 * entry) - entry for entry in entries]
        """The early twins of so many entries, less one for each."""
        self.lengths = [0, *(job.p for job in proof.jobs[start : self.middle : 2])]
        # Load ≥ 0
        self.has_load = proof.show(self.load)
        self.caps, self.reached, self.spent = [TRUE], [TRUE], [TRUE]
        """By entry: its surplus is at most 0, and at least 0; and the time of the twins so far."""
        self.not_over = self.clock = TRUE
        """The gap is at most 0. The time at its start is at least T and its load."""

    def spend_next(self, proof: Derivation, elapsed: int) -> Fact:
        """With rising lengths, making room for a twin costs more than one earlier twin."""
        entry = len(self.spent)
        length, time = self.lengths[entry], over(TIME, self.start, self.start + 2 * entry)
        rise = length - self.lengths[entry - 1]
        goal = time - length * self.surplus[entry] - elapsed
        # The time of the twins so far ≥ one twin per entry, plus this length·surplus.
        self.spent.append(proof.show(goal, self.spent[-1], (rise, self.caps[-1])))
        return self.spent[-1]

    def entries(self) -> list[tuple[int, int]]:
        """Each one's last job, and the time of one twin per entry up to it."""
        ends = range(self.start + 2, self.middle + 1, 2)
        return list(zip(ends, accumulate(self.lengths[1:]), strict=True))

    def filler_time(self, proof: Derivation) -> Fact:
        # The early fillers' time ≥ t·(what they add to the load).
        return proof.show(over(TIME, self.middle, self.end) - self.time_unit * self.fillers)


class BlockFullness:
    """Derives that a better schedule is full."""

    def __init__(self, proof: Derivation, layout: Layout, parameter: str) -> None:
        proof.step = "full"
        self._proof, self.picks, skips, start = proof, list[Form](), [], 0
        self._ends: list[int] = []
        """Each anchor, and the last of each class's choices."""
        for selector in layout.selectors:
            choices = selector.pick.copies
            self.picks.append(over(COUNT, start + 1, start + 1 + choices))
            skips.append(over(COUNT, start + 1 + choices, start + 1 + 2 * choices))
            self._ends += (start + 1, start + 1 + 2 * choices)
            start += 1 + 2 * choices
        self.spans: list[BlockSpan] = []
        for block in layout.blocks:
            self.spans.append(BlockSpan(proof, block, start, self.picks if block.large else skips))
            start = self.spans[-1].end
        self._later = [TRUE] * (len(self.spans) + 1)
        """The loads of the blocks from this one on take no negative time."""
        for place, span in reversed(list(enumerate(self.spans))):
            self._later[place] = proof.add(self._later[place + 1], (span.time_unit, span.has_load))
        self._unit, anchor = proof.jobs[0].p, proof.jobs[self._ends[-2] - 1]  # X
        self._penalty = 1 + sum(block.entries + 1 for block in layout.blocks[::2])  # K
        caps = self._cap_selectors()
        if parameter == "p":
            step, reached = self._penalty, self._all_stages_at_once(caps)
        else:
            step = anchor.w // 2  # V
            reached = self._block_by_block(caps, step)
        self.chosen = list(map(proof.add, reached[1::2], caps[::2]))
        """By class: its x and ¬x jobs are n − 1 at least."""
        self.settled: list[Premise] = [
            *((step, cap) for cap in caps),
            (anchor.w - 2 * step, caps[-1]),
        ]
        self.settled += ((span.weight_unit, span.not_over) for span in self.spans)

    def _cap_selectors(self) -> list[Fact]:
        """After each anchor and each class's choices, no more jobs are early than when full."""
        proof, spent, caps = self._proof, TRUE, []
        for end in self._ends:
            # The time so far ≥ X·(early jobs so far).
            spent = proof.show(at(TIME, end) - self._unit * at(COUNT, end), spent)
            # Early jobs so far ≤ ⌊due date / X⌋.
            caps.append(proof.add(proof.due(end), spent, per=self._unit))
        return caps

    def _selector_time(self) -> Fact:
        end, loads = self._ends[-1], self._later[0].form
        # The selectors' time ≥ X·(their early jobs) + t·load for every block.
        return self._proof.show(at(TIME, end) - self._unit * at(COUNT, end) - loads)

    def _all_stages_at_once(self, selector_caps: list[Fact]) -> list[Fact]:
        """Parameter p. Returns that each of the selectors' caps is reached."""
        proof, long_caps = self._proof, self._cap_each_stage()
        # The slack of the selectors' stages ≥ 0, and so is that of each block's.
        slacks = [proof.add(*caps) for caps in (selector_caps, *long_caps)]
        # All slack together ≤ 0, since a unit of it loses K.
        enough = proof.show(-total(slack.form for slack in slacks), proof.better, per=self._penalty)
        for_selectors, *for_blocks = proof.each_zero(slacks, enough)
        reached = proof.each_zero(selector_caps, for_selectors)
        # `cap` and `reach` say that the stage before a block is exactly full. Adding them to a
        # long cap, which counts from the first job, leaves a short one about the block alone.
        cap, reach = selector_caps[-1], reached[-1]
        for span, (*caps, last), no_slack in zip(self.spans, long_caps, for_blocks, strict=True):
            size = span.size
            # The time before the block ≥ T + t·load.
            span.clock = proof.add(span.clock, (size * span.time_unit, reach))
            # Each surplus ≤ 0, and R·(the last surplus) + gap ≤ 0.
            below = [proof.add(long_cap, reach) for long_cap in caps]
            below.append(proof.add(last, (size, reach)))
            # The same, with ≥.
            above = proof.each_zero(below, proof.add(no_slack, (len(caps) + size, cap)))
            span.caps, span.reached = [TRUE, *below[:-1]], [TRUE, *above[:-1]]
            # Gap ≤ 0
            span.not_over = proof.add(below[-1], (size, above[-2]))
            cap, reach = last, proof.add(above[-1], (size, reach))
        return reached

    def _cap_each_stage(self) -> list[list[Fact]]:
        """By block, S_h ≤ T_h / unit(h) for each entry and then for the fillers."""
        proof, clock, long_caps = self._proof, self._selector_time(), []
        for place, span in enumerate(self.spans):
            # The time before the block ≥ its whole units of Y + t·load.
            span.clock = proof.add(clock, self._later[place + 1])
            # The same without the load.
            start = proof.add(span.clock, (span.time_unit, span.has_load))
            # S_h ≤ T_h / Y, by each entry's due date.
            caps = [
                proof.add(
                    proof.due(job), start, span.spend_next(proof, elapsed), per=span.lengths[1]
                )
                for job, elapsed in span.entries()
            ]
            # The time after the block ≥ that before it, plus its early twins and fillers.
            clock = proof.add(clock, span.spent[-1], span.filler_time(proof))
            # S_h ≤ T_h / t, by the fillers' due date.
            last = proof.add(proof.due(span.end), clock, self._later[place + 1], per=span.time_unit)
            long_caps.append([*caps, last])
        return long_caps

    def _block_by_block(self, selector_caps: list[Fact], step: int) -> list[Fact]:
        """Parameter w: what is not yet shown full cannot win back one unit of what is next.

        A block's gain is its weight beyond that of a full one, bonuses aside. `step` is V.
        """
        proof, spans = self._proof, self.spans
        gains = [span.weight_unit * (span.size * span.surplus[-1] + span.gap) for span in spans]
        lacking = total(cap.form for cap in selector_caps)
        # Σ gains − V·(what the selectors lack) > −K
        nearly = proof.show(total(gains) - step * lacking + self._penalty - 1, proof.better)
        most = self._most_gains()
        # The selectors lack nothing, since all gains together are below V.
        reached = proof.each_zero(selector_caps, proof.add(nearly, *most, per=step))
        # Σ gains > −K. Each block leaves this sum once it is shown full.
        nearly = proof.add(nearly, *((step, cap) for cap in selector_caps))
        # The selectors' time ≥ T + t·load for every block.
        clock = proof.add(self._selector_time(), (self._unit, reached[-1]))
        for place, span in enumerate(spans):
            later, time_unit, weight_unit = self._later[place + 1], span.time_unit, span.weight_unit
            # The time before the block ≥ T + t·load.
            span.clock = proof.add(clock, later)
            # The last surplus ≥ 0, since all that follows gains less than a twin.
            whole = proof.add(nearly, *most[2 * place + 1 :], per=weight_unit * span.size)
            self._fill_twins(span, whole)
            # u·gap + Σ later gains > −K
            nearly = proof.add(nearly, (weight_unit * span.size, span.caps[-1]))
            # The time after the block ≥ T + t·gap + the later loads.
            spent = span.spent[-1], (span.lengths[-1], whole), span.filler_time(proof)
            clock = proof.add(clock, *spent)
            # Gap ≤ 0, by the fillers' due date.
            span.not_over = proof.add(proof.due(span.end), clock, later, per=time_unit)
            # Gap ≥ 0, since the later blocks gain less than u.
            topped_up = proof.add(nearly, *most[2 * place + 2 :], per=weight_unit)
            # The time after the block ≥ T + the later loads.
            clock = proof.add(clock, (time_unit, topped_up))
            # Σ later gains > −K
            nearly = proof.add(nearly, (weight_unit, span.not_over))
        return reached

    def _most_gains(self) -> list[Premise]:
        """Two bounds for each block, weighted as they count in its gain."""
        proof, most = self._proof, list[Premise]()
        for span in self.spans:
            # The last surplus ≤ m: both twins of every entry.
            all_twins = proof.show(span.block.entries - span.surplus[-1])
            # Gap ≤ R − 1: all fillers, on top of the largest load.
            all_fillers = proof.show(span.block.top - span.gap)
            most += ((span.weight_unit * span.size, all_twins), (span.weight_unit, all_fillers))
        return most

    def _fill_twins(self, span: BlockSpan, whole: Fact) -> None:
        """At most ℓ twins of the first ℓ entries fit, and only one from each reaches ℓ."""
        proof = self._proof
        # The time before the block ≥ T.
        start = proof.add(span.clock, (span.time_unit, span.has_load))
        for length, (job, elapsed) in zip(span.lengths[1:], span.entries(), strict=True):
            # Surplus ≤ 0, by the entry's due date.
            span.caps.append(
                proof.add(proof.due(job), start, span.spend_next(proof, elapsed), per=length)
            )
        *earlier, last = span.surplus[1:]
        goal = total(earlier) - span.block.entries * last
        # Σ earlier surpluses ≥ m·(the last surplus), by the last twin's due date.
        room = proof.show(goal, proof.due(span.middle), start, per=span.lengths[1])
        # Σ earlier surpluses ≥ 0, and so is each of them.
        none_left = proof.add(room, (span.block.entries, whole))
        span.reached = [TRUE, *proof.each_zero(span.caps[1:-1], none_left), whole]
