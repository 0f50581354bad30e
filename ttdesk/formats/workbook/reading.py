"""Reads a whole workbook, or the lessons table of any other."""

from pathlib import Path

from ttdesk.formats.imported import Imported
from ttdesk.formats.sheets.loading import Spreadsheet
from ttdesk.formats.table.columns import Column
from ttdesk.formats.table.findings import Findings
from ttdesk.formats.table.layout import Layout, Table, guess_layout, load
from ttdesk.formats.table.lessons import LessonReader
from ttdesk.formats.table.quoting import folded
from ttdesk.formats.table.reading import require, strictly, table_project
from ttdesk.formats.workbook import forms, list_sheets
from ttdesk.formats.workbook.forms import Form
from ttdesk.formats.workbook.kept import Kept
from ttdesk.formats.workbook.records import Record, header_of, records_of
from ttdesk.formats.workbook.rule_sheets import with_rules
from ttdesk.formats.workbook.week_sheets import read_week, with_project
from ttdesk.model.document import Document
from ttdesk.model.week import Week
from ttdesk.model.wording import listed


def read_workbook(path: str | Path) -> Imported:
    """Raises InputError unless every row can be read."""
    book = load(path)
    return strictly(book, lambda findings: project_in(book, guess_layout(book), findings))


def is_whole_project(book: Spreadsheet) -> bool:
    """Whether it has other sheets of a ttdesk workbook beside its lessons."""
    sheets = {folded(sheet.name): sheet for sheet in book.sheets}
    return "lessons" in sheets and any(
        header_of(sheets[folded(form.name)], form) for form in forms.DATA_FORMS if folded(form.name) in sheets
    )


def project_in(book: Spreadsheet, layout: Layout, findings: Findings) -> Document:
    """`layout` is that of the lessons. Rows that cannot be read are left out, and are problems in `findings`."""
    if not is_whole_project(book):
        return table_project(book, layout, findings)
    require(layout, Column.SUBJECT)
    sheets = {folded(sheet.name): sheet for sheet in book.sheets if sheet is not layout.sheet}
    kept = Kept(records_of(sheets.pop(folded(forms.KEPT.name), None), forms.KEPT, findings), findings)

    def records(form: Form) -> list[Record]:
        sheet = sheets.pop(folded(form.name), None)
        return records_of(sheet and kept.restored(sheet), form, findings)

    week = read_week(records(forms.WEEK), findings)
    listed_only = Document(
        week or Week.by_clock(),
        teachers=list_sheets.read_teachers(records(forms.TEACHERS), findings),
        groups=list_sheets.read_groups(records(forms.GROUPS), findings),
        rooms=list_sheets.read_rooms(records(forms.ROOMS), findings),
        subjects=list_sheets.read_subjects(records(forms.SUBJECTS), findings),
    )
    table = Table(layout._replace(sheet=kept.restored(layout.sheet)), findings)
    document = LessonReader(table, listed_only, week, bool(listed_only.rooms)).read()
    _note_unlisted(listed_only, document, findings)
    document = with_project(document, records(forms.PROJECT), records(forms.HOLIDAYS), findings)
    document = with_rules(document, records(forms.RULES), records(forms.WAIVERS), findings)
    if others := [it.name for name, it in sheets.items() if it.rows and name != folded(forms.RULE_KINDS.name)]:
        findings.note(f"Not read: the sheet{'s' if others[1:] else ''} {listed(others, most=12)}.")
    return kept.with_history(document)


def _note_unlisted(listed_only: Document, document: Document, findings: Findings) -> None:
    """A name that its sheet lacks may be a slip of the finger."""
    for form in (forms.TEACHERS, forms.GROUPS, forms.ROOMS):
        before, after = (getattr(it, form.name.lower()) for it in (listed_only, document))
        if before and (added := [name for name in after if name not in before]):
            findings.note(f"Added, as lessons name them and the sheet {form.name} does not: {listed(added, most=12)}.")
