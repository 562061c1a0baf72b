"""The variable names that the models share, and that `check` reads back."""

from ..data.due_date_order import NumberedKind
from ..data.profile import Profile

DECISION = "decision"
"""Fixed to 1 in a decision model, so that a solution shows which question it answers."""
ONE = "one"
"""Fixed to 1 in any other linear model, to hold the objective's constant."""
TEXTBOOK = "textbook model"
TARDY_WEIGHT = "tardy_weight"


def variable_of(kind: NumberedKind) -> str:
    """`x7` is 1 if job 7 is early. `n7_9` counts the early ones of the identical jobs 7 to 9."""
    if kind.copies == 1:
        return f"x{kind.first}"
    return f"n{kind.first}_{kind.first + kind.copies - 1}"


def most_early(kind: NumberedKind) -> int:
    """A job due before time 0 is tardy in every schedule, and constrains no other."""
    return 0 if kind.d[0] == "-" else kind.copies


def variable_length(profile: Profile) -> int:
    return 1 + len(str(profile.jobs * 2 // 3))


def description(decision: bool, problem: str = "1||sum wU", textbook: bool = False) -> str:
    """For a model's first comment. It holds no text of the user's."""
    goal = "can the tardy weight meet the threshold?" if decision else "minimise the tardy weight"
    return f"{problem}, written by tardygen: {goal}" + (f" ({TEXTBOOK})" if textbook else "")
