"""An encoding's own words for `explain`."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ...formats.text.integers import to_text


class Meaning(NamedTuple):
    """What one kind of job stands for."""

    text: str
    has_bonus: bool = False
    name: str | None = None
    """The paper's name for it, where that is not the one in the job stream."""


class Gadget(NamedTuple):
    """Jobs that do one task together."""

    title: str
    note: str
    meanings: list[Meaning]
    """One for each of its kinds of job."""
    spell: Callable[[str, int], str | None] = lambda column, number: None
    """A job's p, w or d as a formula, where that says more than its digits."""


class Commentary(NamedTuple):
    """All that an encoding says of one schedule."""

    terms: dict[str, str]
    gadgets: list[Gadget]
    legend: str
    columns: list[str]
    read_out: Callable[[int, int, int], dict[str, list[str]]]
    """From a gadget's place and the running time and weight, titled rows of those columns."""
    account: str
    """How the schedule's score adds up."""
    units: Mapping[str, str] = {}
    """What the letters in the formulas mean."""
    spell_total: Callable[[int], str] = to_text
