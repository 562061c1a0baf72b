"""From a recipe's item `jobs` to its instances: one for each file, or each of a collection."""

from dataclasses import replace
from itertools import chain

from ...formats import limits
from ...formats.datasets.recipe import Group, Recipe
from ...formats.datasets.summaries import slug
from ...formats.errors import TardygenError, blame, counted, quoted
from ...formats.scheduling import orlib
from ...formats.scheduling.reading import format_by_ending
from ...formats.scheduling.registry import COLLECTIONS
from ..files.hashes import open_hashed
from ..files.input import open_input
from .recipe_files import RecipeFiles, short_names
from .spec import Excerpt, Spec
from .stated import add_optima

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
            path = files.existing(group.sweeps["optima"][0])
            add_optima(specs, "jobs", "instance", matches, path)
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
