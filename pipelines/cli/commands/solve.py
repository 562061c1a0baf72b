import os

from ....converters.solver import solve as solver
from ....formats.options.jobs import JobsLayout, LoadOptions, SolveOptions
from ....formats.solutions import pseudo_boolean
from ....formats.text.integers import abridged
from ...files.output import open_output
from ...files.places import require_inputs_kept
from ...steps.load import JobsFile
from ...terminal.messages import say
from ...terminal.progress import working
from ..options import JobsInput, OutputFile


def solve(
    *, jobs: JobsInput = None, limits: SolveOptions, layout: JobsLayout, output: OutputFile
) -> None:
    """Solve an instance exactly, from its jobs alone."""
    require_inputs_kept([jobs or "-"], [output])
    # numpy would start a thread for each core, for algebra that the solver never does.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    file = JobsFile(jobs, LoadOptions.of(layout, to_solve=True))
    with file.open() as loaded, open_output(output) as sink:
        with working("solving"):
            solved = solver.solve(loaded, limits.time_limit, limits.memory_limit)
        sink.write(pseudo_boolean.write(solved.solution, solved.comments()))
    if solved.limit:
        weights = (abridged(it) for it in (solved.lower_bound, str(solved.solution.objective)))
        say(f"{solved.comments()[0]}. The least tardy weight is from {' to '.join(weights)}")
