"""New, Open, Save and Close, and all that keeps work from being lost."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from ttdesk.formats.examples import EXAMPLES, PREFIX
from ttdesk.ui.actions import Action
from ttdesk.ui.files.errors import ErrorCatcher
from ttdesk.ui.files.project_files import ProjectFiles

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    files = ProjectFiles(window)
    tr, keys = files.tr, QKeySequence.StandardKey
    anytime = partial(Action, needs_project=False)
    window.commands.add_menu("examples", "file", tr("Open &Example"), 130, "school-outline")
    window.add_actions(
        anytime("new", "file", tr("&New…"), files.new, 100, keys.New, "file-outline", toolbar=100),
        anytime(
            "open", "file", tr("&Open…"), files.choose_and_open, 110, keys.Open, "folder-open-outline", toolbar=110
        ),
        Action("save", "file", tr("&Save"), files.save, 200, keys.Save, "content-save-outline", toolbar=120),
        Action("save-as", "file", tr("Save &As…"), files.save_as, 210, "Ctrl+Shift+S"),
        Action("close", "file", tr("&Close Project"), files.close, 900, "Ctrl+W"),
        *(
            anytime(PREFIX + name, "examples", it.title, partial(files.open, PREFIX + name), tip=it.description)
            for name, it in EXAMPLES.items()
        ),
    )
    window.open_requested.connect(files.open)
    window.discard_guards.append(files.may_discard)
    window.started.connect(ErrorCatcher(window, files.autosave).start)
    window.started.connect(files.offer_recovery)
