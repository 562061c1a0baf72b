"""What the plots share: their formats, their settings, and how they show solvers and limits."""

import io
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from itertools import cycle
from typing import TYPE_CHECKING, NamedTuple

from ..errors import TardygenError, visible, warn
from ..extras import how_to_install
from ..text.markup import COLOURS, code_point
from .data import Results

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure

SHORTEST_SECONDS = 0.001
"""A log scale cannot show 0."""

# No time of writing enters a file, so that the same results give the same bytes.
_UNDATED: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None},
    "png": {},
    "svg": dict.fromkeys(("Date", "Creator", "Format", "Type")),
}
_MARKERS = "os^DvP"


class Look(NamedTuple):
    """How the plots show one solver."""

    results: Results
    colour: str
    marker: str


def require_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise TardygenError(f"plots need matplotlib: {how_to_install('matplotlib')}")


def format_of(path: str) -> str:
    if (ending := os.path.splitext(path)[1][1:].lower()) not in _UNDATED:
        raise TardygenError("a plot's name ends in .pdf, .png or .svg", path)
    return ending


def looks_of(all_results: Sequence[Results]) -> list[Look]:
    return list(map(Look, all_results, cycle(COLOURS), cycle(_MARKERS)))


@contextmanager
def new_figure(width: float, height: float) -> Iterator["Figure"]:
    import matplotlib
    from matplotlib.figure import Figure

    # TrueType, because publishers refuse Type 3 fonts. Names are never read as TeX.
    with matplotlib.rc_context(
        {
            "svg.hashsalt": "tardygen",
            "svg.fonttype": "none",
            "pdf.fonttype": 42,
            "text.usetex": False,
            "text.parse_math": False,
        }
    ):
        yield Figure(figsize=(width, height), layout="constrained")


def as_bytes(figure: "Figure", format: str) -> bytes:
    import warnings

    with warnings.catch_warnings():
        # Only an SVG has such letters, and its viewer brings the font.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure.savefig(data := io.BytesIO(), format=format, dpi=200, metadata=_UNDATED[format])
    return data.getvalue()


def drawable(name: str, format: str) -> str:
    """Letters that the plot's font lacks become their code points, and not empty boxes."""
    from matplotlib import font_manager

    name = visible(name)
    if format == "svg" or name.isascii():
        return name
    font = font_manager.get_font(font_manager.findfont(font_manager.FontProperties()))
    shown = "".join(char if font.get_char_index(ord(char)) else code_point(char) for char in name)
    if shown != name:
        warn(
            f"the plot's font lacks letters of {name}, which is shown as {shown}. An SVG keeps them"
        )
    return shown


def add_legend(figure: "Figure", looks: Sequence[Look], names: Sequence[str]) -> None:
    from matplotlib.lines import Line2D

    lines = [Line2D([], [], color=look.colour, marker=look.marker, markersize=4) for look in looks]
    # matplotlib would leave out a label that starts with an underscore.
    legend = figure.legend(lines, ["-"] * len(lines), loc="outside right upper", frameon=False)
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set_text(name)


def use_plain_numbers(axis: "Axis") -> None:
    from matplotlib.ticker import FuncFormatter, NullFormatter

    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def mark_limits(axes: "Axes", all_results: Sequence[Results]) -> list[float]:
    """Draws a line at each time limit, and returns them."""
    stated = {score.time_limit for results in all_results for score in results.counted}
    limits = sorted(filter(None, stated))
    for limit in limits:
        axes.axhline(limit, color="grey", linestyle="--", linewidth=0.8)
    return limits


def time_label(all_results: Sequence[Results]) -> str:
    clocks = dict.fromkeys(
        results.conditions["clock"] for results in all_results if results.conditions
    )
    return f"seconds of {' or '.join(clocks) or 'wall-clock'} time"
