"""What the Python functions take, and one kind of error for anything else."""

import reprlib
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Set
from decimal import Decimal
from functools import wraps
from inspect import signature
from numbers import Real
from typing import Any, NamedTuple, ParamSpec, TypeVar

from tardygen.formats.data.jobs import Instance
from tardygen.formats.data.psi import PSI, empty_class
from tardygen.formats.data.solution import Solution
from tardygen.formats.errors import WORDING, TardygenError
from tardygen.pipelines.files.input import is_input, is_path
from tardygen.wording import ARGUMENTS, in_pythons_words

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


class ArgumentError(TardygenError, TypeError):
    """Caught by those who expect either."""


class Kind(NamedTuple):
    names: tuple[str, ...]
    accepts: Callable[[Any], bool]

    def __or__(self, other: "Kind") -> "Kind":
        return Kind(
            self.names + other.names, lambda value: self.accepts(value) or other.accepts(value)
        )

    def require(self, value: object, argument: str) -> None:
        if not self.accepts(value):
            *others, last = self.names
            wanted = f"{', '.join(others)} or {last}" if others else last
            raise ArgumentError(f"`{argument}` takes {wanted}, not {type(value).__name__}")


def _instance_of(name: str, *types: type) -> Kind:
    return Kind((name,), lambda value: isinstance(value, types))


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | Instance)


def is_networkx(value: object) -> bool:
    return hasattr(value, "is_directed") and hasattr(value, "edges")


def is_an_edge_view(value: object) -> bool:
    """networkx's `G.edges`, which is a set of edges and a mapping to their attributes."""
    return isinstance(value, Mapping) and isinstance(value, Set) and hasattr(value, "data")


def is_sparse(value: object) -> bool:
    """One of scipy's matrices."""
    return hasattr(value, "tocsr")


def collection_of(what: str) -> Kind:
    return Kind((what,), _is_collection)


INTEGER = Kind(("an integer",), lambda value: hasattr(value, "__index__"))
NUMBER = _instance_of("a number", Real, Decimal)
TEXT = _instance_of("a string", str)
FLAG = Kind(("True or False",), lambda value: isinstance(value, Hashable) and value in (0, 1, None))
NONE = Kind(("None",), lambda value: value is None)
PATH = Kind(("a path",), is_path)
INPUT = Kind(("a path", "an open file"), is_input)
OUTPUT = Kind(("a path", "an open file"), lambda value: is_path(value) or hasattr(value, "write"))
A_PSI = _instance_of("a PSI", PSI)
AN_INSTANCE = _instance_of("an Instance", Instance)
A_SOLUTION = _instance_of("a Solution", Solution)
NAME = TEXT | NUMBER | _instance_of("a tuple", tuple)
MAPPING = _instance_of("a mapping", Mapping)
GRAPH = (
    INPUT
    | Kind(("a networkx graph",), lambda value: is_networkx(value) or is_an_edge_view(value))
    | Kind(("a list of edges",), lambda value: _is_collection(value) or is_sparse(value))
)
CLASSES = (
    INPUT
    | Kind(("a mapping from vertex to class",), lambda value: hasattr(value, "items"))
    | collection_of("a list of lists of vertices")
)
COLUMNS = TEXT | Kind(
    ("a pair of titles or numbers",),
    lambda value: isinstance(value, list | tuple) and all(map((TEXT | INTEGER).accepts, value)),
)

_BY_ANNOTATION: dict[object, Kind] = {
    bool: FLAG,
    int: INTEGER,
    int | None: INTEGER | NONE,
    str: TEXT,
    str | None: TEXT | NONE,
    str | int | None: TEXT | INTEGER | NONE,
}


def takes(**kinds: Kind) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Checks every argument: as told here, or else by its plain annotation."""

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        form = signature(function)
        table = {
            name: kinds.get(name) or _BY_ANNOTATION[parameter.annotation]
            for name, parameter in form.parameters.items()
        }

        ARGUMENTS.update(table)

        @wraps(function)
        def checked(*positional: Arguments.args, **named: Arguments.kwargs) -> Result:
            for name, value in form.bind(*positional, **named).arguments.items():
                if value is not form.parameters[name].default:
                    table[name].require(value, name)
            before = WORDING.set(in_pythons_words)
            try:
                return function(*positional, **named)
            except TardygenError as error:
                error.cause = in_pythons_words(error.cause)
                error.args = error.cause, error.file, error.line
                raise
            finally:
                WORDING.reset(before)

        return checked

    return decorate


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


def items_of(value: Iterable[Any], argument: str, kind: Kind) -> Iterator[Any]:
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
