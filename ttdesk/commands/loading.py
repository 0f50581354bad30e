"""Reads a command's input, with the options that all commands share."""

from argparse import Namespace
from collections.abc import Callable

from msgspec.structs import replace

from ttdesk.commands.console import warn
from ttdesk.formats import registry
from ttdesk.formats.imported import Imported
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError


def load(options: Namespace) -> Document:
    return adjusted(read(options.source), options)


def read(source: str) -> Document:
    document = _document_of(source, lambda: registry.read(source))
    warn(f"not taken in from {source}: {item}" for item in document.unsupported)
    return document


def adjusted(document: Document, options: Namespace) -> Document:
    if options.placements is not None:
        document = _document_of(options.placements, lambda: registry.lay(document, options.placements))
    if options.unlock:
        placements = document.placements.items()
        document = document.with_placements(
            {key: replace(placement, time_locked=False, room_locked=False) for key, placement in placements}
        )
    return document


def _document_of(name: str, reader: Callable[[], Imported]) -> Document:
    try:
        imported = reader()
    except (InputError, MemoryError, ImportError):
        raise
    except Exception as error:
        from ttdesk.error_log import log_error

        raise InputError(f"{name} holds something that ttdesk did not expect ({error}). {log_error(error)}") from error
    warn(imported.warnings)
    return imported.document
