"""Notices that a project's file has changed on disk, or is open in another window."""

import hashlib
from pathlib import Path

from PySide6.QtCore import QLockFile

from ttdesk.formats.text import read_bytes
from ttdesk.model.errors import InputError


def fingerprint(path: Path) -> str:
    """Of the contents: times and sizes can stay the same across a change. Empty if there is nothing to read."""
    try:
        return hashlib.sha256(read_bytes(path)).hexdigest()
    except InputError:
        return ""


def lock_for(path: Path) -> QLockFile:
    """A lock that lasts until it is released or its process ends, however long that takes."""
    lock = QLockFile(str(path))
    lock.setStaleLockTime(0)
    return lock


class Claim:
    """A lock file beside the project, so that windows on other computers see it too."""

    def __init__(self, path: Path, seen: str) -> None:
        self.path = path
        self.seen = seen
        """The fingerprint of the file as this window last read or wrote it."""
        self.sharing_accepted = False
        real = path.resolve()
        self._lock = lock_for(real.with_name(f".{real.name}.lock"))

    def held_elsewhere(self) -> bool:
        """Takes the lock if it is free. In a read-only folder nobody can hold it."""
        if self._lock.isLocked() or self._lock.tryLock(0):
            return False
        return self._lock.error() == QLockFile.LockError.LockFailedError

    def changed_on_disk(self) -> bool:
        return fingerprint(self.path) not in ("", self.seen)

    def release(self) -> None:
        self._lock.unlock()
