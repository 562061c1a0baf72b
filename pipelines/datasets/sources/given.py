"""Instances from somebody's files of jobs."""

from typing import Any

from ....formats.data.jobs import Instance
from ....formats.errors import TardygenError, blame, warn
from ....formats.text.integers import abridged, to_int, to_text
from ...files.hashes import open_hashed
from ...steps.load import JobsFile
from ..spec import Spec
from . import by_solving
from .interface import Labelled, Prediction
from .options import loading_of

confirm, shape = by_solving.confirm, by_solving.shape


def predict(spec: Spec, max_output: int) -> Prediction:
    return by_solving.predict(_jobs(spec)[0], spec, max_output)


def labelled(spec: Spec, max_output: int) -> Labelled | None:
    instance, file_sha256 = _jobs(spec)
    if (found := by_solving.labelled(instance, spec, max_output)) is None:
        return None
    _require_the_stated_optimum_to_fit(spec, found.label)
    label = found.label | {"jobs_file_sha256": file_sha256}
    return found._replace(label=label, hashes={spec.options["jobs"]: file_sha256})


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


def _require_the_stated_optimum_to_fit(spec: Spec, label: dict[str, Any]) -> None:
    if "stated_optimum" not in spec.options:
        return
    stated, lower, upper = (
        to_int(label[key]) for key in ("stated_optimum", "lower_bound", "upper_bound")
    )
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
