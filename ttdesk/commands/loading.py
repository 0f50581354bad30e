"""Reads a command's input, with the options that all commands share."""

from argparse import Namespace

from ttdesk.commands.console import warn
from ttdesk.error_log import reading
from ttdesk.formats import registry
from ttdesk.formats.text import assuming
from ttdesk.model.document import Document
from ttdesk.rules.fixed import without_temporary_locks


def load(options: Namespace) -> Document:
    return adjusted(read(options.source, options), options)


def read(source: str, options: Namespace) -> Document:
    with reading(source), assuming(options.encoding):
        imported = registry.read(source)
    warn(imported.warnings)
    warn(f"not taken in from {source}: {item}" for item in imported.document.unsupported)
    return imported.document


def adjusted(document: Document, options: Namespace) -> Document:
    if options.placements is not None:
        with reading(options.placements), assuming(options.encoding):
            laid = registry.lay(document, options.placements)
        warn(laid.warnings)
        original, document = document, laid.document
        if registry.extension(options.source) == ".fet" and not options.unlock:
            from ttdesk.formats.fet import hold_to_locks

            document = hold_to_locks(original, document)
    return without_temporary_locks(document) if options.unlock else document
