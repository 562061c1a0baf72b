import io

import pytest

import tardygen
from tardygen import Solution, TardygenError
from tests.formats.samples import INSTANCE, SOLUTIONS, solution_from
from tests.support import CASES

HIGHS = "Model status\n{}\n\n# Primal solution values\nNone\n"
CPLEX = '<CPLEXSolution><header solutionStatusValue="{}" {}/></CPLEXSolution>'
GUROBI = '{{"SolutionInfo": {{"Status": {}}}{}}}'


@pytest.mark.parametrize("name", SOLUTIONS)
def test_each_format(name):
    verdict = tardygen.check(INSTANCE, solution_from(SOLUTIONS[name]))
    assert (verdict.valid, verdict.tardy_weight, verdict.meets_threshold) == (True, 3, True)
    silent = ("smt model", "miplib", "xpress", "hejl", "list", "order")
    assert verdict.claim == ("feasible" if name in silent else "optimal")


@pytest.mark.parametrize(
    ("content", "status"),
    [
        ("s UNSATISFIABLE\n", "infeasible"),
        ('unsat\n(error "model is not available")\n', "infeasible"),
        (HIGHS.format("Infeasible"), "infeasible"),
        ("Integer infeasible - objective value 0\n 0 x1 0.5 0\n", "infeasible"),
        ("=infeas=\n", "infeasible"),
        ("=====UNSATISFIABLE=====\n", "infeasible"),
        ("c started\ns UNKNOWN\n", "unknown"),
        ("timeout\n", "unknown"),
        (HIGHS.format("Time limit reached"), "unknown"),
        (
            "Stopped on time (no integer solution - continuous used) - objective value 0\n",
            "unknown",
        ),
        ("=====UNKNOWN=====\n", "unknown"),
        (CPLEX.format(103, ""), "infeasible"),
        (CPLEX.format(108, 'solutionStatusString="time limit, no integer solution"'), "unknown"),
        (GUROBI.format(3, ""), "infeasible"),
        (GUROBI.format(9, ""), "unknown"),
        (HIGHS.format("Infeasible").replace("None", "Feasible"), "infeasible"),
        ("Columns\nIndex\nModel status: Time limit reached\nObjective value: inf\n", "unknown"),
        ("s mip 1 1 n 0\n", "infeasible"),
        ('(error "canceled")\n', "unknown"),
    ],
)
def test_answers_without_a_schedule(content, status):
    solution = solution_from(content)
    assert (solution.status, solution.flags) == (status, None)


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        ("=obj= 3\nn1_3 1.5\nx4 1\n", "not a whole number"),
        ("=obj= 3\nn1_3 4\nx4 1\n", "outside its bounds"),
        ("=obj= 4\nn1_3 2\nx4 1\n", "stated objective"),
        ("=obj= 0\ndecision 1\nx4 1\n", "claims to meet the threshold"),
        ("early: 1 2 3 4\n", "job 3 is called early"),
    ],
)
def test_false_claims(content, problem):
    assert problem in tardygen.check(INSTANCE, solution_from(content)).problems[0]


@pytest.mark.parametrize(
    "content",
    [
        "s UNKNOWN\nv x1 x2 -x3 x4\n",
        "v 00000\no 3\nv 11010\n",
        GUROBI.format(9, ', "Vars": [{"VarName": "n1_3", "X": 2}, {"VarName": "x4", "X": 1}]'),
    ],
)
def test_the_last_schedule_counts_without_a_claim(content):
    verdict = tardygen.check(INSTANCE, solution_from(content))
    assert (verdict.valid, verdict.claim, verdict.tardy_weight) == (True, "feasible", 3)


def test_an_objective_printed_as_a_double_is_held_to_its_printed_digits():
    assert tardygen.check(INSTANCE, solution_from("=obj= 1.000000e+25\nx1 1\n")).valid
    assert not tardygen.check(INSTANCE, solution_from("=obj= 1.000001e+25\nx1 1\n")).valid


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("s SATISFIABLE\nv x1 x9\n", "in:2: there is no job 9"),
        ("s SATISFIABLE\nv x1 -x1\n", "in:2: job 1 is both"),
        ("s OPTIMUM FOUND\n", "no 'v' line"),
        ("sat\n", "no values"),
        ("1 2\n2\n", "in:2: job 2 is listed twice"),
        ("0 1\n", "in:1: there is no job 0"),
        ("order: 1 2\n", "2 of the 4 jobs"),
        ("Welcome to a solver\n", "not its log"),
        ("=obj= 3\nn3_1 1\n", "in:2: n3_1 is not a variable"),
        ("early: 1\nearly: 2\n", "in:2: this starts a second list"),
        ("v 01\nv 1x\n", "in:2: '1x' should be a 0 or a 1"),
        ("==========\n", "there is no solution"),
        ("NAME\nC x1 1\nENDATA\nC x4 1\n", "in:4: more follows ENDATA"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><CPLEXSolution/>', "entity declarations"),
        (CPLEX.format(1, 'solutionMethodString="dual"'), "for the relaxation alone"),
        (GUROBI.format(12, ""), "numerical trouble"),
        (GUROBI.format(2, ', "Vars": 1'), "should be a list"),
        (HIGHS.format("Solve error"), "reports an error"),
        ('sat\n(error "out of luck")\n', "in:2: .*out of luck"),
        (" " * 300_000, "the input is empty"),
    ],
    ids=lambda it: it[:30],
)
def test_refusals(content, message):
    with pytest.raises(TardygenError, match=message):
        tardygen.check(INSTANCE, solution_from(content))


@pytest.mark.parametrize(
    ("content", "weight"),
    [
        ("Sequence: 2 1 4 3\n", 3),
        ("Tardy jobs: 2, 3\n", 6),
        ("late:\n2\n3\n", 6),
        ("o 3\nSequence: 2 1 4 3\nTardy jobs: 3\n", 3),
        ("o 6\ntardy: 2 3\norder: 2 1 4 3\n", 6),
        ("early: 1 4\ntardy: 3\n", 6),
    ],
)
def test_a_list_of_the_tardy_jobs_is_an_answer(content, weight):
    verdict = tardygen.check(INSTANCE, solution_from(content))
    assert verdict.valid
    assert verdict.tardy_weight == weight


def test_the_tardy_jobs_must_fit_the_order():
    verdict = tardygen.check(INSTANCE, solution_from("order: 3 2 1 4\nearly: 1 2 4\n"))
    assert verdict.problems == ["job 1 is called early, but ends at 6, after its due date 4"]


def test_one_number_after_tardy_may_be_a_count():
    with pytest.raises(TardygenError, match="may be a job, or count them"):
        tardygen.check(INSTANCE, io.StringIO("o 6\nTardy jobs: 2\n"))
    assert not tardygen.check(INSTANCE, io.StringIO("o 6\n2\n"), solution_format="tardy").valid


def test_a_solvers_own_words_get_the_three_lines_to_print():
    with pytest.raises(TardygenError, match=r"'s OPTIMUM FOUND'.*'o <tardy weight>'.*'early: "):
        tardygen.check(CASES / "faults/four.pwd", CASES / "faults/own-words.out")


@pytest.mark.parametrize(
    "content",
    [
        "Stopped on time - objective value 0\n 0 n1_3 3 0\n 1 x4 1 0\n",
        "Stopped on iterations - objective value 1.5\n 0 n1_3 2.5 0\n",
        SOLUTIONS["highs"].replace("Optimal", "Time limit reached").replace("1.99", "2.99"),
        SOLUTIONS["scip"].replace("optimal", "time limit reached").replace("n1_3 2", "n1_3 3"),
        SOLUTIONS["cplex"].replace("101", "107").replace('"2"', '"3"'),
        SOLUTIONS["glpk"].replace("OPTIMAL", "NON-OPTIMAL").replace("obj = 3", "obj = 0"),
        GUROBI.format(9, ', "Vars": [{"VarName": "n1_3", "X": 3}]'),
        "o 0\ns UNKNOWN\nv x1 x2 x3 x4\n",
    ],
    ids=lambda it: it[:30],
)
def test_a_solver_that_was_stopped_has_claimed_nothing(content):
    verdict = tardygen.check(INSTANCE, solution_from(content))
    assert verdict.valid
    assert verdict.claim == "unknown"
    assert verdict.tardy_weight is None
    assert "the solver was stopped" in verdict.notes[-1]


def test_a_solution_without_a_schedule_or_an_objective():
    tardygen.write(solution := Solution("unknown"), file := io.StringIO())
    assert (file.getvalue(), solution.tardy_weight) == ("s UNKNOWN\n", None)
