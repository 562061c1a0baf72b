"""A recipe written out again, for an export. It has one spelling, and no path of this machine."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import PurePath
from typing import Any

import yaml

from ..options.option import Takes
from ..options.writing import WriteOptions
from . import manifest, readme
from .keys import options_for_an_item
from .recipe import Group, Recipe
from .recipe_paths import PortablePaths
from .summaries import summary_paths

FILE_NAME = "recipe.yaml"

_OWN_PATH_KEYS = ("graphs", "jobs", "optima")


def write(recipe: Recipe, name: str, found: Mapping[str, Sequence[PurePath]]) -> str:
    """`found` has the files that it names, by its text for them."""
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
    summaries = summary_paths(name, writing.decision).values()
    paths = PortablePaths(found, [FILE_NAME, readme.FILE_NAME, manifest.FILE_NAME, *summaries])
    document["instances"] = [_item(group, paths.stand_ins) for group in recipe.groups]
    text = yaml.safe_dump(document, sort_keys=False, allow_unicode=True, default_flow_style=None)
    return "".join(paths.comments()) + text


def _item(group: Group, stand_ins: Mapping[str, str]) -> dict[str, Any]:
    options = options_for_an_item(group.sweeps)
    paths = {option.key for option in options if option.takes in (Takes.INPUT, Takes.PATTERN)}
    item: dict[str, Any] = {"name": group.name} if group.name else {}
    for key, values in group.sweeps.items():
        if key in paths or key in _OWN_PATH_KEYS:
            values = [stand_ins.get(text, text) for text in values]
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
