"""Instances from somebody's files of jobs. `solve` labels them, within a limit on its steps."""

from functools import partial
from pathlib import Path
from typing import Any

from ....converters.measure import measure
from ....converters.shuffle import shuffle_for
from ....converters.solver.solve import Solved, solve
from ....formats.data.jobs import Instance
from ....formats.data.profile import profile_of
from ....formats.datasets.manifest import NO_THRESHOLD, Entry
from ....formats.errors import TardygenError, blame, listed, warn
from ....formats.options.writing import WriteOptions
from ....formats.scheduling.advice import require_output_within
from ....formats.scheduling.meta import digest_of
from ....formats.scheduling.registry import FORMATS, first_readable
from ....formats.scheduling.rows import regrouped
from ....formats.scheduling.writing import predict_size
from ....formats.solutions import pseudo_boolean
from ....formats.text.integers import abridged, to_int, to_text
from ...files.hashes import open_hashed
from ...steps.load import JobsFile
from ..files import load_instance
from ..spec import Spec, work_limit_of
from .evidence import require_files_to_agree, require_the_optimum_of_its_bounds
from .interface import Audit, Confirmed, Labelled, Prediction, require, require_formats_to_hold
from .options import loading_of, write_options


def predict(spec: Spec, max_output: int) -> Prediction:
    instance, _ = _jobs(spec)
    bits = instance.header.totals.bits
    size = 0 if spec.is_too_wide(bits) else _size_to_write(instance, spec, max_output)
    return Prediction(len(instance), bits, size)


def labelled(spec: Spec, max_output: int) -> Labelled | None:
    instance, file_sha256 = _jobs(spec)
    if spec.is_too_wide(instance.header.totals.bits):
        return None
    _size_to_write(instance, spec, max_output)
    digest = digest_of(instance)
    if shuffle := shuffle_for(spec.output.shuffle, digest, len(instance)):
        instance = shuffle.instance(instance)
    solved = _solved(instance, spec.options)
    _require_the_stated_optimum_to_fit(spec, solved)
    comments = [f"not proved optimal: lower bound {solved.lower_bound}"] if solved.limit else []
    certificate = partial(pseudo_boolean.write, solved.solution, comments)
    label = _label(spec, instance, solved)
    label |= {"reduction_sha256": digest, "jobs_file_sha256": file_sha256}
    hashes = {spec.options["jobs"]: file_sha256}
    return Labelled(instance, regrouped(instance), {"certificate": certificate}, label, hashes)


def _jobs(spec: Spec) -> tuple[Instance, str]:
    """With the hash of their file."""
    path = spec.options["jobs"]
    if spec.excerpt:
        with blame(str(path)):
            return spec.excerpt.member.instance(), spec.excerpt.file_sha256
    with open_hashed(path) as file:
        instance = JobsFile(file, loading_of(spec.options)).stored()
        # A job stream's threshold would be a label that nothing here can check.
        return instance.with_header(threshold=None, origin=None), file.sha256()


def _size_to_write(instance: Instance, spec: Spec, max_output: int) -> int:
    """Raises if one of the recipe's formats cannot have the instance."""
    formats, profile = write_options(spec.output), profile_of(instance)
    if any(options.decision for options in formats.values()):
        deciding = [name for name, format in FORMATS.items() if format.task == "decide"]
        advice = f"leave out {listed([WriteOptions.decision, *deciding], 'and')}"
        raise TardygenError(f"jobs from a file have no threshold to decide: {advice}")
    require_formats_to_hold(instance.header, spec)
    sizes = [predict_size(profile, format, options) for format, options in formats.items()]
    require_output_within(max(sizes), max_output, lambda: "Use fewer jobs")
    return sum(sizes)


def _solved(instance: Instance, options: dict[str, Any]) -> Solved:
    return solve(instance, seconds=None, steps=work_limit_of(options))


def _require_the_stated_optimum_to_fit(spec: Spec, solved: Solved) -> None:
    if "stated_optimum" not in spec.options:
        return
    stated, lower = to_int(spec.options["stated_optimum"]), to_int(solved.lower_bound)
    upper = to_int(str(solved.solution.objective))
    if stated > upper and spec.options.get("stated_only_as_best"):
        better = abridged(to_text(stated - upper))
        warn(f"{spec.name}: our schedule beats the best that `optima` states, by {better}")
    elif not lower <= stated <= upper:
        least, most = abridged(to_text(lower)), abridged(to_text(upper))
        known = least if lower == upper else f"between {least} and {most}"
        raise TardygenError(
            f"`optima` states {abridged(to_text(stated))}, but the least tardy weight is {known}. "
            "Are those values for another objective, such as weighted tardiness?"
        )


def _label(spec: Spec, instance: Instance, solved: Solved) -> dict[str, Any]:
    options, sizes = spec.public_options, measure(instance)
    upper_bound = str(solved.solution.objective)
    return dict.fromkeys(("parameter", "encoding", "seed", "graph", "graph_sha256")) | {
        "answer": NO_THRESHOLD,
        "optimum": upper_bound if solved.lower_bound == upper_bound else None,
        "lower_bound": solved.lower_bound,
        "upper_bound": upper_bound,
        "distinct_p": sizes.distinct_p,
        "distinct_w": sizes.distinct_w,
        "jobs_file": options.pop("jobs"),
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
    solved = _solved(instance, entry.options)
    least, most = to_int(solved.lower_bound), to_int(str(solved.solution.objective))
    lower, upper = to_int(entry.lower_bound), to_int(entry.upper_bound)
    require(lower <= most and least <= upper, "the label is false: `solve` refutes it")
    is_confirmed = lower <= least and ("certificate" not in withheld or most <= upper)
    require(is_confirmed, "`solve` could not confirm the label within its work limit")
    if entry.stated_optimum is not None:
        require(lower <= to_int(entry.stated_optimum), "the stated optimum is below the bound")
    return Confirmed(regrouped(instance), "search")


def shape(folder: Path, entry: Entry) -> str:
    """Only the same jobs give each other's answer."""
    return entry.reduction_sha256 or entry.name
