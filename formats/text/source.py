"""The one place where bytes become lines, whatever their encoding and line ends."""

import codecs
import io
import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cached_property
from itertools import chain, starmap
from operator import itemgetter
from typing import Protocol

from .. import limits
from ..errors import TardygenError, blame, warn
from .spool import Spool

BLOCK_SIZE = 1 << 18

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Editors and `cat` leave these behind: byte-order marks, zero-width spaces, DOS's end of file.
_INVISIBLE = "\ufeff\u200b\x1a"
# In any of the encodings, with its mark.
_BLANK = b" \t\r\n\0\xef\xbb\xbf\xfe\xff"
# What is left of a Markdown code block.
_FENCE = r"(?m)^[ \t]*(```|~~~)[`~\w ,;\t-]*$"


class Readable(Protocol):
    """An open file of bytes."""

    def read(self, size: int, /) -> bytes: ...


def _as_western(error: UnicodeError) -> tuple[str, int]:
    """Bytes that are not UTF-8 are Windows-1252, or Latin-1 where that has no character."""
    assert isinstance(error, UnicodeDecodeError)
    byte = error.object[error.start : error.start + 1]
    return byte.decode("cp1252", "ignore") or byte.decode("latin-1"), error.start + 1


codecs.register_error("tardygen-western", _as_western)


def _encoding_of(prefix: bytes) -> str:
    for mark, encoding in _MARKS:
        if prefix.startswith(mark):
            return encoding
    even, odd = prefix[:64:2], prefix[1:64:2]
    if 0 not in even and odd.count(0) * 2 > len(odd):
        return "utf-16-le"
    if 0 not in odd and even.count(0) * 2 > len(even):
        return "utf-16-be"
    return "utf-8"


def _start_of(stream: Readable) -> bytes:
    """One block, and more for as long as most of that is blank space before the text."""
    blocks = [stream.read(BLOCK_SIZE)]
    text = len(blocks[0].lstrip(_BLANK))
    while (
        text < BLOCK_SIZE // 2
        and len(blocks[-1]) == BLOCK_SIZE
        and len(blocks) * BLOCK_SIZE <= limits.LINE_LENGTH
    ):
        blocks.append(block := stream.read(BLOCK_SIZE))
        text += len(block if text else block.lstrip(_BLANK))
    return b"".join(blocks)


class Source:
    """A named input. Its start can be looked at freely; the whole can be read once."""

    def __init__(self, stream: Readable, name: str) -> None:
        self.name = name
        self._stream = stream
        self.prefix = _start_of(stream)
        self._encoding = _encoding_of(self.prefix)
        self._errors = "tardygen-western" if self._encoding == "utf-8" else "strict"
        self._held: list[str] | None = None
        self._kept: Spool[tuple[int, str]] | None = None

    @classmethod
    def of(cls, content: str | bytes, name: str = "<text>") -> "Source":
        return cls(io.BytesIO(content.encode() if isinstance(content, str) else content), name)

    def error(self, cause: str, line: int | None = None) -> TardygenError:
        return TardygenError(cause, self.name, line)

    def locate(self, error: TardygenError, line: int) -> TardygenError:
        """As `at`, for loops too hot to enter a context on every line."""
        return error if error.file else type(error)(error.cause, self.name, line)

    def at(self, line: int | None = None) -> AbstractContextManager[None]:
        return blame(self.name, line)

    def warn(self, cause: str, line: int | None = None) -> None:
        self.release_warnings([str(self.error(cause, line))])

    @contextmanager
    def holding_warnings(self) -> Iterator[list[str]]:
        """For a reading that may not be the one that is taken."""
        outer, self._held = self._held, []
        try:
            yield self._held
        finally:
            self._held = outer

    def release_warnings(self, messages: list[str]) -> None:
        for message in messages:
            (warn if self._held is None else self._held.append)(message)

    def keep(self, fence: str | None = None) -> None:
        """From now on, the lines can be read any number of times. `fence` replaces each one."""
        kept: Spool[tuple[int, str]] = Spool()
        for first, passage in self.passages():
            if fence is not None and is_fenced(passage):
                passage = re.sub(_FENCE, fence, passage)
            kept.append((first, passage))
        self._kept = kept

    @cached_property
    def head(self) -> str:
        """The text at the start, without leading space, for telling formats apart."""
        text = self.prefix.decode(self._encoding, "replace")
        return _visible(text).replace("\r\n", "\n").replace("\r", "\n").lstrip()[:BLOCK_SIZE]

    @property
    def is_in_a_code_page(self) -> bool:
        """Judged by its start. No file says which code page it is in."""
        try:
            codecs.getincrementaldecoder(self._encoding)().decode(self.prefix)
        except UnicodeError:
            return True
        return False

    def require_content(self) -> None:
        if not self.head:
            if len(self.prefix) > limits.LINE_LENGTH:
                raise self._too_much_blank_space()
            hint = "; did an earlier stage fail?" if self.name == "<stdin>" else ""
            raise self.error(f"the input is empty{hint}")

    def _too_much_blank_space(self) -> TardygenError:
        return self.error(f"blank space runs past {limits.LINE_LENGTH:,} bytes")

    def raw_blocks(self) -> Iterator[bytes]:
        for start in range(0, len(self.prefix), BLOCK_SIZE):
            yield self.prefix[start : start + BLOCK_SIZE]
        while self.prefix and (block := self._stream.read(BLOCK_SIZE)):
            yield block

    def blocks(self) -> Iterator[str]:
        """The text in pieces, with every line end as a newline."""
        characters = codecs.getincrementaldecoder(self._encoding)(self._errors)
        decoder = io.IncrementalNewlineDecoder(characters, translate=True)
        blank = 0
        try:
            for raw in self.raw_blocks():
                block = _visible(decoder.decode(raw))
                if "\0" in block:
                    raise self.error("this is binary data (it has NUL bytes), not text")
                blank = blank + len(raw) if not block or block.isspace() else 0
                if blank > limits.LINE_LENGTH:
                    raise self._too_much_blank_space()
                yield block
            yield decoder.decode(b"", final=True)
        except UnicodeError:
            raise self.error(f"the {self._encoding} text is damaged or cut off") from None

    def passages(self) -> Iterator[tuple[int, str]]:
        """Runs of whole lines, each ending in a newline, with the number of the first."""
        return self._read_passages() if self._kept is None else iter(self._kept)

    def _read_passages(self) -> Iterator[tuple[int, str]]:
        number, length = 1, 0
        unfinished: list[str] = []
        for block in self.blocks():
            end = block.rfind("\n") + 1
            if end:
                yield number, _composed("".join([*unfinished, block[:end]]))
                number, length, unfinished = number + block.count("\n"), 0, []
            unfinished.append(block[end:])
            length += len(block) - end
            if length > limits.LINE_LENGTH:
                raise self.error(f"the line runs past {limits.LINE_LENGTH:,} characters", number)
        if length:
            yield number, _composed("".join([*unfinished, "\n"]))

    def chunks(self) -> Iterator[tuple[int, list[str]]]:
        """The same, split into lines."""
        return ((first, passage.split("\n")[:-1]) for first, passage in self.passages())

    def lines(self) -> Iterator[tuple[int, str]]:
        """The lines that are not blank, trimmed and numbered."""
        return chain.from_iterable(starmap(lines_of, self.passages()))

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """The same lines, split at blanks."""
        return ((number, line.split()) for number, line in self.lines())

    def text(self, limit: int = limits.DOCUMENT_BYTES) -> str:
        """Everything at once, for parsers that cannot stream."""
        blocks, length = [], 0
        for block in self.blocks():
            blocks.append(block)
            length += len(block)
            if length > limit:
                raise self.error(f"this kind of file is limited to {limits.size_text(limit)}")
        return "".join(blocks)


def is_fenced(text: str) -> bool:
    return "```" in text or "~~~" in text


def split_off_header(
    source: Source, is_header: Callable[[str], bool]
) -> tuple[int, str, Iterator[tuple[int, str]]]:
    """The first line that is one, or an empty one at the end, and the passages after it."""
    passages, number = source.passages(), 1
    for first, passage in passages:
        start = 0
        for number, line in enumerate(passage.split("\n")[:-1], first):
            start += len(line) + 1
            with source.at(number):
                if line.strip() and is_header(line.strip()):
                    return number, line.strip(), chain([(number + 1, passage[start:])], passages)
    return number, "", iter(())


def lines_of(first: int, passage: str) -> Iterator[tuple[int, str]]:
    if passage.isspace():
        return iter(())
    return filter(itemgetter(1), enumerate(map(str.strip, passage.split("\n")), first))


def _composed(text: str) -> str:
    """One name stays one vertex, whether its accents are separate characters or not."""
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def _visible(text: str) -> str:
    for character in _INVISIBLE:
        if character in text:
            text = text.replace(character, "")
    return text
