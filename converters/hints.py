"""The vertices of a known solution, as a user has listed them."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from ..formats.errors import warn
from ..formats.text.integers import are_counts

Found = TypeVar("Found")


class Hint(NamedTuple):
    """They may stand in any order. They are checked, and never trusted."""

    vertices: list[str]
    name: str = "the hint"

    def read_by(self, use: Callable[[list[str]], Found | None]) -> Found | None:
        """What `use` makes of them. Published cliques often count from 0, so that is tried next."""
        if found := use(self.vertices):
            return found
        if are_counts(self.vertices) and (found := use([str(int(v) + 1) for v in self.vertices])):
            warn(
                f"{self.name}: these vertices are a solution when counted from 0, and were read so"
            )
            return found
        return None
