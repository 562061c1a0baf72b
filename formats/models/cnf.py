"""DIMACS CNF: can the threshold be met?"""

from collections.abc import Iterator

from ..data.jobs import Header, Instance
from ..data.profile import Profile
from ..errors import TardygenError
from ..options.writing import WriteOptions
from .clauses import circuit_of, predicted_bytes
from .variables import description


def review(header: Header, options: WriteOptions) -> list[str]:
    if not options.decision:
        advice = f"pass {WriteOptions.decision}, or write wcnf to minimise"
        raise TardygenError(f"cnf has no objective: {advice}")
    return []


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    circuit = circuit_of(instance, decision=True)
    yield f"c {description(True)}\np cnf {circuit.variables} {circuit.count}\n"
    yield from circuit


def predict_size(profile: Profile, options: WriteOptions) -> int:
    return predicted_bytes(profile, decision=True)
