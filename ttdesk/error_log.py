"""Keeps the details of unexpected errors, which users are spared."""

import datetime
import platform
import traceback

from ttdesk import __version__
from ttdesk.folders import log_file

_MOST_BYTES = 1_000_000


def log_error(error: BaseException) -> str:
    """Returns a sentence that says where the details went."""
    path = log_file()
    heading = f"{datetime.datetime.now():%Y-%m-%d %H:%M:%S}, ttdesk {__version__}, Python {platform.python_version()}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _MOST_BYTES:
            path.replace(path.with_suffix(".old"))
        with path.open("a", encoding="utf-8", errors="replace") as file:
            file.write(f"{heading}, {platform.platform()}\n{''.join(traceback.format_exception(error))}\n")
    except OSError:
        return f"The details could not be written to {path}."
    return f"The details are in {path}."
