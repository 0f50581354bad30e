"""The list of violations, and their count in the status bar."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication

from ttdesk.ui.actions import Action
from ttdesk.ui.violations.panel import ViolationsPanel
from ttdesk.ui.violations.standing import Standing

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    translate, session = QCoreApplication.translate, window.session
    panel = ViolationsPanel(session)
    window.add_dock("violations", translate("violations", "Violations"), lambda: panel, shown=True).content()
    standing = Standing(session)
    standing.worsened.connect(lambda: _bring_to_front(window))
    standing.placed.clicked.connect(lambda: window.show_dock("tray"))
    for button in (standing.hard, standing.cost):
        button.clicked.connect(lambda: window.show_dock("violations"))
    window.statusBar().addPermanentWidget(standing)
    window.add_actions(
        Action(
            "next-violation",
            "edit",
            translate("violations", "&Next Violation"),
            panel.show_next,
            320,
            "F8",
            "alert-circle-outline",
            enabled=lambda: bool(session.live.hard or session.live.cost),
        )
    )


def _bring_to_front(window: "MainWindow") -> None:
    """From behind another tab, unless that one is following a search or a preview."""
    dock = window.docks["violations"]
    behind = not dock.isHidden() and dock.visibleRegion().isEmpty()
    if behind and not (window.runner.busy or window.session.ghosts):
        dock.raise_()
