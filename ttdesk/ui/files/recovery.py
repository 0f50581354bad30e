"""Copies of unsaved work. Each window has its own, and locks it; one that is not locked was left by a crash."""

import datetime
import uuid
from contextlib import suppress
from pathlib import Path

import msgspec

from ttdesk.folders import recovery_folder
from ttdesk.formats.atomic import write_atomically
from ttdesk.formats.ttd import encode_ttd, read_ttd
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.validation import validate
from ttdesk.ui.files.claim import lock_for


class Provenance(msgspec.Struct, frozen=True):
    """Which project a copy is of."""

    title: str = ""
    path: str = ""
    fingerprint: str = ""


class RecoveryCopy:
    def __init__(self, file: Path | None = None) -> None:
        self.file = file or recovery_folder() / f"{uuid.uuid4().hex}.ttd"
        self._note = self.file.with_suffix(".json")
        self._lock = lock_for(self.file.with_suffix(".lock"))

    def take(self) -> bool:
        """False if a running window has it."""
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def write(self, document: Document, provenance: Provenance) -> None:
        """Raises InputError, and keeps the last copy."""
        validate(document)
        try:
            self.file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"The folder {self.file.parent} cannot be made: {error.strerror}.") from error
        self.take()
        write_atomically(self._note, msgspec.json.encode(provenance))
        write_atomically(self.file, encode_ttd(document))

    def read(self) -> Document:
        return read_ttd(self.file).document

    def provenance(self) -> Provenance:
        try:
            return msgspec.json.decode(self._note.read_bytes(), type=Provenance)
        except (OSError, ValueError):
            return Provenance()

    def written(self) -> datetime.datetime:
        try:
            return datetime.datetime.fromtimestamp(self.file.stat().st_mtime)
        except OSError:
            return datetime.datetime.min

    def delete(self) -> None:
        for path in (self.file, self._note):
            with suppress(OSError):
                path.unlink()
        self.release()


def abandoned_copies() -> list[RecoveryCopy]:
    """The newest first. Each is taken, so that two new windows do not both offer it."""
    copies = (RecoveryCopy(file) for file in recovery_folder().glob("*.ttd"))
    return sorted((copy for copy in copies if copy.take()), key=RecoveryCopy.written, reverse=True)
