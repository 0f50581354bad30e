"""The rows of one of the workbook's sheets, with their cells by the titles of the columns."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

import msgspec

from ttdesk.formats.sheets.sheet import Row, Sheet, column_name
from ttdesk.formats.table.findings import Findings, Spot, Unreadable
from ttdesk.formats.table.headers import HEADER_WITHIN_ROWS
from ttdesk.formats.table.lessons import read_origin
from ttdesk.formats.table.quoting import folded, tidy
from ttdesk.formats.workbook.forms import COMMENT, ORIGIN, Cells, Form
from ttdesk.model.entities import Origin
from ttdesk.model.errors import InputError
from ttdesk.model.wording import listed

T = TypeVar("T")


class Record(NamedTuple):
    sheet: str
    places: dict[str, int]
    row: Row

    def raw(self, title: str) -> str:
        return self.row.cells.get(self.places.get(title, -1), "")

    def text(self, title: str) -> str:
        return tidy(self.raw(title))

    def error(self, title: str, cause: str) -> Unreadable:
        return Unreadable(Spot(self.sheet, self.row.number, self.places.get(title, 0), title), cause)

    def read(self, title: str, read: Callable[[str], T], raw: bool = False) -> T:
        """`read` of the cell, with its error laid on the cell."""
        try:
            return read(self.raw(title) if raw else self.text(title))
        except InputError as error:
            raise self.error(title, str(error)) from None

    def notes(self) -> tuple[str, Origin]:
        """The comment and the origin, which most records end with."""
        return self.raw(COMMENT.title), self.read(ORIGIN.title, read_origin, raw=True)


def note_cells(comment: str, origin: Origin) -> Cells:
    return {COMMENT.title: comment, ORIGIN.title: msgspec.json.encode(origin).decode() if origin else ""}


def _key(title: str) -> str:
    return folded(title).replace("_", " ").rstrip(":*s ")


def header_of(sheet: Sheet, form: Form) -> tuple[Row, dict[str, int]] | None:
    """The header, and where each column is. On the Rooms sheet, the Name column may be headed Room."""
    titles = {_key(heading.title): heading.title for heading in form.headings}
    if form.headings[0].title == "Name":
        titles[_key(form.name)] = "Name"
    best: tuple[Row, dict[str, int]] | None = None
    for row in sheet.rows[:HEADER_WITHIN_ROWS]:
        places = {titles[key]: place for place, text in reversed(row.cells.items()) if (key := _key(text)) in titles}
        if places and (best is None or len(places) > len(best[1]) or _is_title(best[0], sheet, places)):
            best = row, places
    return best


def _is_title(row: Row, sheet: Sheet, places_below: dict[str, int]) -> bool:
    return [_key(text) for text in row.cells.values()] == [_key(sheet.name)] and "Name" in places_below


def records_of(sheet: Sheet | None, form: Form, findings: Findings) -> list[Record]:
    if sheet is None or not sheet.rows:
        return []
    if not (found := header_of(sheet, form)):
        findings.note(f"The sheet {sheet.name} was not read: it has no column headed {form.headings[0].title}.")
        return []
    header, places = found
    body = [row for row in sheet.rows if row.number > header.number]
    if unused := sorted({place for row in body for place in row.cells} - set(places.values())):
        names = listed(f"“{tidy(header.cells[at])}”" if at in header.cells else column_name(at) for at in unused)
        findings.note(f"Not read on the sheet {sheet.name}: the column{'s' if unused[1:] else ''} {names}.")
    used = set(places.values())
    return [Record(sheet.name, places, row) for row in body if not used.isdisjoint(row.cells)]
