"""The checks of `verify` that are alike for every source."""

from ....converters.check.judge import judge
from ....converters.measure import measure
from ....formats.data.jobs import Instance
from ....formats.data.psi import PSI
from ....formats.datasets.manifest import Entry, tier_of
from ....formats.scheduling.meta import digest_of
from ....formats.scheduling.registry import READABLE
from ....formats.text.integers import to_int
from ...steps.check import load_solution
from ..files import load_instance
from .interface import Audit, require


def require_files_to_agree(
    audit: Audit, expected: Instance, what: str, psi: PSI | None = None
) -> None:
    """The manifest's sizes, each list of jobs and the certificate. `what` names the expected."""
    folder, entry, _, withheld = audit
    _require_sizes(entry, expected)
    digest = digest_of(expected)
    for format in entry.formats:
        if format in READABLE:
            written = load_instance(folder, entry, format)
            is_same = written.header == expected.header and digest_of(written) == digest
            require(is_same, f"{entry.files[format].path} is not {what}")
            if "certificate" not in withheld:
                _require_certificate(audit, written, psi)


def require_the_optimum_of_its_bounds(entry: Entry) -> None:
    lower, upper = to_int(entry.lower_bound), to_int(entry.upper_bound)
    optimum = entry.upper_bound if lower == upper else None
    require(lower <= upper and entry.optimum == optimum, "the optimum is false: the bounds differ")


def require_a_possible_stated_optimum(entry: Entry) -> None:
    if entry.stated_optimum is not None:
        is_possible = to_int(entry.lower_bound) <= to_int(entry.stated_optimum)
        require(is_possible, "the stated optimum is below the bound")


def _require_sizes(entry: Entry, instance: Instance) -> None:
    sizes = measure(instance)
    actual = {
        "jobs": len(instance),
        "threshold": sizes.threshold,
        "bits": sizes.bits,
        "tier": tier_of(sizes.bits),
        "distinct_p": sizes.distinct_p,
        "distinct_w": sizes.distinct_w,
    }
    for key, value in actual.items():
        require(getattr(entry, key) == value, f"the manifest's {key} is false")


def _require_certificate(audit: Audit, instance: Instance, psi: PSI | None) -> None:
    solution = load_solution(audit.folder / audit.entry.files["certificate"].path, instance)
    verdict = judge(instance, solution, psi=psi)
    require(verdict.valid, f"the certificate is false: {'; '.join(verdict.problems)}")
    is_reached = verdict.tardy_weight == to_int(audit.entry.upper_bound)
    require(is_reached, "the label is false: the certificate has another tardy weight")
