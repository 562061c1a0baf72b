"""A recipe: what a dataset holds. docs/datasets.md lists the keys."""

import re
from dataclasses import dataclass
from typing import Any

from ..options.doors import through
from ..options.option import OptionError
from ..options.writing import WriteOptions
from ..scheduling.registry import FORMATS, READABLE
from ..text.source import Source
from . import keys
from .yaml_nodes import Value, load

FORMAT_VERSION = 1


@dataclass(frozen=True)
class OutputSettings:
    """How every instance of a dataset is written."""

    formats: tuple[str, ...]
    compression: str
    shuffle: int | None
    writing: WriteOptions
    proofs: bool


@dataclass(frozen=True)
class Credits:
    """For the README of an export."""

    description: str | None
    authors: tuple[str, ...]


@dataclass(frozen=True)
class Group:
    """One item of `instances`: an instance for each combination of its sweeps."""

    line: int
    name: str | None
    sweeps: dict[str, list[Any]]
    lines: dict[str, int]


@dataclass(frozen=True)
class Recipe:
    """A recipe as it is written, before any file is looked for."""

    file: str
    name: str | None
    output: OutputSettings
    groups: list[Group]
    credits: Credits


_CREDITS = ("description", "authors", "license", "licence")
_TOP = ("version", "name", *_CREDITS, "formats", "compression", "shuffle", "proofs", "instances")


def read(source: Source) -> Recipe:
    root = load(source, "the recipe")
    fields = root.fields((*_TOP, *keys.WRITING, *keys.SHARED))
    fields = {
        key: value for key, value in fields.items() if not (key in _CREDITS and value.is_empty)
    }
    if "version" in fields and fields["version"].integer(1) != FORMAT_VERSION:
        raise fields["version"].error("this version of the recipe format needs a newer tardygen")
    if "instances" not in fields:
        raise root.error("the recipe has no 'instances'")
    shared = {key: fields[key] for key in keys.SHARED if key in fields}
    for key, value in shared.items():
        keys.FOR_GRAPHS[key](value)
    output = _output(fields)
    groups = [_group(item, shared) for item in fields["instances"].items()]
    description = fields["description"].prose() if "description" in fields else None
    authors = (
        tuple(author.text() for author in fields["authors"].items()) if "authors" in fields else ()
    )
    return Recipe(source.name, _name(fields), output, groups, Credits(description, authors))


def _output(fields: dict[str, Value]) -> OutputSettings:
    formats = (
        [item.choice(FORMATS) for item in fields["formats"].items()] if "formats" in fields else []
    )
    # `verify` and `score` need a file that lists the jobs.
    if not any(format in READABLE for format in formats):
        formats.insert(0, "jsonl")
    compression = "none"
    if "compression" in fields:
        compression = fields["compression"].choice(("gzip", "bzip2", "xz", "none"))
    return OutputSettings(
        formats=tuple(dict.fromkeys(formats)),
        compression=compression,
        shuffle=fields["shuffle"].integer() if "shuffle" in fields else None,
        writing=_writing(fields),
        proofs="proofs" in fields and fields["proofs"].truth(),
    )


def _writing(fields: dict[str, Value]) -> WriteOptions:
    values = {key: parse(fields[key])[0] for key, parse in keys.WRITING.items() if key in fields}
    license = fields.get("license") or fields.get("licence")
    try:
        with through(keys.door_for((), values)):
            return WriteOptions.among(values, "key", license=license.text() if license else None)
    except OptionError as error:
        raise fields[error.key].error(error.cause) from None


def _name(fields: dict[str, Value]) -> str | None:
    if "name" not in fields:
        return None
    name = fields["name"].text()
    if re.search(r"[/\\]|^\.+$", name):
        raise fields["name"].error(f"the name {name!r} is a path: it could leave the output folder")
    return name


def _group(item: Value, shared: dict[str, Value]) -> Group:
    every_key = keys.FOR_GRAPHS | keys.FOR_GENERATED | keys.FOR_JOBS | keys.FOR_RANDOM
    own = item.fields(["name", *every_key])
    parsers = keys.parsers_for_an_item(own)
    for key, value in own.items():
        if key != "name" and key not in parsers:
            raise value.error(f"'{key}' is for {_use_of(key, own)}")
    fields = shared | own
    sweeps = {key: parse(fields[key]) for key, parse in parsers.items() if key in fields}
    if "random" in fields and "job_count" not in fields:
        raise fields["random"].error("'random' needs a 'job_count'")
    if not {"jobs", "graphs", "k", "pattern", "job_count", "distinct"} & fields.keys():
        raise item.error(
            "give 'graphs' or 'jobs' to read, or 'job_count', 'k' or 'pattern' to generate"
        )
    if "job_count" in fields and any(sweeps.get("prune", ())):
        raise fields["prune"].error("'prune' would undo 'job_count': set it to false here")
    if "graphs" in fields and len(sweeps.get("answer", ())) > 1:
        raise fields["answer"].error("a graph file has one answer: give the one that you expect")
    is_a_maximum = any(sweeps.get("maximum_clique", ()))
    if is_a_maximum and "answer" in fields:
        raise fields["answer"].error("a maximum clique has no yes or no: state it in 'optima'")
    if "graphs" in fields and "optima" in fields and not is_a_maximum:
        raise fields["optima"].error("'optima' is for 'jobs', or for 'maximum_clique'")
    lines = {key: value.line for key, value in fields.items()}
    return Group(item.line, _name(fields), sweeps, lines)


def _use_of(stray: str, own: dict[str, Value]) -> str:
    if "random" in own:
        return f"other instances, not for 'random', which takes {', '.join(keys.FOR_RANDOM)}"
    if stray in ("due_dates", "longest"):
        return "'random'"
    if stray == "optima":
        return "'jobs', or for 'graphs' with 'maximum_clique'"
    if "jobs" in own:
        return "instances from a graph or a seed, not for 'jobs'"
    if stray in keys.FOR_GENERATED:
        return "generated instances, not for 'graphs'"
    return "'graphs'" if stray in keys.FOR_GRAPHS else "'jobs'"
