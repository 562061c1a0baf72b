from ....converters.solver import solve as solver
from ....formats.options.jobs import JobsLayout, LoadOptions, SolveOptions
from ....formats.solutions import pseudo_boolean
from ...files.output import open_output
from ...files.places import require_inputs_kept
from ...steps.load import JobsFile
from ...terminal.messages import say
from ...terminal.progress import working
from ..options import JobsInput, OutputFile


def solve(
    *, jobs: JobsInput = None, limits: SolveOptions, layout: JobsLayout, output: OutputFile
) -> None:
    """Solve a small instance exactly, from its jobs alone."""
    require_inputs_kept([jobs or "-"], [output])
    file = JobsFile(jobs, LoadOptions.of(layout, to_solve=True))
    with file.open() as loaded, open_output(output) as sink:
        with working("solving"):
            solution, limit, _ = solver.solve(loaded, limits.time_limit, limits.memory_limit)
        notes = [f"the {limit} limit was reached: this is not proved optimal"] if limit else []
        sink.write(pseudo_boolean.write(solution, notes))
    for note in notes:
        say(note)
