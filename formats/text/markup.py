"""Users' text in HTML, SVG, Markdown and LaTeX, and the colours of plots."""

import html
import re
from collections.abc import Iterable

from ..errors import visible

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
"""Okabe and Ito's, which stay apart for colour-blind readers."""

_LATEX = {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "≤": r"$\le$",
    **{mark: f"{{{mark}}}" for mark in '[]*"-'},
}


# Without a package, LaTeX sets most accented Latin letters, and stops at any other.
_BEYOND_PLAIN_LATEX = re.compile(r"[^ -~À-ž–—‘’“”]|[ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų]")


def escaped(text: object) -> str:
    """Control characters are not allowed in XML even when escaped, so they are spelled out."""
    return html.escape(visible(str(text)))


def html_row(cells: Iterable[str], tag: str = "td") -> str:
    return f"<tr>{''.join(f'<{tag}>{escaped(cell)}</{tag}>' for cell in cells)}</tr>"


def markdown(text: str) -> str:
    """As one paragraph, in which nothing is a link, a tag, a heading or a list."""
    plain = html.escape(visible(" ".join(text.split())), quote=False)
    return re.sub(r"[][\\`*_|~$]|^[#+=-]|(?<=^\d)[.)]", r"\\\g<0>", plain)


def latex(text: str) -> str:
    """The brackets are guarded too: after a row's end, they would pass for its options."""
    plain = re.sub(
        r"[][\\{}$&#%_^~<>|*\"≤]|-(?=-)",
        lambda match: _LATEX.get(match[0], "\\" + match[0]),
        visible(text),
    )
    return re.sub(_BEYOND_PLAIN_LATEX, lambda match: latex(code_point(match[0])), plain)


def code_point(char: str) -> str:
    """For a letter that cannot be shown."""
    return f"[U+{ord(char):04X}]"
