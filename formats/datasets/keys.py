"""The keys of a recipe. Most are the commands' options, and come from their declarations."""

from collections.abc import Callable, Container, Iterable, Mapping
from typing import Any

from ..options.doors import Door, current_door, through
from ..options.generating import GenerateOptions
from ..options.graphs import Question
from ..options.jobs import JobsLayout
from ..options.option import Option, OptionError, Takes, door_of
from ..options.random_jobs import RandomOptions, percentages
from ..options.reduction import CertifyOptions, VariantOptions
from ..options.writing import WriteOptions
from .yaml_nodes import Value

Parser = Callable[[Value], list[Any]]
"""Gives one value, or each of a sweep."""

OPTIONS_FOR_GRAPHS = (
    *Question.declared().values(),
    *VariantOptions.declared().values(),
    CertifyOptions.hint,
    CertifyOptions.work_limit,
)
OPTIONS_BY_SIZE = tuple(GenerateOptions.declared().values())
OPTIONS_FOR_GENERATED = (*OPTIONS_BY_SIZE, Question.prune)
OPTIONS_FOR_JOBS = (*JobsLayout.declared().values(), CertifyOptions.work_limit)
OPTIONS_FOR_RANDOM = (*RandomOptions.declared().values(), CertifyOptions.work_limit)

SHARED = ("parameter", "encoding", "prune", "work_limit", "max_bits")
"""At the top, they are the defaults of every item."""

# An item's instances come in the order of these keys, the last changing fastest.
_SWEEP_ORDER = (
    *("graphs", "random", "index", "pattern", "k", "class_size", "distinct", "longest"),
    *(
        "shape",
        "job_count",
        "due_dates",
        "density",
        "answer",
        "seeds",
        "random_classes",
        "parameter",
        "encoding",
    ),
)


def _one_value(option: Option[Any], value: Value) -> Any:
    if option.takes is Takes.SWITCH:
        return value.truth()
    if option.takes is Takes.COUNT:
        return value.integer(option.least or 0)
    if option.takes is Takes.SEPARATOR:
        return value.separator()
    if option.takes is Takes.COLUMNS:
        return ",".join(item.text() for item in value.items())
    return value.choice(option.choices) if option.choices else value.text()


def _parser_of(option: Option[Any]) -> Parser:
    if option.sweeps and option.takes is Takes.COUNT:
        return lambda value: value.integers(option.least or 0)
    if option.sweeps:
        return lambda value: [_one_value(option, item) for item in value.items()]
    return lambda value: [_one_value(option, value)]


def _parsers(options: Iterable[Option[Any]], **own: Parser) -> dict[str, Parser]:
    parsers = {option.key: _parser_of(option) for option in options} | own
    if "seed" in parsers:
        parsers["seeds"] = parsers.pop("seed")
    return {key: parsers[key] for key in (*_SWEEP_ORDER, *parsers) if key in parsers}


def _text(value: Value) -> list[str]:
    return [value.text()]


def _texts(value: Value) -> list[str]:
    return [item.text() for item in value.items()]


def _answers(value: Value) -> list[str]:
    """YAML has more words for these."""
    return ["yes" if item.truth("yes or no") else "no" for item in value.items()]


def _due_dates(value: Value) -> list[str]:
    """In one spelling, since they enter names."""
    ranges = []
    for item in value.items():
        try:
            with through(door_for(OPTIONS_FOR_RANDOM, {})):
                ranges.append("-".join(map(str, percentages(item.text()))))
        except OptionError as error:
            raise item.error(error.cause) from None
    return ranges


_MAX_BITS = _parser_of(GenerateOptions.max_bits)

WRITING = _parsers(WriteOptions.declared().values())
FOR_GRAPHS = _parsers(
    OPTIONS_FOR_GRAPHS, graphs=_texts, answer=_answers, optima=_text, max_bits=_MAX_BITS
)
FOR_GENERATED = _parsers(OPTIONS_FOR_GENERATED, answer=_answers)
FOR_JOBS = _parsers(OPTIONS_FOR_JOBS, jobs=_texts, optima=_text, max_bits=_MAX_BITS)
FOR_RANDOM = _parsers(OPTIONS_FOR_RANDOM, due_dates=_due_dates, max_bits=_MAX_BITS)


def parsers_for_an_item(keys: Container[str]) -> dict[str, Parser]:
    if "random" in keys:
        return FOR_RANDOM
    return FOR_JOBS if "jobs" in keys else FOR_GRAPHS if "graphs" in keys else FOR_GENERATED


def options_for_an_item(keys: Container[str]) -> tuple[Option[Any], ...]:
    """Given its keys, or those of one of its instances."""
    if "random" in keys:
        return OPTIONS_FOR_RANDOM
    if "jobs" in keys:
        return OPTIONS_FOR_JOBS
    if "graphs" in keys or "graph" in keys:
        return OPTIONS_FOR_GRAPHS
    return OPTIONS_BY_SIZE if "job_count" in keys else OPTIONS_FOR_GENERATED


def door_for(options: Iterable[Option[Any]], values: Mapping[str, Any]) -> Door:
    """With the keys at the recipe's top. Any other option is that of the command or function."""
    every = (*options, *WriteOptions.declared().values())
    return door_of("key", every, values, outer=current_door())
