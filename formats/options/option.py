"""One option, and a group of options that travel together.

Read from its class, as in `GraphOptions.index`, a name is the declaration, and a message that holds
it spells it as the caller's door does. Read from an object, it is the value.
"""

from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from enum import Enum, auto
from functools import cache
from typing import Any, Generic, Self, TypeVar, overload

from ..errors import TardygenError, listed, quoted
from .doors import Door, Style, current_door

Value = TypeVar("Value")


class Takes(Enum):
    """What a caller gives. Each door has one table of how it reads these."""

    SWITCH = auto()
    COUNT = auto()
    SECONDS = auto()
    SIZE = auto()
    """Bytes, or text such as 20MB."""
    WEIGHT = auto()
    """A whole number of any size."""
    FRACTION = auto()
    TEXT = auto()
    SEPARATOR = auto()
    COLUMN = auto()
    COLUMNS = auto()
    WORDS = auto()
    """Several, with commas between them or as a list."""
    GLOBS = auto()
    INPUT = auto()
    PATTERN = auto()
    """An input, or the name of a family of graphs."""
    OUTPUT = auto()


class OptionError(TardygenError):
    """A recipe points to the line of the option that is at fault."""

    key = ""


class Option(Generic[Value]):
    """Its name is that of the attribute which holds it, and its flag, key and keyword follow."""

    def __init__(
        self,
        takes: Takes,
        metavar: str | None,
        help: str,
        *,
        default: object = None,
        overruled_by: str | None = None,
        least: int | None = None,
        most: int | None = None,
        choices: Collection[str] = (),
        noun: str | None = None,
        parse: Callable[[Any], Value] | None = None,
        flags: str | None = None,
        key: str | None = None,
        keyword: str | None = None,
        sweeps: bool = False,
        is_required: bool = False,
    ) -> None:
        """`help` may name the options of its command in braces, as in `{job_count}`.

        `overruled_by` says what else decides its default. Unless it is given, its value is None.
        `noun` says what each of many `choices` is. `parse` makes the value, or raises.
        With `sweeps`, a recipe may list several values, and gets an instance for each.
        """
        self.takes, self.metavar, self.help = takes, metavar, help
        self.default = False if takes is Takes.SWITCH else default
        self.overruled_by, self.sweeps = overruled_by, sweeps
        self.least, self.most, self.choices, self.noun = least, most, choices, noun
        self.parse, self.is_required = parse, is_required
        self._flags, self._key, self._keyword = flags, key, keyword
        self.name = self.id = ""

    def __set_name__(self, group: type, name: str) -> None:
        # Another group may share it, and then knows it by the same id.
        if not self.id:
            self.name, self.id = name, f"{group.__name__}.{name}"

    @overload
    def __get__(self, values: None, group: type) -> Self: ...
    @overload
    def __get__(self, values: "Options", group: type) -> Value: ...
    def __get__(self, values: "Options | None", group: type) -> "Self | Value":
        # An object's own values hide this method.
        return self

    def varied(self, **changes: object) -> Self:
        """The same option, with the other `help` or `flags` that one command has for it."""
        varied = copy(self)
        for name, value in changes.items():
            setattr(varied, "_flags" if name == "flags" else name, value)
        return varied

    @property
    def flags(self) -> list[str]:
        return (self._flags or f"--{self.name.replace('_', '-')}").split()

    @property
    def key(self) -> str:
        return self._key or self.name

    @property
    def keyword(self) -> str:
        return self._keyword or self.name

    def name_in(self, style: Style) -> str:
        return {"flag": self.flags[0], "key": self.key, "keyword": self.keyword}[style]

    def __call__(self, value: object = None) -> str:
        """With this value, as the caller would write it."""
        door = current_door()
        if self.id not in door.names and door.outer and self.id in door.outer.names:
            door = door.outer
        name = door.names.get(self.id) or self.name_in(door.style)
        return door.spell(name, value, self.takes is Takes.SWITCH)

    def __str__(self) -> str:
        return self()

    @property
    def is_offered(self) -> bool:
        door = current_door()
        is_outside = door.outer is not None and self.id in door.outer.names
        return self.id in door.names or is_outside or not door.names

    @property
    def is_given(self) -> bool:
        return self.id in current_door().given

    def advised(self, advice: str, otherwise: str = "") -> str:
        """`advice` has {} for the option. It is only for a caller who can still pass that."""
        return advice.format(self) if self.is_offered and not self.is_given else otherwise

    def error(self, cause: str) -> OptionError:
        error = OptionError(cause)
        error.key = self.key
        return error

    def is_default(self, value: object) -> bool:
        """A graph or a data frame is never compared."""
        is_plain = isinstance(value, str | int | float) and not self.overruled_by
        return value is None or (is_plain and value == self.default)

    def checked(self, value: Any) -> Any:
        if self.takes is Takes.SWITCH:
            return bool(value)
        if value is None:
            return None
        if self.choices and value not in self.choices:
            if self.noun:
                choices = ", ".join(self.choices)
                raise self.error(f"{quoted(value)} is not {self.noun}; choose from {choices}")
            raise self.error(f"{self} is {listed(self.choices, 'or')}, not {quoted(value)}")
        if self.least is not None and value < self.least:
            raise self.error(f"{self} must be at least {self.least}")
        if self.most is not None and value > self.most:
            raise self.error(f"{self} must be at most {self.most:,}, which is its limit")
        return self.parse(value) if self.parse else value


class Options:
    """A group of options with their values, which do not change.

    An attribute that is no `Option` is for what the program itself tells the code below it.
    """

    def __init__(self, **values: Any) -> None:
        for name, option in self.declared().items():
            default = None if option.overruled_by else option.default
            vars(self)[name] = option.checked(values.pop(name, default))
        self._set(values)
        self.check()

    def check(self) -> None:
        """Raises if the values do not go together."""

    @classmethod
    @cache
    def declared(cls) -> dict[str, Option[Any]]:
        """Its own first, and then those that it inherits."""
        found: dict[str, Option[Any]] = {}
        for group in cls.__mro__:
            for name, option in vars(group).items():
                if isinstance(option, Option):
                    found.setdefault(name, option)
        return found

    @classmethod
    def among(cls, values: Mapping[str, Any], style: Style, **others: Any) -> Self:
        """From a function's keywords or a recipe's keys, which may hold other things too."""
        names = {name: option.name_in(style) for name, option in cls.declared().items()}
        found = {name: values[spelled] for name, spelled in names.items() if spelled in values}
        return cls(**found | others)

    @classmethod
    def of(cls, other: "Options", **changes: Any) -> Self:
        """With the values of the options that it shares with another group."""
        theirs = {option.id for option in other.declared().values()}
        shared = [name for name, option in cls.declared().items() if option.id in theirs]
        return cls().changed(**{name: getattr(other, name) for name in shared} | changes)

    def changed(self, **values: Any) -> Self:
        """For values that the program has made, and that need no check."""
        changed = copy(self)
        changed._set(values)
        return changed

    def has(self, option: Option[Any]) -> bool:
        """Whether its value is another than the default."""
        return not option.is_default(getattr(self, option.name))

    def _set(self, values: dict[str, Any]) -> None:
        if unknown := [name for name in values if not hasattr(type(self), name)]:
            raise TypeError(f"{type(self).__name__} has no option {unknown[0]}")
        vars(self).update(values)

    @property
    def inputs(self) -> list[object]:
        """The values of the options that may name a file to read."""
        return self._values_of(Takes.INPUT, Takes.PATTERN)

    @property
    def outputs(self) -> list[object]:
        return self._values_of(Takes.OUTPUT)

    def _values_of(self, *takes: Takes) -> list[object]:
        declared = self.declared().items()
        return [getattr(self, name) for name, option in declared if option.takes in takes]

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"{name} cannot be set: use `changed`")

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and vars(self) == vars(other)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({vars(self)})"


def door_of(
    style: Style,
    options: Iterable[Option[Any]],
    values: Mapping[str, Any],
    outer: Door | None = None,
) -> Door:
    """For a caller who can pass these options, and has passed these values, by their spelling."""
    names, given = {}, set()
    for option in options:
        names[option.id] = name = option.name_in(style)
        if not option.is_default(values.get(name)):
            given.add(option.id)
    return Door(style, names, frozenset(given), outer)


def help_of(option: Option[Any], others: Iterable[Option[Any]], style: Style) -> str:
    text = f"{option.help} Default: {option.overruled_by}." if option.overruled_by else option.help
    if "{" not in text:
        return text
    return text.format_map(
        {other.name: Door(style).spell(other.name_in(style)) for other in others}
    )
