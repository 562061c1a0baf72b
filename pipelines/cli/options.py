"""Puts declared options on the command line.

A command's parameter may have a group of options as its type, such as `Question`, and receives one
with the values. Or it may take one option alone, as `Annotated[str | None, Destination.output]`.
"""

import os
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, nullcontext
from functools import wraps
from inspect import Parameter, Signature, signature
from typing import Annotated, Any

import typer

from ...formats.options.doors import through
from ...formats.options.option import Option, Options, Takes, door_of, help_of
from ...formats.options.writing import Destination
from ..files.places import require_different_files, require_inputs_kept
from ..terminal.messages import naming_in_warnings

# All others arrive as text.
_TYPES = {Takes.SWITCH: bool, Takes.COUNT: int, Takes.SECONDS: float, Takes.GLOBS: list[str]}
_READ = (Takes.INPUT, Takes.PATTERN)


class _Printing(Options):
    as_json = Option[bool](Takes.SWITCH, None, "Print JSON.", flags="--json")


def input_file(metavar: str, what: str) -> Any:
    return typer.Argument(metavar=metavar, help=f"{what}; standard input if absent or -.")


GraphInput = Annotated[str | None, input_file("[GRAPH]", "A graph or PSI file")]
PsiInput = Annotated[str | None, input_file("[PSI]", "A PSI file, from `read` or `generate`")]
JobsInput = Annotated[str | None, input_file("[JOBS]", "Jobs, from `reduce` or in any list format")]
DatasetFolder = Annotated[str, typer.Argument(metavar="DIR", help="A dataset's folder.")]
OutputFile = Annotated[str | None, Destination.output]
AsJson = Annotated[bool, _Printing.as_json]


def with_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command as typer needs it, with one parameter per flag."""
    parameters = signature(command).parameters
    options = [option for parameter in parameters.values() for option in options_of(parameter)]

    @wraps(command)
    def flat(**given: Any) -> None:
        values = {option.flags[0]: given[_identifier(option)] for option in options}
        with through(door_of("flag", options, values)):
            arguments = [given[name] for name, it in parameters.items() if not options_of(it)]
            _require_outputs_apart(options, values, arguments)
            with _naming_the_input(arguments, values):
                command(**{name: _value(it, values, given) for name, it in parameters.items()})

    flattened = {name: it for name, it in parameters.items() if not options_of(it)}
    # Where two groups have one flag, the first one's help stands, and both get its value.
    for option in options:
        if _identifier(option) not in flattened:
            flattened[_identifier(option)] = _parameter(option, options)
    flat.__signature__ = Signature(list(flattened.values()))  # type: ignore[attr-defined]
    flat.__annotations__ = {name: it.annotation for name, it in flattened.items()}
    return flat


def _naming_the_input(
    arguments: list[Any], values: Mapping[str, Any]
) -> AbstractContextManager[None]:
    names = [it for it in (*arguments, *values.values()) if isinstance(it, str)]
    if arguments and isinstance(arguments[0], str) and os.path.isfile(arguments[0]):
        return naming_in_warnings(arguments[0], names)
    return nullcontext()


def _require_outputs_apart(
    options: list[Option[Any]], values: Mapping[str, Any], arguments: list[Any]
) -> None:
    """For every command, from its declared options. Only the shell knows of a redirection."""
    declared = {option.flags[0]: option for option in options}
    outputs = {flag: values[flag] for flag, it in declared.items() if it.takes is Takes.OUTPUT}
    # Without -o the result is printed, unless another output has asked for that place.
    if not outputs.get(Destination.output.flags[0]) and "-" not in outputs.values():
        outputs["standard output"] = "-"
    require_different_files(outputs)
    if "-" in outputs.values():
        named = (values[flag] for flag, it in declared.items() if it.takes in _READ)
        require_inputs_kept([*(argument or "-" for argument in arguments), *named], ["-"])


def options_of(parameter: Parameter) -> list[Option[Any]]:
    """Empty for an argument."""
    if _is_a_group(parameter):
        return list(parameter.annotation.declared().values())
    return [mark for mark in parameter.annotation.__metadata__ if isinstance(mark, Option)]


def _is_a_group(parameter: Parameter) -> bool:
    return isinstance(parameter.annotation, type) and issubclass(parameter.annotation, Options)


def _identifier(option: Option[Any]) -> str:
    return f"flag{option.flags[0].replace('-', '_')}"


def _value(parameter: Parameter, values: Mapping[str, Any], given: Mapping[str, Any]) -> Any:
    if _is_a_group(parameter):
        return parameter.annotation.among(values, "flag")
    for option in options_of(parameter):
        return option.checked(values[option.flags[0]])
    return given[parameter.name]


def _parameter(option: Option[Any], others: list[Option[Any]]) -> Parameter:
    described = typer.Option(
        *option.flags,
        metavar=option.metavar,
        help=help_of(option, others, "flag"),
        min=option.least,
        callback=_unless_default if option.overruled_by else None,
        show_default=not option.overruled_by,
    )
    kind: Any = _TYPES.get(option.takes, str)
    annotation = Annotated[kind if option.default is not None else kind | None, described]  # type: ignore[valid-type]
    default = Parameter.empty if option.is_required else option.default
    return Parameter(
        _identifier(option), Parameter.KEYWORD_ONLY, default=default, annotation=annotation
    )


def _unless_default(context: typer.Context, parameter: typer.CallbackParam, value: Any) -> Any:
    source = context.get_parameter_source(parameter.name or "")
    return None if source and source.name == "DEFAULT" else value
