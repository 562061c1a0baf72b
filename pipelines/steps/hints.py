"""From a file or a list of vertices to a hint, for `certify` and for a deal."""

from collections.abc import Iterable
from itertools import chain

from ...converters.hints import Hint
from ...formats.solutions import vertices
from ..files.input import Input, open_input


def read_hint(given: Input | Hint, classes: Iterable[Iterable[str]]) -> Hint:
    """`classes` hold the names that it may use."""
    if isinstance(given, Hint):
        return given
    with open_input(given) as source:
        return Hint(vertices.read(source, set(chain.from_iterable(classes))), source.name)
