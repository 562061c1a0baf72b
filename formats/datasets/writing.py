"""How a dataset's files were written, into its manifest and back."""

from typing import Any

from ..options.writing import WriteOptions
from .blind import BlindManifest
from .manifest import Manifest

# `raw` is a way to say `limb_bits`.
_FIELDS_OF_THEIR_OWN = ("decision", "limb_bits", "raw")


def other_write_options(options: WriteOptions) -> dict[str, Any]:
    return {
        option.key: getattr(options, name)
        for name, option in options.declared().items()
        if name not in _FIELDS_OF_THEIR_OWN and options.has(option)
    }


def writing_of(manifest: Manifest | BlindManifest) -> WriteOptions:
    own = {"decision": manifest.decision, "limb_bits": manifest.limb_bits}
    return WriteOptions.among(manifest.write_options, "key", license=manifest.license, **own)
