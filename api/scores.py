"""What `score` returns."""

from typing import Any

from tardygen.formats.reports import tables
from tardygen.formats.reports.data import Comparison, Results
from tardygen.formats.text.markup import escaped, html_row


class Scores(list[Results]):
    """One item for each solver. It prints as the command's table."""

    def __init__(self, comparison: Comparison | None = None) -> None:
        super().__init__(comparison.results if comparison else ())
        self._comparison = comparison

    @property
    def rows(self) -> list[dict[str, Any]]:
        """A dictionary for each solver and instance, as `pandas.DataFrame` takes them."""
        return list(tables.instance_rows(self))

    def __repr__(self) -> str:
        if not (self and self._comparison):
            return "[]"
        return "".join(tables.with_its_terms(self._comparison._replace(results=self))).rstrip()

    def _repr_html_(self) -> str | None:
        """For notebooks."""
        if not (self and self._comparison):
            return None
        titles, groups, _ = tables.table_of(self._comparison._replace(results=self))
        rows = [html_row(titles, "th"), *(html_row(row) for group in groups for row in group)]
        return f"<table>{''.join(rows)}</table><p>{escaped(' '.join(self._comparison.terms))}</p>"
