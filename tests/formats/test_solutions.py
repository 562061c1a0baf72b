import pytest

import tardygen
from tardygen import TardygenError
from tests.formats.samples import INSTANCE, SOLUTIONS, solution_from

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
