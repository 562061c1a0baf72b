"""From a recipe to the list of its instances. Everything that can be checked early is."""

import os
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

from ...converters.questions.by_size import HARDEST
from ...converters.questions.maximum_clique import VARIANT_FOR_A_MAXIMUM
from ...converters.questions.named_graphs import is_named_graph
from ...converters.questions.patterns import family_size, is_family
from ...converters.reduction.variant import Variant
from ...formats import limits
from ...formats.datasets import recipe as recipe_file
from ...formats.datasets import recipe_text
from ...formats.datasets.keys import OPTIONS_FOR_JOBS, door_for, options_for_an_item
from ...formats.datasets.manifest import FILE_NAME
from ...formats.datasets.naming import name_of
from ...formats.datasets.recipe import Credits, Group, OutputSettings, Recipe
from ...formats.datasets.summaries import summary_paths
from ...formats.errors import TardygenError, blame, quoted
from ...formats.graphs.psi_text import recorded_variant
from ...formats.options.doors import through
from ...formats.options.generating import DEFAULT_CLASS_SIZE, parse_density
from ...formats.options.option import OptionError, Takes
from ...formats.options.random_jobs import DEFAULT_DUE_DATES
from ...formats.options.reduction import VariantOptions
from ..files.input import Input, is_path, open_input
from ..files.places import require_inputs_kept
from ..files.shipped import SUITES, suite_path
from .folders import FolderKind, require_no_other_kind
from .plan_jobs import specs_of_jobs
from .recipe_files import RecipeFiles, short_names
from .sources.options import drawing_of, generating_of, loading_of, question_of
from .spec import Spec, file_name
from .stated import add_optima

_GENERATED: dict[str, list[Any]] = {
    "pattern": ["clique"],
    "class_size": [DEFAULT_CLASS_SIZE],
    "answer": ["yes"],
    "seeds": [0],
}
_BY_SIZE: dict[str, list[Any]] = {"answer": ["yes"], "seeds": [0]}
_RANDOM: dict[str, list[Any]] = {"due_dates": [DEFAULT_DUE_DATES], "seeds": [0]}
_SINGULAR = {"graphs": "graph", "seeds": "seed"}


@dataclass(frozen=True)
class BuildPlan:
    """A recipe with its files found, and its instances listed."""

    name: str
    output: OutputSettings
    specs: list[Spec]
    credits: Credits
    recipe: str
    """As an export will show it."""
    inputs: list[Path]
    """The files that it names."""

    @property
    def paths(self) -> list[str]:
        """All that its build writes, inside the dataset's folder."""
        summaries = summary_paths(self.name, self.output.writing.decision).values()
        return [FILE_NAME, *summaries, *(it for spec in self.specs for it in spec.paths.values())]


def plan_of(recipe_path: Input | None, folder: Path | None = None) -> BuildPlan:
    """For a build in `folder`. A suite's name stands for its recipe, unless a file has it."""
    if folder is not None:
        require_no_other_kind(folder, FolderKind.DATASET)
    if is_path(recipe_path) and not os.path.isfile(recipe_path):
        name = os.fspath(recipe_path)
        recipe_path = suite_path(name) if name in SUITES else recipe_path
    with open_input(recipe_path) as source:
        recipe = recipe_file.read(source)
    location = Path(os.path.abspath(recipe.file if os.path.isfile(recipe.file) else "dataset"))
    files = RecipeFiles(location.parent, folder)
    specs: dict[str, Spec] = {}
    for group in recipe.groups:
        if "jobs" in group.sweeps:
            with through(door_for(OPTIONS_FOR_JOBS, {})):
                of_group = specs_of_jobs(recipe, group, files)
        else:
            with blame(recipe.file, group.line):
                of_group = _specs_of_sweeps(recipe, group, files, len(specs))
        with blame(recipe.file, group.line):
            for spec in of_group:
                _require_sound(spec, specs, group)
                specs[spec.name.lower()] = spec
            limits.require_within(len(specs), limits.RECIPE_INSTANCES, "instances")
    name = recipe.name or file_name(location).split(".")[0] or "dataset"
    text = recipe_text.write(recipe, name, files.found)
    inputs = list(dict.fromkeys(path for paths in files.found.values() for path in paths))
    plan = BuildPlan(name, recipe.output, list(specs.values()), recipe.credits, text, inputs)
    if folder is not None:
        outputs = [*files.of_the_last_build, *(folder / path for path in plan.paths)]
        require_inputs_kept([recipe_path or "-", *inputs], outputs)
    return plan


def _specs_of_sweeps(recipe: Recipe, group: Group, files: RecipeFiles, earlier: int) -> list[Spec]:
    """One for each combination of the group's lists."""
    sweeps, recorded = _sweeps(group, recipe.file, files), cache(_recorded_variant)
    count = earlier + prod(map(len, sweeps.values()))
    limits.require_within(count, limits.RECIPE_INSTANCES, "instances")
    paths = (value for values in sweeps.values() for value in values if isinstance(value, Path))
    stems = short_names(paths, files.base)
    specs = []
    for values in product(*sweeps.values()):
        options = dict(zip((_SINGULAR.get(key, key) for key in sweeps), values, strict=True))
        if "random" not in options:
            options |= vars(_variant(options, recorded))
        specs.append(Spec(name_of(group.name, options, stems), options, recipe.output, group.name))
    if "optima" in group.sweeps:
        with blame(recipe.file, group.lines["optima"]):
            matches = [_glob(files, text) for text in group.sweeps["graphs"]]
            add_optima(specs, "graph", "index", matches, files.existing(group.sweeps["optima"][0]))
    return specs


def _variant(options: dict[str, Any], recorded: Callable[[Path], Variant]) -> Variant:
    default, graph = HARDEST if "job_count" in options else Variant(), options.get("graph")
    default = recorded(graph) if isinstance(graph, Path) else default
    default = Variant(*VARIANT_FOR_A_MAXIMUM) if options.get("maximum_clique") else default
    return default.overruled(VariantOptions.among(options, "key"))


def _recorded_variant(path: Path) -> Variant:
    """A file that cannot be read fails later, as one instance."""
    with suppress(TardygenError), open_input(path, holds_jobs=True) as source:
        return Variant(*recorded_variant(source.head) or ())
    return Variant()


def _sweeps(group: Group, file: str, files: RecipeFiles) -> dict[str, list[Any]]:
    by_key = {"random": _RANDOM, "graphs": {}, "job_count": _BY_SIZE}
    defaults = next((by_key[key] for key in by_key if key in group.sweeps), _GENERATED)
    sweeps = {key: values for key, values in group.sweeps.items() if key != "optima"}
    takes = {option.key: option.takes for option in options_for_an_item(sweeps)}
    for key, values in group.sweeps.items():
        with blame(file, group.lines[key]):
            if key == "graphs":
                sweeps[key] = list(
                    dict.fromkeys(path for text in values for path in _glob(files, text))
                )
            elif takes.get(key) is Takes.INPUT:
                sweeps[key] = [files.existing(text) for text in values]
            elif takes.get(key) is Takes.PATTERN:
                names = (size for text in values for size in _each_size(text))
                sweeps[key] = [name if is_family(name) else files.existing(name) for name in names]
            elif key == "density":
                sweeps[key] = [str(parse_density(text)) for text in values]
    return sweeps | {key: values for key, values in defaults.items() if key not in sweeps}


def _each_size(pattern: str) -> list[str]:
    """`clique:3..5` is three patterns."""
    ends = re.fullmatch(r"(\w+):([0-9]{1,9}) *\.\. *([0-9]{1,9})", pattern)
    if not (ends and is_family(ends[1])):
        return [pattern]
    if not (sizes := range(int(ends[2]), int(ends[3]) + 1)):
        raise TardygenError(f"the sizes in {quoted(pattern)} should rise")
    limits.require_within(len(sizes), limits.RECIPE_INSTANCES, "values in one sweep")
    return [f"{ends[1]}:{size}" for size in sizes]


def _glob(files: RecipeFiles, text: str) -> Sequence[Path | str]:
    """A graph that is made from its definition stays a name."""
    if is_named_graph(text) and not (files.base / text).is_file():
        return [text]
    return files.matching(text)


def _require_sound(spec: Spec, earlier: dict[str, Spec], group: Group) -> None:
    options = spec.options
    if spec.name.lower() in earlier:
        raise TardygenError(f"two instances would be called {spec.name}: give one another 'name'")
    readers = {"random": drawing_of, "jobs": loading_of, "graph": question_of}
    read = next((readers[key] for key in readers if key in options), generating_of)
    try:
        with through(spec.door()):
            read(options)
    except OptionError as error:
        line = group.lines.get(error.key)
        raise TardygenError(error.cause, line=line) from None
    if "graph" not in options and isinstance(options.get("pattern"), str):
        family_size(options["pattern"], options.get("k"))
