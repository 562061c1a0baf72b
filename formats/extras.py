"""Advice for a library that tardygen can do without."""

import shlex
import sys


def how_to_install(package: str) -> str:
    """With this very Python, so that it works in any folder and any environment."""
    return f"install it with `{shlex.join([sys.executable, '-m', 'pip', 'install', package])}`"
