"""Sends pages to a printer, and keeps the window alive during a long job."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtGui import QPageLayout, QPageSize, QPainter
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QProgressDialog, QWidget

from ttdesk.model.errors import InputError
from ttdesk.printing.layout import Progress
from ttdesk.printing.options import PrintOptions
from ttdesk.printing.page import Page
from ttdesk.ui.printing.painting import paint_page

_MILLISECONDS_UNSEEN = 300


class Cancelled(Exception):
    pass


@contextmanager
def progress_dialog(parent: QWidget, text: str) -> Iterator[Progress]:
    """Gives a function to report progress to, which raises Cancelled once the user has pressed Cancel."""
    dialog = QProgressDialog(text, QCoreApplication.translate("printing", "Cancel"), 0, 1, parent)
    dialog.setWindowTitle(parent.windowTitle())
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.setMinimumDuration(_MILLISECONDS_UNSEEN)
    dialog.setAutoReset(False)

    def report(done: int, total: int) -> None:
        dialog.setMaximum(total)
        dialog.setValue(done)
        if dialog.wasCanceled():
            raise Cancelled

    try:
        yield report
    finally:
        dialog.reset()
        dialog.deleteLater()


def counted_off(pages: Sequence[Page], progress: Progress) -> Iterator[Page]:
    for done, page in enumerate(pages):
        progress(done, len(pages))
        yield page


def printer_for(options: PrintOptions, title: str) -> QPrinter:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(re.sub(r"[/\\:]", "-", title))  # It is offered as a file name.
    printer.setPageSize(QPageSize(QPageSize.PageSizeId[options.paper]))
    orientation = QPageLayout.Orientation
    printer.setPageOrientation(orientation.Landscape if options.landscape else orientation.Portrait)
    printer.setColorMode(QPrinter.ColorMode.Color if options.colour else QPrinter.ColorMode.GrayScale)
    printer.setFullPage(True)
    return printer


def pages_asked_for(printer: QPrinter, pages: Sequence[Page]) -> list[Page]:
    """The range, order and copies of the printer's dialog."""
    ranges = printer.pageRanges()
    chosen = [page for number, page in enumerate(pages, 1) if ranges.isEmpty() or ranges.contains(number)]
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        chosen.reverse()
    return chosen * (1 if printer.supportsMultipleCopies() else printer.copyCount())


def print_pages(printer: QPrinter, pages: Iterable[Page]) -> None:
    painter = QPainter()
    if not painter.begin(printer):
        name = printer.outputFileName() or printer.printerName()
        raise InputError(QCoreApplication.translate("printing", "Nothing could be printed to {0}.").format(name))
    try:
        for number, page in enumerate(pages):
            if number:
                printer.newPage()
            paint_page(painter, page, printer.paperRect(QPrinter.Unit.DevicePixel))
    except Cancelled:
        printer.abort()
        raise
    finally:
        painter.end()
