"""The customary random instances."""

from ....converters.customary import customary_jobs
from ..spec import Spec
from . import by_solving
from .interface import Labelled, Prediction
from .options import drawing_of

confirm, shape = by_solving.confirm, by_solving.shape


def predict(spec: Spec, max_output: int) -> Prediction:
    return by_solving.predict(customary_jobs(drawing_of(spec.options)), spec, max_output)


def labelled(spec: Spec, max_output: int) -> Labelled | None:
    return by_solving.labelled(customary_jobs(drawing_of(spec.options)), spec, max_output)
