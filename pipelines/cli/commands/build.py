import re
from pathlib import Path
from typing import Annotated

from typer import Exit

from ....formats.errors import TardygenError, counted, listed
from ....formats.limits import size_text
from ....formats.scheduling.registry import FORMATS
from ....formats.text.tables import aligned
from ...datasets import build as building
from ...datasets.build import BuildOptions
from ...datasets.plan import BuildPlan, plan_of
from ...datasets.workers import Workers
from ...files.output import write_output
from ...terminal.messages import say
from ..options import input_file


def build(
    *,
    recipe: Annotated[
        str | None, input_file("[RECIPE]", "A YAML file, or the name of a suite")
    ] = None,
    options: BuildOptions,
    workers: Workers,
) -> None:
    """Build a dataset: instances with their optima.

    \b
    Six suites come with tardygen:
      small     a first try
      hard      50 to 1,000 jobs, to compare solvers on
      rings     60 to 1,000 jobs whose optimum is hard to prove
      distinct  hard with few distinct processing times or weights
      standard  many patterns and sizes of numbers
      classic   the customary random instances, of 100 to 50,000 jobs

    \b
    A recipe of your own:
      formats: [pwd, lp]
      instances:
        - {job_count: [100, 200], distinct: 3..5, seeds: 1..3}
        - {graphs: graphs/*.clq, k: 4, encoding: tight}
        - {random: [weak, strong], job_count: 1000, due_dates: 10-30}
        - {jobs: theirs/*.pwd}
    """
    output, limit = options.output, options.max_output
    plan = plan_of(recipe, Path(output) if output else None)
    if options.dry_run:
        failed = _list_instances(building.dry_run(plan, workers, limit), plan)
    elif not output:
        raise TardygenError(f"say where to build: {BuildOptions.output('DIR')}")
    else:
        failed = _report(building.build(plan, Path(output), workers, limit), plan, output)
    if failed:
        raise Exit(1)


def _say_causes(failed: dict[str, str], verb: str) -> None:
    for first, *others in _by_cause(failed):
        likewise = f" (and {len(others):,} more like it)" if others else ""
        say(f"{first} {verb}{likewise}: {failed[first]}")


def _report(done: building.BuildReport, plan: BuildPlan, output: str) -> int:
    _say_causes(done.failed, "failed")
    _say_causes(done.settled, "is settled")
    if groups := done.identical:
        total, repeats = done.built + done.unchanged, sum(map(len, groups)) - len(groups)
        distinct = f"only {total - repeats} of the {total} instances are distinct"
        say(f"{distinct}: {' and '.join(groups[0][:2])} have identical jobs, for one")
    for caution, formats in _cautions(plan).items() if done.built else ():
        say(f"on {listed(formats, 'and')}: {caution}")
    say(f"{output}: {done.summary}")
    return len(done.failed)


def _cautions(plan: BuildPlan) -> dict[str, list[str]]:
    """Each with the formats that it is about."""
    cautions: dict[str, list[str]] = {}
    for name in plan.output.formats:
        if hasattr(module := FORMATS[name].load(), "caution"):
            cautions.setdefault(module.caution(plan.output.writing), []).append(name)
    return cautions


def _by_cause(failed: dict[str, str]) -> list[list[str]]:
    """The instances' names, in groups whose causes differ only in numbers and in files."""
    groups: dict[str, list[str]] = {}
    for name, cause in failed.items():
        groups.setdefault(re.sub(r"^\S+: |[0-9][0-9,]*", "", cause), []).append(name)
    return list(groups.values())


def _list_instances(report: building.BuildReport, plan: BuildPlan) -> int:
    _say_causes(report.failed, "would fail")
    _say_causes(report.settled, "is settled")
    rows = [
        (name, str(prediction.jobs), str(prediction.bytes), str(prediction.bits))
        for name, prediction in report.predicted.items()
    ]
    total = sum(prediction.bytes for prediction in report.predicted.values())
    summary = f"{counted(len(rows), 'instance')}, about {size_text(total)} before compression"
    if plan.output.proofs:
        summary += ", not counting the proofs, which can take far more"
    if report.too_wide:
        summary += f"; {len(report.too_wide)} more are past max_bits"
    write_output(None, [*aligned([("instance", "jobs", "bytes", "bits"), *rows]), summary, "\n"])
    return len(report.failed)
