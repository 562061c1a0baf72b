"""The meta file: the header, for formats that have no room for one."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from hashlib import sha256
from itertools import chain
from typing import Any, NamedTuple

import orjson

from ..data.jobs import Batch, Header, Instance
from ..errors import TardygenError
from ..options.jobs import JobsLayout
from ..text.columns import joined
from ..text.integers import parse_count
from ..text.source import Source
from . import json_objects

_FORMAT = "tardygen-meta"
_DIGEST = "jobs_sha256"


class Meta(NamedTuple):
    """A meta file as it was read."""

    header: Header
    names: Mapping[int, str]
    digest: str | None
    """Version 0.1 wrote none."""
    file: str

    def attach(self, instance: Instance) -> Instance:
        if instance.header[:2] != self.header[:2]:
            raise TardygenError(
                "this describes other jobs: the count or the totals differ. "
                f"Is {JobsLayout.format} right?",
                self.file,
            )
        of_the_jobs, header = instance.header, self.header
        if of_the_jobs.threshold not in (None, header.threshold):
            raise TardygenError("the jobs' own header states another threshold", self.file)
        if of_the_jobs.origin not in (None, header.origin):
            raise TardygenError("the jobs' own header states another reduction", self.file)
        if self.digest is None:
            if header.origin and not of_the_jobs.origin:
                header = header._replace(origin=replace(header.origin, is_tied_to_jobs=False))
        elif instance.replayable:
            for _ in self._matching(instance):
                pass
        else:
            instance = replace(instance, batches=partial(self._matching, instance))
        return replace(instance, header=header)

    def _matching(self, instance: Instance) -> Iterator[Batch]:
        digest = sha256()
        for batch in instance.batches():
            for lines in _digested_lines(batch):
                digest.update(lines)
            yield batch
        if digest.hexdigest() != self.digest:
            raise TardygenError(
                "this describes other jobs, or another order of them: the totals agree, as they do "
                "for yes/no twins, but the digest differs",
                self.file,
            )


def _digested_lines(batch: Batch) -> Iterator[bytes]:
    """`p w d` for each job, so that the digest is the same in every format."""
    for _, p, w, d, _ in batch.single_jobs():
        yield joined(len(p), p, " ", w, " ", d, "\n").encode()


def digest_of(instance: Instance) -> str:
    digest = sha256()
    for lines in chain.from_iterable(map(_digested_lines, instance.batches())):
        digest.update(lines)
    return digest.hexdigest()


class MetaRecorder:
    """Notes the digest, and the jobs that select vertices, as they stream to a writer."""

    def __init__(self, instance: Instance) -> None:
        self._original = instance
        self._wanted = instance.header.choice_names()
        self._numbers: dict[str, list[int]] = {}
        self._digest: str | None = None
        self.instance = replace(instance, batches=self._batches)

    def _batches(self) -> Iterator[Batch]:
        """Some writers go over their jobs more than once. One whole pass is enough."""
        return self._original.batches() if self._digest else self._watch()

    def _watch(self) -> Iterator[Batch]:
        numbers: dict[str, list[int]] = {}
        digest, first = sha256(), 1
        for batch in self._original.batches():
            for lines in _digested_lines(batch):
                digest.update(lines)
            if self._wanted.isdisjoint(batch.names):
                first += batch.jobs
            else:
                for name, copies in zip(batch.names, batch.copies, strict=True):
                    if name in self._wanted:
                        numbers.setdefault(name, []).extend(range(first, first + copies))
                    first += copies
            yield batch
        self._numbers, self._digest = numbers, digest.hexdigest()

    def text(self) -> str:
        if self._digest is None:
            for _ in self._watch():
                pass
        header = self.instance.header
        fields = json_objects.header_fields(header, _FORMAT)
        fields |= {"bits": header.totals.bits, _DIGEST: self._digest, "choice_jobs": self._numbers}
        return orjson.dumps(fields).decode() + "\n"


def read(source: Source) -> Meta:
    source.require_content()
    with source.at(1):
        fields = json_objects.decode(source.text())
        header, _ = json_objects.parse_header(fields, _FORMAT)
        digest = None if fields.get(_DIGEST) is None else str(fields[_DIGEST])
        return Meta(header, _names_by_number(fields.get("choice_jobs", {})), digest, source.name)


def _names_by_number(choice_jobs: Any) -> dict[int, str]:
    if not isinstance(choice_jobs, dict) or not all(
        name.isidentifier() and isinstance(numbers, list) for name, numbers in choice_jobs.items()
    ):
        raise TardygenError('"choice_jobs" should map names to lists of job numbers')
    return {
        parse_count(str(number), "job number"): name
        for name, numbers in choice_jobs.items()
        for number in numbers
    }
