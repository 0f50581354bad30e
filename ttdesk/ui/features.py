"""The parts of the window. Each package has an `install(window)` that adds its actions, pages and docks."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

FEATURES = [
    "ttdesk.ui.grid",
    "ttdesk.ui.violations",
    "ttdesk.ui.notices",
    "ttdesk.ui.appearance",
    "ttdesk.ui.files",
    "ttdesk.ui.data",
    "ttdesk.ui.versions",
    "ttdesk.ui.insight",
    "ttdesk.ui.solving",
    "ttdesk.ui.diagnosis",
    "ttdesk.ui.exchange",
    "ttdesk.ui.printing",
    "ttdesk.ui.help",
]


def install_all(window: "MainWindow") -> None:
    for name in FEATURES:
        import_module(name).install(window)
