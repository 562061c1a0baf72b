"""From a PSI or an instance to a file, unless it would be too large."""

import os
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from operator import mul

from ...converters.reduction.reduce import reduce
from ...converters.reduction.sizes import rough_profile
from ...converters.reduction.variant import Variant
from ...formats import limits
from ...formats.data.jobs import Batch, Header, Instance
from ...formats.data.profile import Profile, profile_of
from ...formats.data.psi import PSI
from ...formats.errors import RefusalError, TardygenError
from ...formats.graphs import psi_text
from ...formats.options.doors import current_door
from ...formats.options.writing import Destination, Target
from ...formats.scheduling import advice
from ...formats.scheduling.meta import MetaRecorder
from ...formats.scheduling.registry import FORMATS
from ...formats.scheduling.writing import predict_size, review, write_instance
from ..files.input import is_standard_stream
from ..files.output import open_output, write_output
from ..files.places import is_same_place
from ..terminal.progress import Progress, progress

_SMALLER_FORMAT = "; or write jsonl or pwd"
# The due dates of a reduction differ in length by less than this.
_DUE_DATE_SPREAD = 20
# But for their numbers and the names of vertices.
_LONGEST_HEADER, _LONGEST_LINE = 1000, 100


def _predicted(profile: Profile, target: Target) -> int:
    return predict_size(profile, target.format, target)


def write_psi(psi: PSI, destination: Destination, *comments: str) -> None:
    require_psi_fits(psi, destination.max_output)
    write_output(destination.output, psi_text.write(psi, comments), destination.compress)


def require_psi_fits(psi: PSI, max_output: int) -> None:
    remedy = partial(advice.smaller_question, psi)
    advice.require_output_within(psi_text.predict_size(psi), max_output, remedy)
    if psi.edge_count > limits.EDGES:
        is_a_command = Destination.output.is_offered and current_door().style == "flag"
        otherwise = "; or use `convert`, which needs no PSI file" * is_a_command
        raise RefusalError(
            f"as PSI this has {psi.edge_count:,} edges, past the limit of {limits.EDGES:,}. "
            f"{remedy()}{otherwise}"
        )


def require_reduction_fits(psi: PSI, variant: Variant, *targets: Target) -> None:
    if all(_plainly_fits(psi, variant, target) for target in targets):
        return
    profile = rough_profile(psi, variant)
    for target in targets:
        remedy = partial(_other_variant, psi, variant, target)
        advice.require_output_within(_predicted(profile, target), target.max_output, remedy)


def _plainly_fits(psi: PSI, variant: Variant, target: Target) -> bool:
    """A list of jobs has at most four numbers on a line, and at most the names in its header."""
    jobs, _, digits, _ = variant.sketch(psi)
    header = _LONGEST_HEADER + 6 * sum(len(name) + 1 for names in psi.classes for name in names)
    most = header + (jobs + 1) * (4 * digits + _LONGEST_LINE)
    return not FORMATS[target.format].is_model and most <= target.max_output


def _other_variant(psi: PSI, variant: Variant, target: Target) -> str:
    sizes = {
        other.as_alternative(psi): _predicted(rough_profile(psi, other), target)
        for other in variant.others()
    }
    remedy = advice.remedy(
        variant.as_alternative(psi), list(sizes), lambda it: sizes[it] <= target.max_output, psi
    )
    return remedy + _SMALLER_FORMAT * FORMATS[target.format].is_model


def _require_jobs_fit(size: int, header: Header, target: Target) -> None:
    smaller_format = _SMALLER_FORMAT * FORMATS[target.format].is_model
    limit = target.max_output
    advice.require_output_within(
        size, limit, lambda: advice.for_size(header, size, limit) + smaller_format
    )


def write_reduction(
    psi: PSI, variant: Variant, target: Target, threshold: str | None = None
) -> None:
    require_reduction_fits(psi, variant, target)
    _write(reduce(psi, variant).with_threshold(threshold), target)


def write_jobs(instance: Instance, target: Target) -> None:
    """Predicts the size from the jobs, where there is no graph to predict it from."""
    review(instance.header, target.format, target)
    format = FORMATS[target.format]
    if not format.counts_copies:
        _require_jobs_fit(_least_size(instance), instance.header, target)
    if format.is_model or instance.replayable:
        if not instance.replayable:
            with progress(len(instance), "jobs read", target.show_progress) as meter:
                instance = _watched(instance, meter).stored()
        _require_jobs_fit(_predicted(profile_of(instance), target), instance.header, target)
    else:
        instance = _within_limit(instance, target, expands=not format.counts_copies)
    _write(instance, target)


def _least_size(instance: Instance) -> int:
    """From the header alone, so that a hopeless stream is refused before it is read."""
    header = instance.header
    if header.origin:
        return header.jobs * max(6, len(header.totals.d) - _DUE_DATE_SPREAD)
    return 6 * header.jobs if header.jobs > limits.JOBS_IN_MEMORY else 0


def _within_limit(instance: Instance, target: Target, expands: bool) -> Instance:
    """A stream is measured as it passes, each batch before its copies are written out."""

    def batches() -> Iterator[Batch]:
        size = jobs = 0
        for batch in instance.batches():
            columns, count = (batch.p, batch.w, batch.d), batch.jobs
            if expands and count > len(batch.p):
                size += (
                    sum(sum(map(mul, map(len, column), batch.copies)) for column in columns)
                    + 3 * count
                )
            else:
                size += sum(len("".join(column)) + len(column) for column in columns)
            jobs += count
            if size > target.max_output:
                _require_jobs_fit(size * len(instance) // jobs, instance.header, target)
            yield batch

    return replace(instance, batches=batches)


def _write(instance: Instance, target: Target) -> None:
    recorder = MetaRecorder(instance)
    if target.meta is not None:
        instance = recorder.instance
    path, compress = target.output, target.compress
    if target.meta is not None and is_same_place(target.meta, path or "-"):
        raise TardygenError(f"{Target.meta} must not go where the instance goes")
    shown = target.show_progress and not (is_standard_stream(path) and os.isatty(1))
    with ExitStack() as stack:
        meta = stack.enter_context(open_output(target.meta)) if target.meta is not None else None
        output = stack.enter_context(open_output(path, compress))
        meter = stack.enter_context(progress(len(instance), "jobs", shown))
        output.write(write_instance(_watched(instance, meter), target.format, target))
        if meta:
            meta.write([recorder.text()])
            meta.finish()


def _watched(instance: Instance, meter: Progress) -> Instance:
    def batches() -> Iterator[Batch]:
        meter.start_pass()
        for batch in instance.batches():
            yield batch
            meter.advance(batch.jobs)

    return replace(instance, batches=batches)
