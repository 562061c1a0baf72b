from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit

from ....formats.datasets.manifest import TIERS, UNBOUNDED
from ....formats.options.answers import ScoreOptions
from ....formats.reports import tables
from ....formats.reports.data import RESULTS, Comparison, Results, Score
from ....formats.text.tables import aligned
from ...datasets import score as scoring
from ...datasets.reports import ReportFiles
from ...datasets.selection import Selection
from ...datasets.workers import Workers
from ...terminal.messages import say
from ..options import AsJson, DatasetFolder
from ..reports import json_line, report

_ALWAYS_SHOWN = ("optimal", "suboptimal", "wrong", "missing", "proved")


def score(
    *,
    folder: DatasetFolder,
    results: Annotated[
        list[str], Argument(metavar="RESULTS...", help="Per solver, a folder with a file NAME.*.")
    ],
    files: ReportFiles,
    options: ScoreOptions,
    selection: Selection,
    workers: Workers,
    as_json: AsJson,
) -> None:
    """Compare solvers' answers with the optima and each other."""
    folders = list(map(Path, results))
    comparison = scoring.score_into(files, Path(folder), folders, options, selection, workers)
    scored = comparison.results
    if "-" not in files.outputs:
        report((_json(comparison, results) for results in scored) if as_json else _text(comparison))
    wrong = [
        (solver.solver, one)
        for solver in scored
        for one in solver.instances
        if one.result == "wrong"
    ]
    for solver, one in wrong if len(scored) > 1 or comparison.by else ():
        say(f"{solver} is wrong on {one.name}: {one.note}")
    if wrong:
        raise Exit(1)


def _counts(scores: Sequence[Score]) -> dict[str, int]:
    counts = {result: sum(score.result == result for score in scores) for result in RESULTS}
    return counts | {
        key: sum(getattr(score, key) for score in scores) for key in ("proved", "unchecked")
    }


def _json(comparison: Comparison, results: Results) -> str:
    groups = [
        {"by": line.by, "group": line.group}
        | dict(zip(comparison.by, line.values, strict=True))
        | line.tally._asdict()
        for line in comparison._replace(results=[results]).lines()
        if line.by != "all"
    ]
    instances = [asdict(score) | {"solved": score.solved} for score in results.instances]
    totals = _counts(results.instances) | results.total._asdict()
    return json_line(
        {"solver": results.solver, **totals, "groups": groups, "instances": instances}
        | {"conditions": results.conditions}
    )


def _text(comparison: Comparison) -> Iterator[str]:
    scored = comparison.results
    if len(scored) == 1 and not comparison.by:
        yield from _by_instance(scored[0].instances)
        yield "\n"
        yield from _by_result([score for score in scored[0].instances if score.result != "unasked"])
        yield "\n"
    yield from tables.with_its_terms(comparison)


def _by_instance(scores: list[Score]) -> Iterator[str]:
    is_timed = any(score.status for score in scores)
    rows = [["instance", "jobs", "bits", "result", *["status", "seconds"] * is_timed, "note"]]
    for score in scores:
        if not score.compared and (is_timed or score.result == "unasked"):
            continue
        run = [
            score.status or "",
            "" if score.seconds is None else tables.seconds_text(score.seconds),
        ]
        note = score.discounted or score.note or ("proved" if score.proved else "")
        sizes = str(score.jobs), str(score.bits)
        rows.append([score.name, *sizes, score.result, *run * is_timed, note])
    return aligned(rows)


def _by_result(scores: list[Score]) -> Iterator[str]:
    totals = _counts(scores)
    columns = [*_ALWAYS_SHOWN, *(key for key in totals if key not in _ALWAYS_SHOWN and totals[key])]
    groups = {
        tier: [score for score in scores if score.tier == tier] for tier in (*TIERS, UNBOUNDED)
    }
    counted = {tier: _counts(group) for tier, group in groups.items() if group} | {"all": totals}
    lines = [(tier, *(str(counts[key]) for key in columns)) for tier, counts in counted.items()]
    return aligned([("tier", *columns), *lines])
