from typing import Annotated

from ...files.places import require_inputs_kept
from ...steps.load import JobsFile
from ...steps.write import write_jobs
from ..options.common import JobsInput, option
from ..options.jobs import LayoutOptions, Threshold
from ..options.output import TargetOptions


def write(
    *,
    jobs: JobsInput = None,
    target: TargetOptions,
    layout: LayoutOptions,
    from_meta: Annotated[
        str | None, option("--from-meta", "FILE", "The input's meta file.")
    ] = None,
    threshold: Threshold = None,
) -> None:
    """Write jobs as a benchmark file, or as a solver's model.

    --to pwd gives the number of jobs, and then a line for each with its processing time, weight
    and due date. A model, such as lp or cnf, states the problem for a general solver.
    """
    # Each file may be converted onto itself, but one instance is not its whole collection.
    collection = None if layout.instance is None else jobs or "-"
    require_inputs_kept([from_meta, collection], [target.destination.path])
    require_inputs_kept([jobs or "-"], [target.meta])
    with JobsFile(jobs, layout, from_meta, threshold).open() as loaded:
        write_jobs(loaded, target)
