"""Week grids as a workbook: a sheet for each room, teacher or group, set up to print on one page."""

import unicodedata
from collections.abc import Callable, Iterable
from itertools import accumulate
from pathlib import Path
from typing import Any

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from ttdesk.formats.grid_rows import Band, bands, rows_of, subtitle
from ttdesk.formats.sheets.sheet import column_name
from ttdesk.formats.sheets.xlsx_writing import new_workbook, put_text, save, sheet_names
from ttdesk.formats.unfinished import unfinished_warnings
from ttdesk.model.colours import ink_on, subject_colour
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.schedule import By, Entry, Schedules

_FIRST_ROW = 4
"""Below the name, the subtitle and the days."""
_TIME_WIDTH, _WEEK_WIDTH, _LEAST_LANE_WIDTH = 12, 130, 12
"""In characters."""
_GRID_HEIGHT, _LINE_HEIGHT, _MOST_ROW_HEIGHT = 440, 12.5, 409
"""In points."""
_DARK, _LIGHT, _NONE = Side("thin", "555555"), Side("thin", "CCCCCC"), Side()
_BOX = Border(_DARK, _DARK, _DARK, _DARK)
_CENTRED = Alignment("center", "center", wrap_text=True)


def write_grids(
    document: Document,
    path: str | Path,
    by: By = "room",
    only: Iterable[str] = (),
    progress: Callable[[int, int], object] | None = None,
) -> list[str]:
    schedules = Schedules(document)
    if not (names := schedules.chosen(by, tuple(only))):
        raise InputError(f"{path} was not written: the project has no {by}s.")
    book = new_workbook(document.name, write_only=False)
    for done, (name, title) in enumerate(zip(names, sheet_names(names), strict=True)):
        if progress:
            progress(done, len(names))
        _Grid(book.create_sheet(title), schedules, by, name).draw()
    save(book, path)
    return unfinished_warnings(document)


class _Grid:
    def __init__(self, sheet: Any, schedules: Schedules, by: By, name: str) -> None:
        self._sheet, self._schedules, self._by, self._name = sheet, schedules, by, name
        self._week = week = schedules.document.week
        self._entries = schedules.entries(by, name)
        self._bands = bands(week, self._entries)
        self._lanes = [
            max((it.lane.of for it in self._entries if it.day == day), default=1) for day in range(len(week.days))
        ]
        self._lefts = list(accumulate(self._lanes, initial=2))
        self._widths = [max(_LEAST_LANE_WIDTH, _WEEK_WIDTH / len(week.days) / lanes) for lanes in self._lanes]
        minutes = sum(band.minutes for band in self._bands)
        self._heights = [self._least_height(band, _GRID_HEIGHT * band.minutes / minutes) for band in self._bands]

    def draw(self) -> None:
        sheet, last = self._sheet, self._lefts[-1] - 1
        self._write(1, 1, 1, last, self._name, Font(name="Calibri", size=18, bold=True))
        below = subtitle(self._schedules.document, self._by, self._name)
        self._write(2, 1, 2, last, below, Font(name="Calibri", size=10, color="555555"))
        self._draw_frame()
        for entry in self._entries:
            self._draw_lesson(entry)
        for row, height in enumerate([30, 20, 22, *self._heights], 1):
            sheet.row_dimensions[row].height = min(height, _MOST_ROW_HEIGHT)
        sheet.sheet_view.showGridLines = False
        sheet.freeze_panes = f"B{_FIRST_ROW}"
        sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.print_options.horizontalCentered = True
        for side in ("left", "right", "top", "bottom"):
            setattr(sheet.page_margins, side, 0.4)

    def _least_height(self, band: Band, share: float) -> float:
        return max(
            min(share, 1.2 * band.minutes), _LINE_HEIGHT * _line_count(band.label, _TIME_WIDTH) + 2 if band.label else 3
        )

    def _draw_frame(self) -> None:
        sheet, breaks = self._sheet, set(self._week.breaks)
        sheet.column_dimensions["A"].width = _TIME_WIDTH
        for row, band in enumerate(self._bands, _FIRST_ROW):
            cell = self._write(row, 1, row, 1, band.label, Font(name="Calibri", size=9))
            cell.alignment = Alignment("center", "top", wrap_text=True)
            cell.border = Border(top=_LIGHT if band.label else _NONE)
        for day, name in enumerate(self._week.days):
            left, right = self._lefts[day], self._lefts[day + 1] - 1
            cell = self._write(3, left, 3, right, name, Font(name="Calibri", size=11, bold=True), _BOX)
            cell.fill, cell.alignment = PatternFill("solid", fgColor="E8E8E8"), _CENTRED
            for column in range(left, right + 1):
                sheet.column_dimensions[column_name(column - 1)].width = self._widths[day]
                for row, band in enumerate(self._bands, _FIRST_ROW):
                    sides = (column == left, column == right, band is self._bands[-1])
                    at_left, at_right, below = (_DARK if it else _NONE for it in sides)
                    cell = sheet.cell(row, column)
                    cell.border = Border(at_left, at_right, _LIGHT if band.label else _NONE, below)
                    if all((day, slot) in breaks for slot in range(band.first, band.end)):
                        cell.fill = PatternFill("solid", fgColor="F0F0F0")

    def _draw_lesson(self, entry: Entry) -> None:
        rows, lanes, (first, width, of) = rows_of(self._bands, entry), self._lanes[entry.day], entry.lane
        left, end = (self._lefts[entry.day] + lane * lanes // of for lane in (first, first + width))
        lines = self._schedules.card(entry.lesson, self._by, self._name).lines()
        if not self._week.has_periods:
            lines.append(self._week.hours_text(entry.slot, entry.length))
        room = int(self._widths[entry.day] * (end - left))
        text = "\n".join(lines) if room < 20 else "\n".join(filter(None, [lines[0], " · ".join(lines[1:])]))
        colour = subject_colour(self._schedules.document, entry.lesson.subject)
        font = Font(name="Calibri", size=9, color=ink_on(colour)[1:])
        cell = self._write(_FIRST_ROW + rows[0], left, _FIRST_ROW + rows[-1], end - 1, text, font, _BOX)
        cell.fill, cell.alignment = PatternFill("solid", fgColor=colour[1:]), _CENTRED
        # A spreadsheet does not grow merged cells to fit their text.
        lacking = _LINE_HEIGHT * _line_count(text, room) + 4 - sum(self._heights[row] for row in rows)
        for row in rows:
            self._heights[row] += max(0, lacking) / len(rows)

    def _write(
        self, top: int, left: int, bottom: int, right: int, text: str, font: Font, box: Border | None = None
    ) -> Any:
        cell = self._sheet.cell(top, left)
        if text:
            put_text(cell, text[:4000])
        cell.font = font
        if box:
            cell.border = box
        if (top, left) != (bottom, right):
            self._sheet.merge_cells(start_row=top, start_column=left, end_row=bottom, end_column=right)
        return cell


def _line_count(text: str, width: int) -> int:
    """After wrapping at spaces. Letters of other scripts are wider and taller than Latin ones."""
    count = 0
    for line in text.split("\n"):
        used = width
        for word in line.split():
            size = sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in word)
            if used + 1 + size > width:
                count, used = count + 1 + (size - 1) // width, (size - 1) % width + 1
            else:
                used += 1 + size
    return count + (count + 2) // 3 * any(map(_is_tall, text))


def _is_tall(letter: str) -> bool:
    return letter > "\u058f" and letter.isalpha()
