"""Cells to and from the clipboard, as spreadsheets write them."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication

from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_LESSONS, refuse_over
from ttdesk.ui.data.tables.sheet import Sheet

_ALSO_CALLED = {"duration": "length", "capacity": "seats", "class": "groups", "classes": "groups", "type": "kind"}


class Pasted(NamedTuple):
    cells: dict[int, dict[int, str]]
    left_out: list[str]
    """The headings, or else a sample, of the columns that have no place in the table."""


def table_text(rows: Iterable[Iterable[str]]) -> str:
    """A cell that a spreadsheet would run as a formula gets an apostrophe, which `read_rows` takes off again."""
    text = io.StringIO()
    guarded = ([f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell for cell in row] for row in rows)
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(guarded)
    return text.getvalue()


def read_rows(text: str) -> list[list[str]]:
    refuse_over(text.count("\n"), MOST_LESSONS, "rows on the clipboard")
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), "excel-tab", strict=True))
    except csv.Error:
        rows = [line.split("\t") for line in text.splitlines()]
    return [[cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell for cell in row] for row in rows]


def lay_out(sheet: Sheet, rows: Sequence[Sequence[str]], row: int, column: int, row_count: int) -> Pasted:
    """From the cell at `row` and `column`; or, under a row of headings, as new rows in the columns that these name."""
    headed = [_column_called(sheet, cell) for cell in rows[0]]
    width = max(map(len, rows))
    places: list[int | None]
    if len(rows) > 1 and sheet.prompt and 2 * sum(it is not None for it in headed) >= len(headed) and 0 in headed:
        places, names, rows, row = headed + [None] * (width - len(headed)), list(rows[0]), rows[1:], row_count
        places = [None if place in places[:at] else place for at, place in enumerate(places)]
    else:
        places, names = list(range(column, column + width)), []
    if not sheet.prompt and row + len(rows) > row_count:
        raise InputError(QCoreApplication.translate("Clipboard", "Nothing was pasted: there are too many rows."))
    typed = {
        at: place
        for at, place in enumerate(places)
        if place is not None and place < len(sheet.columns) and sheet.columns[place].read
    }
    unused: dict[int, str] = {}
    for cells in rows:
        for at, cell in enumerate(cells):
            if cell.strip() and at not in typed:
                unused.setdefault(at, names[at] if at < len(names) and names[at] else cell)
    laid = ({typed[at]: cell for at, cell in enumerate(cells or [""]) if at in typed} for cells in rows)
    return Pasted(dict(enumerate(laid, row)), list(unused.values()))


def _column_called(sheet: Sheet, heading: str) -> int | None:
    word = heading.strip().casefold()
    words = {word, f"{word}s", _ALSO_CALLED.get(word, word)}
    found = (at for at, it in enumerate(sheet.columns) if words & {it.title.casefold(), it.field.replace("_", " ")})
    return next(found, 0 if f"{sheet.what}s" in words and sheet.what != "lesson" else None)
