"""What can be said of the models without a solver."""

import io
import re
from itertools import compress, groupby, product
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.formula import CNF
from pysat.solvers import Solver

import tardygen
from tardygen import TardygenError, TardygenWarning
from tardygen.formats.models import linear
from tardygen.formats.models.linear import sections
from tardygen.formats.options.writing import WriteOptions
from tests.oracles import tardy_weight
from tests.strategies import job_lists
from tests.support import FIGURE1, text_of

PAPER = tardygen.reduce(tardygen.read(FIGURE1), encoding="paper")
MODELS = ["opb", "smt2", "lp", "mps", "dzn", "wcnf"]


def can_be_completed(model, values):
    """Each row brings at most one new variable, and its tightest value is the best."""
    upper = {it.name: it.upper for section in model for it in section.variables}
    for row in (row for section in model for row in section.rows):
        excess = sum(a * values[name] for a, name in row.terms if name in values) - row.bound
        for a, name in (term for term in row.terms if term[1] not in values):
            values[name] = -(excess // a) if row.sense == "<=" else excess // -a
            excess += a * values[name]
        if not {"=": excess == 0, "<=": excess <= 0, ">=": excess >= 0}[row.sense]:
            return False
    return all(0 <= value <= upper[name] for name, value in values.items())


@given(job_lists(most=5), st.integers(0, 12), st.data())
def test_the_limbs_allow_exactly_the_schedules_that_meet_the_threshold(jobs, bits, data):
    jobs = list(dict.fromkeys(jobs))
    threshold = sum(w for _, w, _ in jobs if data.draw(st.booleans())) - data.draw(
        st.integers(0, 1)
    )
    # Row by row. Another test shows that runs give the same lines.
    with mock.patch.object(linear, "_MOST_LIMBS_IN_A_RUN", 0):
        model = list(
            sections(
                tardygen.load(jobs, threshold=threshold),
                WriteOptions(decision=True, limb_bits=bits),
            )
        )
    for early in product((0, 1), repeat=len(jobs)):
        chosen = sorted(
            (job for job, x in zip(jobs, early, strict=True) if x), key=lambda it: it[2]
        )
        fits = tardy_weight((p, 1, d) for p, _, d in chosen) == 0
        meets = sum(job[1] for job in jobs) - sum(job[1] for job in chosen) <= threshold
        values = {f"x{number}": x for number, x in enumerate(early, 1)}
        assert can_be_completed(model, values) == (fits and meets)


@pytest.mark.parametrize("decision", [False, True])
@pytest.mark.parametrize("size", [4, 16])
def test_opb_keeps_to_its_grammar_and_its_first_line_is_true(decision, size):
    instance = tardygen.reduce(tardygen.generate(3, class_size=size, density=0.3))
    first, _, *lines = text_of(instance, "opb", decision=decision).splitlines()
    rows = [re.fullmatch(r"(min: )?((?:[+-]\d+ x\d+ )+)(?:(>?=) (-?\d+) )?;", it) for it in lines]
    sums = [sum(map(int, re.findall(r"[+-](\d+)", row[2]))) + abs(int(row[4] or 0)) for row in rows]
    variables = max(int(it) for row in rows for it in re.findall(r"x(\d+)", row[2]))
    assert first == (
        f"* #variable= {variables} #constraint= {sum(not row[1] for row in rows)} "
        f"#equal= {sum(row[3] == '=' for row in rows)} intsize= {max(sums).bit_length()}"
    )


@pytest.mark.parametrize("format", ["lp", "mps", "dzn"])
def test_split_models_hold_only_small_numbers(format):
    text = text_of(PAPER, format, decision=True)
    assert max(map(int, re.findall(r"\b\d+\b", text))) < 256 * len(PAPER)
    assert format == "dzn" or max(map(len, text.splitlines())) <= 255


@pytest.mark.parametrize("format", MODELS)
def test_models_grow_linearly(format):
    def size(count):
        jobs = [(1000 + job, 1000 + job, 500 * job) for job in range(count)]
        return len(text_of(tardygen.load(jobs), format))

    assert size(4000) < 6 * size(1000)


@pytest.mark.parametrize("format", ["lp", "mps", "dzn"])
def test_an_objective_that_would_be_rounded_is_refused(format, tmp_path):
    with pytest.raises(TardygenError, match=r"272 bits.*`decision`"):
        tardygen.write(PAPER, tmp_path / "model", format)
    assert not list(tmp_path.iterdir())


@pytest.mark.filterwarnings("ignore:the model is exact")
def test_raw_coefficients_come_with_a_warning(tmp_path):
    with pytest.warns(TardygenWarning, match="raw coefficients"):
        tardygen.write(PAPER, tmp_path / "raw.lp", decision=True, limb_bits=0)
    assert f" {next(iter(PAPER)).p} x1" in (tmp_path / "raw.lp").read_text()


def test_a_decision_needs_a_threshold():
    with pytest.raises(TardygenError, match="needs a threshold"):
        text_of(tardygen.load([(1, 1, 1)]), "opb", decision=True)


@given(job_lists(most=5), st.data())
def test_the_clauses_allow_exactly_the_schedules_that_meet_the_threshold(jobs, data):
    jobs = list(dict.fromkeys(jobs))
    threshold = sum(w for _, w, _ in jobs if data.draw(st.booleans())) - data.draw(
        st.integers(0, 1)
    )
    text = text_of(tardygen.load(jobs, threshold=threshold), "cnf", decision=True)
    clauses = CNF(from_string=text).clauses
    assert f"p cnf {max(abs(it) for row in clauses for it in row)} {len(clauses)}\n" in text
    with Solver(name="cadical195", bootstrap_with=clauses) as solver:
        for early in product((0, 1), repeat=len(jobs)):
            chosen = sorted(compress(jobs, early), key=lambda it: it[2])
            fits = tardy_weight((p, 1, d) for p, _, d in chosen) == 0
            meets = sum(job[1] for job in jobs) - sum(job[1] for job in chosen) <= threshold
            literals = [job if x else -job for job, x in enumerate(early, 1)]
            assert solver.solve(literals) == (fits and meets)


def test_wcnf_holds_weights_below_two_to_the_63():
    assert text_of(tardygen.load([(1, 2**63 - 1, 1)] * 2), "wcnf").endswith(f"{2**63 - 1} 2 0\n")
    for jobs in ([(1, 2**63, 1)], [(1, 2**63 - 1, 1)] * 3):
        with pytest.raises(TardygenError, match=r"below 2\^63"):
            text_of(tardygen.load(jobs), "wcnf")


def test_cnf_needs_a_decision():
    with pytest.raises(TardygenError, match="pass --decision"):
        text_of(PAPER, "cnf")


def test_smt2_has_what_a_submission_needs():
    lines = text_of(PAPER, "smt2", decision=True).splitlines()
    keys = [line.split()[1] for line in lines if line.startswith("(set-info")]
    assert keys == [":smt-lib-version", ":source", ":license", ":category", ":status"]
    assert "(set-info :status unknown)" in lines
    assert lines[-1] == "(exit)"


@pytest.mark.parametrize(
    ("format", "decision", "words"),
    [("smt2", False, "needs Z3"), ("lp", False, "gap"), ("mps", True, "floating point")],
)
def test_what_a_solver_may_do_to_a_model_is_said_at_once(format, decision, words, tmp_path):
    with pytest.warns(TardygenWarning, match=words):
        tardygen.write(tardygen.reduce(FIGURE1), tmp_path / "model", format, decision=decision)


@pytest.mark.parametrize("format", ["lp", "mps"])
@given(st.data(), st.booleans(), st.sampled_from([1, 3, 8]))
def test_runs_of_one_length_give_the_lines_that_single_jobs_would(format, data, decision, bits):
    lengths = st.sampled_from([0, 1, 256, 300, 70_000])
    runs = data.draw(st.lists(st.tuples(lengths, st.integers(1, 5), st.integers(0, 300))))
    jobs, due = [], -2
    for length, count, step in runs:
        jobs += [(length, job % 3, due := due + step) for job in range(count)]
    instance = tardygen.load(jobs, threshold=3)
    texts = []
    for most in (1024, 0):
        with mock.patch.multiple(linear, _MOST_LIMBS_IN_A_RUN=most, _KINDS_PER_SECTION=7):
            texts.append(text_of(instance, format, decision=decision, limb_bits=bits).splitlines())
    assert sorted(texts[0]) == sorted(texts[1])
    if format == "mps":
        entries = texts[0][texts[0].index("COLUMNS") : texts[0].index("RHS")]
        columns = [name for name, _ in groupby(line.split()[0] for line in entries)]
        assert len(columns) == len(set(columns))


@pytest.mark.parametrize(
    ("format", "weight", "options", "warning"),
    [("dzn", 2**40, {}, "such as Gecode"), ("dzn", 2**20, {"limb_bits": 9}, "not shown safe")],
)
def test_cautions(format, weight, options, warning):
    with pytest.warns(TardygenWarning, match=warning):
        tardygen.write(tardygen.load([(1, weight, 1)]), io.StringIO(), format, **options)
