"""The formats of jobs. A new one is a module and an entry here, which is all that other code knows.

Its name is its ending too. Its module has `write` and `predict_size`, and `read` if it lists jobs.
It may have `review`, which refuses an instance or warns of it, and `caution`, for a whole dataset.
"""

from collections.abc import Iterable
from importlib import import_module
from types import ModuleType
from typing import Literal, NamedTuple


class JobsFormat(NamedTuple):
    """A list of jobs, or a model of them for a general solver."""

    module: str
    layout: str = ""
    """Of a list, for messages and for an export's README."""
    word_size: int | None = None
    """The signed integers that its usual readers hold, in bits."""
    names_itself: bool = False
    """Its content shows what it is. For any other list, the ending or the user must."""
    counts_copies: bool = False
    """Identical jobs take one line."""
    is_a_collection: bool = False
    """A file may hold several instances, and does not say how many jobs each has."""
    task: Literal["decide", "minimise"] | None = None
    """What a model is made for, if only one of the two."""
    has_limbs: bool = False
    has_textbook: bool = False
    companion: str | None = None
    """The name, for `tardygen path`, of a file that its solvers need beside the instance."""

    @property
    def is_model(self) -> bool:
        return self.module.startswith("models.")

    def decides(self, decision: bool) -> bool:
        """In a dataset, whose models all decide or all minimise unless they can do only one."""
        return self.is_model and (decision if self.task is None else self.task == "decide")

    def load(self) -> ModuleType:
        return import_module(f"..{self.module}", __package__)


FORMATS = {
    "jsonl": JobsFormat(
        "scheduling.jsonl",
        "JSON Lines: a header, then p, w, d and a count for each kind of job",
        names_itself=True,
        counts_copies=True,
    ),
    "json": JobsFormat(
        "scheduling.json_document",
        "one JSON object, with the kinds of job under kinds",
        names_itself=True,
        counts_copies=True,
    ),
    "orlib": JobsFormat("scheduling.orlib", "all p, all w, all d", 32, is_a_collection=True),
    "pwd": JobsFormat("scheduling.pwd", "n, then p w d", 64),
    "pdw": JobsFormat("scheduling.pdw", "n, then p d w", 32),
    "hejl": JobsFormat("scheduling.hejl", "three lines to skip, n, then p d deadline w", 32),
    "csv": JobsFormat("scheduling.valente", "a table with a row per job", 64, names_itself=True),
    "opb": JobsFormat("models.opb"),
    "opb-legacy": JobsFormat("models.opb_legacy"),
    "cnf": JobsFormat("models.cnf", task="decide"),
    "wcnf": JobsFormat("models.wcnf", task="minimise"),
    "wcnf-legacy": JobsFormat("models.wcnf_legacy", task="minimise"),
    "smt2": JobsFormat("models.smt2"),
    "lp": JobsFormat("models.lp", has_limbs=True, has_textbook=True),
    "mps": JobsFormat("models.mps", has_limbs=True, has_textbook=True),
    "dzn": JobsFormat("models.dzn", has_limbs=True, companion="minizinc"),
}


def formats_with(field: str) -> tuple[str, ...]:
    return tuple(name for name, format in FORMATS.items() if getattr(format, field))


MODELS = formats_with("is_model")
READABLE = tuple(name for name in FORMATS if name not in MODELS)
COLLECTIONS = formats_with("is_a_collection")


def first_readable(formats: Iterable[str]) -> str:
    """Of an instance in a dataset, which always has one."""
    return next(name for name in formats if name in READABLE)
