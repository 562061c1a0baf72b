from ....formats.options.jobs import LoadOptions
from ....formats.options.writing import Target
from ...files.places import require_inputs_kept
from ...steps.load import JobsFile
from ...steps.write import write_jobs
from ..options import JobsInput


class _Input(LoadOptions):
    # Here --meta is an output.
    meta = LoadOptions.meta.varied(flags="--from-meta", help="The input's meta file.")


def write(*, jobs: JobsInput = None, target: Target, options: _Input) -> None:
    """Write jobs as a benchmark file, or as a solver's model.

    --to pwd gives the number of jobs, and then a line for each with its processing time, weight
    and due date. A model, such as lp or cnf, states the problem for a general solver.
    """
    # Each file may be converted onto itself, but one instance is not its whole collection.
    collection = None if options.instance is None else jobs or "-"
    require_inputs_kept([collection, *options.inputs], [target.output])
    require_inputs_kept([jobs or "-"], [target.meta])
    with JobsFile(jobs, options).open() as loaded:
        write_jobs(loaded, target.changed(show_progress=True))
