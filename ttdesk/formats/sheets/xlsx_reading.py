"""The sheets of an XLSX file, with each cell as the text that it stands for."""

import datetime
import io
import re
import warnings
from bisect import bisect_left, bisect_right
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.worksheet._reader import FORMULA_TAG, INLINE_STRING, WorkSheetParser

from ttdesk.formats.sheets.sheet import MOST_COLUMNS, Row, Sheet, cell_name
from ttdesk.formats.sheets.xlsx_limits import refuse_oversized
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_VALUES
from ttdesk.model.week import clock
from ttdesk.model.wording import listed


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


def read_xlsx(data: bytes, name: str) -> tuple[list[Sheet], list[str]]:
    notes: list[str] = []
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            refuse_oversized(archive, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They are about styles and other things that are not read.
            book: Any = load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
            if len(book._sheets) < len(re.findall(rb"[<:]sheet\s", book._archive.read(_main_part(book)))):
                raise ValueError("a sheet is missing")
            return [_sheet(book, sheet, name, notes) for sheet in book.worksheets], notes
    except (InputError, MemoryError):
        raise
    except Exception as error:  # zipfile, zlib, the XML parser and openpyxl each have their own errors.
        cause = "it is damaged, or not an Excel workbook. Open it in a spreadsheet and save it as .xlsx"
        raise InputError(f"{name} cannot be read: {cause}.") from error


def _main_part(book: Any) -> str:
    names: list[str] = book._archive.namelist()
    return next(name for name in names if re.search(r"workbook\d*\.xml$", name, re.IGNORECASE))


def _sheet(book: Any, sheet: Any, name: str, notes: list[str]) -> Sheet:
    rows: dict[int, dict[int, str]] = {}
    odd: dict[str, list[str]] = {"f": [], "e": []}
    with sheet._get_source() as source:
        formats = {"date_formats": book._date_formats, "timedelta_formats": book._timedelta_formats}
        parser = _Parser(source, sheet._shared_strings, data_only=True, epoch=book.epoch, **formats)
        for number, cells in parser.parse():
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
    return Sheet(sheet.title, found, sheet.sheet_state != "visible")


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
