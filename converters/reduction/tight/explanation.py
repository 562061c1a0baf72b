"""Follows one selection through the picks, tables and closers."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ....formats.data.psi import PSI
from ..commentary import Commentary, Gadget, Meaning
from .pricing import Jobs
from .rows import JobRow
from .units import Units
from .witness import early_flags

_TERMS = {
    "pick": "A job x_c. In each group of picks, the number of early ones is a vertex of class c, "
    "counted from 0. A class has one group, or copy, for each earlier class that it is linked to.",
    "digit": "A class's part of the running time. It sums the copies of the class's choice.",
    "value": "A small number on a job, added to its weight (parameter p) or taken from its time "
    "(parameter w).",
    "loss": "The value of the tardy picks and entries, and the cost of the early fillers and "
    "closers. It is the same for every selection, but for 1 more per missing edge.",
    "table": "Jobs of one length, called entries, of which all but one fit. The running time "
    "decides which is the cheapest to leave out.",
    "pair table": "One entry per pair of vertices of two classes. Leaving out a pair that is not "
    "joined loses 1 more.",
    "agreement": "A table with one entry per vertex, whose values make copies that differ lose.",
    "filler": "A job that makes up for the tardy picks, so that a stage takes a fixed time.",
    "closer": "A job that fills a class's digit once all its pairs are tested.",
}
_TOKEN = {
    "token": "A job of length and weight 1. Each unit of extra loss leaves room for one less."
}


def commentary(
    rows: Sequence[Jobs], units: Units, psi: PSI, selection: Sequence[int]
) -> Commentary:
    gadgets, states = [], []
    digits, loss = dict.fromkeys(units.with_digit, 0), 0
    for _, group in groupby(rows, key=lambda placed: placed.row.stage or placed.row.name):
        members = list(group)
        for row in (jobs.row for jobs in members):
            flags = early_flags(row, units, selection)
            values = zip(row.values.between(0, len(flags)), flags, strict=True)
            loss += sum(
                -value * early if value < 0 else value * (1 - early) for value, early in values
            )
            if row.low and row.role != "lone":
                c = row.classes[0]
                digits[c] += sum(flags) * (units.copies[c] if row.role == "closers" else 1)
        main = next((jobs.row for jobs in members if jobs.table), members[0].row)
        meanings = [Meaning(text) for jobs in members for text in _meanings(jobs, psi)]
        gadgets.append(Gadget(*_heading(main, units, psi, selection), meanings))
        states.append(
            [*(f"{digit} of {units.digit_top(c)}" for c, digit in digits.items()), str(loss)]
        )
    account = f"Loss: {loss}, where the threshold allows {units.least_loss - units.empty_pairs}."
    return Commentary(
        terms=_TERMS | (_TOKEN if units.pays_in_time else {}),
        gadgets=gadgets,
        legend="What each class's digit holds, and the loss so far:",
        columns=[*(f"class {c + 1}" for c in digits), "loss"],
        read_out=lambda place, time, weight: {"": states[place]},
        account=account,
    )


def _heading(row: JobRow, units: Units, psi: PSI, selection: Sequence[int]) -> tuple[str, str]:
    if row.role == "lone":
        return "no test", "each pair of classes has all edges or none, so one job will do"
    if row.role == "tokens":
        early = sum(early_flags(row, units, selection))
        return "tokens", f"{early} of {row.values.count} fit: one for each pair that is joined"
    c, j = row.classes[0], row.classes[-1]
    u, v = psi.classes[c][selection[c]], psi.classes[j][selection[j]]
    picked = f"early picks: {selection[j]} of {units.sizes[j] - 1}, which selects vertex {v}"
    if row.role == "picks":
        return f"class {c + 1} opens", picked
    if row.role == "agreement":
        return (
            f"class {c + 1} agrees",
            f"its {units.copies[c]} copies say {u}, whose entry is tardy",
        )
    if row.role == "closers":
        return (
            f"class {c + 1} closes",
            f"its digit is full with {row.values.count - selection[c]} of its closers",
        )
    joined = "an edge" if units.later[c][j].joins(selection[c], selection[j]) else "no edge"
    return f"pair ({c + 1},{j + 1})", f"{picked}; the entry left out is {u}–{v}, {joined}"


def _meanings(jobs: Jobs, psi: PSI) -> Iterator[str]:
    row = jobs.row
    for place, value in enumerate(row.values.between(0, jobs.kinds)):
        rank, what = jobs.kinds - 1 - place, row.role.removesuffix("s")
        if row.role == "agreement":
            what = f"vertex {psi.classes[row.classes[0]][rank]}"
        elif row.role == "edges":
            first, second = (psi.classes[c] for c in row.classes)
            b, a = divmod(rank, len(first))
            what = f"{'edge' if value == rank else 'non-edge'} {first[a]}–{second[b]}"
        yield f"{what}, value {value}" if value or row.table else what
