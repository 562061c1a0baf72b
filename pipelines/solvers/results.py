"""A folder of results: each answer with its record and its log, and the list of what was asked."""

import os
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ...formats.datasets import run_record
from ...formats.datasets.run_record import LOG_SUFFIX, SUFFIX, RunRecord
from ...formats.errors import TardygenError
from ..files.input import open_input
from ..files.output import open_output

ANSWER_SUFFIX = ".out"
LOCK = ".lock"
ASKED = ".asked"
"""Names the instances of all runs so far, so that a lost record cannot improve a score."""


class FinishedRun(NamedTuple):
    """What a run leaves, before it is stored."""

    record: RunRecord
    answer: bytes
    log: bytes
    unreadable: str | None = None
    """Why `score` will find no answer in it, though the solver finished."""


def _beside(answer: Path, suffix: str) -> Path:
    return answer.with_name(answer.name + suffix)


def files_of(answer: Path) -> list[Path]:
    """All that one run writes."""
    return [_beside(answer, suffix) for suffix in ("", SUFFIX, LOG_SUFFIX)]


def read_record(answer: Path) -> RunRecord | None:
    if not (path := _beside(answer, SUFFIX)).is_file():
        return None
    with open_input(path) as source:
        return run_record.read(source)


def require_undamaged(answer: Path, record: RunRecord) -> None:
    """One file that crashed leaves no answer. No run leaves an empty one."""
    if answer.is_file():
        digest = run_record.digest_of(answer.read_bytes())
        if digest != (record.answer_sha256 or digest) or not answer.stat().st_size:
            raise TardygenError("the answer has changed since it was recorded", str(answer))
    elif record.status != "crashed":
        raise TardygenError("the answer is gone", str(answer))


def store(outcome: FinishedRun, answer: Path, keep_answer: bool = True) -> None:
    """All files are written before any appears, and the record appears before the answer."""
    record = run_record.write(outcome.record).encode()
    contents = {"": outcome.answer} if keep_answer else {}
    with ExitStack() as stack:
        for suffix, content in (contents | {SUFFIX: record, LOG_SUFFIX: outcome.log}).items():
            output = stack.enter_context(open_output(_beside(answer, suffix)))
            output.write_bytes(content)
            output.finish()
        answer.unlink(missing_ok=True)


def store_record(record: RunRecord, answer: Path) -> None:
    with open_output(_beside(answer, SUFFIX)) as output:
        output.write([run_record.write(record)])


def read_asked(folder: Path) -> set[str] | None:
    with suppress(OSError):
        return set((folder / ASKED).read_text(encoding="utf-8", errors="replace").split())
    return None


def add_asked(folder: Path, names: Iterable[str]) -> None:
    asked = {*names, *(read_asked(folder) or ())}
    with open_output(folder / ASKED, keep_identical=True) as output:
        output.write(f"{name}\n" for name in sorted(asked))


def set_aside(folder: Path, answers: Iterable[Path], with_list: bool) -> Path:
    """Into a new folder within, which can be scored like any other."""
    aside = next(
        it for number in count(1) if not os.path.lexists(it := folder / f"earlier-{number}")
    )
    aside.mkdir()
    paths = [path for answer in answers for path in files_of(answer)]
    for path in paths + [folder / ASKED] * with_list:
        with suppress(FileNotFoundError):
            path.rename(aside / path.name)
    return aside
