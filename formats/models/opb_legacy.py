"""OPB with the short first line that older solvers, such as clasp 3.3, insist on."""

from collections.abc import Iterator

from ..data.jobs import Header, Instance
from ..options.writing import WriteOptions
from ..scheduling import advice
from . import opb
from .opb import predict_size

__all__ = ["predict_size", "review", "write"]

_CLASP_BITS = 31


def review(header: Header, options: WriteOptions) -> Iterator[str]:
    if (bits := header.totals.bits) > _CLASP_BITS:
        yield (
            f"the instance needs {bits} bits. The file is exact, but clasp holds signed 32-bit "
            f"coefficients{advice.for_width(header, _CLASP_BITS)}"
        )


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    return opb.write(instance, options, short_first_line=True)
