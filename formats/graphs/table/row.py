"""What one row of a table says: an edge, or a vertex on its own."""

import re
from typing import NamedTuple

from ...delimited.kinds import MEASURE
from ...delimited.roles import Roles
from ...delimited.sample import ARROWS
from ...errors import TardygenError, quoted


class Statement(NamedTuple):
    """What one row of a table says: an edge, a vertex or neither."""

    ends: list[str]
    """The second is empty for a vertex on its own, and both are for a row of other things."""
    is_arc: bool
    others: dict[int | None, str]
    """The remaining cells, by column."""
    labels: list[str]
    """Those of them that could be labels."""

    @property
    def edge_label(self) -> str | None:
        return next(
            (label for label in self.labels if not MEASURE.fullmatch(label) or "'label'" in label),
            None,
        )

    @property
    def width(self) -> int:
        return 2 + len(self.others)


def statement_of(cells: list[str], roles: Roles, is_delimited: bool) -> Statement:
    as_written, is_arc = cells, False
    if not roles.are_others_ignored:
        cells, is_arc = _without_arrow(cells, is_delimited)
    others: dict[int | None, str] = dict(enumerate(cells))
    ends = [others.pop(at, "") for at in roles.ends]
    is_too_short = len(cells) <= max(roles.ends) and not is_delimited
    lacks_its_first_end = not ends[0] and (bool(ends[1]) or not roles.are_others_ignored)
    if is_too_short or lacks_its_first_end or not re.search(r"\w", "".join(cells)):
        shown = quoted(" ".join(as_written))
        raise TardygenError(f"{shown} is not an edge: an edge list has two names a line")
    # Glasgow's CSV has two titles, and labels in a third column.
    has_untitled_labels = len(cells) == 3 and len(roles.titles) == 2
    are_all_labels = has_untitled_labels or not roles.are_others_ignored
    labels = [cell for at, cell in others.items() if cell and (are_all_labels or at == roles.label)]
    is_arc = is_arc or others.get(roles.direction, "").lower() == "directed"
    return Statement(ends, is_arc, others, labels)


def _without_arrow(cells: list[str], is_delimited: bool) -> tuple[list[str], bool]:
    """The cells of `a -> b`, `a -- b` or `a>b` as those of `a b`, and whether it is an arc."""
    # A name such as `<b>` has no arrow.
    if is_delimited and re.match("[^<]*>", cells[0]):
        tail, _, head = cells[0].partition(">")
        return [tail.rstrip(" -"), head.strip(), *filter(None, cells[1:])], True
    if cells[2:] and cells[1] in ARROWS:
        return [cells[0], *cells[2:]], cells[1] not in ("-", "--")
    return cells, False


def weight_in(cell: str) -> str:
    """networkx writes each edge's attributes as a dictionary."""
    if not cell.startswith("{"):
        return cell
    found = re.search(r"'weight': *([^,}]*)", cell)
    return found[1] if found else ""


def has_marks(names: list[str]) -> bool:
    """An empty cell, an arrow, or the dots that stand for rows left out."""
    text = "\n".join(["", *names, ""])
    return any(mark in text for mark in ("\n\n", ">", "→", "-\n", ".\n", "…"))


def are_measures(cells: set[str]) -> bool:
    return "".join(cells).isdigit() or all(
        MEASURE.fullmatch(cell) and cell[:1] != "{" for cell in cells
    )
