"""Claims about the threshold, and headers whose threshold is not the jobs' own."""

import io
import json

import pytest

import tardygen
from tardygen import TardygenError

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
