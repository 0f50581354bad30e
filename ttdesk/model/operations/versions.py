"""Keeping, renaming and going back to named timetables."""

from msgspec.structs import replace

from ttdesk.model.changes import at_version
from ttdesk.model.document import Document
from ttdesk.model.entities import Version
from ttdesk.model.errors import InputError


def keep_version(document: Document, name: str, saved: str) -> Document:
    """Add the present timetable under a new name."""
    version = Version(_free_name(document, name), document.placements, saved)
    return replace(document, versions=(*document.versions, version))


def update_version(document: Document, index: int, saved: str) -> Document:
    """Put the present timetable in a version's place."""
    return _with(document, index, replace(document.versions[index], placements=document.placements, saved=saved))


def rename_version(document: Document, index: int, name: str) -> Document:
    old = document.versions[index]
    return (
        document if name.strip() == old.name else _with(document, index, replace(old, name=_free_name(document, name)))
    )


def drop_version(document: Document, index: int) -> Document:
    return _with(document, index)


def restore_version(document: Document, index: int) -> Document:
    return at_version(document, document.versions[index])


def _with(document: Document, index: int, *new: Version) -> Document:
    return replace(document, versions=(*document.versions[:index], *new, *document.versions[index + 1 :]))


def _free_name(document: Document, name: str) -> str:
    if not name.strip():
        raise InputError("A version needs a name.")
    if any(version.name == name.strip() for version in document.versions):
        raise InputError(f"There is already a version called {name.strip()}.")
    return name.strip()
