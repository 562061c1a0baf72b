from collections.abc import Iterator
from typing import Annotated

from typer import Argument, Exit

from ....converters.check.verdict import Verdict
from ....formats.data.jobs import Header
from ....formats.data.maximum import names_in_a_line
from ....formats.data.solution import Solution
from ....formats.errors import counted, visible
from ....formats.options.answers import CheckOptions
from ....formats.options.jobs import LoadOptions
from ....formats.text.integers import abridged, to_text
from ...files.input import require_one_standard_input
from ...files.places import require_inputs_kept
from ...steps import check as checking
from ...steps.load import JobsFile
from ...steps.origin import load_graph_of
from ...terminal.messages import say
from ...terminal.progress import working
from ..options import AsJson, OutputFile
from ..reports import json_line, report

_CLAIMS = {
    "optimal": "the schedule is optimal",
    "infeasible": "infeasible (threshold out of reach)",
}
_JUDGEMENTS = {True: "confirmed", False: "WRONG", None: "only a claim, not confirmed"}


def check(
    *,
    jobs: Annotated[str, Argument(metavar="JOBS", help="A job stream or scheduling file.")],
    solution: Annotated[
        str,
        Argument(
            metavar="[SOLUTION]",
            help="A solver's answer, or a proof; standard input if absent or -.",
        ),
    ] = "-",
    options: CheckOptions,
    as_json: AsJson,
    layout: LoadOptions,
    output: OutputFile,
) -> None:
    """Check a solver's answer, or a proof, in exact integers.

    It exits with 1 if the answer claims something false. For jobs that came from a graph, it also
    names the vertices that the schedule chooses.
    """
    inputs = [jobs, solution, *options.inputs, *layout.inputs]
    require_one_standard_input(*inputs)
    require_inputs_kept(inputs, [output])
    with JobsFile(jobs, layout).open() as loaded:
        # Each check goes over the jobs more than once.
        loaded = loaded.stored()
        psi = None if options.graph is None else load_graph_of(loaded, options.graph, options)
        with working("checking"):
            verdict, claimed = checking.Checker(loaded, psi, options).of_file(solution)
    report((_json if as_json else _text)(verdict, claimed, loaded.header), output)
    if not verdict.valid:
        say(f"{'<stdin>' if solution == '-' else solution}: {verdict.problems[0]}")
        raise Exit(1)


def _json(verdict: Verdict, claimed: Solution, header: Header) -> Iterator[str]:
    fields = {
        "valid": verdict.valid,
        "tardy_weight": None if verdict.tardy_weight is None else to_text(verdict.tardy_weight),
        "threshold": header.threshold,
        "meets_threshold": verdict.meets_threshold,
        "vertices": verdict.vertices,
        "missing_edges": verdict.missing_edges,
        "claim": verdict.claim,
        "claim_confirmed": verdict.claim_confirmed,
        "problems": verdict.problems,
        "read_as": verdict.read_as,
        "objective": None if claimed.objective is None else f"{claimed.objective:f}",
        "unchecked": verdict.unchecked,
        "optimal": verdict.optimal,
        "notes": verdict.notes,
        "proved": verdict.proved,
        "clique": verdict.clique,
    }
    yield json_line(fields)


def _text(verdict: Verdict, claimed: Solution, header: Header) -> Iterator[str]:
    rows = [
        ("read as", verdict.read_as),
        *_on_the_schedule(verdict, claimed),
        *_on_the_question(verdict, header),
        *_on_the_maximum(verdict, header),
        *_on_optimality(verdict),
        *(("note", note) for note in verdict.notes),
        *(("problem", problem) for problem in verdict.problems),
    ]
    return (f"{key:<14}{visible(value)}\n" for key, value in rows)


def _on_the_schedule(verdict: Verdict, claimed: Solution) -> Iterator[tuple[str, str]]:
    if verdict.unchecked:
        objective = abridged(str(claimed.objective))
        yield "schedule", "none given, so the objective is unchecked"
        yield "objective", objective if verdict.valid else f"{objective} (WRONG)"
    elif verdict.tardy_weight is not None:
        yield "schedule", "valid" if verdict.valid else "NOT as claimed"
        yield "tardy weight", abridged(to_text(verdict.tardy_weight))
    elif verdict.claim != "unknown":
        yield "schedule", "none given"
    elif verdict.problems:
        yield "answer", "WRONG"
    else:
        yield "schedule", "none given: no answer"


def _on_the_question(verdict: Verdict, header: Header) -> Iterator[tuple[str, str]]:
    if (threshold := header.threshold_to_decide) is not None:
        met = {True: " (met: yes)", False: " (not met)", None: ""}[verdict.meets_threshold]
        yield "threshold", abridged(threshold) + met
    if verdict.vertices is not None:
        yield "vertices", names_in_a_line(verdict.vertices)
    if verdict.missing_edges is not None:
        missing = ", ".join(
            "–".join(names_in_a_line([end]) for end in edge) for edge in verdict.missing_edges
        )
        yield "graph", f"missing: {missing}" if missing else "every pattern edge is there"


def _on_the_maximum(verdict: Verdict, header: Header) -> Iterator[tuple[str, str]]:
    if not header.maximum or verdict.tardy_weight is None:
        return
    key = header.maximum.split()[0]
    if (clique := verdict.clique) is not None:
        yield key, f"{counted(len(clique), 'vertex', 'vertices')}: {names_in_a_line(clique)}"
    elif (size := header.weight_without_a_clique() - verdict.tardy_weight) > 0:
        advice = CheckOptions.graph.advised(": {} names them")
        yield key, f"at least {counted(size, 'vertex', 'vertices')}{advice}"


def _on_optimality(verdict: Verdict) -> Iterator[tuple[str, str]]:
    if verdict.claim in _CLAIMS:
        yield "claim", f"{_CLAIMS[verdict.claim]}: {_JUDGEMENTS[verdict.claim_confirmed]}"
    if verdict.proved:
        yield "proof", "every line holds: the optimum is proved"
    if verdict.worse_by is not None:
        yield "quality", f"suboptimal, by {abridged(to_text(verdict.worse_by))}"
    elif verdict.optimal and not verdict.claim_confirmed:
        yield "quality", "equal to the optimum"
