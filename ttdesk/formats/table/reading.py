"""A lessons table as a new project, as an update of a project, or as placements to lay over one."""

from collections.abc import Callable
from pathlib import Path

from msgspec.structs import replace

from ttdesk.formats.imported import Imported
from ttdesk.formats.sheets.loading import Spreadsheet
from ttdesk.formats.table.columns import Column
from ttdesk.formats.table.findings import Findings, Unreadable
from ttdesk.formats.table.fitting import rooms_used
from ttdesk.formats.table.layout import Layout, Table, guess_layout, load
from ttdesk.formats.table.lessons import LessonReader, id_of
from ttdesk.formats.table.placing import Placer
from ttdesk.formats.table.quoting import tidy
from ttdesk.formats.table.timing import Timings
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement
from ttdesk.model.errors import InputError
from ttdesk.model.week import Week
from ttdesk.model.wording import counted, listed


def read_table(path: str | Path) -> Imported:
    """Raises InputError unless every row can be read."""
    book = load(path)
    return strictly(book, lambda findings: table_project(book, guess_layout(book), findings))


def lay_table(document: Document, path: str | Path) -> Imported:
    """The document with the times, rooms and locks of the table's rows, matched by Id."""
    book = load(path)
    return strictly(book, lambda findings: _laid(document, guess_layout(book), findings))


def strictly(book: Spreadsheet, read: Callable[[Findings], Document]) -> Imported:
    """With nobody to ask, a row that cannot be read stops the import."""
    findings = Findings()
    try:
        document = read(findings)
    except InputError as error:
        if str(error).startswith(book.name):
            raise
        raise InputError(f"{book.name}, {error}") from None
    findings.refuse_problems(book.name)
    return Imported(document, [*book.warnings, *findings.warnings])


def table_project(book: Spreadsheet, layout: Layout, findings: Findings) -> Document:
    require(layout, Column.SUBJECT)
    document = LessonReader(Table(layout, findings), Document(Week.by_clock()), None).read()
    others = [sheet.name for sheet in book.sheets if sheet.rows and sheet is not layout.sheet and not sheet.hidden]
    if others:
        findings.note(f"The lessons are those of the sheet {layout.sheet.name}. Not read: {listed(others, most=12)}.")
    if not document.lessons and not findings.problems:
        findings.note("The table has no lessons.")
    return document


def updated_by_table(project: Document, layout: Layout, findings: Findings) -> Document:
    """A row changes the lesson with its Id, in the columns that the table has. Any other row is a new lesson."""
    if Column.ID not in layout.columns.values():
        require(layout, Column.SUBJECT)
    return LessonReader(Table(layout, findings), project, project.week, bool(project.rooms)).read()


def require(layout: Layout, column: Column) -> None:
    if column not in layout.columns.values():
        row = layout.header if layout.header.cells else layout.sheet.rows[0]
        sheet = f"sheet {layout.sheet.name}, " if layout.sheet.name else ""
        found = listed(f"“{tidy(text)[:40]}”" for text in row.cells.values())
        raise InputError(f"{sheet}row {row.number}: no column is headed {column}. This row has {found}.")


def _laid(document: Document, layout: Layout, findings: Findings) -> Document:
    require(layout, Column.ID)
    if not {Column.DAY, Column.START, Column.ROOM} & set(layout.columns.values()):
        require(layout, Column.DAY)
    table = Table(layout, findings)
    timings = Timings(table, document.week)
    placer = Placer(table, document.week, document.rooms, new_rooms=False)
    placements: dict[str, Placement] = {}
    lessons: list[Lesson] = []
    for row in table.rows:
        with findings.collecting():
            key = id_of(table, row, document.lessons)
            if key not in document.lessons or key in placements:
                cause = (
                    f"an earlier row has the Id {key} too." if key in placements else f"no lesson has the Id “{key}”."
                )
                raise Unreadable(table.spot(row, Column.ID), cause)
            lesson, timing = document.lessons[key], timings.read(row)
            if timing.days[1:]:
                raise Unreadable(table.spot(row, Column.DAY), "one lesson cannot be on several days.")
            day = timing.days[0] if timing.days else None
            placements[key] = placer.placement(row, timing, day, lesson.length, document.placement(key))
            if timing.days and not placer.agrees(row, timing, lesson.length):
                findings.note("the length differs from the lesson's, which was kept.", row.number)
            used = rooms_used(placements[key].rooms, document.rooms)
            if used > lesson.rooms_needed and placements[key].rooms != document.placement(key).rooms:
                lessons.append(replace(lesson, rooms_needed=used))
    if left := sum(lesson.id not in placements for lesson in document.active_lessons()):
        findings.note(f"The table has no row for {counted(left, 'lesson')}, which stay as they were.")
    moves = {key: it for key, it in placements.items() if it != document.placement(key)}
    return document.with_lessons(lessons).with_placements(moves)
