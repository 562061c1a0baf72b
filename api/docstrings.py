"""Completes a function's docstring from the declarations of its options."""

import re
from collections.abc import Mapping, Sequence
from inspect import cleandoc
from textwrap import fill
from typing import Any

from tardygen.formats.options.option import Option, help_of

_ARGUMENTS = re.compile(r"(?s)(?<=\nArgs:\n).*?(?=\n\n)")


def with_options(
    docstring: str | None,
    parameters: Sequence[str],
    options: Mapping[str, Option[Any]],
    others: Sequence[Option[Any]],
) -> str | None:
    """`Args:` then has every parameter, in the order of the signature."""

    def every_parameter(section: re.Match[str]) -> str:
        written = {
            text.split(":")[0].strip(): text for text in re.split(r"\n(?= {4}\S)", section[0])
        }
        return "\n".join(written.get(name) or described(name) for name in parameters)

    def described(name: str) -> str:
        text = f"{name}: {help_of(options[name], others, 'keyword')}"
        return fill(text, 96, initial_indent=" " * 4, subsequent_indent=" " * 8)

    # `python -OO` drops all docstrings.
    return docstring and _ARGUMENTS.sub(every_parameter, cleandoc(docstring))
