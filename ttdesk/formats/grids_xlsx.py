"""Week grids as a workbook: a sheet for each room, teacher or group, set up to print on one page."""

import unicodedata
from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from ttdesk.formats.grid_rows import Band, bands, rows_of, subtitle, used_slots
from ttdesk.formats.sheets.sheet import column_name
from ttdesk.formats.sheets.xlsx_writing import new_workbook, put_text, save, sheet_names
from ttdesk.formats.unfinished import unfinished_warnings
from ttdesk.model.colours import ink_on, subject_colour
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.lanes import Lane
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
    book, used = new_workbook(document.name, write_only=False), used_slots(document, document.active_lessons())
    for done, (name, title) in enumerate(zip(names, sheet_names(names), strict=True)):
        if progress:
            progress(done, len(names))
        _Grid(book.create_sheet(title), schedules, by, name, used).draw()
    save(book, path)
    return unfinished_warnings(document)


class _Grid:
    def __init__(self, sheet: Any, schedules: Schedules, by: By, name: str, used: range) -> None:
        self._sheet, self._schedules, self._by, self._name = sheet, schedules, by, name
        self._week = week = schedules.document.week
        self._entries = schedules.entries(by, name)
        self._bands = bands(week, used, self._entries)
        self._edges = [_lane_edges(it.lane for it in self._entries if it.day == day) for day in range(len(week.days))]
        self._lefts = list(accumulate((len(edges) - 1 for edges in self._edges), initial=2))
        lanes = [max(edge.denominator for edge in edges) for edges in self._edges]
        self._day_widths = [max(_LEAST_LANE_WIDTH * count, _WEEK_WIDTH / len(week.days)) for count in lanes]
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
            for column, (begins, ends) in enumerate(pairwise(self._edges[day]), left):
                sheet.column_dimensions[column_name(column - 1)].width = self._day_widths[day] * float(ends - begins)
                for row, band in enumerate(self._bands, _FIRST_ROW):
                    sides = (column == left, column == right, band is self._bands[-1])
                    at_left, at_right, below = (_DARK if it else _NONE for it in sides)
                    cell = sheet.cell(row, column)
                    cell.border = Border(at_left, at_right, _LIGHT if band.label else _NONE, below)
                    if all((day, slot) in breaks for slot in range(band.first, band.end)):
                        cell.fill = PatternFill("solid", fgColor="F0F0F0")

    def _draw_lesson(self, entry: Entry) -> None:
        rows, (first, width, of) = rows_of(self._bands, entry), entry.lane
        edges = self._edges[entry.day]
        left, end = (self._lefts[entry.day] + edges.index(Fraction(lane, of)) for lane in (first, first + width))
        room = int(self._day_widths[entry.day] * width / of)
        subject, *details = self._schedules.card(entry.lesson, self._by, self._name).lines()
        hours = "" if self._week.has_periods else self._week.hours_text(entry.slot, entry.length)
        text = "\n".join(filter(None, [subject, *_packed(details, room), hours]))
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


def _lane_edges(lanes: Iterable[Lane]) -> list[Fraction]:
    """Where a day is cut into columns, so that halves and thirds both get equal shares."""
    cuts = {Fraction(edge, lane.of) for lane in lanes for edge in (lane.first, lane.first + lane.width)}
    return sorted(cuts | {Fraction(0), Fraction(1)})


def _packed(details: list[str], width: int) -> list[str]:
    """Several to a line where they fit. Other scripts get lines of their own, as they may run the other way."""
    lines: list[str] = []
    for detail in details:
        joined = f"{lines[-1]} · {detail}" if lines else ""
        if joined and len(joined) <= width and not any(map(_is_tall, joined)):
            lines[-1] = joined
        else:
            lines.append(detail)
    return lines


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
