"""One JSON object: the job stream's header, with the kinds of job under `kinds`."""

import json
import re
from collections.abc import Iterator
from typing import Any

import orjson

from .. import limits
from ..data.jobs import Instance, KindRow, collect, in_batches, require_job_count
from ..data.profile import Profile
from ..errors import TardygenError
from ..options.jobs import JobsLayout
from ..options.writing import WriteOptions
from ..text.integers import parse_count
from ..text.source import Source
from . import json_objects

_FORMAT = "tardygen-instance"
_NOT_SPACE = re.compile(r"\S")


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    fields = orjson.dumps(json_objects.header_fields(instance.header, _FORMAT)).decode()
    yield f'{fields[:-1]},"kinds":['
    separator = "\n"
    for batch in instance.batches():
        yield separator + json_objects.kind_lines(batch, ",\n").removesuffix(",\n")
        separator = ",\n"
    yield "\n]}\n"


def predict_size(profile: Profile, options: WriteOptions) -> int:
    return json_objects.predict_size(profile) + profile.kinds + 16


def read(source: Source, options: JobsLayout) -> Instance:
    scanner = _Scanner(source)
    fields: dict[str, Any] = {}
    try:
        instance = collect(in_batches(_kinds(scanner, fields, options)))
        header, has_totals = json_objects.parse_header(fields, _FORMAT)
        require_job_count(header.jobs, len(instance))
        if has_totals:
            json_objects.require_totals(header.totals, instance.header.totals)
    except TardygenError as error:
        raise source.locate(error, scanner.line) from None
    return instance.with_header(threshold=header.threshold, origin=header.origin)


def _kinds(scanner: "_Scanner", fields: dict[str, Any], options: JobsLayout) -> Iterator[KindRow]:
    """Yield the kinds one by one, and put every other key into `fields`."""
    for _ in scanner.members("{", "}"):
        key = str(scanner.value())
        scanner.expect(":")
        if key == "kinds":
            if isinstance(stated := fields.get("jobs"), str):
                options.require_room(parse_count(stated, "jobs"))
            for _ in scanner.members("[", "]"):
                yield json_objects.parse_kind(scanner.value())
        else:
            fields[key] = scanner.value()
    if scanner.peek():
        raise TardygenError("text follows the JSON object")


class _Scanner:
    """Takes one JSON value at a time from a window on the text, however it is laid out."""

    def __init__(self, source: Source) -> None:
        self._blocks = source.blocks()
        self._window = ""
        self._at = 0
        self._lines_before = 0

    @property
    def line(self) -> int:
        return self._lines_before + self._window.count("\n", 0, self._at) + 1

    def _extend(self) -> bool:
        """At least doubles what is unread, so that a long value is not parsed too often."""
        pieces = [self._window[self._at :]]
        limits.require_within(len(pieces[0]), limits.LINE_LENGTH, "characters in one JSON value")
        added = 0
        while added <= len(pieces[0]) and (block := next(self._blocks, None)) is not None:
            pieces.append(block)
            added += len(block)
        self._lines_before, self._window, self._at = self.line - 1, "".join(pieces), 0
        return added > 0

    def peek(self) -> str:
        while not (found := _NOT_SPACE.search(self._window, self._at)):
            self._at = len(self._window)
            if not self._extend():
                return ""
        self._at = found.start()
        return found[0]

    def expect(self, mark: str) -> None:
        if (found := self.peek()) != mark:
            cause = f"expected {mark!r}" if found else "it ends early"
            raise TardygenError(f"bad JSON: {cause}")
        self._at += 1

    def members(self, opening: str, closing: str) -> Iterator[None]:
        self.expect(opening)
        if self.peek() != closing:
            yield
            while self.peek() == ",":
                self._at += 1
                yield
        self.expect(closing)

    def value(self) -> Any:
        self.peek()
        while True:
            try:
                value, end = json_objects.DECODER.raw_decode(self._window, self._at)
            except json.JSONDecodeError as error:
                near_end = error.pos > len(self._window) - 8 or "Unterminated" in error.msg
                if not (near_end and self._extend()):
                    raise TardygenError(f"bad JSON: {error.msg}") from None
            except RecursionError:
                raise TardygenError("bad JSON: it is nested too deeply") from None
            else:
                # A bare number at the window's end may go on in the next block.
                length = end - self._at
                if end < len(self._window) or not self._extend():
                    self._at += length
                    return value
