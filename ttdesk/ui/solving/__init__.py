"""Searches in the background: solving, repairing and making room.

The worker process imports this package too, so Qt is imported only on `install`.
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    from ttdesk.ui.solving.commands import add_commands

    add_commands(window)
