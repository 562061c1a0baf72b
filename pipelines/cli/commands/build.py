from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from ....formats.errors import TardygenError, counted
from ....formats.limits import size_text
from ....formats.models.linear import caution
from ....formats.scheduling import hejl
from ....formats.text.tables import aligned
from ...datasets import build as building
from ...datasets.plan import Plan, plan_of
from ...datasets.recipe_words import by_cause
from ...files.output import write_output
from ...terminal.messages import say
from ..options.common import input_file
from ..options.output import OutputLimit
from ..options.workers import WorkerOptions


def build(
    *,
    recipe: Annotated[
        str | None, input_file("[RECIPE]", "A YAML file, or the name of a suite")
    ] = None,
    output: Annotated[
        str | None, Option("-o", "--output", metavar="DIR", help="The dataset's folder.")
    ] = None,
    workers: WorkerOptions,
    dry_run: Annotated[
        bool, Option("--dry-run", help="List the instances with their jobs, bytes and bits.")
    ] = False,
    limit: OutputLimit,
) -> None:
    """Build a dataset: instances with their optima.

    \b
    Four suites come with tardygen:
      small     a first try
      hard      50 to 1,000 jobs, to compare solvers on
      distinct  hard with few distinct processing times or weights
      standard  many patterns and sizes of numbers

    \b
    A recipe of your own:
      formats: [pwd, lp]
      instances:
        - {job_count: [100, 200], distinct: 3..5, seeds: 1..3}
        - {graphs: graphs/*.clq, k: 4, encoding: tight}
        - {jobs: theirs/*.pwd}
    """
    plan = plan_of(recipe, Path(output) if output else None)
    if dry_run:
        failed = _list_instances(building.dry_run(plan, workers, limit))
    elif not output:
        raise TardygenError("say where to build: -o DIR")
    else:
        failed = _report(building.build(plan, Path(output), workers, limit), plan, output)
    if failed:
        raise Exit(1)


def _say_causes(failed: dict[str, str], verb: str) -> None:
    for first, *others in by_cause(failed):
        likewise = f" (and {len(others):,} more like it)" if others else ""
        say(f"{first} {verb}{likewise}: {failed[first]}")


def _report(done: building.BuildReport, plan: Plan, output: str) -> int:
    _say_causes(done.failed, "failed")
    if groups := done.identical:
        total, repeats = done.built + done.unchanged, sum(map(len, groups)) - len(groups)
        distinct = f"only {total - repeats} of the {total} instances are distinct"
        say(f"{distinct}: {' and '.join(groups[0][:2])} have identical jobs, for one")
    if done.built and {"lp", "mps"} & set(plan.output.formats):
        say(f"on lp and mps: {caution(plan.output.decision)}")
    if done.built and "hejl" in plan.output.formats:
        say(f"on hejl: {hejl.CAUTION}")
    say(f"{output}: {done.summary}")
    return len(done.failed)


def _list_instances(report: building.BuildReport) -> int:
    _say_causes(report.failed, "would fail")
    rows = [
        (name, str(prediction.jobs), str(prediction.bytes), str(prediction.bits))
        for name, prediction in report.predicted.items()
    ]
    total = sum(prediction.bytes for prediction in report.predicted.values())
    summary = f"{counted(len(rows), 'instance')}, about {size_text(total)} before compression"
    if report.too_wide:
        summary += f"; {len(report.too_wide)} more are past max_bits"
    write_output(None, [*aligned([("instance", "jobs", "bytes", "bits"), *rows]), summary, "\n"])
    return len(report.failed)
