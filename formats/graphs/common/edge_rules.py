"""What a file may hold that tardygen does not model, and the way out."""

from collections.abc import Sequence

from ...data.graph import EdgeCollector
from ...errors import RefusalError, counted, quoted, warn
from ...options.doors import together
from ...options.graphs import GraphOptions
from ...text.integers import is_zero
from ...text.source import Source

TWO_SIDES = "the matrix is not square, so its rows (L) and columns (R) are two sides"


def no_arcs() -> str:
    advice = GraphOptions.undirected.advised(". Pass {} to read arcs as edges")
    return f"tardygen models undirected graphs, not arcs{advice}"


def no_edge_labels() -> str:
    advice = GraphOptions.ignore_labels.advised(". Pass {} to drop them")
    return f"tardygen does not model edge labels{advice}"


def several_graphs() -> str:
    advice = GraphOptions.index.advised("choose one with {}", "save one of them on its own")
    return f"the file holds several graphs: {advice}"


def by_naming_it(format: str) -> str:
    """To follow a reading that the caller could ask for."""
    return f" ({GraphOptions.format(format)})" if GraphOptions.format.is_offered else ""


def accept_it() -> str:
    return GraphOptions.accept_truncated.advised(". Pass {} to read it as it is")


class EdgeFilter:
    """Lets through the edges that the options ask for, by their weight and their relation."""

    def __init__(self, options: GraphOptions) -> None:
        self._options, self.dropped = options, 0
        self._edges_of_the_relation = 0
        self._has_weights = False
        self._zero_lines: list[int | None] = []
        self._first_line_of: dict[str, int | None] = {}

    def keeps(self, line: int | None, weight: str, relation: str | None = None) -> bool:
        is_kept = relation is None or self._is_wanted(relation, line)
        if is_kept:
            self.pass_through(1, are_weighted=bool(weight))
            if is_zero(weight):
                self._zero_lines.append(line)
                is_kept = not self._options.drop_zero
        if not is_kept:
            self.dropped += 1
        return is_kept

    def pass_through(self, count: int, are_weighted: bool) -> None:
        """For many edges at once, which have no relation and no weight of 0."""
        self._edges_of_the_relation += count
        self._has_weights |= are_weighted

    def _is_wanted(self, relation: str, line: int | None) -> bool:
        self._first_line_of.setdefault(relation, line)
        options = self._options
        return options.relation in (None, relation) or (options.is_pattern and not relation)

    def review(self, source: Source | None, doubtful_column: int | None = None) -> None:
        """After the last edge. `doubtful_column` was read as the weight, but another could be."""
        self._require_one_relation()
        if message := self._remark_on_zeros(doubtful_column):
            if source:
                source.warn(message, next(iter(self._zero_lines), None))
            else:
                warn(message)

    def _require_one_relation(self) -> None:
        options, relations = self._options, self._first_line_of
        known = ", ".join(map(quoted, list(relations)[:9])) if any(relations) else "none"
        is_for_this_file = any(relations) or not options.is_pattern
        if options.relation and options.relation not in relations and is_for_this_file:
            raise RefusalError(
                f"no edge has the relation {quoted(options.relation)}; the file has {known}"
            )
        if len(relations) > 1 and not (options.relation or options.ignore_labels):
            cause = f"the edges are of several relations ({known})"
            cause += GraphOptions.relation.advised(": choose one with {}")
            cause += GraphOptions.ignore_labels.advised(", or merge them with {}")
            raise RefusalError(cause, line=[*relations.values()][1])

    def _remark_on_zeros(self, doubtful_column: int | None) -> str | None:
        options, zeros = self._options, len(self._zero_lines)
        are_all_zero = zeros > 0 and zeros == self._edges_of_the_relation
        drop_zero, weight = GraphOptions.drop_zero, GraphOptions.weight
        if options.drop_zero:
            if not (self._has_weights or options.is_pattern):
                return f"{drop_zero} has no effect, since no weight was found: {weight} names one"
            return f"{drop_zero} leaves no edge: every weight is 0" if are_all_zero else None
        if not zeros:
            return None
        what = "the weight 0" if doubtful_column is None else f"0 in column {doubtful_column + 1}"
        if are_all_zero:
            return f"all edges have {what}, and were kept. {weight} names another weight"
        count = counted(zeros, "edge has", "edges have")
        column = [] if doubtful_column is None else [weight(doubtful_column + 1)]
        return f"{count} {what}. If that means no edge, pass {together(*column, drop_zero())}"


def require_edges(
    edges: EdgeCollector, names: Sequence[str], options: GraphOptions, line: int | None = None
) -> None:
    """Arcs that all come in both directions are edges."""
    if not options.undirected and (arc := edges.one_way_arc()):
        u, v = (quoted(names[end]) for end in arc)
        raise RefusalError(
            f"there is an arc from {u} to {v}, and none back; {no_arcs()}", line=line
        )


def cut_off(stated: int, found: int, what: str) -> str:
    return f"the header states {stated:,} {what} but the file has {found:,}: it looks cut off"


def require_whole(
    source: Source, options: GraphOptions, stated: int, found: int, line: int
) -> None:
    """For a file that has fewer edges than it states."""
    message = cut_off(stated, found, "edges")
    if not options.accept_truncated:
        raise RefusalError(message + accept_it(), source.name, line)
    source.warn(message, line)
