"""A folder that is written aside, and then takes the place of another in one step."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .lock import is_held, locked

# A *workroom* is a hidden folder beside the target. These are its parts.
_LOCK = ".tardygen/lock"
_DRAFT, _SET_ASIDE, _DISCARDED = "draft", "set-aside", "discarded"

# For Linux's renameat2.
_FROM_THE_CURRENT_FOLDER, _EXCHANGE = -100, 2


@contextmanager
def replacing_folder(target: Path) -> Iterator[Path]:
    """Gives an empty draft. However this is stopped, `target` is never a part or a mixture."""
    workroom = target.with_name(f".tardygen-{os.urandom(8).hex()}")
    try:
        (workroom / _LOCK).parent.mkdir(parents=True)
        # The lock tells a later writer that this workroom is not a killed one's.
        with locked(workroom / _LOCK, f"another writer of {target}"):
            (workroom / _DRAFT).mkdir()
            yield workroom / _DRAFT
            _put_in_place(workroom, target)
    finally:
        _clear(workroom, target)


def clear_after_a_kill(target: Path) -> None:
    """Removes the workrooms that killed writers have left beside `target`."""
    for workroom in target.parent.glob(".tardygen-*"):
        with suppress(OSError):
            if (workroom / _LOCK).parent.is_dir():
                if not is_held(workroom / _LOCK):
                    _clear(workroom, target)
            elif workroom.match(".tardygen-" + "[0-9a-f]" * 16):
                workroom.rmdir()


def _put_in_place(workroom: Path, target: Path) -> None:
    draft = workroom / _DRAFT
    if not target.exists():
        draft.rename(target)
    elif not _exchange(draft, target):
        (workroom / _SET_ASIDE).mkdir()
        target.rename(workroom / _SET_ASIDE / target.name)
        draft.rename(target)


def _exchange(one: Path, other: Path) -> bool:
    """False where the system or the disk cannot swap two folders."""
    try:
        import ctypes
    except ImportError:
        return False
    if sys.platform != "linux" or not hasattr(library := ctypes.CDLL(None), "renameat2"):
        return False
    here = _FROM_THE_CURRENT_FOLDER
    return not library.renameat2(here, os.fsencode(one), here, os.fsencode(other), _EXCHANGE)


def _clear(workroom: Path, target: Path) -> None:
    """A folder that was set aside, and that nothing has replaced, goes back first."""
    if (set_aside := workroom / _SET_ASIDE).is_dir():
        for old in set_aside.iterdir():
            if not target.with_name(old.name).exists():
                if old.name != target.name:
                    return
                old.rename(target)
        # A half removed folder must never go back.
        set_aside.rename(workroom / _DISCARDED)
    # The lock goes last, since a workroom is known by it.
    for part in (_DRAFT, _DISCARDED):
        shutil.rmtree(workroom / part, ignore_errors=True)
    shutil.rmtree(workroom, ignore_errors=True)
