"""Follows one selection through the gadgets of any encoding."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..formats.data.due_date_order import numbered
from ..formats.data.jobs import Instance
from ..formats.data.maximum import (
    clique_named,
    clique_of,
    colour_count,
    names_in_a_line,
    selection_of,
)
from ..formats.data.psi import PSI
from ..formats.errors import TardygenError, counted, quoted
from ..formats.explanation.data import Explanation, JobLine, Stage, ValueCount
from ..formats.text.integers import to_int, to_text
from .reduction.commentary import Commentary
from .reduction.reduce import exact_plan, reduce
from .reduction.sizes import rough_profile
from .reduction.variant import Variant
from .search.fewest import fewest_missing

_MOST_JOBS = 2000
_TERMS = {
    "class": "A set of vertices. The pattern says which classes are linked.",
    "selection": "One vertex of each class. It misses an edge where two linked classes' vertices "
    "are not joined.",
    "p, w, d": "A job's processing time, weight and due date.",
    "early, tardy": "A job is early if it ends by its due date. The early jobs run first, in "
    "due-date order, and the weights of the tardy ones add up to the cost.",
    "threshold": "The cost that can be reached exactly if some selection misses no edge.",
    "gadget": "Jobs that do one task together.",
}


def explain(psi: PSI, variant: Variant, names: Sequence[str] | None = None) -> Explanation:
    """`names` has one vertex per class, or a clique. Without it, the best one found is shown."""
    if (jobs := rough_profile(psi, variant).jobs) > _MOST_JOBS or psi.edge_count > 5 * _MOST_JOBS:
        raise TardygenError(
            f"explain is for small inputs, up to {_MOST_JOBS:,} jobs and {5 * _MOST_JOBS:,} edges; "
            f"this has {jobs:,} and {psi.edge_count:,}. `info` takes any size"
        )
    selection = fewest_missing(psi).selection if names is None else _selection_of(psi, names)
    plan, instance = exact_plan(psi, variant), reduce(psi, variant)
    commentary = plan.commentary(psi, selection)
    stages = list(_stages(commentary, instance, plan.early_flags(selection)))
    lines = [job for stage in stages for job in stage.jobs]
    return Explanation(
        psi=psi,
        selection=selection,
        headline=f"{counted(len(psi.classes), 'class', 'classes')} and "
        f"{counted(len(psi.pairs), 'pattern edge')} give {counted(len(instance), 'job')} "
        f"({variant.encoding} encoding, parameter {variant.parameter})",
        units=commentary.units,
        terms=_TERMS | _terms_of_a_maximum(psi) | commentary.terms,
        parameter=variant.parameter,
        distinct={column: _distinct(lines, column) for column in "pw"},
        legend=commentary.legend,
        columns=commentary.columns,
        stages=stages,
        conclusion=_conclusion(psi, instance, selection, commentary.account, stages[-1]),
    )


def _terms_of_a_maximum(psi: PSI) -> dict[str, str]:
    if not psi.maximum:
        return {}
    return {
        "colour": f"Vertices of which the {psi.maximum} has at most one. Each colour is a class.",
        psi.classes[0][-1]: "A further vertex in each colour, which stands for leaving it out.",
        psi.classes[-1][0]: "The last class. It misses one edge for each colour that is skipped.",
    }


def _selection_of(psi: PSI, names: Sequence[str]) -> list[int]:
    if psi.maximum:
        if (clique := clique_named(psi, names)) is None:
            raise TardygenError(f"these vertices are no {psi.maximum} of the graph")
        return selection_of(psi, clique)
    if len(names) != len(psi.classes):
        raise TardygenError(f"select one vertex for each of the {len(psi.classes)} classes")
    for number, (name, members) in enumerate(zip(names, psi.classes, strict=True), 1):
        if name not in members:
            known = quoted(", ".join(members))
            raise TardygenError(f"class {number} has no vertex {quoted(name)}; it has {known}")
    return [members.index(name) for name, members in zip(names, psi.classes, strict=True)]


def _stages(commentary: Commentary, instance: Instance, flags: bytes) -> Iterator[Stage]:
    kinds = numbered(instance)
    time = weight = 0
    for place, gadget in enumerate(commentary.gadgets):
        jobs = []
        for meaning in gadget.meanings:
            first, copies, name, p, w, d = next(kinds)
            early = flags.count(1, first - 1, first - 1 + copies)
            numbers = {"p": p, "w": w, "d": d}
            shown = {
                key: gadget.spell(key, to_int(number)) or number for key, number in numbers.items()
            }
            about = meaning.name or name, meaning.text, meaning.has_bonus
            jobs.append(JobLine(*about, p, w, d, copies, early, time, shown))
            time, weight = time + early * to_int(p), weight + early * to_int(w)
        totals = {"time": commentary.spell_total(time), "weight": commentary.spell_total(weight)}
        read_out = commentary.read_out(place, time, weight)
        yield Stage(
            gadget.title, gadget.note, jobs, to_text(time), to_text(weight), read_out, totals
        )


def _distinct(lines: list[JobLine], column: str) -> list[ValueCount]:
    counts = Counter(getattr(job, column) for job in lines for _ in range(job.copies))
    # A formula that needs its value beside it holds only within its gadget.
    shown = {getattr(job, column): job.shown[column].rpartition(" = ")[2] for job in lines}
    return [ValueCount(shown[value], counts[value]) for value in sorted(counts, key=to_int)]


def _conclusion(
    psi: PSI, instance: Instance, selection: list[int], account: str, last: Stage
) -> list[str]:
    assert instance.threshold is not None
    tardy = to_int(instance.header.totals.w) - to_int(last.weight)
    chosen = ", ".join(names[v] for names, v in zip(psi.classes, selection, strict=True))
    missing = len(psi.missing_edges(selection))
    told = f"Selected: {chosen}. Missing edges: {missing}."
    if psi.maximum:
        clique = clique_of(psi, selection)
        size = counted(len(clique), "vertex", "vertices")
        told = f"The {psi.maximum} {names_in_a_line(clique)} has {size}. "
        told += f"It skips {missing} of the {colour_count(psi)} colours, and each misses an edge."
    return [
        told,
        account,
        f"Tardy weight: {to_text(tardy)} = threshold + {tardy - instance.threshold}.",
    ]
