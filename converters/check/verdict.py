"""What `check` finds."""

from dataclasses import dataclass, field

from ...formats.data.solution import Status
from ...formats.text.integers import brief, to_text


@dataclass
class Verdict:
    """`problems` lists what the solution claims falsely. Missing the threshold is not one."""

    claim: Status
    tardy_weight: int | None = None
    meets_threshold: bool | None = None
    vertices: list[str] | None = None
    missing_edges: list[tuple[str, str]] | None = None
    """Known only with the graph."""
    claim_confirmed: bool | None = None
    """For a claim of 'optimal' or 'infeasible'. None if nothing at hand can tell."""
    problems: list[str] = field(default_factory=list)
    optimal: bool | None = None
    """Whether the answer has the least tardy weight, claimed or not. None if nothing can tell."""
    worse_by: int | None = None
    """Than the best schedule known."""
    unchecked: bool = False
    """It states an objective, but has no schedule to show for it."""
    proved: bool = False
    """The answer is a proof of the optimum, and each of its lines holds."""
    read_as: str = ""
    notes: list[str] = field(default_factory=list)
    clique: list[str] | None = None
    """For a maximum clique, with the graph: the one that the schedule stands for."""

    def __repr__(self) -> str:
        facts = ["valid" if self.valid else f"NOT valid ({self.problems[0][:60]})"]
        facts.append(f"claim {self.claim}{' (confirmed)' * bool(self.claim_confirmed)}")
        facts += ["unchecked"] * self.unchecked + ["proved"] * self.proved
        if self.tardy_weight is not None:
            facts.append(f"tardy weight {brief(to_text(self.tardy_weight))}")
        if self.meets_threshold is not None:
            facts.append(f"threshold {'met' if self.meets_threshold else 'not met'}")
        if self.clique is not None:
            facts.append(f"clique of {len(self.clique)}")
        return f"<Verdict: {', '.join(facts)}>"

    @property
    def valid(self) -> bool:
        return not self.problems
