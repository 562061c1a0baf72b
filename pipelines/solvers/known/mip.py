"""How a MIP library is run, so that its floating point does not decide the last unit."""

import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Protocol

from ....formats.models.linear import LinearRow, Variable, at_least
from ....formats.models.variables import TEXTBOOK
from ..solver import solving

# So that a library that stops at its limit has passed ours.
_OVERTIME = 0.01
# Past this total weight, both libraries have called a schedule optimal that was not.
_TRUSTED_WEIGHT = 2**28


class LoadedModel(Protocol):
    """A model as one library has read it."""

    variables: list[Variable]

    def decide(self, carries: list[Variable], rows: list[LinearRow]) -> None:
        """Adds these, and drops the objective."""

    def solve(self, seconds: float) -> tuple[str, Sequence[float]]:
        """A status in SCIP's words, and the values if there are any."""


def solve(read: Callable[[str, bool], LoadedModel], model: str, answer: str, limit: str) -> None:
    """A wide optimum stands once the model, with its weights in limbs, has nothing better."""
    with open(model, "rb") as file:
        is_textbook = TEXTBOOK.encode() in file.readline()
    with solving():
        deadline = time.monotonic() + float(limit) + _OVERTIME
        program = read(model, is_textbook)
        variables = program.variables
        status, values = program.solve(max(0, deadline - time.monotonic()))
        is_wide = not is_textbook and any(variable.cost > _TRUSTED_WEIGHT for variable in variables)
        while status == "optimal" and is_wide:
            jobs = [
                (variable, round(x))
                for variable, x in zip(variables, values, strict=False)
                if variable.cost < 0
            ]
            program = read(model, False)
            program.decide(
                *at_least(
                    [variable for variable, _ in jobs],
                    1 - sum(variable.cost * x for variable, x in jobs),
                )
            )
            status, better = program.solve(max(0, deadline - time.monotonic()))
            values = better or values
            if status == "infeasible":
                status, is_wide = "optimal", False
    # A library's own sum takes 0.9999999 of a large weight.
    whole = [(variable, round(x)) for variable, x in zip(variables, values, strict=False)]
    lines = [f"solution status: {status}"]
    lines += [f"objective value: {sum(variable.cost * x for variable, x in whole)}"] * bool(whole)
    lines += (f"{variable.name} {x}" for variable, x in whole if x)
    Path(answer).write_text("\n".join(lines) + "\n")
