"""Vertices that a file numbers from 1, and the fast path for its edge lines."""

from ...data.names import plain_numbers
from ...errors import TardygenError
from ...text.integers import parse_count

COMMENT_MARKS = "cC#%"


class Numbering(dict[str, int]):
    """Maps the text of 1…size to 0…size − 1, and checks each spelling only once."""

    def __init__(self, size: int, what: str, offset: int = 0) -> None:
        self._size, self._what, self._offset = size, what, offset

    def __missing__(self, token: str) -> int:
        is_short_digits = len(token) < 10 and token.isascii() and token.isdigit()
        number = int(token) if is_short_digits else parse_count(token, self._what)
        if number == 0:
            raise TardygenError(
                f"{self._what} 0: this file looks numbered from 0, but the format counts from 1. "
                f"Add 1 to the number of each {self._what}"
            )
        if number > self._size:
            raise TardygenError(f"{self._what} {number} is past the header's {self._size}")
        self[token] = place = number - 1 + self._offset
        return place

    def all_of(self, tokens: list[str]) -> list[int] | None:
        """None if one is wrong or oddly spelled. Going line by line then deals with it."""
        numbers, shift = plain_numbers(tokens, self._size), self._offset - 1
        if not numbers or 0 in numbers:
            return None
        return [number + shift for number in numbers]


def edge_ends(passage: str, vertex: Numbering) -> list[int] | None:
    """Both ends of each line in turn, if all lines are a sound `e u v`. Else go line by line."""
    tokens = passage.split()
    lines = passage.count("\n")
    if len(tokens) != 3 * lines or passage.count("\ne ") + passage.startswith("e ") != lines:
        return None
    del tokens[::3]
    return vertex.all_of(tokens)
