from typing import Annotated

from ....converters.solver import solve as solver
from ....formats.limits import parse_size, require_duration
from ....formats.solutions import pseudo_boolean
from ...files.output import open_output
from ...files.places import require_inputs_kept
from ...steps.load import JobsFile
from ...terminal.messages import say
from ...terminal.progress import working
from ..options.common import JobsInput, OutputFile, option
from ..options.jobs import LayoutOptions


def solve(
    *,
    jobs: JobsInput = None,
    time_limit: Annotated[
        float, option("--time-limit", "SECONDS", "inf for none.")
    ] = solver.DEFAULT_SECONDS,
    memory_limit: Annotated[
        str, option("--memory-limit", "SIZE", "For the search's states.")
    ] = solver.DEFAULT_MEMORY_LIMIT,
    layout: LayoutOptions,
    output: OutputFile = None,
) -> None:
    """Solve a small instance exactly, from its jobs alone."""
    seconds, memory = require_duration(time_limit), parse_size(memory_limit)
    require_inputs_kept([jobs or "-"], [output])
    with JobsFile(jobs, layout, to_solve=True).open() as loaded, open_output(output) as sink:
        with working("solving"):
            solution, limit, _ = solver.solve(loaded, seconds, memory)
        notes = [f"the {limit} limit was reached: this is not proved optimal"] if limit else []
        sink.write(pseudo_boolean.write(solution, notes))
    for note in notes:
        say(note)
