"""File > Print, Print Preview and Export PDF."""

from functools import partial
from typing import TYPE_CHECKING, Literal

from ttdesk.ui.actions import Action

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

Purpose = Literal["print", "preview", "pdf"]


def install(window: "MainWindow") -> None:
    def show(purpose: Purpose) -> None:
        from ttdesk.ui.printing.dialog import PrintDialog

        PrintDialog(window, purpose).open()

    tr = window.tr
    window.add_actions(
        Action("print", "file", tr("&Print…"), partial(show, "print"), 400, "Ctrl+P", "printer-outline", toolbar=500),
        Action(
            "print-preview",
            "file",
            tr("Print Pre&view…"),
            partial(show, "preview"),
            410,
            "Ctrl+Shift+P",
            "file-find-outline",
        ),
        Action("export-pdf", "file", tr("Export P&DF…"), partial(show, "pdf"), 420, icon="file-pdf-box"),
    )
