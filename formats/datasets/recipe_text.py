"""A recipe written out again, for an export. It has one spelling, and no path of this machine."""

from itertools import groupby
from pathlib import PurePath
from typing import Any

import yaml

from ..options.option import Takes
from ..options.writing import WriteOptions
from .keys import options_for_an_item
from .recipe import Group, Recipe

FILE_NAME = "recipe.yaml"

_OWN_PATH_KEYS = ("graphs", "jobs", "optima")


def write(recipe: Recipe, name: str) -> str:
    output, writing = recipe.output, recipe.output.writing
    top: dict[str, Any] = {
        "name": name,
        "description": recipe.credits.description,
        "authors": list(recipe.credits.authors) or None,
        "license": writing.license,
        "formats": list(output.formats),
        "compression": None if output.compression == "none" else output.compression,
        "shuffle": output.shuffle,
        "proofs": output.proofs or None,
    }
    for key, option in WriteOptions.declared().items():
        top[option.key] = getattr(writing, key) if writing.has(option) else None
    document = {key: value for key, value in top.items() if value is not None}
    document["instances"] = list(map(_item, recipe.groups))
    return yaml.safe_dump(document, sort_keys=False, allow_unicode=True, default_flow_style=None)


def _item(group: Group) -> dict[str, Any]:
    options = options_for_an_item(group.sweeps)
    paths = {option.key for option in options if option.takes in (Takes.INPUT, Takes.PATTERN)}
    item: dict[str, Any] = {"name": group.name} if group.name else {}
    for key, values in group.sweeps.items():
        if key in paths or key in _OWN_PATH_KEYS:
            values = [PurePath(it).name if PurePath(it).is_absolute() else it for it in values]
        elif all(type(value) is int for value in values):
            values = _with_ranges(values)
        item[key] = values[0] if len(values) == 1 else list(values)
    return item


def _with_ranges(numbers: list[int]) -> list[int | str]:
    written: list[int | str] = []
    for _, run in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        rising = [number for _, number in run]
        written += [f"{rising[0]}..{rising[-1]}"] if len(rising) > 2 else rising
    return written
