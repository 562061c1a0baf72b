"""Gives a recipe's instances the published values of its key `optima`."""

import re
from collections.abc import Sequence
from pathlib import Path

from ...formats.datasets import optima
from ...formats.datasets.instance_names import InstanceName
from ..files.input import open_input
from .recipe_files import stem_of
from .spec import Spec

_File = Path | str
"""A file, or the name of a graph that is made from its definition."""


def add_optima(
    specs: list[Spec], key: str, number: str, matches: Sequence[Sequence[_File]], path: Path
) -> None:
    """The option `key` holds an instance's file, and `number` its place there.

    Values without names go glob by glob, as in `matches`, and within each job2 before job10.
    """
    inputs = (one for found in matches for one in sorted(found, key=_natural_key))
    places = {one: place for place, one in enumerate(dict.fromkeys(inputs))}
    ordered = sorted(specs, key=lambda spec: places[spec.options[key]])
    names = [_name_of(spec.options[key], spec.options.get(number)) for spec in ordered]
    wanted = list(dict.fromkeys(names))
    with open_input(path) as source, source.at():
        values = dict(zip(wanted, optima.read(source, wanted, key == "graph"), strict=True))
    for spec, name in zip(ordered, names, strict=True):
        if stated := values[name]:
            spec.options["stated_optimum"] = stated.weight
            if stated.is_only_a_best:
                spec.options["stated_only_as_best"] = True


def _natural_key(file: _File) -> list[str | int]:
    parts = re.split(r"([0-9]+)", Path(file).as_posix())
    return [int(part) if place % 2 else part for place, part in enumerate(parts)]


def _name_of(file: _File, number: int | None) -> InstanceName:
    if isinstance(file, str):
        return InstanceName((), file.replace(":", ""), number)
    return InstanceName(file.parent.parts, stem_of(file), number)
