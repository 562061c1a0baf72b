"""What clusters and shells put around an answer never changes its verdict."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tardygen
from tardygen import TardygenError
from tests.formats.samples import INSTANCE, SOLUTIONS
from tests.support import CASES

LOGS, FAULTS = CASES / "logs", CASES / "faults"
THREE, FOUR = tardygen.load(LOGS / "three.pwd"), tardygen.load(FAULTS / "four.pwd")
ANSWER = "s OPTIMUM FOUND\no 2\nv -x1 x2 x3\n"
HEADER = "./solver --seed 7 jobs.opb\n\n\n" + "-" * 80 + "\n\n\n"
GNU = "0.00user 0.00system 0:00.01elapsed 90%CPU\n0inputs+8outputs (0major)pagefaults\n"
ZSH = "./solver jobs.opb  0.01s user 0.00s system 90% cpu 0.012 total\n"


def verdict_of(text, jobs=THREE, **options):
    return tardygen.check(jobs, io.StringIO(text), **options)


def prefixed(prefix, text=ANSWER):
    return "".join(f"{prefix}{line}\n" for line in text.splitlines())


def under_srun(text, rank=0):
    lines = text.splitlines()
    pieces = (line[at : at + 1024] for line in lines for at in range(0, len(line) + 1, 1024))
    return "".join(f"{rank}: {piece}\n" for piece in pieces)


@pytest.mark.parametrize(
    ("text", "wrapper"),
    [
        ((LOGS / "runexec.log").read_text(), "BenchExec's header"),
        ((LOGS / "runsolver.log").read_text(), "a timestamp"),
        ((LOGS / "time.log").read_text(), "the report of `time`"),
        *((prefixed(rank), "the rank") for rank in ["0: ", "[1,0]<stdout>:", "[3] "]),
        *((prefixed(time), "a timestamp") for time in ["Jan  5 12:00:01 ", "[   1.25] "]),
        (prefixed("2031-03-01T08:00:11.5Z  12: "), "the rank"),
        (f"\x1b[1;32m{ANSWER}\x1b[0m", "colours"),
        (ANSWER + GNU, "`time`"),
        (ANSWER + "75.10user 0.20system 0:19.01elapsed 396%CPU\n", "`time`"),
        (ANSWER + ZSH, "`time`"),
        (prefixed("0: ", ANSWER + ZSH), "`time`"),
        (HEADER + "sat\n((x1 0) (x2 1) (x3 1))\n\nreal 0.01\nuser 0.00\n", "--seed 7"),
        ("0: v -x1 x2 x3\n", "the rank"),
        (prefixed("0: ") + prefixed("1: "), "3 lines of other ranks"),
        ("job started\n1: c waiting\n" + prefixed("0: "), "2 lines of other ranks"),
        (prefixed("[0.5] ", "reading\nsearching\nstill searching\ndone\n") + ANSWER, "timestamp"),
    ],
    ids=lambda it: repr(it[:16]),
)
def test_an_answer_is_read_inside_a_wrapper_which_is_named(text, wrapper):
    verdict = verdict_of(text)
    assert verdict.valid
    assert verdict.tardy_weight == 2
    assert wrapper in " ".join(verdict.notes)


def test_a_wrapped_answer_keeps_its_line_numbers():
    with pytest.raises(TardygenError, match=":9: there is no job 9"):
        verdict_of((LOGS / "runexec.log").read_text().replace("x3", "x9"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ((FAULTS / "number-first.out").read_text(), ":1: 999 may be a rank"),
        ((FAULTS / "two-ranks.out").read_text(), ":4: rank 0 and rank 1 say different things"),
        ("[3] 1 4\n", "3 may be a rank"),
        ("0: x1 x4\n", "0 may be a rank"),
        ("[999.0] x1 x4\n", "may be a time, or the objective"),
        ("1: 1\n2: 1\n3: 1\n4: 1\n", "1 may be a rank"),
        ("0: o 1750\n0: early: 1 4\n3\n", "the lines without a rank say different"),
        ("12:00:01 o 1750\n12:00:01 early: 1 4\n3\n", ":3: this line has no timestamp"),
        ("1\n4" + GNU, ":2: the report of `time` may have run into"),
        ("early: 1 4\no 5" + ZSH, ":2: the report of `time` may have run into"),
        ("early: 1 4\no 17\nCommand terminated by signal 9\n", "the solver was stopped"),
    ],
    ids=lambda it: repr(it[:16]),
)
def test_in_doubt_there_is_no_verdict(text, message):
    with pytest.raises(TardygenError, match=message):
        verdict_of(text, FOUR)


@pytest.mark.parametrize(
    "text", [(FAULTS / "rule.out").read_text(), "o 5\n\n\n" + "-" * 80 + "\n\n\n1 4\n"]
)
def test_a_claim_above_a_rule_is_no_header(text):
    assert "stated objective 5" in verdict_of(text, FOUR).problems[0]


def test_standard_error_is_no_part_of_the_answer():
    verdict = verdict_of((FAULTS / "stderr.out").read_text(), FOUR)
    assert verdict.valid
    assert verdict.tardy_weight == 1750


def test_a_first_number_is_the_objective_if_the_user_says_so():
    assert verdict_of("1750: x1 x4\n", FOUR, solution_format="objective").valid
    assert not verdict_of("999: x1 x4\n", FOUR, solution_format="objective").valid


def test_a_line_that_slurm_cut_is_joined_again():
    jobs = tardygen.load([(1, job, 500) for job in range(1, 601)])
    literals = " ".join(f"{'-' * (job <= 100)}x{job}" for job in range(1, 601))
    first, *rest = under_srun(f"v {literals}\no 5050\n").splitlines(keepends=True)
    verdict = verdict_of("".join([first, "1: c between\n", *rest]), jobs)
    assert verdict.valid
    assert verdict.tardy_weight == 5050


FALSE_OF_FOUR = "o 5\nv x1 -x2 -x3 x4\n"


@pytest.mark.parametrize("prefix", ["", "0: ", "12:00:01 ", "[1,0]<stderr>:"])
@pytest.mark.parametrize(
    "line",
    [
        "Killed",
        "Terminated: 15",
        "Terminated                 ./solver",
        "my run.sh: line 3: 4711 Killed                  ./solver",
        "[1]+  Terminated              ./solver",
        "make: *** [Makefile:2: answer] Killed",
        "Command terminated by signal 9",
        "slurmstepd: error: *** JOB 7 ON n1 CANCELLED AT 2031-03-01T08:00:11 DUE TO TIME LIMIT ***",
        "srun: error: n1: task 0: Killed",
        "mpirun noticed that process rank 0 with PID 0 on node n1 exited on signal 9 (Killed).",
    ],
)
def test_only_a_wrappers_own_line_says_that_the_solver_was_stopped(line, prefix):
    answer = prefixed(prefix.replace("stderr", "stdout"), FALSE_OF_FOUR)
    with pytest.raises(TardygenError):
        verdict_of(f"{answer}{prefix}{line}\n", FOUR)
    for mark in ("c", "#"):
        assert not verdict_of(f"{answer}{prefix}{mark} {line}\n", FOUR).valid


@pytest.mark.parametrize(
    "line", ["c Terminated normally", "Terminated normally", "Killed 3 states"]
)
def test_the_solvers_own_words_excuse_nothing(line):
    assert not verdict_of(f"{FALSE_OF_FOUR}{line}\n", FOUR).valid


@pytest.mark.parametrize("said", ["", "[1,0]<stdout>:c no luck\n"])
@pytest.mark.parametrize("error", ["3\n", "o 1750\nearly: 1 4\n", "s UNSATISFIABLE\n"])
def test_standard_error_alone_is_no_answer(said, error):
    with pytest.raises(TardygenError, match="there is no answer here"):
        verdict_of(said + prefixed("[1,0]<stderr>:", error), FOUR)


def test_standard_error_may_say_why_there_is_no_answer():
    with pytest.raises(TardygenError, match="reports an error: std::bad_alloc"):
        verdict_of(prefixed("[1,0]<stderr>:", "3\nstd::bad_alloc\n"), FOUR)


@pytest.mark.parametrize(
    ("text", "valid"),
    [
        ("Objective: 1750\nSequence: 4 1 2 3\nEarly jobs: 2\n", True),
        ("Objective: 1750\nSequence: 4 1 2 3\nEarly jobs: 2\nTardy jobs: 2\n", None),
        ("Objective: 1750\nSequence: 4 1 2 3\nTardy jobs: 2\n", True),
        ("Objective: 1750\nSequence: 4 1 2 3\nEarly jobs: 3\n", False),
        ("Objective: 1751\nSequence: 4 1 2 3\nEarly jobs: 2\n", False),
        ("o 1750\nearly: 2\n1 4\n", True),
        ("o 1750\n2\n1 4\n", True),
        ("o 1751\n2\n1 4\n", False),
        ("o 1750\nearly: 2 1 4\n", False),
        ("o 1750\nearly: 2\n", None),
        ("o 1750\nearly: [2]\n", False),
        ("o 99999\nearly: 2\n", False),
        ("1\n4\n", True),
    ],
)
def test_a_number_that_may_be_a_count_is_wrong_only_if_both_readings_are(text, valid):
    found = finding(text, FOUR)
    assert (found and found[0]) is valid


def under_unbuffered_srun(text):
    return "".join(prefixed("0: ", text[at : at + 1024]) for at in range(0, len(text), 1024))


TWELVE = tardygen.load([(5, 1, 5)] * 2 + [(1, 2, 10)] * 10)
LOG = "c searching\n" * 80


@pytest.mark.parametrize("objective", ["o 2\n", "", "o 1\n"])
def test_a_cut_at_any_byte_keeps_the_verdict_or_leaves_none(objective):
    answer = f"{objective}early: 3 4 5 6 7 8 9 10 11 12\n"
    logs = (f"{LOG}c {'.' * width}\n{answer}" for width in range(20, 64))
    found = [finding(under_unbuffered_srun(log), TWELVE) for log in logs]
    right = finding(answer, TWELVE)
    assert all(it in (right, None) or not (it[0] or right[0]) for it in found)
    assert found.count(None) < 10


def test_nor_is_an_answer_wrong_whose_piece_began_after_a_pause():
    log = under_unbuffered_srun(f"{LOG}c {'.' * 29}\no 2\nearly: 3 4 5 6 7 8 9 10 11 12\n")
    assert log.endswith(" 11 1\n0: 2\n")
    assert finding(log, TWELVE) == (True, "feasible", 2)
    assert finding("0: c started\n" + log, TWELVE) is None


@pytest.mark.parametrize("answer", ["o 1750\nearly: 1 4\n", "sat\n((x1 1) (x2 0) (x3 0) (x4 1))\n"])
def test_an_answer_is_found_after_many_blank_lines(answer):
    assert verdict_of("\n" * 400_000 + answer, FOUR).tardy_weight == 1750


def coloured(text):
    return prefixed("\x1b[32m", text.replace("\n", "\x1b[0m\n"))


def interleaved(one, other):
    ours, theirs = one.splitlines(keepends=True), other.splitlines(keepends=True)
    return "".join(map("".join, zip(ours, theirs, strict=False))) + "".join(
        ours[len(theirs) :] + theirs[len(ours) :]
    )


TRUE = [*SOLUTIONS.values(), "tardy: 3\n", "4\n", "1\n2\n4\n", "s UNKNOWN\n", "o 3\n"]
FALSE = [
    *(text.replace("3", "2", 1) for text in TRUE if "3" in text),
    *("o 5\n1 2 4\n", "1 2 4\no 5\n", "1\n2\n4\n3\no 0\n", "early: 1 2 3 4\n", "unsat\n"),
]
NOISE = st.sampled_from(["3\n", "o 1\n", "c hello\n", "s UNSATISFIABLE\n", *TRUE])
STAMPS = ["12:00:01 ", "0.01/0.02\t", "[  1.25] ", "2031-03-01T08:00:11Z "]
BASH, BSD = "\nreal\t0m0.012s\nuser\t0m0.008s\nsys\t0m0.004s\n", " 0.01 real 0.00 user 0.00 sys\n"


@st.composite
def wrapped(draw, text):
    """In one wrapper. Other ranks and streams say anything, and a last line break may be lost."""
    kind = draw(st.sampled_from(["header", "time", "stamp", "colour", "rank", "ranks", "stderr"]))
    rank = draw(st.sampled_from([0, 1, 3, 12]))
    label = draw(st.sampled_from(["{}: ", "[{}] ", "[1,{}]<stdout>:"]))
    if kind == "time":
        text = text.removesuffix("\n") if draw(st.booleans()) else text
        return text + draw(st.sampled_from([BASH, BSD, GNU, ZSH, "real 0.01\nuser 0.00\n"]))
    if kind == "ranks":
        others = prefixed(label.format(rank + 1), draw(NOISE))
        return interleaved(prefixed(label.format(rank), text), others)
    if kind == "stderr":
        errors = prefixed("[1,0]<stderr>:", draw(NOISE))
        return interleaved(errors, prefixed("[1,0]<stdout>:", text))
    if kind == "stamp":
        return prefixed(draw(st.sampled_from(STAMPS)), text)
    return {"header": HEADER + text, "colour": coloured(text)}.get(
        kind, prefixed(label.format(rank), text)
    )


def finding(text, jobs=INSTANCE):
    try:
        verdict = verdict_of(text, jobs)
    except TardygenError:
        return None
    return verdict.valid, verdict.claim, verdict.tardy_weight


@settings(max_examples=settings().max_examples * 6)
@given(st.sampled_from([text for text in TRUE + FALSE if finding(text)]), st.data())
def test_any_answer_in_any_wrappers_keeps_its_verdict_or_gets_none(answer, data):
    text = answer
    for _ in range(data.draw(st.integers(1, 3))):
        text = data.draw(wrapped(text))
    assert finding(text) in (finding(answer), None)


@pytest.mark.parametrize("answer", [text for text in TRUE + FALSE if text.count("\n") > 1])
def test_plain_wrappers_cost_no_verdict(answer):
    text = HEADER + prefixed("12:00:01 ", under_srun(coloured(answer), 3)) + BASH
    assert finding(text) == finding(answer)
