"""The sheets of an XLSX file, with each cell as the text that it stands for."""

import datetime
import io
import re
import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import partial
from typing import IO, Any, NamedTuple
from zipfile import ZipFile

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.worksheet._reader import FORMULA_TAG, INLINE_STRING, WorkSheetParser

from ttdesk.formats.sheets.sheet import MOST_COLUMNS, Row, Sheet, cell_name, column_name
from ttdesk.formats.sheets.xlsx_limits import column_total, refuse_oversized
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_LESSONS, MOST_VALUES
from ttdesk.model.week import clock
from ttdesk.model.wording import listed

_LONG_SHEET = 1000
"""At so many rows, the lessons that the whole sheet would make are counted before the rest is parsed."""

PerWeekColumn = Callable[[Sheet], int | None]


class _Part(NamedTuple):
    """A sheet, not yet parsed."""

    title: str
    hidden: bool
    open: Callable[[], IO[bytes]]
    texts: list[str]


class _Reader(ExcelReader):
    """openpyxl parses a whole sheet only to learn its size, where the file does not state it."""

    def read_worksheets(self) -> None:
        reader: Any = self
        self.parts = [
            _Part(sheet.name, sheet.state != "visible", partial(self.archive.open, link.target), reader.shared_strings)
            for sheet, link in reader.parser.find_sheets()
            if "chartsheet" not in link.Type
        ]
        if any(not sheet.id for sheet in reader.parser.sheets):
            raise ValueError("a sheet is missing")
        reader.parser.assign_names = lambda: None  # Named ranges need the sheets, and are not read.


class _Parser(WorkSheetParser):
    """Of openpyxl's two ways to load, one gives no merged cells and the other makes an object for each of them."""

    def parse_cell(self, element: Any) -> Any:
        inline = element.find(INLINE_STRING)
        if inline is not None and len(inline) == 1 and inline[0].text:
            self.col_counter = _column_of(element.get("r")) or self.col_counter + 1
            return {"column": self.col_counter, "value": inline[0].text, "data_type": "s", "style_id": 0}
        cell = super().parse_cell(element)
        if cell["value"] is None and element.get("t") != "str" and (formula := element.findtext(FORMULA_TAG)):
            cell.update(value=f"={formula}", data_type="f")
        return cell


def _column_of(coordinate: str | None) -> int:
    number = 0
    for letter in (coordinate or "").rstrip("0123456789")[:4]:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def read_xlsx(data: bytes, name: str, per_week: PerWeekColumn) -> tuple[list[Sheet], list[str]]:
    notes: list[str] = []
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            refuse_oversized(archive, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and other things that are not read.
            reader = _Reader(io.BytesIO(data), read_only=True, keep_links=False)
            reader.read()
            return [_sheet(reader.wb, sheet, name, notes, per_week) for sheet in reader.parts], notes
    except (InputError, MemoryError):
        raise
    except Exception as error:  # zipfile, zlib, the XML parser and openpyxl each have their own errors.
        cause = "it is damaged, or not an Excel workbook. Open it in a spreadsheet and save it as .xlsx"
        raise InputError(f"{name} cannot be read: {cause}.") from error


def _sheet(book: Any, sheet: _Part, name: str, notes: list[str], per_week: PerWeekColumn) -> Sheet:
    rows: dict[int, dict[int, str]] = {}
    odd: dict[str, list[str]] = {"f": [], "e": []}
    with sheet.open() as source:
        formats = {"date_formats": book._date_formats, "timedelta_formats": book._timedelta_formats}
        parser = _Parser(source, sheet.texts, data_only=True, epoch=book.epoch, **formats)
        for parsed, (number, cells) in enumerate(parser.parse()):
            if parsed == _LONG_SHEET:
                _refuse_too_many(sheet, per_week(Sheet(sheet.title, [Row(*it) for it in rows.items()])), name)
            for cell in cells:
                if (value := cell["value"]) is None or (isinstance(value, str) and not value.strip()):
                    continue
                if not 0 < cell["column"] <= MOST_COLUMNS:
                    raise InputError(f"{name}, sheet {sheet.title}: ttdesk reads at most {MOST_COLUMNS} columns.")
                rows.setdefault(number, {})[cell["column"] - 1] = _text(value, book, cell["style_id"])
                if cell["data_type"] in odd:
                    odd[cell["data_type"]].append(cell_name(number, cell["column"] - 1))
    for kind, cause in (("f", "a formula that was never worked out"), ("e", "an error such as #N/A")):
        if odd[kind]:
            notes.append(f"Sheet {sheet.title}, {listed(odd[kind])}: {cause} was read as text.")
    merged = [it.bounds for it in parser.merged_cells.mergeCell] if parser.merged_cells else []
    headings = _spread(merged, rows, name)
    found = [Row(number, dict(sorted(rows[number].items())), None, number in headings) for number in sorted(rows)]
    return Sheet(sheet.title, found, sheet.hidden)


def _refuse_too_many(sheet: _Part, column: int | None, name: str) -> None:
    if column is None:
        return
    with sheet.open() as source:
        if column_total(source, column) > MOST_LESSONS:
            place = f"{name}, sheet {sheet.title}, column {column_name(column)} (Per week)"
            raise InputError(f"{place}: this makes over {MOST_LESSONS:,} lessons, the most that ttdesk takes.")


def _spread(merged: list[Any], rows: dict[int, dict[int, str]], name: str) -> set[int]:
    """Give each row of a merged cell its text. Returns the rows that are one wide cell and nothing else."""
    numbers, headings, work = sorted(rows), set(), 0
    for left, top, right, bottom in merged:
        if text := rows.get(top, {}).get(left - 1):
            below = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
            if (work := work + len(below)) > MOST_VALUES // 4:
                raise InputError(f"{name} has far more merged cells than any timetable needs.")
            for number in below:
                rows[number].setdefault(left - 1, text)
            if right > left and len(rows[top]) == 1:
                headings.add(top)
    return headings


def _text(value: object, book: Any, style: int) -> str:
    match value:
        case str():
            return _unescaped(value) if "_x" in value else value
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return _number_text(value, _number_format(book, style))
        case datetime.timedelta():
            return clock(round(value.total_seconds() / 60))
        case datetime.datetime() if value.year > 1904:
            time = _text(value.time(), book, style)
            return value.date().isoformat() + ("" if time == "00:00" else f" {time}")
        case datetime.time() | datetime.datetime():
            return clock(round(value.hour * 60 + value.minute + value.second / 60))
    return str(value)


def _unescaped(text: str) -> str:
    """XML cannot hold every character, so XLSX writes some as `_x000D_`."""
    return re.sub(r"_x(?![Dd][89A-Fa-f])([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), text)


def _number_format(book: Any, style: int) -> str:
    code = book._cell_styles[style].numFmtId if style else 0
    custom = code - BUILTIN_FORMATS_MAX_SIZE
    return str(book._number_formats[custom] if custom >= 0 else BUILTIN_FORMATS.get(code, ""))


def _number_text(number: float, shown_as: str) -> str:
    """Room 7 with the format 000 is room 007, and 8.3 with the format 0.00 is 8.30."""
    if number % 1 == 0:
        return str(int(number)).zfill(len(shown_as) if re.fullmatch("0+", shown_as) else 0)
    return f"{number:.2f}" if shown_as.endswith("0.00") and round(number, 2) == number else f"{number:.12g}"
