"""Whether rows of numbers could be an adjacency matrix."""

from collections.abc import Sequence
from typing import Any

from tardygen import arguments as a

EDGE_ROW = 3
"""Two ends and a weight."""

Cells = Sequence[Sequence[Any]]


def are_numbers(rows: Cells) -> bool:
    return all(a.NUMBER.accepts(cell) or hasattr(cell, "dtype") for row in rows for cell in row)


def is_square(rows: Cells) -> bool:
    return len(rows) > 1 and all(len(row) == len(rows) for row in rows) and are_numbers(rows)


def is_symmetric(rows: Cells) -> bool:
    return all(row[v] == rows[v][u] for u, row in enumerate(rows) for v in range(u))


def looks_like_a_matrix(rows: Cells) -> bool:
    """For a square so small that its rows could be edges."""
    is_binary = all(entry in (0, 1) for row in rows for entry in row)
    has_fractions = any(entry % 1 for row in rows for entry in row[:2])
    return is_binary or has_fractions or not any(row[u] for u, row in enumerate(rows))
