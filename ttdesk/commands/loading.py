"""Reads a command's input, with the options that all commands share."""

from argparse import Namespace

from msgspec.structs import replace

from ttdesk.commands.console import warn
from ttdesk.error_log import reading
from ttdesk.formats import registry
from ttdesk.model.document import Document


def load(options: Namespace) -> Document:
    return adjusted(read(options.source), options)


def read(source: str) -> Document:
    with reading(source):
        imported = registry.read(source)
    warn(imported.warnings)
    warn(f"not taken in from {source}: {item}" for item in imported.document.unsupported)
    return imported.document


def adjusted(document: Document, options: Namespace) -> Document:
    if options.placements is not None:
        with reading(options.placements):
            laid = registry.lay(document, options.placements)
        warn(laid.warnings)
        original, document = document, laid.document
        if registry.extension(options.source) == ".fet" and not options.unlock:
            from ttdesk.formats.fet import hold_to_locks

            document = hold_to_locks(original, document)
    if options.unlock:
        placements = document.placements.items()
        document = document.with_placements(
            {key: replace(placement, time_locked=False, room_locked=False) for key, placement in placements}
        )
    return document
