"""Reads jobs in whichever format they have."""

import re

from ..data.jobs import Instance
from ..errors import listed
from ..options.jobs import JobsLayout
from ..text.endings import ending_of
from ..text.source import Source, is_fenced
from . import knapsack
from .registry import FORMATS, READABLE


def read_instance(source: Source, options: JobsLayout) -> Instance:
    name = format_of(source, JobsLayout.format.checked(options.format))
    source.require_content()
    if is_fenced(source.head[:2000]):
        source.keep(fence="")
    options.require_to_suit(name)
    with source.at():
        instance: Instance = FORMATS[name].load().read(source, options)
    return instance


def format_by_ending(name: str) -> str | None:
    """Of those whose content cannot tell."""
    ending = ending_of(name)
    return ending if ending in READABLE and not FORMATS[ending].names_itself else None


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
            "this is a graph, not jobs: say what to look for, with `read`, and then `reduce`",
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
        return knapsack.hint()
    if _is_a_collection(source):
        return (
            "this looks like one of OR-Library's collections of jobs, such as wt40.txt. "
            f"Pass {JobsLayout.format('orlib')}, and choose one with {JobsLayout.instance}"
        )
    bare = (name for name in READABLE if not FORMATS[name].names_itself)
    choices = (f"{JobsLayout.format(name)} ({FORMATS[name].layout})" for name in bare)
    return f"the file does not say what its numbers are. Pass {listed(choices, 'or')}"
