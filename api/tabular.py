"""Lists, arrays, records and data frames as graphs and as jobs. It imports no numpy or pandas."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import compress, pairwise
from typing import Any

from tardygen import arguments as a
from tardygen.formats import limits
from tardygen.formats.data.psi import PSI
from tardygen.formats.delimited.title_words import is_a_quantity, is_a_row_id, title_pairs
from tardygen.formats.errors import TardygenError, quoted, warn
from tardygen.formats.graphs.in_memory import GraphTable, Matrix
from tardygen.formats.options.graphs import TableOptions
from tardygen.formats.scheduling import job_fields
from tardygen.frames import frame_as_graph, index_columns, row_names
from tardygen.pipelines.files.input import is_input
from tardygen.records import TitledRows, is_a_frame, titled_rows
from tardygen.squares import EDGE_ROW, is_square, is_symmetric, looks_like_a_matrix

TRIPLES = "(p, w, d) triples of integers"
_EDGES = "edges as pairs of vertices"


def as_graph(value: Any, argument: str, layout: TableOptions) -> Any:
    """A networkx graph, a `Matrix` or a `GraphTable`. Files and the like stay as they are."""
    if value is None or isinstance(value, PSI) or is_input(value) or a.is_networkx(value):
        return value
    if a.is_sparse(value):
        return _from_sparse(value, argument)
    if a.is_an_edge_view(value):
        return _from_view(value)
    value = _as_a_frame_if_indexed(value)
    if is_a_frame(value):
        return frame_as_graph(value, argument, layout)
    titles, listed = titled_rows(value)
    if titles and not _start_with_the_ends(titles):
        return GraphTable(titles, listed)
    rows = list(a.rows_of(listed, argument, _EDGES))
    is_an_array = hasattr(value, "ndim")
    if not titles and is_square(rows) and _is_meant_as_a_matrix(rows, is_an_array, argument):
        return Matrix.dense(range(len(rows)), rows)
    if is_an_array and rows and len(rows[0]) > EDGE_ROW:
        return GraphTable(None, rows)
    return _from_edges(rows, argument)


def as_triples(jobs: Any) -> Iterator[tuple[Any, ...]]:
    """Fields and titles count by name. Without any, the order is p, w, d."""
    titles, rows = _titled_jobs(jobs)
    if not titles:
        return a.rows_of(rows, "jobs", TRIPLES, (3,))
    places = job_fields.places_in(titles) or _places_by_order(titles)
    return (tuple(row[at] for at in places) for row in rows)


def _titled_jobs(jobs: Any) -> TitledRows:
    titles, rows = titled_rows(jobs)
    if not is_a_frame(jobs):
        return TitledRows(titles, rows)
    if not job_fields.missing_in(row_names(jobs)) and job_fields.missing_in(titles or []):
        raise TardygenError("`jobs` has p, w and d in its rows: transpose it")
    in_the_index = index_columns(jobs)
    meanings = job_fields.meanings_of([*in_the_index, *(titles or [])])
    levels = dict(compress(in_the_index.items(), meanings))
    if not levels:
        return TitledRows(titles, rows)
    pairs = zip(zip(*levels.values(), strict=True), rows, strict=True)
    return TitledRows([*levels, *map(str, jobs.columns)], (labels + row for labels, row in pairs))


def _places_by_order(titles: Sequence[str]) -> list[int]:
    """For titles that are not all known. Those that are must stand where the order puts them."""
    shown = ", ".join(map(quoted, titles))
    meanings = job_fields.meanings_of(titles)
    if len(titles) != 3 or any(
        meaning not in (None, due) for meaning, due in zip(meanings, "pwd", strict=True)
    ):
        raise TardygenError(f"`jobs` has the fields {shown}: name three of them p, w and d")
    warn(f"took the fields {shown} for p, w and d, in this order")
    return [0, 1, 2]


def _as_a_frame_if_indexed(value: Any) -> Any:
    """`groupby(…).size()` gives a series, whose index holds the ends."""
    levels = getattr(getattr(value, "index", None), "nlevels", 1)
    return value.to_frame(value.name or "weight") if levels > 1 and value.ndim == 1 else value


def _from_sparse(matrix: Any, argument: str) -> Matrix:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise TardygenError(f"`{argument}` is a sparse matrix, and is not square")
    limits.require_within(matrix.shape[0], limits.VERTICES, "vertices")
    by_row = matrix.tocsr(copy=True)
    by_row.sum_duplicates()
    columns, entries = by_row.indices.tolist(), by_row.data.tolist()
    spans = pairwise(by_row.indptr.tolist())
    rows = (zip(columns[start:end], entries[start:end], strict=True) for start, end in spans)
    return Matrix(range(matrix.shape[0]), rows)


def _from_view(edges: Any) -> Any:
    import networkx as nx

    is_undirected = isinstance(edges, nx.reportviews.EdgeView | nx.reportviews.MultiEdgeView)
    graph: nx.Graph[Hashable] = nx.MultiGraph() if is_undirected else nx.MultiDiGraph()
    graph.add_edges_from(edges.data())
    return graph


def _start_with_the_ends(titles: Sequence[str]) -> bool:
    """Then named tuples are plain edges, whose vertices keep the order in which they appear."""
    if not 2 <= len(titles) <= EDGE_ROW or any(map(is_a_quantity, titles[:2])):
        return False
    if len(titles) == EDGE_ROW and is_a_row_id(titles[0]) and not title_pairs(titles):
        return False
    return all(pair.ends == (0, 1) for pair in title_pairs(titles)[:1])


def _is_meant_as_a_matrix(rows: Sequence[Sequence[Any]], is_an_array: bool, argument: str) -> bool:
    size, could_be_one = len(rows), looks_like_a_matrix(rows)
    if size > EDGE_ROW or (is_an_array and could_be_one):
        return True
    either = f"`{argument}` could be {size} edges or a {size} × {size} matrix"
    if could_be_one and size == EDGE_ROW and is_symmetric(rows):
        raise TardygenError(f"{either}: pass an array for a matrix, or a networkx graph")
    # As edges and as a matrix, [[0, 1], [1, 0]] is one graph.
    if (could_be_one or is_an_array) and [list(row) for row in rows] != [[0, 1], [1, 0]]:
        warn(f"{either}, and was read as edges. A networkx graph leaves no doubt")
    return False


def _from_edges(rows: Iterable[tuple[Any, ...]], argument: str) -> Any:
    """What follows an edge's two ends is a weight, or a mapping of attributes."""
    import networkx as nx

    graph: nx.Graph[Hashable] = nx.Graph()
    for u, v, *rest in a.rows_of(rows, argument, _EDGES, (2, EDGE_ROW)):
        third = rest[0] if rest else {}
        is_weight = a.NUMBER.accepts(third) or isinstance(third, Mapping)
        if not (is_weight and a.is_vertex(u) and a.is_vertex(v)):
            raise a.bad_item(argument, _EDGES, (u, v, *rest))
        attributes = dict(third) if isinstance(third, Mapping) else {"weight": third}
        graph.add_edges_from([(u, v, attributes)])
    return graph
