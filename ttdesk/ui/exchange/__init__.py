"""File > Import and File > Export."""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from ttdesk.ui.actions import Action

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    def later(module: str, function: str, *given: str) -> Callable[[], object]:
        """The dialogs and the formats load on first use."""
        return lambda: getattr(import_module(f"{__name__}.{module}"), function)(window, *given)

    def schedules(extension: str) -> Callable[[], object]:
        return later("exporting", "export_schedules", extension)

    def project(extension: str) -> Callable[[], object]:
        return later("exporting", "export_project", extension)

    tr = window.tr
    window.commands.add_menu("export", "file", tr("&Export"), 360, "export")
    window.add_actions(
        Action(
            "import-table",
            "file",
            tr("&Import Spreadsheet…"),
            later("importing", "choose_and_import"),
            300,
            icon="table-arrow-left",
            needs_project=False,
            tip=tr("Start a project from a table of lessons in Excel or CSV"),
        ),
        Action(
            "update-from-table",
            "file",
            tr("&Update from Spreadsheet…"),
            later("importing", "choose_and_update"),
            310,
            icon="table-refresh",
            tip=tr("Change this project's lessons by their Id, and add new ones"),
        ),
        Action("export-grids", "export", tr("Week &Grids for Excel…"), schedules(".xlsx"), 100, icon="table-large"),
        Action("export-ics", "export", tr("&Calendars (.ics)…"), schedules(".ics"), 110, icon="calendar-export"),
        Action("export-html", "export", tr("Web &Page (.html)…"), schedules(".html"), 120, icon="web"),
        Action("export-workbook", "export", tr("Whole Project as Excel &Workbook…"), project(".xlsx"), 200),
        Action("export-csv", "export", tr("&Lessons Table (.csv)…"), project(".csv"), 210),
        Action(
            "export-template",
            "export",
            tr("&Empty Workbook to Fill In…"),
            later("exporting", "export_template"),
            220,
            needs_project=False,
        ),
        Action("export-fet", "export", tr("&FET File (.fet)…"), project(".fet"), 300),
        Action("export-ctt", "export", tr("&ITC-2007 Problem (.ctt)…"), project(".ctt"), 310),
        Action("export-sol", "export", tr("ITC-2007 &Solution (.sol)…"), project(".sol"), 320),
    )
