"""Z3, which computes exactly."""

from ....formats.extras import how_to_install
from ..solver import Solver, has_program, printed_version

SOLVER = Solver(
    ("smt2",),
    "z3 -t:{milliseconds} {instance}",
    has_program("z3"),
    how_to_install("z3-solver"),
    version=printed_version("z3", "--version"),
)
