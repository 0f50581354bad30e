"""Plugs the searches into the window."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, QTimer

from ttdesk.ui.actions import Action
from ttdesk.ui.solving.reviewing import Reviewing
from ttdesk.ui.solving.runner import Runner
from ttdesk.ui.solving.solving import Solving
from ttdesk.ui.solving.status import BusySign

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

WARM_UP_MS = 400
"""After the window has appeared, so that the worker's start does not compete with its first paint."""


def tr(text: str) -> str:
    return QCoreApplication.translate("commands", text)


def add_commands(window: "MainWindow") -> None:
    runner = window.runner = Runner(window)
    sign = BusySign(runner)
    window.statusBar().addPermanentWidget(sign)
    sign.hide()
    _add_solving(window, Solving(window))
    _add_reviewing(window, Reviewing(window))
    runner.changed.connect(window.commands.refresh)
    window.started.connect(lambda: QTimer.singleShot(WARM_UP_MS, runner, runner.warm_up))
    window.closed.connect(runner.close)
    window.session.replaced.connect(runner.cancel)


def _add_solving(window: "MainWindow", solving: Solving) -> None:
    session, runner = window.session, window.runner
    window.add_actions(
        Action(
            "generate",
            "timetable",
            tr("&Generate"),
            lambda: solving.start("generate"),
            100,
            "F5",
            "auto-fix",
            enabled=lambda: bool(session.document.lessons),
            toolbar=300,
            label=tr("Generate"),
            tip=tr("Make a new timetable; only locked lessons stay"),
        ),
        Action(
            "complete",
            "timetable",
            tr("&Complete"),
            lambda: solving.start("complete"),
            110,
            "Ctrl+F5",
            "puzzle-outline",
            enabled=lambda: session.live.placed < session.live.lessons,
            toolbar=310,
            label=tr("Complete"),
            tip=tr("Place the unplaced lessons around those that are placed"),
        ),
        Action(
            "improve",
            "timetable",
            tr("&Improve"),
            lambda: solving.start("improve"),
            115,
            "Alt+F5",
            "trending-up",
            enabled=lambda: session.live.placed > 0,
            toolbar=315,
            tip=tr("Improve this timetable; any lesson that is not locked may move"),
        ),
        Action(
            "stop",
            "timetable",
            tr("&Stop"),
            runner.stop,
            120,
            "Shift+F5",
            "stop",
            enabled=lambda: runner.busy,
            toolbar=320,
            tip=tr("Stop searching, and keep the best so far"),
        ),
    )


def _add_reviewing(window: "MainWindow", reviewing: Reviewing) -> None:
    session = window.session
    session.make_room_requested.connect(reviewing.make_room)
    window.add_actions(
        Action(
            "repair",
            "timetable",
            tr("&Repair"),
            reviewing.repair,
            200,
            "Ctrl+R",
            "wrench-outline",
            enabled=lambda: session.live.hard > 0 or session.live.placed < session.live.lessons,
            toolbar=400,
            label=tr("Repair"),
            tip=tr("Make the timetable valid, moving as few lessons as possible"),
        ),
        Action(
            "repair-selection",
            "timetable",
            tr("Repair Se&lection"),
            lambda: reviewing.repair(set(session.selection)),
            210,
            "Ctrl+Shift+R",
            enabled=lambda: bool(session.selection),
            tip=tr("Repair, moving only the selected lessons"),
        ),
    )
