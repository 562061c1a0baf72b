"""Each claim against each state of knowledge, on both sides of every boundary."""

from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

import pytest

import tardygen
from tardygen import Solution, TardygenError
from tardygen.converters.check.judge import Bounds, judge
from tardygen.formats.data.solution import OtherReading
from tests.support import EXAMPLES

# Only one job can be early, so the tardy weights are 12, 11, 7 and, with none early, 15.
JOBS = [(2, 3, 2), (2, 4, 2), (2, 8, 2)]
BEST, SECOND, TWO = b"\0\0\1", b"\0\1\0", b"\0\1\1"
KNOWN = (7, 7)


def verdict_of(solution, known=None, threshold=None, asked="either", jobs=JOBS):
    oracle = known and (lambda: Bounds(*known))
    return judge(tardygen.load(jobs, threshold=threshold), solution, asked, oracle)


def stating(objective, status="feasible", tolerance=0, **more):
    return Solution(status, objective=Decimal(objective), tolerance=Decimal(tolerance), **more)


def summary(verdict):
    return verdict.valid, verdict.claim, verdict.claim_confirmed, verdict.optimal, verdict.worse_by


@pytest.mark.parametrize(
    ("solution", "known", "expected"),
    [
        (Solution("optimal", BEST), KNOWN, (True, "optimal", True, True, None)),
        (Solution("feasible", BEST), KNOWN, (True, "feasible", None, True, None)),
        (Solution("optimal", BEST), (6, 7), (True, "optimal", None, None, None)),
        (Solution("optimal", BEST), None, (True, "optimal", None, None, None)),
        (Solution("optimal", SECOND), (7, 11), (True, "optimal", None, None, None)),
        (Solution("optimal", SECOND), (7, 10), (False, "optimal", False, False, 1)),
        (Solution("feasible", SECOND), KNOWN, (True, "feasible", None, False, 4)),
        (Solution("optimal", SECOND, within_gap=True), KNOWN, (True, "feasible", None, False, 4)),
        (Solution("optimal", BEST, within_gap=True), KNOWN, (True, "optimal", True, True, None)),
        (Solution("optimal", TWO), KNOWN, (False, "optimal", False, None, None)),
        (Solution("feasible", BEST, faults=["odd"]), KNOWN, (False, "feasible", None, None, None)),
        (stating(7, "optimal"), KNOWN, (True, "optimal", True, True, None)),
        (stating(7, "optimal", bound=Decimal(8)), KNOWN, (False, "optimal", False, None, None)),
        (stating(7, "optimal"), (7, 8), (True, "optimal", None, None, None)),
        (stating(8, "optimal"), (7, 8), (True, "optimal", None, None, None)),
        (stating(8, "optimal"), KNOWN, (False, "optimal", False, False, 1)),
        (stating(8, "optimal", 1), KNOWN, (True, "optimal", None, None, None)),
        (stating(9, "optimal", 1), KNOWN, (False, "optimal", False, False, 1)),
        (stating("7.4", "optimal", "0.499"), KNOWN, (True, "optimal", True, True, None)),
        (stating("6.6", "optimal", "0.499"), KNOWN, (True, "optimal", True, True, None)),
    ],
)
def test_claims_of_optimality(solution, known, expected):
    assert summary(verdict_of(solution, known)) == expected


@pytest.mark.parametrize(
    ("solution", "known", "problem"),
    [
        (stating(6), KNOWN, "the objective 6 is wrong: no schedule is below 7"),
        (stating(6, tolerance=1), KNOWN, None),
        (stating(0), None, None),
        (stating(-1), None, "the objective -1 is wrong: no schedule is below 0"),
        (stating(15), None, None),
        (stating(16), None, "the objective 16 is not the weight of any set of jobs"),
        (stating("7.5"), None, "the objective 7.5 is not the weight of any set of jobs"),
        (stating(8, flags=BEST), None, "the stated objective 8 is not the tardy weight"),
        (stating(6, flags=BEST), None, "the stated objective 6 is not the tardy weight"),
        (stating(8, tolerance=1, flags=BEST), None, None),
        (stating(7, flags=BEST), None, None),
        (Solution("unknown", bound=Decimal(7)), KNOWN, None),
        (Solution("unknown", bound=Decimal(8)), (6, 8), None),
        (Solution("unknown", bound=Decimal(8)), KNOWN, "lower bound"),
        (Solution("unknown", bound=Decimal(15)), None, None),
        (Solution("unknown", bound=Decimal(16)), None, "lower bound"),
        (Solution("unknown", bound=Decimal(16)), (7, 99), "lower bound"),
        (Solution("feasible", BEST, bound=Decimal(7)), None, None),
        (Solution("feasible", BEST, bound=Decimal(8)), None, "lower bound"),
        (Solution("feasible", SECOND, bound=Decimal(8)), KNOWN, "lower bound"),
    ],
)
def test_objectives_and_bounds(solution, known, problem):
    if problem == "lower bound":
        problem = "the stated lower bound is wrong: a schedule is below it"
    assert verdict_of(solution, known).problems == ([problem] if problem else [])


MISSES = "the solution claims to meet the threshold, but does not"
CANNOT = "the solver claims to meet a threshold that cannot be met"


@pytest.mark.parametrize(
    ("solution", "threshold", "asked", "problem"),
    [
        (Solution("feasible", BEST), 7, "decide", None),
        (Solution("feasible", BEST), 6, "decide", MISSES),
        (Solution("optimal", BEST), 6, "decide", MISSES),
        (Solution("feasible", BEST), 6, "either", None),
        (Solution("feasible", BEST, claims_threshold=True), 6, "either", MISSES),
        (Solution("feasible"), 7, "decide", None),
        (Solution("feasible"), 6, "decide", CANNOT),
        (Solution("feasible"), 6, "either", None),
        (Solution("feasible"), None, "decide", None),
        (Solution("unknown"), 6, "decide", None),
        (stating(7), 7, "decide", None),
        (stating(8), 7, "decide", MISSES),
        (stating(8), 7, "minimise", None),
        (stating(8), None, "decide", None),
    ],
)
def test_claims_to_meet_the_threshold(solution, threshold, asked, problem):
    verdict = verdict_of(solution, KNOWN, threshold, asked)
    assert verdict.problems == ([problem] if problem else [])


@pytest.mark.parametrize(
    ("solution", "problem"), [(Solution("feasible"), CANNOT), (stating(1), MISSES)]
)
def test_a_threshold_of_0(solution, problem):
    assert verdict_of(solution, (1, 1), 0, "decide").problems == [problem]


@pytest.mark.parametrize(
    ("threshold", "known", "asked", "confirmed", "problem"),
    [
        (6, KNOWN, "either", True, None),
        (6, (6, 7), "decide", None, None),
        (7, (6, 7), "decide", False, "'infeasible' is wrong: the threshold can be met"),
        (-1, None, "either", True, None),
        (0, None, "either", None, None),
        (15, None, "either", False, "'infeasible' is wrong: the threshold can be met"),
        (6, KNOWN, "minimise", False, "'infeasible', but no threshold was to be met"),
        (None, None, "either", False, "'infeasible' is wrong: any order of the jobs is a schedule"),
    ],
)
def test_claims_that_the_threshold_is_out_of_reach(threshold, known, asked, confirmed, problem):
    verdict = verdict_of(Solution("infeasible"), known, threshold, asked)
    assert verdict.claim_confirmed is confirmed
    assert [it.partition(" (")[0] for it in verdict.problems] == ([problem] if problem else [])


def test_only_an_objective_without_a_schedule_is_unchecked():
    assert verdict_of(stating(7)).unchecked is True
    assert verdict_of(stating(7, flags=BEST)).unchecked is False


def test_a_schedule_below_the_known_bound_blames_the_label():
    with pytest.raises(TardygenError, match="better than the label allows"):
        verdict_of(Solution("feasible", BEST), (8, 8))


DOUBT, HAZARD = TardygenError("cut off"), TardygenError("garbled")


@pytest.mark.parametrize("caveat", [{"doubt": DOUBT}, {"hazard": HAZARD}, {"is_tentative": True}])
def test_a_schedule_that_checks_counts_whatever_the_caveat(caveat):
    assert verdict_of(stating(7, flags=BEST, **caveat)).tardy_weight == 7


@pytest.mark.parametrize(
    "solution",
    [
        Solution("feasible", TWO, doubt=DOUBT),
        Solution("feasible", doubt=DOUBT),
        stating(11, order=[3, 1, 2], doubt=DOUBT),
        Solution("feasible", BEST, faults=["odd"], doubt=DOUBT),
        Solution("feasible", TWO, hazard=HAZARD),
        stating(6, hazard=HAZARD, is_tentative=True),
    ],
)
def test_in_doubt_nothing_counts_against_the_solver(solution):
    with pytest.raises(TardygenError, match=r"cut off|garbled"):
        verdict_of(solution, KNOWN)


def test_a_false_claim_stays_false_where_only_the_schedule_is_in_doubt():
    verdict = verdict_of(stating(6, flags=TWO, doubt=DOUBT, notes=["said"]), KNOWN)
    assert verdict.problems == ["the objective 6 is wrong: no schedule is below 7"]
    assert verdict.notes == ["said", "cut off"]


def test_of_a_stopped_solvers_false_values_only_the_bound_is_judged():
    stopped = Solution("feasible", TWO, is_tentative=True, reading="values")
    assert summary(verdict_of(stopped, KNOWN)) == (True, "unknown", None, None, None)
    assert verdict_of(stopped).read_as == "values"
    assert "job 3 is called early" in verdict_of(stopped).notes[0]
    assert not verdict_of(replace(stopped, bound=Decimal(8)), KNOWN).valid


READINGS = {
    "7": Solution("feasible", BEST),
    "11": Solution("feasible", SECOND),
    "11, stated": stating(11, flags=SECOND),
    "no schedule": stating(7),
    "wrong": Solution("feasible", TWO),
    "wrong, stated": stating(8, flags=BEST),
    "garbled": Solution("feasible", TWO, hazard=HAZARD),
}


def outcome_of_readings(first, *others):
    """The tardy weight, 'wrong', or why there is no verdict."""
    others = [OtherReading(READINGS[it], TardygenError(f"or {it}?")) for it in others]
    try:
        verdict = verdict_of(replace(READINGS[first], others=others), KNOWN)
    except TardygenError as error:
        return error.cause
    return verdict.tardy_weight if verdict.valid else "wrong"


@pytest.mark.parametrize(
    ("readings", "outcome"),
    [
        (["7", "7"], 7),
        (["7", "wrong"], 7),
        (["7", "garbled"], 7),
        (["7", "no schedule"], 7),
        (["7", "11"], "or 11?"),
        (["7", "11, stated"], "or 11, stated?"),
        (["7", "wrong", "11"], "or 11?"),
        (["wrong", "wrong"], "wrong"),
        (["wrong", "wrong, stated"], "wrong"),
        (["wrong", "11, stated"], 11),
        (["wrong", "11"], "or 11?"),
        (["wrong", "no schedule"], "or no schedule?"),
        (["wrong", "garbled"], "or garbled?"),
        (["wrong", "wrong", "11", "7"], "or 11?"),
        (["wrong", "7", "11, stated"], 11),
        (["garbled", "11, stated"], 11),
        (["garbled", "11"], "garbled"),
        (["garbled", "wrong"], "garbled"),
        (["no schedule", "11"], None),
        (["no schedule", "garbled"], None),
    ],
)
def test_an_answer_is_wrong_only_if_each_of_its_readings_is(readings, outcome):
    assert outcome_of_readings(*readings) == outcome


@pytest.mark.parametrize("schedule", [{"flags": b"\1\1\1\0"}, {"order": [1, 2, 3, 4]}])
@pytest.mark.parametrize("stated", [2, 3, 4])
def test_a_stated_count_must_be_that_of_the_early_jobs(schedule, stated):
    jobs = [(1, 1, 3), (1, 1, 3), (1, 2, 3), (1, 4, 3)]
    verdict = verdict_of(Solution("feasible", early_count=stated, **schedule), jobs=jobs)
    wrong = ["the stated count is not that of the early jobs"]
    assert verdict.problems == ([] if stated == 3 else wrong)


def test_a_late_job_counts_as_tardy_and_the_first_three_are_named():
    jobs = [(3, 1, 7)] * 4 + [(1, 10, 7), (9, 100, 6)] + [(1, 1000, due) for due in (-1, 0, 8)]
    verdict = verdict_of(stating(0, flags=b"\1" * 9), jobs=jobs)
    assert verdict.tardy_weight == 2102
    assert verdict.problems == [
        "job 7 is called early, but ends at 1, after its due date -1",
        "job 8 is called early, but ends at 1, after its due date 0",
        "job 6 is called early, but ends at 9, after its due date 6",
    ]


def test_an_order_with_flags_is_held_to_both():
    def verdict(flags):
        return verdict_of(Solution("feasible", flags, [5, 1, 2, 3, 4]), jobs=[(2, 1, 2)] * 5)

    assert verdict(b"\0\0\0\0\1").tardy_weight == 4
    assert verdict(b"\0\0\0\0\1").valid
    assert verdict(bytes(5)).tardy_weight == 5
    assert verdict(b"\1" * 5).problems == [
        f"job {job} is called early, but ends at {2 * job + 2}, after its due date 2"
        for job in (1, 2, 3)
    ]


@pytest.mark.parametrize("encoding", ["tight", "compact"])
@pytest.mark.parametrize("as_an_order", [False, True])
def test_a_reductions_threshold_is_a_bound_and_its_vertices_are_named(encoding, as_an_order):
    psi = tardygen.read(EXAMPLES / "figure1.psi")
    jobs, best = tardygen.reduce(psi, encoding=encoding), tardygen.certify(psi, encoding=encoding)
    named = judge(jobs, best, psi=psi).vertices
    if as_an_order:
        order = sorted(range(1, len(jobs) + 1), key=lambda job: not best.flags[job - 1])
        best = Solution("optimal", order=order)
    verdict = judge(jobs, best, psi=psi)
    assert verdict.claim_confirmed
    assert verdict.vertices == named
    assert [name in names for name, names in zip(named, psi.classes, strict=True)] == [True] * 3
    assert verdict.missing_edges == []
    assert not judge(jobs, stating(jobs.threshold - 1)).valid


def test_any_other_threshold_is_no_bound():
    assert verdict_of(stating(7), threshold=9).valid


@pytest.mark.parametrize("threshold", ["0", "-1"])
def test_a_reduction_whose_threshold_is_0_or_less_may_lose_nothing(threshold):
    jobs = tardygen.reduce(EXAMPLES / "tiny.psi").with_header(threshold=threshold)
    assert judge(jobs, stating(0)).valid


@pytest.mark.parametrize("caveat", [{"doubt": DOUBT}, {"is_tentative": True}])
def test_jobs_that_stream_past_once_can_be_judged_twice(caveat):
    jobs = tardygen.load(JOBS)
    passes = []
    once = replace(jobs, batches=lambda: passes.append(1) or jobs.batches(), replayable=False)
    with suppress(TardygenError):
        judge(once, stating(9, flags=TWO, **caveat))
    assert passes == [1]


def test_a_job_that_takes_no_time_is_late_only_after_its_due_date():
    verdict = verdict_of(Solution("feasible", b"\1\1\1"), jobs=[(0, 1, -1), (0, 2, 0), (1, 4, 0)])
    assert verdict.tardy_weight == 5


@pytest.mark.parametrize(
    ("known", "more", "note"),
    [
        ((1, 19_998), {}, "the likely cause is the solver's default relative gap"),
        ((19_998, 20_000), {}, "if a better schedule exists, the likely cause is"),
        ((1, 19_997), {}, None),
        ((19_997, 20_000), {}, None),
        ((20_000, 20_000), {}, None),
        ((1, 19_998), {"has_default_gap": False}, None),
        ((1, 19_998), {"claims_threshold": True}, None),
        ((1, 19_998), {"faults": ["odd"]}, None),
    ],
)
def test_a_default_gap_is_blamed_only_within_one_part_in_10_000(known, more, note):
    solution = Solution("feasible", b"\0", **{"has_default_gap": True} | more)
    notes = verdict_of(solution, known, jobs=[(1, 20_000, 1)]).notes
    assert [it[: len(note or "")] for it in notes] == ([note] if note else [])


@pytest.mark.parametrize(
    ("solution", "threshold", "shown"),
    [
        (stating(7, "optimal"), None, "valid, claim optimal (confirmed), unchecked"),
        (Solution("feasible", BEST), 7, "valid, claim feasible, tardy weight 7, threshold met"),
        (
            Solution("feasible", BEST, faults=["odd"]),
            6,
            "NOT valid (odd), claim feasible, tardy weight 7, threshold not met",
        ),
    ],
)
def test_a_verdict_shows_what_it_is(solution, threshold, shown):
    assert repr(verdict_of(solution, KNOWN, threshold)) == f"<Verdict: {shown}>"
