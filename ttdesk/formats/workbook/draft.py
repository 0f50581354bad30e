"""What importing a spreadsheet would give, with the user's choices so far. The preview shows it."""

from collections.abc import Mapping
from typing import NamedTuple

from msgspec.structs import replace

from ttdesk.formats.imported import Imported
from ttdesk.formats.sheets.loading import Spreadsheet
from ttdesk.formats.table.columns import Column
from ttdesk.formats.table.findings import Findings
from ttdesk.formats.table.layout import Layout, Table
from ttdesk.formats.table.lessons import ids_in
from ttdesk.formats.table.reading import updated_by_table
from ttdesk.formats.workbook.kept import carried_versions
from ttdesk.formats.workbook.reading import is_whole_project, project_in
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.operations.delete import delete
from ttdesk.model.validation import validate
from ttdesk.model.wording import capitalised, counted, listed

_MOST_ROWS_LISTED = 200


class Draft(NamedTuple):
    imported: Imported | None
    findings: Findings
    refusal: str = ""
    """Why nothing can be imported."""


def draft(
    book: Spreadsheet,
    layout: Layout,
    answers: Mapping[str, str],
    project: Document | None = None,
    delete_missing: bool = False,
) -> Draft:
    """A new project, or `project` updated by Id. A new one lists the rows that it lacks as unsupported."""
    findings = Findings(dict(answers))
    try:
        if project is None:
            document = project_in(book, layout, findings)
            skipped = [capitalised(str(problem)) for problem in findings.problems]
            if more := skipped[_MOST_ROWS_LISTED:]:
                skipped[_MOST_ROWS_LISTED:] = [f"{counted(len(more), 'more row')} could not be read."]
            document = replace(document, unsupported=(*document.unsupported, *skipped))
        elif is_whole_project(book):
            document = _updated_by_workbook(project, project_in(book, layout, findings), findings)
        else:
            document = updated_by_table(project, layout, findings)
            if delete_missing and Column.ID in layout.columns.values():
                document = _without_missing(project, document, layout, findings)
        validate(document)
    except InputError as error:
        return Draft(None, findings, capitalised(str(error)))
    return Draft(Imported(document, [*book.warnings, *findings.warnings]), findings)


def _updated_by_workbook(project: Document, read: Document, findings: Findings) -> Document:
    """The workbook is the whole project, but versions may have been saved since it was written."""
    if findings.problems:
        raise InputError("mend the rows that cannot be read and try again: updating now would delete what they hold.")
    return replace(read, versions=carried_versions(project.versions, project.week, read, findings))


def _without_missing(project: Document, document: Document, layout: Layout, findings: Findings) -> Document:
    """A CSV file has no rows for switched-off lessons, so those stay."""
    named = ids_in(Table(layout, Findings()), project.lessons)
    outcome = delete(document, "lesson", (it.id for it in project.active_lessons() if it.id not in named))
    for effect in outcome.effects:
        findings.note(f"{effect.text}.")
    return outcome.document


def changes_text(before: Document, after: Document) -> str:
    """`3 lessons changed, 1 lesson added and 2 rules deleted`; empty if nothing differs."""
    parts = []
    for noun in ("lesson", "teacher", "group", "room", "subject", "rule"):
        old, new = getattr(before, f"{noun}s"), getattr(after, f"{noun}s")
        changed = {key for key in old.keys() & new.keys() if old[key] != new[key]}
        if noun == "lesson":
            changed |= {key for key in old.keys() & new.keys() if before.placement(key) != after.placement(key)}
        for verb, keys in (
            ("changed", changed),
            ("added", new.keys() - old.keys()),
            ("deleted", old.keys() - new.keys()),
        ):
            parts += [f"{counted(len(keys), noun)} {verb}"] if keys else []
    others = ("week", "term", "waivers", "name", "comment")
    parts += [f"the {name} changed" for name in others if getattr(before, name) != getattr(after, name)]
    return listed(parts, most=20)
