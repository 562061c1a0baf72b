"""The real solvers: those that `run --with` knows, and the commands in examples/solvers.txt."""

import shutil
from contextlib import redirect_stdout
from importlib import import_module

from tardygen.pipelines.datasets.run_file import run_file
from tardygen.pipelines.solvers.known import cadical
from tardygen.pipelines.solvers.request import Request
from tardygen.pipelines.solvers.solver import known_solver
from tests.support import EXAMPLES, ROOT, require

_ROWS = (line.split(None, 2) for line in (EXAMPLES / "solvers.txt").read_text().splitlines())
COMMANDS = {(row[0], row[1]): row[2] for row in _ROWS if row and row[0] != "#"}
_ANSWERS = {}


def require_solver(solver):
    commands = [command for (name, _), command in COMMANDS.items() if name == solver]
    present = (
        shutil.which(commands[0].split()[0]) if commands else known_solver(solver).is_installed()
    )
    require(solver, bool(present))


def _run(known, command, model, seconds):
    request = Request(known=known, command=command, time_limit=seconds).changed(folder=str(ROOT))
    return run_file(request, str(model), str(model.with_suffix(".out")), keep_going=False)


def run_known(solver, model, seconds=60):
    """The answer is beside the model, and ends in .out."""
    require_solver(solver)
    return _run(solver, None, model, seconds)


def answer_of(solver, model):
    """The path of what the solver wrote. Some variants give one model, which is solved once."""
    require_solver(solver)
    answer, key = model.with_suffix(".out"), (solver, model.read_bytes())
    if key in _ANSWERS:
        answer.write_bytes(_ANSWERS[key])
    elif solver in ("highs", "scip"):
        # Loading these anew would take longer than the solving.
        import_module(f"tardygen.pipelines.solvers.known.{solver}").main(str(model), answer, "60")
    elif solver == "cadical":
        with answer.open("w") as file, redirect_stdout(file):
            cadical.main(str(model))
    else:
        command = COMMANDS.get((solver, model.suffix[1:]))
        _run(None if command else solver, command, model, 60)
    _ANSWERS[key] = answer.read_bytes()
    return answer
