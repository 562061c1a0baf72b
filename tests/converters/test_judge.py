"""No verdict is false, whatever is done to an answer."""

import io
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tardygen
from tardygen import TardygenError
from tardygen.pipelines.steps.check import load_solution
from tests.oracles import tardy_weight
from tests.support import CASES, fewer_examples

ANSWERS = CASES / "answers"
YES, NO = (tardygen.read(ANSWERS / f"{name}.psi") for name in ("yes", "no"))
OPTIMUM = 11305


def verdict_of(text, psi=YES, **options):
    return tardygen.check(tardygen.reduce(psi), io.StringIO(text), **{"graph": psi} | options)


def stored(name):
    return (ANSWERS / name).read_text()


def written(psi):
    tardygen.write(tardygen.certify(psi), text := io.StringIO())
    return text.getvalue()


EARLY = tardygen.certify(YES).early
ORDER = sorted(range(1, 26), key=lambda job: job not in EARLY)
LITERALS = " ".join(str(job if job in EARLY else -job) for job in range(1, 26))
BITS = "".join(str(int(job in EARLY)) for job in range(1, 26))
VALUES = " ".join(f"(x{job} {bit})" for job, bit in enumerate(BITS, 1))


def listed(jobs, shift=0):
    return " ".join(str(job + shift) for job in jobs)


RIGHT = {
    **{it: stored(f"yes.{it}") for it in ("cplex.sol", "xpress.slx", "gurobi-opb.sol", "hejl.out")},
    "pyscipopt": stored("yes.pyscipopt.sol"),
    "scip": "solution status: optimal solution found\n" + stored("yes.pyscipopt.sol"),
    "pb": written(YES),
    "sat": f"s SATISFIABLE\nv {LITERALS} 26 -27 900 0\n",
    "minisat": f"SAT\n{LITERALS} 26 -27 0\n",
    "maxsat": f"o 11400\no {OPTIMUM}\ns OPTIMUM FOUND\nv {BITS}0110\n",
    "order": f"o {OPTIMUM}\norder: {listed(ORDER)}\n",
    "early": f"time: 0.3 s\nObjective = {OPTIMUM}.0\nstatus: optimal\n{EARLY}\n",
    "smt": f"sat\n((tardy_weight {OPTIMUM}) {VALUES})\n",
    "minizinc": f"tardy_weight = {OPTIMUM};\nearly_jobs = {EARLY};\n----------\n==========\n",
}


@pytest.mark.parametrize("name", RIGHT)
def test_right_answers(name):
    verdict = verdict_of(RIGHT[name])
    assert (verdict.valid, verdict.tardy_weight, verdict.optimal) == (True, OPTIMUM, True)
    assert verdict.claim_confirmed is (True if verdict.claim == "optimal" else None)


@pytest.mark.parametrize(
    "text",
    [
        stored("yes.gurobi.sol"),
        stored("yes.gurobi.json"),
        '<CPLEXSolution><header objectiveValue="11306" solutionStatusValue="102"/>'
        + re.sub(
            r"(?m)^(\w+) (\d+)$", r'<variable name="\1" value="\2"/>', stored("yes.gurobi.sol")
        )
        + "</CPLEXSolution>",
    ],
    ids=["gurobi", "gurobi json", "cplex"],
)
def test_a_default_gap_is_suboptimal_and_not_wrong(text):
    verdict = verdict_of(text)
    assert (verdict.valid, verdict.claim, verdict.worse_by) == (True, "feasible", 1)
    assert "gap" in verdict.notes[0]
    assert "gap" in verdict_of(text, graph=None).notes[0]


@pytest.mark.parametrize("status", ["solution status: optimal", "status: time limit reached"])
def test_no_gap_is_blamed_where_it_is_0_or_a_limit_stopped_the_solver(status):
    values = re.sub(r"(?m)^#.*\n", "", stored("yes.gurobi.sol"))
    verdict = verdict_of(f"{status}\n{values}")
    assert (verdict.worse_by, verdict.notes) == (1, [])


@pytest.mark.parametrize(
    "text",
    [
        stored("yes.scip-timeout.sol"),
        stored("yes.cvc5-timeout.out"),
        "no solution available\n",
        "timelimit\nno solution available\n",
        '{"SolutionInfo": {"Status": 9, "SolCount": 0, "ObjBound": 11300.5}}',
        'unknown\n(error "line 9: model is not available")\n',
        "-1\n",
        "INDET\n",
    ],
)
@pytest.mark.parametrize("decision", [False, True])
def test_an_honest_time_out_is_no_answer_and_not_wrong(text, decision):
    verdict = verdict_of(text, decision=decision)
    assert (verdict.valid, verdict.claim, verdict.tardy_weight) == (True, "unknown", None)


@pytest.mark.parametrize(
    ("text", "psi", "problem"),
    [
        (stored("yes.false-objective.out"), YES, "objective 5 is wrong"),
        (f"o 11306\n{listed(EARLY)}\n", YES, "stated objective"),
        (f"# objective 11306\n{listed(EARLY)}\n", YES, "stated objective"),
        (f"o {OPTIMUM}\n", NO, "no schedule is below 11306"),
        ("o 99999999\n", YES, "not the weight of any set"),
        ("s OPTIMUM FOUND\no 11306\n", YES, "better by 1"),
        ("o 5\n" + written(YES), YES, "earlier objective"),
        ("s UNSATISFIABLE\n" + written(NO), NO, "gives a solution too"),
        (f"s SATISFIABLE\nv -1 {LITERALS[2:]} 26 0\n", YES, "claims to meet the threshold"),
        (RIGHT["smt"].replace("sat", "sat\n(objectives (tardy_weight 7))"), YES, "two different"),
        (
            RIGHT["smt"].replace("((", "((decision 1) (").replace("11305", "7"),
            YES,
            "stated objective",
        ),
        (stored("yes.gurobi.json").replace('Bound": 11305', 'Bound": 11306'), YES, "'optimal' is"),
        ('{"SolutionInfo": {"Status": 9, "ObjBound": 11400}}', YES, "lower bound is wrong"),
        (stored("yes.hejl.out").replace("17744", "17745"), YES, "stated objective"),
        ("infeasible\nno solution available\n", YES, "can be met"),
    ],
)
def test_no_claim_is_dropped(text, psi, problem):
    assert problem in verdict_of(text, psi).problems[0]


def test_an_objective_alone_is_judged_and_unchecked():
    def judged(text, **options):
        verdict = verdict_of(text, **options)
        assert (verdict.unchecked, verdict.tardy_weight) == (True, None)
        return verdict.valid, verdict.optimal

    assert judged(f"o {OPTIMUM}\n") == judged("11305", solution_format="objective") == (True, True)
    assert judged("o 11306\n") == (True, False)
    assert judged(f"o {OPTIMUM}\n", graph=None) == (True, None)
    assert judged("o 11304\n", graph=None) == (False, None)


@pytest.mark.parametrize(
    ("text", "options", "reading"),
    [
        (listed(ORDER[:8]), {}, "8 numbers, read as the early jobs"),
        ("7", {}, "1 number, read as the early jobs"),
        (
            listed(ORDER, -1),
            {"zero_based": True},
            "25 numbers from 0, read as an order of all jobs",
        ),
        (
            f"11305 {listed(EARLY)}",
            {"solution_format": "objective"},
            "14 numbers, read as the early",
        ),
    ],
)
def test_the_verdict_says_how_the_answer_was_read(text, options, reading):
    verdict = verdict_of(text, **options)
    assert verdict.valid
    assert verdict.read_as.startswith(reading)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("c started\nc still going\n", "no answer here"),
        ("s UNKNOWN\nresult 5\n", ":2: 'result 5' may be a claim"),
        ("o 11305\nproved optimality\n", "may be a claim"),
        ("11305\n", "`solution_format=.objective"),
        (listed(ORDER, -1), "`zero_based`"),
        ("# Objective value = 5\nC1 1\nx 1\n", "may be a claim"),
        ("=obj= 5\nC1 1\n", "not a variable of tardygen's models"),
        (written(YES).rpartition("v ")[0], "looks cut off"),
        (stored("yes.gurobi.sol")[:120].rpartition("\n")[0], "looks cut off"),
        (stored("yes.cplex.sol")[:-200], "cut off"),
        (
            "Traceback (most recent call last):\n  File 'a', line 3\nKeyError: 4\n",
            "error: KeyError: 4",
        ),
        ("=====ERROR=====\n", "the solver reports an error"),
        ('(error "line 3: unknown constant")\nsat\n((x1 1))\n', "error: line 3: unknown constant"),
    ],
)
def test_what_is_no_verdict_on_the_solver(text, message):
    with pytest.raises(TardygenError, match=message):
        verdict_of(text)


SWAPS = [
    ("OPTIMUM FOUND", "UNSATISFIABLE"),
    ("SATISFIABLE", "OPTIMUM FOUND"),
    ("SATISFIABLE", "UNSATISFIABLE"),
    ("sat", "unsat"),
    ("optimal", "infeasible"),
    ("=" * 10, "=====UNSATISFIABLE====="),
    ('Value="102"', 'Value="103"'),
]


@st.composite
def damaged(draw, text):
    """A cut, another status, or a change to one digit or sign."""
    kind = draw(st.sampled_from(["cut", "status", "digit", "digit", "sign"]))
    if kind == "cut":
        return text[: draw(st.integers(0, len(text)))]
    if kind == "status":
        return text.replace(*draw(st.sampled_from([it for it in SWAPS if it[0] in text] or SWAPS)))
    place = draw(st.sampled_from([it.start() for it in re.finditer(r"\d|-?\bx\d", text)]))
    if kind == "sign":
        return text[:place] + ("" if text[place] == "-" else "-" + text[place]) + text[place + 1 :]
    return text[:place] + draw(st.sampled_from("0129")) + text[place + 1 :]


@pytest.mark.parametrize("name", RIGHT)
@fewer_examples
@given(st.data())
def test_a_damaged_answer_is_called_optimal_only_if_it_is(name, data):
    """The schedule is rescored by code of the tests' own. For the no-twin, 11305 is impossible."""
    psi, least = data.draw(st.sampled_from([(YES, OPTIMUM), (YES, OPTIMUM), (NO, OPTIMUM + 1)]))
    text, instance = data.draw(damaged(RIGHT[name])), tardygen.reduce(psi)
    try:
        solution = load_solution(io.StringIO(text), instance)
        verdict = tardygen.check(instance, solution, graph=psi)
    except TardygenError:
        return
    if solution.status == "infeasible":
        assert not verdict.claim_confirmed or least > OPTIMUM
    elif verdict.optimal or verdict.claim_confirmed:
        jobs, early = list(instance), solution.early
        order = solution.order or [*early, *(it for it in range(1, 26) if it not in early)]
        assert verdict.valid
        assert verdict.unchecked or tardy_weight(jobs[job - 1] for job in order) == least
        assert solution.objective is None or abs(solution.objective - least) < 1
