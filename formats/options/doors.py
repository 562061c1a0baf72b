"""How the caller spells an option. A *door* is the command line, a recipe or a Python function."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, NamedTuple

Style = Literal["flag", "key", "keyword"]


class Door(NamedTuple):
    """The options that the caller can pass, and has passed. Each is known by its `id`."""

    style: Style = "flag"
    names: Mapping[str, str] = {}
    """Empty for code that has come through no door, where every option is taken to be offered."""
    given: frozenset[str] = frozenset()
    outer: "Door | None" = None
    """Of the command or function that was given this recipe, or that has called this function."""
    function: str = ""
    """Its name, if it was called on the caller's behalf."""

    def spell(self, name: str, value: object = None, is_a_switch: bool = False) -> str:
        if self.style == "flag":
            return name if value is None else f"{name} {value}"
        if self.style == "key":
            value = "true" if is_a_switch else value
            return f"`{name}`" if value is None else f"`{name}: {value}`"
        shown = f'"{value}"' if isinstance(value, str) else value
        spelled = f"`{name}`" if value is None else f"`{name}={shown}`"
        return f"{spelled} to `{self.function}`" if self.function else spelled


_DOOR = ContextVar("door", default=Door())  # noqa: B039


def current_door() -> Door:
    return _DOOR.get()


@contextmanager
def through(door: Door) -> Iterator[None]:
    """Messages that are made meanwhile are for a caller at this door."""
    before = _DOOR.set(door)
    try:
        yield
    finally:
        _DOOR.reset(before)


def together(*spelled: str) -> str:
    """Several options that are to be passed at once."""
    return (" " if current_door().style == "flag" else ", ").join(spelled)
