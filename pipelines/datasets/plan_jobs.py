"""From a recipe's item `jobs` to its instances: one for each file, or each of a collection."""

import re
from dataclasses import replace
from itertools import chain
from pathlib import Path

from ...formats import limits
from ...formats.datasets import optima
from ...formats.datasets.instance_names import InstanceName
from ...formats.datasets.recipe import Group, Recipe
from ...formats.datasets.summaries import slug
from ...formats.errors import TardygenError, blame, counted, quoted
from ...formats.scheduling import orlib
from ...formats.scheduling.reading import format_by_ending
from ...formats.scheduling.registry import COLLECTIONS
from ..files.hashes import open_hashed
from ..files.input import open_input
from .recipe_files import RecipeFiles, short_names, stem_of
from .spec import Excerpt, Spec

_NOT_SHARED = ("optima", "instance")


def specs_of_jobs(recipe: Recipe, group: Group, files: RecipeFiles) -> list[Spec]:
    with blame(recipe.file, group.lines["jobs"]):
        matches = [files.matching(pattern) for pattern in group.sweeps["jobs"]]
    stems = short_names(chain.from_iterable(matches), files.base)
    shared = {key: values[0] for key, values in group.sweeps.items() if key not in _NOT_SHARED}
    specs: list[Spec] = []
    for path, stem in stems.items():
        name = f"{slug(group.name)}-{stem}" if group.name else stem
        whole = Spec(name, shared | {"jobs": path}, recipe.output, group.name)
        with blame(recipe.file, group.line):
            specs += _chosen(_instances_in(whole), group.sweeps.get("instance"))
            limits.require_within(len(specs), limits.RECIPE_INSTANCES, "instances")
    if "optima" in group.sweeps:
        with blame(recipe.file, group.lines["optima"]):
            _add_optima(
                _in_natural_order(specs, matches), files.existing(group.sweeps["optima"][0])
            )
    return specs


def _instances_in(whole: Spec) -> list[Spec]:
    path, options = whole.options["jobs"], whole.options
    if options.get("from", format_by_ending(path.name)) not in COLLECTIONS:
        return [whole]
    with open_hashed(path) as file, open_input(file, holds_jobs=True) as source:
        size = options.get("jobs_per_instance")
        members, digest = orlib.members_of(source, size, limits.RECIPE_INSTANCES), file.sha256()
    return [
        replace(
            whole,
            name=f"{whole.name}-{number:0{len(str(len(members)))}}",
            options=options | {"jobs_per_instance": member.jobs, "instance": number},
            excerpt=Excerpt(member, digest),
        )
        for number, member in enumerate(members, 1)
    ] or [whole]


def _chosen(specs: list[Spec], numbers: list[int] | None) -> list[Spec]:
    if numbers is None:
        return specs
    if max(numbers) > len(specs):
        name, holds = quoted(specs[0].options["jobs"].name), counted(len(specs), "instance")
        raise TardygenError(f"there is no instance {max(numbers)}: {name} holds {holds}")
    return [specs[number - 1] for number in sorted(set(numbers))]


def _in_natural_order(specs: list[Spec], matches: list[list[Path]]) -> list[Spec]:
    """Glob by glob, and within each job2 before job10. A collection keeps its own order."""
    paths = (path for found in matches for path in sorted(found, key=_natural_key))
    places = {path: place for place, path in enumerate(dict.fromkeys(paths))}
    return sorted(specs, key=lambda spec: places[spec.options["jobs"]])


def _natural_key(path: Path) -> list[str | int]:
    parts = re.split(r"([0-9]+)", path.as_posix())
    return [int(part) if place % 2 else part for place, part in enumerate(parts)]


def _add_optima(specs: list[Spec], path: Path) -> None:
    wanted = [_as_wanted(spec) for spec in specs]
    with open_input(path) as source, source.at():
        values = optima.read(source, wanted)
    for spec, stated in zip(specs, values, strict=True):
        if stated is not None:
            spec.options["stated_optimum"] = stated.weight
            if stated.is_only_a_best:
                spec.options["stated_only_as_best"] = True


def _as_wanted(spec: Spec) -> InstanceName:
    path = spec.options["jobs"]
    return InstanceName(path.parent.parts, stem_of(path), spec.options.get("instance"))
