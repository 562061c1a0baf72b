"""The growth plot: time against jobs on log scales, with a panel for each ladder of sizes."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import ceil, inf, nan
from statistics import median
from textwrap import fill
from typing import TYPE_CHECKING, NamedTuple

from . import figures
from .data import Results, Score

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PANELS_PER_ROW = 3
_PANEL_INCHES = 2.5
_TITLE_CHARACTERS = 28
_MOST_TICKS = 5
_KEY = "Lines join the medians. Above the limit, × counts each solver's unsolved runs."
# Each solver's unsolved runs stand in a row of their own, this share of the scale above the last.
_ROW_SHARE = 0.09


def ladders_of(all_results: Sequence[Results]) -> list[str]:
    """Those with several sizes, among the instances that are compared."""
    rungs: defaultdict[str, set[str]] = defaultdict(set)
    for score in all_results[0].counted:
        rungs[score.ladder].add(score.rung)
    return [ladder for ladder, sizes in rungs.items() if len(sizes) > 1]


class Rung(NamedTuple):
    """One solver's runs at one size."""

    jobs: float
    seconds: float
    """The median. It is infinite if half of them or more are unsolved, and NaN if it is untimed."""
    unsolved: int


def rungs_of(scores: Iterable[Score]) -> list[Rung]:
    by_size: defaultdict[str, list[Score]] = defaultdict(list)
    for score in scores:
        by_size[score.rung].append(score)
    return sorted(map(_rung, by_size.values()))


def _rung(scores: Sequence[Score]) -> Rung:
    unsolved = sum(not score.solved for score in scores)
    times = [*(seconds for _, seconds in _solved(scores)), *[inf] * unsolved]
    is_timed = any(score.status for score in scores)
    return Rung(
        median(score.jobs for score in scores), median(times) if is_timed else nan, unsolved
    )


def _solved(scores: Iterable[Score]) -> list[tuple[int, float]]:
    return [
        (score.jobs, max(score.seconds, figures.SHORTEST_SECONDS))
        for score in scores
        if score.solved and score.seconds is not None
    ]


def heights_for_the_unsolved(all_results: Sequence[Results]) -> list[float]:
    """One for each solver, above all times and limits."""
    scores = [score for results in all_results for score in results.counted]
    times = [seconds for _, seconds in _solved(scores)]
    times += filter(None, (score.time_limit for score in scores))
    top = max(times, default=1)
    step = max(10, top / min(times, default=1)) ** _ROW_SHARE
    return [top * step**row for row in range(1, len(all_results) + 1)]


def draw(all_results: Sequence[Results], format: str) -> bytes:
    every_ladder = list(dict.fromkeys(score.ladder for score in all_results[0].counted))
    ladders = ladders_of(all_results) or every_ladder or [""]
    columns = min(len(ladders), _PANELS_PER_ROW)
    rows, looks = ceil(len(ladders) / columns), figures.looks_of(all_results)
    heights = heights_for_the_unsolved(all_results)
    with figures.new_figure(2.4 + _PANEL_INCHES * columns, 1 + _PANEL_INCHES * rows) as figure:
        panels = list(figure.subplots(rows, columns, sharey=True, squeeze=False).flat)
        if not any(score.seconds for results in all_results for score in results.counted):
            # Without any point, matplotlib would find no range for a log scale.
            panels[0].set_ylim(figures.SHORTEST_SECONDS, 1)
        for axes, ladder in zip(panels, ladders, strict=False):
            axes.set_title(fill(figures.drawable(ladder, format), _TITLE_CHARACTERS), fontsize=10)
            for look, height in zip(looks, heights, strict=True):
                scores = [score for score in look.results.counted if score.ladder == ladder]
                _draw_solver(axes, look, scores, height)
            figures.mark_limits(axes, all_results)
            _set_scales(axes, [score for score in all_results[0].counted if score.ladder == ladder])
        for axes in panels[len(ladders) :]:
            axes.set_visible(False)
        figure.supxlabel(f"jobs\n{_KEY}", fontsize=10)
        figure.supylabel(figures.time_label(all_results), fontsize=10)
        figures.add_legend(
            figure, looks, [figures.drawable(results.solver, format) for results in all_results]
        )
        return figures.as_bytes(figure, format)


def _draw_solver(axes: "Axes", look: figures.Look, scores: Sequence[Score], height: float) -> None:
    """A line rises to the solver's × where its median is an unsolved run."""
    rungs = rungs_of(scores)
    medians = [(rung.jobs, height if rung.seconds == inf else rung.seconds) for rung in rungs]
    for points, style in (
        (_solved(scores), {"linestyle": "none", "marker": ".", "alpha": 0.35}),
        ([(it.jobs, height) for it in rungs if it.unsolved], {"linestyle": "none", "marker": "x"}),
        (
            medians,
            {
                "marker": look.marker,
                "markersize": 4,
                "markevery": [it.seconds < inf for it in rungs],
            },
        ),
    ):
        for line in axes.plot([x for x, _ in points], [y for _, y in points], color=look.colour):
            line.set(**style)
    for rung in filter(lambda rung: rung.unsolved, rungs):
        place = rung.jobs, height
        label = axes.annotate(str(rung.unsolved), place, (4, 1), textcoords="offset points")
        label.set(color=look.colour, fontsize=7)


def _set_scales(axes: "Axes", scores: Sequence[Score]) -> None:
    """Each rung has its tick, at its largest instance."""
    sizes = sorted(
        {score.rung: score.jobs for score in sorted(scores, key=lambda score: score.jobs)}.values()
    )
    if not sizes:
        return
    axes.set_xlim(min(max(1, score.jobs) for score in scores) / 1.3, max(1, sizes[-1]) * 1.6)
    axes.set(xscale="log", yscale="log")
    axes.set_xticks(sizes[:: ceil(len(sizes) / _MOST_TICKS)])
    figures.use_plain_numbers(axes.xaxis)
    figures.use_plain_numbers(axes.yaxis)
    axes.grid(color="#e1e6eb")
