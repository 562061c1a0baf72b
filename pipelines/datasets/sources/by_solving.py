"""What the sources without a graph share: `solve` labels their jobs, within a work limit."""

from functools import partial
from pathlib import Path
from typing import Any

from ....converters.measure import measure
from ....converters.shuffle import shuffle_for
from ....converters.solver.solve import Solved, solve
from ....formats.data.jobs import Instance
from ....formats.data.profile import profile_of
from ....formats.datasets.manifest import NO_THRESHOLD, Entry
from ....formats.errors import TardygenError, listed
from ....formats.options.reduction import DEFAULT_WORK
from ....formats.options.writing import WriteOptions
from ....formats.scheduling.advice import require_output_within
from ....formats.scheduling.meta import digest_of
from ....formats.scheduling.registry import FORMATS, first_readable
from ....formats.scheduling.rows import regrouped
from ....formats.scheduling.writing import predict_size
from ....formats.solutions import pseudo_boolean
from ....formats.text.integers import to_int
from ..files import load_instance
from ..spec import Spec, work_limit_of
from .evidence import (
    require_a_possible_stated_optimum,
    require_files_to_agree,
    require_the_optimum_of_its_bounds,
)
from .interface import Audit, Confirmed, Labelled, Prediction, require, require_formats_to_hold
from .options import write_options

# An earlier solver took other steps, so its labels get this many more.
_MORE_STEPS = 10


def predict(instance: Instance, spec: Spec, max_output: int) -> Prediction:
    bits = instance.header.totals.bits
    size = 0 if spec.is_too_wide(bits) else _size_to_write(instance, spec, max_output)
    return Prediction(len(instance), bits, size)


def labelled(instance: Instance, spec: Spec, max_output: int) -> Labelled | None:
    if spec.is_too_wide(instance.header.totals.bits):
        return None
    _size_to_write(instance, spec, max_output)
    digest = digest_of(instance)
    if shuffle := shuffle_for(spec.output.shuffle, digest, len(instance)):
        instance = shuffle.instance(instance)
    solved = solve(instance, seconds=None, steps=work_limit_of(spec.options))
    certificate = partial(pseudo_boolean.write, solved.solution, solved.comments())
    label = _label(spec, instance, solved) | {"reduction_sha256": digest}
    return Labelled(instance, regrouped(instance), {"certificate": certificate}, label, {})


def _size_to_write(instance: Instance, spec: Spec, max_output: int) -> int:
    """Raises if one of the recipe's formats cannot have the instance."""
    formats, profile = write_options(spec.output), profile_of(instance)
    if any(options.decision for options in formats.values()):
        deciding = [name for name, format in FORMATS.items() if format.task == "decide"]
        advice = f"leave out {listed([WriteOptions.decision, *deciding], 'and')}"
        raise TardygenError(f"jobs without a graph have no threshold to decide: {advice}")
    require_formats_to_hold(instance.header, spec)
    sizes = [predict_size(profile, format, options) for format, options in formats.items()]
    require_output_within(max(sizes), max_output, lambda: "Use fewer jobs")
    return sum(sizes)


def _label(spec: Spec, instance: Instance, solved: Solved) -> dict[str, Any]:
    options, sizes = spec.public_options, measure(instance)
    upper_bound = str(solved.solution.objective)
    return dict.fromkeys(("parameter", "encoding", "graph", "graph_sha256")) | {
        "answer": NO_THRESHOLD,
        "optimum": upper_bound if solved.lower_bound == upper_bound else None,
        "lower_bound": solved.lower_bound,
        "upper_bound": upper_bound,
        "distinct_p": sizes.distinct_p,
        "distinct_w": sizes.distinct_w,
        "jobs_file": options.pop("jobs", None),
        "seed": options.pop("seed", None),
        "stated_optimum": options.pop("stated_optimum", None),
        "options": options,
    }


def confirm(audit: Audit) -> Confirmed:
    folder, entry, _, withheld = audit
    instance = load_instance(folder, entry, first_readable(entry.formats))
    has_none = entry.answer == NO_THRESHOLD and instance.header.threshold is None
    require(has_none, "it has a threshold or an answer, but no graph to bear that out")
    require_files_to_agree(audit, instance, "the same jobs as its other files")
    require_the_optimum_of_its_bounds(entry)
    _require_its_bounds(instance, entry, "certificate" in withheld)
    require_a_possible_stated_optimum(entry)
    return Confirmed(regrouped(instance), "search")


def _require_its_bounds(instance: Instance, entry: Entry, needs_a_schedule: bool) -> None:
    """First as the build did. Then, if need be, it asks for no more than the label says."""
    lower, upper = to_int(entry.lower_bound), to_int(entry.upper_bound)
    steps = work_limit_of(entry.options)
    more_steps = _MORE_STEPS * steps + DEFAULT_WORK
    least, most = 0, to_int(instance.header.totals.w)
    for limit, below in ((steps, None), (more_steps, lower), (more_steps, upper + 1)):
        solved = solve(instance, seconds=None, steps=limit, below=below)
        least = max(least, to_int(solved.lower_bound))
        most = min(most, to_int(str(solved.solution.objective)))
        require(lower <= most and least <= upper, "the label is false: `solve` refutes it")
        if lower <= least and (most <= upper or not needs_a_schedule):
            return
    raise TardygenError("`solve` could not confirm the label within its work limit")


def shape(folder: Path, entry: Entry) -> str:
    """Only the same jobs give each other's answer."""
    return entry.reduction_sha256 or entry.name
