"""Published optima: a `.solu` file, a table of names and values, or one value a line."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..errors import TardygenError, counted, quoted
from ..text.integers import EXACT, is_number, parse_whole
from ..text.source import Source
from ..text.tables import Row, delimiter_of, read_rows
from .instance_names import InstanceName, NameIndex, NameMatch

_VALUE_TITLE = re.compile(r"(?i)opt\w*|best\w*|(objective|tardy.?weight|value|ub|upper.?bound)")
# A title says that it is the optimum if it has one of these words, and none but the fillers.
_FOR_BOTH = r"opt(?:im(?:um|al|a))?|best|bks|obj(?:ective)?|val(?:ue)?|sol(?:ution)?|result|z"
_FOR_JOBS = r"ub|upperbound|min(?:imum)?|cost|weight(?:ed)?|tardy|penalty|w[ij]?u[ij]?"
_FOR_CLIQUES = r"max(?:imum)?|clique|omega|ω|independen(?:t|ce)|alpha|α"
_FILLERS = r"known|found|total|sum|σ|of|the|number|size|set|job|function|g|s"
_ONLY_A_BEST = re.compile(r"best|bks|^u")
_MAY_BE_A_FLAG = re.compile(r"opt|optimal|best")
_TRUTHS = {"0", "1", "true", "false", "yes", "no"}
# The likeliest first.
_NAME_TITLES = [
    re.compile(r"(?i)(instance|file|problem|graph)?[ _]?name|instance|file|problem|graph"),
    re.compile(r"(?i)id|no\.?"),
]
# A double that a solver printed may be this far from its whole number.
_SOLVERS_NOISE = Decimal("1e-6")
_LARGEST_EXACT_DOUBLE = 2**53


class StatedOptimum(NamedTuple):
    """What somebody says of an instance. It is never taken for proved."""

    weight: str
    is_only_a_best: bool = False
    """It is the best schedule that they know, and not called optimal."""


class _Entry(NamedTuple):
    line: int
    name: str | None
    value: str
    is_only_a_best: bool


def read(
    source: Source, wanted: Sequence[InstanceName], of_cliques: bool = False
) -> list[StatedOptimum | None]:
    """Values without names are for the instances in the order of `wanted`."""
    source.require_content()
    entries = list(_listed(source, of_cliques))
    if all(entry.name is None for entry in entries):
        found = _by_place(source, entries, wanted)
    else:
        found = _by_instance(source, entries, NameIndex(wanted))
    if missing := [instance for instance in wanted if instance not in found]:
        example = quoted(missing[0].name)
        if not found:
            raise source.error(f"none of these names is an instance's, such as {example}")
        source.warn(f"there is no value for {len(missing)} of the instances, such as {example}")
    return [found.get(instance) for instance in wanted]


def _by_place(
    source: Source, entries: list[_Entry], wanted: Sequence[InstanceName]
) -> dict[InstanceName, StatedOptimum]:
    if len(entries) != len(wanted):
        values, instances = counted(len(entries), "value"), counted(len(wanted), "instance")
        raise source.error(f"the file has {values} for {instances}")
    return {
        instance: _stated(source, entry) for instance, entry in zip(wanted, entries, strict=True)
    }


def _by_instance(
    source: Source, entries: list[_Entry], names: NameIndex
) -> dict[InstanceName, StatedOptimum]:
    """Each instance takes the entry whose name is closest to its own. No other value is read."""
    matched: list[tuple[NameMatch, _Entry]] = []
    for entry in entries:
        with source.at(entry.line):
            if match := names.match(entry.name or ""):
                matched.append((match, entry))
    closest: dict[InstanceName, tuple[NameMatch, int, StatedOptimum]] = {}
    for match, entry in sorted(matched, key=lambda pair: pair[0].closeness, reverse=True):
        if match.instance not in closest:
            closest[match.instance] = match, entry.line, _stated(source, entry)
            continue
        taken_match, line, taken = closest[match.instance]
        if match == taken_match and _stated(source, entry) != taken:
            cause = f"{quoted(match.instance.name)} has another value on line {line}"
            raise source.error(cause, entry.line)
    return {instance: stated for instance, (_, _, stated) in closest.items()}


def _stated(source: Source, entry: _Entry) -> StatedOptimum:
    value = entry.value
    if re.fullmatch(r"[0-9]{1,16}\.[0-9]{7,20}", value):
        whole = Decimal(value).to_integral_value()
        noise = EXACT.abs(EXACT.subtract(Decimal(value), whole))
        if 0 < noise <= _SOLVERS_NOISE and whole < _LARGEST_EXACT_DOUBLE:
            source.warn(f"took {value} for {whole}, as a solver's floating point", entry.line)
            value = str(whole)
    with source.at(entry.line):
        return StatedOptimum(parse_whole(value, "the optimum"), entry.is_only_a_best)


def _listed(source: Source, of_cliques: bool) -> Iterator[_Entry]:
    is_solu = bool(re.search(r"(?m)^=\w+=\s", source.head))
    is_delimited = delimiter_of(source) is not None and not is_solu
    rows = list(read_rows(source) if is_delimited else source.rows())
    rows = [(line, cells) for line, cells in rows if not cells[0].startswith("#")]
    return _solu(rows) if is_solu else _table(source, rows, of_cliques)


def _solu(rows: list[Row]) -> Iterator[_Entry]:
    """MIPLIB's other lines, such as `=unkn=`, state no schedule."""
    for line, (mark, *rest) in rows:
        if mark in ("=opt=", "=best="):
            if len(rest) != 2:
                raise TardygenError(f"the line should be '{mark} <name> <value>'", line=line)
            yield _Entry(line, rest[0], rest[1], mark == "=best=")


def _table(source: Source, rows: list[Row], of_cliques: bool) -> Iterator[_Entry]:
    rows = _without_heading(rows)
    titles = rows[0][1] if rows and not any(map(is_number, rows[0][1])) else []
    width = len(titles) or max((len(cells) for _, cells in rows), default=1)
    value_at = _column_of_values(source, rows, titles, width, of_cliques)
    name_at = _column_of_names(titles, value_at) if width > 1 else None
    is_only_a_best = bool(titles and _ONLY_A_BEST.search(_letters(titles[value_at])))
    for line, cells in rows[1:] if titles else rows:
        if len(cells) > max(value_at, name_at or 0) and cells[value_at]:
            name = None if name_at is None else cells[name_at]
            yield _Entry(line, name, cells[value_at], is_only_a_best)


def _without_heading(rows: list[Row]) -> list[Row]:
    """A sheet may have a heading above the row that titles its values."""
    start = 0
    for at, (_, cells) in enumerate(rows):
        if any(map(is_number, cells)):
            break
        if any(map(_VALUE_TITLE.fullmatch, cells)):
            start = at
    return rows[start:]


def _column_of_values(
    source: Source, rows: list[Row], titles: list[str], width: int, of_cliques: bool
) -> int:
    others = {
        at
        for at, title in enumerate(titles)
        if not _says_optimum(title, of_cliques) or _is_a_flag(title, at, rows[1:])
    }
    titled = [at for at, title in enumerate(titles) if _VALUE_TITLE.fullmatch(title)]
    possible = [at for at in titled if at not in others]
    if not possible and (refused := next(iter(titled), width - 1)) in others:
        cause = (
            f"the column {quoted(titles[refused])} holds a bound, a flag or the like, by its title"
        )
        raise source.error(f"{cause}: title that of the optima `optimum`", rows[0][0])
    if width > 2 and len(possible) != 1:
        cause = "it is unclear which column has the optima: title one `optimum`, or keep two"
        raise source.error(cause, rows[0][0])
    return possible[0] if possible else width - 1


def _letters(title: str) -> str:
    return "".join(filter(str.isalpha, title.lower()))


def _says_optimum(title: str, of_cliques: bool) -> bool:
    """An upper bound is the weight of some schedule, but is the size of no clique."""
    words = f"{_FOR_BOTH}|{_FOR_CLIQUES if of_cliques else _FOR_JOBS}"
    return not title or bool(
        re.fullmatch(f"(?:{_FILLERS})*(?:{words})(?:{words}|{_FILLERS})*", _letters(title)[:60])
    )


def _is_a_flag(title: str, place: int, rows: list[Row]) -> bool:
    """`optimal` may be the optimum, or say whether another column is."""
    cells = {row[place].lower() for _, row in rows if len(row) > place} - {""}
    return bool(_MAY_BE_A_FLAG.fullmatch(_letters(title))) and cells <= _TRUTHS


def _column_of_names(titles: list[str], value_at: int) -> int:
    """By its title, or else the first column that does not hold the values."""
    titled = (
        at for kind in _NAME_TITLES for at, title in enumerate(titles) if kind.fullmatch(title)
    )
    return next(titled, 1 if value_at == 0 else 0)
