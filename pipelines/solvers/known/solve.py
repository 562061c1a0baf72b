"""tardygen's own `solve`."""

import sys

from ....formats.version import VERSION
from ..solver import Solver, own_command, solving

SOLVER = Solver(
    ("pwd",),
    own_command("solve", "{instance} {seconds} {bytes}"),
    version=lambda: f"tardygen {VERSION}",
)


def main(path: str, seconds: str, memory: str) -> None:
    from ....converters.solver.solve import DEFAULT_MEMORY, load_search, solve
    from ....formats.options.jobs import LoadOptions
    from ....formats.solutions import pseudo_boolean
    from ...steps.load import JobsFile

    instance = JobsFile(path, LoadOptions(format="pwd")).stored()
    load_search()
    with solving():
        solved = solve(instance, float(seconds), int(memory) or DEFAULT_MEMORY)
    sys.stdout.writelines(pseudo_boolean.write(solved.solution, solved.comments()))


if __name__ == "__main__":
    main(*sys.argv[1:])
