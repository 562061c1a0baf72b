"""Recognises a file without a banner, by trying the whole of it against each such format."""

from collections.abc import Callable
from typing import NamedTuple

from ...data.graph import Graph
from ...delimited.gate import NoEndsError
from ...delimited.rows import Rows
from ...errors import RefusalError, TardygenError
from ...options.graphs import GraphOptions
from ...text.source import Source
from .. import matrix, table
from ..common.edge_rules import by_naming_it
from ..common.fit import Fit
from ..reading import as_format
from ..registry import GRAPH_FORMATS, function_named

# No file of this many lines mirrors itself by chance.
_BEYOND_CHANCE = 1000

Attempt = Callable[[Rows, GraphOptions], Fit | None]
"""None if the file does not even start like the format."""

_SPECIFIC = {name: format.fit for name, format in GRAPH_FORMATS.items() if format.fit}


class _Reading(NamedTuple):
    format: str
    fit: Fit
    warnings: list[str]

    @property
    def title(self) -> str:
        return GRAPH_FORMATS[self.format].title + by_naming_it(self.format)

    @property
    def is_a_table(self) -> bool:
        return self.format not in _SPECIFIC

    @property
    def rank(self) -> int:
        """Counts or symmetry that check out come first, then a table, then what merely parses."""
        return 0 if self.fit.is_sure else 1 if self.is_a_table else 2


def read(source: Source, options: GraphOptions) -> Graph:
    rows = Rows(source, options.delimiter)
    if options.columns and not options.is_pattern:
        return table.fit(rows, options).graph
    attempts = _Attempts(rows, options)
    if table.is_titled(rows):
        # Its titles settle it, unless its cells are no edges: a matrix may name its vertices so.
        try:
            return table.fit(rows, options).graph
        except NoEndsError as error:
            attempts.attempt("matrix", matrix.fit)
            if not attempts.sure_readings():
                raise error
    else:
        attempts.attempt_all()
    return attempts.best_graph()


class _Attempts:
    """The readings of one file that worked, and why the others did not."""

    def __init__(self, rows: Rows, options: GraphOptions) -> None:
        self._rows, self._options, self._source = rows, options, rows.source
        self._readings: list[_Reading] = []
        self._failures: dict[str, TardygenError] = {}

    def attempt(self, format: str, fit: Attempt) -> None:
        try:
            with self._source.holding_warnings() as warnings, self._source.at():
                found = fit(self._rows, self._options)
        except TardygenError as error:
            self._failures[format] = error
        else:
            if found:
                self._readings.append(_Reading(format, found, warnings))

    def attempt_all(self) -> None:
        for format, fit in _SPECIFIC.items():
            self.attempt(format, function_named(fit))
        self._require_sure_readings_to_agree()
        is_settled = self.sure_readings() or self._refusal()
        if not is_settled or self._rows.count < _BEYOND_CHANCE:
            self.attempt("csv" if self._rows.is_delimited else "edgelist", table.fit)

    def sure_readings(self) -> list[_Reading]:
        return [reading for reading in self._readings if reading.fit.is_sure]

    def _refusal(self) -> TardygenError | None:
        """From a format that understood the file."""
        return next(
            (failure for failure in self._failures.values() if isinstance(failure, RefusalError)),
            None,
        )

    def _require_sure_readings_to_agree(self) -> None:
        sure = self.sure_readings()
        # LAD's counts decide more than the mere symmetry of a few short lines.
        for other in [reading for reading in sure if "lad" in reading.format] or sure:
            if other.fit.graph != sure[0].fit.graph:
                cause = f"this is valid as {sure[0].title} and as {other.title}: say which"
                raise self._source.error(cause, 1)

    def best_graph(self) -> Graph:
        if (refusal := self._refusal()) and not self.sure_readings():
            raise refusal
        worthy = [
            reading
            for reading in self._readings
            if reading.fit.is_sure or reading.is_a_table or reading.fit.is_likely
        ]
        if not worthy:
            raise self._nothing_fits()
        taken, *others = sorted(worthy, key=lambda reading: reading.rank)
        self._source.release_warnings(taken.warnings)
        rivals = (
            reading
            for reading in others
            if reading.fit.is_likely and not _alike(reading.fit.graph, taken.fit.graph)
        )
        if rival := next(rivals, None):
            self._source.warn(f"read as {taken.title}, but it is also valid as {rival.title}")
        elif not (taken.fit.is_sure or taken.is_a_table):
            self._source.warn(f"read as {taken.title}, the one format that it fits")
        return as_format(taken.fit.graph, taken.format)

    def _nothing_fits(self) -> TardygenError:
        """Says where the format that fits longest fails, and why its columns are no edges."""
        causes = [f"this fits none of the formats that tardygen reads ({', '.join(GRAPH_FORMATS)})"]
        first_line = self._rows.first_line
        line, failures = first_line, self._failures.items()
        if failures:
            format, error = max(failures, key=lambda failure: failure[1].line or 0)
            if (error.line or 0) > first_line and not isinstance(error, NoEndsError):
                causes.append(f"As {GRAPH_FORMATS[format].title}: {error.cause}")
                line = error.line or first_line
        for format, error in failures:
            if isinstance(error, NoEndsError):
                if self._rows.is_delimited and self._rows.is_even and len(causes) == 1:
                    return error
                causes.append(f"As {GRAPH_FORMATS[format].title}: {error.cause}")
        return self._source.error(". ".join(causes), line)


def _alike(one: Graph, other: Graph) -> bool:
    def named_edges(graph: Graph) -> set[tuple[str, str]]:
        names = graph.names
        return {(names[u], names[v]) for u, row in enumerate(graph.neighbours) for v in row}

    return set(one.names) == set(other.names) and named_edges(one) == named_edges(other)
