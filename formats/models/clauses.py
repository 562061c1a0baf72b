"""The circuit behind `cnf` and `wcnf`. Variable j is true if job j is early.

In due-date order, one adder per job extends a running sum in binary, which each due date then
compares with its own bits. So the size grows with jobs × bits, and nothing is ever rounded.
"""

from collections.abc import Iterable, Iterator
from itertools import zip_longest

from ..data.due_date_order import DueDateOrder, NumberedKind
from ..data.jobs import Instance
from ..data.profile import ColumnSize, Profile, digits_up_to
from ..text.integers import to_int
from ..text.spool import Spool
from .variables import most_early

_FALSE = 0
"""In place of a literal, for a bit that is known to be 0."""
_CLAUSES_PER_PIECE = 4096


class Circuit:
    """Spools its clauses, because a file's first line must count them."""

    def __init__(self, variables: int, prefix: str) -> None:
        self.variables, self.count = variables, 0
        self._prefix = prefix
        self._pending: list[str] = []
        self._spool: Spool[str] = Spool()

    def add(self, *clauses: str) -> None:
        self._pending += clauses
        if len(self._pending) >= _CLAUSES_PER_PIECE:
            self.flush()

    def flush(self) -> None:
        self.count += len(self._pending)
        self._spool.append("".join([f"{self._prefix}{clause} 0\n" for clause in self._pending]))
        self._pending = []

    def __iter__(self) -> Iterator[str]:
        return iter(self._spool)

    def new_variable(self) -> int:
        self.variables += 1
        return self.variables

    def add_bits(self, bits: Iterable[int]) -> tuple[int, int]:
        """The sum and the carry of up to three literals."""
        inputs = [bit for bit in bits if bit != _FALSE]
        if len(inputs) < 2:
            return inputs[0] if inputs else _FALSE, _FALSE
        s, k = self.new_variable(), self.new_variable()
        if len(inputs) == 2:
            a, b = inputs
            self.add(f"{-a} {-b} {-s}", f"{a} {b} {-s}", f"{-a} {b} {s}", f"{a} {-b} {s}")
            self.add(f"{-a} {-b} {k}", f"{a} {-k}", f"{b} {-k}")
            return s, k
        a, b, c = inputs
        for x, y, z in ((a, b, c), (b, c, a), (c, a, b)):
            self.add(f"{-x} {-y} {k}", f"{x} {y} {-k}", f"{x} {y} {-z} {s}", f"{-x} {-y} {z} {-s}")
        self.add(f"{a} {b} {c} {-s}", f"{-a} {-b} {-c} {s}")
        return s, k


class _RunningSum:
    def __init__(self, circuit: Circuit) -> None:
        self._circuit = circuit
        self._bits: list[int] = []
        self._most = 0

    def add(self, literal: int, number: int, limit: int) -> None:
        """Adds `number` if the literal holds. The sum will be held to `limit`, or a higher one."""
        if number > limit:
            self._circuit.add(f"{-literal}")
            return
        self._most += number
        width = min(self._most, limit).bit_length()
        addend = (literal if digit == "1" else _FALSE for digit in reversed(f"{number:b}"))
        columns = list(zip_longest(self._bits, addend, range(width), fillvalue=_FALSE))[:width]
        self._bits, carry = [], _FALSE
        for old, new, _ in columns:
            bit, carry = self._circuit.add_bits((old, new, carry))
            self._bits.append(bit)
        if carry:
            self._circuit.add(f"{-carry}")

    def hold_to(self, limit: int) -> None:
        """From the top bit down: while the sum equals the limit, it has no 1 where that has a 0."""
        if self._most <= limit:
            return
        self._most = limit
        unequal = ""
        for bit, digit in zip(reversed(self._bits), f"{limit:b}".rstrip("1"), strict=False):
            if digit == "0":
                self._circuit.add(*[f"{unequal}{-bit}"] * (bit != _FALSE))
            elif bit == _FALSE:
                return
            else:
                still_equal = self._circuit.new_variable()
                self._circuit.add(f"{unequal}{-bit} {still_equal}")
                unequal = f"{-still_equal} "


def circuit_of(instance: Instance, decision: bool, prefix: str = "") -> Circuit:
    """The variable after the jobs is fixed, so that an answer shows which question it is for."""
    marker = len(instance) + 1
    circuit, order = Circuit(marker, prefix), DueDateOrder(instance)
    circuit.add(f"{marker if decision else -marker}")
    time = _RunningSum(circuit)
    for kind, last_of_due_date in order.with_last_of_due_date():
        p, due = to_int(kind.p), to_int(kind.d)
        for job in kind.jobs:
            # Early copies come first, which spares the solver their permutations.
            if job > kind.first:
                circuit.add(f"{job - 1} {-job}")
            if p or not most_early(kind):
                time.add(job, p, due)
        if last_of_due_date and due >= 0:
            time.hold_to(due)
    if decision:
        assert instance.threshold is not None
        _hold_tardy_weight(circuit, order, instance.threshold, marker)
    circuit.flush()
    return circuit


def _hold_tardy_weight(
    circuit: Circuit, kinds: Iterable[NumberedKind], limit: int, marker: int
) -> None:
    if limit < 0:
        circuit.add(f"{-marker}")
        return
    weight = _RunningSum(circuit)
    for kind in kinds:
        if w := to_int(kind.w):
            for job in kind.jobs:
                weight.add(-job, w, limit)
    weight.hold_to(limit)


def predicted_bytes(profile: Profile, decision: bool, prefix_length: int = 0) -> int:
    """A full adder has 14 clauses and 50 literals, and a half adder 7 and 19."""
    due_bits = _bits(profile.d.job_digits, profile.jobs)
    sums = [(profile.p, due_bits)]
    sums += [(profile.w, profile.jobs * max(0, profile.weight_bits - 2))] * decision
    full, half = map(
        sum, zip(*(_adders(profile, *running_sum) for running_sum in sums), strict=True)
    )
    compared = due_bits * profile.due_dates * 3 // (4 * max(1, profile.jobs))
    variables = profile.jobs + 2 * (full + half) + compared // 2
    clauses = 14 * full + 7 * half + compared + profile.jobs - profile.kinds
    literals = 50 * full + 19 * half + 5 * compared // 2 + 2 * (profile.jobs - profile.kinds)
    # Each literal has a space, and half of them a sign.
    length = 2 * digits_up_to(variables) // max(1, variables) + 3
    return 120 + clauses * (2 + prefix_length) + literals * length // 2


def _bits(digits: int, numbers: int) -> int:
    return max(0, 2 * digits - numbers) * 1661 // 1000


def _adders(profile: Profile, column: ColumnSize, sum_bits: int) -> tuple[int, int]:
    """Each job has an adder from its lowest 1 up, and a full one at each further 1."""
    scale = profile.jobs, max(1, profile.kinds)
    live, ones = (bits * scale[0] // scale[1] for bits in (column.live_bits, column.one_bits))
    full = max(0, ones - profile.jobs)
    return full, max(0, sum_bits - _bits(column.job_digits, profile.jobs) + live - full)
