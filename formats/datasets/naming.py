"""How an instance is named after its options, and the key that tells a reader so."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from ..options.generating import DEFAULT_BITS, RING
from ..options.reduction import DEFAULT_ENCODING
from .manifest import Entry
from .summaries import slug

# In the order of a name. Each has its mark, and what the value after the mark means.
_VALUES = {
    "job_count": ("j", "N jobs, or up to 5% fewer in a reduction"),
    "max_bits": ("b", "All sums fit N bits"),
    "longest": ("long", "Processing times up to N"),
    "due_dates": ("due", "Due dates between two percentages of the total time"),
    "index": ("i", "The N-th graph of its file"),
    "distinct": ("distinct", "N distinct processing times, or weights with `w`"),
    "k": ("k", "A clique, or a pattern, of N vertices"),
    "class_size": ("n", "N vertices in each class"),
    "density": ("d", "This share of the pairs of vertices are edges, with `_` for `/`"),
    "seed": ("s", "The seed"),
    "random_classes": ("deal", "The vertices were dealt into random classes, with the seed N"),
}
_SWITCHES = {
    "maximum_clique": ("maximum", "The optimum gives the size of a largest clique"),
    "keep": ("kept", "That deal keeps a known solution"),
    "induced": ("induced", "The pattern's non-edges must match too"),
    "complement": ("complement", "The graph's edges and non-edges are swapped"),
    "prune": ("pruned", "Vertices that no solution needs were dropped"),
}
_WEIGHTS = {
    "uncorrelated": "weights from 1 to 100",
    "weak": "weights from p to p + 20",
    "strong": "the weights p + 20",
}


def name_of(prefix: str | None, options: Mapping[str, Any], stems: Mapping[Path, str]) -> str:
    """Of a reduction, or of random jobs. `stems` has the short names of its files."""
    parts = [slug(prefix)] if prefix else []
    for key in ("random", "graph", "pattern"):
        if key in options:
            parts.append(stems.get(options[key]) or options[key].replace(":", ""))
    parts += (f"{_VALUES[key][0]}{slug(str(value))}" for key, value in _values(options))
    if "random" in options:
        return "-".join(parts)
    parts += [slug(options["relation"])] if "relation" in options else []
    parts += [RING] * (options.get("shape") == RING)
    parts += (word for key, (word, _) in _SWITCHES.items() if options.get(key))
    parts += (options["parameter"], *{options["encoding"]} - {DEFAULT_ENCODING})
    return "-".join(parts if "graph" in options else [*parts, options["answer"]])


def _values(options: Mapping[str, Any]) -> Iterator[tuple[str, object]]:
    # Elsewhere `max_bits` only leaves instances out.
    is_by_size = "job_count" in options and "random" not in options
    bits = options.get("max_bits", DEFAULT_BITS) if is_by_size else None
    values = {**options, "max_bits": bits}
    return ((key, values[key]) for key in _VALUES if values.get(key) is not None)


def key_to_names(entries: Iterable[Entry]) -> dict[str, str]:
    """Each part that some of their names have, with its meaning."""
    return dict(part for entry in entries for part in _parts_of(entry))


def _parts_of(entry: Entry) -> Iterator[tuple[str, str]]:
    options: dict[str, Any] = entry.options | {"seed": entry.seed}
    yield "the start", "The recipe's `name` for the group, and the graph, pattern or file, if any"
    if weights := options.get("random"):
        yield f"`{weights}`", f"Random jobs, with {_WEIGHTS.get(weights, 'other weights')}"
    if "instance" in options:
        yield "a last number", "The instance's place in its file"
    for key, _ in _values(options):
        yield f"`{_VALUES[key][0]}N`", _VALUES[key][1]
    yield from ((f"`{word}`", text) for key, (word, text) in _SWITCHES.items() if options.get(key))
    if entry.shape == RING:
        yield f"`{RING}`", "The question ties its choices into a cycle, so that proving is hard"
    if entry.encoding:
        yield "`p`, `w`", "The reduction keeps the distinct processing times few, or the weights"
        yield (
            "`tight`, `paper`",
            f"The reduction's encoding. Without either, it is `{DEFAULT_ENCODING}`",
        )
    if entry.encoding and entry.graph is None:
        yield "`yes`, `no`", "Whether the threshold can be met"
