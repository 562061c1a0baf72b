"""index.html: a dataset as a sortable table and a plot, with nothing loaded from elsewhere."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from importlib.resources import files
from itertools import chain, count
from string import Template

from ..errors import counted
from ..limits import size_text
from ..text.markup import COLOURS, escaped
from .manifest import NO_THRESHOLD, TIERS, UNBOUNDED, Entry, Manifest

_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 860, 14, 330
_SHOWN_DIGITS = 20
# Twins share a spot, so a yes stands above it and a no below.
_SHAPES = {"yes": "m0 -8l5 7.5h-10z", "no": "m0 8l5 -7.5h-10z", "unknown": "m-3 -3h6v6h-6z"}
_PROOFS = (
    "<p>{} of the {} optima have a proof, linked among their files. Check one with "
    "<code>tardygen check JOBS PROOF</code>.</p>\n"
)


def write(manifest: Manifest) -> str:
    entries = manifest.instances
    answers = Counter(entry.answer for entry in entries)
    tiers = Counter(entry.tier for entry in entries)
    proved = sum("proof" in entry.files for entry in entries)
    facts = [
        f"{counted(len(entries), 'instance')} of 1||ΣwU",
        ", ".join(
            f"{answers[answer]} {answer}" for answer in ("yes", "no", "unknown") if answers[answer]
        ),
        f"{answers[NO_THRESHOLD]} without a yes or no" if answers[NO_THRESHOLD] else "",
        ", ".join(f"{tiers[tier]} {tier}" for tier in (*TIERS, UNBOUNDED) if tiers[tier]),
        f"{len(manifest.failed)} failed to build" if manifest.failed else "",
    ]
    template = files(__package__).joinpath("page.html").read_text(encoding="utf-8")
    return Template(template).substitute(
        name=escaped(manifest.name),
        generator=escaped(manifest.generator),
        facts=escaped(" · ".join(filter(None, facts))),
        plot="\n".join(_plot(entries)) if entries else "",
        families=" ".join(map(_legend, _colours(entries).items())),
        rows="\n".join(map(_row, entries)),
        proofs=_PROOFS.format(proved, len(entries)) if proved else "",
    )


def _family(entry: Entry) -> str:
    """The plot shows the jobs already, so one colour serves all sizes with so many values."""
    return entry.ladder if entry.few_values else entry.group


def _colours(entries: Sequence[Entry]) -> dict[str, str]:
    """Past the fixed colours, hues follow the golden angle."""
    families = dict.fromkeys(map(_family, entries))
    further = (f"hsl({place * 137 % 360} 60% 45%)" for place in count())
    return dict(zip(families, chain(COLOURS, further), strict=False))


def _legend(family: tuple[str, str]) -> str:
    name, colour = escaped(family[0]), family[1]
    swatch = f'<span style="color: {colour}">■</span>'
    return f'<button class="family" value="{name}">{swatch} {name}</button>'


def _row(entry: Entry) -> str:
    texts = (entry.name, entry.origin or "its size", entry.tier, entry.shown_answer, entry.variant)
    cells = [f"<td>{escaped(text)}</td>" for text in texts]
    cells += map(_number, (entry.jobs, entry.bits, entry.distinct_p, entry.distinct_w))
    cells.append(_number(entry.upper_bound, "≤ " if entry.optimum is None else ""))
    links = (
        f'<a href="{escaped(file.path)}" title="{size_text(file.bytes)}">{escaped(role)}</a>'
        for role, file in entry.files.items()
        if role != "certificate"
    )
    cells += (f"<td>{' '.join(links)}</td>", f"<td>{escaped(entry.group)}</td>")
    return f'<tr data-family="{escaped(_family(entry))}">{"".join(cells)}</tr>'


def _number(value: int | str, prefix: str = "") -> str:
    text = str(value)
    shown = text
    if len(text) > _SHOWN_DIGITS:
        shown = f"<details><summary>{len(text):,} digits</summary>{text}</details>"
    return f'<td class="number" data-value="{text}">{prefix}{shown}</td>'


def _plot(entries: Sequence[Entry]) -> Iterator[str]:
    """Jobs against bits, both on log scales. A family has a colour, and an answer a shape."""
    jobs = _ticks([entry.jobs for entry in entries])
    bits = _ticks([entry.bits for entry in entries])

    def x(value: int) -> int:
        return round(_LEFT + (_RIGHT - _LEFT) * _share(value, jobs))

    def y(value: int) -> int:
        return round(_BOTTOM - (_BOTTOM - _TOP) * _share(value, bits))

    for tick in jobs:
        yield f'<path class="grid" d="M{x(tick)} {_TOP}V{_BOTTOM}"/>'
        yield f'<text x="{x(tick)}" y="{_BOTTOM + 18}" text-anchor="middle">{tick:,}</text>'
    for tick in bits:
        yield f'<path class="grid" d="M{_LEFT} {y(tick)}H{_RIGHT}"/>'
        yield f'<text x="{_LEFT - 8}" y="{y(tick) + 4}" text-anchor="end">{tick:,}</text>'
    for place, (name, most) in enumerate(TIERS.items()):
        if bits[0] <= most <= bits[-1]:
            # The lines for 53 and 63 bits lie close, so one label goes below and one above.
            label = y(most) + (-4 if place == len(TIERS) - 1 else 13)
            yield f'<path class="tier" d="M{_LEFT} {y(most)}H{_RIGHT}"/>'
            yield f'<text x="{_LEFT + 4}" y="{label}">{name}</text>'
    colours = _colours(entries)
    for entry in entries:
        tip = f"<title>{escaped(entry.name)}: {entry.jobs:,} jobs, {entry.bits:,} bits</title>"
        steps = f"M{x(entry.jobs)} {y(entry.bits)}{_SHAPES.get(entry.answer, _SHAPES['unknown'])}"
        look = f'class="mark {escaped(entry.answer)}" fill="{colours[_family(entry)]}"'
        yield f'<path {look} data-name="{escaped(entry.name)}" d="{steps}">{tip}</path>'


def _ticks(values: list[int]) -> list[int]:
    """Round numbers around the values: 1, 2 and 5 times a power of ten, if that is not too many."""
    powers = [10**power for power in range(len(str(min(values))) - 1, len(str(max(values))) + 1)]
    ticks = (
        powers if len(powers) > 4 else [factor * power for power in powers for factor in (1, 2, 5)]
    )
    first = max((tick for tick in ticks if tick <= min(values)), default=ticks[0])
    return [
        tick for tick in ticks if first <= tick <= min(tick for tick in ticks if tick > max(values))
    ]


def _share(value: int, ticks: list[int]) -> float:
    return math.log(max(value, 1) / ticks[0]) / math.log(ticks[-1] / ticks[0])
