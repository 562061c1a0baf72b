"""Writes `score`'s tables, plot and page."""

import os
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass

from ...formats.reports import cactus, figures, growth, page, tables
from ...formats.reports.data import Comparison, lines_of
from ..files.input import PathLike
from ..files.output import open_output
from ..files.places import require_different_files


@dataclass(frozen=True)
class ReportFiles:
    """What cannot be written is refused at once, before any answer is read."""

    csv: PathLike | None = None
    latex: PathLike | None = None
    plot: PathLike | None = None
    html: PathLike | None = None
    growth: PathLike | None = None
    instances_csv: PathLike | None = None

    def __post_init__(self) -> None:
        require_different_files(
            {
                "--csv": self.csv,
                "--instances-csv": self.instances_csv,
                "--latex": self.latex,
                "--plot": self.plot,
                "--growth": self.growth,
                "--html": self.html,
            }
        )
        plots = [path for path in (self.plot, self.growth) if path is not None]
        for path in plots:
            figures.format_of(os.fspath(path))
        if plots or self.html is not None:
            figures.require_matplotlib()

    @property
    def paths(self) -> list[PathLike | None]:
        return list(vars(self).values())

    def write(self, dataset: str, comparison: Comparison) -> None:
        """All files appear, or none."""
        results = comparison.results
        texts: list[tuple[PathLike | None, Callable[[], str]]] = [
            (self.csv, lambda: tables.as_csv(list(lines_of(results)))),
            (self.instances_csv, lambda: tables.instances_as_csv(results)),
            (self.latex, lambda: tables.as_latex(comparison)),
            (self.html, lambda: page.write(dataset, comparison)),
        ]
        with ExitStack() as stack:
            for path, text in texts:
                if path is not None:
                    stack.enter_context(open_output(path)).write([text()])
            for path, draw in ((self.plot, cactus.draw), (self.growth, growth.draw)):
                if path is not None:
                    picture = draw(results, figures.format_of(os.fspath(path)))
                    stack.enter_context(open_output(path)).write_bytes(picture)
