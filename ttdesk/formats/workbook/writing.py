"""Writes a project, or an empty template, as a workbook with notes and drop-downs."""

import re
from collections.abc import Iterable
from copy import copy
from pathlib import Path
from typing import Any

from openpyxl.cell import WriteOnlyCell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation

from ttdesk.formats.sheets.sheet import MOST_ROWS, column_name
from ttdesk.formats.sheets.xlsx_writing import MOST_CHARACTERS, escaped, new_workbook, put_text, save, scratch_error
from ttdesk.formats.table.columns import Column
from ttdesk.formats.table.fitting import rooms_used
from ttdesk.formats.table.lessons import usual_rooms_needed
from ttdesk.formats.table.quoting import write_text, write_words
from ttdesk.formats.table.values import switch_text
from ttdesk.formats.table.writing import LessonCells
from ttdesk.formats.workbook import forms, list_sheets, rule_sheets, week_sheets
from ttdesk.formats.workbook.forms import Cells, Form, Heading
from ttdesk.formats.workbook.kept import Keeper
from ttdesk.formats.workbook.records import note_cells
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.week import Week

_SPARE_ROWS = 2000
"""Below the last row, drop-downs reach this far."""
_SPARE_CHOICES = 200
_MOST_LINES = 8
_WHOLE_NUMBER = re.compile(r"0|[1-9][0-9]{0,8}")


def write_template(path: str | Path) -> list[str]:
    return write_workbook(Document(Week.by_clock()), path)


def write_workbook(document: Document, path: str | Path) -> list[str]:
    if (most := max(len(document.rules), len(document.waivers))) >= MOST_ROWS:
        raise InputError(f"{path} cannot be written: a sheet would have {most:,} rows, more than ttdesk reads back.")
    rows = {
        forms.LESSONS: _lesson_rows(document),
        forms.TEACHERS: list_sheets.teacher_rows(document),
        forms.GROUPS: list_sheets.group_rows(document),
        forms.ROOMS: list_sheets.room_rows(document),
        forms.SUBJECTS: list_sheets.subject_rows(document),
        forms.WEEK: week_sheets.week_rows(document.week),
        forms.RULES: rule_sheets.rule_rows(document),
        forms.WAIVERS: rule_sheets.waiver_rows(document),
        forms.PROJECT: week_sheets.project_rows(document),
        forms.HOLIDAYS: week_sheets.holiday_rows(document),
        forms.RULE_KINDS: rule_sheets.kind_rows(),
    }
    book, keeper = new_workbook(document.name, write_only=True), Keeper(document)
    sizes = {form.name: len(cells) for form, cells in rows.items()}
    try:
        for form, cells in rows.items():
            _fill(_add_sheet(book, form, sizes), form, cells, keeper)
        if kept := list(keeper.rows()):
            _fill(_add_sheet(book, forms.KEPT, sizes), forms.KEPT, kept, keeper)
    except OSError as error:
        raise scratch_error(path, error) from error
    save(book, path)
    return []


def _lesson_rows(document: Document) -> list[Cells]:
    shared, rows = LessonCells(document), []
    for lesson in document.lessons.values():
        placement = document.placement(lesson.id)
        usual = usual_rooms_needed(placement, rooms_used(placement.rooms, document.rooms), bool(document.rooms))
        cells = shared.of(lesson) | {
            Column.ROOMS_NEEDED: "" if lesson.rooms_needed == usual else str(lesson.rooms_needed),
            Column.ROOM_OPTIONAL: switch_text(lesson.room_optional),
            Column.TAGS: write_words(lesson.tags),
            Column.SERIES: write_text(lesson.course),
            Column.ACTIVE: switch_text(lesson.active, usual=True),
        }
        rows.append({str(column): text for column, text in cells.items()} | note_cells(lesson.comment, lesson.origin))
    return rows


def _add_sheet(book: Any, form: Form, sizes: dict[str, int]) -> Any:
    sheet = book.create_sheet(form.name)
    sheet.sheet_state = "hidden" if form.hidden else "visible"
    sheet.freeze_panes = "C2" if form in (forms.LESSONS, forms.RULES) else "A2"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    last_row = sizes.get(form.name, 0) + 1
    if form in (forms.LESSONS, forms.RULES):
        sheet.auto_filter.ref = f"A1:{column_name(len(form.headings) - 1)}{last_row}"
    for place, heading in enumerate(form.headings):
        letter = column_name(place)
        column = sheet.column_dimensions[letter]
        column.width, column.hidden = heading.width or 20, not heading.width
        # As text, or a spreadsheet makes a date of the weeks 1-7 and a number of the room 007.
        column.number_format = "General" if heading.is_number else "@"
        if heading.choices:
            drop_down = DataValidation("list", _choices(heading, sizes), allow_blank=True, showErrorMessage=False)
            drop_down.add(f"{letter}2:{letter}{last_row + _SPARE_ROWS}")
            sheet.data_validations.append(drop_down)
    sheet.append([_header(sheet, heading) for heading in form.headings])
    return sheet


def _choices(heading: Heading, sizes: dict[str, int]) -> str:
    if isinstance(heading.choices, tuple):
        return f'"{",".join(heading.choices)}"'
    spare = {forms.RULE_KINDS.name: 0, forms.WEEK.name: 7}.get(heading.choices, _SPARE_CHOICES)
    return f"'{heading.choices}'!$A$2:$A${sizes[heading.choices] + 1 + spare}"


def _header(sheet: Any, heading: Heading) -> Any:
    cell = WriteOnlyCell(sheet, str(heading.title))
    cell.font, cell.fill = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor="DCE6F4")
    if heading.note:
        cell.comment = Comment(heading.note, "ttdesk", height=40 + 20 * (len(heading.note) // 36), width=320)
    return cell


def _fill(sheet: Any, form: Form, rows: Iterable[Cells], keeper: Keeper) -> None:
    styles = {}
    for is_text, wraps in ((False, False), (True, False), (True, True)):
        model: Any = WriteOnlyCell(sheet)
        model.number_format = "@" if is_text else "General"
        model.alignment = Alignment("left", "top", wrap_text=wraps)
        styles[is_text, wraps] = model._style

    def cell_for(heading: Heading, text: str) -> Any:
        cell: Any = WriteOnlyCell(sheet)
        if heading.is_number and _WHOLE_NUMBER.fullmatch(text):
            cell.value, cell._style = int(text), copy(styles[False, False])
            return cell
        if len(text) > MOST_CHARACTERS // 8 and len(escaped(text).encode("utf-16-le")) > 2 * MOST_CHARACTERS:
            text = keeper.stand_in(text)
        put_text(cell, text)
        cell._style = copy(styles[True, _lines(form, heading, text) > 1])
        return cell

    for number, row in enumerate(rows, 2):
        # Not every spreadsheet grows a row to show all its lines.
        if (lines := max(_lines(form, it, row.get(it.title, "")) for it in form.headings if it.width)) > 1:
            sheet.row_dimensions[number].height = 15 * lines
        sheet.append([cell_for(it, text) if (text := row.get(it.title)) else None for it in form.headings])


def _lines(form: Form, heading: Heading, text: str) -> int:
    if "\n" not in text and form is not forms.RULE_KINDS:
        return 1
    return min(_MOST_LINES, sum(1 + len(line) // max(1, heading.width) for line in text.split("\n")))
