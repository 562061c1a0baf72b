"""What the Python functions take, and one kind of error for anything else."""

import reprlib
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Set
from contextlib import AbstractContextManager
from decimal import Decimal
from functools import wraps
from inspect import signature
from numbers import Real
from typing import Any, NamedTuple, ParamSpec, TypeVar

from tardygen.docstrings import with_options
from tardygen.formats.data.jobs import Instance
from tardygen.formats.data.psi import PSI, empty_class
from tardygen.formats.data.solution import Solution
from tardygen.formats.errors import TardygenError, listed
from tardygen.formats.options.doors import Door, current_door, through
from tardygen.formats.options.option import Option, Options, Takes, door_of
from tardygen.pipelines.files.input import is_input, is_path

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Group = TypeVar("Group", bound=Options)


class ArgumentError(TardygenError, TypeError):
    """Caught by those who expect either."""


class Accepted(NamedTuple):
    """What an argument may be, with the words for that."""

    names: tuple[str, ...]
    accepts: Callable[[Any], bool]

    def __or__(self, other: "Accepted") -> "Accepted":
        return Accepted(
            self.names + other.names, lambda value: self.accepts(value) or other.accepts(value)
        )

    def require(self, value: object, argument: str) -> None:
        if not self.accepts(value):
            wanted = listed(self.names, "or")
            raise ArgumentError(f"`{argument}` takes {wanted}, not {type(value).__name__}")


def _instance_of(name: str, *types: type) -> Accepted:
    return Accepted((name,), lambda value: isinstance(value, types))


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | Instance)


def is_networkx(value: object) -> bool:
    return hasattr(value, "is_directed") and hasattr(value, "edges")


def is_an_edge_view(value: object) -> bool:
    """networkx's `G.edges`, which is a set of edges and a mapping to their attributes."""
    is_a_view = isinstance(value, Mapping) and isinstance(value, Set) and hasattr(value, "data")
    return is_a_view and "Edge" in type(value).__name__


def is_sparse(value: object) -> bool:
    """One of scipy's matrices."""
    return hasattr(value, "tocsr")


def collection_of(what: str) -> Accepted:
    return Accepted((what,), _is_collection)


INTEGER = Accepted(("an integer",), lambda value: hasattr(value, "__index__"))
NUMBER = _instance_of("a number", Real, Decimal)
TEXT = _instance_of("a string", str)
FLAG = Accepted(
    ("True or False",), lambda value: isinstance(value, Hashable) and value in (0, 1, None)
)
NONE = Accepted(("None",), lambda value: value is None)
PATH = Accepted(("a path",), is_path)
INPUT = Accepted(("a path", "an open file"), is_input)
OUTPUT = Accepted(
    ("a path", "an open file"), lambda value: is_path(value) or hasattr(value, "write")
)
A_PSI = _instance_of("a PSI", PSI)
AN_INSTANCE = _instance_of("an Instance", Instance)
A_SOLUTION = _instance_of("a Solution", Solution)
NAME = TEXT | NUMBER | _instance_of("a tuple", tuple)
MAPPING = _instance_of("a mapping", Mapping)
GRAPH = (
    INPUT
    | Accepted(("a networkx graph",), lambda value: is_networkx(value) or is_an_edge_view(value))
    | Accepted(("a list of edges",), lambda value: _is_collection(value) or is_sparse(value))
)
CLASSES = (
    INPUT
    | Accepted(("a mapping from vertex to class",), lambda value: hasattr(value, "items"))
    | collection_of("a list of lists of vertices")
)
COLUMNS = TEXT | Accepted(
    ("a pair of titles or numbers",),
    lambda value: isinstance(value, list | tuple) and all(map((TEXT | INTEGER).accepts, value)),
)
WORDS = TEXT | Accepted(
    ("a list of strings",),
    lambda value: isinstance(value, list | tuple) and all(map(TEXT.accepts, value)),
)

_KINDS = {
    Takes.SWITCH: FLAG,
    Takes.COUNT: INTEGER,
    Takes.SECONDS: NUMBER | NONE,
    Takes.SIZE: NUMBER | TEXT,
    Takes.WEIGHT: INTEGER,
    Takes.FRACTION: NUMBER | TEXT,
    Takes.TEXT: TEXT,
    Takes.SEPARATOR: TEXT,
    Takes.COLUMN: TEXT | INTEGER,
    Takes.COLUMNS: COLUMNS,
    Takes.WORDS: WORDS,
    Takes.GLOBS: TEXT | collection_of("a list of globs"),
    Takes.INPUT: INPUT,
    Takes.PATTERN: GRAPH,
    Takes.OUTPUT: OUTPUT,
}


class DefaultText(str):
    """A default that another argument, or a PSI's record, may overrule."""


class DefaultNumber(int):
    """As `DefaultText`."""


def options(group: type[Group], arguments: Mapping[str, Any], **others: Any) -> Group:
    """From a function's `locals()`. `others` are those that it has converted."""
    return group.among(_given(arguments), "keyword", **others)


def _given(arguments: Mapping[str, Any]) -> dict[str, Any]:
    defaults = DefaultText | DefaultNumber
    return {name: value for name, value in arguments.items() if not isinstance(value, defaults)}


def takes(
    *groups: type[Options], **kinds: Accepted
) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Checks every argument: as told here, or else as its option is declared in one of `groups`.

    It adds the options' help to the docstring, for those that `Args:` leaves out.
    """

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        form = signature(function)
        every = [option for group in groups for option in group.declared().values()]
        own = {option.keyword: option for option in every if option.keyword in form.parameters}
        table = {name: kinds.get(name) or _KINDS[own[name].takes] for name in form.parameters}

        @wraps(function)
        def checked(*positional: Arguments.args, **named: Arguments.kwargs) -> Result:
            arguments = form.bind(*positional, **named).arguments
            for name, value in arguments.items():
                if value is not form.parameters[name].default:
                    table[name].require(value, name)
            with through(_door(function.__name__, own.values(), _given(arguments))):
                return function(*positional, **named)

        checked.__doc__ = with_options(function.__doc__, list(form.parameters), own, every)
        vars(checked)["options"] = own
        return checked

    return decorate


def as_if_calling(function: Any) -> AbstractContextManager[None]:
    """For work that the caller could do with that function, and its arguments."""
    return through(_door(function.__name__, function.options.values(), {}))


def _door(function: str, own: Iterable[Option[Any]], arguments: Mapping[str, Any]) -> Door:
    door, outer = door_of("keyword", own, arguments), current_door()
    return door._replace(outer=outer, function=function) if outer.style == "keyword" else door


def as_classes(value: Any) -> Any:
    """Lists of vertices become a mapping. The classes keep their order, and are named from 1."""
    if value is None or is_input(value) or hasattr(value, "items"):
        return value
    classes: dict[Hashable, int] = {}
    for number, members in enumerate(rows_of(value, "classes", "lists of vertices"), 1):
        if not members:
            raise empty_class(str(number))
        for vertex in members:
            if not is_vertex(vertex):
                raise bad_item("classes", "lists of vertices", members)
            if classes.setdefault(vertex, number) != number:
                raise TardygenError(f"`classes` has the vertex {vertex!r} in two classes")
    return classes


def rows_of(
    value: Iterable[Any], argument: str, what: str, lengths: tuple[int, ...] = ()
) -> Iterator[tuple[Any, ...]]:
    for item in value:
        row = tuple(item) if _is_collection(item) else None
        if row is None or (lengths and len(row) not in lengths):
            raise bad_item(argument, what, item)
        yield row


def items_of(value: Iterable[Any], argument: str, kind: Accepted) -> Iterator[Any]:
    for item in value:
        if not kind.accepts(item):
            raise bad_item(argument, f"a list in which each is {' or '.join(kind.names)}", item)
        yield item


def is_vertex(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return value is not None


def bad_item(argument: str, what: str, item: object) -> ArgumentError:
    return ArgumentError(f"`{argument}` takes {what}, but holds {reprlib.repr(item)}")
