"""Real solvers on the files that we write."""

import random
from importlib import import_module

import pytest

import tardygen
from tests.commands import cli, shell
from tests.oracles import least_by_subsets
from tests.solvers import answer_of, require_solver
from tests.support import CASES, EXAMPLES, each_variant

pytestmark = pytest.mark.filterwarnings("ignore::tardygen.TardygenWarning")

BOTH = [("z3", "smt2"), ("sat4j", "opb"), ("minizinc", "dzn")]
BOTH += [(solver, format) for solver in ("highs", "cbc") for format in ("lp", "mps")]
BOTH += [("scip", "lp"), ("glpk", "mps")]
MINIMISERS = [*BOTH, ("cpsat", "pwd"), ("glpk", "lp"), ("rc2", "wcnf"), ("clasp", "opb-legacy")]
MINIMISERS += [("rc2", "wcnf-legacy")]
each_model = pytest.mark.parametrize(
    ("solver", "format"), [*BOTH, ("cadical", "cnf"), ("cvc5", "smt2")]
)


def verdict_of(solver, format, instance, folder, graph=None, **options):
    model = folder / f"model.{format}"
    tardygen.write(instance, model, **options)
    decision = options.get("decision", False)
    return tardygen.check(instance, answer_of(solver, model), graph=graph, decision=decision)


@each_model
@each_variant
@pytest.mark.parametrize("answer", ["yes", "no"])
def test_the_solvers_answer_is_the_graphs(solver, format, variant, answer, tmp_path):
    # CBC needs up to ten times as long for other seeds.
    psi = tardygen.generate(pattern="path:3", class_size=2, answer=answer, seed=12)
    instance = tardygen.reduce(psi, **variant)
    assert (instance.header.totals.bits > 64) == (variant["encoding"] == "paper")
    verdict = verdict_of(solver, format, instance, tmp_path, psi, decision=True)
    assert verdict.valid
    if answer == "yes":
        assert (verdict.meets_threshold, verdict.missing_edges) == (True, [])
        assert len(verdict.vertices) == 3
    else:
        assert (verdict.claim, verdict.claim_confirmed) == ("infeasible", True)


@pytest.mark.parametrize(("solver", "format"), MINIMISERS)
def test_minimising_finds_the_near_miss(solver, format, tmp_path):
    psi = tardygen.generate(pattern="path:3", class_size=2, answer="no", seed=1)
    verdict = verdict_of(solver, format, tardygen.reduce(psi, parameter="w"), tmp_path, psi)
    assert (verdict.claim, verdict.claim_confirmed) == ("optimal", True)
    assert len(verdict.missing_edges) == 1


@pytest.mark.parametrize(("solver", "format"), MINIMISERS)
def test_jobs_out_of_order_with_zeros_and_huge_or_negative_due_dates(solver, format, tmp_path):
    jobs = [(900, 7, 2000), (0, 5, -1), (700, 4, 700), (700, 4, 700), (0, 2, 0), (5, 0, 9)]
    jobs += [(1, 9, 10**30), (600, 6, 1300), (3000, 8, 2999), (701, 5, 1401)]
    verdict = verdict_of(solver, format, tardygen.load(jobs), tmp_path)
    assert (verdict.valid, verdict.claim) == (True, "optimal")
    assert verdict.tardy_weight == least_by_subsets(jobs)


@each_model
@pytest.mark.parametrize("shortfall", [0, 1])
def test_the_last_unit_of_long_numbers_decides(solver, format, shortfall, tmp_path):
    bits = random.Random(5).getrandbits
    pairs = [(bits(130), bits(130)) for _ in range(6)]
    jobs = [(p, w, p + pairs[at - 2][0] - at % 2) for at, (p, w) in enumerate(pairs)]
    instance = tardygen.load(jobs, threshold=least_by_subsets(jobs) - shortfall)
    verdict = verdict_of(solver, format, instance, tmp_path, decision=True)
    assert verdict.valid
    assert (verdict.claim == "infeasible") == bool(shortfall)


@pytest.mark.parametrize(("solver", "format"), [("glpk", "lp"), ("cbc", "mps"), ("highs", "lp")])
@pytest.mark.parametrize("shortfall", [None, 0, 1])
def test_the_textbook_model(solver, format, shortfall, tmp_path):
    jobs = [(9, 7, 20), (0, 5, -1), (7, 4, 7), (7, 4, 7), (0, 2, 0), (1, 9, 10**30), (6, 6, 13)]
    optimum = least_by_subsets(jobs)
    instance = tardygen.load(jobs, threshold=optimum - (shortfall or 0))
    options = {"textbook": True, "decision": shortfall is not None}
    verdict = verdict_of(solver, format, instance, tmp_path, **options)
    assert (verdict.valid, verdict.tardy_weight) == (True, None if shortfall else optimum)
    assert "n3_4" not in (tmp_path / f"model.{format}").read_text()


def test_the_legacy_header_counts_the_clauses_and_tops_their_weights(tmp_path):
    tardygen.write(tardygen.load([(2, 3, 4), (3, 5, 4), (1, 0, 4)]), tmp_path / "m.wcnf-legacy")
    _, header, *clauses = map(str.split, (tmp_path / "m.wcnf-legacy").read_text().splitlines())
    variables = max(abs(int(it)) for clause in clauses for it in clause[1:])
    assert header == ["p", "wcnf", str(variables), str(len(clauses)), "9"]
    assert {clause[0] for clause in clauses} == {"9", "3", "5"}


@pytest.mark.parametrize("style", [0, 1, 4], ids=["raw", "pretty", "sparse"])
@pytest.mark.parametrize("answer", ["yes", "no"])
def test_each_style_of_highs(style, answer, here):
    psi = tardygen.generate(pattern="path:3", class_size=2, answer=answer)
    tardygen.write(instance := tardygen.reduce(psi), "model.lp", decision=answer == "no")
    highs = import_module("highspy").Highs()
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.readModel("model.lp")
    highs.run()
    highs.writeSolution("out", style)
    verdict = tardygen.check(instance, "out", graph=psi)
    assert verdict.claim == ("optimal" if answer == "yes" else "infeasible")
    assert verdict.claim_confirmed


@each_model
def test_a_negative_threshold(solver, format, tmp_path):
    instance = tardygen.reduce(tardygen.read(CASES / "padding.psi"))
    verdict = verdict_of(solver, format, instance, tmp_path, decision=True)
    assert (verdict.claim, verdict.claim_confirmed) == ("infeasible", True)


@each_model
@pytest.mark.parametrize("jobs", [[], [(0, 0, 0)]], ids=["none", "empty"])
def test_instances_with_nothing_in_them(solver, format, jobs, tmp_path):
    verdict = verdict_of(solver, format, tardygen.load(jobs, threshold=0), tmp_path, decision=True)
    assert verdict.meets_threshold


@each_model
@pytest.mark.parametrize("shortfall", [0, 1])
def test_sums_carried_across_a_long_model(solver, format, shortfall, tmp_path):
    """The last job fits only if one before it is tardy, and the first is cheapest."""
    # smt2 starts a new sum after 256 jobs, and opb after 512. cvc5 is slow on more.
    lengths = [300, 301] * (130 if solver == "cvc5" else 300)
    due = sum(lengths)
    jobs = [(p, 3 if job else 1, due) for job, p in enumerate(lengths)]
    instance = tardygen.load([*jobs, (1, 3, due)], threshold=1 - shortfall)
    verdict = verdict_of(solver, format, instance, tmp_path, decision=True)
    assert verdict.valid
    assert verdict.tardy_weight == (None if shortfall else 1)


@pytest.mark.parametrize(
    ("solver", "format"), [("clasp", "opb-legacy"), ("rc2", "wcnf"), ("clasp", "cnf")]
)
@pytest.mark.parametrize("answer", ["yes", "no"])
def test_deciding_within_machine_words(solver, format, answer, here):
    require_solver(solver)
    psi = tardygen.generate(pattern="path:3", class_size=2, answer=answer, seed=1)
    tardygen.write(instance := tardygen.reduce(psi, encoding="tight"), f"m.{format}", decision=True)
    shell(f"{'rc2.py -vv' if solver == 'rc2' else solver} m.{format} > out", None)
    verdict = tardygen.check(instance, "out", graph=psi, decision=format == "opb-legacy")
    assert verdict.valid
    assert verdict.meets_threshold if answer == "yes" else verdict.claim_confirmed


SCIP = "import pyscipopt; m = pyscipopt.Model(); m.readProblem('{}'); m.optimize()"
WRITE = "; m.writeBestSol('out')"


@pytest.mark.parametrize(
    ("solver", "format", "command"),
    [
        ("rc2", "wcnf", "rc2.py -vv --vnew m.wcnf > out"),
        ("clasp", "opb-legacy", "clasp --quiet=0 m.opb-legacy > out"),
        ("glpk", "lp", "glpsol --lp m.lp -w out"),
        ("glpk", "mps", "glpsol --freemps m.mps -w out"),
        ("scip", "opb", f'python -c "{SCIP.format("m.opb")}{WRITE}"'),
        ("scip", "mps", f'python -c "{SCIP.format("m.mps")}; m.printBestSol()" > out'),
        ("minizinc", "dzn", "minizinc --solver gecode -i --json-stream $M m.dzn > out"),
        (
            "minizinc",
            "dzn",
            "minizinc --solver gecode --json-stream --output-mode json $M m.dzn > out",
        ),
    ],
)
def test_other_ways_to_print_an_optimum(solver, format, command, here):
    require_solver(solver)
    psi = tardygen.generate(pattern="path:3", class_size=2, answer="no", seed=1)
    tardygen.write(instance := tardygen.reduce(psi, encoding="tight"), f"m.{format}")
    shell(f"M={cli('tardygen path minizinc').out}{command}", None)
    verdict = tardygen.check(instance, "out", graph=psi)
    assert (verdict.valid, verdict.optimal, verdict.tardy_weight) == (
        True,
        True,
        instance.threshold + 1,
    )


def test_a_mip_solvers_answer_to_a_decision_in_opb(here):
    psi = tardygen.generate(pattern="path:3", class_size=2, seed=1)
    tardygen.write(instance := tardygen.reduce(psi), "m.opb", decision=True)
    shell(f'python -c "{SCIP.format("m.opb")}{WRITE}"')
    assert tardygen.check(instance, "out").valid


@pytest.mark.parametrize(
    ("solver", "format", "command", "words"),
    [
        ("clasp", "opb", "clasp m.opb", "parse error"),
        ("cvc5", "smt2", f"python {EXAMPLES}/solve_cvc5.py m.smt2", "minimize"),
        (
            "minizinc",
            "dzn",
            "minizinc --solver gecode --json-stream $(tardygen path minizinc)",
            "defined",
        ),
    ],
)
def test_a_solvers_own_error_is_reported_as_such(solver, format, command, words, here):
    require_solver(solver)
    tardygen.write(instance := tardygen.load([(1, 1, 1)]), f"m.{format}")
    shell(f"{command} > out 2>&1", None)
    with pytest.raises(tardygen.TardygenError, match=f"the solver reports an error: .*{words}"):
        tardygen.check(instance, "out")
