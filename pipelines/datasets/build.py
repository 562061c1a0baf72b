"""Builds a dataset, or the part of it that is missing, changed or damaged."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ...formats.datasets import manifest as manifest_file
from ...formats.datasets.keys import OPTIONS_FOR_GRAPHS, door_for
from ...formats.datasets.manifest import NO_THRESHOLD, Entry, Manifest
from ...formats.datasets.writing import other_write_options
from ...formats.errors import Failure, warn
from ...formats.options.doors import through
from ...formats.options.option import Option, Options, Takes
from ...formats.options.reduction import CertifyOptions
from ...formats.options.writing import DEFAULT_LIMB_BITS, Destination
from ...formats.version import VERSION
from .build_instance import BuildTask, build_instance, current_entry
from .files import store, store_summaries
from .folders import within_exports
from .ledger import Ledger, exclusive, write_inputs
from .plan import BuildPlan
from .predict import predict_instances
from .sources.interface import Prediction
from .workers import Workers, run_all


class BuildOptions(Options):
    """The options of `build` that are not a recipe's."""

    output = Option[Any](Takes.OUTPUT, "DIR", "The dataset's folder.", flags="-o --output")
    dry_run = Option[bool](
        Takes.SWITCH, None, "List the instances with their jobs, bytes and bits."
    )
    max_output = Destination.max_output


@dataclass(frozen=True)
class BuildReport:
    """What `build` did."""

    built: int
    unchanged: int
    failed: dict[str, str]
    """Each with its cause."""
    too_wide: list[str]
    """Left out, as past `max_bits`."""
    identical: list[list[str]]
    """Groups of instances with the same jobs."""
    predicted: dict[str, Prediction] = field(default_factory=dict)
    """From a dry run."""
    removed: list[str] = field(default_factory=list)
    """An earlier build had them, and the recipe no longer does."""
    settled: dict[str, str] = field(default_factory=dict)
    """Pruning has shown their answer to be no, and left nothing to build. Each with the reason."""

    def __repr__(self) -> str:
        return f"<BuildReport: {self.summary}>"

    @property
    def summary(self) -> str:
        others = f", {len(self.too_wide)} left out as past max_bits" if self.too_wide else ""
        others += f", {len(self.settled)} settled as no by pruning" if self.settled else ""
        if self.predicted:
            return f"{len(self.predicted)} predicted, {len(self.failed)} would fail{others}"
        done = f"{self.built} built, {self.unchanged} unchanged, {len(self.failed)} failed{others}"
        return f"{done}, {len(self.removed)} removed" if self.removed else done


def _review(plan: BuildPlan) -> None:
    if not 0 < plan.output.writing.limb_bits <= DEFAULT_LIMB_BITS:
        warn("raw or wide coefficients: solvers may answer the models wrongly without notice")


def dry_run(plan: BuildPlan, workers: Workers, max_output: int) -> BuildReport:
    _review(plan)
    report = BuildReport(0, 0, {}, [], [])
    outcomes = predict_instances(plan.specs, Workers(jobs=workers.jobs), max_output)
    for spec, outcome in zip(plan.specs, outcomes, strict=True):
        if isinstance(outcome, Failure):
            (report.settled if outcome.is_settled else report.failed)[spec.name] = outcome.cause
        elif spec.is_too_wide(outcome.bits):
            report.too_wide.append(spec.name)
        else:
            report.predicted[spec.name] = outcome
    return report


def build(plan: BuildPlan, folder: Path, workers: Workers, max_output: int) -> BuildReport:
    _review(plan)
    with exclusive(folder):
        ledger = Ledger(folder)
        ledger.claim(plan.paths)
        entries = {spec.name: current_entry(folder, spec) for spec in plan.specs}
        tasks = [
            BuildTask(folder.resolve(), spec, max_output)
            for spec in plan.specs
            if not entries[spec.name]
        ]
        failed: dict[str, str] = {}
        settled: dict[str, str] = {}
        for task, outcome in zip(tasks, run_all(build_instance, tasks, workers), strict=True):
            if isinstance(outcome, Failure):
                (settled if outcome.is_settled else failed)[task.spec.name] = outcome.cause
            else:
                entries[task.spec.name] = outcome
        manifest = _manifest(plan, [entry for entry in entries.values() if entry], list(failed))
        manifest = replace(manifest, settled=list(settled))
        written = store_summaries(folder, manifest)
        text = manifest_file.write(replace(manifest, summaries=written))
        write_inputs(folder, within_exports(plan.inputs))
        files = [store(folder, manifest_file.FILE_NAME, [text]), *written.values()]
        files += (file for entry in manifest.instances for file in entry.files.values())
        ledger.keep_only(files, {entry.name for entry in manifest.instances})
    with through(door_for(OPTIONS_FOR_GRAPHS, {})):
        _warn_of_gaps(plan, manifest.instances)
    unbuilt = [name for name, entry in entries.items() if not entry]
    too_wide = [name for name in unbuilt if name not in failed and name not in settled]
    built = len(tasks) - len(unbuilt)
    unchanged, identical = len(entries) - len(tasks), _identical(manifest.instances)
    removed = sorted(ledger.instances - entries.keys())
    return BuildReport(
        built, unchanged, failed, too_wide, identical, removed=removed, settled=settled
    )


def _warn_of_gaps(plan: BuildPlan, entries: Sequence[Entry]) -> None:
    work_limit = CertifyOptions.work_limit
    if unsettled := [entry for entry in entries if entry.optimum is None]:
        first, more = unsettled[0], len(unsettled) - 1
        others = f", and so have {more:,} more" if more else ""
        known = "" if first.shown_answer == NO_THRESHOLD else f" (answer: {first.shown_answer})"
        warn(f"{first.name} has bounds but no optimum{known}{others}: raise {work_limit}")
    due = {spec.name for spec in plan.specs if "proof" in spec.paths}
    if unproved := [
        entry.name for entry in entries if entry.name in due and "proof" not in entry.files
    ]:
        warn(
            f"no proof for {len(unproved)} of the instances, such as {unproved[0]}: the encoding "
            f"is paper, or {work_limit} or {BuildOptions.max_output} stopped it"
        )


def _manifest(plan: BuildPlan, entries: list[Entry], failed: list[str]) -> Manifest:
    return Manifest(
        name=plan.name,
        generator=f"tardygen {VERSION}",
        decision=plan.output.writing.decision,
        limb_bits=plan.output.writing.limb_bits,
        write_options=other_write_options(plan.output.writing),
        shuffle=plan.output.shuffle,
        instances=entries,
        failed=failed,
        summaries={},
        description=plan.credits.description,
        authors=list(plan.credits.authors),
        license=plan.output.writing.license,
        recipe=plan.recipe,
    )


def _identical(entries: Sequence[Entry]) -> list[list[str]]:
    names: defaultdict[str | None, list[str]] = defaultdict(list)
    for entry in entries:
        names[entry.reduction_sha256].append(entry.name)
    return [group for group in names.values() if len(group) > 1]
