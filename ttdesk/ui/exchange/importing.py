"""Brings a spreadsheet in, as a new project or as an update of the open one."""

from pathlib import Path
from typing import TYPE_CHECKING

from ttdesk.formats.imported import Imported
from ttdesk.formats.table.layout import guess_layout, load
from ttdesk.formats.workbook.draft import changes_text, draft
from ttdesk.formats.workbook.reading import is_whole_project
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.ui.exchange.places import choose_spreadsheet, tr
from ttdesk.ui.exchange.preview import ImportPreview
from ttdesk.ui.files.dialogs import busy, complain
from ttdesk.ui.notices import show_import_warnings

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def choose_and_import(window: "MainWindow") -> None:
    if path := choose_spreadsheet(window, tr("Import Spreadsheet")):
        window.open_requested.emit(str(path))


def choose_and_update(window: "MainWindow") -> None:
    if path := choose_spreadsheet(window, tr("Update from Spreadsheet")):
        update_from(window, path)


def update_from(window: "MainWindow", path: Path) -> None:
    project, title = window.session.document, tr("The project was not updated")
    try:
        imported = import_table(window, path, project)
    except InputError as error:
        complain(window, title, str(error))
        return
    if imported and window.session.document is not project:
        complain(window, title, tr("The timetable changed while the preview was open. Please try again."))
    elif imported:
        window.session.apply(tr("Update from {0}").format(path.name), imported.document)
        window.say(tr("Updated: {0}.").format(changes_text(project, imported.document) or tr("the order changed")))
        show_import_warnings(window, imported.warnings)


def import_table(window: "MainWindow", path: Path, project: Document | None = None) -> Imported | None:
    """None if the user cancels. A ttdesk workbook that leaves no doubt opens without a preview."""
    with busy():
        book = load(path)
        book = book._replace(warnings=[text.replace(book.name, path.name) for text in book.warnings])
        layout = guess_layout(book)
        first = draft(book, layout, {}, project)
    in_doubt = first.findings.problems or first.findings.questions
    if first.imported and project is None and is_whole_project(book) and not in_doubt:
        return first.imported
    dialog = ImportPreview(window, book, layout, first, project)
    accepted = dialog.exec()
    dialog.deleteLater()
    return dialog.draft.imported if accepted else None
