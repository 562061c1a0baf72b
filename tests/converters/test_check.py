from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tardygen
from tardygen import Solution
from tardygen.converters.shuffle import Shuffle
from tests.oracles import tardy_weight
from tests.strategies import job_lists
from tests.support import CASES, FIGURE1, each_variant

YES, NO = tardygen.read(FIGURE1), tardygen.read(CASES / "slack.psi")


@given(job_lists(), st.data())
def test_early_jobs_are_valid_exactly_when_they_fit(jobs, data):
    early = [number for number in range(1, len(jobs) + 1) if data.draw(st.booleans())]
    chosen = sorted((jobs[number - 1] for number in early), key=lambda job: job[2])
    verdict = tardygen.check(tardygen.load(jobs), early)
    assert verdict.valid == (tardy_weight((p, 1, d) for p, _, d in chosen) == 0)
    if verdict.valid:
        assert verdict.tardy_weight == sum(job[1] for job in jobs) - sum(job[1] for job in chosen)


@given(job_lists(), st.data())
def test_an_order_is_scored_as_it_stands(jobs, data):
    order = data.draw(st.permutations(range(1, len(jobs) + 1)))
    verdict = tardygen.check(tardygen.load(jobs), Solution("feasible", order=order))
    assert verdict.tardy_weight == tardy_weight(jobs[number - 1] for number in order)


def test_the_late_job_is_named():
    verdict = tardygen.check(tardygen.load([(2, 1, 5)] * 4), [1, 3, 4])
    assert verdict.problems == ["job 4 is called early, but ends at 6, after its due date 5"]


@each_variant
def test_an_objective_that_is_off_by_one_is_false(variant):
    instance, best = tardygen.reduce(YES, **variant), tardygen.certify(YES, **variant)
    verdict = tardygen.check(instance, replace(best, objective=Decimal(best.tardy_weight - 1)))
    assert "stated objective" in verdict.problems[0]


@each_variant
def test_shuffled_jobs_decode_to_the_same_vertices(variant):
    instance, best = tardygen.reduce(YES, **variant), tardygen.certify(YES, **variant)
    shuffle = Shuffle(len(instance), "seed")
    assert list(shuffle.instance(instance)) != list(instance)
    shuffled = tardygen.check(shuffle.instance(instance), shuffle.solution(best), graph=YES)
    assert shuffled == tardygen.check(instance, best, graph=YES)
    assert shuffled.missing_edges == []


def test_missing_the_threshold_is_false_only_for_a_decision():
    instance = tardygen.reduce(YES)
    verdict = tardygen.check(instance, [], graph=YES)
    assert (verdict.valid, verdict.meets_threshold, verdict.vertices) == (True, False, None)
    assert not tardygen.check(instance, [], decision=True).valid


@pytest.mark.parametrize(
    ("psi", "with_graph", "confirmed"),
    [(YES, False, None), (YES, True, False), (NO, False, None), (NO, True, True)],
)
def test_infeasible_is_a_claim_until_the_graph_settles_it(psi, with_graph, confirmed):
    graph = psi if with_graph else None
    verdict = tardygen.check(tardygen.reduce(psi), Solution("infeasible"), graph=graph)
    assert (verdict.claim_confirmed, verdict.valid) == (confirmed, confirmed is not False)


def test_a_false_claim_of_optimality():
    guess = replace(tardygen.certify(YES, work_limit=0), status="optimal")
    assert tardygen.check(tardygen.reduce(YES), guess).claim_confirmed is None
    assert "better by 2" in tardygen.check(tardygen.reduce(YES), guess, graph=YES).problems[0]


def test_another_graph_is_an_error_and_no_verdict():
    with pytest.raises(tardygen.TardygenError, match="not the graph"):
        tardygen.check(tardygen.reduce(YES), tardygen.certify(YES), graph=NO)


def test_the_papers_encoding_names_no_vertices_for_an_unfinished_selector():
    instance = tardygen.reduce(tardygen.generate(3, class_size=2), encoding="paper")
    assert tardygen.check(instance, []).vertices is None
