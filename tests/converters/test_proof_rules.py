"""Each case breaks one rule of the checker, and would prove something false without it.

The one job has p = 2, w = 5 and d = 2, so the optimum is 0. Its variables are x, t, u and n.
"""

import io
from itertools import count

import pytest

import tardygen
from tardygen import TardygenError
from tardygen.converters.certify import certify
from tardygen.converters.check.vipr import check_proof
from tardygen.converters.proof.prove import prove
from tardygen.converters.reduction.variant import Variant
from tardygen.converters.shuffle import Shuffle
from tardygen.formats.proofs.vipr import Reader
from tardygen.formats.text.source import Source

JOB = (2, 5, 2)
PROBLEM = """VER 1.1
VAR 4 x1 t1 u1 n1
INT 4 0 1 2 3
OBJ min 1 2 1
CON 6 3
c0 G 0 1 0 1
c1 L 1 1 0 1
c2 L 2 1 1 1
c3 E 0 2 1 1 0 -2
c4 E 5 2 2 1 0 5
c5 E 0 2 3 1 0 -1
"""
TRUE = "RTP range 0 0\nSOL 1 best 3 0 1 1 2 3 1\n"
FALSE = "RTP range 5 5\nSOL 1 tardy 1 2 5\n"
SOUND = "G 0 OBJ { lin 2 4 1 1 -5 }"
# No float holds it.
HUGE = 10**400 + 1
# Lines 6 and 7 split on x, and 8 is the false goal under the first.
SPLIT = ["L 0 1 0 1 { asm }", "G 1 1 0 1 { asm }", "G 5 OBJ { lin 2 4 1 6 -5 }"]


def verdict_of(claim, *steps, problem=PROBLEM, jobs=(JOB,)):
    lines = "".join(f"s{number} {step} -1\n" for number, step in enumerate(steps, 6))
    text = f"{problem}{claim}DER {len(steps)}\n{lines}"
    return tardygen.check(tardygen.load(jobs), io.StringIO(text))


@pytest.mark.parametrize(
    "steps",
    [
        [SOUND],
        ["L -1 OBJ { sol }", "G 1 0 { lin 3 6 -1 4 1 1 -5 }", "G 0 OBJ { lin 1 7 1 }"],
        [
            "L 1.5 1 0 1 { lin 1 1 1 }",
            "L 1/2 1 0 1/2 { lin 1 1 0.5 }",
            "L 1 1 0 1 { rnd 1 6 1 }",
            SOUND,
        ],
        [
            *("G -2/3 1 0 1 { lin 1 0 1 }", "G 0 1 0 1 { rnd 1 6 1 }"),
            *("L 5/3 1 0 1 { lin 1 1 1 }", "L 1 1 0 1 { rnd 1 8 1 }", SOUND),
        ],
        [*SPLIT, "G 0 OBJ { lin 2 4 1 1 -5 }", "G 0 OBJ { uns 9 7 8 6 }"],
        [*SPLIT, "G 0 OBJ { lin 2 4 1 1 -5 }", "G 0 OBJ { uns 8 6 9 7 }"],
        ["G 0 OBJ { lin 4 4 1 1 -5 0 0 2 0 }"],
        ["E 5 2 0 5 2 1 { lin 1 4 1 }", "L 1/2 1 0 1/2 { lin 1 1 1/2 }", SOUND],
        ["G 1/3 2 0 1/3 2 1/15 { lin 2 4 1/30 4 1/30 }", "G 0 OBJ { lin 3 4 1/2 4 1/2 1 -5 }"],
        [f"L {HUGE} 1 0 {HUGE} {{ lin 1 1 {HUGE} }}", f"G -{HUGE} 1 0 1 {{ lin 1 0 1 }}", SOUND],
    ],
    ids=count(),
)
def test_sound_proofs(steps):
    verdict = verdict_of(TRUE, *steps)
    assert (verdict.proved, verdict.tardy_weight) == (True, 0)


@pytest.mark.parametrize(
    ("steps", "problem"),
    [
        ([SOUND], "does not say that nothing is better"),
        (["G 5 OBJ { asm }"], "still rests on an assumption"),
        (["G 5 OBJ { asm }", "G 5 OBJ { lin 1 6 1 }"], "still rests on an assumption"),
        (["G 5 OBJ { asm }", "G 5 OBJ { rnd 1 6 1 }"], "still rests on an assumption"),
        (["G 5 OBJ { lin 1 6 1 }"], "no earlier line"),
        (["G 5 OBJ { lin 1 -1 1 }"], "no earlier line"),
        (["G 5 OBJ { lin 2 4 1 1 -5 }"], "does not follow"),
        (["G 5 OBJ { lin 2 4 1 0 -5 }"], "does not follow"),
        (["G 5 OBJ { lin 1 4 1 }"], "does not follow"),
        (["G 5 OBJ { lin 0 }"], "does not follow"),
        (["G 5 2 0 1 2 1 { lin 1 4 1 }"], "does not follow"),
        (["E 6 2 0 5 2 1 { lin 1 4 1 }"], "does not follow"),
        (["E 0 1 0 1 { lin 1 0 1 }"], "does not follow"),
        (["G 1/2 1 0 1 { lin 1 0 1/2 }"], "does not follow"),
        (["G 5 OBJ { lin 2 1 1 0 -1 }"], "does not follow"),
        (["G 5 OBJ { lin 3 4 1 1 1 0 -6 }"], "does not follow"),
        (["E 1 1 0 2 { lin 2 0 1 1 1 }"], "adds a lower bound to an upper bound"),
        (["L 0 1 0 1/2 { rnd 1 1 1/2 }"], "need not be whole"),
        (["G -1/2 1 0 1 { lin 1 0 1 }", "G 1 1 0 1 { rnd 1 6 1 }"], "does not follow"),
        (["L 3/2 1 0 1 { lin 1 1 1 }", "L 0 1 0 1 { rnd 1 6 1 }"], "does not follow"),
        (["L 3 OBJ { sol }"], "more than being better"),
        (["G 5 OBJ { sol }"], "more than being better"),
        ([*SPLIT, "G 5 OBJ { uns 8 6 0 7 }"], "second case does not imply"),
        ([*SPLIT, "G 5 OBJ { uns 0 7 8 6 }"], "first case does not imply"),
        ([*SPLIT, "G 5 OBJ { uns 8 6 8 7 }"], "still rests on an assumption"),
        ([*SPLIT, "G 5 OBJ { uns 8 7 8 6 }"], "still rests on an assumption"),
        ([*SPLIT, "G 5 OBJ { uns 8 6 8 6 }"], "no split"),
        ([SPLIT[0], "G 2 1 0 1 { asm }", SPLIT[2], "G 5 OBJ { uns 8 6 8 7 }"], "no split"),
        ([SPLIT[0], "G 1 1 1 1 { asm }", SPLIT[2], "G 5 OBJ { uns 8 6 8 7 }"], "no split"),
        ([SPLIT[0], "E 1 1 0 1 { asm }", SPLIT[2], "G 5 OBJ { uns 8 6 8 7 }"], "no split"),
        ([SPLIT[0], "G 1/2 1 0 1/2 { asm }", SPLIT[2], "G 5 OBJ { uns 8 6 8 7 }"], "no split"),
    ],
)
def test_a_broken_rule_is_named_with_its_line(steps, problem):
    verdict = verdict_of(FALSE, *steps)
    assert (verdict.valid, verdict.proved, verdict.optimal) == (False, False, None)
    assert verdict.problems[0].startswith(f"line {14 + len(steps)} of the proof")
    assert problem in verdict.problems[0]


@pytest.mark.parametrize(
    ("claim", "problem"),
    [
        ("RTP range -5 -5\nSOL 1 best 4 0 2 1 4 2 -5 3 2\n", "not feasible"),
        ("RTP range -1 -1\nSOL 1 best 4 0 1 1 2 2 -1 3 1\n", "not feasible"),
        ("RTP range -1 -1\nSOL 1 best 3 0 1 1 2 3 1\n", "claimed value"),
    ],
)
def test_the_solution_must_be_feasible_and_have_the_claimed_value(claim, problem):
    assert problem in verdict_of(claim, SOUND).problems[0]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("INT 4 0 1 2 3", "INT 3 1 2 3"),
        ("OBJ min", "OBJ max"),
        ("min 1 2 1", "min 1 2 2"),
        ("min 1 2 1", "min 1 2 1/2"),
        ("CON 6 3", "CON 7 3\nextra L 0 1 0 1"),
        ("CON 6 3", "CON 7 3\nempty G 0 0"),
        ("c1 L 1", "c1 L 0"),
        ("c1 L 1 1 0 1", "c1 L 1/2 1 0 1/2"),
        ("c2 L 2", "c2 L 3"),
        ("0 -2", "0 -1"),
        ("c5 E", "c5 G"),
        ("VAR 4", "VAR 5 y"),
    ],
)
def test_the_problem_must_be_exactly_the_jobs(old, new):
    with pytest.raises(TardygenError, match="for other jobs"):
        verdict_of(TRUE, SOUND, problem=PROBLEM.replace(old, new))


def test_the_last_line_must_reach_the_optimum_and_not_one_less():
    verdict = verdict_of(TRUE, SOUND.replace("G 0", "G -1"))
    assert "does not say that nothing is better" in verdict.problems[0]


def test_a_job_with_a_huge_due_date():
    problem = PROBLEM.replace("c2 L 2", f"c2 L {HUGE}")
    assert verdict_of(TRUE, SOUND, problem=problem, jobs=[(2, 5, HUGE)]).proved


def test_the_proofs_schedule_is_given_for_the_jobs_in_their_own_order():
    psi, variant = tardygen.generate(3, class_size=4, seed=2), Variant()
    best, jobs = certify(psi, variant), tardygen.reduce(psi)
    shuffle = Shuffle(len(jobs), "seed")
    text = "".join(prove(psi, variant, best, 10**6, 10**7, shuffle.numbers))
    proved = check_proof(Reader(Source.of(text)), list(shuffle.instance(jobs)))
    assert proved.flags == shuffle.solution(best.solution).flags


def test_the_jobs_must_stand_in_due_date_order():
    """In this order both could not be early, although they can."""
    second = "a G 0 1 4 1\nb L 1 1 4 1\nc L 1 1 5 1\n"
    second += "d E 0 3 5 1 1 -1 4 0\ne E 0 3 6 1 2 -1 4 0\nf E 0 3 7 1 3 -1 4 -1\n"
    problem = PROBLEM.replace("VAR 4", "VAR 8 a b c d").replace("INT 4", "INT 8 4 5 6 7")
    problem = problem.replace("min 1 2", "min 1 6").replace("CON 6", "CON 12") + second
    with pytest.raises(TardygenError, match="for other jobs"):
        verdict_of(FALSE, SOUND, problem=problem, jobs=[JOB, (0, 0, 1)])
    later = problem.replace("c L 1", "c L 2")
    assert not verdict_of(FALSE, SOUND, problem=later, jobs=[JOB, (0, 0, 2)]).valid


@pytest.mark.parametrize(
    ("claim", "step", "message"),
    [
        (TRUE, "G 0 OBJ { lin 9 4 1 }", ":15: the proof is cut off"),
        (TRUE, "G 0 OBJ { lin 99999999999 }", "not within"),
        (TRUE, f"G {'9' * 20_001} OBJ {{ asm }}", "past the limit"),
        (TRUE, f"G 0 OBJ {{ lin 2 0 1/1{'0' * 19_000} 0 1/{'3' * 19_000} }}", "common denominator"),
        (TRUE, "G 1e3 OBJ { asm }", "not a number"),
        (TRUE, "G 1/0 OBJ { asm }", "not a number"),
        (TRUE, "G 0 1 4 1 { asm }", "no such variable"),
        (TRUE, "G 0 1 x 1 { asm }", "not a short whole number"),
        (TRUE, "G 0 2 0 1 0 -1 { asm }", "named twice"),
        (TRUE, "X 0 OBJ { asm }", "senses"),
        (TRUE, "G 0 OBJ { guess }", "not one of asm"),
        (TRUE, "G 0 OBJ { asm 1 }", "stands where"),
        (TRUE, f"{SOUND} -1 more", "follows the last line"),
        (TRUE.replace("0 0", "0 1"), SOUND, "claims a range"),
        ("RTP range 0 0\nSOL 0\n", SOUND, "one solution"),
        (TRUE.replace("0 1 1", "0 1/2 1"), SOUND, "not whole numbers"),
    ],
    ids=count(),
)
def test_what_cannot_be_read_is_refused_with_its_line(claim, step, message):
    with pytest.raises(TardygenError, match=message):
        verdict_of(claim, step)


@pytest.mark.parametrize(
    ("claim", "step", "feature"),
    [
        (TRUE, "G 0 OBJ { lin weak { 0 } 2 4 1 1 -5 }", "this line is `lin weak`"),
        (TRUE, "G 0 OBJ { lin incomplete 4 1 }", "this line is `lin incomplete`"),
        ("RTP infeas\nSOL 0\n", SOUND, "claims 'infeas'"),
        (TRUE.replace("0 0", "-inf 0"), SOUND, "claims a range"),
        (TRUE.replace("0 0", "0 inf"), SOUND, "claims a range"),
    ],
)
def test_a_feature_of_vipr_that_is_not_read_is_named_and_not_called_wrong(claim, step, feature):
    with pytest.raises(TardygenError, match=f"{feature}.*may be valid.*does not read"):
        verdict_of(claim, step)


def test_a_valid_proof_for_another_model_is_told_which_one_is_taken():
    knapsack = "VER 1.1\nVAR 1 x\nINT 1 0\nOBJ max 1 0 5\nCON 1 1\nc0 L 1 1 0 1\n"
    claim = "RTP range 5 5\nSOL 1 best 1 0 1\n"
    with pytest.raises(TardygenError, match=r"another model.*only .* docs/proofs\.md.*lin weak"):
        verdict_of(claim, "L 5 OBJ { lin 1 0 5 }", problem=knapsack)


def test_our_program_with_other_numbers_is_for_other_jobs():
    with pytest.raises(TardygenError, match=r"this proof is for other jobs$"):
        verdict_of(TRUE, SOUND, jobs=[(2, 5, 3)])


def test_naming_a_long_line_again_and_again_is_refused():
    assumptions = ["G 0 OBJ { asm }"] * 3000
    every = " ".join(f"{line} 1" for line in range(6, 3006))
    again = f"G 0 OBJ {{ lin 3000 {' '.join(['3006 1'] * 3000)} }}"
    with pytest.raises(TardygenError, match="terms for each byte"):
        verdict_of(TRUE, *assumptions, f"G 0 1 2 3000 {{ lin 3000 {every} }}", again)
