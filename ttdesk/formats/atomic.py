"""Writes a file so that, whatever happens meanwhile, it is either the old one or the new one."""

import errno
import os
import shutil
import time
from contextlib import suppress
from pathlib import Path

from ttdesk.model.errors import InputError

_DRAFT_SUFFIX = ".ttdesk-draft"
_ABANDONED_AFTER_SECONDS = 3600
_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.EDQUOT: "your share of the disk is full",
    errno.EFBIG: "the file would be larger than this disk allows",
    errno.EROFS: "the folder is read-only",
    errno.EACCES: "the folder is read-only, or another program holds the file open",
    errno.EPERM: "the folder is read-only, or another program holds the file open",
    errno.ENOENT: "its folder does not exist",
    errno.ENOTDIR: "its folder does not exist",
    errno.ENAMETOOLONG: "its name is too long",
}


def write_atomically(path: str | Path, data: bytes, backup: Path | None = None) -> None:
    """Raises InputError and leaves the old file whole. With `backup`, the old file is kept under that name."""
    try:
        target = _target(path)
        draft = _draft_beside(target)
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                with suppress(OSError):  # Not every disk has permissions.
                    shutil.copymode(target, draft)
                if backup:
                    _keep(target, backup)
            draft.replace(target)
        finally:
            _discard(draft)
    except OSError as error:
        raise _refusal(path, error) from error
    _tidy(target)


def ensure_writable(path: str | Path) -> None:
    """Raises the InputError that writing would, so that no long job is done in vain."""
    try:
        draft = _draft_beside(_target(path))
        try:
            draft.write_bytes(b"\n")
        finally:
            _discard(draft)
    except OSError as error:
        raise _refusal(path, error) from error


def _target(path: str | Path) -> Path:
    """A link stays a link: the file that it points to is replaced."""
    target = Path(os.path.realpath(path))
    if target.exists():
        if not target.is_file():
            raise OSError("it is a folder" if target.is_dir() else "it is not an ordinary file")
        if not os.access(target, os.W_OK):
            raise OSError("the file is read-only")
    return target


def _draft_prefix(target: Path) -> str:
    return f".{target.name[:40]}."


def _draft_beside(target: Path) -> Path:
    return target.with_name(_draft_prefix(target) + os.urandom(6).hex() + _DRAFT_SUFFIX)


def _keep(target: Path, backup: Path) -> None:
    draft = _draft_beside(target)
    try:
        try:
            os.link(target, draft)  # Takes no space, so it works on a nearly full disk.
        except OSError:
            shutil.copy2(target, draft)
        draft.replace(backup)
    except OSError as error:
        raise OSError(f"its backup {backup.name} cannot be made ({_cause(error)})") from error
    finally:
        _discard(draft)


def _discard(draft: Path) -> None:
    with suppress(OSError):
        draft.unlink()


def _tidy(target: Path) -> None:
    """Make the new name outlast a power cut, and clear away the drafts of writers that were killed."""
    with suppress(OSError):  # Windows cannot open a folder.
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
    prefix = _draft_prefix(target)
    with suppress(OSError), os.scandir(target.parent) as entries:
        for entry in entries:
            is_draft = entry.name.startswith(prefix) and entry.name.endswith(_DRAFT_SUFFIX)
            if is_draft and time.time() - entry.stat().st_mtime > _ABANDONED_AFTER_SECONDS:
                _discard(Path(entry.path))


def _cause(error: OSError) -> str:
    return _CAUSES.get(error.errno or 0) or error.strerror or str(error)


def _refusal(path: str | Path, error: OSError) -> InputError:
    return InputError(f"{path} cannot be written: {_cause(error)}. Nothing was changed.")
