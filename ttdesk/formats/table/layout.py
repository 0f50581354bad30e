"""Finds the lessons table in a spreadsheet: its sheet, its header and what each column holds."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeVar

from ttdesk.formats.sheets.loading import Spreadsheet, load_spreadsheet
from ttdesk.formats.sheets.sheet import Row, Sheet, column_name
from ttdesk.formats.table.columns import LIST_COLUMNS, Column, Columns
from ttdesk.formats.table.findings import Findings, Problem, Spot, Unreadable
from ttdesk.formats.table.headers import find_header, guess_columns, header_score, meaning_of
from ttdesk.formats.table.quoting import folded, tidy
from ttdesk.model.errors import InputError
from ttdesk.model.wording import listed

T = TypeVar("T")
NO_HEADER = Row(0, {})
_TOTALS = {"total", "totals", "grand total", "sum", "totale", "totaux", "summe", "gesamt", "suma", "soma"}


class Layout(NamedTuple):
    sheet: Sheet
    header: Row
    columns: Columns

    @property
    def body(self) -> list[Row]:
        return [row for row in self.sheet.rows if row.number > self.header.number]


def load(path: str | Path) -> Spreadsheet:
    return load_spreadsheet(path, header_score, _per_week_column)


def _per_week_column(sheet: Sheet) -> int | None:
    places = {column: place for place, column in layout_of(sheet).columns.items()}
    return places.get(Column.PER_WEEK) if Column.SUBJECT in places else None


def layout_of(sheet: Sheet, header: Row | None = None) -> Layout:
    layout = Layout(sheet, header or find_header(sheet) or NO_HEADER, {})
    return layout._replace(columns=guess_columns(layout.header, layout.body))


def guess_layout(book: Spreadsheet) -> Layout:
    """The sheet called Lessons, or else the one with the best header."""
    layouts = [layout_of(sheet) for sheet in book.sheets if sheet.rows]
    if not layouts:
        raise InputError(f"{book.name} is empty.")

    def merit(layout: Layout) -> tuple[bool, bool, bool, int]:
        usable = bool({Column.SUBJECT, Column.ID} & set(layout.columns.values()))
        return usable, folded(layout.sheet.name) == "lessons", not layout.sheet.hidden, len(layout.columns)

    return max(layouts, key=merit)


class Table:
    """The rows that are lessons, and their cells by column."""

    def __init__(self, layout: Layout, findings: Findings) -> None:
        self.layout, self.findings = layout, findings
        self.places = {column: place for place, column in reversed(layout.columns.items())}
        self._repeated = {
            column: places
            for column in LIST_COLUMNS
            if len(places := [place for place, it in layout.columns.items() if it is column]) > 1
        }
        body = layout.body
        self._note_unused(body)
        self.rows = [row for row in body if self._is_lesson(row)]

    def __contains__(self, column: Column) -> bool:
        return column in self.places

    def header(self, column: Column) -> str:
        return tidy(self.layout.header.cells.get(self.places.get(column, -1), ""))

    def raw(self, row: Row, column: Column) -> str:
        if column in self._repeated:
            return "\n".join(row.cells[place] for place in self._repeated[column] if place in row.cells)
        return row.cells.get(self.places.get(column, -1), "")

    def text(self, row: Row, column: Column) -> str:
        raw = row.cells.get(self.places.get(column, -1))
        return tidy(raw) if raw else ""

    def spot(self, row: Row, *columns: Column) -> Spot:
        """The cell of the first of these columns that the table has."""
        column = next((column for column in columns if column in self.places), next(iter(self.places)))
        return Spot(self.layout.sheet.name, row.number, self.places[column], self.header(column))

    def blame(self, row: Row, columns: Column | tuple[Column, ...], read: Callable[..., T], *given: object) -> T:
        """`read(*given)`, with its error laid on a cell."""
        try:
            return read(*given)
        except Unreadable:
            raise
        except InputError as error:
            among = columns if isinstance(columns, tuple) else (columns,)
            raise Unreadable(self.spot(row, *among), str(error)) from None

    def _note_unused(self, body: list[Row]) -> None:
        header = self.layout.header
        unused = sorted({place for row in body for place in row.cells} - self.layout.columns.keys())
        if names := [f"“{tidy(header.cells[at])}”" if at in header.cells else column_name(at) for at in unused]:
            self.findings.note(f"Not read: the column{'s' if names[1:] else ''} {listed(names, most=12)}.")

    def _is_lesson(self, row: Row) -> bool:
        header = self.layout.header
        cells = {place: row.cells[place] for place in self.layout.columns if place in row.cells}
        first = folded(next(iter(row.cells.values())))
        as_header = (meaning_of(text) == meaning_of(header.cells.get(at, "")) is not None for at, text in cells.items())
        if len(cells) > 1 and all(as_header):
            return False
        is_total = first.rstrip(": ") in _TOTALS and folded(self.raw(row, Column.SUBJECT)) in ("", first)
        is_total = is_total and not any(self.raw(row, column) for column in (Column.DAY, Column.TEACHERS))
        is_remark = len(row.cells) == 1 and (first.startswith("#") or not any(map(str.isalnum, first)))
        if not cells or is_total or is_remark or (row.heading and len(self.places) > 1):
            self.findings.note("not read as a lesson, but as a heading, a total or a note.", row.number)
            return False
        if header.width and max(row.cells) >= header.width:
            cause = (
                "this row has more cells than the header. Put quotation marks round a cell that holds the separator."
            )
            self.findings.problems.append(Problem(Spot(self.layout.sheet.name, row.number, max(row.cells)), cause))
            return False
        return True
