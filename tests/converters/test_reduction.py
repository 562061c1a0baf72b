import decimal
import tracemalloc
from itertools import combinations

import pytest
from hypothesis import given

import tardygen
from tardygen.converters.explain import explain
from tardygen.converters.reduction.variant import Variant
from tardygen.formats.scheduling.registry import FORMATS, READABLE
from tests.oracles import Problem, compact_p_table
from tests.strategies import problems
from tests.support import CASES, FIGURE1, each_variant, fewer_examples, graph_from, public, text_of


def reduced(problem, **variant):
    return tardygen.reduce(graph_from(problem.text()), **variant)


@each_variant
@given(problems())
def test_least_tardy_weight_minus_threshold_is_the_fewest_missing_edges(variant, problem):
    instance = reduced(problem, **variant)
    solution = tardygen.solve(instance, time_limit=None)
    assert solution.optimal
    assert solution.tardy_weight - instance.threshold == problem.fewest_missing()
    vertices = tardygen.check(instance, solution).vertices
    assert problem.missing(problem.selection(vertices)) == problem.fewest_missing()


@each_variant
@fewer_examples
@given(problems(classes=5, size=6, pairs=10))
def test_structure_and_predictions(variant, problem):
    psi = graph_from(problem.text())
    instance, info = tardygen.reduce(psi, **variant), tardygen.info(psi, **variant)
    p, w, d = zip(*instance, strict=True)
    k, pairs = len(problem.sizes), len(problem.edges)
    if variant["encoding"] == "tight":
        few = set(p if variant["parameter"] == "p" else w)
        assert len(few) <= (2 * k + 2 if len(set(problem.sizes)) == 1 else 3 * k + 1)
    elif variant["parameter"] == "p":
        assert len(set(p)) <= 2 * k + 6 * pairs
    else:
        assert len(set(w)) <= 3 * k + 8 * pairs
    assert list(d) == sorted(d)
    assert min(p + w) > 0
    assert min(d) > 0 or variant["encoding"] == "tight"
    assert instance.header.totals == (str(sum(p)), str(sum(w)), str(d[-1]))
    assert (info.jobs, info.distinct_p, info.distinct_w) == (len(p), len(set(p)), len(set(w)))
    assert info.bits == max(sum(p), sum(w), d[-1]).bit_length()
    assert int(info.threshold) == instance.threshold


@given(problems(classes=4, size=5, pairs=6))
def test_the_closed_form_weights_are_the_stage_by_stage_sums(problem):
    instance = reduced(problem)
    assert (list(instance), instance.threshold) == compact_p_table(problem)


@each_variant
@pytest.mark.parametrize("name", ["exponent", "slack", "padding"])
def test_the_cases_that_break_the_printed_formulas_stay_no(variant, name):
    instance = tardygen.reduce(tardygen.read(CASES / f"{name}.psi"), **variant)
    solution = tardygen.solve(instance)
    assert solution.optimal
    assert solution.tardy_weight == instance.threshold + 1


def test_a_threshold_can_be_negative():
    assert tardygen.reduce(tardygen.read(CASES / "padding.psi")).threshold == -1


@pytest.mark.parametrize(
    ("stage", "time", "weight"),
    [
        (
            "class 1",
            "444|0000 23|0000 13|0000 12|0000 21|0000 31|0000 32|0",
            "888|0000 23|0000 13|0000 12|0000 21|0000 31|0000 32|0",
        ),
        (
            "(2,3) large",
            "444|4000 44|0000 13|0000 12|0000 21|0000 31|0000 32|0",
            "888|1111 44|0000 13|0000 12|0000 21|0000 31|0000 32|2",
        ),
        (
            "(2,3) small",
            "444|4000 44|4000 44|4000 44|4000 44|0000 31|0000 32|0",
            "888|1111 44|1111 44|1111 44|1111 44|0000 31|0000 32|12",
        ),
    ],
)
def test_the_papers_worked_examples(stage, time, weight):
    explanation = explain(tardygen.read(FIGURE1), Variant("p", "paper"), ["1", "6", "11"])
    totals = next(it for it in explanation.stages if it.title == stage)
    assert tuple(map("|".join, totals.read_out.values())) == (time, weight)
    for shown, number in ((time, totals.time), (weight, totals.weight)):
        blocks, _, count = shown.rpartition("|")
        digits = [int(count), *(int(it) for it in reversed(blocks) if it.isdigit())]
        assert sum(digit * 118**place for place, digit in enumerate(digits)) == int(number)


@pytest.mark.parametrize(
    ("graph", "encoding", "parameter", "jobs", "bits"),
    [
        ("figure1", "tight", "p", 79, 18),
        ("figure1", "tight", "w", 85, 21),
        ("johnson", "tight", "p", 5192, 46),
        ("johnson", "tight", "w", 5225, 52),
        ("figure1", "paper", "p", 117, 272),
        ("figure1", "compact", "p", 105, 34),
        ("figure1", "compact", "w", 105, 49),
        ("johnson", "paper", "p", 5932, 31945),
        ("johnson", "compact", "p", 5908, 136),
        ("johnson", "compact", "w", 5908, 229),
        ("random", "compact", "p", 633, 58),
        ("random", "compact", "w", 633, 89),
    ],
)
def test_reference_sizes(graph, encoding, parameter, jobs, bits):
    psi = {
        "figure1": lambda: tardygen.read(FIGURE1),
        "johnson": lambda: tardygen.read(public("dimacs/clq/johnson8-2-4.clq"), 4),
        "random": lambda: tardygen.generate(3, class_size=12, density="1/4"),
    }[graph]()
    instance = tardygen.reduce(psi, encoding=encoding, parameter=parameter)
    assert (len(instance), instance.header.totals.bits) == (jobs, bits)


def test_figure1_has_the_papers_distinct_values():
    psi = tardygen.read(FIGURE1)
    assert len({job.p for job in tardygen.reduce(psi, encoding="paper")}) == 24
    assert len({job.w for job in tardygen.reduce(psi, encoding="paper", parameter="w")}) == 33


@each_variant
@pytest.mark.parametrize("size", [4, 9])
def test_predicted_bytes(variant, size):
    psi = tardygen.generate(3, class_size=size, density="1/4")
    instance = tardygen.reduce(psi, **variant)
    # The clauses of the paper's encoding run to hundreds of MB.
    formats = [
        it for it in FORMATS if "cnf" not in it or variant["encoding"] != "paper" or size == 4
    ]
    lengths = {it: len(text_of(instance, it, decision=it not in READABLE)) for it in formats}
    for data in (psi, instance):
        predicted = tardygen.info(data, **variant, decision=True).bytes
        for format, written in lengths.items():
            assert predicted[format] == pytest.approx(
                written, rel=0.02 if format in READABLE else 0.25
            )


def test_sizes_far_past_the_limits_are_estimated_and_never_built():
    pairs = {it: {(a, b) for a in range(90) for b in range(90)} for it in combinations(range(8), 2)}
    psi = graph_from(Problem([90] * 8, pairs).text())
    info = tardygen.info(psi, encoding="paper")
    assert (info.exact, info.threshold, info.distinct_p) == (False, None, 2 * 8 + 6 * 28)
    assert info.bytes["pwd"] > 10**12
    with pytest.raises(tardygen.TardygenError, match=r"digits in one number.*encoding=.tight"):
        tardygen.reduce(psi, encoding="paper")


def test_a_prediction_holds_no_text_as_long_as_a_number():
    psi = tardygen.read("hamming:8-2", 20)
    tracemalloc.start()
    info = tardygen.info(psi, encoding="paper")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert 10 * peak < info.bits // 8


@each_variant
def test_the_callers_decimal_context_rounds_nothing(variant):
    psi = tardygen.read(FIGURE1)
    expected = text_of(tardygen.reduce(psi, **variant), "jsonl"), tardygen.info(psi, **variant)
    with decimal.localcontext(prec=3):
        instance = tardygen.reduce(psi, **variant)
        assert (text_of(instance, "jsonl"), tardygen.info(psi, **variant)) == expected
        verdict = tardygen.check(instance, tardygen.certify(psi, **variant))
        assert verdict.valid
        assert verdict.tardy_weight == instance.threshold
