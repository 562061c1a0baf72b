"""The comparison as one web page, with nothing loaded from elsewhere."""

from collections.abc import Iterator, Sequence
from importlib.resources import files
from string import Template

from ..text.integers import brief
from ..text.markup import escaped, html_row
from . import cactus, growth
from .data import Comparison, Score
from .tables import conditions_of, table_of


def write(dataset: str, comparison: Comparison) -> str:
    all_results = comparison.results
    titles, groups, _ = table_of(comparison)
    pictures = [cactus.draw(all_results, "svg")]
    if growth.ladders_of(all_results):
        pictures.append(growth.draw(all_results, "svg"))
    template = files(__package__).joinpath("page.html").read_text(encoding="utf-8")
    return Template(template).substitute(
        name=escaped(dataset),
        terms=escaped(" ".join(comparison.terms)),
        differences="\n".join(
            f'<p class="unlike">Not alike: {escaped(difference)}.</p>'
            for difference in comparison.differences
        ),
        plot="\n".join(picture[picture.index(b"<svg") :].decode() for picture in pictures),
        conditions="\n".join(_conditions(comparison)),
        titles=html_row(titles, "th"),
        groups="\n".join(f"<tbody>{''.join(map(html_row, rows))}</tbody>" for rows in groups),
        solvers=html_row(
            ["instance", "answer", "jobs", "bits", *(results.solver for results in all_results)],
            "th",
        ),
        instances="\n".join(
            map(_instance, zip(*(results.compared for results in all_results), strict=True))
        ),
    )


def _conditions(comparison: Comparison) -> Iterator[str]:
    shared, by_solver = conditions_of(comparison)
    yield html_row(["", *by_solver], "th")
    for key in dict.fromkeys(key for conditions in by_solver.values() for key in conditions):
        yield html_row(
            [key, *(conditions.get(key, "not recorded") for conditions in by_solver.values())]
        )
    for key, value in shared.items():
        cell = f'<td colspan="{len(by_solver)}">{escaped(value)}</td>'
        yield f"<tr><td>{key}, for all</td>{cell}</tr>"


def _instance(scores: Sequence[Score]) -> str:
    first = scores[0]
    cells = [
        f"<td>{escaped(cell)}</td>" for cell in (first.name, first.answer, first.jobs, first.bits)
    ]
    for score in scores:
        kind = "solved" if score.solved else "wrong" if score.result == "wrong" else "open"
        cells.append(
            f'<td class="{kind}" title="{escaped(score.note)}">{escaped(_word(score))}</td>'
        )
    return f"<tr>{''.join(cells)}</tr>"


def _word(score: Score) -> str:
    if not score.is_labelled and score.result != "wrong":
        return "optimum unknown"
    if score.solved:
        time = "solved" if score.seconds is None else f"{score.seconds:.2f} s"
        return f"{time}, {score.evidence}"
    if score.result != "wrong" and score.status not in (None, "finished"):
        if score.result == "optimal":
            return f"{score.status}, optimum found"
        return f"{score.status}, + {brief(score.excess)}" if score.excess else str(score.status)
    return score.discounted or score.result
