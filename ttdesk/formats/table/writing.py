"""The lessons table that ttdesk writes."""

from pathlib import Path

from ttdesk.formats.sheets.csv_file import write_csv_rows
from ttdesk.formats.table.columns import CSV_COLUMNS, Column
from ttdesk.formats.table.fitting import Fitting
from ttdesk.formats.table.names import GroupNames, Names
from ttdesk.formats.table.quoting import in_quotes, is_placeholder, tidy, write_text
from ttdesk.formats.table.values import locks_text
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.week import clock
from ttdesk.model.wording import counted


class LessonCells:
    """The cells that the CSV file and the workbook's Lessons sheet share."""

    def __init__(self, document: Document) -> None:
        self._document, self._fitting = document, Fitting(document.week)
        self._teachers, self._rooms = Names("teacher", document.teachers), Names("room", document.rooms)
        self._groups = GroupNames(document.groups)

    def of(self, lesson: Lesson) -> dict[Column, str]:
        week, placement = self._document.week, self._document.placement(lesson.id)
        cells = {
            Column.ID: write_text(lesson.id),
            Column.SUBJECT: lesson.subject if tidy(lesson.subject) else in_quotes(lesson.subject),
            Column.KIND: write_text(lesson.kind),
            Column.TEACHERS: self._teachers.write(lesson.teachers),
            Column.GROUPS: " + ".join(map(self._groups.path, lesson.groups)),
            Column.STUDENTS: "" if lesson.students is None else str(lesson.students),
            Column.DURATION: self._fitting.duration_text(lesson.length, placement.start and placement.start[1]),
            Column.WEEKS: lesson.weeks,
            Column.ROOM: self._rooms.write(placement.rooms),
            Column.LOCKED: locks_text(placement),
        }
        if placement.start:
            day, slot = placement.start
            cells[Column.DAY] = day_text(week.days[day])
            cells[Column.START] = clock(week.slots[slot].start)
            cells[Column.END] = clock(week.slots[slot + lesson.length - 1].end)
        return cells


def day_text(name: str) -> str:
    return in_quotes(name) if not name or is_placeholder(name) else write_text(name)


def write_csv(document: Document, path: str | Path) -> list[str]:
    cells, rows = LessonCells(document), [[str(column) for column in CSV_COLUMNS]]
    for lesson in document.active_lessons():
        row, placement = cells.of(lesson), document.placement(lesson.id)
        row[Column.STUDENTS] = row[Column.STUDENTS] or str(document.students_of(lesson) or "")
        if placement.start and placement.time_locked and not placement.rooms:
            row[Column.LOCKED] = "yes"
        rows.append([row.get(column, "") for column in CSV_COLUMNS])
    write_csv_rows(path, rows)
    return _left_out(document)


def _left_out(document: Document) -> list[str]:
    warnings = []
    if document.rules:
        rules = counted(len(document.rules), "rule")
        warnings.append(f"A lessons table holds no rules, so the project's {rules} stayed out. A workbook holds them.")
    if inactive := len(document.lessons) - len(document.active_lessons()):
        warnings.append(f"Left out of the table: {counted(inactive, 'switched-off lesson')}.")
    parts = [part for it in document.groups.values() for part in {part for cut in it.divisions for part in cut.parts}]
    if len(parts) > len(set(parts)):
        warnings.append("A part that belongs to several groups is written under the first; a workbook holds them all.")
    return warnings
