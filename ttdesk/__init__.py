"""A timetable editor and solver. `load` and the project that it returns are the whole Python API."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pathlib import Path

    from ttdesk.api import Project

from ttdesk.model.errors import InputError

__version__ = "1.0.0"
__all__ = ["InputError", "load"]


def load(source: "str | Path") -> "Project":
    """Read a file of any format that ttdesk reads, or `example:NAME`. Raises InputError for bad input."""
    from ttdesk.api import Project
    from ttdesk.formats.registry import read

    imported = read(source)
    return Project(imported.document, imported.warnings)
