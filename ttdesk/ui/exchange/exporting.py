"""The items of File > Export."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace
from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices

from ttdesk.formats import registry
from ttdesk.model.errors import InputError
from ttdesk.model.schedule import By
from ttdesk.printing.layout import Progress
from ttdesk.ui.exchange.places import choose_folder, choose_target, may_replace, project_title, tr
from ttdesk.ui.exchange.schedule_dialog import ScheduleDialog
from ttdesk.ui.files.dialogs import busy, complain
from ttdesk.ui.notices import post_lines
from ttdesk.ui.printing.output import Cancelled, progress_dialog

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def export_project(window: "MainWindow", extension: str) -> None:
    if path := choose_target(window, project_title(window), extension, tr(registry.FORMATS[extension].title)):
        _write(window, path, lambda _: registry.write(window.session.document, path))


def export_template(window: "MainWindow") -> None:
    from ttdesk.formats.workbook import write_template

    if path := choose_target(window, tr("Lessons"), ".xlsx", tr(registry.FORMATS[".xlsx"].title)):
        _write(window, path, lambda _: write_template(path))


def export_schedules(window: "MainWindow", extension: str) -> None:
    dialog = ScheduleDialog(window, window.session.document, extension)
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        return
    by, names = dialog.chosen_by(), dialog.chosen_names()
    if extension == ".ics":
        window.session.apply(tr("Set the term"), replace(window.session.document, term=dialog.term()))
    if extension == ".ics" and by and names[1:]:
        _export_calendars(window, by, names)
        return
    name = (
        names[0] if len(names) == 1 else " - ".join([project_title(window), *([dialog.by.currentText()] if by else [])])
    )
    if path := choose_target(window, name, extension, tr(registry.FORMATS[extension].title)):
        _write(window, path, lambda progress: _write_schedules(window, path, by, names, progress))


def _write_schedules(
    window: "MainWindow", path: Path, by: By | None, names: tuple[str, ...], progress: Progress
) -> list[str]:
    from ttdesk.formats.grids_xlsx import write_grids
    from ttdesk.formats.html import write_html
    from ttdesk.formats.ics import write_ics

    document, extension = window.session.document, registry.extension(path)
    if extension == ".xlsx" and by:
        return write_grids(document, path, by, names, progress)
    if extension == ".ics":
        return write_ics(document, path, by, names)
    return write_html(document, path, by, names, progress)


def _export_calendars(window: "MainWindow", by: By, names: tuple[str, ...]) -> None:
    from ttdesk.formats.ics import calendar_paths, write_calendars

    folder, document = choose_folder(window, tr("Folder for the Calendars")), window.session.document
    if folder and may_replace(window, list(calendar_paths(document, folder, by, names).values())):
        _write(window, folder, lambda progress: write_calendars(document, folder, by, names, progress))


def _write(window: "MainWindow", path: Path, write: Callable[[Progress], list[str]]) -> None:
    try:
        with busy(), progress_dialog(window, tr("Exporting…")) as progress:
            warnings = write(progress)
    except Cancelled:
        window.say(tr("The export was cancelled."))
    except InputError as error:
        complain(window, tr("The export failed"), str(error))
    else:
        done = tr("Exported to {0}").format(path.name)
        if warnings:
            post_lines(window, "exported", done, warnings)
        else:
            folder = QUrl.fromLocalFile(str(path if path.is_dir() else path.parent))
            window.banners.post("exported", f"{done}.", [(tr("Show folder"), lambda: QDesktopServices.openUrl(folder))])
