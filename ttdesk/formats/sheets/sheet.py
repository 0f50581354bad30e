"""A sheet of text, and the cells that are never run as formulas."""

import re
from typing import NamedTuple

from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_LESSONS

MOST_ROWS = MOST_LESSONS + 100
"""With room for a title and a header."""
MOST_COLUMNS = 500

_LIKE_A_FORMULA = re.compile(r"'*\s*[=+\-@]")


class Row(NamedTuple):
    number: int
    """As the spreadsheet shows it, from 1."""
    cells: dict[int, str]
    """Those that are not empty, by column from 0."""
    width: int | None = None
    """How many cells a line of a CSV file has, empty ones included."""
    heading: bool = False
    """It is one cell merged across the table."""


class Sheet(NamedTuple):
    name: str
    rows: list[Row]
    """Those that are not empty."""
    hidden: bool = False


def too_many_rows(name: str) -> InputError:
    return InputError(f"{name} has over {MOST_LESSONS:,} rows; ttdesk takes at most {MOST_LESSONS:,} lessons.")


def column_name(column: int) -> str:
    return (column_name(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def cell_name(row: int, column: int) -> str:
    return f"{column_name(column)}{row}"


def guarded(text: str) -> str:
    """For a CSV file: an apostrophe before what a spreadsheet would take for a formula."""
    return f"'{text}" if _LIKE_A_FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _LIKE_A_FORMULA.match(text) else text
