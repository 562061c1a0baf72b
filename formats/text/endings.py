"""What a file's name says of its format."""

import os

PACKED = (".gz", ".bz2", ".xz")


def ending_of(name: str) -> str:
    """In lower case, without the dot, and without that of its compression."""
    stem, ending = os.path.splitext(name.lower())
    return (os.path.splitext(stem)[1] if ending in PACKED else ending)[1:]
