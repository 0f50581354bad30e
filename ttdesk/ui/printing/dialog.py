"""The print dialog: the choices beside a preview that follows them."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QHBoxLayout, QMessageBox, QPushButton, QVBoxLayout

from ttdesk.formats.atomic import write_atomically
from ttdesk.formats.unfinished import unfinished_warnings
from ttdesk.model.errors import InputError
from ttdesk.model.wording import counted
from ttdesk.printing.layout import lay_out
from ttdesk.printing.options import PrintOptions
from ttdesk.printing.page import Page
from ttdesk.printing.text.fonts import installed_fonts
from ttdesk.printing.text.missing import missing_warnings
from ttdesk.printing.text.shaping import Typesetter
from ttdesk.ui.printing import Purpose
from ttdesk.ui.printing.form import PrintForm
from ttdesk.ui.printing.output import Cancelled, counted_off, pages_asked_for, print_pages, printer_for, progress_dialog
from ttdesk.ui.printing.preview import Preview
from ttdesk.ui.theme import colours
from ttdesk.ui.widgets import plain_label

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

_MILLISECONDS_TO_SETTLE = 120


class PrintDialog(QDialog):
    def __init__(self, window: "MainWindow", purpose: Purpose) -> None:
        super().__init__(window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        titles = {"print": self.tr("Print"), "preview": self.tr("Print Preview"), "pdf": self.tr("Export PDF")}
        self.setWindowTitle(titles[purpose])
        self._window, self._document = window, window.session.document
        self._faults = unfinished_warnings(self._document)
        self._fonts = installed_fonts()
        self._setter = Typesetter(self._fonts)
        self.form, self.preview = PrintForm(self._document, window.settings), Preview()
        self.caution = plain_label(wrap=True)
        self.caution.setStyleSheet(f"color: {colours().bad.name()}; font-weight: 600")
        self.print_button = self._button(self.tr("&Print…"), self._print, purpose != "pdf")
        self.pdf_button = self._button(self.tr("Save P&DF…"), self._save, purpose == "pdf")
        self._arrange()
        wanted = QSize(1500, 950) if purpose == "preview" else QSize(1120, 660)
        self.resize(wanted.boundedTo(window.screen().availableSize() * 0.93))
        self._settling = QTimer(self, singleShot=True, interval=_MILLISECONDS_TO_SETTLE)
        self._settling.timeout.connect(self._restart)
        self.form.changed.connect(self._settling.start)
        self.preview.grown.connect(self._show_state)
        self._restart()

    def done(self, result: int) -> None:
        self._settling.stop()
        self.preview.stop()
        self.form.remember()
        super().done(result)

    def _button(self, text: str, send: Callable[[PrintOptions, list[Page]], bool], primary: bool) -> QPushButton:
        button = QPushButton(text)
        button.setProperty("role", "primary" if primary else "")
        button.clicked.connect(lambda: self._run(send))
        return button

    def _arrange(self) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        self.form.setFixedWidth(22 * self.fontMetrics().height() - 50)
        middle, bottom, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        middle.setSpacing(14)
        middle.addWidget(self.form)
        middle.addWidget(self.preview, 1)
        bottom.addWidget(self.caution, 1)
        bottom.addWidget(buttons)
        column.addLayout(middle, 1)
        column.addLayout(bottom)
        for button in (self.pdf_button, self.print_button):
            buttons.addButton(button, QDialogButtonBox.ButtonRole.ActionRole)
            button.setDefault(button.property("role") == "primary")

    def _restart(self) -> None:
        self._settling.stop()
        self._setter = Typesetter(self._fonts)
        options = self.form.options()
        pages = lay_out(self._document, options, self._setter) if options else iter(())
        self.preview.start(pages, self.tr("Tick at least one name."))

    def _show_state(self) -> None:
        self.caution.setText("\n".join(self._faults + missing_warnings(self._setter.missing)))
        for button in (self.print_button, self.pdf_button):
            button.setEnabled(bool(self.preview.pages))

    def _run(self, send: Callable[[PrintOptions, list[Page]], bool]) -> None:
        if self._settling.isActive():
            self._restart()
        options = self.form.options()
        if options is None or not self.preview.pages:
            return
        try:
            if send(options, self._all_pages(options)):
                self.accept()
        except Cancelled:
            self._restart()
        except InputError as error:
            self._message(str(error), QMessageBox.StandardButton.Ok)

    def _all_pages(self, options: PrintOptions) -> list[Page]:
        if self.preview.complete:
            return self.preview.pages
        self.preview.stop()
        seen = set(self._setter.missing)
        with progress_dialog(self, self.tr("Laying out the pages…")) as progress:
            pages = list(lay_out(self._document, options, self._setter, progress))
        self.preview.start(iter(pages))
        choices = QMessageBox.StandardButton.Ok | QMessageBox.StandardButton.Cancel
        for caution in missing_warnings(self._setter.missing - seen):
            if not self._message(caution, choices):
                raise Cancelled
        return pages

    def _message(self, text: str, buttons: QMessageBox.StandardButton) -> bool:
        box = QMessageBox(QMessageBox.Icon.Warning, self.windowTitle(), text, buttons, self)
        box.setTextFormat(Qt.TextFormat.PlainText)
        return box.exec() == QMessageBox.StandardButton.Ok

    def _print(self, options: PrintOptions, pages: list[Page]) -> bool:
        printer = printer_for(options, self._document.name or self.tr("Timetable"))
        chooser = QPrintDialog(printer, self)
        chooser.setMinMax(1, len(pages))
        if not chooser.exec():
            return False
        chosen = pages_asked_for(printer, pages)
        if not chosen:
            raise InputError(self.tr("The last page is page {0}.").format(len(pages)))
        with progress_dialog(self, self.tr("Printing…")) as progress:
            print_pages(printer, counted_off(chosen, progress))
        self._window.say(self.tr("Sent {0} to the printer.").format(counted(len(chosen), "page")))
        return True

    def _save(self, options: PrintOptions, pages: list[Page]) -> bool:
        from ttdesk.printing.pdf import pdf_of

        path = self._ask_path(options)
        if path is None:
            return False
        with progress_dialog(self, self.tr("Writing the PDF…")) as progress:
            content = pdf_of(counted_off(pages, progress), self._document.name)
        write_atomically(path, content)
        self._window.settings.setValue("print/folder", str(path.parent))
        self._window.say(self.tr("Saved {0} in {1}.").format(counted(len(pages), "page"), path))
        return True

    def _ask_path(self, options: PrintOptions) -> Path | None:
        project = self._window.session.path
        folder = project.parent if project else Path(str(self._window.settings.value("print/folder", Path.home())))
        what = f"{options.by}s" if options.content == "schedules" else f"{options.by} {options.content}"
        offered = folder / f"{project.stem if project else 'timetable'} {what}.pdf"
        name, _ = QFileDialog.getSaveFileName(self, self.tr("Save PDF"), str(offered), self.tr("PDF files (*.pdf)"))
        if not name or name.lower().endswith(".pdf"):
            return Path(name) if name else None
        # The file dialog has asked about replacing the name as typed, not this one.
        path, choices = Path(f"{name}.pdf"), QMessageBox.StandardButton.Ok | QMessageBox.StandardButton.Cancel
        question = self.tr("{0} already exists. Replace it?").format(path.name)
        return path if not path.exists() or self._message(question, choices) else None
