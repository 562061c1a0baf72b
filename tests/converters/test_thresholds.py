"""Claims about the threshold, and headers whose threshold is not the jobs' own."""

import io
import json
from dataclasses import replace

import networkx as nx
import pytest

import tardygen
from tardygen import TardygenError
from tardygen.converters.check.judge import judge

YES, NO = (tardygen.generate(3, class_size=2, answer=it) for it in ("yes", "no"))


@pytest.mark.parametrize(
    ("psi", "answer", "problem"),
    [
        (NO, "s SATISFIABLE\n", "a threshold that cannot be met"),
        (YES, f"s SATISFIABLE\no {tardygen.reduce(YES).threshold + 1}\n", "but does not"),
    ],
    ids=["no", "yes"],
)
def test_a_decision_without_a_schedule_can_be_false(psi, answer, problem):
    verdict = tardygen.check(tardygen.reduce(psi), io.StringIO(answer), graph=psi, decision=True)
    assert problem in verdict.problems[0]


def test_infeasible_is_false_where_there_is_no_threshold():
    assert (
        "any order"
        in tardygen.check(tardygen.load([(1, 1, 1)]), io.StringIO("s UNSATISFIABLE\n")).problems[0]
    )


def test_a_schedule_that_beats_its_label_blames_the_label():
    stream = io.StringIO()
    tardygen.write(instance := tardygen.reduce(YES), stream)
    header, _, jobs = stream.getvalue().partition("\n")
    forged = json.dumps(json.loads(header) | {"threshold": str(instance.threshold + 1)})
    with pytest.raises(TardygenError, match="better than the label allows"):
        tardygen.check(tardygen.load(io.StringIO(f"{forged}\n{jobs}")), tardygen.certify(YES))


def test_a_meta_file_of_another_reduction_with_the_same_jobs():
    tardygen.write(tardygen.reduce(YES), jobs := io.StringIO(), meta=(meta := io.StringIO()))
    with pytest.raises(TardygenError, match="states another reduction"):
        tardygen.load(
            io.StringIO(jobs.getvalue()), meta=io.StringIO(meta.getvalue().replace(YES.digest, "0"))
        )


PENTAGON = tardygen.read(nx.cycle_graph(5), maximum_clique=True)
MAXIMUM = tardygen.reduce(PENTAGON)


def for_a_clique_of(size):
    return tardygen.load(MAXIMUM, threshold=MAXIMUM.threshold + 3 - size)


def infeasible(instance):
    return tardygen.check(instance, io.StringIO("s UNSATISFIABLE\n"), graph=PENTAGON)


def test_a_maximum_has_no_threshold_to_meet_until_one_is_stated():
    solution = tardygen.certify(PENTAGON)
    assert tardygen.check(MAXIMUM, solution).meets_threshold is None
    assert tardygen.check(for_a_clique_of(2), solution).meets_threshold is True
    assert tardygen.check(for_a_clique_of(3), solution).meets_threshold is False


def test_a_stated_threshold_is_no_floor():
    verdict = tardygen.check(for_a_clique_of(1), tardygen.certify(PENTAGON), graph=PENTAGON)
    assert verdict.claim_confirmed
    assert len(verdict.clique) == 2


def test_a_clique_needs_the_graph_and_takes_the_place_of_the_vertices():
    solution = tardygen.certify(PENTAGON)
    assert tardygen.check(MAXIMUM, solution).clique is None
    assert tardygen.check(MAXIMUM, solution, graph=PENTAGON).vertices is None


def test_a_clique_has_the_names_that_the_jobs_have():
    renamed = replace(PENTAGON, classes=[[f"v{it}" for it in names] for names in PENTAGON.classes])
    verdict = tardygen.check(MAXIMUM, tardygen.certify(PENTAGON), graph=renamed)
    assert all(map(str.isdigit, verdict.clique))


def test_infeasible_is_judged_by_the_stated_threshold():
    assert infeasible(for_a_clique_of(3)).claim_confirmed
    assert not infeasible(for_a_clique_of(2)).valid
    with pytest.raises(TardygenError, match="answers a decision"):
        infeasible(MAXIMUM)


def test_infeasible_is_false_for_one_who_was_to_minimise():
    assert not judge(MAXIMUM, tardygen.Solution("infeasible"), "minimise").valid
