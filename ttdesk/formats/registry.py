"""Picks a reader or writer by a file's extension. Each is imported on first use, which keeps start-up short."""

from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from ttdesk.formats.atomic import ensure_writable
from ttdesk.formats.examples import example_path, is_example
from ttdesk.formats.imported import Imported
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.validation import validate
from ttdesk.model.wording import listed


class Format(NamedTuple):
    """The functions are named as `module:function`, within `ttdesk.formats`."""

    title: str
    read: str = ""
    write: str = ""
    lay: str = ""
    """Lays the file's placements over a document."""
    schedules: str = ""
    """Writes the schedules of some rooms, teachers or groups."""


FORMATS = {
    ".ttd": Format("ttdesk project", "ttd:read_ttd", "ttd:write_ttd"),
    ".xlsx": Format(
        "Excel workbook",
        "workbook:read_workbook",
        "workbook:write_workbook",
        "table:lay_table",
        "grids_xlsx:write_grids",
    ),
    ".csv": Format("Lessons table", "table:read_table", "table:write_csv", "table:lay_table"),
    ".fet": Format("FET file", "fet:read_fet", "fet:write_fet"),
    ".ctt": Format("ITC-2007 problem", "ctt:read_ctt", "ctt:write_ctt"),
    ".ectt": Format("Extended ITC-2007 problem", "ctt:read_ctt", "ctt:write_ctt"),
    ".sol": Format("ITC-2007 solution", write="ctt:write_sol", lay="ctt:lay_sol"),
    ".ics": Format("Calendar", write="ics:write_ics", schedules="ics:write_ics"),
    ".html": Format("Web page", write="html:write_html", schedules="html:write_html"),
    ".ttd.bak": Format("Backup of a ttdesk project", "ttd:read_ttd"),
}

_VERBS = {"read": "reads", "write": "writes", "lay": "takes placements from", "schedules": "writes schedules as"}


def extension(path: str | Path) -> str:
    name = Path(path).name.lower()
    return next((known for known in FORMATS if name.endswith(known)), Path(name).suffix)


def extensions(job: str) -> list[str]:
    """Those that can be read, written or laid."""
    return [known for known, format_ in FORMATS.items() if getattr(format_, job)]


def read(source: str | Path) -> Imported:
    """A file or `example:NAME`. Raises InputError with the file, the place and the cause."""
    path = example_path(str(source)) if is_example(source) else Path(source)
    imported: Imported = _function(path, "read")(path)
    if not extension(path).startswith(".ttd"):  # That reader validates by itself, to give the line.
        _validate(imported.document, path)
    return imported


def lay(document: Document, path: str | Path) -> Imported:
    """The document with the placements of a solution file or lessons table."""
    imported: Imported = _function(path, "lay")(document, Path(path))
    _validate(imported.document, path)
    return imported


def write(document: Document, path: str | Path) -> list[str]:
    """Returns warnings about what the format cannot hold."""
    return list(_function(path, "write")(document, Path(path)))


def write_schedules(document: Document, path: str | Path, by: str, only: Sequence[str] = ()) -> list[str]:
    """Of all rooms, teachers or groups, or only of those named."""
    return list(_function(path, "schedules")(document, Path(path), by=by, only=tuple(only)))


def ensure_can_write(path: str | Path) -> None:
    _function_name(path, "write")
    ensure_writable(path)


def _function_name(path: str | Path, job: str) -> str:
    known = extensions(job)
    if extension(path) not in known:
        kinds = listed((it for it in known if it != ".ttd.bak"), "and", most=len(known))
        cause = f"not {extension(path)}" if extension(path) else "and this name has no extension"
        raise InputError(f"{path}: ttdesk {_VERBS[job]} {kinds} files, {cause}.")
    return str(getattr(FORMATS[extension(path)], job))


def _function(path: str | Path, job: str) -> Callable[..., Any]:
    module, name = _function_name(path, job).split(":")
    function: Callable[..., Any] = getattr(import_module(f"ttdesk.formats.{module}"), name)
    return function


def _validate(document: Document, path: str | Path) -> None:
    try:
        validate(document)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
