"""`ttdesk [FILE]`."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from ttdesk.commands.arguments import COMMANDS
from ttdesk.formats.examples import example_path, is_example
from ttdesk.model.errors import InputError
from ttdesk.model.wording import listed

_DISPLAY_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")


def open_window(options: Namespace) -> int:
    source = options.source
    commands = listed(COMMANDS, most=len(COMMANDS))
    if source and is_example(source):
        example_path(source)
    elif source and not os.path.lexists(source):
        hint = "" if Path(source).suffix else f" The commands are {commands}."
        raise InputError(f"{source}: there is no such file.{hint}")
    if sys.platform not in ("win32", "darwin") and not any(map(os.environ.get, _DISPLAY_VARIABLES)):
        raise InputError(f"the window needs a display, and there is none. These commands need none: {commands}.")
    try:
        from ttdesk.ui.app import run
    except ImportError as error:
        if "cannot open shared object" not in str(error):
            raise
        library = str(error).split(":")[0]
        raise InputError(f"the window needs the system library {library}. See docs/installing.md.") from error
    return run(source)
