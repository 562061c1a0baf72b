"""What `explain` shows."""

from collections.abc import Mapping
from typing import NamedTuple

from ..data.psi import PSI

COLUMN_NAMES = {"p": "processing times", "w": "weights"}


class JobLine(NamedTuple):
    """One kind of job, with what it stands for."""

    name: str
    meaning: str
    has_bonus: bool
    p: str
    w: str
    d: str
    copies: int
    early: int
    start: int
    """When its first early copy starts."""
    shown: dict[str, str]
    """p, w and d for the reader: as formulas, where the encoding has them."""


class Stage(NamedTuple):
    """A gadget, and the running totals of the early jobs once it is scheduled."""

    title: str
    note: str
    jobs: list[JobLine]
    time: str
    weight: str
    read_out: dict[str, list[str]]
    """Those totals, split into the explanation's columns."""
    shown: dict[str, str]
    """The time and the weight for the reader."""


class ValueCount(NamedTuple):
    """A processing time or a weight, and how many jobs have it."""

    value: str
    jobs: int


class Explanation(NamedTuple):
    """One selection, followed through all the jobs."""

    psi: PSI
    selection: list[int]
    headline: str
    units: Mapping[str, str]
    terms: dict[str, str]
    parameter: str
    distinct: dict[str, list[ValueCount]]
    """By column, p or w."""
    legend: str
    """How to read the columns."""
    columns: list[str]
    stages: list[Stage]
    conclusion: list[str]

    def distinct_summary(self) -> str:
        counts = " and ".join(
            f"{len(self.distinct[column])} distinct {name}" for column, name in COLUMN_NAMES.items()
        )
        return (
            f"There are {counts}. The number of {COLUMN_NAMES[self.parameter]} is bounded by the "
            "pattern, however large the classes are. That is the point of the reduction."
        )

    def totals_table(self, width: int) -> list[str]:
        """The running totals as aligned lines, in as many parts as the width needs."""
        rows = [["after", "", *self.columns]]
        for stage in self.stages:
            for place, (what, cells) in enumerate(stage.read_out.items()):
                rows.append(["" if place else stage.title, what, *cells])
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        labels = [f"{row[0]:<{widths[0]}}  {row[1]:<{widths[1]}}" for row in rows]
        parts: list[list[str]] = []
        for column in range(2, len(widths)):
            cells = [row[column].rjust(widths[column]) for row in rows]
            if parts and len(parts[-1][0]) + 3 + widths[column] <= width:
                parts[-1] = [f"{a} | {b}" for a, b in zip(parts[-1], cells, strict=True)]
            else:
                parts.append([f"{a}  {b}" for a, b in zip(labels, cells, strict=True)])
        return [line for part in parts for line in ("", *part)][1:]
