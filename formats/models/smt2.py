"""SMT-LIB 2 over linear integer arithmetic, which holds numbers of any size."""

from collections.abc import Iterator
from itertools import islice

from ..data.due_date_order import DueDateOrder, NumberedKind
from ..data.jobs import Header, Instance
from ..data.profile import Profile
from ..options.writing import WriteOptions
from .variables import DECISION, TARDY_WEIGHT, description, most_early, variable_length, variable_of

_KINDS_PER_SUM = 256
_STATUSES = {"yes": "sat", "no": "unsat", "unknown": "unknown", None: "unknown"}


def review(header: Header, options: WriteOptions) -> Iterator[str]:
    if not options.decision:
        advice = f"pass {WriteOptions.decision} for others"
        yield f"`minimize` is not standard SMT-LIB, and needs Z3: {advice}"


def _preamble(options: WriteOptions) -> str:
    """What SMT-LIB asks of a submitted benchmark. Without a threshold, there is always a model."""
    known = _STATUSES[options.answer] if options.decision else "sat"
    license = " ".join((options.license or "unspecified").replace('"', '""').split())
    # A source cannot hold the bars of 1||sum wU.
    source = description(options.decision, "Weighted tardy jobs")
    return (
        "(set-info :smt-lib-version 2.6)\n(set-option :produce-models true)\n(set-logic QF_LIA)\n"
        f"(set-info :source |\nGenerator: tardygen\n{source}\n|)\n"
        f'(set-info :license "{license}")\n(set-info :category "crafted")\n'
        f"(set-info :status {known if options.answer else 'unknown'})\n"
    )


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    order = DueDateOrder(instance)
    yield _preamble(options)
    time = "0"
    for kind, last_of_due_date in order.with_last_of_due_date():
        name = variable_of(kind)
        yield f"(declare-const {name} Int)\n(assert (<= 0 {name} {most_early(kind)}))\n"
        if most_early(kind):
            yield _define(f"t{kind.first}", f"(+ {time} (* {kind.p} {name}))")
            time = f"t{kind.first}"
            if last_of_due_date:
                yield f"(assert (<= {time} {kind.d}))\n"
    weight = "0"
    kinds = iter(order)
    while run := list(islice(kinds, _KINDS_PER_SUM)):
        yield _define(f"w{run[0].first}", f"(+ {weight}{''.join(map(_weight_term, run))})")
        weight = f"w{run[0].first}"
    yield _define(TARDY_WEIGHT, f"(- {instance.header.totals.w} {weight})")
    if options.decision:
        threshold = str(instance.header.threshold)
        bound = f"(- {threshold[1:]})" if threshold[0] == "-" else threshold
        yield _define(DECISION, "1")
        yield f"(assert (<= {TARDY_WEIGHT} {bound}))\n(check-sat)\n(get-value ({DECISION} "
    else:
        yield f"(minimize {TARDY_WEIGHT})\n(check-sat)\n(get-objectives)\n(get-value ("
    yield TARDY_WEIGHT
    yield from (f"\n {variable_of(kind)}" for kind in order)
    yield "))\n(exit)\n"


def _define(name: str, value: str) -> str:
    """A constant and an equation: a `define-fun` would be expanded at each use."""
    return f"(declare-const {name} Int)\n(assert (= {name} {value}))\n"


def _weight_term(kind: NumberedKind) -> str:
    return f"\n (* {kind.w} {variable_of(kind)})"


def predict_size(profile: Profile, options: WriteOptions) -> int:
    name = variable_length(profile)
    due_digits = profile.d.kind_digits * profile.due_dates // max(1, profile.kinds)
    numbers = profile.p.kind_digits + profile.w.kind_digits + due_digits + profile.weight_digits
    return 530 + profile.kinds * (8 * name + 96) + profile.due_dates * (name + 15) + numbers
