"""Each solver of `--with` is right up to its stated limit, and is run at its best."""

import io
import json
import os
import random
from importlib import import_module

import pytest

import tardygen
from tardygen.pipelines.solvers.known import cpsat, mip
from tardygen.pipelines.solvers.solver import KNOWN, known_solver
from tests.commands import cli
from tests.pipelines.datasets import YES
from tests.solvers import require_solver, run_known
from tests.support import CASES

pytestmark = pytest.mark.filterwarnings("ignore::tardygen.TardygenWarning")

_ANY_WIDTH = 90


def nearly_equal_jobs(seed, bits):
    """Small multiples of one unit, each a little off, with due dates that bind."""
    draw = random.Random(seed)
    shares = [(draw.randint(1, 4), draw.randint(1, 4)) for _ in range(draw.randint(5, 8))]
    time, weight = ((2**bits - 1) // sum(column) - 8 for column in zip(*shares, strict=True))
    pairs = [(p * time + draw.randint(-4, 4), w * weight + draw.randint(-4, 4)) for p, w in shares]
    sums = (sum(p for p, _ in draw.sample(pairs, draw.randint(1, 4))) for _ in pairs)
    return [(p, w, d - draw.randint(0, 1)) for (p, w), d in zip(pairs, sums, strict=True)]


@pytest.mark.parametrize("name", KNOWN)
def test_right_on_nearly_equal_numbers_up_to_its_limits(name, here):
    solver = known_solver(name)
    for seed, bits in enumerate([solver.minimises_up_to or _ANY_WIDTH, solver.textbook_up_to] * 2):
        if bits:
            jobs = nearly_equal_jobs(seed, bits)
            optimum = tardygen.solve(tardygen.load(jobs)).tardy_weight
            # CaDiCaL only decides, so it gets the threshold and then one less.
            is_no = name == "cadical" and seed > 0
            instance = tardygen.load(jobs, threshold=optimum - is_no)
            tardygen.write(instance, "jobs.jsonl")
            record = run_known(name, here / "jobs.jsonl")
            verdict = tardygen.check(instance, "jobs.out")
            assert (record.status, verdict.problems) == ("finished", [])
            assert verdict.tardy_weight == (None if is_no else optimum)
            assert record.setup.textbook == (bits == solver.textbook_up_to)
            assert 0 <= record.solving_seconds <= record.wall_seconds
            assert any(char.isdigit() for char in record.solver_version)


@pytest.mark.parametrize(
    ("name", "file", "optimum"),
    [("cpsat", "cpsat", 274877906912), ("scip", "scip", 240518168559), ("highs", "wide-times", 5)],
)
def test_instances_that_default_settings_get_wrong(name, file, optimum, here):
    require_solver(name)
    path = CASES / "solvers" / f"{file}.pwd"
    cli(f"tardygen run {path} --with {name} -o answer")
    verdict = tardygen.check(tardygen.load(path, "pwd"), "answer")
    assert (verdict.problems, verdict.claim, verdict.tardy_weight) == ([], "optimal", optimum)


@pytest.mark.parametrize("name", ["highs", "scip"])
def test_a_false_optimum_of_wide_weights_is_found_out(name, here):
    """The library is made to stop at once, and to call no early job at all optimal."""
    library = import_module(f"tardygen.pipelines.solvers.known.{name}")._Program

    class Hasty(library):
        is_first = True

        def solve(self, seconds):
            if Hasty.is_first:
                Hasty.is_first = False
                return "optimal", [it.name == "one" for it in self.variables]
            return super().solve(seconds)

    tardygen.write(instance := tardygen.load(nearly_equal_jobs(1, 47)), "m.lp")
    mip.solve(Hasty, "m.lp", "answer", "inf")
    verdict = tardygen.check(instance, "answer")
    assert (verdict.claim, verdict.tardy_weight) == (
        "optimal",
        tardygen.solve(instance).tardy_weight,
    )


def test_start_up_is_not_charged(small, here):
    tardygen.run("small", "results", "cpsat", only="path3-n2-s1-p-yes")
    (scored,) = tardygen.score("small", "results", only="path3-n2-s1-p-yes")
    (score,) = scored.instances
    assert scored.total.par2 == score.solving_seconds < score.wall_seconds


def test_a_named_format_is_the_datasets_own_model(small, here):
    def gets_textbook(**options):
        tardygen.run("small", "results", "highs", only="path3-n2-s1-p-yes", **options)
        return json.loads(next(here.glob("results/*.json")).read_text())["textbook"]

    assert (gets_textbook(), gets_textbook(format="lp")) == (True, False)


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ("run FILE --with solve --decision", "can only minimise"),
        ("run FILE --with solve --zero-based", "is not used"),
        ("run FILE --solver true --jobs 2", "--jobs changes nothing"),
        ("write FILE --from pwd --to opb --raw", "never splits"),
        ("write FILE --from pwd --to lp --textbook --limb-bits 4", "never splits"),
        ("write FILE --from pwd --to lp --raw --limb-bits 4", "overrules"),
    ],
)
def test_no_option_is_ignored_in_silence(options, warning):
    command = options.replace("FILE", str(CASES / "solvers" / "three.pwd"))
    assert warning in cli(f"tardygen {command}").err


def test_z3_stops_itself_at_the_time_limit(here):
    tardygen.write(tardygen.reduce(tardygen.generate(job_count=130)), "m.smt2", decision=True)
    record = run_known("z3", here / "m.smt2", seconds=0.3)
    assert (record.status, record.exit_code in (0, 1)) == ("timeout", True)


def test_cadical_takes_blank_lines_and_clauses_over_several(here):
    (here / "m.cnf").write_text("c\n\np cnf 2 2\n\n 1\n2 0 -1 0\n\n")
    run_known("cadical", here / "m.cnf")
    assert (here / "m.out").read_text() == "s SATISFIABLE\nv -1 2 0\n"


@pytest.mark.parametrize("solver", ["--with cbc", "--solver 'cbc {instance} {seconds} {solution}'"])
def test_a_solver_that_was_stopped_has_not_claimed_infeasible(solver, pair, here, monkeypatch):
    """This stand-in does what CBC does when its limit falls in preprocessing."""
    (here / "cbc").write_text(
        '#!/bin/sh\n[ "$1" = -quit ] && exit\nfor last; do :; done; sleep 0.1\n'
        'echo "Integer infeasible - objective value 0.00000000" > "$last"\n'
    )
    (here / "cbc").chmod(0o755)
    monkeypatch.setenv("PATH", str(here), prepend=os.pathsep)
    cli(f"tardygen run small {solver} --only '*yes' --time-limit 0.05 -o stopped")
    (scored,) = tardygen.score("small", "stopped")
    assert (scored.total.timeout, scored.total.wrong) == (1, 0)
    if "--with" in solver:
        assert (here / "stopped" / f"{YES}.out").read_text() == "s UNKNOWN\n"
    cli(f"tardygen run small {solver} --only '*yes' -o finished")
    assert tardygen.score("small", "finished")[0].total.wrong == 1


def test_cp_sats_rows_carry_their_sums_and_wide_times_are_declined(here, monkeypatch, capsys):
    monkeypatch.setattr(cpsat, "_LONGEST_ROW", 2)
    psi = tardygen.generate(3, class_size=2, answer="no")
    tardygen.write(instance := tardygen.reduce(psi, encoding="tight"), "jobs.pwd")
    cpsat.main("jobs.pwd")
    assert tardygen.check(instance, io.StringIO(capsys.readouterr().out), graph=psi).claim_confirmed
    (here / "wide.pwd").write_text(f"1\n{2**62} 1 1\n")
    cpsat.main("wide.pwd")
    assert capsys.readouterr().out.endswith("s UNSUPPORTED\n")
