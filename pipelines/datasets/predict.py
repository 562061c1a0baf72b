"""The size of a dataset's instances, before any is built."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ...formats.errors import Failure
from ...formats.options.doors import through
from .sources import source_for
from .sources.interface import Prediction
from .spec import Spec
from .workers import Workers, run_all

# Above this, job counts that agree in their leading bits share a stand-in.
_DRAWN_AS_ASKED, _LEADING_BITS = 130, 4


def predict_instances(
    specs: Sequence[Spec], workers: Workers, max_output: int
) -> list[Prediction | Failure]:
    """Instances that differ only in their seed, or a little in `job_count`, share one stand-in."""
    stand_ins = [replace(spec, options=_standing_in(spec.options)) for spec in specs]
    distinct = {str(stand_in.options): stand_in for stand_in in stand_ins}
    found = run_all(partial(_predict, max_output), [*distinct.values()], workers)
    outcomes = dict(zip(distinct, found, strict=True))
    return [
        _scaled(outcomes[str(stand_in.options)], spec, stand_in)
        for spec, stand_in in zip(specs, stand_ins, strict=True)
    ]


def _predict(max_output: int, spec: Spec) -> Prediction:
    with through(spec.door()):
        return source_for(spec).predict(spec, max_output)


def _standing_in(options: dict[str, Any]) -> dict[str, Any]:
    # The seed also picks a cubic pattern.
    if "seed" not in options or str(options.get("pattern")).startswith("cubic"):
        return options
    if "random" not in options and (jobs := options.get("job_count")):
        dropped = max(0, jobs.bit_length() - _LEADING_BITS) if jobs > _DRAWN_AS_ASKED else 0
        options = options | {"job_count": jobs >> dropped << dropped, "answer": "yes"}
    return options | {"seed": 0}


def _scaled(found: Prediction | Failure, spec: Spec, stand_in: Spec) -> Prediction | Failure:
    if isinstance(found, Failure) or "job_count" not in spec.options:
        return found
    asked, drawn = spec.options["job_count"], stand_in.options["job_count"]
    return Prediction(-(-found.jobs * asked // drawn), found.bits, found.bytes * asked // drawn)
