"""Keeps the details of unexpected errors, which users are spared."""

import datetime
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from ttdesk import __version__
from ttdesk.model.errors import InputError

_MOST_BYTES = 1_000_000


def log_error(error: BaseException) -> str:
    """Returns a sentence that says where the details went."""
    import platform

    from ttdesk.folders import log_file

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


@contextmanager
def reading(source: object) -> Iterator[None]:
    """A reader that trips over a file has met damage that nobody foresaw: the user hears which file it was."""
    try:
        yield
    except (InputError, MemoryError, ImportError):
        raise
    except Exception as error:
        raise InputError(f"{source} holds something that ttdesk did not expect. {log_error(error)}") from error
