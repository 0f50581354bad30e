"""Impossible timetables in the window: live counting, explaining, relaxing, waivers, and merging projects."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication

from ttdesk.ui.actions import Action
from ttdesk.ui.diagnosis.diagnosis import PAGE, Diagnosis

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    diagnosis, session, tr = Diagnosis(window), window.session, QCoreApplication.translate

    def has_lessons() -> bool:
        return bool(session.document.lessons)

    def merge() -> None:
        from ttdesk.ui.diagnosis.merging import merge_projects

        merge_projects(window)

    window.add_page(PAGE, tr("diagnosis", "Conflicts"), "alert-decagram-outline", diagnosis.build_page, 450)
    window.add_actions(
        Action(
            "explain",
            "timetable",
            tr("diagnosis", "E&xplain Why It Does Not Fit"),
            diagnosis.explain,
            300,
            "Ctrl+Shift+X",
            "comment-question-outline",
            has_lessons,
            toolbar=410,
            label=tr("diagnosis", "Explain"),
            tip=tr("diagnosis", "Find out whether a timetable exists, and if not, why"),
        ),
        Action(
            "relax",
            "timetable",
            tr("diagnosis", "Find What to Gi&ve Up"),
            diagnosis.relax,
            310,
            icon="handshake-outline",
            enabled=has_lessons,
            tip=tr("diagnosis", "Offer the least important waivers that allow a timetable"),
        ),
        Action("waivers", "timetable", tr("diagnosis", "&Waivers"), diagnosis.show_waivers, 320),
        Action("merge", "file", tr("diagnosis", "&Merge With…"), merge, 350, icon="source-merge"),
    )
