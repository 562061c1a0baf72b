"""The scheduling formats. A new one is one module and one entry in FORMATS.

A module has `write` and `predict_size`; `read` if it lists jobs, and `review` if it is a model
that cannot hold every instance.
"""

import re
from collections.abc import Iterable, Iterator
from importlib import import_module
from types import ModuleType
from typing import Literal, NamedTuple

from ..data.jobs import Header, Instance
from ..data.profile import Profile
from ..errors import TardygenError, quoted, warn
from ..text.source import Source, is_fenced
from . import advice, knapsack
from .options import DEFAULT_LIMB_BITS, RAW, ReadOptions, WriteOptions

MAX_LIMB_BITS = 30


class Format(NamedTuple):
    module: str
    word_size: int | None = None
    """The signed integers that its usual readers hold, in bits."""
    task: Literal["decide", "minimise"] | None = None
    """What it is made for, if only one of the two."""
    has_limbs: bool = False
    has_textbook: bool = False

    @property
    def is_model(self) -> bool:
        return self.module.startswith("models.")

    def decides(self, decision: bool) -> bool:
        """In a dataset, whose models all decide or all minimise unless they can do only one."""
        return self.is_model and (decision if self.task is None else self.task == "decide")

    def load(self) -> ModuleType:
        return import_module(f"..{self.module}", __package__)


FORMATS = {
    "jsonl": Format("scheduling.jsonl"),
    "json": Format("scheduling.json_document"),
    "orlib": Format("scheduling.orlib", 32),
    "pwd": Format("scheduling.pwd", 64),
    "pdw": Format("scheduling.pdw", 32),
    "hejl": Format("scheduling.hejl", 32),
    "csv": Format("scheduling.valente", 64),
    "opb": Format("models.opb"),
    "opb-legacy": Format("models.opb_legacy"),
    "cnf": Format("models.cnf", task="decide"),
    "wcnf": Format("models.wcnf", task="minimise"),
    "wcnf-legacy": Format("models.wcnf_legacy", task="minimise"),
    "smt2": Format("models.smt2"),
    "lp": Format("models.lp", has_limbs=True, has_textbook=True),
    "mps": Format("models.mps", has_limbs=True, has_textbook=True),
    "dzn": Format("models.dzn", has_limbs=True),
}
READABLE = tuple(name for name, format in FORMATS.items() if not format.is_model)


def first_readable(formats: Iterable[str]) -> str:
    """Of an instance in a dataset, which always has one."""
    return next(name for name in formats if name in READABLE)


def require_known(name: str) -> None:
    if name not in FORMATS:
        raise TardygenError(f"{quoted(name)} is not a format; choose from {', '.join(FORMATS)}")


def require_readable(name: str) -> None:
    if name not in READABLE:
        raise TardygenError(f"{quoted(name)} cannot be read; choose from {', '.join(READABLE)}")


def require_valid(name: str, options: WriteOptions) -> None:
    require_known(name)
    if options.decision and not FORMATS[name].is_model:
        models = ", ".join(other for other in FORMATS if other not in READABLE)
        raise TardygenError(f"--decision is for the models ({models}), not for {name}")
    if options.textbook and not FORMATS[name].has_textbook:
        raise TardygenError(f"--textbook is for lp and mps, not for {name}")
    if not 0 <= options.limb_bits <= MAX_LIMB_BITS:
        raise TardygenError(f"--limb-bits is 1 to {MAX_LIMB_BITS}, or 0 for raw coefficients")


def review(header: Header, name: str, options: WriteOptions) -> list[str]:
    """Refuse what the format cannot hold exactly. Returns what its user should be warned of."""
    require_valid(name, options)
    if options.decision and header.threshold is None:
        raise TardygenError("--decision needs a threshold: pass --threshold or --from-meta")
    format = FORMATS[name]
    module = format.load()
    cautions = list(module.review(header, options)) if hasattr(module, "review") else []
    if format.word_size and (bits := header.totals.bits) >= format.word_size:
        fitting = "pwd, jsonl or opb" if bits < 64 else "jsonl, opb or smt2"
        return [
            f"the instance needs {bits} bits, but the usual readers of {name} hold signed "
            f"{format.word_size}-bit integers. The file is exact; {fitting} would hold it"
            f"{advice.for_width(header, format.word_size - 1)}",
            *cautions,
        ]
    return cautions


def write_instance(instance: Instance, name: str, options: WriteOptions) -> Iterator[str]:
    for caution in review(instance.header, name, options):
        warn(caution)
    if options.limb_bits != DEFAULT_LIMB_BITS and not FORMATS[name].has_limbs:
        warn(f"{name} never splits its numbers, so --limb-bits and --raw change nothing")
    elif options.textbook and options.limb_bits not in (DEFAULT_LIMB_BITS, RAW):
        warn("--textbook never splits its numbers, so --limb-bits changes nothing")
    pieces: Iterator[str] = FORMATS[name].load().write(instance, options)
    return pieces


def predict_size(profile: Profile, name: str, options: WriteOptions) -> int:
    return int(FORMATS[name].load().predict_size(profile, options))


def read_instance(source: Source, name: str | None, options: ReadOptions) -> Instance:
    if name is not None:
        require_readable(name)
    source.require_content()
    name = format_of(source, name)
    if is_fenced(source.head[:2000]):
        source.keep(fence="")
    if name != "orlib" and (options.instance or options.jobs_per_instance):
        raise TardygenError("--instance and --jobs-per-instance go with --from orlib")
    with source.at():
        instance: Instance = FORMATS[name].load().read(source, options)
    return instance


def format_by_ending(name: str) -> str | None:
    """Of those whose content cannot tell."""
    ending = re.search(r"(?i)\.(pwd|pdw|orlib|hejl)(?:\.(?:gz|bz2|xz))?$", name)
    return ending[1].lower() if ending else None


def format_of(source: Source, given: str | None) -> str:
    """Bare numbers are never guessed at: the user or the file's ending must say what they are."""
    if given is not None:
        return given
    source.require_content()
    head = source.head
    if _is_json(head):
        return "json" if re.search(r'"kinds"\s*:|"tardygen-instance"', head) else "jsonl"
    if re.search(r"(?im)^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d", head):
        raise source.error(
            "this is a graph, not jobs: say what to look for, as with `read -k`, then `reduce`",
            1,
        )
    if (named := format_by_ending(source.name)) and not _has_titles(source):
        return named
    if re.search(r"[A-Za-z][^\n]*[,;\t|][^\n]*[A-Za-z]", head[:2000]):
        return "csv"
    raise source.error(hint_for(source), 1)


def _is_json(head: str) -> bool:
    return bool(re.match(r"\{(?!\s*[\w(]+\s*,)", head)) or '{"format"' in head[:2000]


def _has_titles(source: Source) -> bool:
    from .valente import has_titles

    return has_titles(source)


def says_it_holds_jobs(source: Source) -> bool:
    is_named = bool(format_by_ending(source.name))
    return _is_json(source.head) or is_named or _has_titles(source) or _is_a_collection(source)


def _is_a_collection(source: Source) -> bool:
    from .orlib import is_a_collection

    return is_a_collection(source)


def hint_for(source: Source) -> str:
    """For jobs as bare numbers."""
    if knapsack.is_knapsack(source):
        return knapsack.HINT
    if _is_a_collection(source):
        return (
            "this looks like one of OR-Library's collections of jobs, such as wt40.txt. "
            "Pass --from orlib, and choose one instance with --instance"
        )
    return (
        "the file does not say what its numbers are. Pass --from pwd (n, then p w d), "
        "--from pdw (n, then p d w), --from orlib or --from hejl"
    )
