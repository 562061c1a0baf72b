"""Writes `score`'s tables, plot and page."""

import os
from collections.abc import Callable
from contextlib import ExitStack

from ...formats.options.option import Option, Options, Takes
from ...formats.reports import cactus, figures, growth, latex_table, page, tables
from ...formats.reports.data import Comparison
from ..files.input import PathLike
from ..files.output import open_output
from ..files.places import require_different_files


class ReportFiles(Options):
    """What cannot be written is refused at once, before any answer is read."""

    csv = Option[PathLike | None](Takes.OUTPUT, "FILE", "Also write the table as CSV.")
    instances_csv = Option[PathLike | None](
        Takes.OUTPUT, "FILE", "A row for each solver and instance."
    )
    latex = Option[PathLike | None](Takes.OUTPUT, "FILE", "The table for LaTeX.")
    plot = Option[PathLike | None](
        Takes.OUTPUT, "FILE", "Plot instances solved against time: PDF, PNG or SVG."
    )
    growth = Option[PathLike | None](
        Takes.OUTPUT, "FILE", "A plot of time against jobs, for each family."
    )
    html = Option[PathLike | None](Takes.OUTPUT, "FILE", "One page with table and plots.")

    def check(self) -> None:
        declared = self.declared().items()
        require_different_files({option: getattr(self, name) for name, option in declared})
        plots = [path for path in (self.plot, self.growth) if path is not None]
        for path in plots:
            figures.format_of(os.fspath(path))
        if plots or self.html is not None:
            figures.require_matplotlib()

    def write(self, dataset: str, comparison: Comparison) -> None:
        """All files appear, or none."""
        results = comparison.results
        texts: list[tuple[PathLike | None, Callable[[], str]]] = [
            (self.csv, lambda: tables.as_csv(comparison)),
            (self.instances_csv, lambda: tables.instances_as_csv(results)),
            (self.latex, lambda: latex_table.write(comparison)),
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
