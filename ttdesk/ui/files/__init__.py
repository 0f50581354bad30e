"""New, Open, Save and Close, and all that keeps work from being lost."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from ttdesk.formats.examples import EXAMPLES, PREFIX
from ttdesk.ui.actions import Action
from ttdesk.ui.files.dialogs import tr
from ttdesk.ui.files.errors import ErrorCatcher
from ttdesk.ui.files.opening import Opening
from ttdesk.ui.files.recent import RecentFiles
from ttdesk.ui.files.saving import Saving

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    recent = RecentFiles(window)
    saving = Saving(window, recent)
    opening = Opening(window, recent, saving)
    keys = QKeySequence.StandardKey
    anytime = partial(Action, needs_project=False)
    window.commands.add_menu("examples", "file", tr("Open E&xample"), 130, "school-outline")
    window.add_actions(
        anytime("new", "file", tr("&New…"), opening.new, 100, keys.New, "file-outline", toolbar=100),
        anytime(
            "open", "file", tr("&Open…"), opening.choose_and_open, 110, keys.Open, "folder-open-outline", toolbar=110
        ),
        Action("save", "file", tr("&Save"), saving.save, 200, keys.Save, "content-save-outline", toolbar=120),
        Action("save-as", "file", tr("Save &As…"), saving.save_as, 210, "Ctrl+Shift+S"),
        Action("close", "file", tr("&Close Project"), opening.close, 900, "Ctrl+W"),
        *(
            anytime(PREFIX + name, "examples", it.title, partial(opening.open, PREFIX + name), tip=it.description)
            for name, it in EXAMPLES.items()
        ),
    )
    window.open_requested.connect(opening.open)
    window.discard_guards.append(saving.may_discard)
    window.started.connect(ErrorCatcher(window, saving.autosave).start)
    window.started.connect(opening.offer_recovery)
